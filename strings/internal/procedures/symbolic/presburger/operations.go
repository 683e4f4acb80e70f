package presburger

import (
	"maps"
	"math"
	"slices"

	"github.com/weftsolver/weft/internal/automaton"
)

// Limits on atoms, under which their states cannot overflow.
const (
	MaxCoefficient = 1 << 20 // also of a modulus
	MaxConstant    = 1 << 60
)

// A Form is a linear form: a coefficient for each track.
type Form map[Track]int64

// dead is the state of an atom that no further digits can satisfy.
const dead = math.MinInt64

func (p *Pool) digits(f Form) (tracks []Track, sums []int64) {
	tracks = p.merged(slices.Collect(maps.Keys(f)), nil)
	return tracks, weigh(tracks, func(t Track) int64 { return f[t] })
}

// AtMost returns the vectors with f <= c. A state is the bound on the digits still to come.
func (p *Pool) AtMost(f Form, c int64) Set {
	tracks, sums := p.digits(f)
	return p.explore(tracks, c,
		func(c int64, letter int) int64 { return (c - sums[letter]) >> 1 },
		func(c int64) bool { return c >= 0 })
}

// Equal returns the vectors with f = c.
func (p *Pool) Equal(f Form, c int64) Set {
	tracks, sums := p.digits(f)
	return p.explore(tracks, c, func(c int64, letter int) int64 {
		if c == dead || (c-sums[letter])&1 != 0 {
			return dead
		}
		return (c - sums[letter]) >> 1
	}, func(c int64) bool { return c == 0 })
}

// Congruent returns the vectors with f = c modulo m, for positive m.
// A state is a residue and what is left of the modulus.
func (p *Pool) Congruent(f Form, c, m int64) Set {
	tracks, sums := p.digits(f)
	pack := func(c, m int64) int64 { return (c%m+m)%m<<32 | m }
	return p.explore(tracks, pack(c, m), func(state int64, letter int) int64 {
		c, m := state>>32-sums[letter], state&math.MaxUint32
		switch {
		case m&1 != 0:
			return pack((c+c&1*m)>>1, m)
		case state == dead || c&1 != 0:
			return dead
		}
		return pack(c>>1, m>>1)
	}, func(state int64) bool { return state>>32 == 0 })
}

// A connective is a truth table: bit 2a+b says whether a vector is in the result.
type connective uint8

const (
	both      connective = 0b1000
	either    connective = 0b1110
	firstOnly connective = 0b0100
)

type product struct {
	connective connective
	a, b       Set
}

// Intersect returns the vectors in both a and b.
func (p *Pool) Intersect(a, b Set) Set {
	a, b = min(a, b), max(a, b)
	if a == Empty {
		return Empty
	}
	if a == All || a == b {
		return b
	}
	return p.product(product{both, a, b})
}

// Union returns the vectors in a or b.
func (p *Pool) Union(a, b Set) Set {
	a, b = min(a, b), max(a, b)
	if a == All {
		return All
	}
	if a == Empty || a == b {
		return b
	}
	return p.product(product{either, a, b})
}

// Complement returns the vectors that are not in a.
func (p *Pool) Complement(a Set) Set { return p.product(product{firstOnly, All, a}) }

func (p *Pool) product(op product) Set {
	p.meter.Tick(2)
	if s, ok := p.products[op]; ok {
		return s
	}
	a, b := p.automata[op.a], p.automata[op.b]
	tracks := p.merged(a.tracks, b.tracks)
	inA, inB := weigh(tracks, a.bit), weigh(tracks, b.bit)
	s := p.explore(tracks, 0, func(state int64, letter int) int64 {
		return int64(a.row(int32(state >> 32))[inA[letter]])<<32 | int64(b.row(int32(state))[inB[letter]])
	}, func(state int64) bool {
		table := op.connective
		if a.final[state>>32] {
			table >>= 2
		}
		if b.final[int32(state)] {
			table >>= 1
		}
		return table&1 != 0
	})
	p.products[op] = s
	p.stored += 4
	return s
}

// A Sum is what a track x is replaced by: x itself if Self, plus the track Other
// if HasOther, plus Const, plus some multiple of Stride. Both numbers lie in [0, 2^40).
type Sum struct {
	Self, HasOther bool
	Other          Track
	Const, Stride  int64
}

type substitution struct {
	set Set
	x   Track
	by  Sum
}

// Project returns the vectors that are in s for some value of x.
func (p *Pool) Project(s Set, x Track) Set { return p.Substitute(s, x, Sum{Stride: 1}) }

// Substitute returns the vectors that are in s once x is replaced by the sum.
func (p *Pool) Substitute(s Set, x Track, by Sum) Set {
	if !slices.Contains(p.Tracks(s), x) {
		return s
	}
	p.meter.Tick(3)
	key := substitution{s, x, by}
	result, ok := p.substitutions[key]
	if !ok {
		result = p.substitute(p.automata[s], x, by)
		p.substitutions[key] = result
		p.stored += 8
	}
	return result
}

// An adder feeds an automaton with the digits of a sum in place of those of one
// track. Its states hold a carry above a state of the automaton.
type adder struct {
	*table
	x            int64   // the bit of the replaced track
	others, sums []int64 // by letter: the bits of the other tracks, and of the summands
}

const stateBits = 22 // enough for maxTransitions

func (a adder) step(state int64, letter int, extra int64) int64 {
	total := state>>stateBits + a.sums[letter] + extra
	return total>>1<<stateBits | int64(a.row(int32(state & (1<<stateBits - 1)))[a.others[letter]|total&1*a.x])
}

func (a adder) accepts(state int64) bool { return state>>stateBits == 0 && a.final[state] }

func (p *Pool) substitute(a *table, x Track, by Sum) Set {
	summands := Form{}
	if by.Self {
		summands[x]++
	}
	if by.HasOther {
		summands[by.Other]++
	}
	others := slices.DeleteFunc(slices.Clone(a.tracks), func(t Track) bool { return t == x })
	tracks := p.merged(others, slices.Collect(maps.Keys(summands)))
	add := adder{
		table:  a,
		x:      a.bit(x),
		others: weigh(tracks, func(t Track) int64 { return a.bit(t) &^ a.bit(x) }),
		sums:   weigh(tracks, func(t Track) int64 { return summands[t] }),
	}
	start := by.Const << stateBits
	if by.Stride == 0 {
		return p.explore(tracks, start, func(state int64, letter int) int64 { return add.step(state, letter, 0) }, add.accepts)
	}

	// The digits of the multiplier are guessed, so the states are sets.
	var sets automaton.Sets[int64]
	sets.Number([]int64{start})
	stored := 0
	var targets []int64
	next := func(set int64, letter int) int64 {
		p.meter.Tick(2 + 2*len(sets.Members[set]))
		targets = targets[:0]
		for _, state := range sets.Members[set] {
			targets = append(targets, add.step(state, letter, 0), add.step(state, letter, by.Stride))
		}
		known := len(sets.Members)
		to := sets.Number(targets)
		if int(to) == known {
			stored += 8 + len(sets.Members[to])
		}
		if stored > maxTransitions {
			p.meter.Abandon()
		}
		return int64(to)
	}
	return p.explore(tracks, 0, next, func(set int64) bool { return slices.ContainsFunc(sets.Members[set], add.accepts) })
}
