package regular

// This file reads a comparison of numbers that depend on one word.

import (
	"cmp"
	"maps"
	"math/big"
	"slices"

	"github.com/weftsolver/weft/internal/proof/kernel"
	"github.com/weftsolver/weft/internal/proof/normal"
	"github.com/weftsolver/weft/theory/term"
)

// comparison reads "sum op 0", where the sum is k·m + c for a measure m of the word, or one of conditionals.
func (r *reader) comparison(op term.Op, sum normal.Sum) *Expr {
	leaves := slices.SortedFunc(maps.Keys(sum.Coefficients), func(a, b *term.Term) int { return a.ID() - b.ID() })
	if slices.ContainsFunc(leaves, func(leaf *term.Term) bool { return leaf.Op() == term.OpIte }) {
		return r.tally(op, sum, leaves)
	}
	measure, atLeast := r.measureIn(sum)
	parts := r.Normal.Difference(measure, r.Store.Int(0))
	k := new(big.Rat)
	for leaf, coefficient := range parts.Coefficients {
		kernel.Require(sum.Coefficients[leaf] != nil, notRegular)
		k.Quo(sum.Coefficients[leaf], coefficient)
	}
	kernel.Require(k.Sign() > 0, notRegular)
	r.Normal.Add(&sum, new(big.Rat).Neg(k), parts)
	kernel.Require(len(sum.Coefficients) == 0, notRegular)
	bound := new(big.Rat).Quo(new(big.Rat).Neg(sum.Constant), k)
	floor := normal.Floor(bound).Num()
	atMost := r.Comp(atLeast(new(big.Int).Add(floor, big.NewInt(1))))
	switch {
	case op == term.OpLe:
		return atMost
	case bound.IsInt():
		return r.Inter(atLeast(floor), atMost)
	}
	return r.None
}

// measureIn returns the number that a sum may be about, and the words for which that is at least n.
func (r *reader) measureIn(sum normal.Sum) (measure *term.Term, atLeast func(n *big.Int) *Expr) {
	length := r.Normal.Of(r.App(term.OpLen, r.word))
	for leaf := range sum.Coefficients {
		switch {
		case leaf.Op() == term.OpToCode && leaf.Arg(0) == r.word:
			return leaf, r.from(-1, r.codesFrom)
		case leaf.Op() == term.OpToInt && leaf.Arg(0) == r.word:
			return leaf, r.from(-1, r.numeralsFrom)
		case leaf.Op() == term.OpMod && len(r.Normal.Difference(leaf.Arg(0), length).Coefficients) == 0:
			return leaf, r.from(0, r.remaindersFrom(r.Normal.Difference(leaf.Arg(0), length).Constant.Num(), leaf.Arg(1)))
		}
	}
	return length, r.from(0, func(n *big.Int) *Expr { return r.Loop(r.Any, count(n), Unbounded) })
}

// remaindersFrom is for the remainder of a length plus a shift.
func (p *Pool) remaindersFrom(shift *big.Int, modulus *term.Term) func(n *big.Int) *Expr {
	period, isNumeral := modulus.Int64()
	kernel.Require(isNumeral && 0 < period && period < Unbounded/2, notRegular)
	added := new(big.Int).Mod(shift, big.NewInt(period)).Int64()
	rounds := p.Loop(p.Loop(p.Any, period, period), 0, Unbounded)
	return func(n *big.Int) *Expr {
		least := min(count(n), period)
		beforeWrapping := p.Loop(p.Any, max(least-added, 0), period-1-added)
		afterWrapping := p.Loop(p.Any, least+period-added, period-1)
		return p.Concat(rounds, p.Union(beforeWrapping, afterWrapping))
	}
}

// from extends atLeast to the bounds that all words meet, given the least value of a measure.
func (p *Pool) from(least int64, atLeast func(n *big.Int) *Expr) func(n *big.Int) *Expr {
	return func(n *big.Int) *Expr {
		if n.Cmp(big.NewInt(least)) <= 0 {
			return p.All
		}
		return atLeast(n)
	}
}

