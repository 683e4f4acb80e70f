package order

// This file cites, where certificates are wanted, the checker's steps for a path or a chain of bounds.

import (
	"slices"

	"github.com/weftsolver/weft/strings/internal/terms/premise"
	"github.com/weftsolver/weft/theory/term"
)

var transitivity = [...]string{
	lexical: "order-transitive", prefix: "prefix-transitive", suffix: "suffix-transitive", factor: "factor-transitive",
}

// citePath notes that the first word of a path lies below all others.
func (g *Graph) citePath(clause *term.Term, r relation, path []edge) {
	for i, e := range path {
		switch {
		case e.relation == lexical:
			g.Hints.Cite(clause, "order-total", e.low, e.high)
		case r == lexical:
			g.Hints.Cite(clause, "prefix-sorts-first", e.low, e.high)
		default:
			g.Hints.Cite(clause, "affix-is-factor", e.low, e.high)
		}
		if i > 0 {
			g.Hints.Cite(clause, transitivity[r], path[0].low, e.low, e.high)
		}
	}
}

// citeDenial notes that a path, which may be empty, makes a denied claim true.
func (g *Graph) citeDenial(clause *term.Term, denial claim, path []edge) {
	g.citePath(clause, denial.relation, path)
	if denial.relation == lexical {
		g.Hints.Cite(clause, "order-total", denial.low, denial.high)
	} else {
		g.Hints.Cite(clause, "equal-is-affix", denial.low, denial.high)
	}
}

// citeCycle notes that each claim of a cycle holds the other way round too, by way of the first word.
func (g *Graph) citeCycle(clause *term.Term, r relation, cycle []edge) {
	if r != lexical {
		r = factor
	}
	g.citePath(clause, r, cycle)
	base := cycle[0].low
	for _, e := range cycle {
		g.Hints.Cite(clause, transitivity[r], e.low, e.high, base)
		g.Hints.Cite(clause, transitivity[r], e.high, base, e.low)
		if r == factor {
			g.Hints.Cite(clause, "mutual-factors", e.low, e.high)
		} else {
			g.Hints.Cite(clause, "order-total", e.low, e.high)
		}
	}
}

// citeBounds notes how each key lifts the next, up to one that is left no value.
func (s *sorter) citeBounds(clause *term.Term, top *key) {
	less := func(a, b *term.Term) *term.Term { return s.App(term.OpLexLt, a, b) }
	for k := top; ; k = k.lifted.below {
		var literals []*term.Term
		for _, f := range premise.Formulas(k.facts) {
			literals = append(literals, s.Not(f))
		}
		if k != top {
			literals = append(literals, s.Not(less(k.word, s.Str(k.value))))
		}
		if r := k.lifted; r != nil && r.strict {
			floor := s.Str(r.below.value)
			s.Hints.Cite(clause, "order-transitive", k.word, floor, r.below.word)
			literals = append(literals, s.Not(less(floor, k.word)))
		} else if r != nil {
			floor := s.Str(r.below.value)
			s.Hints.Cite(clause, "order-total", r.below.word, k.word)
			s.Hints.Cite(clause, "order-transitive", floor, r.below.word, k.word)
			literals = append(literals, less(k.word, floor))
		}
		if !k.word.IsConst() {
			s.Hints.Cite(clause, "regular", slices.Insert(literals, 0, k.word)...)
		}
		if k.lifted == nil {
			return
		}
	}
}
