package paths

// This file guesses a model. It follows a goal back to an input, picks a word there, and
// carries it forwards by moves that keep it inside the pre-images. Languages do not see
// all that ties the choices together, so the search has to confirm the guess.

import (
	"slices"

	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/strings/internal/automata/nfa"
	"github.com/weftsolver/weft/theory/term"
)

// A witness is a guess in the making.
type witness struct {
	*survey
	trace   func(goal) *origins // how goals are followed back
	choices []*term.Term        // the conditions of the ways taken, and the values of inputs
	visited map[*term.Term]bool // the words that have been given a value
}

// guess returns a formula that leads to the required goals, or else to one of the others. It may return nil.
func (s *survey) guess(trace func(goal) *origins) *term.Term {
	w := &witness{survey: s, trace: trace, visited: map[*term.Term]bool{}}
	for _, t := range s.unrefuted {
		isOptional := !t.isRequired
		if t.formula == nil || w.visited[t.word] || isOptional && (t.isGuard || len(w.choices) > 0) {
			continue
		}
		if _, found := w.reach(s.withFacts(t).goal); !found {
			return nil
		}
		w.choices = append(w.choices, t.formula)
	}
	if guess := s.And(w.choices...); !guess.IsConst() {
		return guess
	}
	return nil
}

// singlePaths returns a way to follow goals back depth first, one move at a time. That may take
// many tries, but the languages stay small where those of all paths together grow too fast.
func (s *survey) singlePaths() func(goal) *origins {
	tried := map[goal]*origins{}
	var trace func(goal) *origins
	trace = func(g goal) *origins {
		if tried[g] != nil {
			return tried[g]
		}
		o := &origins{isReachable: !s.pool.Intersect(g.language, s.rangeOf(g.word).language).IsEmpty()}
		if st := s.step(g.word); st != nil && o.isReachable {
			o.goals = s.preImages(g, st, &o.why)
			slices.SortStableFunc(o.goals, func(a, b goal) int { return a.language.Size() - b.language.Size() })
			o.isReachable = slices.ContainsFunc(o.goals, func(origin goal) bool { return trace(origin).isReachable })
		}
		tried[g] = o
		return o
	}
	return trace
}

// reach returns a value in the goal's language that its word can take.
func (w *witness) reach(g goal) (text []rune, found bool) {
	o := w.trace(g)
	if !o.isReachable {
		return nil, false
	}
	w.visited[g.word] = true
	st := w.step(g.word)
	if st == nil || g.word.Op() == term.OpSubstr && w.height(g.word) == 0 { // other windows may read the same input
		possible := w.pool.Intersect(g.language, w.rangeOf(g.word).language)
		if possible.IsEmpty() {
			return nil, false
		}
		text = possible.ShortestWord()
		w.assign(g.word, text)
		w.spell(g.word, text)
		if !g.word.IsConst() && possible == w.pool.Word(text) { // such as the digits of a number that the goal spells
			w.choices = append(w.choices, w.Same(g.word, w.Str(text)))
		}
		return text, true
	}
	origin := o.goals[slices.IndexFunc(o.goals, func(origin goal) bool { return w.trace(origin).isReachable })]
	text, found = w.reach(origin)
	if !found {
		return nil, false
	}
	return w.advance(g, st, origin.word, text)
}

func (w *witness) assign(word *term.Term, text []rune) {
	if word != nil && word.Op() == term.OpVar {
		w.choices = append(w.choices, w.Same(word, w.Str(text)))
	}
}

// measureHead adds to the guess how long the part before an edit is, which says where the edit is made.
func (w *witness) measureHead(word *term.Term, length int) {
	if word != nil && word.Op() == term.OpSubstr && linear.Of(word.Arg(1)).Is(0) {
		w.choices = append(w.choices, w.Equal(linear.Of(word.Arg(2)), linear.Int(int64(length))))
	}
}

// advance takes a way from the given value of a source into the goal. It tries those
// first whose operands it can set, since the values of the others are only hoped for.
func (w *witness) advance(g goal, st *step, source *term.Term, text []rune) ([]rune, bool) {
	for _, wantsPlain := range [...]bool{true, false} {
		for _, taken := range st.ways {
			for _, m := range w.movesOf(g.word, taken) {
				if m.source != source || w.isPlain(m) != wantsPlain || !w.allows(taken, source, text) {
					continue
				}
				if result, found := w.apply(m, text, g.language); found {
					w.choices = append(w.choices, taken.when...)
					w.spell(taken.value, result)
					return result, true
				}
			}
		}
	}
	return nil, false
}

