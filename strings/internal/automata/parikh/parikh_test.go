package parikh

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/strings/internal/automata/fst"
	"github.com/weftsolver/weft/strings/internal/problem/problemtest"
	"github.com/weftsolver/weft/theory/term"
)

func TestImageHoldsExactlyTheCountsOfRuns(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		c := problemtest.New()
		env, labels := c.Env, []*fst.Label{fst.Letters(0), fst.Letters(1), fst.Letters(0, 1)}
		a := fst.Explore(env.Meter, 2, 0, func(x *fst.Explorer[int], _ int) bool {
			for range rapid.IntRange(1, 3).Draw(t, "edges") {
				x.Edge(rapid.SampledFrom(labels).Draw(t, "label"), rapid.IntRange(0, 7).Draw(t, "to"))
			}
			return rapid.IntRange(0, 2).Draw(t, "final") == 0
		}).Reduce(env.Meter)
		im := New(env.Build, env.Automata, a, make([]*term.Term, 2))
		formulas := im.Formulas
		var words [][]rune
		for _, count := range im.Counts {
			n := rapid.IntRange(0, 8).Draw(t, "count")
			formulas, words = append(formulas, env.Build.Equal(count, linear.Int(int64(n)))), append(words, slices.Repeat([]rune("a"), n))
		}
		numbers, verdict := env.Solve(c.Problem, formulas...)
		for verdict == sat.Sat && len(im.Cuts(numbers.Of)) > 0 {
			formulas = append(formulas, im.Cuts(numbers.Of)...)
			numbers, verdict = env.Solve(c.Problem, formulas...)
		}
		require.Equal(t, a.Accepts(env.Meter, words...), verdict == sat.Sat)
		if verdict == sat.Sat {
			run, ok := a.Lift(env.Meter, a.AllTapes(), im.Run(numbers.Of))
			require.True(t, ok)
			require.Equal(t, words, [][]rune{run.Word(0), run.Word(1)})
		}
	})
}
