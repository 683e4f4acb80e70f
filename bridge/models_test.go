package bridge_test

import (
	"fmt"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/bridge"
)

// listed returns the first models as text.
func listed(t testing.TB, options bridge.Options, limit int, formula bridge.Bool, terms ...bridge.Term) (models []string) {
	t.Helper()
	s := bridge.NewSolver(options)
	s.Assert(formula)
	for m, err := range s.Models(t.Context(), terms...) {
		require.NoError(t, err)
		models = append(models, m.String())
		if len(models) == limit {
			break
		}
	}
	return models
}

func TestModelsListsEachCombinationOnce(t *testing.T) {
	x, n, b := bridge.Var[bridge.Bytes]("x"), bridge.Var[bridge.Int]("n"), bridge.Var[bridge.Bool]("b")
	small, bits := bridge.Var[bridge.Sized[int8]]("small"), bridge.Var[bridge.Seq[bridge.Bool]]("bits")
	maybe := bridge.Var[bridge.Optional[bridge.Sized[uint8]]]("maybe")
	value, _ := maybe.Get()
	for name, c := range map[string]struct {
		formula bridge.Bool
		terms   []bridge.Term
		want    int
	}{
		"none":     {bridge.BoolOf(true), nil, 1},
		"mixed":    {bridge.And(x.Matches(`^[ab]{0,3}$`), n.Ge(bridge.IntOf(0)), n.Lt(x.Len()), b.Eq(b)), []bridge.Term{b, x, n}, 68},
		"sized":    {small.Lt(bridge.SizedOf[int8](-78)), []bridge.Term{small}, 50},
		"sequence": {bits.Len().Le(bridge.IntOf(5)), []bridge.Term{bits}, 63},
		"optional": {value.Lt(bridge.SizedOf[uint8](40)), []bridge.Term{maybe}, 41},
	} {
		for seed := range uint64(2) {
			models := listed(t, bridge.Options{Seed: seed}, 1000, c.formula, c.terms...)
			distinct := map[string]bool{}
			for _, m := range models {
				distinct[m] = true
			}
			assert.Len(t, models, c.want, name)
			assert.Len(t, distinct, c.want, name)
		}
	}
}

func TestSeedsChangeTheModels(t *testing.T) {
	x, n := bridge.Var[bridge.String]("x"), bridge.Var[bridge.Int]("n")
	formula := bridge.And(x.HasPrefix(bridge.StringOf("List")), n.Gt(bridge.IntOf(3)))
	for _, term := range []bridge.Term{x, n} {
		with := func(seed uint64) []string { return listed(t, bridge.Options{Seed: seed}, 10, formula, term) }
		assert.Equal(t, with(1), with(1))
		assert.NotSubset(t, with(1), with(2))
	}
}

// The limit is for each check, so the last models must be as cheap as the first.
func TestLateModelsAreCheap(t *testing.T) {
	x := bridge.Var[bridge.String]("x")
	assert.Len(t, listed(t, bridge.Options{Steps: 200_000}, 300, x.HasPrefix(bridge.StringOf("List")), x), 300)
}

func BenchmarkThousandModelsAgainstHundred(b *testing.B) {
	x := bridge.Var[bridge.String]("x")
	for seed := range uint64(2) {
		b.Run(fmt.Sprint("seed=", seed), func(b *testing.B) {
			took := map[int]time.Duration{}
			for b.Loop() {
				for _, count := range []int{100, 1000} {
					began := time.Now()
					listed(b, bridge.Options{Seed: seed}, count, x.HasPrefix(bridge.StringOf("List")), x)
					took[count] += time.Since(began)
				}
			}
			b.ReportMetric(float64(took[1000])/float64(took[100]), "ratio")
		})
	}
}