// spell adds the value of a function to the guess, which spares the search its definition.
func (w *witness) spell(t *term.Term, text []rune) {
	if isComputed(t) && t.Op() != term.OpConcat {
		w.choices = append(w.choices, w.Same(t, w.Str(text)))
	}
}

func (w *witness) allows(taken *way, source *term.Term, text []rune) bool {
	language := w.known(source, taken.when, &grounds{})
	return language.IsAll() || language.Accepts(text)
}

func (w *witness) isPlain(m move) bool {
	return m.splice == nil || all(m.splice.pieces, func(p piece) bool {
		return p.word == nil || len(p.word.Args()) == 0 || w.step(p.word) != nil
	})
}

// apply returns a result of a move on a text that lies in the wanted language.
func (w *witness) apply(m move, text []rune, wanted *nfa.NFA) ([]rune, bool) {
	if m.splice == nil || m.splice.repeats {
		results := w.pool.Intersect(w.image(m, w.pool.Word(text), forwards), wanted)
		if results.IsEmpty() {
			return nil, false
		}
		return results.ShortestWord(), true
	}
	c := &cutter{witness: w, pieces: m.splice.pieces, text: text, wanted: wanted, failed: map[cut]bool{}}
	c.texts = make([][]rune, len(c.pieces))
	if !c.cutFrom(cut{}) {
		return nil, false
	}
	var result []rune
	for i, p := range c.pieces {
		if p.role != dropped {
			result = append(result, c.texts[i]...)
		}
	}
	return result, true
}

// A cutter searches for the texts of the pieces of a splice.
type cutter struct {
	*witness
	pieces []piece
	text   []rune // of the source
	wanted *nfa.NFA
	texts  [][]rune
	failed map[cut]bool
}

// A cut is the start of a piece.
type cut struct {
	piece, offset int
	state         nfa.State // of wanted
}

// cutFrom finds the texts from a cut on, and notes them among the choices.
func (c *cutter) cutFrom(at cut) (found bool) {
	switch {
	case at.piece == len(c.pieces):
		return at.offset == len(c.text) && c.wanted.Final(at.state)
	case c.failed[at]:
		return false
	case c.pieces[at.piece].role == added:
		found = c.invent(at)
	default:
		found = c.take(at)
	}
	c.failed[at] = !found
	return found
}

// invent finds a text for a piece that the source does not have.
func (c *cutter) invent(at cut) bool {
	p, from := c.pieces[at.piece], []nfa.State{at.state}
	for _, q := range c.pool.After(c.wanted, from, p.language) {
		g := goal{p.word, c.pool.Intersect(c.pool.Slice(c.wanted, from, []nfa.State{q}), p.language)}
		before := len(c.choices)
		if c.trace(g).isReachable && c.cutFrom(cut{at.piece + 1, at.offset, q}) {
			text, found := c.reach(g)
			c.texts[at.piece] = text
			if found {
				return true
			}
		}
		c.choices = c.choices[:before]
	}
	return false
}

// take tries the stretches of the source for a piece, the shortest first.
func (c *cutter) take(at cut) bool {
	p := c.pieces[at.piece]
	isLast := all(c.pieces[at.piece+1:], func(later piece) bool { return later.role == added })
	inside, states := []nfa.State{0}, []nfa.State{at.state}
	var spareInside, spareStates []nfa.State
	for end := at.offset; len(inside) > 0 && len(states) > 0; end++ {
		c.Meter.Tick(1)
		mayEnd := (!isLast || end == len(c.text)) && p.language.AnyFinal(inside)
		if mayEnd && slices.ContainsFunc(states, func(q nfa.State) bool { return c.cutFrom(cut{at.piece + 1, end, q}) }) {
			c.texts[at.piece] = c.text[at.offset:end]
			c.assign(p.word, c.texts[at.piece])
			c.measureHead(p.word, end-at.offset)
			return true
		}
		if end == len(c.text) {
			break
		}
		inside, spareInside = p.language.Step(spareInside[:0], inside, c.text[end]), inside
		if p.role == kept {
			states, spareStates = c.wanted.Step(spareStates[:0], states, c.text[end]), states
		}
	}
	return false
}
