package stats

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestTakeRecentReturnsEachAdditionOnce(t *testing.T) {
	var table Table
	table.Add("b", 2)
	table.Add("a", 1)
	table.Add("b", 3)
	assert.Equal(t, []Entry{{Name: "b", Count: 5}, {Name: "a", Count: 1}}, table.TakeRecent())
	assert.Empty(t, table.TakeRecent())

	table.Add("b", 4)
	assert.Equal(t, []Entry{{Name: "b", Count: 4}}, table.TakeRecent())
	assert.Equal(t, []Entry{{Name: "a", Count: 1}, {Name: "b", Count: 9}}, table.Entries())
}
