package parametric

// This file holds the automata for constraints other than calls.

import (
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/internal/machine"
	"github.com/weftsolver/weft/strings/internal/automata/regex"
	"github.com/weftsolver/weft/strings/internal/terms/rewrite"
	"github.com/weftsolver/weft/theory/term"
)

// shape returns the automaton over some tracks of the recipe's sort, with states from 0 to end.
func (s *Solver) shape(r recipe, tracks, end int, expand func(q int, add func(action, int))) *automaton {
	return s.cached(r, func() *automaton {
		slots := make([]*term.Term, tracks)
		for i := range slots {
			slots[i] = s.slot(i, r.sort)
		}
		return explore(s, slots, 0, end, expand)
	})
}

func counts(counter int) string {
	if counter == none {
		return ""
	}
	return string([]byte{byte(counter)})
}

// skip reads any element of the first track.
func (s *Solver) skip(counter int) action {
	return action{reads: 1, guard: s.Bool(true), counts: counts(counter)}
}

// element reads one given element of the first track.
func (s *Solver) element(sort term.Sort, e *term.Term) action {
	return action{reads: 1, guard: s.Same(s.slot(0, sort), e)}
}

// copying reads the same element on the first track and on another.
func (s *Solver) copying(sort term.Sort, track int) action {
	return action{reads: 1 | 1<<track, guard: s.Same(s.slot(0, sort), s.slot(track, sort))}
}

func (s *Solver) pass() action { return action{guard: s.Bool(true)} }

// anyWord accepts all words, and adds their length to a counter unless that is none.
func (s *Solver) anyWord(sort term.Sort, counter int) language {
	return s.shape(recipe{kind: "any", sort: sort, counter: counter}, 1, 0, func(_ int, add func(action, int)) {
		add(s.skip(counter), 0)
	}).on(0)
}

// isSpelled reports whether a word consists of constants and units.
func isSpelled(w *term.Term) bool {
	for _, part := range rewrite.Parts(w) {
		if !part.IsConst() && part.Op() != term.OpUnit {
			return false
		}
	}
	return true
}

// spelling returns the elements of a spelled word.
func (s *Solver) spelling(w *term.Term) (elements []*term.Term) {
	for _, part := range rewrite.Parts(w) {
		s.Meter.Tick(2)
		if part.Op() == term.OpUnit {
			elements = append(elements, part.Arg(0))
			continue
		}
		s.Meter.Tick(4 * len(part.Runes()))
		for _, c := range part.Runes() {
			elements = append(elements, s.Int(int64(c)))
		}
	}
	return elements
}

func (s *Solver) onlyWord(w *term.Term) language {
	elements := s.spelling(w)
	return s.shape(recipe{kind: "word", term: w, sort: w.Sort()}, 1, len(elements), func(q int, add func(action, int)) {
		if q < len(elements) {
			add(s.element(w.Sort(), elements[q]), q+1)
		}
	}).on(0)
}

// avoiding accepts the words other than a spelled one or, if anywhere, those that do not contain it.
func (s *Solver) avoiding(w *term.Term, anywhere bool) language {
	r := recipe{kind: "other", term: w}
	if anywhere {
		r.kind = "absent"
	}
	return s.cached(r, func() *automaton {
		var states []machine.State
		connect := func(from, to int, e action) {
			states[from].Transitions = append(states[from].Transitions, machine.Transition{To: to, Moves: []machine.Move{machine.Read}, Guard: e.guard})
		}
		for q, e := range s.spelling(w) {
			states = append(states, machine.State{Accept: s.Bool(false)})
			connect(q, q+1, s.element(w.Sort(), e))
		}
		end := len(states)
		states = append(states, machine.State{Accept: s.Bool(true)})
		if anywhere {
			connect(0, 0, s.skip(none))
			connect(end, end, s.skip(none))
		}
		return s.complement([]*term.Term{s.slot(0, w.Sort())}, states)
	}).on(0)
}

func (s *Solver) regular(expression *regex.Regex) language {
	a, code := s.Regexes.Automaton(expression), linear.Leaf(s.slot(0, term.String))
	return s.shape(recipe{kind: "regular", sort: term.String, regular: a}, 1, a.Size(), func(q int, add func(action, int)) {
		if q == a.Size() {
			return
		}
		if a.Final(state(q)) {
			add(s.pass(), a.Size())
		}
		for _, e := range a.Edges(state(q)) {
			guard := s.Between(linear.Int(int64(e.Label.Lo)), code, linear.Int(int64(e.Label.Hi)))
			if e.Label.Lo == e.Label.Hi {
				guard = s.Equal(code, linear.Int(int64(e.Label.Lo)))
			}
			add(action{reads: 1, guard: guard}, int(e.To))
		}
	}).on(0)
}

// An offset is a number of elements to skip: a few, or as many as a counter says.
type offset struct{ n, counter int }

// lead adds the edges that skip to the offset, which is the state o.n. It reports whether q lies before it.
func (s *Solver) lead(o offset, q int, add func(action, int)) bool {
	if q < o.n {
		add(s.skip(none), q+1)
	} else if q == o.n && o.counter != none {
		add(s.skip(o.counter), q)
	}
	return q < o.n
}

// holding accepts the words that have an element at an offset, or end before a constant one.
func (s *Solver) holding(sort term.Sort, o offset, element *term.Term) language {
	r := recipe{kind: "holding", term: element, sort: sort, n: o.n, counter: o.counter}
	end := o.n + 2
	return s.shape(r, 1, end, func(q int, add func(action, int)) {
		switch s.lead(o, q, add); q {
		case end:
			return
		case o.n:
			add(s.element(sort, element), q+1)
		case o.n + 1:
			add(s.skip(none), q)
		}
		if q > o.n || o.counter == none {
			add(s.pass(), end)
		}
	}).on(0)
}

// window relates a word to its factors that start at an offset.
func (s *Solver) window(sort term.Sort, o offset) *automaton {
	return s.shape(recipe{kind: "window", sort: sort, n: o.n, counter: o.counter}, 2, o.n+2, func(q int, add func(action, int)) {
		switch {
		case s.lead(o, q, add):
		case q == o.n+2:
			add(s.skip(none), q)
		case q == o.n+1:
			add(s.pass(), q+1)
			fallthrough
		default:
			add(s.copying(sort, 1), o.n+1)
		}
	})
}

// concatenation relates a word to its parts.
func (s *Solver) concatenation(sort term.Sort, parts int) *automaton {
	return s.shape(recipe{kind: "parts", sort: sort, n: parts}, parts+1, parts-1, func(q int, add func(action, int)) {
		add(s.copying(sort, q+1), q)
		if q+1 < parts {
			add(s.pass(), q+1)
		}
	})
}
