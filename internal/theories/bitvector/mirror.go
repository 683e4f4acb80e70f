package bitvector

// This file tells the circuits what arithmetic knows. An inequality between the numbers of
// vectors is mirrored by a comparison of vectors that are wide enough not to wrap.

import (
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/internal/num"
	"github.com/weftsolver/weft/theory/term"
)

// mirrorInequalities reports whether it has mirrored one for the first time.
func (p *plugin) mirrorInequalities(n needs) bool {
	vectorOf := p.vectorsByNumber(n)
	isNews := false
	p.host.Tick(len(p.host.Needed()))
	for _, atom := range p.host.Needed() {
		if atom.Op() != term.OpLe || atom.Arg(0).Sort() != term.Int {
			continue
		}
		atMostZero := linear.Of(atom.Arg(0)).Sub(linear.Of(atom.Arg(1)))
		overVectors, fits := p.replaceNumbers(atMostZero, vectorOf)
		if fits == nil {
			continue
		}
		isPositive := p.comparisonWithZero(overVectors)
		if isPositive != nil && p.define(ruleComparison, atom, p.Implies(fits, p.Eq(atom, p.Not(isPositive))), isPositive) {
			p.isNumeric[isPositive] = true
			p.isBlasted[isPositive] = true
			isNews = true
		}
	}
	return isNews
}

// vectorsByNumber returns x for (bv2nat x), and (int2bv n) for n, among the counted vectors with bits.
func (p *plugin) vectorsByNumber(n needs) map[*term.Term]*term.Term {
	vectorOf := map[*term.Term]*term.Term{}
	for _, x := range n.counted {
		if p.circuits.vectors[x] == nil {
			continue
		}
		vectorOf[p.App(term.OpBVToNat, x)] = x
		if x.Op() == term.OpBVFromInt {
			vectorOf[x.Arg(0)] = x
		}
	}
	return vectorOf
}

// replaceNumbers returns e with vectors for leaves, and the condition under which these
// spell the leaves. That is nil if a leaf has no vector.
func (p *plugin) replaceNumbers(e linear.Expr, vectorOf map[*term.Term]*term.Term) (overVectors linear.Expr, fits *term.Term) {
	if len(e.Monomials) > maxAdders {
		return e, nil
	}
	overVectors.Const = e.Const
	var conditions []*term.Term
	for _, m := range e.Monomials {
		x := vectorOf[m.Leaf]
		if x == nil {
			return e, nil
		}
		overVectors = overVectors.AddScaled(m.Coef, linear.Leaf(x))
		if m.Leaf != p.App(term.OpBVToNat, x) {
			conditions = append(conditions, p.Between(linear.Int(0), linear.Leaf(m.Leaf), linear.Expr{Const: largest(widthOf(x))}))
		}
	}
	return overVectors, p.And(conditions...)
}

// comparisonWithZero returns an atom for e > 0, where the leaves of e are vectors, read as
// unsigned numbers. It returns nil if their widths settle that, or if the atom would be too wide.
// The atom is not simplified, which could turn it into arithmetic again.
func (r *rewriter) comparisonWithZero(e linear.Expr) *term.Term {
	values := linear.Between(e.Const, e.Const)
	for _, m := range e.Monomials {
		values = values.AddScaled(m.Coef, linear.Between(num.Rat{}, largest(widthOf(m.Leaf))))
	}
	low, high := values.Low.At, values.High.At
	width := high.Sub(low).Big().Num().BitLen() + 1
	if low.Sign() > 0 || high.Sign() <= 0 || width > maxBlastedWidth {
		return nil
	}
	if only := e.Monomials[0]; len(e.Monomials) == 1 && only.Coef.Is(1) {
		return r.App(term.OpBVULt, r.constant(e.Const.Neg(), widthOf(only.Leaf)), only.Leaf)
	}
	var links []*term.Term
	for _, m := range e.Monomials {
		widened := r.App(term.OpBVConcat, r.zeros(width-widthOf(m.Leaf)), m.Leaf)
		links = append(links, r.App(term.OpBVMul, r.constant(m.Coef, width), widened))
	}
	return r.App(term.OpBVSLt, r.constant(e.Const.Neg(), width), r.nest(term.OpBVAdd, links))
}
