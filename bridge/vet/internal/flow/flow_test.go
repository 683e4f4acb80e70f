package flow

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/weftsolver/weft/bridge/vet/internal/fixture"
)

const source = `package p

func grows(n int) (b []byte) {
	for i := 0; i < n; i++ {
		for j := 0; j < i; j++ {
			b = append(b, 0)
		}
	}
	return b
}

func forks(n int) ([]byte, []byte) {
	b := make([]byte, 0, n)
	return append(b, 0), append(b, 1)
}

func jumpsIn(n int, b []byte) []byte {
	if n > 0 {
		goto second
	}
first:
	b = append(b, 0)
second:
	if n--; n > 0 {
		goto first
	}
	return b
}
`

func TestGraphs(t *testing.T) {
	type shape struct {
		loops               int
		isReducible, isText bool
	}
	wanted := map[string]shape{"grows": {2, true, true}, "forks": {0, true, false}, "jumpsIn": {0, false, false}}
	for _, f := range fixture.Load(t, fixture.Files{"p.go": source}.Write(t), ".").Packages[0].Functions {
		graph := Of(f.SSA)
		assert.NotEmpty(t, graph.IsText)
		for _, isText := range graph.IsText {
			assert.Equal(t, wanted[f.Name], shape{len(graph.Loops), graph.IsReducible, isText}, f.Name)
		}
	}
}

const stacks = `package p

func own(n int) int {
	var stack []int
	for i := range n {
		stack = append(stack, i)
	}
	return stack[0]
}

func given(stack []int) int { return append(stack, 1)[0] }
`

func TestPoolsAreOfOwnArrays(t *testing.T) {
	wanted := map[string]int{"own": 1, "given": 0}
	for _, f := range fixture.Load(t, fixture.Files{"p.go": stacks}.Write(t), ".").Packages[0].Functions {
		assert.Len(t, Of(f.SSA).Pools, wanted[f.Name], f.Name)
	}
}
