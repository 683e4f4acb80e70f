package quantifiers_test

// The tests that need arithmetic, strings or scripts are in bridge/internal/plugintest.

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/internal/coretest"
	"github.com/weftsolver/weft/internal/engine"
	"github.com/weftsolver/weft/internal/stats"
	"github.com/weftsolver/weft/internal/theories/functions"
	"github.com/weftsolver/weft/internal/theories/quantifiers"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/theory/term"
)

func TestAWitnessMeetsAChainOfInstances(t *testing.T) {
	coretest.OnBoth(t, func(t *testing.T, newCore func() sat.Core) {
		store := term.NewStore()
		sort := term.Uninterpreted("U")
		next := &term.Func{Name: "next", Domain: []term.Sort{sort}, Range: sort}
		safe := &term.Func{Name: "safe", Domain: []term.Sort{sort}, Range: term.Bool}
		x := store.BoundVar("x", sort)
		staysSafe := func(steps int) *term.Term {
			later := x
			for range steps {
				later = store.Apply(next, later)
			}
			return store.Quantify(term.OpForall, []*term.Term{x}, store.App(term.OpImplies, store.Apply(safe, x), store.Apply(safe, later)))
		}
		e := engine.New(engine.Config{
			Store: store, Meter: &budget.Meter{}, Stats: &stats.Table{}, Core: newCore(), Record: true,
			Plugins: []engine.Factory{functions.Sorts, functions.New, quantifiers.Factory(quantifiers.Options{})},
		})
		e.Assert(e.Simplify(staysSafe(1)))
		e.Assert(e.Simplify(store.App(term.OpNot, staysSafe(3))))
		require.Equal(t, sat.Unsat, e.Solve().Verdict)
		rules := map[string]int{}
		for _, c := range e.Clauses() {
			rules[c.Rule.Name]++
		}
		require.Equal(t, 1, rules["witness"])
		require.GreaterOrEqual(t, rules["instance"], 3)
	})
}
