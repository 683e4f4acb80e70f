package paged_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/weftsolver/weft/internal/paged"
)

func TestPlacesStayWhileTheTableGrows(t *testing.T) {
	var table paged.Table[int]
	assert.Zero(t, table.Get(3))
	first := table.At(3)
	*table.At(100_000) = 2
	*first = 1
	assert.Equal(t, []int{1, 2, 0, 0}, []int{table.Get(3), table.Get(100_000), table.Get(50_000), table.Get(200_000)})
}
