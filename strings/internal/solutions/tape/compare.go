package tape

// This file compares numbers. Each function returns the part of a guard in which its comparison holds.

import (
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/internal/num"
	"github.com/weftsolver/weft/strings/internal/automata/marked"
	"github.com/weftsolver/weft/theory/term"
)

func (t *tape) comparison(atom *term.Term, isPositive bool) marked.Relation {
	var cases []marked.Relation
	for _, c := range t.sum(linear.Of(atom.Arg(0)).Sub(linear.Of(atom.Arg(1)))) {
		isStrict := (atom.Op() == term.OpLt) == isPositive
		if !isPositive {
			c.value = c.value.Neg()
		}
		switch {
		case atom.Op() == term.OpEq:
			c.guard = t.isZero(c.guard, c.value, isPositive)
		case isStrict:
			c.guard = t.less(c.guard, c.value, linear.Expr{})
		default:
			c.guard = t.atMost(c.guard, c.value, linear.Expr{})
		}
		cases = append(cases, t.keep(c.guard))
	}
	return t.anyOf(cases)
}

func (t *tape) isZero(guard marked.Relation, e linear.Expr, isPositive bool) marked.Relation {
	var zero linear.Expr
	if !isPositive {
		return t.relations.Or(t.less(guard, e, zero), t.less(guard, zero, e))
	}
	return t.atMost(t.atMost(guard, e, zero), zero, e)
}

func (t *tape) less(guard marked.Relation, a, b linear.Expr) marked.Relation {
	difference, _ := whole(a.Sub(b))
	return t.atMost(guard, difference.Plus(1), linear.Expr{})
}

func (t *tape) atMost(guard marked.Relation, a, b linear.Expr) marked.Relation {
	difference, _ := whole(a.Sub(b))
	if difference.IsConst() || guard.IsEmpty() {
		return t.relations.And(guard, t.relations.Constant(difference.Const.Sign() <= 0))
	}
	if isConversion(difference) {
		return t.relations.And(guard, t.conversionAtMostZero(difference))
	}
	sum, isOnMarks := t.markedSum(difference)
	if !isOnMarks {
		return t.relax(guard)
	}
	part, isCounted := t.relations.AtMostZero(guard, sum)
	if !isCounted && t.known != nil {
		part, isCounted = t.relations.AtMostZero(t.relations.And(guard, *t.known), sum)
	}
	if !isCounted {
		return t.relax(part)
	}
	return part
}

func (t *tape) divides(guard marked.Relation, divisor int64, e linear.Expr) marked.Relation {
	e, factor := whole(e)
	modulus, fits := factor.Mul(num.Int(divisor)).Int64()
	if !fits || modulus > marked.MaxWeight {
		return t.relax(guard)
	}
	if isConversion(e) && e.Monomials[0].Leaf.Op() == term.OpToInt {
		return t.relations.And(guard, t.numeralDivisible(e, modulus))
	}
	sum, isOnMarks := t.markedSum(e)
	if !isOnMarks {
		return t.relax(guard)
	}
	return t.relations.Divides(guard, modulus, sum)
}

// whole returns a positive multiple of e that has no fractions, and the factor.
func whole(e linear.Expr) (linear.Expr, num.Rat) {
	factor := e.Const.Den()
	for _, m := range e.Monomials {
		factor = num.LCM(factor, m.Coef.Den())
	}
	return e.Scale(factor), factor
}

// markedSum reports false unless e, which has no fractions, is a sum of positions with numbers of modest size.
func (t *tape) markedSum(e linear.Expr) (marked.Sum, bool) {
	sum := marked.Sum{Weights: map[marked.Mark]int64{}}
	for _, m := range e.Monomials {
		mark, isPosition := t.marks[m.Leaf]
		if !isPosition || m.Coef.Abs().Cmp(num.Int(marked.MaxWeight)) > 0 {
			return sum, false
		}
		sum.Weights[mark], _ = m.Coef.Int64()
	}
	sum.Const, _ = e.Const.Int64()
	return sum, e.Const.Abs().Cmp(num.Int(marked.MaxConst)) <= 0
}
