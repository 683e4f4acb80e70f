package bitvector

// This file rewrites the operators that work bit by bit. A mask, or an "or" of fields that
// do not overlap, becomes a concatenation of slices, which arithmetic can read.

import (
	"slices"

	"github.com/weftsolver/weft/internal/formula"
	"github.com/weftsolver/weft/theory/term"
)

func (r *rewriter) complement(x *term.Term) *term.Term {
	switch x.Op() {
	case term.OpBVNot:
		return x.Arg(0)
	case term.OpBVConcat:
		return r.concat(r.not(x.Arg(0)), r.not(x.Arg(1)))
	}
	return r.spellSum(sumOf(x).Neg().Plus(-1), widthOf(x))
}

func (r *rewriter) bitwise(op term.Op, x, y *term.Term) *term.Term {
	if x.IsConst() {
		x, y = y, x
	}
	switch {
	case isZero(y) && op == term.OpBVAnd:
		return y
	case isZero(y):
		return x
	case y == r.ones(widthOf(y)):
		return r.withOnes(op, x, y)
	case op == term.OpBVXor && x.Op() == term.OpBVNot:
		return r.not(r.Make(op, x.Arg(0), y))
	case op == term.OpBVXor && y.Op() == term.OpBVNot:
		return r.not(r.Make(op, x, y.Arg(0)))
	}
	seam := usefulSeam(op, x, y)
	if seam == 0 {
		return r.sortedBitwise(op, slices.Concat(chain(op, x), chain(op, y)))
	}
	highX, lowX := r.cutAt(x, seam)
	highY, lowY := r.cutAt(y, seam)
	return r.concat(r.Make(op, highX, highY), r.Make(op, lowX, lowY))
}

func (r *rewriter) withOnes(op term.Op, x, ones *term.Term) *term.Term {
	switch op {
	case term.OpBVAnd:
		return x
	case term.OpBVOr:
		return ones
	}
	return r.not(x)
}

// usefulSeam returns a place at which to cut both operands so that a part folds away, or 0.
func usefulSeam(op term.Op, x, y *term.Term) int {
	switch {
	case y.IsConst():
		return firstRun(y)
	case op == term.OpBVXor && (!hasConstantField(x) || !hasConstantField(y)):
		return 0
	case hasConstantField(x):
		return widthOf(x.Arg(1))
	case hasConstantField(y):
		return widthOf(y.Arg(1))
	}
	return 0
}

// maxMaskRuns is the number of runs of equal bits up to which a constant counts as a mask.
const maxMaskRuns = 8

// firstRun returns the length of the lowest run of equal bits of a mask, and 0 for any other constant.
func firstRun(c *term.Term) int {
	n := constantValue(c)
	var changes []int
	for i := 1; i < widthOf(c) && len(changes) < maxMaskRuns; i++ {
		if n.Bit(i) != n.Bit(i-1) {
			changes = append(changes, i)
		}
	}
	if len(changes) == maxMaskRuns {
		return 0
	}
	return changes[0]
}

func hasConstantField(x *term.Term) bool {
	return x.Op() == term.OpBVConcat && slices.ContainsFunc(chain(term.OpBVConcat, x), (*term.Term).IsConst)
}

// sortedBitwise joins operands in one order, and drops or cancels those that repeat.
func (r *rewriter) sortedBitwise(op term.Op, links []*term.Term) *term.Term {
	width := widthOf(links[0])
	slices.SortFunc(links, formula.ByID)
	var kept []*term.Term
	for _, link := range links {
		last := len(kept) - 1
		switch {
		case link.Op() == term.OpBVNot && op == term.OpBVAnd && slices.Contains(kept, link.Arg(0)):
			return r.zeros(width)
		case link.Op() == term.OpBVNot && op == term.OpBVOr && slices.Contains(kept, link.Arg(0)):
			return r.ones(width)
		case last < 0 || kept[last] != link:
			kept = append(kept, link)
		case op == term.OpBVXor:
			kept = kept[:last]
		}
	}
	if len(kept) == 0 {
		return r.zeros(width)
	}
	return r.nest(op, kept)
}
