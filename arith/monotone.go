package arith

// Tangents bound a product near one point, so they never show that x*y is below p*p for all x and y below p.
// That takes a comparison of two products, factor by factor. Over the integers, a larger factor adds at least the other
// one, which shows that row*width + column is below rows*width.

import (
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/internal/num"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

var ruleMonotone = &theory.Rule{Name: "product-monotone", Why: "larger factors make a larger product"}

// A magnitude is a product with its factors negated where the candidate model has them negative.
type magnitude struct {
	x, y, product       linear.Expr
	atX, atY, atProduct num.Rat
	isInt               bool
}

func (p *plugin) magnitudeOf(l *lazyTerm) magnitude {
	m := magnitude{x: l.x, y: l.y, product: linear.Leaf(l.term), isInt: l.term.Sort() == term.Int}
	for _, factor := range [...]*linear.Expr{&m.x, &m.y} {
		if p.host.Number(*factor).Sign() < 0 {
			*factor = factor.Neg()
			m.product = m.product.Neg()
		}
	}
	m.atX, m.atY, m.atProduct = p.host.Number(m.x), p.host.Number(m.y), p.host.Number(m.product)
	return m
}

func (m magnitude) swapped() magnitude {
	return magnitude{m.y, m.x, m.product, m.atY, m.atX, m.atProduct, m.isInt}
}

const (
	// compareAfter is the first round with comparisons. Signs and a tangent or two settle most products.
	compareAfter = 3
	// maxCompared bounds the products that one is compared with in a round.
	maxCompared = 32
)

// compareProducts states the first comparison of l with another product that the candidate model gets wrong.
func (p *plugin) compareProducts(l *lazyTerm, needed []*lazyTerm) (news bool) {
	own := p.magnitudeOf(l)
	for _, other := range needed[:min(len(needed), maxCompared)] {
		if other == l || other.term.Op() != term.OpMul || other.term.Sort() != l.term.Sort() {
			continue
		}
		p.host.Tick(32)
		theirs := p.magnitudeOf(other)
		for _, pair := range [...][2]magnitude{{own, theirs}, {own, theirs.swapped()}, {theirs, own}, {theirs.swapped(), own}} {
			if breaksOrder(pair[0], pair[1]) && p.host.Lemma(ruleMonotone, p.monotone(pair[0], pair[1])) {
				return true
			}
			if p.compareSteps(pair[0], pair[1]) || p.compareSteps(pair[0].swapped(), pair[1].swapped()) {
				return true
			}
		}
	}
	return false
}

func breaksOrder(small, large magnitude) bool {
	byX, byY := small.atX.Cmp(large.atX), small.atY.Cmp(large.atY)
	if byX > 0 || byY > 0 {
		return false
	}
	isStrict := byX+byY < 0 && large.atX.Sign() > 0 && large.atY.Sign() > 0
	order := small.atProduct.Cmp(large.atProduct)
	return order > 0 || isStrict && order == 0
}

func (p *plugin) monotone(small, large magnitude) *term.Term {
	b, zero := p.build, linear.Expr{}
	isBelow := b.And(b.Between(zero, small.x, large.x), b.Between(zero, small.y, large.y))
	isStrict := b.And(b.Lt(zero, large.x), b.Lt(zero, large.y), b.Or(b.Lt(small.x, large.x), b.Lt(small.y, large.y)))
	lemma := b.Implies(isBelow, b.And(b.Le(small.product, large.product), b.Implies(isStrict, b.Lt(small.product, large.product))))
	// The products differ by dx*large.y + small.x*dy, which is also dx*small.y + large.x*dy.
	dx, dy := large.x.Sub(small.x), large.y.Sub(small.y)
	p.because(lemma, "signs-weak", dx, small.y)
	p.because(lemma, "signs-weak", large.x, dy)
	p.because(lemma, "signs-weak", small.x, dy)
	p.because(lemma, "signs-strict", dx, large.y)
	return p.because(lemma, "signs-strict", large.x, dy)
}

// compareSteps states that a step up in x adds at least y to a product of integers, if the candidate model denies it.
func (p *plugin) compareSteps(small, large magnitude) (news bool) {
	isStep := small.isInt && small.atX.Cmp(large.atX) < 0 && small.atY.Cmp(large.atY) <= 0
	if !isStep || small.atProduct.Add(large.atY).Cmp(large.atProduct) <= 0 {
		return false
	}
	b, zero := p.build, linear.Expr{}
	isBelow := b.And(b.Between(zero, small.x, large.x.Plus(-1)), b.Between(zero, small.y, large.y))
	lemma := b.Implies(isBelow, b.Le(small.product.Add(large.y), large.product))
	p.because(lemma, "signs-weak", large.x.Sub(small.x).Plus(-1), large.y)
	p.because(lemma, "signs-weak", small.x, large.y.Sub(small.y))
	return p.host.Lemma(ruleMonotone, lemma)
}
