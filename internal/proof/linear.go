package proof

// This file has the one rule of linear arithmetic. A cut is such a step too, and so is the choice between two branches.

import (
	"math/big"

	"github.com/weftsolver/weft/internal/proof/kernel"
	"github.com/weftsolver/weft/internal/proof/normal"
	"github.com/weftsolver/weft/theory/term"
)

// linear [WEIGHT COMPARISON]... denies that all the comparisons hold, if their weighted sum is false (Farkas' lemma).
func (c *Checker) linear(args *kernel.Args, _ []kernel.Clause) (clause kernel.Clause) {
	total := normal.Constant(new(big.Rat))
	isStrict := false
	for args.More() {
		weight, comparison := args.Number(), args.Of(term.Bool)
		bound, ok := BoundOf(c.Normal, comparison)
		kernel.Require(ok, "a formula is no comparison of numbers")
		kernel.Require(bound.Op == term.OpEq || weight.Sign() > 0, "the weight of an inequality is not positive")
		c.Normal.Add(&total, weight, bound.Sum)
		isStrict = isStrict || bound.Op == term.OpLt
		clause = append(clause, c.Not(comparison))
	}
	kernel.Require(len(total.Coefficients) == 0, "the variables do not cancel")
	kernel.Require(total.Constant.Sign() > 0 || isStrict && total.Constant.Sign() == 0, "the weighted sum is true")
	return clause
}

// A Bound says "Sum Op 0", where Op is =, <= or <.
type Bound struct {
	Sum normal.Sum
	Op  term.Op
}

// BoundOf reads an equation, an inequality or the negation of an inequality. Between integers it rounds the constant.
func BoundOf(n *normal.Normalizer, f *term.Term) (b Bound, ok bool) {
	switch {
	case f.Op() == term.OpEq && f.Arg(0).Sort().IsNumeric():
		return Bound{n.Difference(f.Arg(0), f.Arg(1)), term.OpEq}, true
	case f.Op() == term.OpLe || f.Op() == term.OpLt:
		b = Bound{n.Difference(f.Arg(0), f.Arg(1)), f.Op()}
	case f.Op() == term.OpNot && f.Arg(0).Op() == term.OpLe:
		b = Bound{n.Difference(f.Arg(0).Arg(1), f.Arg(0).Arg(0)), term.OpLt}
	case f.Op() == term.OpNot && f.Arg(0).Op() == term.OpLt:
		b = Bound{n.Difference(f.Arg(0).Arg(1), f.Arg(0).Arg(0)), term.OpLe}
	default:
		return Bound{}, false
	}
	if len(b.Sum.Coefficients) > 0 && b.Sum.IsInteger() {
		b.round()
	}
	return b, true
}

// round uses that the monomials add up to a multiple of their content: it finds the largest such multiple that fits.
func (b *Bound) round() {
	content := b.Sum.Content()
	room := new(big.Rat).Quo(new(big.Rat).Neg(b.Sum.Constant), content)
	most := normal.Floor(room)
	if b.Op == term.OpLt && room.IsInt() {
		most.Sub(most, big.NewRat(1, 1))
	}
	b.Sum.Constant = most.Neg(most.Mul(most, content))
	b.Op = term.OpLe
}
