package scans

// This file builds the automaton that looks for a bad window of a scan. It is written
// as recursive functions in the form that package machine reads, one for each state.

import (
	"slices"

	"github.com/weftsolver/weft/strings/internal/terms/premise"
	"github.com/weftsolver/weft/theory/term"
)

// newState returns a function with a track for the word of each letter.
func (s *scan) newState(name string, letters ...letter) *term.Func {
	state := &term.Func{Name: name, Range: term.Bool}
	for _, l := range letters {
		state.Domain = append(state.Domain, l.word.Sort())
		state.Params = append(state.Params, s.Var("rest", l.word.Sort()))
	}
	return state
}

func (s *scan) hasHead(track *term.Term) *term.Term {
	return s.App(term.OpNot, s.App(term.OpEq, track, s.Empty(track.Sort())))
}

func (s *scan) head(track *term.Term) *term.Term {
	if track.Sort().IsSeq() {
		return s.App(term.OpNth, track, s.Int(0))
	}
	return s.App(term.OpAt, track, s.Int(0))
}

func (s *scan) tail(track *term.Term) *term.Term {
	return s.App(term.OpSubstr, track, s.Int(1), s.App(term.OpSub, s.App(term.OpLen, track), s.Int(1)))
}

// trackAutomaton returns the formula that all windows are good. It reads each letter from a track of its own.
func (s *scan) trackAutomaton() *term.Term {
	state := s.newState("allGood", s.letters...)
	heads := map[*term.Term]*term.Term{}
	var ends, tails, tracks []*term.Term
	for i, l := range s.letters {
		rest := state.Params[i]
		heads[l.stand] = s.head(rest)
		ends = append(ends, s.Not(s.hasHead(rest)))
		tails = append(tails, s.tail(rest))
		tracks = append(tracks, s.track(l, 1))
	}
	hereAndLater := s.App(term.OpAnd, s.Not(s.Substitute(s.bad, heads)), s.Apply(state, tails...))
	state.Body = s.App(term.OpOr, append(ends, hereAndLater)...)
	return s.Apply(state, tracks...)
}

// A window is a scan of one word, each of whose atoms tests one letter. Then one track is enough,
// which the string theory decides much better: a state remembers what is left of the bad formula.
type window struct {
	*scan
	first  letter
	stands []*term.Term         // by place in the window; nil where no letter is read
	atoms  map[int][]*term.Term // by place
	states map[obligation]*term.Func
}

// An obligation is what the letters from some place on must satisfy.
type obligation struct {
	place   int
	formula *term.Term
}

const (
	maxWidth = 16
	// maxWindowAtoms bounds the atoms before the last place, since each may double the states.
	maxWindowAtoms = 8
)

// windowAutomaton returns the formula that no window is bad, or nil if the scan is no window.
func (s *scan) windowAutomaton() *term.Term {
	w := window{scan: s, atoms: map[int][]*term.Term{}, states: map[obligation]*term.Func{}}
	if !w.placeLetters() || !w.placeAtoms() {
		return nil
	}
	start := s.newState("someBad", w.first)
	rest := start.Params[0]
	hereOrLater := s.App(term.OpOr, w.cases(obligation{0, s.bad}, w.atoms[0], rest), s.Apply(start, s.tail(rest)))
	start.Body = s.App(term.OpAnd, s.hasHead(rest), hereOrLater)
	return s.Not(s.Apply(start, s.track(w.first, len(w.stands))))
}

func (w *window) placeLetters() bool {
	w.first = slices.MinFunc(w.letters, func(a, b letter) int { return a.distance.Const.Cmp(b.distance.Const) })
	for _, l := range w.letters {
		place, isKnown := l.distance.Sub(w.first.distance).Int64()
		if l.word != w.first.word || !isKnown || place >= maxWidth {
			return false
		}
		for len(w.stands) <= int(place) {
			w.stands = append(w.stands, nil)
		}
		w.stands[place] = l.stand
	}
	return true
}

func (w *window) placeAtoms() bool {
	const several = -1
	places := map[*term.Term]int{} // of the letters in a term, if it has any
	for place, stand := range w.stands {
		places[stand] = place
	}
	isSeparable := true
	early := 0
	term.Walk(func(t *term.Term) {
		w.Meter.Tick(4)
		for _, arg := range t.Args() {
			place, hasLetter := places[arg]
			if own, ok := places[t]; hasLetter && ok && own != place {
				places[t] = several
			} else if hasLetter {
				places[t] = place
			}
		}
		place, hasLetter := places[t]
		if !hasLetter || t.Sort() != term.Bool || premise.IsConnective(t) {
			return
		}
		isSeparable = isSeparable && place != several
		if place < len(w.stands)-1 {
			w.atoms[place] = append(w.atoms[place], t)
			early++
		}
	}, w.bad)
	return isSeparable && early <= maxWindowAtoms
}

// cases splits an obligation on the atoms of its place, and passes on what is left in each case.
func (w *window) cases(o obligation, atoms []*term.Term, rest *term.Term) *term.Term {
	onHead := func(f *term.Term) *term.Term {
		return w.Substitute(f, map[*term.Term]*term.Term{w.stands[o.place]: w.head(rest)})
	}
	switch {
	case o.formula == w.Bool(false):
		return o.formula
	case o.place == len(w.stands)-1:
		return onHead(o.formula)
	case len(atoms) == 0:
		return w.Apply(w.stateFor(obligation{o.place + 1, o.formula}), w.tail(rest))
	}
	atom := atoms[len(atoms)-1] // an atom may hold earlier ones
	var branches []*term.Term
	for _, truth := range [...]bool{true, false} {
		left := w.Simplify(w.Substitute(o.formula, map[*term.Term]*term.Term{atom: w.Bool(truth)}))
		further := w.cases(obligation{o.place, left}, atoms[:len(atoms)-1], rest)
		branches = append(branches, w.App(term.OpAnd, onHead(w.Signed(atom, truth)), further))
	}
	return w.App(term.OpOr, branches...)
}

func (w *window) stateFor(o obligation) *term.Func {
	if w.states[o] == nil {
		state := w.newState("restBad", w.first)
		rest := state.Params[0]
		state.Body = w.App(term.OpAnd, w.hasHead(rest), w.cases(o, w.atoms[o.place], rest))
		w.states[o] = state
	}
	return w.states[o]
}
