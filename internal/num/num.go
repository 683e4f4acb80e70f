// Package num implements exact rationals that live in machine words and move
// to math/big only when they must. No operation overflows.
package num

import (
	"cmp"
	"math"
	"math/big"
	"math/bits"
	"strconv"
)

// A Rat is an immutable rational. Its zero value is 0.
type Rat struct {
	n   int64    // never MinInt64, so that negation is safe
	dm1 int64    // the denominator minus one; n and the denominator are coprime
	big *big.Rat // set exactly when the number does not fit the fields above; see also wideMark
}

// Int returns n as a rational.
func Int(n int64) Rat {
	if n == math.MinInt64 {
		return Rat{n: n, dm1: -1, big: wideMark}
	}
	return Rat{n: n}
}

// FromBig returns r, which it may keep.
func FromBig(r *big.Rat) Rat {
	if n := r.Num(); n.IsInt64() && n.Int64() != math.MinInt64 {
		if r.IsInt() {
			return Rat{n: n.Int64()}
		}
		if d := r.Denom(); d.IsInt64() {
			return Rat{n: n.Int64(), dm1: d.Int64() - 1}
		}
	}
	if r.IsInt() && r.Num().BitLen() <= wideBits {
		return wideOf(r.Num()).rat()
	}
	return Rat{big: r}
}

// FromBigInt returns n as a rational.
func FromBigInt(n *big.Int) Rat { return FromBig(new(big.Rat).SetInt(n)) }

// Big returns a as a big.Rat, which the caller must not change.
func (a Rat) Big() *big.Rat {
	switch {
	case a.big == wideMark:
		return wide{a.dm1, uint64(a.n)}.bigRat()
	case a.big != nil:
		return a.big
	case a.dm1 == 0:
		return new(big.Rat).SetInt64(a.n)
	}
	return big.NewRat(a.n, a.dm1+1)
}

// Int64 returns a if it is an integer that fits.
func (a Rat) Int64() (int64, bool) { return a.n, a.big == nil && a.dm1 == 0 }

// Words returns 0 if the numerator and the denominator fit an int64 each, else their size in words.
func (a Rat) Words() int {
	if a.big == nil {
		return 0
	}
	return a.largeWords()
}

func (a Rat) largeWords() int {
	x, ok := a.wide()
	switch {
	case !ok:
		return len(a.big.Num().Bits()) + len(a.big.Denom().Bits())
	case x.abs().high == 0:
		return 2
	}
	return 3
}

// IsInt reports whether a is an integer.
func (a Rat) IsInt() bool {
	if a.big != nil {
		return a.big == wideMark || a.big.IsInt()
	}
	return a.dm1 == 0
}

// IsZero reports whether a is 0.
func (a Rat) IsZero() bool { return a.n == 0 && a.big == nil }

// Is reports whether a equals n, which must not be MinInt64.
func (a Rat) Is(n int64) bool { return a == Rat{n: n} }

// Sign returns -1, 0 or 1.
func (a Rat) Sign() int {
	switch a.big {
	case nil:
		return cmp.Compare(a.n, 0)
	case wideMark:
		return int(a.dm1>>63) | 1
	}
	return a.big.Sign()
}

// Neg returns -a.
func (a Rat) Neg() Rat {
	if a.big != nil {
		return a.negLarge()
	}
	return Rat{n: -a.n, dm1: a.dm1}
}

func (a Rat) negLarge() Rat {
	if x, ok := a.wide(); ok {
		return x.neg().rat()
	}
	return FromBig(new(big.Rat).Neg(a.big))
}

// Abs returns |a|.
func (a Rat) Abs() Rat {
	if a.Sign() < 0 {
		return a.Neg()
	}
	return a
}

func abs(n int64) int64 { return max(n, -n) }

func add64(a, b int64) (int64, bool) {
	s := a + b
	return s, (s^a)&(s^b) >= 0 && s != math.MinInt64
}

func mul64(a, b int64) (int64, bool) {
	hi, lo := bits.Mul64(uint64(abs(a)), uint64(abs(b)))
	return a * b, hi == 0 && lo <= math.MaxInt64
}

// GCD64 returns the greatest common divisor of |a| and |b|.
func GCD64(a, b int64) int64 {
	for a, b = abs(a), abs(b); b != 0; {
		a, b = b, a%b
	}
	return a
}

// Add returns a + b.
func (a Rat) Add(b Rat) Rat {
	if a.big == nil && b.big == nil {
		if a.dm1|b.dm1 == 0 {
			if s, ok := add64(a.n, b.n); ok {
				return Rat{n: s}
			}
		} else if r, ok := addFractions(a, b); ok {
			return r
		}
	}
	if x, y, ok := bothWide(a, b); ok {
		if sum, fits := x.add(y); fits {
			return sum.rat()
		}
	}
	if a.IsInt() && b.IsInt() { // big.Rat would look for a common factor
		return FromBigInt(new(big.Int).Add(a.Big().Num(), b.Big().Num()))
	}
	return FromBig(new(big.Rat).Add(a.Big(), b.Big()))
}

