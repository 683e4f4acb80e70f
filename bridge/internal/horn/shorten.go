package horn

// This file drops from an invariant what the goals do not need, and makes the rest easy to read.

import (
	"maps"
	"slices"

	"github.com/weftsolver/weft/bridge/internal/horn/clause"
	"github.com/weftsolver/weft/bridge/internal/horn/guess"
	"github.com/weftsolver/weft/internal/formula"
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/theory/term"
)

// shortened returns a part of an invariant that is inductive and meets the goals too. It may stop early.
func (s *Search) shortened(invariant lemmas) lemmas {
	for _, p := range s.Predicates {
		invariant[p] = slices.Clone(invariant[p])
		slices.SortStableFunc(invariant[p], func(f, g *term.Term) int { return size(f) - size(g) })
	}
	s.Meter.Try(stageChecks*s.checkSteps, func() { invariant = s.demanded(invariant) })
	s.Meter.Try(stageChecks*s.checkSteps/growth, func() {
		for _, p := range s.Predicates {
			for _, f := range slices.Backward(invariant[p]) {
				fewer := maps.Clone(invariant)
				fewer[p] = slices.DeleteFunc(slices.Clone(fewer[p]), func(g *term.Term) bool { return g == f })
				if s.keepsAll(s.Uses(p), fewer) {
					invariant = fewer
				}
			}
		}
	})
	return invariant
}

func size(f *term.Term) (nodes int) {
	term.Walk(func(*term.Term) { nodes++ }, f)
	return nodes
}

// demanded starts from no lemma, and adds one for each way in which a clause fails.
func (s *Search) demanded(all lemmas) lemmas {
	kept := lemmas{}
	for todo := s.Goals(); len(todo) > 0; {
		c := todo[0]
		verdict, model := s.breaks(c, kept, kept.ofHead(c))
		if verdict == sat.Unsat {
			todo = todo[1:]
			continue
		}
		wanted := s.against(c, all, model)
		hasGrown := false
		for _, a := range c.Body {
			p := a.Predicate
			isKept := setOf(kept[p])
			added := slices.DeleteFunc(slices.Clone(wanted[p]), func(f *term.Term) bool { return isKept[f] })
			if len(added) > 0 {
				hasGrown = true
				kept[p] = append(kept[p], added...)
				todo = append(todo, slices.DeleteFunc(s.Rules(p), func(rule *clause.Clause) bool { return slices.Contains(todo, rule) })...)
			}
		}
		if !hasGrown { // it has all lemmas, with which it holds
			todo = todo[1:]
		}
	}
	return kept
}

// against returns the first lemma that a model of the body of c breaks. If it finds none, it returns all.
func (s *Search) against(c *clause.Clause, all lemmas, model *term.Model) lemmas {
	if model == nil {
		return all
	}
	for _, a := range c.Body {
		for i, f := range s.Rename(all[a.Predicate], a.Inwards()) {
			if guess.Holds(model, s.Not(f)) {
				return lemmas{a.Predicate: all[a.Predicate][i : i+1]}
			}
		}
	}
	return all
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
