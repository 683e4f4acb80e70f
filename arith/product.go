package arith

import (
	"math/big"
	"slices"

	"github.com/weftsolver/weft/internal/formula"
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/internal/num"
	"github.com/weftsolver/weft/internal/simplex"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

// Products are approximated by ever more linear lemmas (Cimatti, Griggio, Irfan,
// Roveri and Sebastiani, "Incremental Linearization for Satisfiability and
// Verification Modulo Nonlinear Arithmetic and Transcendental Functions").

var (
	ruleSign    = &theory.Rule{Name: "product-sign", Why: "the signs of the factors give the sign of a product"}
	ruleTangent = &theory.Rule{Name: "product-tangent", Why: "the signs of x - a and y - b give the sign of (x - a)(y - b)"}
	ruleSquare  = &theory.Rule{Name: "product-square", Why: "(x - a)(x - b) is negative exactly between a and b"}
	ruleExpand  = &theory.Rule{Name: "product-expand", Why: "multiplication distributes over addition"}
)

const (
	// expandAfter is the round in which a product of sums is multiplied out, if that gives at most maxExpansion terms.
	expandAfter  = 6
	maxExpansion = 16
	// maxDegree is the most factors that are put in order. Each brings a product.
	maxDegree = 4
	// maxDenominator keeps the points of tangents from growing ever longer.
	maxDenominator = 1 << 12
)

func (p *plugin) registerProduct(t *term.Term) {
	switch args := t.Args(); {
	case len(args) > 2:
		rest := p.build.App(term.OpMul, args[1:]...)
		p.host.Define(ruleExpand, t, p.build.Equal(linear.Leaf(t), p.times(linear.Of(args[0]), linear.Of(rest))))
	case !args[0].IsConst():
		p.addLazy(t)
	}
}

func (p *plugin) refineProduct(l *lazyTerm, x, y num.Rat) bool {
	news := false
	switch l.rounds {
	case 1:
		news = p.host.Define(ruleSign, l.term, p.signs(l))
	case 2:
		news = p.host.Define(ruleTangent, l.term, p.magnitudes(l))
	case expandAfter:
		news = p.expand(l)
	}
	a, b := coarse(x), coarse(y)
	root := p.distantRoot(l, x, y)
	if l.term.Arg(0) == l.term.Arg(1) {
		if !root.IsZero() {
			p.host.Define(ruleSquare, l.term, p.all(p.parabola(l, root), p.parabola(l, root.Neg())))
		}
		return p.host.Define(ruleSquare, l.term, p.parabola(l, a)) || news
	}
	if zero := (num.Rat{}); !root.IsZero() {
		p.host.Define(ruleTangent, l.term, p.all(p.tangent(l, root, zero), p.tangent(l, root.Neg(), zero),
			p.tangent(l, zero, root), p.tangent(l, zero, root.Neg())))
	}
	return p.host.Define(ruleTangent, l.term, p.tangent(l, a, b)) || news
}

// distantRoot returns the square root of the size of the product's value if both factors
// are far below it, and otherwise 0. Tangents at the factors would creep there one by one.
func (p *plugin) distantRoot(l *lazyTerm, x, y num.Rat) num.Rat {
	const far = 4
	size := p.host.Number(linear.Leaf(l.term)).Abs().Floor()
	simplex.Pay(p.host.Meter(), size)
	root := num.FromBigInt(new(big.Int).Sqrt(size.Big().Num()))
	if near := root.Sub(num.Int(far)); x.Abs().Cmp(near) < 0 && y.Abs().Cmp(near) < 0 {
		return root
	}
	return num.Rat{}
}

func coarse(r num.Rat) num.Rat {
	limit := num.Int(maxDenominator)
	if r.Den().Cmp(limit) <= 0 {
		return r
	}
	return r.Mul(limit).Floor().Quo(limit)
}

// excess returns (x - a)(y - b), which is linear in x, y and their product.
func (l *lazyTerm) excess(a, b num.Rat) linear.Expr {
	return linear.Leaf(l.term).AddScaled(b.Neg(), l.x).AddScaled(a.Neg(), l.y).Add(constant(a.Mul(b)))
}

// quadrants says that u*v = w gives w the sign that those of u and v make for, where less is < or <=.
// The entry of the checker's table says so for positive factors.
func (p *plugin) quadrants(u, v, w linear.Expr, less func(x, y linear.Expr) *term.Term, entry string) *term.Term {
	b, zero := p.build, linear.Expr{}
	clause := func(u, v, w linear.Expr) *term.Term {
		return p.because(b.Or(b.Not(less(zero, u)), b.Not(less(zero, v)), less(zero, w)), entry, u, v)
	}
	return p.all(clause(u, v, w), clause(u.Neg(), v.Neg(), w), clause(u.Neg(), v, w.Neg()), clause(u, v.Neg(), w.Neg()))
}

func (p *plugin) signs(l *lazyTerm) *term.Term {
	product := linear.Leaf(l.term)
	return p.all(p.quadrants(l.x, l.y, product, p.build.Le, "signs-weak"), p.quadrants(l.x, l.y, product, p.build.Lt, "signs-strict"))
}

// tangent makes the product exact on the lines x = a and y = b, and bounds it between them.
func (p *plugin) tangent(l *lazyTerm, a, b num.Rat) *term.Term {
	return p.quadrants(l.x.Sub(constant(a)), l.y.Sub(constant(b)), l.excess(a, b), p.build.Le, "signs-weak")
}

// magnitudes compares the size of the product with that of each factor.
func (p *plugin) magnitudes(l *lazyTerm) *term.Term {
	zero, one, minusOne := num.Rat{}, num.Int(1), num.Int(-1)
	return p.all(p.tangent(l, one, zero), p.tangent(l, minusOne, zero), p.tangent(l, zero, one), p.tangent(l, zero, minusOne))
}

// parabola bounds a square by its tangent at a, and by chords from a to 0 and to the integers next to a.
func (p *plugin) parabola(l *lazyTerm, a num.Rat) *term.Term {
	one := num.Int(1)
	return p.all(p.because(p.build.Le(linear.Expr{}, l.excess(a, a)), "square", l.x.Sub(constant(a))),
		p.tangent(l, a, num.Rat{}), p.tangent(l, a, a.Floor().Add(one)), p.tangent(l, a, a.Ceil().Sub(one)))
}

func (p *plugin) expand(l *lazyTerm) bool {
	if len(l.x.Monomials)*len(l.y.Monomials) > maxExpansion {
		return false
	}
	sum := l.y.Scale(l.x.Const)
	for _, m := range l.x.Monomials {
		sum = sum.AddScaled(m.Coef.Mul(l.y.Const), linear.Leaf(m.Leaf))
		for _, n := range l.y.Monomials {
			sum = sum.AddScaled(m.Coef.Mul(n.Coef), p.monomial(m.Leaf, n.Leaf))
		}
	}
	return p.host.Define(ruleExpand, l.term, p.build.Equal(linear.Leaf(l.term), sum))
}

// monomial returns x*y in one spelling, however its factors are grouped and ordered, unless there are too many.
func (p *plugin) monomial(x, y *term.Term) linear.Expr {
	isProduct := func(t *term.Term) bool { return p.lazy[t] != nil && !slices.ContainsFunc(t.Args(), isSum) }
	factors := []*term.Term{x, y}
	for i := slices.IndexFunc(factors, isProduct); i >= 0; i = slices.IndexFunc(factors, isProduct) {
		if len(factors) == maxDegree {
			return p.times(linear.Leaf(x), linear.Leaf(y))
		}
		factors = slices.Replace(factors, i, i+1, factors[i].Args()...)
	}
	slices.SortFunc(factors, formula.ByID)
	product := linear.Int(1)
	for _, factor := range factors {
		product = p.times(product, linear.Leaf(factor))
	}
	return product
}

func isSum(t *term.Term) bool {
	e := linear.Of(t)
	return len(e.Monomials) != 1 || e.Monomials[0].Leaf != t
}
