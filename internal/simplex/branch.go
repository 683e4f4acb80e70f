package simplex

import (
	"slices"

	"github.com/weftsolver/weft/internal/num"
	"github.com/weftsolver/weft/sat"
)

// Excuse says whether an integer leaf may keep a fractional value. At first it may not.
func (s *Solver) Excuse(leaf Var, excused bool) { s.vars[leaf].excused = excused }

// MustBeWhole reports whether a leaf is an integer that is not excused.
func (s *Solver) MustBeWhole(leaf Var) bool { return s.vars[leaf].isInt && !s.vars[leaf].excused }

// Fractional returns the leaves that must be whole and are not.
func (s *Solver) Fractional() []Var {
	var leaves []Var
	s.meter.Tick(1 + len(s.integers)/4)
	for _, v := range s.integers {
		if x := &s.vars[v]; !x.value.IsInt() && !x.excused {
			leaves = append(leaves, v)
		}
	}
	return leaves
}

// Branch looks for whole values of the integer leaves by branch and bound, for about
// the given number of steps. It changes the values only on Sat, and leaves a
// conflict on Unsat.
func (s *Solver) Branch(steps int64) sat.Verdict {
	t := tree{s, s.meter.Used() + steps}
	// Limits on depth keep the search from following an unbounded ray.
	for depth := min(4+len(s.Fractional()), maxDepth); ; depth *= 2 {
		verdict, why := t.explore(depth)
		s.conflict = why
		if verdict != sat.Unknown || t.isLate() || depth >= maxDepth {
			return verdict
		}
	}
}

// maxDepth bounds the stack.
const maxDepth = 1 << 12

type tree struct {
	*Solver
	end int64 // the reading of the meter at which to stop
}

func (t *tree) isLate() bool { return t.meter.Used() >= t.end }

// branchReason names the bound that opens the present level.
func (t *tree) branchReason() Reason { return Axiom - Reason(len(t.levels)) }

func (t *tree) explore(depth int) (sat.Verdict, []Reason) {
	t.meter.Tick(20)
	if !t.Check() {
		return sat.Unsat, slices.Clone(t.conflict)
	}
	fractional := t.Fractional()
	if len(fractional) == 0 {
		return sat.Sat, nil
	}
	if t.isLate() || depth == 0 {
		return sat.Unknown, nil
	}
	v := t.Narrowest(fractional)
	floor, side := t.vars[v].value.Floor(), Upper
	if floor.Sign() < 0 { // toward zero first
		side = Lower
	}
	outcome, all := sat.Unsat, []Reason(nil)
	for _, side := range [2]Side{side, side.Opposite()} {
		t.Push()
		own := t.branchReason()
		verdict, why := t.descend(v, side, floor, depth)
		if verdict == sat.Sat {
			t.retract(1)
			return sat.Sat, nil
		}
		t.Pop(1)
		if verdict == sat.Unknown {
			outcome = sat.Unknown
		} else if !slices.Contains(why, own) {
			return sat.Unsat, why
		}
		all = append(all, slices.DeleteFunc(why, func(r Reason) bool { return r == own })...)
	}
	t.meter.Tick(4 + len(all))
	slices.Sort(all)
	return outcome, slices.Compact(all)
}

func (t *tree) descend(v Var, side Side, floor num.Rat, depth int) (sat.Verdict, []Reason) {
	limit := Value{Real: floor}
	if side == Lower {
		limit.Real = floor.Add(num.Int(1))
	}
	if !t.Assert(v, side, limit, t.branchReason()) {
		return sat.Unsat, slices.Clone(t.conflict)
	}
	return t.explore(depth - 1)
}

// Narrowest picks a variable to branch on: the one with the least room between
// its bounds, or, if all are unbounded, each in turn.
func (s *Solver) Narrowest(candidates []Var) Var {
	best := candidates[int(s.epoch%int64(len(candidates)))]
	var least *Value
	for _, v := range candidates {
		if lower, upper := s.Bound(v, Lower), s.Bound(v, Upper); lower != nil && upper != nil {
			if room := upper.Value.Sub(lower.Value); least == nil || room.Cmp(*least) < 0 {
				best, least = v, &room
			}
		}
	}
	return best
}
