package explain_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/bridge/internal/explain"
	"github.com/weftsolver/weft/theory/term"
)

func TestCellsAreSpelledAsInTheQuery(t *testing.T) {
	s := term.NewStore()
	table := s.Var("table", term.Array(term.Int, term.Array(term.Int, term.Int)))
	cell := s.App(term.OpSelect, s.App(term.OpSelect, table, s.Int(1)), s.Int(2))
	e, err := explain.Explain(t.Context(), explain.Query{Store: s, Inputs: []explain.Input{
		{Formula: s.App(term.OpLt, cell, s.Int(3))},
		{Formula: s.App(term.OpLt, s.Int(7), cell)},
	}})
	require.NoError(t, err)
	require.NoError(t, e.Check(t.Context()))
	assert.Contains(t, e.Full(), "table[1][2]")
	assert.NotContains(t, e.Full(), "cell")
}
