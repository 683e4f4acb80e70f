package bitvector

// This file is the view of a vector as a number. The residue of a vector is a linear
// expression that equals it modulo 2^width. Sums and products need no more than that, so
// a remainder is taken only where a whole number is wanted, and only if it may wrap.

import (
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/internal/num"
	"github.com/weftsolver/weft/theory/term"
)

// isLinear reports whether linear arithmetic can spell the operator at the top of x.
func isLinear(x *term.Term) bool {
	switch x.Op() {
	case term.OpBVNot, term.OpBVAdd, term.OpBVConcat, term.OpBVExtract, term.OpBVSignExtend:
		return true
	case term.OpBVMul:
		return isScaled(x)
	case term.OpBVUDiv, term.OpBVURem:
		return x.Arg(1).IsConst()
	}
	return false
}

// An origin is the set of things that a vector is computed from.
type origin uint8

const (
	fromIntegers origin = 1 << iota // by int2bv
	fromUnknowns                    // any other leaf
	fromCircuits                    // an operator that is not linear
	fromDivision                    // among those, a quotient or a remainder
)

func (r *rewriter) originOf(x *term.Term) origin {
	found, ok := r.origins[x]
	if ok {
		return found
	}
	r.Meter.Tick(4)
	switch {
	case x.IsConst():
	case x.Op() == term.OpBVFromInt:
		found = fromIntegers
	case x.Op() == term.OpIte && r.originOf(x.Arg(1))|r.originOf(x.Arg(2)) == fromIntegers:
		found = fromIntegers
	case isLeaf(x):
		found = fromUnknowns
	default:
		if !isLinear(x) {
			found = fromCircuits
		}
		if !isLinear(x) && (x.Op() == term.OpBVUDiv || x.Op() == term.OpBVURem) {
			found |= fromDivision
		}
		for _, operand := range operands(x) {
			found |= r.originOf(operand)
		}
	}
	r.origins[x] = found
	return found
}

func (r *rewriter) originOfSides(atom *term.Term) origin {
	return r.originOf(atom.Arg(0)) | r.originOf(atom.Arg(1))
}

// numberLeaf returns (bv2nat x) as it stands.
func (r *rewriter) numberLeaf(x *term.Term) linear.Expr { return linear.Leaf(r.App(term.OpBVToNat, x)) }

func (r *rewriter) toNat(x *term.Term) *term.Term {
	switch {
	case x.IsConst() || r.originOf(x) == fromIntegers:
		return r.Integer(r.unsigned(x))
	case r.isCounting(x):
		return r.Integer(r.asUnsigned(r.counterOf(x).value, widthOf(x)))
	case x.Op() == term.OpBVConcat && isZero(x.Arg(0)):
		return r.Make(term.OpBVToNat, x.Arg(1))
	}
	return r.App(term.OpBVToNat, x)
}

// fromInt spells out the zeros at either end of the result, so that fields that do not overlap are seen not to.
func (r *rewriter) fromInt(n linear.Expr, width int) *term.Term {
	if needed := r.bitsNeeded(n); 0 < needed && needed < width {
		return r.resize(r.fromInt(n, needed), width)
	}
	n, _ = r.withoutSigns(r.withoutRemainders(n, width), width)
	n = reduced(n, width)
	if n.IsConst() {
		return r.constant(n.Const, width)
	}
	if zeros := trailingZeros(n); zeros > 0 {
		return r.concat(r.fromInt(n.Scale(modulus(zeros).Inv()), width-zeros), r.zeros(zeros))
	}
	number := r.Integer(n)
	switch {
	case number.Op() == term.OpBVToNat:
		return r.resize(number.Arg(0), width)
	case number != n.Monomials[0].Leaf && len(n.Monomials) <= maxAdders:
		return r.fromSum(n, width)
	}
	return r.App(term.OpBVFromInt, number, r.Int(int64(width)))
}

// maxAdders is the length of the longest sum of integers that is worth computing on bits.
const maxAdders = 8

// fromSum converts each summand by itself, so that circuits know how the vectors for n and n + 1 are related.
func (r *rewriter) fromSum(n linear.Expr, width int) *term.Term {
	sum := r.constant(n.Const, width)
	for _, m := range n.Monomials {
		converted := r.Make(term.OpBVFromInt, m.Leaf, r.Int(int64(width)))
		sum = r.Make(term.OpBVAdd, sum, r.Make(term.OpBVMul, r.constant(m.Coef, width), converted))
	}
	return sum
}

// bitsNeeded returns a number of bits that holds every value of n, or 0 if it knows none.
func (r *rewriter) bitsNeeded(n linear.Expr) int {
	values := r.ranges.Of(n)
	if !values.Low.IsFinite || !values.High.IsFinite || values.Low.At.Sign() < 0 {
		return 0
	}
	return values.High.At.Big().Num().BitLen()
}

// trailingZeros returns the exponent of the largest power of two that divides all of n.
func trailingZeros(n linear.Expr) int {
	common := n.Const
	for _, m := range n.Monomials {
		common = num.GCD(common, m.Coef)
	}
	return int(common.Big().Num().TrailingZeroBits())
}

