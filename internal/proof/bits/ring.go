package bits

// This file reads vectors as polynomials over the integers, modulo a power of two. Circuits would need
// proofs of exponential length for what holds in every ring.

import (
	"math/big"

	"github.com/weftsolver/weft/internal/proof/kernel"
	"github.com/weftsolver/weft/theory/term"
)

// ring X Y LEAF... says that two vectors are equal, if their residues are. The given leaves are not looked into.
func ring(c *kernel.Context, args *kernel.Args) kernel.Clause {
	x := args.Term()
	y := args.Of(x.Sort())
	kernel.Require(x.Sort().IsBitVec(), "the terms are no vectors")
	r := residues{c, x.Sort().Width(), map[*term.Term]*term.Term{}}
	for args.More() {
		leaf := args.Term()
		r.done[leaf] = c.App(term.OpBVToNat, leaf)
	}
	difference := c.Normal.Difference(r.of(x), r.of(y))
	isZero := r.vanishes(difference.Constant)
	for _, k := range difference.Coefficients {
		isZero = isZero && r.vanishes(k)
	}
	kernel.Require(isZero, "the polynomials differ")
	return kernel.Clause{c.Eq(x, y)}
}

type residues struct {
	*kernel.Context
	width int
	done  map[*term.Term]*term.Term
}

// vanishes reports whether a whole number is a multiple of 2^width.
func (r residues) vanishes(k *big.Rat) bool {
	return k.Sign() == 0 || k.Num().TrailingZeroBits() >= uint(r.width)
}

// of returns an integer that is congruent modulo 2^width to an integer, or to the number of a vector.
func (r residues) of(t *term.Term) *term.Term {
	if r.done[t] == nil {
		r.Tick(16)
		if t.Sort() == term.Int {
			r.done[t] = r.ofInteger(t)
		} else {
			r.done[t] = r.ofVector(t)
		}
	}
	return r.done[t]
}

func (r residues) ofInteger(t *term.Term) *term.Term {
	switch t.Op() {
	case term.OpAdd, term.OpMul:
		var args []*term.Term
		for _, arg := range t.Args() {
			args = append(args, r.of(arg))
		}
		return r.App(t.Op(), args...)
	case term.OpBVToNat:
		return r.of(t.Arg(0))
	case term.OpMod:
		if d := t.Arg(1); d.IsConst() && d.Value().Rat().Sign() != 0 && r.vanishes(d.Value().Rat()) {
			return r.of(t.Arg(0))
		}
	}
	return t
}

func (r residues) ofVector(t *term.Term) *term.Term {
	if t.Op() == term.OpBVConcat {
		low := t.Arg(1).Sort().Width()
		r.Tick(low / 8)
		weight := new(big.Rat).SetInt(new(big.Int).Lsh(big.NewInt(1), uint(low)))
		return r.App(term.OpAdd, r.App(term.OpMul, r.Store.Number(term.Int, weight), r.of(t.Arg(0))), r.of(t.Arg(1)))
	}
	if t.Sort().Width() < r.width { // it wraps at a lower power
		return r.App(term.OpBVToNat, t)
	}
	switch op := t.Op(); {
	case op == term.OpBVAdd:
		return r.App(term.OpAdd, r.of(t.Arg(0)), r.of(t.Arg(1)))
	case op == term.OpBVMul:
		return r.App(term.OpMul, r.of(t.Arg(0)), r.of(t.Arg(1)))
	case op == term.OpBVSub:
		return r.App(term.OpSub, r.of(t.Arg(0)), r.of(t.Arg(1)))
	case op == term.OpBVNeg:
		return r.App(term.OpNeg, r.of(t.Arg(0)))
	case op == term.OpBVNot:
		return r.App(term.OpSub, r.Store.Int(-1), r.of(t.Arg(0)))
	case op == term.OpBVURem:
		quotient := r.of(r.App(term.OpBVUDiv, t.Args()...))
		return r.App(term.OpSub, r.of(t.Arg(0)), r.App(term.OpMul, quotient, r.of(t.Arg(1))))
	case op == term.OpBVFromInt, op == term.OpBVExtract && t.Index(1) == 0:
		return r.of(t.Arg(0))
	}
	return r.App(term.OpBVToNat, t)
}
