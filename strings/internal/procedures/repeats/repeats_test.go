package repeats_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/internal/num"
	"github.com/weftsolver/weft/strings/internal/automata/regex"
	"github.com/weftsolver/weft/strings/internal/automata/regex/regextest"
	"github.com/weftsolver/weft/strings/internal/procedures/repeats"
	"github.com/weftsolver/weft/theory/term"
)

func drawLoop(p *regex.Pool, random *rand.Rand, most int64, bodies ...string) *regex.Regex {
	least := random.Int64N(most/2 + 1)
	bound := []int64{least + random.Int64N(most), regex.Infinite}[random.IntN(5)/4]
	loop := p.Loop(regextest.Parse(p, bodies[random.IntN(len(bodies))]), least, bound)
	if random.IntN(4) == 0 {
		return p.Concat(regextest.Parse(p, []string{"a", "[ab]", "a?"}[random.IntN(3)]), loop)
	}
	return loop
}

// valueAt evaluates sums over the lengths of two words.
func valueAt(first *term.Term, x, y []rune) func(linear.Expr) num.Rat {
	return func(sum linear.Expr) num.Rat {
		return sum.Eval(func(leaf *term.Term) num.Rat {
			if leaf == first {
				return num.Int(int64(len(x)))
			}
			return num.Int(int64(len(y)))
		})
	}
}

func TestCoveredWordsMatchUnderTheEvaluator(t *testing.T) {
	words := regextest.Words("ab", 4)
	var conditional, unconditional int
	for seed := range uint64(1000) {
		s, meter, random := term.NewStore(), &budget.Meter{}, rand.New(rand.NewPCG(seed, 0))
		p, model, m, n := regex.NewPool(meter), term.NewModel(), s.Var("m", term.Int), s.Var("n", term.Int)
		draw := func() *regex.Regex { return drawLoop(p, random, 3, "a", "ab", "a|bb", "aa|ab", "a|aaa", "ab*") }
		left, right := p.Inter(draw(), []*regex.Regex{p.All, draw()}[random.IntN(2)]), draw()
		pattern := drawLoop(p, random, 7, "[ab]", "a|ab|bb", "a|bb", "a[ab]", "a|aaa", "ab*", "a?b?", "a+b+")
		matching := func(r *regex.Regex) [][]rune {
			return slices.DeleteFunc(slices.Clone(words), func(w []rune) bool { return !p.Matches(r, w) })
		}
		xs, ys := matching(left), matching(right)
		if len(xs) == 0 || len(ys) == 0 {
			continue
		}
		counter := repeats.Counter{Regexes: p, Meter: meter, Value: valueAt(m, xs[random.IntN(len(xs))], ys[random.IntN(len(ys))])}
		conditions, ok := counter.Cover([]repeats.Part{{Language: left, Length: linear.Leaf(m)}, {Language: right, Length: linear.Leaf(n)}}, pattern)
		if !ok {
			continue
		}
		for _, x := range xs {
			for _, y := range ys {
				matches, err := model.Eval(s.App(term.OpInRe, s.Str(slices.Concat(x, y)), p.Term(s, pattern)))
				require.NoError(t, err)
				isExempt := slices.ContainsFunc(conditions, func(sum linear.Expr) bool { return valueAt(m, x, y)(sum).Sign() < 0 })
				require.True(t, isExempt || matches.Bool(), "seed %d: %q %q", seed, string(x), string(y))
			}
		}
		if slices.ContainsFunc(conditions, func(sum linear.Expr) bool { return !sum.IsConst() }) {
			conditional++
		} else {
			unconditional++
		}
	}
	require.Greater(t, min(conditional, unconditional), 40)
}
