package bitvector

// Rewriting spells most operators by others. It leaves bvnot, bvand, bvor, bvxor, bvadd,
// bvmul, bvudiv, bvurem, shifts by a term, concat, extract, sign_extend, int2bv and
// bv2nat, and the atoms =, bvult and bvslt.
//
// A rule gets simplified arguments. It builds the parts of its result with Make, which
// remembers, and the last node with App.

import (
	"math/big"
	"slices"

	"github.com/weftsolver/weft/internal/hosting"
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/theory/term"
)

type rewriter struct {
	*hosting.Maker
	expansions map[*term.Term]linear.Expr
	residues   map[*term.Term]linear.Expr
	origins    map[*term.Term]origin
	counters   map[*term.Term]*counter
	ranges     linear.Ranges
}

func newRewriter(maker *hosting.Maker) *rewriter {
	return &rewriter{
		Maker:      maker,
		expansions: map[*term.Term]linear.Expr{},
		residues:   map[*term.Term]linear.Expr{},
		counters:   map[*term.Term]*counter{},
		origins:    map[*term.Term]origin{},
	}
}

// Rewrite implements [theory.Rewriter].
func (r *rewriter) Rewrite(t *term.Term) *term.Term {
	switch {
	case isAtom(t):
		return r.comparison(t)
	case t.Op() == term.OpMod:
		return r.remainder(t)
	case t.Op().Theory() != term.TheoryBitVectors:
		return t
	case t.Op() == term.OpBVFromInt:
		return r.fromInt(linear.Of(t.Arg(0)), widthOf(t))
	}
	r.Meter.Tick(widthOf(t.Arg(0)) / 16)
	if spelled := r.spellByOthers(t); spelled != nil {
		return spelled
	}
	if !slices.ContainsFunc(operands(t), isOpen) {
		return r.BitVec(widthOf(t), compute(r.Meter, t, constantValue))
	}
	return r.normalize(t)
}

func isOpen(x *term.Term) bool { return !x.IsConst() }

func (r *rewriter) normalize(t *term.Term) *term.Term {
	x := t.Arg(0)
	switch t.Op() {
	case term.OpBVNot:
		return r.complement(x)
	case term.OpBVAnd, term.OpBVOr, term.OpBVXor:
		return r.bitwise(t.Op(), x, t.Arg(1))
	case term.OpBVAdd:
		return r.spellSum(sumOf(x).Add(sumOf(t.Arg(1))), widthOf(t))
	case term.OpBVMul:
		return r.product(x, t.Arg(1))
	case term.OpBVUDiv, term.OpBVURem:
		return r.division(t)
	case term.OpBVConcat:
		return r.concatenation(x, t.Arg(1))
	case term.OpBVExtract:
		return r.extraction(t)
	case term.OpBVSignExtend:
		return r.signExtension(t)
	}
	return r.shift(t)
}

// spellByOthers returns nil for the operators on vectors that rewriting leaves.
func (r *rewriter) spellByOthers(t *term.Term) *term.Term {
	x, y := t.Arg(0), t.Arg(len(t.Args())-1)
	width := widthOf(x)
	switch t.Op() {
	case term.OpBVNand:
		return r.not(r.Make(term.OpBVAnd, x, y))
	case term.OpBVNor:
		return r.not(r.Make(term.OpBVOr, x, y))
	case term.OpBVXnor:
		return r.not(r.Make(term.OpBVXor, x, y))
	case term.OpBVComp:
		return r.bitFor(r.same(x, y))
	case term.OpBVRedAnd:
		return r.bitFor(r.same(x, r.ones(width)))
	case term.OpBVRedOr:
		return r.bitFor(r.Not(r.same(x, r.zeros(width))))
	case term.OpBVNeg:
		return r.spellSum(sumOf(x).Neg(), width)
	case term.OpBVSub:
		return r.spellSum(sumOf(x).Sub(sumOf(y)), width)
	case term.OpBVSDiv, term.OpBVSRem, term.OpBVSMod:
		return r.signedDivision(t.Op(), x, y)
	case term.OpBVULe:
		return r.Not(r.Make(term.OpBVULt, y, x))
	case term.OpBVSLe:
		return r.Not(r.Make(term.OpBVSLt, y, x))
	case term.OpBVRepeat:
		return r.repeat(x, t.Index(0))
	case term.OpBVZeroExtend:
		return r.resize(x, widthOf(t))
	case term.OpBVRotateLeft:
		return r.rotateLeft(x, y.Value().Rat().Num())
	case term.OpBVRotateRight:
		return r.rotateLeft(x, new(big.Int).Neg(y.Value().Rat().Num()))
	case term.OpBVToNat:
		return r.toNat(x)
	case term.OpBVToInt:
		return r.Integer(r.signed(x))
	}
	return r.overflow(t.Op(), x, y)
}

