// Package bits has the checker's rules for bit-vectors that are no entries of the table: circuits, and polynomials modulo 2^width.
package bits

import (
	"math/big"
	"slices"

	"github.com/weftsolver/weft/internal/proof/kernel"
	"github.com/weftsolver/weft/theory/term"
)

// Rules returns them by name.
func Rules(c *kernel.Context) map[string]kernel.Rule {
	return map[string]kernel.Rule{
		"circuit": func(args *kernel.Args, _ []kernel.Clause) kernel.Clause { return circuit(c, args) },
		"ring":    func(args *kernel.Args, _ []kernel.Clause) kernel.Clause { return ring(c, args) },
	}
}

// A vector lists normal formulas, the least significant bit first.
type vector []*term.Term

type blaster struct {
	gates
	done map[*term.Term]vector
}

// circuit ATOM LEAF... says that a comparison of vectors equals a formula over the bits of its leaves.
// Those are the given terms, and all whose operators have no circuit.
func circuit(c *kernel.Context, args *kernel.Args) kernel.Clause {
	b := blaster{gates{c}, map[*term.Term]vector{}}
	atom := args.Of(term.Bool)
	isComparison := atom.Op() == term.OpEq || atom.Op() == term.OpBVULt || atom.Op() == term.OpBVSLt
	kernel.Require(isComparison && atom.Arg(0).Sort().IsBitVec(), "the formula compares no vectors")
	for args.More() {
		leaf := args.Term()
		kernel.Require(leaf.Sort().IsBitVec(), "a leaf is no vector")
		b.done[leaf] = b.ofLeaf(leaf)
	}
	x, y := b.of(atom.Arg(0)), b.of(atom.Arg(1))
	switch atom.Op() {
	case term.OpBVULt:
		return kernel.Clause{c.Eq(atom, b.less(x, y))}
	case term.OpBVSLt:
		return kernel.Clause{c.Eq(atom, b.less(b.flipSign(x), b.flipSign(y)))}
	}
	return kernel.Clause{c.Eq(atom, b.gate(term.OpAnd, zip(b.same, x, y)...))}
}

func (b blaster) ofLeaf(x *term.Term) vector {
	one := b.Store.BitVec(1, big.NewInt(1))
	if x.Sort().Width() == 1 {
		return vector{b.same(x, one)}
	}
	var bits vector
	for i := range x.Sort().Width() {
		index := b.Store.Int(int64(i))
		bits = append(bits, b.same(b.App(term.OpBVExtract, x, index, index), one))
	}
	return bits
}

func (b blaster) of(x *term.Term) vector {
	if b.done[x] == nil {
		b.Tick(2 * x.Sort().Width())
		b.done[x] = b.build(x)
	}
	return b.done[x]
}

func (b blaster) build(t *term.Term) vector {
	switch t.Op() {
	case term.OpConst:
		bits, n := make(vector, t.Sort().Width()), t.Value().Unsigned()
		for i := range bits {
			bits[i] = b.Store.Bool(n.Bit(i) == 1)
		}
		return bits
	case term.OpIte:
		return b.choose(b.Normal.Of(t.Arg(0)), b.of(t.Arg(1)), b.of(t.Arg(2)))
	case term.OpBVNot:
		return b.complement(b.of(t.Arg(0)))
	case term.OpBVConcat:
		return slices.Concat(b.of(t.Arg(1)), b.of(t.Arg(0)))
	case term.OpBVExtract, term.OpBVRepeat, term.OpBVZeroExtend, term.OpBVSignExtend, term.OpBVRotateLeft, term.OpBVRotateRight:
		return b.move(t, b.of(t.Arg(0)))
	case term.OpBVAnd, term.OpBVOr, term.OpBVXor, term.OpBVAdd, term.OpBVMul,
		term.OpBVUDiv, term.OpBVURem, term.OpBVShl, term.OpBVLShr, term.OpBVAShr:
		return b.compute(t.Op(), b.of(t.Arg(0)), b.of(t.Arg(1)))
	}
	return b.ofLeaf(t)
}

func (b blaster) move(t *term.Term, x vector) vector {
	switch t.Op() {
	case term.OpBVExtract:
		return x[t.Index(1) : t.Index(0)+1]
	case term.OpBVRepeat:
		return slices.Repeat(x, t.Index(0))
	case term.OpBVZeroExtend:
		return padded(x, t.Sort().Width(), b.Store.Bool(false))
	case term.OpBVSignExtend:
		return padded(x, t.Sort().Width(), x[len(x)-1])
	}
	rightwards := new(big.Int).Set(t.Arg(1).Value().Rat().Num())
	if t.Op() == term.OpBVRotateLeft {
		rightwards.Neg(rightwards)
	}
	b.Tick(len(rightwards.Bits()))
	lowest := rightwards.Mod(rightwards, big.NewInt(int64(len(x)))).Int64()
	return slices.Concat(x[lowest:], x[:lowest])
}

func (b blaster) compute(op term.Op, x, y vector) vector {
	no := b.Store.Bool(false)
	switch op {
	case term.OpBVAnd:
		return zip(b.and, x, y)
	case term.OpBVOr:
		return zip(b.or, x, y)
	case term.OpBVXor:
		return zip(b.xor, x, y)
	case term.OpBVAdd:
		return b.add(x, y, no)
	case term.OpBVMul:
		return b.multiply(x, y)
	case term.OpBVShl:
		return reversed(b.shiftRight(reversed(x), y, no))
	case term.OpBVLShr:
		return b.shiftRight(x, y, no)
	case term.OpBVAShr:
		return b.shiftRight(x, y, x[len(x)-1])
	}
	quotient, remainder := b.divide(x, y)
	if op == term.OpBVUDiv {
		return quotient
	}
	return remainder
}
