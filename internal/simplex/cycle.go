package simplex

// Bounds on differences of two leaves contradict each other if they form a cycle of negative weight.
// No leaf on it need have a bound to carry along, and pivots would take n²/2 entries to go round it.
// A few rounds of Bellman and Ford's relaxation, in depth-first order, find a long cycle in linear time.

import (
	"slices"

	"github.com/weftsolver/weft/internal/graph"
)

// A difference says to - from <= most.
type difference struct {
	from, to Var
	most     Value
	reason   Reason
}

// differences lists the bounds on those of the sums that are differences, by the leaf that is subtracted.
func (s *Solver) differences(sums []Var) [][]difference {
	byLeaf := make([][]difference, len(s.vars))
	for _, v := range sums {
		sum := s.vars[v].sum
		if len(sum) != 2 || !sum[0].Coef.Abs().Is(1) || sum[0].Coef.Cmp(sum[1].Coef.Neg()) != 0 {
			continue
		}
		plus, minus := sum[0].Leaf, sum[1].Leaf
		if sum[0].Coef.Sign() < 0 {
			plus, minus = minus, plus
		}
		if b := s.Bound(v, Upper); b != nil {
			byLeaf[minus] = append(byLeaf[minus], difference{minus, plus, b.Value, b.Reason})
		}
		if b := s.Bound(v, Lower); b != nil {
			byLeaf[plus] = append(byLeaf[plus], difference{plus, minus, Value{}.Sub(b.Value), b.Reason})
		}
	}
	return byLeaf
}

// refuteCycles reports whether it finds a cycle of negative weight.
func (s *Solver) refuteCycles(sums []Var) bool {
	s.meter.Tick(2*len(s.vars) + 2*visitsPerSum*len(sums))
	differences := s.differences(sums)
	components := graph.Strong(len(s.vars), func(leaf int) (successors []int) {
		for _, d := range differences[leaf] {
			successors = append(successors, int(d.to))
		}
		return successors
	})
	var inside []difference // only these can be on a cycle
	for _, members := range components.Members {
		for _, leaf := range members {
			inside = append(inside, slices.DeleteFunc(differences[leaf], func(d difference) bool {
				return components.Of[d.to] != components.Of[leaf]
			})...)
		}
	}
	return len(inside) > 0 && s.blameCycle(s.relax(inside))
}

// relax returns, by leaf, the difference that last shortened the way to it. Any cycle of those is negative.
func (s *Solver) relax(differences []difference) (last []*difference) {
	distance := make([]Value, len(s.vars))
	last = make([]*difference, len(s.vars))
	for range visitsPerSum {
		for i := range differences {
			d := &differences[i]
			way := distance[d.from].Add(d.most)
			Pay(s.meter, way.Real)
			if way.Cmp(distance[d.to]) < 0 {
				distance[d.to] = way
				last[d.to] = d
			}
		}
	}
	return last
}

// blameCycle makes a conflict of a cycle among the given differences, if they have one.
func (s *Solver) blameCycle(last []*difference) bool {
	var connected graph.Partition
	for _, closing := range last {
		// Each leaf has one difference that leads to it, so any cycle is a directed one.
		if closing == nil || connected.Join(int(closing.from), int(closing.to)) {
			continue
		}
		s.conflict = s.conflict[:0]
		s.blame(closing.reason)
		for d := last[closing.from]; d != closing; d = last[d.from] {
			s.blame(d.reason)
		}
		return true
	}
	return false
}
