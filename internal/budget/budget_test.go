package budget

import (
	"context"
	"errors"
	"testing"

	"github.com/stretchr/testify/assert"
)

func spin(m *Meter) func() {
	return func() {
		for {
			m.Tick(1)
		}
	}
}

func TestTryStopsAtItsLimit(t *testing.T) {
	var m Meter
	assert.False(t, m.Try(100, spin(&m)))
	assert.EqualValues(t, 100, m.Used())
	assert.True(t, m.Try(100, func() { m.Tick(99) }))
}

func TestOuterLimitUnwindsInnerTry(t *testing.T) {
	var m Meter
	resumed := false
	assert.False(t, m.Try(10, func() {
		m.Try(1000, spin(&m))
		resumed = true
	}))
	assert.False(t, resumed)
}

func TestAbandonLeavesOuterTryRunning(t *testing.T) {
	var m Meter
	assert.True(t, m.Try(10, func() { assert.False(t, m.Try(1000, m.Abandon)) }))
}

func TestRunReportsWhyItStopped(t *testing.T) {
	var m Meter
	assert.ErrorIs(t, m.Run(t.Context(), 50, func() { m.Try(1000, spin(&m)) }), ErrSteps)
	assert.ErrorIs(t, m.Run(t.Context(), 0, m.Abandon), ErrTooLarge)

	cause := errors.New("enough")
	ctx, cancel := context.WithCancelCause(t.Context())
	cancel(cause)
	assert.ErrorIs(t, m.Run(ctx, 0, spin(&m)), cause)
	assert.NoError(t, m.Run(t.Context(), 0, func() { m.Tick(1 << 20) }))
}

func TestSpendTellsStepsFromSize(t *testing.T) {
	var m Meter
	assert.Equal(t, Finished, m.Spend(10, func() { m.Tick(9) }))
	assert.Equal(t, RanOut, m.Spend(10, func() { m.Tick(10) }))
	assert.Equal(t, TooLarge, m.Spend(10, m.Abandon))
	assert.Equal(t, Finished, m.Spend(10, func() { assert.False(t, m.Fits(m.Abandon)) }))
	assert.Equal(t, RanOut, m.Spend(10, func() { m.Fits(func() { m.Tick(10) }) }))
}
