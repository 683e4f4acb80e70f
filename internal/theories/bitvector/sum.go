package bitvector

// This file rewrites sums and products. A sum is read as a linear expression whose leaves
// are vectors, and spelled with its summands in one order.

import (
	"math/big"
	"slices"

	"github.com/weftsolver/weft/internal/formula"
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/internal/num"
	"github.com/weftsolver/weft/theory/term"
)

// sumOf reads the top of x as a sum.
func sumOf(x *term.Term) linear.Expr {
	var parts []linear.Expr
	for _, link := range chain(term.OpBVAdd, x) {
		parts = append(parts, summand(link))
	}
	return linear.Sum(parts)
}

func summand(x *term.Term) linear.Expr {
	switch {
	case x.IsConst():
		return linear.Expr{Const: signedConstant(x)}
	case x.Op() == term.OpBVNot:
		return linear.Leaf(x.Arg(0)).Neg().Plus(-1)
	case isScaled(x):
		return linear.Leaf(x.Arg(1)).Scale(signedConstant(x.Arg(0)))
	}
	return linear.Leaf(x)
}

func isScaled(x *term.Term) bool { return x.Op() == term.OpBVMul && x.Arg(0).IsConst() }

func signedConstant(c *term.Term) num.Rat { return num.FromBigInt(c.Value().Signed()) }

// reduced returns e with the coefficients of least size that are the same modulo 2^width.
func reduced(e linear.Expr, width int) linear.Expr {
	period, half := modulus(width), modulus(width-1)
	least := func(n num.Rat) num.Rat {
		_, rest := n.DivMod(period)
		if rest.Cmp(half) > 0 {
			return rest.Sub(period)
		}
		return rest
	}
	out := linear.Expr{Const: least(e.Const)}
	for _, m := range e.Monomials {
		m.Coef = least(m.Coef)
		if !m.Coef.IsZero() {
			out.Monomials = append(out.Monomials, m)
		}
	}
	return out
}

func (r *rewriter) constant(n num.Rat, width int) *term.Term { return r.BitVec(width, n.Big().Num()) }

func (r *rewriter) spellSum(e linear.Expr, width int) *term.Term {
	r.Meter.Tick(len(e.Monomials) * (4 + width/16))
	e = reduced(e, width)
	if len(e.Monomials) == 1 {
		only := e.Monomials[0]
		if reduced(linear.Expr{Const: only.Coef}.Plus(1), width).Is(0) && e.Const.Cmp(only.Coef) == 0 {
			return r.App(term.OpBVNot, only.Leaf)
		}
	}
	var links []*term.Term
	for _, m := range e.Monomials {
		link := m.Leaf
		if !m.Coef.Is(1) {
			link = r.App(term.OpBVMul, r.constant(m.Coef, width), link)
		}
		links = append(links, link)
	}
	if e.IsConst() || !e.Const.IsZero() {
		links = append(links, r.constant(e.Const, width))
	}
	return r.nest(term.OpBVAdd, links)
}

// product does not multiply sums out, since each summand would need a multiplier of its own.
func (r *rewriter) product(x, y *term.Term) *term.Term {
	if y.IsConst() {
		x, y = y, x
	}
	width := widthOf(x)
	if x.IsConst() {
		k, e := signedConstant(x), sumOf(y)
		if len(e.Monomials) > 1 && !k.Abs().Is(1) {
			e = linear.Leaf(y)
		}
		return r.spellSum(e.Scale(k), width)
	}
	k := num.Int(1)
	factors := []*term.Term{x, y}
	for i, factor := range factors {
		if isScaled(factor) {
			k = k.Mul(signedConstant(factor.Arg(0)))
			factors[i] = factor.Arg(1)
		}
	}
	return r.spellSum(linear.Leaf(r.sortedProduct(factors[0], factors[1])).Scale(k), width)
}

func (r *rewriter) sortedProduct(x, y *term.Term) *term.Term {
	factors := slices.Concat(chain(term.OpBVMul, x), chain(term.OpBVMul, y))
	if len(factors) > maxDegree {
		factors = []*term.Term{x, y}
	}
	slices.SortFunc(factors, formula.ByID)
	return r.nest(term.OpBVMul, factors)
}

const (
	// maxDegree keeps repeated squaring from becoming a long chain of multipliers.
	maxDegree = 4
	// maxMonomials bounds a polynomial that is multiplied out.
	maxMonomials = 64
)

// expand multiplies x out, as far as it stays small. Identities of rings are hard for circuits.
func (r *rewriter) expand(x *term.Term) linear.Expr {
	e, ok := r.expansions[x]
	if ok {
		return e
	}
	switch x.Op() {
	case term.OpBVAdd:
		e = r.expand(x.Arg(0)).Add(r.expand(x.Arg(1)))
	case term.OpBVMul:
		e = r.expandProduct(x)
	case term.OpBVNot:
		e = r.expand(x.Arg(0)).Neg().Plus(-1)
	case term.OpBVURem:
		quotient := r.Make(term.OpBVUDiv, x.Arg(0), x.Arg(1))
		e = r.expand(x.Arg(0)).Sub(r.expandProduct(r.App(term.OpBVMul, quotient, x.Arg(1))))
	default:
		e = summand(x)
	}
	r.Meter.Tick(len(e.Monomials) * (4 + widthOf(x)/16))
	e = reduced(e, widthOf(x))
	if len(e.Monomials) > maxMonomials {
		e = linear.Leaf(x)
	}
	r.expansions[x] = e
	return e
}

func (r *rewriter) expandProduct(product *term.Term) linear.Expr {
	x, y := r.expand(product.Arg(0)), r.expand(product.Arg(1))
	if len(x.Monomials)*len(y.Monomials) > maxMonomials {
		return linear.Leaf(product)
	}
	parts := []linear.Expr{y.Scale(x.Const)}
	for _, m := range x.Monomials {
		parts = append(parts, linear.Leaf(m.Leaf).Scale(m.Coef.Mul(y.Const)))
		for _, n := range y.Monomials {
			parts = append(parts, linear.Leaf(r.sortedProduct(m.Leaf, n.Leaf)).Scale(m.Coef.Mul(n.Coef)))
		}
	}
	return linear.Sum(parts)
}

// division folds a divisor that is zero or a power of two.
func (r *rewriter) division(t *term.Term) *term.Term {
	x, y := t.Arg(0), t.Arg(1)
	width := widthOf(t)
	wantsQuotient := t.Op() == term.OpBVUDiv
	switch {
	case !wantsQuotient && x == y:
		return r.zeros(width)
	case !y.IsConst():
		return t
	case isZero(y) && wantsQuotient:
		return r.ones(width)
	case isZero(y):
		return x
	}
	divisor := constantValue(y)
	exponent := divisor.BitLen() - 1
	switch {
	case int(divisor.TrailingZeroBits()) != exponent:
		return t
	case wantsQuotient:
		return r.Make(term.OpBVLShr, x, r.BitVec(width, big.NewInt(int64(exponent))))
	}
	return r.Make(term.OpBVAnd, x, r.BitVec(width, allOnes(exponent)))
}
