package simplex

import (
	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/internal/num"
)

// A Value is Real + Delta*δ for a positive infinitesimal δ, so that x < c is x <= c - δ.
type Value struct{ Real, Delta num.Rat }

// Cmp returns the sign of a - b.
func (a Value) Cmp(b Value) int {
	if c := a.Real.Cmp(b.Real); c != 0 || a.Delta == b.Delta {
		return c
	}
	return a.Delta.Cmp(b.Delta)
}

// AddScaled returns a + k*b.
func (a Value) AddScaled(k num.Rat, b Value) Value {
	a.Accumulate(k, &b)
	return a
}

// Accumulate adds k*b to a. It is for loops, since values are too large to be passed in registers.
func (a *Value) Accumulate(k num.Rat, b *Value) {
	if !b.Real.IsZero() {
		a.Real = a.Real.AddMul(k, b.Real)
	}
	if !b.Delta.IsZero() {
		a.Delta = a.Delta.AddMul(k, b.Delta)
	}
}

// Add returns a + b.
func (a Value) Add(b Value) Value { return Value{a.Real.Add(b.Real), a.Delta.Add(b.Delta)} }

// Sub returns a - b.
func (a Value) Sub(b Value) Value { return a.AddScaled(num.Int(-1), b) }

// Scale returns k*a.
func (a Value) Scale(k num.Rat) Value { return Value{}.AddScaled(k, a) }

// IsInt reports whether a is an integer.
func (a Value) IsInt() bool { return a.Real.IsInt() && a.Delta.IsZero() }

// Floor returns the largest integer that is at most a.
func (a Value) Floor() num.Rat {
	if a.Delta.Sign() < 0 {
		return a.Real.Ceil().Sub(num.Int(1))
	}
	return a.Real.Floor()
}

// Inward rounds a bound on an integer to the nearest whole number that it allows.
func (a Value) Inward(side Side) Value {
	if side == Upper || a.IsInt() {
		return Value{Real: a.Floor()}
	}
	return Value{Real: a.Floor().Add(num.Int(1))}
}

// At returns a with a number in place of δ.
func (a Value) At(delta num.Rat) num.Rat { return a.Real.Add(a.Delta.Mul(delta)) }

// Primitive returns the positive factor that makes the coefficients of a sum coprime integers.
func Primitive(meter *budget.Meter, sum []Term) num.Rat {
	den, gcd := num.Int(1), num.Rat{}
	for _, t := range sum {
		if !t.Coef.IsInt() {
			den = num.LCM(den, t.Coef.Den())
			Pay(meter, den)
		}
		gcd = num.GCD(gcd, t.Coef.Num())
		Pay(meter, t.Coef)
	}
	return den.Quo(gcd)
}

// Pay ticks the meter for having computed r, if r is too large for machine words.
func Pay(meter *budget.Meter, r num.Rat) {
	if w := r.Words(); w > 0 {
		meter.Tick(30 + 4*w + w*w/16)
	}
}

// Infinitesimal returns a positive number that can stand for δ under the present bounds.
func (s *Solver) Infinitesimal() num.Rat {
	delta := num.Int(1)
	s.meter.Tick(2 * len(s.bounds))
	for _, b := range s.bounds[firstBound:] {
		delta = shrink(delta, s.Value(b.Var).Sub(b.Value).Scale(num.Int(-b.Side.Sign())))
	}
	return delta
}

// shrink lowers delta until room, which is not negative, stays so with delta for δ.
func shrink(delta num.Rat, room Value) num.Rat {
	if room.Delta.Sign() < 0 {
		if most := room.Real.Quo(room.Delta.Neg()); most.Cmp(delta) < 0 {
			return most.Inv().Ceil().Inv() // a unit fraction keeps the model simple
		}
	}
	return delta
}
