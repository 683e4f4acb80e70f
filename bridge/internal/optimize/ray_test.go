package optimize

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/theory/term"
)

func TestEvaluationRefutesOnlyRaysThatMeetABound(t *testing.T) {
	store := term.NewStore()
	x, k := store.Var("x", term.Int), store.Var("k", term.Int)
	at := func(value int64) *term.Model {
		model := term.NewModel()
		model.Set(x, term.IntValue(value))
		return model
	}
	s := &search{Problem: Problem{Store: store}, ctx: t.Context()}
	s.best.Model = at(2)
	improves := store.App(term.OpLe, k, x)
	require.False(t, s.failsFarOut(improves, k, at(1)))
	require.True(t, s.failsFarOut(store.App(term.OpAnd, improves, store.App(term.OpLe, x, store.Int(1000))), k, at(1)))
}
