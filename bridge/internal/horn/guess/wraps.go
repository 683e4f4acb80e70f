package guess

// This file sees through arithmetic that wraps around. An invariant nearly always shows that it does not.

import (
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/internal/num"
	"github.com/weftsolver/weft/theory/term"
)

// leastWrap is the number of values of the smallest machine integer.
const leastWrap = 1 << 8

// isHuge reports whether a number is rather the limit of a machine integer than of a loop.
func isHuge(n num.Rat) bool { return n.Abs().Cmp(num.Int(1<<31-1)) >= 0 }

// unwrapped returns some terms as they are where nothing wraps around.
func (v *vocabulary) unwrapped(terms []*term.Term) []*term.Term {
	done := map[*term.Term]*term.Term{}
	all := func(terms []*term.Term) []*term.Term {
		results := make([]*term.Term, len(terms))
		for i, t := range terms {
			results[i] = done[t]
		}
		return results
	}
	term.Walk(func(t *term.Term) {
		v.Meter.Tick(8)
		done[t] = unwrappedAt(v.With(t, all(t.Args())))
	}, terms...)
	return all(terms)
}

func unwrappedAt(t *term.Term) *term.Term {
	if _, divisor, ok := linear.Division(t); ok && t.Op() == term.OpMod && isHuge(divisor) {
		return t.Arg(0)
	}
	if t.Op() != term.OpIte || t.Sort() != term.Int {
		return t
	}
	then, otherwise := linear.Of(t.Arg(1)), linear.Of(t.Arg(2))
	switch gap := then.Sub(otherwise); {
	case then.IsConst() || !gap.IsConst() || gap.Const.Abs().Cmp(num.Int(leastWrap)) < 0:
		return t
	case then.Const.Abs().Cmp(otherwise.Const.Abs()) < 0:
		return t.Arg(1)
	}
	return t.Arg(2)
}
