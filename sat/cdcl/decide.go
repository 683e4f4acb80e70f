package cdcl

// A decision takes the most active variable. Its value is the theory's suggestion, or
// else its target in the stable mode, or else the value that it had last.

import "github.com/weftsolver/weft/sat"

// decide reports whether a variable was left to decide.
func (s *solver) decide() bool {
	if s.guide != nil {
		return s.decideGuided()
	}
	v, ok := s.nextVariable()
	switch {
	case !ok:
	case s.phase(v):
		s.assume(v.Lit())
	default:
		s.assume(v.Lit().Not())
	}
	return ok
}

// nextVariable returns the most active variable that needs a value.
func (s *solver) nextVariable() (sat.Var, bool) {
	for len(s.order.heap) > 0 {
		if v := s.order.heap[0]; s.truth[v.Lit()] == sat.Unassigned && s.vars[v].decidable {
			return v, true
		}
		s.order.pop()
	}
	return 0, false
}

func (s *solver) phase(v sat.Var) bool {
	if s.hooks != nil {
		if hint := s.hooks.Phase(v); hint != sat.Unassigned {
			return hint == sat.True
		}
	}
	if target := s.vars[v].target; target != sat.Unassigned && s.restarts.isStable() {
		return target == sat.True
	}
	return s.vars[v].phase
}

// updateTarget takes the levels below a conflict as the target, if no trail since the last restart was longer.
func (s *solver) updateTarget() {
	sound := s.trail[:s.levels[len(s.levels)-1]]
	if !s.restarts.isStable() || s.lookingAhead || len(sound) <= s.targetSize {
		return
	}
	s.targetSize = len(sound)
	for _, l := range sound {
		s.vars[l.Var()].target = s.truth[l.Var().Lit()]
	}
}
