package parametric

// A relation can be removed if all of its variables but its inputs occur nowhere else:
// their languages then pass to the inputs as pre-images. If that removes every
// relation, the constraints are a straight-line program, read backwards.

import "slices"

// An assignment is a relation with a direction.
type assignment struct {
	*relation
	input int // the one variable that is no output, or none if the parts of a concatenation are its inputs
}

// order returns the assignments, last first. Where relations form a cycle it merges them if it can, and else leaves one out.
func (p *program) order() (order []assignment) {
	for len(p.relations) > 0 {
		uses := map[*variable]int{}
		for _, r := range p.relations {
			p.Meter.Tick(8 * len(r.variables))
			for _, v := range r.variables {
				uses[v]++
			}
		}
		before := len(order)
		for _, r := range slices.Backward(slices.Clone(p.relations)) {
			if a, ok := p.direct(r, uses); ok {
				order = append(order, a)
				p.remove(r)
				for _, v := range r.variables {
					uses[v]--
				}
			}
		}
		if len(order) == before && !p.separate() && !p.merge() {
			p.leaveOut()
		}
	}
	return order
}

func (p *program) remove(r *relation) {
	p.Meter.Tick(len(p.relations) / 4)
	p.relations = slices.DeleteFunc(p.relations, func(other *relation) bool { return other == r })
}

func (p *program) direct(r *relation, uses map[*variable]int) (assignment, bool) {
	isShared := func(v *variable) bool { return uses[v] > 1 }
	first := slices.IndexFunc(r.variables, isShared)
	switch {
	case r.kind == concatenation && first != 0:
		return assignment{r, none}, true
	case slices.ContainsFunc(r.variables[first+1:], isShared):
		return assignment{}, false
	case r.kind == concatenation && len(r.variables) == 2:
		slices.Reverse(r.variables)
		return assignment{r, none}, true
	case r.kind == concatenation:
		return assignment{r, 0}, p.transduce(r)
	}
	return assignment{r, max(first, 0)}, true
}

// transduce turns a concatenation into a transduction.
func (p *program) transduce(r *relation) bool {
	if len(r.variables) > maxTracks {
		return false
	}
	r.kind, r.automaton = transduction, p.concatenation(r.variables[0].sort, len(r.variables)-1)
	for i := range r.variables {
		r.tracks = append(r.tracks, i)
	}
	return true
}

// separate deals with a transduction that has one variable on two tracks. Unless
// it reads them in step, it forgets that they are the same.
func (p *program) separate() bool {
	for _, r := range p.relations {
		for j, v := range r.variables {
			if i := slices.Index(r.variables, v); i < j && r.kind == transduction {
				if p.isAligned(r.automaton, 1<<r.tracks[i]|1<<r.tracks[j]) {
					r.automaton = p.identify(r.automaton, r.tracks[i], r.tracks[j])
				}
				r.variables, r.tracks = slices.Delete(r.variables, j, j+1), slices.Delete(r.tracks, j, j+1)
				return true
			}
		}
	}
	return false
}

// merge joins two relations that read their tracks in step and share a variable.
func (p *program) merge() bool {
	var aligned []*relation
	for _, r := range p.relations {
		if r.kind == concatenation && len(r.variables) == 2 {
			p.transduce(r)
		}
		mask := uint64(0)
		for _, track := range r.tracks {
			mask |= 1 << track
		}
		if r.kind == transduction && p.isAligned(r.automaton, mask) {
			aligned = append(aligned, r)
		}
	}
	slices.SortStableFunc(aligned, func(a, b *relation) int { return rank(a) - rank(b) })
	for k, right := range aligned {
		for _, left := range aligned[:k] {
			p.Meter.Tick(len(left.variables) * len(right.variables))
			j := slices.IndexFunc(right.variables, func(v *variable) bool { return slices.Contains(left.variables, v) })
			if j >= 0 && len(left.automaton.slots)+len(right.automaton.slots) <= maxTracks {
				p.absorb(left, right, j)
				return true
			}
		}
	}
	return false
}

// absorb joins right into left, on its variable number j.
func (p *program) absorb(left, right *relation, j int) {
	track, shift := left.tracks[slices.Index(left.variables, right.variables[j])], len(left.automaton.slots)
	left.automaton = p.join(left.automaton.on(track), right.automaton.on(right.tracks[j]))
	left.why, left.counters = left.why.Union(right.why), left.counters.Union(right.counters)
	for i, v := range right.variables {
		if i != j {
			left.variables, left.tracks = append(left.variables, v), append(left.tracks, shift+right.tracks[i])
		}
	}
	p.remove(right)
}

// rank is high for the relations that are best left out: a negated call can be
// restated, and an equation is for the other procedures.
func rank(r *relation) int {
	switch {
	case r.negated:
		return 2
	case r.kind == concatenation:
		return 1
	}
	return 0
}

func (p *program) leaveOut() {
	p.remove(slices.MaxFunc(p.relations, func(a, b *relation) int { return rank(a) - rank(b) }))
}
