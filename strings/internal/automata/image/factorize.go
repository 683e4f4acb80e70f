package image

// This file finds one way through a splice for a given source, piece by piece.

import (
	"slices"

	"github.com/weftsolver/weft/strings/internal/automata/nfa"
	"github.com/weftsolver/weft/theory/term"
)

// A Factor is a piece on one way through a splice. A piece of the source has its Text.
// The Language of an added one is narrowed to the words that fit the way.
type Factor struct {
	Piece
	Text []rune
}

// A border is the end of a piece: a position in the source, and a state of the wanted language.
type border struct {
	offset int
	state  nfa.State
}

// A way is some borders, the last one first.
type way struct {
	border
	before *way
}

type factorizer struct {
	*Engine
	source []rune
	wanted *nfa.NFA
	admits func(*term.Term, *nfa.NFA) bool
}

// Factorize returns factors that turn a source into a word of the wanted language, or nil. The splice
// must not repeat. It narrows the word of an added piece only to a language that admits accepts.
func (e *Engine) Factorize(s Splice, source []rune, wanted *nfa.NFA, admits func(*term.Term, *nfa.NFA) bool) []Factor {
	f := factorizer{e, source, wanted, admits}
	ways := []*way{{}}
	for i, p := range s.Pieces {
		endsSource := !slices.ContainsFunc(s.Pieces[i+1:], func(later Piece) bool { return later.Role != Added })
		ways = f.extend(ways, p, endsSource)
	}
	i := slices.IndexFunc(ways, func(w *way) bool { return w.offset == len(source) && wanted.Final(w.state) })
	if i < 0 {
		return nil
	}
	factors := make([]Factor, len(s.Pieces))
	w := ways[i]
	for j, p := range slices.Backward(s.Pieces) {
		if p.Role == Added {
			p.Language = f.between(w.before.state, w.state, p)
		}
		factors[j] = Factor{p, source[w.before.offset:w.offset]}
		w = w.before
	}
	return factors
}

// extend returns one way to each border that lies a piece further on.
func (f factorizer) extend(ways []*way, p Piece, endsSource bool) (longer []*way) {
	seen := map[border]bool{}
	for _, w := range ways {
		for _, next := range f.bordersAfter(w.border, p, endsSource) {
			f.meter.Tick(4)
			if !seen[next] && (p.Role != Added || f.admits(p.Word, f.between(w.state, next.state, p))) {
				seen[next] = true
				longer = append(longer, &way{next, w})
			}
		}
	}
	return longer
}

func (f factorizer) between(from, to nfa.State, p Piece) *nfa.NFA {
	return f.pool.Intersect(f.pool.Between(f.wanted, from, to), p.Language)
}

// bordersAfter returns where a piece may end, the shortest stretch of the source first.
func (f factorizer) bordersAfter(start border, p Piece, endsSource bool) (ends []border) {
	inside, states := []nfa.State{0}, []nfa.State{start.state}
	if p.Role == Added {
		for _, q := range f.pool.After(f.wanted, states, p.Language) {
			ends = append(ends, border{start.offset, q})
		}
		return ends
	}
	var spareInside, spareStates []nfa.State
	for offset := start.offset; len(inside) > 0 && len(states) > 0; offset++ {
		f.meter.Tick(1)
		isEnd := offset == len(f.source)
		if (isEnd || !endsSource) && p.Language.AnyFinal(inside) {
			for _, q := range states {
				ends = append(ends, border{offset, q})
			}
		}
		if isEnd {
			break
		}
		inside, spareInside = p.Language.Step(spareInside[:0], inside, f.source[offset]), inside
		if p.Role == Kept {
			states, spareStates = f.wanted.Step(spareStates[:0], states, f.source[offset]), states
		}
	}
	return ends
}
