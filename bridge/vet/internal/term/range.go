package term

import "math/big"

var (
	zero     = big.NewInt(0)
	one      = big.NewInt(1)
	minusOne = big.NewInt(-1)
)

// A Range is the integers from Lo to Hi.
type Range struct{ Lo, Hi *big.Int }

// Common ranges.
var (
	Truths = Between(0, 1)
	Bytes  = Between(0, 255)
	// Lengths are those of all strings and slices. Go cannot allocate more.
	Lengths = Between(0, 1<<48)
)

// Between returns the range from lo to hi.
func Between(lo, hi int64) Range { return Range{big.NewInt(lo), big.NewInt(hi)} }

// OfBits returns the range of an integer type.
func OfBits(bits uint, isSigned bool) Range {
	lo := zero
	if isSigned {
		lo = new(big.Int).Neg(PowerOfTwo(bits - 1))
	}
	return Range{lo, add(add(lo, PowerOfTwo(bits)), minusOne)}
}

// PowerOfTwo returns 2 to the power of n.
func PowerOfTwo(n uint) *big.Int { return new(big.Int).Lsh(one, n) }

// IsEmpty reports whether r holds no number.
func (r Range) IsEmpty() bool { return r.Lo.Cmp(r.Hi) > 0 }

// IsPoint reports whether r holds just one number.
func (r Range) IsPoint() bool { return r.Lo.Cmp(r.Hi) == 0 }

// IsNatural reports whether r holds no negative number.
func (r Range) IsNatural() bool { return r.Lo.Sign() >= 0 }

// Size returns how many numbers r holds.
func (r Range) Size() *big.Int { return add(sub(r.Hi, r.Lo), one) }

// Within reports whether outer holds all of r.
func (r Range) Within(outer Range) bool { return r.Lo.Cmp(outer.Lo) >= 0 && r.Hi.Cmp(outer.Hi) <= 0 }

// Meet returns the numbers in both ranges.
func (r Range) Meet(other Range) Range { return Range{greater(r.Lo, other.Lo), lesser(r.Hi, other.Hi)} }

// Join returns the least range that holds both.
func (r Range) Join(other Range) Range { return Range{lesser(r.Lo, other.Lo), greater(r.Hi, other.Hi)} }

// Add returns the range of sums.
func (r Range) Add(other Range) Range { return Range{add(r.Lo, other.Lo), add(r.Hi, other.Hi)} }

// Scale returns the range of multiples by k.
func (r Range) Scale(k *big.Int) Range {
	if k.Cmp(one) == 0 {
		return r
	}
	a, b := mul(r.Lo, k), mul(r.Hi, k)
	return Range{lesser(a, b), greater(a, b)}
}

// Mul returns the range of products.
func (r Range) Mul(other Range) Range { return r.Scale(other.Lo).Join(r.Scale(other.Hi)) }

// Div returns the range of quotients by the positive k, rounded down.
func (r Range) Div(k *big.Int) Range { return Range{div(r.Lo, k), div(r.Hi, k)} }

// Wrap returns the number of r that is congruent to n modulo its size.
func (r Range) Wrap(n *big.Int) *big.Int { return add(mod(sub(n, r.Lo), r.Size()), r.Lo) }

func add(a, b *big.Int) *big.Int { return new(big.Int).Add(a, b) }
func sub(a, b *big.Int) *big.Int { return new(big.Int).Sub(a, b) }
func mul(a, b *big.Int) *big.Int { return new(big.Int).Mul(a, b) }
func div(a, b *big.Int) *big.Int { return new(big.Int).Div(a, b) }
func mod(a, b *big.Int) *big.Int { return new(big.Int).Mod(a, b) }

func lesser(a, b *big.Int) *big.Int {
	if a.Cmp(b) <= 0 {
		return a
	}
	return b
}

func greater(a, b *big.Int) *big.Int {
	if a.Cmp(b) >= 0 {
		return a
	}
	return b
}

// PositiveLengths are those of the texts that are not empty.
var PositiveLengths = Range{one, Lengths.Hi}