// overflow returns nil if op is no overflow predicate.
func (r *rewriter) overflow(op term.Op, x, y *term.Term) *term.Term {
	width := widthOf(x)
	switch op {
	case term.OpBVNegOverflow:
		return r.same(x, r.mostNegative(width))
	case term.OpBVUAddOverflow:
		return r.Make(term.OpBVULt, r.not(x), y)
	case term.OpBVUSubOverflow:
		return r.Make(term.OpBVULt, x, y)
	case term.OpBVSAddOverflow:
		return r.Not(r.Eq(r.Make(term.OpBVSLt, r.Make(term.OpBVAdd, x, y), x), r.isNegative(y)))
	case term.OpBVSSubOverflow:
		return r.Not(r.Eq(r.isNegative(r.Make(term.OpBVSub, x, y)), r.Make(term.OpBVSLt, x, y)))
	case term.OpBVUMulOverflow:
		exact := r.Make(term.OpBVMul, r.resize(x, 2*width), r.resize(y, 2*width))
		return r.Make(term.OpBVULt, r.BitVec(2*width, allOnes(width)), exact)
	case term.OpBVSMulOverflow:
		exact := r.Make(term.OpBVMul, r.signExtend(x, width), r.signExtend(y, width))
		return r.Not(r.same(exact, r.signExtend(r.Make(term.OpBVMul, x, y), width)))
	case term.OpBVSDivOverflow:
		return r.And(r.same(x, r.mostNegative(width)), r.same(y, r.ones(width)))
	}
	return nil
}

// signedDivision divides the sizes, and then restores the sign.
func (r *rewriter) signedDivision(op term.Op, x, y *term.Term) *term.Term {
	signX, signY := r.isNegative(x), r.isNegative(y)
	sizeX, sizeY := r.negateIf(signX, x), r.negateIf(signY, y)
	signsDiffer := r.Not(r.Eq(signX, signY))
	if op == term.OpBVSDiv {
		return r.negateIf(signsDiffer, r.Make(term.OpBVUDiv, sizeX, sizeY))
	}
	rest := r.Make(term.OpBVURem, sizeX, sizeY)
	remainder := r.negateIf(signX, rest)
	if op == term.OpBVSRem {
		return remainder
	}
	isInexact := r.Not(r.same(rest, r.zeros(widthOf(x))))
	return r.Ite(r.And(signsDiffer, isInexact), r.Make(term.OpBVAdd, remainder, y), remainder)
}

func (r *rewriter) negateIf(condition, x *term.Term) *term.Term {
	return r.Ite(condition, r.Make(term.OpBVNeg, x), x)
}

func (r *rewriter) isNegative(x *term.Term) *term.Term {
	return r.Make(term.OpBVSLt, x, r.zeros(widthOf(x)))
}

func (r *rewriter) bitFor(f *term.Term) *term.Term { return r.Ite(f, r.ones(1), r.zeros(1)) }

func (r *rewriter) same(x, y *term.Term) *term.Term { return r.Make(term.OpEq, x, y) }
func (r *rewriter) not(x *term.Term) *term.Term     { return r.Make(term.OpBVNot, x) }

func (r *rewriter) zeros(width int) *term.Term { return r.BitVec(width, new(big.Int)) }
func (r *rewriter) ones(width int) *term.Term  { return r.BitVec(width, allOnes(width)) }

func (r *rewriter) mostNegative(width int) *term.Term { return r.BitVec(width, powerOfTwo(width-1)) }

func isZero(x *term.Term) bool { return x.IsConst() && constantValue(x).Sign() == 0 }

// maxChain is the number of operands up to which a chain of one associative operator is
// kept in normal form. Without a bound, a long chain would be rebuilt at each link.
const maxChain = 32

// chain returns the operands of a nest of op that leans to the left. The first may be a nest still.
func chain(op term.Op, t *term.Term) []*term.Term {
	var links []*term.Term
	for t.Op() == op && len(links) < maxChain {
		links = append(links, t.Arg(1))
		t = t.Arg(0)
	}
	links = append(links, t)
	slices.Reverse(links)
	return links
}

// nest is the converse of chain.
func (r *rewriter) nest(op term.Op, links []*term.Term) *term.Term {
	r.Meter.Tick(4 * len(links))
	t := links[0]
	for _, link := range links[1:] {
		t = r.App(op, t, link)
	}
	return t
}
