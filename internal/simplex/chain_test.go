package simplex

import (
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/internal/num"
)

// chain returns leaves of which each is one more than the last, and the first is 0 or more.
func chain(t *testing.T, links int) (s *Solver, last Var) {
	s = New(new(budget.Meter))
	last = s.NewLeaf(Naturals)
	for i := range Reason(links) {
		next := s.NewLeaf(Naturals)
		difference := s.NewSum([]Term{{Leaf: last, Coef: num.Int(-1)}, {Leaf: next, Coef: num.Int(1)}})
		require.True(t, s.Assert(difference, Lower, Value{Real: num.Int(1)}, 2*i))
		require.True(t, s.Assert(difference, Upper, Value{Real: num.Int(1)}, 2*i+1))
		last = next
	}
	return s, last
}

func TestChainsTakeLinearSteps(t *testing.T) {
	const links, stepsPerLink = 2000, 200
	s, last := chain(t, links)
	require.True(t, s.Check())
	require.Equal(t, Value{Real: num.Int(links)}, s.Value(last))
	require.Less(t, s.meter.Used(), int64(links*stepsPerLink))

	s, last = chain(t, links)
	require.True(t, s.Assert(last, Upper, Value{Real: num.Int(links - 1)}, 2*links))
	require.False(t, s.Check())
	require.Len(t, s.Conflict(), links+1)
	require.Less(t, s.meter.Used(), int64(links*stepsPerLink))
}

func TestChainPassesAgreeWithElimination(t *testing.T) {
	refuted := 0
	rapid.Check(t, func(t *rapid.T) {
		m := newMirror(t, Reals)
		for range 6 {
			var sum []Term
			for v := range Var(leaves) {
				if k := m.number(1); !k.IsZero() {
					sum = append(sum, Term{Leaf: v, Coef: k})
				}
			}
			if sum != nil {
				m.NewSum(sum)
			}
		}
		for range 12 {
			m.addBound()
		}
		if m.refuteChains(m.chainedSums()) {
			refuted++
			require.False(t, feasible(m.pick(m.Conflict())))
			return
		}
		m.mendChains(m.chainedSums())
		require.Equal(t, feasible(m.system), m.Check())
		if feasible(m.system) {
			require.True(t, allHold(m.system, m.point()))
		}
	})
	require.Positive(t, refuted)
}
