package horn

// This file drops from an invariant what the goals do not need, and makes the rest easy to read.

import (
	"maps"
	"slices"

	"github.com/weftsolver/weft/bridge/internal/horn/clause"
	"github.com/weftsolver/weft/internal/formula"
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/theory/term"
)

// shorten drops known lemmas, longest first, as long as the rest is inductive and meets the goals.
// It may stop early, so as not to take much longer than the steps that the search took.
func (p *problem) shorten(searched int64) {
	p.Meter.Try(firstCheckSteps+searched, func() {
		for _, predicate := range p.Predicates {
			for _, f := range slices.SortedStableFunc(slices.Values(p.known[predicate]), func(f, g *term.Term) int { return size(g) - size(f) }) {
				fewer := maps.Clone(p.known)
				fewer[predicate] = without(fewer[predicate], f)
				if p.keepsAll(p.Uses(predicate), fewer) {
					p.known = fewer
				}
			}
		}
	})
}

// keepsAll reports whether some clauses are shown to hold with an invariant put in.
func (p *problem) keepsAll(clauses []*clause.Clause, invariant lemmas) bool {
	return !slices.ContainsFunc(clauses, func(c *clause.Clause) bool {
		verdict, _ := p.breaks(c, invariant.ofHead(c), invariant)
		return verdict != sat.Unsat
	})
}

func size(f *term.Term) (nodes int) {
	term.Walk(func(*term.Term) { nodes++ }, f)
	return nodes
}

// readable spells the comparisons of integers below the connectives of f with positive terms on both sides.
func (s *Search) readable(f *term.Term) *term.Term {
	atom, holds := formula.Atom(f)
	switch op := atom.Op(); {
	case holds && (op == term.OpAnd || op == term.OpOr):
		args := make([]*term.Term, len(f.Args()))
		for i, arg := range f.Args() {
			args[i] = s.readable(arg)
		}
		return s.With(f, args)
	case op != term.OpLe && op != term.OpEq || atom.Arg(0).Sort() != term.Int:
		return f
	}
	difference := linear.Of(atom.Arg(0)).Sub(linear.Of(atom.Arg(1)))
	if atom.Op() == term.OpLe && !holds {
		return s.balanced(term.OpLe, difference.Neg().Plus(1))
	}
	return s.Signed(s.balanced(atom.Op(), difference), holds)
}

// balanced compares a sum with 0, after moving its negative terms to the right.
func (s *Search) balanced(op term.Op, sum linear.Expr) *term.Term {
	var left linear.Expr
	for _, m := range sum.Monomials {
		if m.Coef.Sign() > 0 {
			left = left.AddScaled(m.Coef, linear.Leaf(m.Leaf))
		}
	}
	if sum.Const.Sign() > 0 {
		left.Const = sum.Const
	}
	return s.App(op, left.Term(s.Store, term.Int), left.Sub(sum).Term(s.Store, term.Int))
}
