package arith

// Products with a common factor m add up to a product: 2(a*m) - b*m is (2a - b)*m. So a linear fact about
// a and b can be multiplied by m, and one about the products can be divided by it. The weights come
// from the sums of the query, and from the differences of two products.

import (
	"slices"

	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/internal/num"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

var ruleFactor = &theory.Rule{Name: "product-factor", Why: "a sum of products with a common factor is a product of that factor"}

// A multiple says that product = cofactor * m, for the factor m at hand.
type multiple struct{ cofactor, product linear.Expr }

func (m multiple) addScaled(k num.Rat, other multiple) multiple {
	return multiple{m.cofactor.AddScaled(k, other.cofactor), m.product.AddScaled(k, other.product)}
}

// factorOut states one lemma on a sum of l and other products of integers that share a factor with it.
func (p *plugin) factorOut(l *lazyTerm, needed []*lazyTerm) (news bool) {
	if l.term.Sort() != term.Int {
		return false
	}
	for _, factor := range l.term.Args() {
		for _, sum := range p.sumsOfMultiples(l, factor, needed) {
			if p.refineMultiple(sum, linear.Of(factor)) {
				return true
			}
		}
	}
	return false
}

// cofactorIn returns the other factor of a product, or nil if it lacks the given one.
func cofactorIn(product, factor *term.Term) *term.Term {
	switch factor {
	case product.Arg(0):
		return product.Arg(1)
	case product.Arg(1):
		return product.Arg(0)
	}
	return nil
}

func (p *plugin) sumsOfMultiples(l *lazyTerm, factor *term.Term, needed []*lazyTerm) []multiple {
	cofactor := cofactorIn(l.term, factor)
	own := multiple{linear.Of(cofactor), linear.Leaf(l.term)}
	byCofactor := map[*term.Term]multiple{cofactor: own}
	byProduct := map[*term.Term]multiple{l.term: own}
	var differences []multiple
	for _, other := range needed[:min(len(needed), maxCompared)] {
		if t := other.term; other != l && t.Op() == term.OpMul && cofactorIn(t, factor) != nil {
			theirs := multiple{linear.Of(cofactorIn(t, factor)), linear.Leaf(t)}
			byCofactor[cofactorIn(t, factor)] = theirs
			byProduct[t] = theirs
			differences = append(differences, own.addScaled(num.Int(-1), theirs))
		}
	}
	return slices.Concat(p.weighedAsSums(cofactor, byCofactor), p.weighedAsSums(l.term, byProduct), differences)
}

// weighedAsSums adds up multiples with the weights that their keys have in each sum over a leaf.
func (p *plugin) weighedAsSums(leaf *term.Term, multiples map[*term.Term]multiple) (sums []multiple) {
	v, ok := p.varOf[leaf]
	if !ok {
		return nil
	}
	uses := p.simplex.Uses(v)
	for _, use := range uses[:min(len(uses), maxCompared)] {
		var sum multiple
		for _, t := range p.simplex.Sum(use) {
			p.host.Tick(4)
			sum = sum.addScaled(t.Coef, multiples[p.vars[t.Leaf].term])
		}
		if len(sum.product.Monomials) > 1 {
			sums = append(sums, sum)
		}
	}
	return sums
}

// refineMultiple states a tangent if the candidate model is wrong about a multiple. It touches at the whole
// number next to product/factor, which rules out all the cofactors on the wrong side of that quotient at once.
func (p *plugin) refineMultiple(m multiple, factor linear.Expr) (news bool) {
	p.host.Tick(32)
	atFactor := p.host.Number(factor)
	if atFactor.IsZero() {
		return false
	}
	quotient := p.host.Number(m.product).Quo(atFactor)
	var point num.Rat
	switch p.host.Number(m.cofactor).Cmp(quotient) {
	case 0:
		return false
	case -1:
		point = quotient.Ceil().Sub(num.Int(1))
	default:
		point = quotient.Floor().Add(num.Int(1))
	}
	excess := m.product.AddScaled(point.Neg(), factor)
	return p.host.Lemma(ruleFactor, p.quadrants(m.cofactor.Sub(constant(point)), factor, excess, p.build.Le, "signs-weak"))
}