func addFractions(a, b Rat) (Rat, bool) {
	x, ok1 := mul64(a.n, b.dm1+1)
	y, ok2 := mul64(b.n, a.dm1+1)
	d, ok3 := mul64(a.dm1+1, b.dm1+1)
	n, ok4 := add64(x, y)
	if !ok1 || !ok2 || !ok3 || !ok4 {
		return Rat{}, false
	}
	g := GCD64(n, d)
	return Rat{n: n / g, dm1: d/g - 1}, true
}

// Sub returns a - b.
func (a Rat) Sub(b Rat) Rat { return a.Add(b.Neg()) }

// Mul returns a * b.
func (a Rat) Mul(b Rat) Rat {
	if a.big == nil && b.big == nil {
		if a.dm1|b.dm1 == 0 {
			if p, ok := mul64(a.n, b.n); ok {
				return Rat{n: p}
			}
		} else {
			g, h := GCD64(a.n, b.dm1+1), GCD64(b.n, a.dm1+1)
			n, ok1 := mul64(a.n/g, b.n/h)
			d, ok2 := mul64((a.dm1+1)/h, (b.dm1+1)/g)
			if ok1 && ok2 {
				return Rat{n: n, dm1: d - 1}
			}
		}
	}
	if x, y, ok := bothWide(a, b); ok {
		if product, fits := x.mul(y); fits {
			return product.rat()
		}
	}
	return FromBig(new(big.Rat).Mul(a.Big(), b.Big()))
}

// AddMul returns a + k*b.
func (a Rat) AddMul(k, b Rat) Rat {
	if a.big == nil && k.big == nil && b.big == nil && a.dm1|k.dm1|b.dm1 == 0 {
		product, productFits := mul64(k.n, b.n)
		sum, sumFits := add64(a.n, product)
		if productFits && sumFits {
			return Rat{n: sum}
		}
	}
	return a.Add(k.Mul(b))
}

// Inv returns 1/a. a must not be 0.
func (a Rat) Inv() Rat {
	if a.big != nil {
		return FromBig(new(big.Rat).Inv(a.Big()))
	}
	return Rat{n: int64(a.Sign()) * (a.dm1 + 1), dm1: abs(a.n) - 1}
}

// Quo returns a / b. b must not be 0.
func (a Rat) Quo(b Rat) Rat { return a.Mul(b.Inv()) }

// Cmp returns the sign of a - b.
func (a Rat) Cmp(b Rat) int {
	if a.big == nil && b.big == nil && a.dm1 == b.dm1 {
		return cmp.Compare(a.n, b.n)
	}
	if x, y, ok := bothWide(a, b); ok {
		return x.cmp(y)
	}
	return a.Sub(b).Sign()
}

// Floor returns the largest integer that is at most a.
func (a Rat) Floor() Rat {
	switch {
	case a.IsInt():
		return a
	case a.big != nil:
		return FromBigInt(new(big.Int).Div(a.big.Num(), a.big.Denom()))
	case a.n < 0:
		return Rat{n: a.n/(a.dm1+1) - 1}
	}
	return Rat{n: a.n / (a.dm1 + 1)}
}

// Ceil returns the smallest integer that is at least a.
func (a Rat) Ceil() Rat { return a.Neg().Floor().Neg() }

// Num returns the numerator.
func (a Rat) Num() Rat {
	switch {
	case a.IsInt():
		return a
	case a.big != nil:
		return FromBigInt(a.big.Num())
	}
	return Rat{n: a.n}
}

// Den returns the denominator, which is positive.
func (a Rat) Den() Rat {
	switch {
	case a.IsInt():
		return Rat{n: 1}
	case a.big != nil:
		return FromBigInt(a.big.Denom())
	}
	return Rat{n: a.dm1 + 1}
}

// DivMod divides as SMT-LIB does: a = b*q + r with 0 <= r < |b|. b must not be 0.
func (a Rat) DivMod(b Rat) (q, r Rat) {
	if (a.big != nil || b.big != nil) && a.IsInt() && b.IsInt() { // a fraction would look for a common factor
		quotient, remainder := new(big.Int).DivMod(a.Big().Num(), b.Big().Num(), new(big.Int))
		return FromBigInt(quotient), FromBigInt(remainder)
	}
	q = a.Quo(b.Abs()).Floor()
	if b.Sign() < 0 {
		q = q.Neg()
	}
	return q, a.Sub(b.Mul(q))
}

// GCD returns the greatest common divisor of two integers.
func GCD(a, b Rat) Rat {
	if a.big == nil && b.big == nil {
		return Rat{n: GCD64(a.n, b.n)}
	}
	return FromBigInt(new(big.Int).GCD(nil, nil, a.Big().Num(), b.Big().Num()))
}

// LCM returns the least common multiple of two positive integers.
func LCM(a, b Rat) Rat { return a.Quo(GCD(a, b)).Mul(b) }

func (a Rat) String() string {
	if n, ok := a.Int64(); ok {
		return strconv.FormatInt(n, 10)
	}
	return a.Big().RatString()
}
