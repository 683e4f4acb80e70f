package undo_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/weftsolver/weft/internal/undo"
)

func TestWorkThatIsUndoneWaitsAgain(t *testing.T) {
	var q undo.Queue[string]
	q.Add("done")
	q.Add("open")
	first, _ := q.Take()
	assert.Equal(t, "done", first)
	mark := q.Mark()
	q.Add("later")
	assert.Equal(t, []string{"open", "later"}, q.TakeAll())
	_, isLeft := q.Take()
	assert.False(t, isLeft)
	q.Rewind(mark)
	assert.Equal(t, []string{"open", "later"}, q.Waiting())
	q.Restore(mark)
	assert.Equal(t, []string{"open"}, q.Waiting())
}
