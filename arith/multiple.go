package arith

// This file spells divisibility by a constant as a linear formula, and notes for certificates why that is right.

import (
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/internal/num"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

var ruleMultiple = &theory.Rule{Name: "arith-multiple", Why: "a multiple leaves no remainder"}

// A reduction is a sum modulo a positive constant. Small coefficients make for small quotients, which more atoms share.
type reduction struct {
	modulus num.Rat
	rest    linear.Expr // differs from the sum by a multiple of the modulus
	common  num.Rat     // the greatest divisor of the modulus and all coefficients
}

func reductionOf(e linear.Expr, modulus num.Rat) reduction {
	r := reduction{modulus: modulus, common: modulus}
	for _, m := range e.Monomials {
		m.Coef = nearestResidue(m.Coef, modulus)
		if !m.Coef.IsZero() {
			r.rest.Monomials = append(r.rest.Monomials, m)
			r.common = num.GCD(r.common, m.Coef)
		}
	}
	_, r.rest.Const = e.Const.DivMod(modulus)
	return r
}

// nearestResidue returns the number of least size that is congruent to n modulo a positive k.
func nearestResidue(n, k num.Rat) num.Rat {
	_, r := n.DivMod(k)
	if r.Add(r).Cmp(k) > 0 {
		return r.Sub(k)
	}
	return r
}

// mayVanish reports whether the sum is a multiple of the modulus for some values.
func (r reduction) mayVanish() bool { return r.rest.Const.Quo(r.common).IsInt() }

// inLowestTerms returns the rest and the modulus without their common divisor.
func (p *plugin) inLowestTerms(r reduction) (dividend, divisor *term.Term) {
	return p.build.Integer(r.rest.Scale(r.common.Inv())), p.build.Integer(constant(r.modulus.Quo(r.common)))
}

// isMultiple returns a linear formula for "k divides e".
func (p *plugin) isMultiple(k num.Rat, e linear.Expr) *term.Term {
	if k.IsZero() {
		return p.build.Equal(e, linear.Expr{})
	}
	r := reductionOf(e, k.Abs())
	if !r.mayVanish() || r.rest.IsConst() {
		return p.build.Bool(r.mayVanish())
	}
	return p.build.Le(p.remainder(p.inLowestTerms(r)), linear.Expr{})
}

// becauseMultiple notes for a formula the steps by which "k divides e" says the same as [plugin.isMultiple], and returns it.
// They name the multiples on both sides of e. Without them a proof must branch on unbounded quotients, which may never end.
func (p *plugin) becauseMultiple(f *term.Term, k num.Rat, e linear.Expr) *term.Term {
	if p.host.Hints() == nil || k.IsZero() {
		return f
	}
	r := reductionOf(e, k.Abs())
	if !r.mayVanish() {
		quotient := e.Scale(r.common.Inv())
		quotient.Const = quotient.Const.Floor()
		p.because(f, "divides-transitive", constant(r.common), constant(k), e)
		return p.because(f, "divides-gap", constant(r.common), quotient, e)
	}
	quotient := e.Sub(r.rest).Scale(r.modulus.Inv())
	if !r.rest.IsConst() {
		quotient = quotient.Add(linear.Leaf(p.quotient(p.inLowestTerms(r))))
	}
	if k.Sign() < 0 {
		p.because(f, "divides-multiple", constant(k), quotient.Neg(), e)
		return p.because(f, "divides-gap", constant(k), quotient.Neg().Plus(-1), e)
	}
	p.because(f, "divides-multiple", constant(k), quotient, e)
	return p.because(f, "divides-gap", constant(k), quotient, e)
}
