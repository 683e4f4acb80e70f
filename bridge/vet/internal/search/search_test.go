package search

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/bridge/vet/internal/execute"
	"github.com/weftsolver/weft/bridge/vet/internal/facts"
	"github.com/weftsolver/weft/bridge/vet/internal/fixture"
	"github.com/weftsolver/weft/bridge/vet/internal/outcome"
	"github.com/weftsolver/weft/bridge/vet/internal/query"
)

const source = `package p

func twins(s string, n int) int {
	if len(s) < 3 || s[0] != s[2] || s[1] != '!' || n == 0 {
		return 0
	}
	return len(s[:len(s)+1])
}
`

func TestInputsAreShortAndPlain(t *testing.T) {
	fn := fixture.Load(t, fixture.Files{"p.go": source}.Write(t), ".").Packages[0].Functions[0].SSA
	run := execute.Function(new(facts.Program), execute.Subject{Property: facts.Property{Function: fn}}, execute.Options{Fuel: 100_000, IsSearch: true})
	failure, isFound := new(Finder).Find(run, run.Checks, query.NewBudget(t.Context(), 10_000_000))
	require.True(t, isFound)
	assert.Equal(t, outcome.Bounds, failure.Kind)
	assert.Equal(t, outcome.String("a!a"), failure.Call.Arguments[0])
	assert.Equal(t, 1, failure.Call.Arguments[1].(outcome.Int).BitLen())
}
