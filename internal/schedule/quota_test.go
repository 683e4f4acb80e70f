package schedule

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/internal/budget"
)

func TestPropagationKeepsToItsPart(t *testing.T) {
	var meter budget.Meter
	quota := NewQuota(&meter)
	const searching, propagating = 100, 1000
	var spent int64
	for range 100_000 {
		meter.Tick(searching)
		quota.Run(func() {
			meter.Tick(propagating)
			spent += propagating
		})
	}
	require.InDelta(t, freePropagation+meter.Used()/propagationPart, spent, propagating)
}
