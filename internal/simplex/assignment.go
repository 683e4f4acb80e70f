package simplex

import "github.com/weftsolver/weft/internal/grow"

// Only the values of leaves go on the undo trail. Any values for them, with the
// sums evaluated, satisfy every tableau, so pivots need not be undone.

// set changes one value, and notes what may have to be repaired or undone.
func (s *Solver) set(v Var, value Value) {
	x := &s.vars[v]
	Pay(s.meter, value.Real)
	if x.sum == nil {
		if x.saved != s.epoch {
			x.saved = s.epoch
			s.undo = grow.Append(s.undo, savedValue{v, x.value})
		}
		s.list(&s.moved, v)
	}
	x.value = value
}

func (s *Solver) list(list *[]Var, v Var) {
	if x := &s.vars[v]; !x.listed {
		x.listed = true
		*list = append(*list, v)
	}
}

// drain empties a list. What it returns is valid until the list is used again.
func (s *Solver) drain(list *[]Var) []Var {
	all := *list
	for _, v := range all {
		s.vars[v].listed = false
	}
	*list = all[:0]
	return all
}

// affected returns the suspects and the sums of the moved leaves that pass a test, and forgets both.
func (s *Solver) affected(wanted func(*variable) bool) []Var {
	for _, leaf := range s.drain(&s.moved) {
		uses := s.vars[leaf].uses
		s.meter.Tick(1 + len(uses)/2)
		for _, v := range uses {
			if wanted(&s.vars[v]) {
				s.list(&s.suspects, v)
			}
		}
	}
	return s.drain(&s.suspects)
}

func (x *variable) isTabled() bool { return x.state != dormant }

func (x *variable) isBounded() bool { return x.bound != [2]int32{} }

// restore undoes the changes of values since the undo trail had the given length.
func (s *Solver) restore(length int) {
	if length == len(s.undo) {
		return
	}
	for i := len(s.undo) - 1; i >= length; i-- {
		old := &s.undo[i]
		s.vars[old.leaf].value = old.value
		s.list(&s.moved, old.leaf)
	}
	s.undo = s.undo[:length]
	for _, v := range s.affected((*variable).isTabled) {
		s.vars[v].value = s.evaluate(s.vars[v].sum)
	}
}

// broken returns the bound that the value field of x breaks, or nil.
func (s *Solver) broken(x *variable) *Bound {
	if i := x.bound[Lower]; i != noBound && x.value.Cmp(s.bounds[i].Value) < 0 {
		return &s.bounds[i]
	}
	if i := x.bound[Upper]; i != noBound && x.value.Cmp(s.bounds[i].Value) > 0 {
		return &s.bounds[i]
	}
	return nil
}

// Adopt gives leaves new values if that breaks no bound. Otherwise it changes
// nothing and returns the variables in the way. The last Check must have succeeded.
func (s *Solver) Adopt(values []Term) (obstacles []Var) {
	s.epoch++
	start := len(s.undo)
	for _, t := range values {
		if value := (Value{Real: t.Coef}); value.Cmp(s.vars[t.Leaf].value) != 0 {
			s.set(t.Leaf, value)
			if s.broken(&s.vars[t.Leaf]) != nil {
				obstacles = append(obstacles, t.Leaf)
			}
		}
	}
	for _, v := range s.affected(func(x *variable) bool { return x.isTabled() || x.isBounded() }) {
		x := &s.vars[v]
		x.value = s.evaluate(x.sum)
		if s.broken(x) != nil {
			obstacles = append(obstacles, v)
		}
	}
	if obstacles != nil {
		s.restore(start)
	}
	return obstacles
}
