package grow

import (
	"testing"

	"github.com/stretchr/testify/require"
)

func TestAppendKeepsTheItemsAndDoubles(t *testing.T) {
	var items []int
	for i := range 5000 {
		before := cap(items)
		items = Append(items, i)
		if cap(items) != before {
			require.Equal(t, i, before, "it grew before it was full")
			require.GreaterOrEqual(t, cap(items), 2*before)
		}
	}
	require.Len(t, items, 5000)
	for i, item := range items {
		require.Equal(t, i, item)
	}
}