func (p *Pool) codesFrom(n *big.Int) *Expr {
	if n.Cmp(big.NewInt(term.MaxChar)) > 0 {
		return p.None
	}
	return p.Range(rune(n.Int64()), term.MaxChar)
}

// numeralsFrom has, after any zeros, more digits than n, or as many that do not sort before those of n.
func (p *Pool) numeralsFrom(n *big.Int) *Expr {
	p.Tick(n.BitLen() * (1 + n.BitLen()/1024))
	digit, text := p.Range('0', '9'), []rune(n.String())
	asLong := p.Epsilon
	for i, c := range slices.Backward(text) {
		rest := int64(len(text) - 1 - i)
		asLong = p.Union(p.Concat(p.Range(c+1, '9'), p.Loop(digit, rest, rest)), p.Concat(p.Range(c, c), asLong))
	}
	longer := p.Concat(p.Range('1', '9'), p.Loop(digit, int64(len(text)), Unbounded))
	return p.Concat(p.Loop(p.Range('0', '0'), 0, Unbounded), p.Union(asLong, longer))
}

// maxSummand and maxSummands keep the sum of a tally within an int64.
const (
	maxSummand  = 1 << 40
	maxSummands = 1 << 16
)

func summand(n *big.Rat) int64 {
	kernel.Require(n.IsInt() && n.Num().CmpAbs(big.NewInt(maxSummand)) <= 0, notRegular)
	return n.Num().Int64()
}

// outcomes has, for each value of a number, the words that give it.
type outcomes map[int64]*Expr

func (p *Pool) include(to outcomes, value int64, words *Expr) {
	to[value] = p.Union(cmp.Or(to[value], p.None), words)
}

// branches adds the constants that k times some nested conditionals may be.
func (r *reader) branches(k *big.Rat, t *term.Term, reached *Expr, to outcomes) {
	if t.Op() == term.OpIte {
		r.branches(k, t.Arg(1), r.Inter(reached, r.making(t.Arg(0), true)), to)
		r.branches(k, t.Arg(2), r.Inter(reached, r.making(t.Arg(0), false)), to)
		return
	}
	kernel.Require(t.IsConst(), notRegular)
	r.include(to, summand(new(big.Rat).Mul(k, t.Value().Rat())), reached)
}

// tally reads "sum op 0" for a sum of conditionals. It counts each from its least value, so no part may pass the room that is left.
func (r *reader) tally(op term.Op, sum normal.Sum, leaves []*term.Term) *Expr {
	kernel.Require(len(leaves) <= maxSummands, notRegular)
	room := -summand(sum.Constant)
	parts := make([]outcomes, len(leaves))
	for i, leaf := range leaves {
		values := outcomes{}
		r.branches(sum.Coefficients[leaf], leaf, r.All, values)
		least := slices.Min(slices.Collect(maps.Keys(values)))
		room -= least
		parts[i] = outcomes{}
		for value, words := range values {
			parts[i][value-least] = words
		}
	}
	var cases []*Expr
	for total, words := range r.addUp(parts, room) {
		if total == room || total < room && op == term.OpLe {
			cases = append(cases, words)
		}
	}
	return r.Union(cases...)
}

// addUp returns the outcomes of a sum of numbers that are not negative. It may leave out those above most.
func (p *Pool) addUp(parts []outcomes, most int64) outcomes {
	if len(parts) == 1 {
		return parts[0]
	}
	left, right := p.addUp(parts[:len(parts)/2], most), p.addUp(parts[len(parts)/2:], most)
	totals := outcomes{}
	for _, a := range slices.Sorted(maps.Keys(left)) {
		p.Tick(len(right))
		for _, b := range slices.Sorted(maps.Keys(right)) {
			if a+b <= most {
				p.include(totals, a+b, p.Inter(left[a], right[b]))
			}
		}
	}
	return totals
}
