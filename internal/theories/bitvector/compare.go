package bitvector

// This file rewrites the atoms: =, bvult and bvslt.

import (
	"math/big"

	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/theory/term"
)

func (r *rewriter) comparison(atom *term.Term) *term.Term {
	x, y := atom.Arg(0), atom.Arg(1)
	r.Meter.Tick(widthOf(x) / 16)
	switch {
	case x.IsConst() && y.IsConst():
		return r.Bool(holds(atom, constantValue))
	case x == y:
		return r.Bool(atom.Op() == term.OpEq)
	case r.originOfSides(atom) == fromIntegers:
		return r.Simplify(r.compareNumbers(atom))
	case r.isCounting(x, y):
		return r.Simplify(r.compareCounters(atom))
	case atom.Op() == term.OpEq:
		return r.equation(atom)
	}
	return r.order(atom)
}

// equation gets a constant only on the right.
func (r *rewriter) equation(atom *term.Term) *term.Term {
	x, y := atom.Arg(0), atom.Arg(1)
	width := widthOf(x)
	switch {
	case width == 1 && isZero(y):
		return r.Not(r.same(x, r.ones(1)))
	case x.Op() == term.OpBVConcat && (y.IsConst() || y.Op() == term.OpBVConcat):
		high, low := r.cutAt(y, widthOf(x.Arg(1)))
		return r.And(r.same(x.Arg(0), high), r.same(x.Arg(1), low))
	case x.Op() == term.OpBVSignExtend && y.IsConst():
		low := r.resize(y, widthOf(x.Arg(0)))
		return r.And(r.same(x.Arg(0), low), r.same(r.signExtend(low, x.Index(0)), y))
	case x.Op() == term.OpBVXor && isZero(y):
		return r.same(x.Arg(0), x.Arg(1))
	case x.Op() == term.OpBVOr && isZero(y), x.Op() == term.OpBVAnd && y == r.ones(width):
		return r.And(r.same(x.Arg(0), y), r.same(x.Arg(1), y))
	}
	difference := reduced(r.expand(x).Sub(r.expand(y)), width)
	if difference.IsConst() {
		return r.Bool(difference.Is(0))
	}
	if solved := r.solve(reduced(sumOf(x).Sub(sumOf(y)), width), width); solved != nil {
		return r.unlessSame(atom, solved[0], solved[1])
	}
	return atom
}

// unlessSame returns x = y, simplified unless it is the atom that is being rewritten.
func (r *rewriter) unlessSame(atom, x, y *term.Term) *term.Term {
	if r.Eq(x, y) == atom {
		return atom
	}
	return r.same(x, y)
}

// solve returns the sides of "zero = 0" as x = c or x = y, or nil if it has neither form.
func (r *rewriter) solve(zero linear.Expr, width int) []*term.Term {
	parts := zero.Monomials
	if len(parts) == 0 || len(parts) > 2 {
		return nil
	}
	inverse := new(big.Int).ModInverse(parts[0].Coef.Big().Num(), powerOfTwo(width))
	switch {
	case inverse == nil:
		return nil
	case len(parts) == 1:
		return []*term.Term{parts[0].Leaf, r.BitVec(width, inverse.Mul(inverse, zero.Const.Neg().Big().Num()))}
	case zero.Const.IsZero() && parts[0].Coef.Add(parts[1].Coef).IsZero():
		return []*term.Term{parts[0].Leaf, parts[1].Leaf}
	}
	return nil
}

func (r *rewriter) order(atom *term.Term) *term.Term {
	op, x, y := atom.Op(), atom.Arg(0), atom.Arg(1)
	width := widthOf(x)
	least := r.zeros(width)
	if op == term.OpBVSLt {
		least = r.mostNegative(width)
	}
	greatest := r.not(least)
	switch {
	case y == least || x == greatest:
		return r.Bool(false)
	case x == least || y == greatest:
		return r.Not(r.same(x, y))
	case x.Op() == term.OpBVSignExtend && y.Op() == term.OpBVSignExtend && x.Index(0) == y.Index(0):
		return r.Make(op, x.Arg(0), y.Arg(0))
	}
	seam := commonSeam(x, y)
	if seam == 0 {
		return atom
	}
	highX, lowX := r.cutAt(x, seam)
	highY, lowY := r.cutAt(y, seam)
	if highX == highY {
		return r.Make(term.OpBVULt, lowX, lowY)
	}
	return r.Make(op, highX, highY)
}

// commonSeam returns a place from which up both vectors are constant, or 0.
func commonSeam(x, y *term.Term) int {
	seam := max(constantFrom(x), constantFrom(y))
	if seam == widthOf(x) {
		return 0
	}
	return seam
}

// constantFrom returns the width of x without the constant that it starts with.
func constantFrom(x *term.Term) int {
	first := chain(term.OpBVConcat, x)[0]
	if first.IsConst() {
		return widthOf(x) - widthOf(first)
	}
	return widthOf(x)
}
