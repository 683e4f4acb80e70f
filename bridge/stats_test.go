package bridge_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/bridge"
)

func TestStatsAreOfOneCheck(t *testing.T) {
	x, y := text("x"), text("y")
	hard := bridge.And(x.Concat(lit("ab"), y).Eq(y.Concat(lit("ab"), x)), x.Len().Gt(y.Len().Add(num(4))))
	var s bridge.Solver
	first, second := s.Check(t.Context(), hard), s.Check(t.Context(), bridge.BoolOf(false))
	steps := first.Stats()["steps"].Count
	assert.Greater(t, steps, second.Stats()["steps"].Count)
	assert.Positive(t, first.Stats()["final-checks"].Count)
	assert.Zero(t, second.Stats()["final-checks"].Count)

	stopped := bridge.NewSolver(bridge.Options{Steps: steps / 2}).Check(t.Context(), hard)
	require.ErrorIs(t, stopped.Err, bridge.ErrSteps)
	assert.GreaterOrEqual(t, stopped.Stats()["steps"].Count, steps/2)
}
