package solver_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/bridge/internal/solver"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/theory/term"
)

// A ladder is a solver for digits, each at most one above the one before.
type ladder struct {
	*solver.Solver
	store  *term.Store
	digits []*term.Term
}

func newLadder(length int) *ladder {
	store := term.NewStore()
	l := &ladder{Solver: solver.New(store, solver.Options{}), store: store}
	for i := range length {
		digit := store.Var("d", term.Int)
		l.digits = append(l.digits, digit)
		l.Assert(store.App(term.OpAnd, store.App(term.OpLe, store.Int(0), digit), store.App(term.OpLe, digit, store.Int(9))))
		if i%4 != 0 {
			l.Assert(store.App(term.OpLe, digit, store.App(term.OpAdd, l.digits[i-1], store.Int(1))))
		}
	}
	return l
}

func (l *ladder) is(i, value int) *term.Term {
	return l.store.App(term.OpEq, l.digits[i], l.store.Int(int64(value)))
}

// The audit checks each model in full.
func TestReusedModelsGiveTheRightVerdicts(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	l := newLadder(400)
	type choice struct{ at, value int }
	var stack []choice
	for range 300 {
		for len(stack) > 0 && random.IntN(2) == 0 {
			l.Pop()
			stack = stack[:len(stack)-1]
		}
		next := choice{random.IntN(12), random.IntN(10)}
		stack = append(stack, next)
		l.Push()
		l.Assert(l.is(next.at, next.value))
		want := sat.Sat
		for _, a := range stack {
			isTooHigh := func(b choice) bool { return a.at/4 == b.at/4 && a.at <= b.at && b.value-a.value > b.at-a.at }
			if slices.ContainsFunc(stack, isTooHigh) {
				want = sat.Unsat
			}
		}
		result := l.Check(t.Context(), 0)
		require.Equal(t, want, result.Verdict, "%v: %v", stack, result.Cause)
		require.Equal(t, want == sat.Sat, result.Model != nil)
	}
}

func TestASmallCheckCostsTheSameOnAnyBackground(t *testing.T) {
	stepsOfLastCheck := func(length int) (steps int64) {
		l := newLadder(length)
		for i := range 4 {
			result := l.Check(t.Context(), 0, l.is(4*i, 5))
			require.Equal(t, sat.Sat, result.Verdict)
			steps = result.Steps
		}
		return steps
	}
	assert.Equal(t, stepsOfLastCheck(200), stepsOfLastCheck(2000))
}
