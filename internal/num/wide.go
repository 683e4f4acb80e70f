package num

// The bounds of 64-bit types, and sums of them, are just too large for one word. Verifiers state
// them for every variable, so integers of up to 127 bits take two words and no allocation.

import (
	"cmp"
	"encoding/binary"
	"math"
	"math/big"
	"math/bits"
)

// wideMark stands in the big field of a Rat whose other two fields hold a wide. Only its address counts.
var wideMark = new(big.Rat)

// A wide is an integer in two's complement, above -2^127 so that negation is safe.
type wide struct {
	high int64
	low  uint64
}

const wideBits = 127

// wide returns a if it is an integer that fits.
func (a Rat) wide() (wide, bool) {
	if a.big == wideMark {
		return wide{a.dm1, uint64(a.n)}, true
	}
	return wide{a.n >> 63, uint64(a.n)}, a.big == nil && a.dm1 == 0
}

func bothWide(a, b Rat) (x, y wide, ok bool) {
	x, firstFits := a.wide()
	y, secondFits := b.wide()
	return x, y, firstFits && secondFits
}

func (x wide) rat() Rat {
	n := int64(x.low)
	if x.high == n>>63 && n != math.MinInt64 {
		return Rat{n: n}
	}
	return Rat{n: n, dm1: x.high, big: wideMark}
}

// wideOf takes an integer of at most wideBits bits.
func wideOf(n *big.Int) wide {
	var bytes [16]byte
	n.FillBytes(bytes[:])
	size := wide{int64(binary.BigEndian.Uint64(bytes[:8])), binary.BigEndian.Uint64(bytes[8:])}
	return size.negatedIf(n.Sign() < 0)
}

func (x wide) bigRat() *big.Rat {
	size := x.abs()
	var bytes [16]byte
	binary.BigEndian.PutUint64(bytes[:8], uint64(size.high))
	binary.BigEndian.PutUint64(bytes[8:], size.low)
	r := new(big.Rat).SetInt64(0)
	r.Num().SetBytes(bytes[:])
	if x.high < 0 {
		r.Neg(r)
	}
	return r
}

func (x wide) neg() wide {
	low, borrow := bits.Sub64(0, x.low, 0)
	return wide{-x.high - int64(borrow), low}
}

func (x wide) negatedIf(isNegative bool) wide {
	if isNegative {
		return x.neg()
	}
	return x
}

func (x wide) abs() wide { return x.negatedIf(x.high < 0) }

func (x wide) cmp(y wide) int {
	if x.high != y.high {
		return cmp.Compare(x.high, y.high)
	}
	return cmp.Compare(x.low, y.low)
}

func (x wide) add(y wide) (sum wide, fits bool) {
	low, carry := bits.Add64(x.low, y.low, 0)
	sum = wide{x.high + y.high + int64(carry), low}
	overflows := (sum.high^x.high)&(sum.high^y.high) < 0
	return sum, !overflows && sum != wide{high: math.MinInt64}
}

func (x wide) mul(y wide) (product wide, fits bool) {
	long, short := x.abs(), y.abs()
	if short.high != 0 {
		long, short = short, long
	}
	middle, low := bits.Mul64(long.low, short.low)
	excess, high := bits.Mul64(uint64(long.high), short.low)
	high, carry := bits.Add64(high, middle, 0)
	fits = short.high == 0 && excess == 0 && carry == 0 && high <= math.MaxInt64
	return wide{int64(high), low}.negatedIf(x.high^y.high < 0), fits
}