// withoutRemainders returns a simpler expression that equals n modulo 2^width.
func (r *rewriter) withoutRemainders(n linear.Expr, width int) linear.Expr {
	r.Meter.Tick(len(n.Monomials) * (4 + width/16))
	parts := []linear.Expr{{Const: n.Const}}
	for _, m := range n.Monomials {
		part := linear.Leaf(m.Leaf)
		dividend, divisor, ok := linear.Division(m.Leaf)
		if ok && m.Leaf.Op() == term.OpMod && divisor.Mul(m.Coef).Quo(modulus(width)).IsInt() {
			part = dividend
		}
		parts = append(parts, part.Scale(m.Coef))
	}
	return reduced(linear.Sum(parts), width)
}

// compareNumbers returns what an atom says of the numbers of its sides, not yet simplified.
func (r *rewriter) compareNumbers(atom *term.Term) *term.Term {
	x, y := atom.Arg(0), atom.Arg(1)
	switch atom.Op() {
	case term.OpBVULt:
		return r.App(term.OpLt, r.Integer(r.unsigned(x)), r.Integer(r.unsigned(y)))
	case term.OpBVSLt:
		return r.App(term.OpLt, r.Integer(r.signed(x)), r.Integer(r.signed(y)))
	}
	return r.App(term.OpEq, r.Integer(r.unsigned(x)), r.Integer(r.unsigned(y)))
}

// unsigned returns the number that x spells in binary, and signed that in two's complement.
func (r *rewriter) unsigned(x *term.Term) linear.Expr {
	if x.Op() == term.OpBVConcat {
		return r.unsigned(x.Arg(1)).AddScaled(modulus(widthOf(x.Arg(1))), r.unsigned(x.Arg(0)))
	}
	return r.wrap(r.residue(x), widthOf(x))
}

func (r *rewriter) signed(x *term.Term) linear.Expr {
	if x.Op() == term.OpBVSignExtend {
		return r.signed(x.Arg(0))
	}
	half := linear.Expr{Const: modulus(widthOf(x) - 1)}
	return r.wrap(r.residue(x).Add(half), widthOf(x)).Sub(half)
}

// wrap returns n modulo 2^width.
func (r *rewriter) wrap(n linear.Expr, width int) linear.Expr {
	r.Meter.Tick(len(n.Monomials) * (4 + width/16))
	period := modulus(width)
	if exact, ok := r.withinOnePeriod(n, period); ok {
		return exact
	}
	n = r.withoutRemainders(n, width)
	if exact, ok := r.withinOnePeriod(n, period); ok {
		return exact
	}
	return r.byConstant(term.OpMod, n, period)
}

// withinOnePeriod returns n modulo period, if the quotient is the same for all values.
func (r *rewriter) withinOnePeriod(n linear.Expr, period num.Rat) (linear.Expr, bool) {
	values := r.ranges.Of(n)
	r.Meter.Tick(divisionSteps(values.Low.At, period) + divisionSteps(values.High.At, period))
	quotient, ok := values.Quotient(period)
	return n.Sub(linear.Expr{Const: quotient.Mul(period)}), ok
}

// divisionSteps is the cost of long division: a pass over the divisor for each word of the quotient.
func divisionSteps(dividend, divisor num.Rat) int {
	const wordsPerStep = 16
	return dividend.Words() + max(0, dividend.Words()-divisor.Words())*(divisor.Words()/wordsPerStep)
}

func (r *rewriter) byConstant(op term.Op, n linear.Expr, divisor num.Rat) linear.Expr {
	return linear.Of(r.Make(op, r.Integer(n), r.Integer(linear.Expr{Const: divisor})))
}

func (r *rewriter) residue(x *term.Term) linear.Expr {
	e, ok := r.residues[x]
	if !ok {
		e = r.findResidue(x)
		r.Meter.Tick(8 + len(e.Monomials))
		r.residues[x] = e
	}
	return e
}

func (r *rewriter) findResidue(x *term.Term) linear.Expr {
	switch {
	case x.IsConst():
		return linear.Expr{Const: signedConstant(x)}
	case x.Op() == term.OpBVFromInt:
		return linear.Of(x.Arg(0))
	case x.Op() == term.OpIte && r.originOf(x) == fromIntegers:
		return linear.Of(r.Ite(x.Arg(0), r.Integer(r.unsigned(x.Arg(1))), r.Integer(r.unsigned(x.Arg(2)))))
	case !isLinear(x):
		return r.numberLeaf(x)
	}
	first := x.Arg(0)
	switch x.Op() {
	case term.OpBVNot:
		return r.residue(first).Neg().Plus(-1)
	case term.OpBVAdd:
		return r.residue(first).Add(r.residue(x.Arg(1)))
	case term.OpBVMul:
		return reduced(r.residue(x.Arg(1)).Scale(signedConstant(first)), widthOf(x))
	case term.OpBVConcat:
		return r.unsigned(x.Arg(1)).AddScaled(modulus(widthOf(x.Arg(1))), r.residue(first))
	case term.OpBVExtract:
		return r.byConstant(term.OpDiv, r.residue(first), modulus(x.Index(1)))
	case term.OpBVSignExtend:
		return r.signed(first)
	case term.OpBVUDiv:
		return r.byConstant(term.OpDiv, r.unsigned(first), r.unsigned(x.Arg(1)).Const)
	}
	return r.byConstant(term.OpMod, r.unsigned(first), r.unsigned(x.Arg(1)).Const)
}
