package main

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/bridge"
	"github.com/weftsolver/weft/sat/gophersat"
	"github.com/weftsolver/weft/theory"
)

func TestOutput(t *testing.T) {
	for _, options := range []bridge.Options{{}, {NewCore: gophersat.New}} {
		var out strings.Builder
		require.NoError(t, run(t.Context(), &out, options))
		assert.Equal(t, `^/admin/\w+\.html$: the locks have an order
^/admin/\w+\.csv$: the locks have no order, because
  the flusher locks the cache, then the log
  admin pages lock the log, then the users
  exports lock the users, then the cache
  and nothing comes before itself
`, out.String())
	}
}

func TestOrder(t *testing.T) {
	s := bridge.NewSolver(bridge.Options{Plugins: []func(theory.Host) theory.Plugin{newOrder}})
	s.Assert(locks("a", "b"), locks("b", "c"))
	assert.Equal(t, bridge.Sat, s.Check(t.Context(), locks("a", "c")).Verdict)
	assert.Equal(t, bridge.Unsat, s.Check(t.Context(), bridge.Not(locks("a", "c"))).Verdict)
	assert.Equal(t, bridge.Unsat, s.Check(t.Context(), locks("d", "d")).Verdict)
	assert.ErrorIs(t, s.Check(t.Context(), before.Apply(bridge.Var[bridge.String]("x"), bridge.StringOf("a"))).Err, bridge.ErrIncomplete)
}
