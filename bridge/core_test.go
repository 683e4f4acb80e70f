package bridge_test

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/bridge"
)

func TestCoreLeavesOutWhatIsNotUsed(t *testing.T) {
	for _, options := range []bridge.Options{{}, {Certify: true}} {
		s, x := bridge.NewSolver(options), text("x")
		s.AssertNamed("harmless", text("y").Len().Ge(num(3)))
		s.AssertNamed("digits", x.Matches(`^\d+$`))
		r := s.Check(t.Context(), text("z").Len().Gt(num(0)), x.Contains(lit(".")))
		names, assumptions, err := r.Core(t.Context())
		require.NoError(t, err)
		assert.Equal(t, []string{"digits"}, names)
		assert.Equal(t, []int{1}, assumptions)

		ended, cancel := context.WithCancel(t.Context())
		cancel()
		_, _, err = r.Core(ended)
		assert.ErrorIs(t, err, context.Canceled)
		for _, other := range []bridge.Result{s.Check(t.Context()), {Verdict: bridge.Unsat}} {
			_, _, err = other.Core(t.Context())
			assert.ErrorIs(t, err, bridge.ErrInvalid)
		}
	}
}

func TestCoresOfAnyResultInAnyOrderAreContradictory(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	draw := func() bridge.Bool {
		length := func() bridge.Int { return text(fmt.Sprint("x", random.IntN(5))).Len() }
		return length().Lt(length().Add(num(random.Int64N(3))))
	}
	type refuted struct {
		bridge.Result
		inForce     []string
		assumptions []bridge.Bool
	}
	var results []refuted
	var s bridge.Solver
	formulas, scopes := map[string]bridge.Bool{}, [][]string{nil}
	for round := range 300 {
		switch top := len(scopes) - 1; {
		case top > 0 && random.IntN(5) < top:
			s.Pop()
			scopes = scopes[:top]
		case top == 0 && round%100 != 0 || random.IntN(3) == 0:
			s.Push()
			scopes = append(scopes, nil)
		default:
			name := fmt.Sprint(round)
			formulas[name] = draw()
			s.AssertNamed(name, formulas[name])
			scopes[top] = append(scopes[top], name)
		}
		assumptions := []bridge.Bool{draw(), draw(), draw(), draw()}
		if r := s.Check(t.Context(), assumptions...); r.Verdict == bridge.Unsat {
			results = append(results, refuted{r, slices.Concat(scopes...), assumptions})
		}
	}
	require.Greater(t, len(results), 50)
	for _, i := range append(random.Perm(len(results)), random.Perm(len(results))...) {
		names, positions, err := results[i].Core(t.Context())
		require.NoError(t, err)
		require.Subset(t, results[i].inForce, names)
		var core []bridge.Bool
		for _, name := range names {
			core = append(core, formulas[name])
		}
		for _, position := range positions {
			core = append(core, results[i].assumptions[position])
		}
		expect(t, bridge.Unsat, core...)
	}
}

// BenchmarkCores reports the time of 25 cores over that of their checks, with 300 named assertions.
func BenchmarkCores(b *testing.B) {
	const rules, questions = 300, 25
	var checks, cores time.Duration
	path := func(i int) bridge.Bytes { return text(fmt.Sprint("path", i)) }
	for b.Loop() {
		start := time.Now()
		var s bridge.Solver
		for i := range rules / 2 {
			s.AssertNamed(fmt.Sprint("shape ", i), path(i).Matches(fmt.Sprintf(`^/srv/%d/[a-z]+$`, i)))
			s.AssertNamed(fmt.Sprint("order ", i), path(i).Len().Le(path(i+1).Len()))
		}
		var results []bridge.Result
		for i := range questions {
			question := bridge.Or(path(i).Contains(lit("..")), path(i).Len().Gt(path(i+5).Len()))
			results = append(results, s.Check(b.Context(), question))
		}
		checks += time.Since(start)
		start = time.Now()
		for _, r := range results {
			_, _, err := r.Core(b.Context())
			require.NoError(b, err)
		}
		cores += time.Since(start)
	}
	b.ReportMetric(float64(cores)/float64(checks), "cores/checks")
}
