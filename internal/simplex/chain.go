package simplex

// In a chain of n sums, each of which builds on the last, pivoting writes every leaf in terms
// of all earlier ones: n²/2 entries. So when many bounds arrive at once, two linear passes go
// first. One carries bounds along the sums, and may find a conflict. The other moves one leaf of
// each broken sum, and may leave nothing to pivot for. Neither changes the tableau.

import "slices"

const (
	// manyBounds is the number of new bounds from which the passes are worth their cost.
	manyBounds = 256
	// visitsPerSum bounds both passes, which could else go round a cycle for ever.
	visitsPerSum = 4
	// maxChainedSum is the length of the longest sum that the passes use.
	maxChainedSum = 8
)

// chainedSums returns the short sums that have a bound, the oldest first.
func (s *Solver) chainedSums() (sums []Var) {
	s.meter.Tick(len(s.vars))
	for v := range Var(len(s.vars)) {
		if s.isChained(v) {
			sums = append(sums, v)
		}
	}
	return sums
}

func (s *Solver) isChained(v Var) bool {
	x := &s.vars[v]
	return x.sum != nil && len(x.sum) <= maxChainedSum && x.isBounded()
}

// walk visits the sums in order. A visit returns the leaves that it has changed, whose
// other sums come next, so that a change runs down a chain at once.
func (s *Solver) walk(sums []Var, visit func(sum Var) (changed []Var, goOn bool)) {
	waiting := slices.Clone(sums)
	slices.Reverse(waiting)
	for left := visitsPerSum * len(sums); left > 0 && len(waiting) > 0; left-- {
		sum := waiting[len(waiting)-1]
		waiting = waiting[:len(waiting)-1]
		s.meter.Tick(4 * len(s.vars[sum].sum))
		changed, goOn := visit(sum)
		if !goOn {
			return
		}
		for _, leaf := range changed {
			s.meter.Tick(len(s.vars[leaf].uses))
			for _, user := range s.vars[leaf].uses {
				if user != sum && s.isChained(user) {
					waiting = append(waiting, user)
				}
			}
		}
	}
}

// mendChains moves leaves so that fewer sums break their bounds.
func (s *Solver) mendChains(sums []Var) {
	moves := make([]int, len(s.vars)) // by leaf
	s.walk(sums, func(sum Var) ([]Var, bool) {
		x := &s.vars[sum]
		if x.state != dormant {
			return nil, true
		}
		x.value = s.evaluate(x.sum)
		b := s.broken(x)
		if b == nil {
			return nil, true
		}
		var best Var
		var bestShift *Value
		for _, t := range x.sum {
			by := b.Value.Sub(x.value).Scale(t.Coef.Inv())
			if t.Coef.Abs().Is(1) && s.mayMove(t.Leaf, by) && (bestShift == nil || moves[t.Leaf] <= moves[best]) {
				best, bestShift = t.Leaf, &by
			}
		}
		if bestShift == nil {
			return nil, true
		}
		moves[best]++
		s.shift(best, *bestShift)
		return []Var{best}, true
	})
}

// sidestep mends a short dormant sum without a pivot, if one leaf can do that and break nothing. So a chain that
// grows by a sum at a time does not fill the tableau either. Pivots keep values smaller, so it waits until rows get long.
func (s *Solver) sidestep(x *variable) bool {
	if len(x.sum) > maxChainedSum {
		return false
	}
	hasLongRow := func(t Term) bool { return len(s.vars[t.Leaf].row) >= longRow }
	s.isFilling = s.isFilling || slices.ContainsFunc(x.sum, hasLongRow)
	if !s.isFilling {
		return false
	}
	gap := s.broken(x).Value.Sub(x.value)
	for _, t := range x.sum {
		by := gap.Scale(t.Coef)
		if t.Coef.Abs().Is(1) && s.mayMove(t.Leaf, by) && s.isHarmless(t.Leaf, by) {
			s.shift(t.Leaf, by)
			return true
		}
	}
	return false
}

