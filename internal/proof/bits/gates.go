package bits

// This file has the textbook circuits. Every gate is in normal form, so constants fold as a circuit is built.

import (
	"slices"

	"github.com/weftsolver/weft/internal/proof/kernel"
	"github.com/weftsolver/weft/theory/term"
)

type gates struct{ *kernel.Context }

// gateSteps pays for the memory of a gate.
const gateSteps = 16

func (g gates) gate(op term.Op, inputs ...*term.Term) *term.Term {
	g.Tick(gateSteps + len(inputs))
	return g.Normal.Of(g.App(op, inputs...))
}

func (g gates) and(a, b *term.Term) *term.Term  { return g.gate(term.OpAnd, a, b) }
func (g gates) or(a, b *term.Term) *term.Term   { return g.gate(term.OpOr, a, b) }
func (g gates) same(a, b *term.Term) *term.Term { return g.gate(term.OpEq, a, b) }
func (g gates) xor(a, b *term.Term) *term.Term  { return g.Normal.Not(g.same(a, b)) }

func (g gates) any(x vector) *term.Term {
	return g.gate(term.OpOr, slices.Concat(x, g.zeros(1))...)
}

// ite does not ask a condition twice.
func (g gates) ite(condition, a, b *term.Term) *term.Term {
	switch {
	case condition.Op() == term.OpNot:
		return g.ite(condition.Arg(0), b, a)
	case a == b:
		return a
	case a.Op() == term.OpIte && a.Arg(0) == condition:
		return g.ite(condition, a.Arg(1), b)
	case b.Op() == term.OpIte && b.Arg(0) == condition:
		return g.ite(condition, a, b.Arg(2))
	case a == condition:
		return g.or(a, b)
	case b == condition:
		return g.and(a, b)
	}
	return g.gate(term.OpIte, condition, a, b)
}

// majority says that at least two of the three are set.
func (g gates) majority(a, b, c *term.Term) *term.Term {
	switch {
	case a.IsConst():
		return g.ite(a, g.or(b, c), g.and(b, c))
	case b.IsConst():
		return g.majority(b, a, c)
	case c.IsConst():
		return g.majority(c, a, b)
	}
	return g.ite(g.same(a, b), a, c)
}

func zip(gate func(a, b *term.Term) *term.Term, x, y vector) vector {
	out := make(vector, len(x))
	for i := range out {
		out[i] = gate(x[i], y[i])
	}
	return out
}

func reversed(x vector) vector {
	x = slices.Clone(x)
	slices.Reverse(x)
	return x
}

func padded(x vector, width int, fill *term.Term) vector {
	return slices.Concat(x, slices.Repeat(vector{fill}, width-len(x)))
}

func (g gates) zeros(width int) vector { return padded(nil, width, g.Store.Bool(false)) }

func (g gates) choose(condition *term.Term, x, y vector) vector {
	g.Tick(len(x))
	return zip(func(a, b *term.Term) *term.Term { return g.ite(condition, a, b) }, x, y)
}

func (g gates) complement(x vector) vector {
	return zip(func(a, _ *term.Term) *term.Term { return g.gate(term.OpNot, a) }, x, x)
}

func (g gates) flipSign(x vector) vector {
	top := len(x) - 1
	return slices.Concat(x[:top], g.complement(x[top:]))
}

// less is the carry out of y + ^x.
func (g gates) less(x, y vector) *term.Term {
	carry := g.Store.Bool(false)
	for i, bit := range g.complement(x) {
		carry = g.majority(bit, y[i], carry)
	}
	return carry
}

// add keeps the width of x.
func (g gates) add(x, y vector, carry *term.Term) vector {
	sum := make(vector, len(x))
	for i := range sum {
		sum[i] = g.xor(g.xor(x[i], y[i]), carry)
		carry = g.majority(x[i], y[i], carry)
	}
	return sum
}

func (g gates) subtract(x, y vector) vector { return g.add(x, g.complement(y), g.Store.Bool(true)) }

func (g gates) multiply(x, y vector) vector {
	if !slices.ContainsFunc(x, func(bit *term.Term) bool { return !bit.IsConst() }) {
		return g.scale(x, y)
	}
	product := g.zeros(len(x))
	for i, bit := range x {
		if bit != g.Store.Bool(false) {
			row := g.choose(bit, y[:len(y)-i], g.zeros(len(y)-i))
			copy(product[i:], g.add(product[i:], row, g.Store.Bool(false)))
		}
	}
	return product
}

// scale multiplies by a constant, whose digits it recodes as 0, 1 and -1, from the lowest: 0111 is 1000 - 1.
func (g gates) scale(constant, y vector) vector {
	isSet := func(i int) bool { return i < len(y) && constant[i] == g.Store.Bool(true) }
	product := g.zeros(len(y))
	carry := false
	for i := range y {
		if isSet(i) == carry { // they add up to 0 or 2
			continue
		}
		carry = isSet(i + 1)
		if carry {
			copy(product[i:], g.subtract(product[i:], y[:len(y)-i]))
		} else {
			copy(product[i:], g.add(product[i:], y, g.Store.Bool(false)))
		}
	}
	return product
}

// divide is long division. A divisor of zero always fits, so the quotient is all ones, and the remainder is x.
func (g gates) divide(x, y vector) (quotient, remainder vector) {
	quotient = make(vector, len(x))
	for i, bit := range slices.Backward(x) {
		remainder = slices.Concat(vector{bit}, remainder)
		low, high := y[:len(remainder)], y[len(remainder):]
		quotient[i] = g.Normal.Not(g.or(g.any(high), g.less(remainder, low)))
		remainder = g.choose(quotient[i], g.subtract(remainder, low), remainder)
	}
	return quotient, remainder
}

// shiftRight shifts by 1, 2, 4 and so on, as the bits of the distance say. Any higher bit leaves only the fill.
func (g gates) shiftRight(x, distance vector, fill *term.Term) vector {
	stage := 0
	for ; 1<<stage < len(x); stage++ {
		x = g.choose(distance[stage], padded(x[1<<stage:], len(x), fill), x)
	}
	return g.choose(g.any(distance[stage:]), padded(nil, len(x), fill), x)
}
