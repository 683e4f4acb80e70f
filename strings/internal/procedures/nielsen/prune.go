package nielsen

// What counting says about one equation.

import (
	"slices"

	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/internal/num"
	"github.com/weftsolver/weft/strings/internal/automata/nfa"
	"github.com/weftsolver/weft/strings/internal/problem"
)

// letterClasses is the number of classes that letters are counted in. Letters
// that share one are counted together, which is sound and tells ASCII apart.
const letterClasses = 128

// A balance holds how much more often each symbol occurs on the left than on the right.
type balance struct {
	uses    []use
	surplus []int // parallel to uses
	letters [letterClasses]int32
}

// balance returns a result that is valid until the next call.
func (s *solver) balance(e problem.Equation) *balance {
	b := &s.scratch
	b.uses, b.surplus, b.letters = b.uses[:0], b.surplus[:0], [letterClasses]int32{}
	for i, side := range [2]problem.Word{e.Left, e.Right} {
		sign := 1 - 2*i
		for _, symbol := range side {
			if !symbol.IsVar() {
				b.letters[symbol%letterClasses] += int32(sign)
				continue
			}
			place := &s.tally[symbol.Var()]
			if *place == 0 {
				b.uses, b.surplus = append(b.uses, use{v: symbol.Var()}), append(b.surplus, 0)
				*place = len(b.uses)
			}
			b.uses[*place-1].times++
			b.surplus[*place-1] += sign
		}
	}
	for _, u := range b.uses {
		s.tally[u.v] = 0
	}
	return b
}

// feasible tests by sign and gcd whether the variables can make up for the
// surplus of each letter and of all together. If some variable has to be empty
// for that, it is returned; else a letter is.
func (b *balance) feasible(langs []*nfa.NFA) (empty problem.Symbol, ok bool) {
	var gcd, least int64
	var adds, removes bool
	for i, u := range b.uses {
		k, shortest := int64(b.surplus[i]), int64(langs[u.v].MinLen())
		gcd, least = num.GCD64(gcd, max(k, -k)), least+k*shortest
		adds, removes = adds || k > 0, removes || k < 0
		if k != 0 && shortest == 0 {
			empty = u.v.Symbol()
		}
	}
	offset := func(n int64) bool { return n == 0 || n < 0 && adds || n > 0 && removes }
	for _, n := range &b.letters {
		if n != 0 && (!offset(int64(n)) || int64(n)%gcd != 0) {
			return 0, false
		}
		least += int64(n)
	}
	if least != 0 || adds && removes {
		empty = 0
	}
	return empty, offset(least)
}

// split cuts e wherever both sides, read from one end, have met the same
// variables and as many letters: those parts have one length in every solution.
func (d *draft) split(e problem.Equation, fromEnd bool) bool {
	var uneven, letters, start int
	count := func(symbol problem.Symbol, sign int) {
		if !symbol.IsVar() {
			letters += sign
			return
		}
		switch n := &d.tally[symbol.Var()]; *n {
		case 0:
			*n, uneven = sign, uneven+1
		case -sign:
			*n, uneven = 0, uneven-1
		default:
			*n += sign
		}
	}
	cut := func(left, right int) {
		d.pending = append(d.pending, problem.Equation{
			Left: slice(e.Left, start, left, fromEnd), Right: slice(e.Right, start, right, fromEnd), Why: e.Why,
		})
	}
	n := min(len(e.Left), len(e.Right), max(len(e.Left), len(e.Right))-1)
	for i := range n {
		left, right := at(e.Left, i, fromEnd), at(e.Right, i, fromEnd)
		if i == start && left == right {
			start++
			continue
		}
		count(left, 1)
		count(right, -1)
		if uneven == 0 && letters == 0 {
			cut(i+1, i+1)
			start = i + 1
		}
	}
	for i := start; i < n; i++ {
		for _, symbol := range [2]problem.Symbol{at(e.Left, i, fromEnd), at(e.Right, i, fromEnd)} {
			if symbol.IsVar() {
				d.tally[symbol.Var()] = 0
			}
		}
	}
	if start > 0 {
		cut(len(e.Left), len(e.Right))
	}
	return start > 0
}

// embeds reports false if text has no variable and lacks the pattern's runs of letters in their order.
func embeds(pattern, text problem.Word, meter *budget.Meter) bool {
	if slices.ContainsFunc(text, problem.Symbol.IsVar) {
		return true
	}
	for len(pattern) > 0 {
		n := letterRun(pattern, false)
		for ; len(text) >= n && !slices.Equal(text[:n], pattern[:n]); text = text[1:] {
			meter.Tick(1 + n/64)
		}
		if len(text) < n {
			return false
		}
		pattern, text = pattern[min(n+1, len(pattern)):], text[n:]
	}
	return true
}

// letterRun counts the letters at one end of w.
func letterRun(w problem.Word, fromEnd bool) int {
	n := 0
	for n < len(w) && !at(w, n, fromEnd).IsVar() {
		n++
	}
	return n
}
