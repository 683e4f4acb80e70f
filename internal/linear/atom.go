package linear

import (
	"github.com/weftsolver/weft/internal/num"
	"github.com/weftsolver/weft/theory/term"
)

// The normal form of an atom is (<= sum c), (< sum c) or (= sum c). The sum has
// no constant, and coprime integer coefficients of which the first is positive.
// If all leaves are integers, so is c, the atom has sort Int and < does not occur.

// primitive returns e's monomials in normal form and the bound c, such that e
// compares to 0 as the sum does to c, or the other way round if flipped.
func primitive(e Expr) (sum Expr, c num.Rat, flipped bool) {
	den, gcd := num.Int(1), num.Rat{}
	for _, m := range e.Monomials {
		if !m.Coef.IsInt() {
			den = num.LCM(den, m.Coef.Den())
		}
		gcd = num.GCD(gcd, m.Coef.Num())
	}
	k := den.Quo(gcd)
	flipped = e.Monomials[0].Coef.Sign() < 0
	if flipped {
		k = k.Neg()
	}
	e = e.Scale(k)
	return Expr{Monomials: e.Monomials}, e.Const.Neg(), flipped
}

func atom(s *term.Store, op term.Op, sum Expr, c num.Rat) *term.Term {
	sort := term.Real
	if sum.HasIntLeaves() {
		sort = term.Int
	}
	return s.App(op, sum.Term(s, sort), s.Const(Value(sort, c)))
}

// AtMostZero returns e <= 0, or e < 0 if strict, as a truth value, an atom in
// normal form, or the negation of one.
func AtMostZero(s *term.Store, e Expr, strict bool) *term.Term {
	if e.IsConst() {
		return s.Bool(e.Const.Sign() < 0 || !strict && e.Const.IsZero())
	}
	sum, c, flipped := primitive(e)
	op := term.OpLe
	switch below := strict != flipped; {
	case sum.HasIntLeaves() && below:
		c = c.Ceil().Sub(num.Int(1))
	case sum.HasIntLeaves():
		c = c.Floor()
	case below:
		op = term.OpLt
	}
	if c.Sign() < 0 && isSumOfLengths(sum) {
		return s.Bool(flipped)
	}
	if flipped {
		return s.App(term.OpNot, atom(s, op, sum, c))
	}
	return atom(s, op, sum, c)
}

// IsZero returns e = 0 as a truth value or an atom in normal form.
func IsZero(s *term.Store, e Expr) *term.Term {
	if e.IsConst() {
		return s.Bool(e.Const.IsZero())
	}
	sum, c, _ := primitive(e)
	switch {
	case !c.IsInt() && sum.HasIntLeaves():
		return s.Bool(false)
	case c.Sign() <= 0 && isSumOfLengths(sum):
		return AtMostZero(s, Expr{sum.Monomials, c.Neg()}, false)
	}
	return atom(s, term.OpEq, sum, c)
}

// isSumOfLengths recognises sums that cannot be negative.
func isSumOfLengths(sum Expr) bool {
	for _, m := range sum.Monomials {
		if m.Leaf.Op() != term.OpLen || m.Coef.Sign() < 0 {
			return false
		}
	}
	return true
}
