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

func TestCyclesAgreeWithElimination(t *testing.T) {
	refuted := 0
	rapid.Check(t, func(t *rapid.T) {
		m := newMirror(t, Reals)
		for v := range Var(leaves) {
			sign := num.Int(rapid.SampledFrom([]int64{-1, 1}).Draw(t, "sign"))
			m.NewSum([]Term{{Leaf: v, Coef: sign}, {Leaf: (v + 1) % leaves, Coef: sign.Neg()}})
		}
		for range 12 {
			m.addBound()
		}
		if m.refuteCycles(m.chainedSums()) {
			refuted++
			require.False(t, feasible(m.pick(m.Conflict())))
		}
	})
	require.Positive(t, refuted)
}

// A sum of bounded leaves can reach exactly the values between its extremes.
func TestLongRowsReachTheirExtremes(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s := New(new(budget.Meter))
		var sum []Term
		var most int64
		for i := range Reason(2 * longRow) {
			leaf, coef := s.NewLeaf(Reals), rapid.SampledFrom([]int64{-3, -1, 1, 2}).Draw(t, "coefficient")
			lower, upper := rapid.Int64Range(-2, 0).Draw(t, "lower"), rapid.Int64Range(0, 2).Draw(t, "upper")
			s.Assert(leaf, Lower, Value{Real: num.Int(lower)}, 2*i)
			s.Assert(leaf, Upper, Value{Real: num.Int(upper)}, 2*i+1)
			sum = append(sum, Term{Leaf: leaf, Coef: num.Int(coef)})
			most += max(coef*lower, coef*upper)
		}
		least := most + rapid.Int64Range(-20, 2).Draw(t, "excess")
		s.Assert(s.NewSum(sum), Lower, Value{Real: num.Int(least)}, 4*longRow)
		require.Equal(t, least <= most, s.Check())
		if least > most {
			require.Len(t, s.Conflict(), len(sum)+1)
			return
		}
		require.False(t, Lower.Beyond(s.evaluate(sum), Value{Real: num.Int(least)}))
		for _, part := range sum {
			require.Nil(t, s.broken(&s.vars[part.Leaf]))
		}
	})
}

func TestWideSumsOfDifferencesTakeLinearSteps(t *testing.T) {
	const parts, stepsPerPart = 2000, 1000
	for _, middleLeast := range []int64{0, -1} {
		s := New(new(budget.Meter))
		var all []Term
		var differences []Var
		for range parts {
			pair := []Term{{Leaf: s.NewLeaf(Reals), Coef: num.Int(1)}, {Leaf: s.NewLeaf(Reals), Coef: num.Int(-1)}}
			differences = append(differences, s.NewSum(pair))
			all = append(all, pair...)
		}
		total := s.NewSum(all)
		s.Assert(total, Upper, Value{Real: num.Int(-1)}, 0)
		require.True(t, s.Check())
		for i, difference := range differences {
			least := Value{}
			if i == parts/2 {
				least.Real = num.Int(middleLeast)
			}
			s.Assert(difference, Lower, least, Reason(i+1))
		}
		require.Equal(t, middleLeast < 0, s.Check())
		require.Less(t, s.meter.Used(), int64(parts*stepsPerPart))
		if middleLeast == 0 {
			require.Len(t, s.Conflict(), parts+1)
			continue
		}
		for _, b := range s.Trail() {
			require.False(t, b.Side.Beyond(s.evaluate(s.Sum(b.Var)), b.Value))
		}
	}
}
