package simplex

import "math"

// Check looks for values within all bounds. If there are none, it leaves the
// values as they were and reports false.
func (s *Solver) Check() bool {
	if s.checked == len(s.bounds) {
		return true
	}
	s.epoch++
	s.longRepairs = 0
	if len(s.levels) == 0 {
		s.undo = s.undo[:0]
	}
	start := len(s.undo)
	for i := s.checked; i < len(s.bounds); i++ {
		s.enforce(s.bounds[i].Var)
	}
	if len(s.bounds)-s.checked >= manyBounds {
		sums := s.chainedSums()
		if s.refuteChains(sums) || s.refuteCycles(sums) {
			s.abandon(start)
			return false
		}
		s.mendChains(sums)
	}
	// Free choices may cycle. After this many, Bland's rule takes over and rows stay.
	freePivots := 50 + 2*len(s.vars)
	for ; ; freePivots-- {
		bland := freePivots <= 0
		v, found := s.leaving(bland)
		if !found && s.wakeBroken() {
			v, found = s.leaving(bland)
		}
		if !found {
			s.checked = len(s.bounds)
			return true
		}
		if !s.repair(v, bland) {
			s.abandon(start)
			return false
		}
	}
}

func (s *Solver) abandon(undo int) {
	for _, v := range s.queue {
		s.vars[v].queued = false
	}
	s.queue = s.queue[:0]
	s.drain(&s.suspects)
	s.restore(undo)
}

// enforce sees to a new bound of v.
func (s *Solver) enforce(v Var) {
	switch x := &s.vars[v]; x.state {
	case dormant:
		s.list(&s.suspects, v)
	case basic:
		s.enqueue(v)
	case nonbasic:
		if b := s.broken(x); b != nil {
			s.shift(v, b.Value.Sub(x.value))
		}
	}
}

func (s *Solver) enqueue(v Var) {
	if x := &s.vars[v]; !x.queued && x.isBounded() {
		x.queued = true
		s.queue = append(s.queue, v)
	}
}

// shift adds to a nonbasic variable, and keeps the rows true.
func (s *Solver) shift(v Var, by Value) {
	x := &s.vars[v]
	s.meter.Tick(2 + 2*len(x.column))
	s.set(v, x.value.Add(by))
	for _, c := range x.column {
		owner := &s.vars[c.owner]
		s.set(c.owner, owner.value.AddScaled(owner.row[c.index].coef, by))
		s.enqueue(c.owner)
	}
}

// wakeBroken gives rows to the dormant sums that break a bound, and reports whether there was one.
func (s *Solver) wakeBroken() bool {
	for _, v := range s.affected(func(x *variable) bool { return x.state == dormant && x.isBounded() }) {
		x := &s.vars[v]
		x.value = s.evaluate(x.sum)
		if s.broken(x) != nil && !s.sidestep(x) {
			s.addRow(v)
			s.enqueue(v)
		}
	}
	return len(s.queue) > 0
}

// leavingWindow is the number of broken rows among which a pivot chooses.
// To compare all of them would cost a step for each, in each pivot.
const leavingWindow = 128

// leaving picks a basic variable that breaks a bound: the first for Bland's
// rule, and otherwise the one with the shortest row among the latest.
func (s *Solver) leaving(bland bool) (best Var, found bool) {
	if bland {
		return s.leavingFrom(0, bland)
	}
	for !found && len(s.queue) > 0 {
		best, found = s.leavingFrom(max(0, len(s.queue)-leavingWindow), bland)
	}
	return best, found
}

// leavingFrom looks at the queue from a place on, and drops what is within its bounds.
func (s *Solver) leavingFrom(start int, bland bool) (best Var, found bool) {
	s.meter.Tick(1 + len(s.queue) - start)
	kept, least := s.queue[:start], math.MaxInt
	for _, v := range s.queue[start:] {
		x := &s.vars[v]
		x.queued = x.state == basic && s.broken(x) != nil
		if !x.queued {
			continue
		}
		kept = append(kept, v)
		cost := len(x.row)
		if bland {
			cost = int(v)
		}
		if cost < least {
			best, least = v, cost
		}
	}
	s.queue = kept
	return best, len(kept) > start
}

// longRow is the length from which a row is worth some work to spare it a pivot.
const longRow = 32

// repair moves a basic variable to the bound that it breaks, or explains why it cannot move.
func (s *Solver) repair(v Var, bland bool) bool {
	x := &s.vars[v]
	b := s.broken(x)
	toward := b.Side.Opposite()
	if len(x.row) >= longRow && !bland {
		s.longRepairs++
		if s.longRepairs%longRepairsToAbsorb == 0 {
			s.absorbShortSums(v)
		}
	}
	i := s.entering(x.row, toward, bland)
	if i >= 0 && !bland && len(x.row) >= longRow && !s.canClose(x, b, &x.row[i]) {
		i = s.exhaust(x, b)
	}
	if i < 0 {
		s.conflict = s.conflict[:0]
		s.blame(b.Reason)
		for _, e := range x.row {
			s.blame(s.Bound(e.v, toward.Times(e.coef)).Reason)
		}
		return false
	}
	e := x.row[i]
	s.shift(e.v, b.Value.Sub(x.value).Scale(e.coef.Inv()))
	s.pivot(v, i, !bland)
	s.enqueue(e.v)
	return true
}

// canClose reports whether an entry has the room to take its row to the bound that it breaks.
func (s *Solver) canClose(x *variable, b *Bound, e *entry) bool {
	side := b.Side.Opposite().Times(e.coef)
	limit := s.Bound(e.v, side)
	return limit == nil || !side.Beyond(s.vars[e.v].value.AddScaled(e.coef.Inv(), b.Value.Sub(x.value)), limit.Value)
}

// exhaust moves one entry after another to its own bound, and returns the first that can close
// the rest of the gap, or -1. A pivot for each would rewrite the whole row each time.
func (s *Solver) exhaust(x *variable, b *Bound) int {
	for i := range x.row {
		s.meter.Tick(2)
		e := &x.row[i]
		if s.canClose(x, b, e) {
			return i
		}
		limit := s.Bound(e.v, b.Side.Opposite().Times(e.coef))
		if room := limit.Value.Sub(s.vars[e.v].value); room.Cmp(Value{}) != 0 {
			s.shift(e.v, room)
		}
	}
	return -1
}

// entering picks the entry of a row that is to move it toward a side, or returns -1.
func (s *Solver) entering(row []entry, toward Side, bland bool) int {
	s.meter.Tick(len(row))
	best, least := -1, math.MaxInt
	for i := range row {
		e := &row[i]
		x, side := &s.vars[e.v], toward.Times(e.coef)
		limit := s.boundAt(x.bound[side])
		if limit != nil && x.value.Cmp(limit.Value) == 0 {
			continue
		}
		cost := int(e.v)
		if !bland {
			cost = enteringCost(x, e, side, limit != nil)
		}
		if cost < least {
			best, least = i, cost
		}
	}
	return best
}

// enteringCost favours pivots that touch few rows, make no fractions, meet no
// bound and keep the values small.
func enteringCost(x *variable, e *entry, side Side, limited bool) int {
	cost := 2*len(x.column) + len(x.uses)/2
	if !e.coef.Is(1) && !e.coef.Is(-1) {
		cost += 8
	}
	if limited {
		cost += 2
	}
	if int64(x.value.Real.Sign()) != -side.Sign() {
		cost += 3
	}
	return cost
}
