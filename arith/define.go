package arith

import (
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

// The definitions name quotients by div terms and not by fresh variables, so they
// are valid as they stand, and div, mod and divisibility share one quotient.
// They say nothing about a divisor of zero.

var (
	ruleQuotient  = &theory.Rule{Name: "arith-div", Why: "a quotient leaves a remainder from 0 up to below the size of the divisor"}
	ruleRemainder = &theory.Rule{Name: "arith-mod", Why: "the remainder is what the quotient leaves"}
	ruleRatio     = &theory.Rule{Name: "arith-ratio", Why: "a ratio times its divisor is the dividend"}
	ruleFloor     = &theory.Rule{Name: "arith-floor", Why: "a number is at least its floor and less than one above it"}
)

// times returns x*y, with a product as a leaf if neither is constant.
func (p *plugin) times(x, y linear.Expr) linear.Expr {
	switch {
	case x.IsConst():
		return y.Scale(x.Const)
	case y.IsConst():
		return x.Scale(y.Const)
	}
	sort := term.Real
	if isIntegral(x) && isIntegral(y) {
		sort = term.Int
	}
	a, b := x.Term(p.build.Store, sort), y.Term(p.build.Store, sort)
	if a.ID() > b.ID() {
		a, b = b, a
	}
	return linear.Leaf(p.build.App(term.OpMul, a, b))
}

// remainder returns a - d * (a div d).
func (p *plugin) remainder(a, d *term.Term) linear.Expr { return p.leftBy(p.quotient(a, d), a, d) }

// leftBy returns a - d * quotient.
func (p *plugin) leftBy(quotient, a, d *term.Term) linear.Expr {
	return linear.Of(a).Sub(p.times(linear.Of(d), linear.Leaf(quotient)))
}

// quotient returns a div d. It spells (x div 2) div 2 as x div 4, which the next digit of x shares.
func (p *plugin) quotient(a, d *term.Term) *term.Term {
	_, first, isDivided := linear.Division(a)
	second := linear.Of(d)
	if a.Op() == term.OpDiv && isDivided && second.IsConst() && second.Const.Sign() > 0 {
		return p.build.App(term.OpDiv, a.Arg(0), p.build.Integer(second.Scale(first)))
	}
	return p.build.App(term.OpDiv, a, d)
}

// isRemainder returns 0 <= r < |d|, for d other than 0.
func (p *plugin) isRemainder(r, d linear.Expr) *term.Term {
	b, zero := p.build, linear.Expr{}
	if d.IsConst() {
		return b.Between(zero, r, linear.Expr{Const: d.Const.Abs()}.Plus(-1))
	}
	return b.And(b.Le(zero, r), b.Or(b.Le(d, zero), b.Lt(r, d)), b.Or(b.Le(zero, d), b.Lt(r, d.Neg())))
}

func (p *plugin) defineUnlessZero(rule *theory.Rule, t *term.Term, d linear.Expr, f *term.Term) {
	p.host.Define(rule, t, p.build.Or(p.build.Equal(d, linear.Expr{}), f))
}

func (p *plugin) defineQuotient(t *term.Term) {
	if d := linear.Of(t.Arg(1)); !d.Is(0) {
		p.divides = p.divides || d.IsConst()
		p.defineUnlessZero(ruleQuotient, t, d, p.isRemainder(p.leftBy(t, t.Arg(0), t.Arg(1)), d))
	}
}

func (p *plugin) defineRemainder(t *term.Term) {
	if d, r := linear.Of(t.Arg(1)), linear.Leaf(t); !d.Is(0) {
		meaning := p.build.And(p.build.Equal(r, p.remainder(t.Arg(0), t.Arg(1))), p.isRemainder(r, d))
		p.defineUnlessZero(ruleRemainder, t, d, meaning)
	}
}

func (p *plugin) defineRatio(t *term.Term) {
	if d := linear.Of(t.Arg(1)); !d.Is(0) {
		p.defineUnlessZero(ruleRatio, t, d, p.build.Equal(p.times(d, linear.Leaf(t)), linear.Of(t.Arg(0))))
	}
}

func (p *plugin) defineFloor(t *term.Term) {
	x, floor := linear.Of(t.Arg(0)), linear.Leaf(t)
	p.host.Define(ruleFloor, t, p.build.And(p.build.Le(floor, x), p.build.Lt(x, floor.Plus(1))))
}
