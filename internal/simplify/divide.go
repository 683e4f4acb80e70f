package simplify

// This file simplifies integer division by a positive constant, which is how programs cut
// numbers into digits, bytes and bits. A quotient of a quotient is one quotient, so all
// the digits of a number are differences between the members of one chain.

import (
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/internal/num"
	"github.com/weftsolver/weft/theory/term"
)

// divideWhole returns x div d or x mod d, for a positive d, if a rule applies.
func (s *Simplifier) divideWhole(op term.Op, x linear.Expr, d num.Rat) (linear.Expr, bool) {
	s.Meter.Tick(divideSteps * len(x.Monomials))
	whole, rest := s.splitMultiples(x, d)
	result, ok := s.divideRest(op, rest, d)
	if !ok && !whole.IsConst() {
		result = s.byConstant(op, rest, d)
		ok = true
	}
	if op == term.OpDiv {
		result = result.Add(whole)
	}
	return result, ok
}

func (s *Simplifier) byConstant(op term.Op, x linear.Expr, d num.Rat) linear.Expr {
	return linear.Of(s.Make(op, s.Integer(x), s.Integer(linear.Expr{Const: d})))
}

// splitMultiples returns whole and rest such that x = d*whole + rest. The constant stays in rest.
func (s *Simplifier) splitMultiples(x linear.Expr, d num.Rat) (whole, rest linear.Expr) {
	var parts []linear.Expr
	rest.Const = x.Const
	for _, m := range x.Monomials {
		part, ok := s.scaleExactly(m.Leaf, m.Coef.Quo(d))
		if ok {
			parts = append(parts, part)
		} else {
			rest.Monomials = append(rest.Monomials, m)
		}
	}
	return linear.Sum(parts), rest
}

// scaleExactly returns k*leaf, if that is always an integer.
func (s *Simplifier) scaleExactly(leaf *term.Term, k num.Rat) (linear.Expr, bool) {
	if k.IsInt() {
		return linear.Leaf(leaf).Scale(k), true
	}
	if leaf.Op() != term.OpIte || !leaf.Arg(1).IsConst() || !leaf.Arg(2).IsConst() {
		return linear.Expr{}, false
	}
	then, otherwise := linear.Of(leaf.Arg(1)).Scale(k), linear.Of(leaf.Arg(2)).Scale(k)
	if !then.Const.IsInt() || !otherwise.Const.IsInt() {
		return linear.Expr{}, false
	}
	return linear.Of(s.Ite(leaf.Arg(0), s.Integer(then), s.Integer(otherwise))), true
}

func (s *Simplifier) divideRest(op term.Op, x linear.Expr, d num.Rat) (linear.Expr, bool) {
	quotient, isFixed := s.ranges.Of(x).Quotient(d)
	if isFixed {
		if op == term.OpDiv {
			return linear.Expr{Const: quotient}, true
		}
		return x.Sub(linear.Expr{Const: quotient.Mul(d)}), true
	}
	common := d
	for _, m := range x.Monomials {
		common = num.GCD(common, m.Coef)
	}
	if !common.Is(1) {
		return s.cancel(op, x, d, common), true
	}
	if len(x.Monomials) == 1 && x.Monomials[0].Coef.Is(1) && x.Const.IsZero() {
		return s.divideAgain(op, x.Monomials[0].Leaf, d)
	}
	return x, false
}

// cancel takes a common factor out of the divisor and of all coefficients.
func (s *Simplifier) cancel(op term.Op, x linear.Expr, d, common num.Rat) linear.Expr {
	quotient, remainder := x.Const.DivMod(common)
	smaller := x.Scale(common.Inv())
	smaller.Const = quotient
	result := s.byConstant(op, smaller, d.Quo(common))
	if op == term.OpDiv {
		return result
	}
	return result.Scale(common).Add(linear.Expr{Const: remainder})
}

// divideAgain divides what is a quotient or a remainder already.
func (s *Simplifier) divideAgain(op term.Op, leaf *term.Term, d num.Rat) (linear.Expr, bool) {
	x, first, ok := linear.Division(leaf)
	switch {
	case !ok:
	case leaf.Op() == term.OpDiv && op == term.OpDiv:
		return s.byConstant(op, x, first.Mul(d)), true
	case leaf.Op() == term.OpMod && first.Quo(d).IsInt() && op == term.OpMod:
		return s.byConstant(op, x, d), true
	case leaf.Op() == term.OpMod && first.Quo(d).IsInt():
		return s.byConstant(term.OpMod, s.byConstant(op, x, d), first.Quo(d)), true
	}
	return linear.Expr{}, false
}
