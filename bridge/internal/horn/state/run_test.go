package state_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/bridge/internal/horn/clause"
	"github.com/weftsolver/weft/bridge/internal/horn/state"
	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/theory/term"
)

func TestARunCountsDownFromManyStarts(t *testing.T) {
	s := term.NewStore()
	x := s.BoundVar("x", term.Int)
	p := &term.Func{Name: "p", Domain: []term.Sort{term.Int}, Range: term.Bool}
	rule := func(body, head *term.Term) *term.Term {
		return s.Quantify(term.OpForall, []*term.Term{x}, s.App(term.OpImplies, body, head))
	}
	isPositive := s.App(term.OpLt, s.Int(0), x)
	system, err := clause.Read(s, new(budget.Meter), []*term.Term{
		rule(isPositive, s.Apply(p, x)),
		rule(s.App(term.OpAnd, s.Apply(p, x), isPositive), s.Apply(p, s.App(term.OpSub, x, s.Int(1)))),
	})
	require.NoError(t, err)
	counter := linear.Leaf(system.Predicates[0].Params[0])
	runner, starts := state.NewRunner(system), map[int64]bool{}
	for range 30 {
		last := runner.Successor(nil)
		if last == nil {
			continue
		}
		start, _ := last.Number(counter).Int64()
		starts[start] = true
		for next := last; next != nil; next = runner.Successor(next) {
			last = next
		}
		require.Positive(t, start)
		require.True(t, last.Number(counter).IsZero())
		derivation := last.Derivation(system)
		require.Len(t, derivation, int(start)+1)
		require.Equal(t, []*term.Term{s.Int(start)}, derivation[0].Values)
	}
	require.Greater(t, len(starts), 4)
}

func TestADerivationListsASharedPremiseOnce(t *testing.T) {
	s, meter := term.NewStore(), new(budget.Meter)
	x, y := s.BoundVar("x", term.Int), s.BoundVar("y", term.Int)
	p := &term.Func{Name: "p", Domain: []term.Sort{term.Int}, Range: term.Bool}
	sum := s.App(term.OpImplies, s.App(term.OpAnd, s.Apply(p, x), s.Apply(p, y)), s.Apply(p, s.App(term.OpAdd, x, y)))
	system, err := clause.Read(s, meter, []*term.Term{s.Apply(p, s.Int(0)), s.Quantify(term.OpForall, []*term.Term{x, y}, sum)})
	require.NoError(t, err)
	const rounds = 12
	last := state.Derived(meter, system.Clauses[0], term.NewModel(), nil)
	for range rounds {
		last = state.Derived(meter, system.Clauses[1], term.NewModel(), []*state.State{last, last})
	}
	require.Len(t, last.Derivation(system), 1+rounds)
}