// isHarmless reports whether a step of a leaf changes no row, and leaves all its sums within their bounds.
func (s *Solver) isHarmless(leaf Var, by Value) bool {
	x := &s.vars[leaf]
	if len(x.column) > 0 || len(x.uses) > maxChainedSum {
		return false
	}
	old := x.value
	x.value = old.Add(by)
	defer func() { x.value = old }()
	return !slices.ContainsFunc(x.uses, func(user Var) bool {
		sum := variable{bound: s.vars[user].bound, value: s.evaluate(s.vars[user].sum)}
		return s.broken(&sum) != nil
	})
}

// mayMove reports whether a leaf can take a step without a pivot and within its bounds.
func (s *Solver) mayMove(leaf Var, by Value) bool {
	moved := s.vars[leaf]
	moved.value = moved.value.Add(by)
	return moved.state == nonbasic && s.broken(&moved) == nil
}

// A derived bound is one of the solver's, or follows from one of them on a sum and from derived ones on its leaves.
type derived struct {
	value   Value
	reason  Reason
	from    []*derived
	isCited bool
}

// A carrier holds the best bounds on the leaves that have been derived so far.
type carrier struct {
	*Solver
	best [][2]*derived // by leaf and side
}

// refuteChains reports whether carrying bounds along the sums leads to a conflict.
func (s *Solver) refuteChains(sums []Var) (isRefuted bool) {
	c := carrier{Solver: s, best: make([][2]*derived, len(s.vars))}
	s.walk(sums, func(sum Var) (changed []Var, goOn bool) {
		for _, side := range [...]Side{Lower, Upper} {
			for _, t := range s.vars[sum].sum {
				leafSide := side.Times(t.Coef)
				bound, old := c.derive(sum, side, t), c.known(t.Leaf, leafSide)
				if bound == nil || old != nil && !leafSide.Beyond(old.value, bound.value) {
					continue
				}
				if other := c.known(t.Leaf, leafSide.Opposite()); other != nil && leafSide.Beyond(other.value, bound.value) {
					c.blameAll(bound, other)
					isRefuted = true
					return nil, false
				}
				c.best[t.Leaf][leafSide] = bound
				changed = append(changed, t.Leaf)
			}
		}
		return changed, true
	})
	return isRefuted
}

func (c carrier) known(leaf Var, side Side) *derived {
	if b := c.Bound(leaf, side); b != nil && c.best[leaf][side] == nil {
		c.best[leaf][side] = &derived{value: b.Value, reason: b.Reason}
	}
	return c.best[leaf][side]
}

// derive returns what the bound on one side of a sum leaves for one of its terms, or nil.
func (c carrier) derive(sum Var, side Side, target Term) *derived {
	limit := c.Bound(sum, side)
	if limit == nil || !target.Coef.Abs().Is(1) { // dividing again and again would make long numbers
		return nil
	}
	room := limit.Value
	var from []*derived
	for _, t := range c.vars[sum].sum {
		if t.Leaf == target.Leaf {
			continue
		}
		other := c.known(t.Leaf, side.Opposite().Times(t.Coef))
		if other == nil {
			return nil
		}
		room = room.AddScaled(t.Coef.Neg(), other.value)
		from = append(from, other)
	}
	Pay(c.meter, room.Real)
	return &derived{value: room.Scale(target.Coef), reason: limit.Reason, from: from}
}

// blameAll makes a conflict of all that the given bounds rest on.
func (c carrier) blameAll(waiting ...*derived) {
	c.conflict = c.conflict[:0]
	for ; len(waiting) > 0; waiting = waiting[1:] {
		if d := waiting[0]; !d.isCited {
			d.isCited = true
			c.blame(d.reason)
			waiting = append(waiting, d.from...)
		}
	}
	slices.Sort(c.conflict)
	c.conflict = slices.Compact(c.conflict)
}
