package numeral

// A numeral inside a longer word does not stand flush right, so the automaton cannot read
// its value there. This file puts the range that arithmetic leaves the value into its language.

import (
	"slices"

	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/internal/num"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/strings/internal/automata/word"
	"github.com/weftsolver/weft/strings/internal/equations"
	"github.com/weftsolver/weft/strings/internal/problem"
	"github.com/weftsolver/weft/theory"
)

// maxRangeDigits is enough for 64-bit numbers. Each bit of a bound costs a question to arithmetic.
const maxRangeDigits = 20

func boundShiftedNumerals(t *equations.Translation, env *problem.Env, numerals []Numeral) {
	arithmetic := env.Nested(t.Problem)
	limit := word.PowerOfTen(maxRangeDigits)
	for _, n := range numerals {
		if !isShifted(t.Problem, n.Word) {
			continue
		}
		value := linear.Leaf(n.Value)
		language := t.Numerals()
		if least := leastBound(env, arithmetic, value.Neg(), limit.Neg(), num.Int(0)); least.Sign() < 0 {
			language = t.NumeralsFrom(least.Neg())
		}
		if most := leastBound(env, arithmetic, value, num.Int(0), limit); most.Cmp(limit) < 0 {
			language = t.Regexes.Inter(language, t.Regexes.Comp(t.NumeralsFrom(most.Add(num.Int(1)))))
		}
		v := &t.Problem.Vars[n.Word]
		v.Lang = env.Automata.Intersect(v.Lang, t.Regexes.Automaton(language))
	}
}

func isShifted(p *problem.Problem, v problem.Var) bool {
	isInside := func(w problem.Word) bool { return len(w) > 1 && slices.Contains(w[:len(w)-1], v.Symbol()) }
	return slices.ContainsFunc(p.Equations, func(e problem.Equation) bool { return isInside(e.Left) || isInside(e.Right) })
}

// leastBound returns the least number from lo up to hi that the context shows x not to exceed, or else hi.
func leastBound(env *problem.Env, arithmetic theory.Subsolver, x linear.Expr, lo, hi num.Rat) num.Rat {
	var used []int
	// The first question ends the search if there is no bound.
	for next := hi.Sub(num.Int(1)); lo.Cmp(hi) < 0; next = lo.Add(hi).Quo(num.Int(2)).Floor() {
		exceeds := env.Build.Lt(linear.Expr{Const: next}, x)
		if arithmetic.Solve(append(slices.Clip(env.Context), exceeds)...) == sat.Unsat {
			hi = next
			used = arithmetic.Failed()
		} else {
			lo = next.Add(num.Int(1))
		}
	}
	for _, i := range used {
		if i < len(env.Context) {
			env.Use(i)
		}
	}
	return hi
}
