package counting

import (
	"math"
	"slices"

	"github.com/weftsolver/weft/internal/num"
	"github.com/weftsolver/weft/strings/internal/automata/charset"
	"github.com/weftsolver/weft/strings/internal/automata/nfa"
	"github.com/weftsolver/weft/strings/internal/problem"
)

// This file tests one equation with intervals and divisors.

// An interval holds the number of some letters in the words of a language.
type interval struct {
	least int64
	exact bool // no word has more
}

// A tally names a language and the letters counted in it.
type tally struct {
	lang    *nfa.NFA
	letters charset.Range
}

// countsOf returns what is cheap to know about the number of letters of class in the words of a.
func (s *system) countsOf(a *nfa.NFA, class charset.Set) interval {
	if a.IsAll() {
		return interval{}
	}
	if len(class) > 1 {
		return s.measure(a, class)
	}
	key := tally{a, class[0]}
	counts, ok := s.ranges[key]
	if !ok {
		counts = s.measure(a, class)
		s.ranges[key] = counts
	}
	return counts
}

// measure finds the least count on a path to each state. The count is exact if no edge can exceed it.
func (s *system) measure(a *nfa.NFA, class charset.Set) interval {
	least := slices.Repeat([]int64{-1}, a.Size())
	counts := interval{least: math.MaxInt64, exact: true}
	for now, count := []nfa.State{0}, int64(0); len(now) > 0; count++ {
		var next []nfa.State
		for len(now) > 0 {
			q := now[len(now)-1]
			if now = now[:len(now)-1]; least[q] >= 0 {
				counts.exact = counts.exact && least[q] == count
				continue
			}
			if least[q] = count; a.Final(q) {
				counts.least = min(counts.least, count)
				counts.exact = counts.exact && counts.least == count
			}
			s.env.Meter.Tick(1 + len(a.Edges(q)))
			for _, e := range a.Edges(q) {
				if class.Meets(e.Label.Lo, e.Label.Hi) {
					next = append(next, e.To)
				}
				if r, ok := class.Around(e.Label.Lo); !ok || r.Hi < e.Label.Hi {
					now = append(now, e.To)
				}
			}
		}
		now = next
	}
	return counts
}

// A sum is a constant plus multiples of unknown numbers that are not negative.
type sum struct {
	constant, divisor int64
	rises, falls      bool
}

func (t *sum) add(factor int64, counts interval) {
	if t.constant += factor * counts.least; !counts.exact && factor != 0 {
		t.divisor = num.GCD64(t.divisor, max(factor, -factor))
		t.rises, t.falls = t.rises || factor > 0, t.falls || factor < 0
	}
}

func (t sum) mayBeZero() bool {
	return t.constant == 0 || (t.constant < 0 && t.rises || t.constant > 0 && t.falls) && t.constant%t.divisor == 0
}

func (s *system) refuteAlone(e problem.Equation) (problem.Reasons, bool) {
	vars, letters := s.weigh(e)
	if why, ok := s.refuteCount(vars, excessIn(letters, charset.All()), charset.All()); ok {
		return why.Union(e.Why), true
	}
	if s.absorbs(vars, 1) && s.absorbs(vars, -1) {
		return nil, false
	}
	for _, w := range letters {
		if why, ok := s.refuteCount(vars, w.excess, charset.Single(rune(w.symbol))); ok {
			return why.Union(e.Why), true
		}
	}
	return e.Why, s.refuteFactors(e, vars)
}

// absorbs reports whether a variable of the given weight can hold any number of any letter.
func (s *system) absorbs(vars []weight, excess int64) bool {
	return slices.ContainsFunc(vars, func(w weight) bool { return w.excess == excess && s.lang(w.symbol.Var()).IsAll() })
}

// refuteCount shows that the sides differ in the number of letters of a class, and returns the reasons of the languages needed.
func (s *system) refuteCount(vars []weight, excess int64, class charset.Set) (why problem.Reasons, ok bool) {
	counts := make([]interval, len(vars))
	balances := func() bool {
		s.env.Meter.Tick(1 + len(vars)/2)
		total := sum{constant: excess}
		for i, w := range vars {
			total.add(w.excess, counts[i])
		}
		return total.mayBeZero()
	}
	for i, w := range vars {
		if w.excess != 0 {
			counts[i] = s.countsOf(s.lang(w.symbol.Var()), class)
		}
	}
	if balances() {
		return nil, false
	}
	for i, known := range counts {
		if counts[i] = (interval{}); balances() {
			counts[i], why = known, why.Union(s.problem.Vars[vars[i].symbol.Var()].Why)
		}
	}
	return why, true
}
