package integer

import (
	"fmt"
	"go/token"
	"math/big"

	"github.com/weftsolver/weft/bridge/vet/internal/term"
)

func (o *Operation) bits() uint { return uint(o.Type.Size().BitLen() - 1) }

// fewCounts is the number of counts up to which a shift is spelled out even in a coarse query.
const fewCounts = 8

func (o *Operation) shifted(op token.Token, x, count *term.Term) *term.Term {
	into, bits := o.Type, o.bits()
	by := func(x *term.Term, n uint) *term.Term {
		if op == token.SHR {
			return x.Div(term.PowerOfTwo(n))
		}
		return x.Scale(term.PowerOfTwo(n))
	}
	most := bits // all greater counts give the same
	if hi := o.Path.Range(count).Hi; hi.IsUint64() && hi.Uint64() < uint64(bits) {
		most = uint(hi.Uint64())
	}
	if count.IsConst() {
		return o.wrapped(by(x, most))
	}
	byCases := func(args []*term.Term) *term.Term {
		entries := make([]*term.Term, most+1)
		for n := range entries {
			entries[n] = by(args[0], uint(n)).Wrap(into)
		}
		return args[1].Lookup(entries, nil)
	}
	if x.IsConst() || most < fewCounts {
		return byCases([]*term.Term{x, count})
	}
	f := &term.Function{Name: fmt.Sprint(op, "#", into, most), Sort: term.Int, Range: into, Define: byCases}
	result := f.Of(x, count)
	if op == token.SHR {
		o.hint(x.AtLeast(0).Implies(result.AtLeast(0).And(result.Le(x))))
	}
	return result
}

// bitwise states the other operators by the bits that x and y share.
func (o *Operation) bitwise(op token.Token, x, y *term.Term) *term.Term {
	both := o.and(x, y)
	var result *term.Term
	switch op {
	case token.AND:
		result = both
	case token.OR:
		result = x.Add(y).Sub(both)
	case token.XOR:
		result = x.Add(y).Sub(both.Times(2))
	default:
		result = x.Sub(both)
	}
	within := o.Type
	if r := o.Path.Range(x).Join(o.Path.Range(y)); r.IsNatural() {
		within = term.OfBits(uint(r.Hi.BitLen()), false)
	}
	if both.Op == term.OpApply {
		o.hint(result.Store.Big(within.Lo).Le(result), result.Le(result.Store.Big(within.Hi)))
	}
	o.Path = o.Path.Knowing(result, within)
	return result
}

func (o *Operation) and(x, y *term.Term) *term.Term {
	if x.IsConst() || !y.IsConst() && x.ID > y.ID {
		x, y = y, x
	}
	switch {
	case x == y:
		return x
	case o.liesBelow(x, y) || o.liesBelow(y, x):
		return x.Store.Int(0)
	case y.IsConst() && y.Number.Sign() < 0:
		return x.Sub(o.and(x, x.Store.Big(new(big.Int).Not(y.Number))))
	case y.IsConst():
		return o.masked(x, y.Number)
	}
	bits := o.bits()
	if r := o.Path.Range(x).Join(o.Path.Range(y)); r.IsNatural() {
		bits = min(bits, uint(r.Hi.BitLen())+1)
	}
	both := conjunction(bits, o.Type).Of(x, y)
	isUpTo := func(z *term.Term) *term.Term { return z.AtLeast(0).Implies(both.AtLeast(0).And(both.Le(z))) }
	o.hint(isUpTo(x), isUpTo(y))
	return both
}

// liesBelow reports whether all bits of x are lower than all those of y.
func (o *Operation) liesBelow(x, y *term.Term) bool {
	within := o.Path.Range(x)
	return within.IsNatural() && uint(within.Hi.BitLen()) <= trailingZeros(y)
}

// allZeros is more than any number has.
const allZeros = 1 << 10

// trailingZeros returns how many of the lowest bits of x are seen to be zero.
func trailingZeros(x *term.Term) uint {
	if x.Op == term.OpWrap {
		return min(trailingZeros(x.Args[0]), x.Range.Size().TrailingZeroBits())
	}
	l, zeros := x.Linear(), uint(allZeros)
	for _, n := range append([]*big.Int{l.Constant}, l.Weights...) {
		if n.Sign() != 0 {
			zeros = min(zeros, n.TrailingZeroBits())
		}
	}
	return zeros
}

// highBits are those of a byte that change at few of its values. Solvers do better with such cases than with remainders.
const highBits = 0xE0

// masked returns x & mask, for a mask that is not negative, as a sum over the runs of its ones.
func (o *Operation) masked(x *term.Term, mask *big.Int) *term.Term {
	if m := mask.Int64(); mask.IsInt64() && m&^highBits == 0 && o.Path.Range(x).Within(term.Bytes) {
		entries := make([]*term.Term, term.Bytes.Size().Int64())
		for c := range entries {
			entries[c] = x.Store.Int(int64(c) & m)
		}
		return x.Lookup(entries, nil)
	}
	total := x.Store.Int(0)
	for lo := 0; lo < mask.BitLen(); lo++ {
		hi := lo
		for mask.Bit(hi) == 1 {
			hi++
		}
		if hi > lo {
			total = total.Add(bitsOf(x, uint(lo), uint(hi-lo)).Scale(term.PowerOfTwo(uint(lo))))
		}
		lo = hi
	}
	return total
}

func bitsOf(x *term.Term, from, count uint) *term.Term {
	return x.Div(term.PowerOfTwo(from)).Mod(term.PowerOfTwo(count))
}

// conjunction returns the operator & for numbers in which only so many bits count.
func conjunction(bits uint, into term.Range) *term.Function {
	return &term.Function{
		Name: fmt.Sprint("and#", bits, into), Sort: term.Int, Range: into,
		Compute: func(args []term.Value) term.Value {
			return term.Value{Number: new(big.Int).And(args[0].Number, args[1].Number)}
		},
		Define: func(args []*term.Term) *term.Term {
			s := args[0].Store
			total := s.Int(0)
			for i := range bits {
				isSet := bitsOf(args[0], i, 1).AtLeast(1).And(bitsOf(args[1], i, 1).AtLeast(1))
				total = total.Add(isSet.Ite(s.Big(term.PowerOfTwo(i)), s.Int(0)))
			}
			return total.Wrap(into)
		},
	}
}
