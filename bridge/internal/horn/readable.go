package horn

// This file spells an invariant for people.

import (
	"github.com/weftsolver/weft/bridge/internal/horn/clause"
	"github.com/weftsolver/weft/internal/formula"
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/theory/term"
)

// A speller moves negations inwards, writes implications as such, and gives comparisons positive terms on both sides.
type speller struct {
	formula.Builder
	done map[*term.Term]*term.Term
}

func (s speller) readable(f *term.Term) *term.Term {
	if s.done[f] == nil {
		s.done[f] = s.spelled(formula.Atom(f))
	}
	return s.done[f]
}

func (s speller) spelled(atom *term.Term, holds bool) *term.Term {
	difference, isComparison := clause.Difference(atom)
	switch op := atom.Op(); {
	case op == term.OpNot:
		return s.spelled(atom.Arg(0), !holds)
	case op == term.OpAnd, op == term.OpOr:
		var parts []*term.Term
		for _, arg := range atom.Args() {
			parts = append(parts, s.readable(s.Signed(arg, holds)))
		}
		if holds == (op == term.OpAnd) {
			return s.And(parts...)
		}
		return s.implication(s.Or(parts...))
	case !isComparison:
		return s.Signed(atom, holds)
	case op == term.OpEq, op == term.OpDistinct:
		return s.Signed(s.balanced(term.OpEq, difference), holds == (op == term.OpEq))
	case op == term.OpLt:
		difference = difference.Plus(1)
	}
	if !holds {
		difference = difference.Neg().Plus(1)
	}
	if difference.Const.Is(1) && len(difference.Monomials) > 1 {
		return s.balanced(term.OpLt, difference.Plus(-1))
	}
	return s.balanced(term.OpLe, difference)
}

// implication takes the negated parts of a disjunction as premises, if it has others too.
func (s speller) implication(f *term.Term) *term.Term {
	var premises, conclusions []*term.Term
	for _, part := range f.Args() {
		if part.Op() == term.OpNot {
			premises = append(premises, part.Arg(0))
		} else {
			conclusions = append(conclusions, part)
		}
	}
	if f.Op() != term.OpOr || len(premises) == 0 || len(conclusions) == 0 {
		return f
	}
	return s.App(term.OpImplies, s.And(premises...), s.Or(conclusions...))
}

// balanced compares a sum with 0, after moving its negative terms to the right.
func (s speller) balanced(op term.Op, sum linear.Expr) *term.Term {
	if sum.IsConst() {
		return s.Bool(sum.Const.IsZero() || op == term.OpLe && sum.Const.Sign() < 0)
	}
	var left linear.Expr
	for _, m := range sum.Monomials {
		if m.Coef.Sign() > 0 {
			left = left.AddScaled(m.Coef, linear.Leaf(m.Leaf))
		}
	}
	isAlone := len(sum.Monomials) == 1
	if isAlone && left.IsConst() || !isAlone && sum.Const.Sign() > 0 {
		left.Const = sum.Const
	}
	return s.App(op, s.Integer(left), s.Integer(left.Sub(sum)))
}
