package bitvector

// A program that keeps vectors as integers reads a sign by a choice, such as (ite (bvslt v 0) (- (bv2nat (bvneg v))) (bv2nat v)).
// Both branches are the same modulo 2^width, so where only that matters the choice is none.

import (
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/theory/term"
)

// withoutSigns returns n with one branch for each such choice, and whether there was any.
func (r *rewriter) withoutSigns(n linear.Expr, width int) (_ linear.Expr, changed bool) {
	parts := []linear.Expr{{Const: n.Const}}
	for _, m := range n.Monomials {
		part := linear.Leaf(m.Leaf)
		if m.Leaf.Op() == term.OpIte && r.areCongruent(m.Leaf.Arg(1), m.Leaf.Arg(2), width) {
			part = linear.Of(m.Leaf.Arg(2))
			changed = true
		}
		parts = append(parts, part.Scale(m.Coef))
	}
	return linear.Sum(parts), changed
}

// areCongruent reports that two integers are equal modulo 2^width. False means not known.
func (r *rewriter) areCongruent(a, b *term.Term, width int) bool {
	difference := linear.Of(a).Sub(linear.Of(b))
	parts := []linear.Expr{{Const: difference.Const}}
	for _, m := range difference.Monomials {
		part := linear.Leaf(m.Leaf)
		if m.Leaf.Op() == term.OpBVToNat && widthOf(m.Leaf.Arg(0)) >= width {
			part = r.residue(m.Leaf.Arg(0))
		}
		parts = append(parts, part.Scale(m.Coef))
	}
	return r.withoutRemainders(linear.Sum(parts), width).Is(0)
}

// remainder rewrites a mod of integers, if its divisor is a power of two.
func (r *rewriter) remainder(t *term.Term) *term.Term {
	dividend, divisor, ok := linear.Division(t)
	if !ok {
		return t
	}
	width := divisor.Big().Num().BitLen() - 1
	if width < 1 || width > term.MaxWidth || modulus(width).Cmp(divisor) != 0 {
		return t
	}
	unsigned, changed := r.withoutSigns(dividend, width)
	if !changed {
		return t
	}
	return r.Make(term.OpMod, r.Integer(unsigned), t.Arg(1))
}
