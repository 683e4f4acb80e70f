package scanner

// This file finds how far a scanner must count the bytes that it has passed.

import (
	"math/big"

	"github.com/weftsolver/weft/bridge/vet/internal/term"
)

const (
	// mostCounted admits the fixed layouts of identifiers, dates and hashes.
	mostCounted = 80
	// longestPeriod admits the groups of digits in those.
	longestPeriod = 12
)

// A counting tells the first positions apart, and the later ones by their remainder.
type counting struct{ counted, period int }

// startOnly serves a loop that asks whether it is at its start.
var startOnly = counting{counted: 1, period: 1}

// reduced returns the least number of passed bytes that the counting takes for the same as n.
func (c counting) reduced(n int) int {
	if n < c.counted {
		return n
	}
	return c.counted + (n-c.counted)%c.period
}

// findCounting looks for the constants with which the loop compares its position, and by which it divides it.
// Any choice is sound: a test that it does not decide stays open.
func (r *reader) findCounting() counting {
	c := startOnly
	for _, point := range turningPoints(r.position, r.terms()) {
		if distance, ok := r.start.Neg().Plus(point).Int64(); ok && distance < mostCounted {
			c.counted = max(c.counted, int(distance)+1)
		}
	}
	term.Walk(func(t *term.Term) {
		if t.Op != term.OpMod && t.Op != term.OpDiv || !t.Args[0].Sub(r.position).IsConst() {
			return
		}
		if period := commonMultiple(t.Number, big.NewInt(int64(c.period))); period.Cmp(big.NewInt(longestPeriod)) <= 0 {
			c.period = int(period.Int64())
		}
	}, r.terms()...)
	return c
}

func commonMultiple(a, b *big.Int) *big.Int {
	product := new(big.Int).Mul(a, b)
	return product.Quo(product, new(big.Int).GCD(nil, nil, a, b))
}

// positionAfter returns the positions that a reduced number of passed bytes stands for.
func (r *reader) positionAfter(c counting, passed int) *term.Term {
	position := r.start.Plus(int64(passed))
	if passed < c.counted {
		return position
	}
	return position.Add(r.position.Times(int64(c.period)))
}
