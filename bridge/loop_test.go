package bridge_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/bridge"
)

// padding appends a piece of two bytes in each of n rounds.
func padding(safe func(out bridge.Bytes, i, n bridge.Int) bridge.Bool) bridge.Loop {
	out, piece := bridge.Var[bridge.Bytes]("out"), bridge.Var[bridge.Bytes]("piece")
	i, n := bridge.Var[bridge.Int]("i"), bridge.Var[bridge.Int]("n")
	return bridge.Loop{
		Start: bridge.And(i.Eq(bridge.IntOf(0)), out.Eq(bridge.BytesOf("")), n.Ge(bridge.IntOf(0))),
		Step: bridge.And(i.Lt(n), piece.Len().Eq(bridge.IntOf(2)),
			bridge.Next(i).Eq(i.Add(bridge.IntOf(1))), bridge.Next(out).Eq(out.Concat(piece))),
		Safe: safe(out, i, n),
	}
}

func TestTheInvariantOfALoopIsATerm(t *testing.T) {
	loop := padding(func(out bridge.Bytes, _, n bridge.Int) bridge.Bool { return out.Len().Le(n.Add(n)) })
	result, err := loop.Prove(t.Context(), bridge.Options{})
	require.NoError(t, err)
	require.True(t, result.IsSafe)
	var s bridge.Solver
	require.Equal(t, bridge.Unsat, s.Check(t.Context(), loop.Start, bridge.Not(result.Invariant)).Verdict)
	require.Equal(t, bridge.Unsat, s.Check(t.Context(), result.Invariant, bridge.Not(loop.Safe)).Verdict)
}

func TestTheTraceOfALoopHasEachState(t *testing.T) {
	loop := padding(func(out bridge.Bytes, _, _ bridge.Int) bridge.Bool { return out.Len().Lt(bridge.IntOf(9)) })
	result, err := loop.Prove(t.Context(), bridge.Options{Certify: true})
	require.NoError(t, err)
	require.False(t, result.IsSafe)
	require.Len(t, result.Trace, 6)
	for round, state := range result.Trace {
		out, err := bridge.Var[bridge.Bytes]("out").Eval(state)
		require.NoError(t, err)
		require.Len(t, out, 2*round)
	}
}

func TestALoopThatBreaksTheRules(t *testing.T) {
	x := bridge.Var[bridge.Int]("x")
	fine := x.Ge(bridge.IntOf(0))
	for want, loop := range map[string]bridge.Loop{
		"zero value":             {Start: fine, Step: fine},
		"Next is used outside":   {Start: bridge.Next(x).Eq(x), Step: fine, Safe: fine},
		"Next takes a variable":  {Start: fine, Step: bridge.Next(x.Add(x)).Eq(x), Safe: fine},
		"uninterpreted function": {Start: fine, Step: bridge.Func[bridge.Int, bridge.Bool]("f").Apply(x), Safe: fine},
	} {
		_, err := loop.Prove(t.Context(), bridge.Options{})
		require.ErrorIs(t, err, bridge.ErrInvalid)
		require.ErrorContains(t, err, want)
	}
}
