package elab

// This file reads the sorts, literals and operators of bit-vectors.

import (
	"strings"

	"github.com/weftsolver/weft/internal/reader/syntax"
	"github.com/weftsolver/weft/theory/term"
)

// bitVectorOperator knows the operators without indices. A declaration may shadow them.
func bitVectorOperator(name []byte) operator {
	for _, o := range bitVectorOperators {
		if o.name == string(name) {
			return operator{o.op, o.form}
		}
	}
	return operator{}
}

var bitVectorOperators = []struct {
	name string
	op   term.Op
	form form
}{
	{"concat", term.OpBVConcat, concatenation},
	{"bvadd", term.OpBVAdd, leftAssociative},
	{"bvsub", term.OpBVSub, leftAssociative},
	{"bvmul", term.OpBVMul, leftAssociative},
	{"bvand", term.OpBVAnd, leftAssociative},
	{"bvor", term.OpBVOr, leftAssociative},
	{"bvxor", term.OpBVXor, leftAssociative},
	{"bvxnor", term.OpBVXnor, leftAssociative},
	{"bvnand", term.OpBVNand, plain},
	{"bvnor", term.OpBVNor, plain},
	{"bvnot", term.OpBVNot, plain},
	{"bvneg", term.OpBVNeg, plain},
	{"bvult", term.OpBVULt, plain},
	{"bvule", term.OpBVULe, plain},
	{"bvugt", term.OpBVULt, flipped},
	{"bvuge", term.OpBVULe, flipped},
	{"bvslt", term.OpBVSLt, plain},
	{"bvsle", term.OpBVSLe, plain},
	{"bvsgt", term.OpBVSLt, flipped},
	{"bvsge", term.OpBVSLe, flipped},
	{"bv2nat", term.OpBVToNat, plain},
	{"bv2int", term.OpBVToNat, plain},
	{"ubv_to_int", term.OpBVToNat, plain},
	{"sbv_to_int", term.OpBVToInt, plain},
	{"bvshl", term.OpBVShl, plain},
	{"bvlshr", term.OpBVLShr, plain},
	{"bvashr", term.OpBVAShr, plain},
	{"bvudiv", term.OpBVUDiv, plain},
	{"bvurem", term.OpBVURem, plain},
	{"bvsdiv", term.OpBVSDiv, plain},
	{"bvsrem", term.OpBVSRem, plain},
	{"bvsmod", term.OpBVSMod, plain},
	{"bvcomp", term.OpBVComp, plain},
	{"bvredand", term.OpBVRedAnd, plain},
	{"bvredor", term.OpBVRedOr, plain},
	{"bvnego", term.OpBVNegOverflow, plain},
	{"bvuaddo", term.OpBVUAddOverflow, plain},
	{"bvsaddo", term.OpBVSAddOverflow, plain},
	{"bvusubo", term.OpBVUSubOverflow, plain},
	{"bvssubo", term.OpBVSSubOverflow, plain},
	{"bvumulo", term.OpBVUMulOverflow, plain},
	{"bvsmulo", term.OpBVSMulOverflow, plain},
	{"bvsdivo", term.OpBVSDivOverflow, plain},
}

// indexedBitVectorOperator returns the operator of (_ name ...) and the number of its indices, or 0.
func indexedBitVectorOperator(name []byte) (op term.Op, indices int) {
	switch string(name) {
	case "extract":
		return term.OpBVExtract, 2
	case "repeat":
		return term.OpBVRepeat, 1
	case "zero_extend":
		return term.OpBVZeroExtend, 1
	case "sign_extend":
		return term.OpBVSignExtend, 1
	case "rotate_left":
		return term.OpBVRotateLeft, 1
	case "rotate_right":
		return term.OpBVRotateRight, 1
	case "int2bv", "nat2bv", "int_to_bv":
		return term.OpBVFromInt, 1
	}
	return 0, 0
}

// applyIndexed reads the indices of an operator, and then its one operand.
func (e *Env) applyIndexed(op term.Op, indices int, c *call) *term.Term {
	args := make([]*term.Term, 1+indices)
	offsets := make([]int, 1+indices)
	for i := 1; i <= indices; i++ {
		offsets[i] = e.c.Offset
		args[i] = e.index()
	}
	e.c.Close()
	e.arguments(c)
	c.wantCount(1)
	args[0], offsets[0] = c.args[0], c.offsets[0]
	c.offsets = offsets
	return e.app(c, op, args...)
}

func (e *Env) concatenate(c *call) *term.Term {
	c.wantAtLeast(2)
	for i, arg := range c.args {
		c.wantKind(i, arg.Sort().IsBitVec(), "a bit-vector")
	}
	t, offsets := c.args[0], c.offsets
	for i, arg := range c.args[1:] {
		e.tick()
		c.offsets = offsets[i:] // so that the piece which passes the limit is blamed
		t = e.bounded(e.app(c, term.OpBVConcat, t, arg), c.offset)
	}
	return t
}

func wantWidth(bits int64, offset int) int {
	if bits < 1 {
		syntax.Fail(offset, "a bit-vector must have at least one bit")
	}
	if bits > term.MaxWidth {
		syntax.Fail(offset, "the width is more than the limit of %d bits", term.MaxWidth)
	}
	return int(bits)
}

// width reads the last index of (_ BitVec n) or (_ bv5 n), and the parenthesis.
func (e *Env) width() int {
	offset := e.c.Offset
	bits, small := e.index().Int64()
	if !small {
		bits = term.MaxWidth + 1
	}
	width := wantWidth(bits, offset)
	e.c.Close()
	return width
}

// bits returns the constant for a token such as #x4A or #b101.
func (e *Env) bits() *term.Term {
	text := string(e.c.Raw())
	digits, isHex := strings.CutPrefix(text, "#x")
	alphabet, bitsPerDigit := "0123456789abcdefABCDEF", 4
	if !isHex {
		digits = strings.TrimPrefix(text, "#b")
		alphabet, bitsPerDigit = "01", 1
	}
	if !consistsOf(digits, alphabet) {
		e.c.Unexpected("#x and hexadecimal digits, or #b and binary ones")
	}
	width := wantWidth(int64(len(digits)*bitsPerDigit), e.c.Offset)
	return e.store.BitVec(width, e.parseDigits(digits, 1<<bitsPerDigit))
}

func consistsOf(text, alphabet string) bool { return text != "" && strings.Trim(text, alphabet) == "" }

// decimalBits reads the width of (_ bv5 8), or returns nil if name is no such thing.
func (e *Env) decimalBits(name string, offset int) *term.Term {
	digits, ok := strings.CutPrefix(name, "bv")
	if !ok || !consistsOf(digits, "0123456789") {
		return nil
	}
	wantFewDigits(len(digits), offset)
	return e.store.BitVec(e.width(), e.parseDigits(digits, 10))
}
