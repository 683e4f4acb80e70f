package solver

// A check is decided in one of two ways. Taken whole, all its assertions and assumptions are facts
// for a new state, and get the full normal form. Taken incrementally, it costs about what its new
// assertions cost, but what a scope or an assumption says cannot reshape the assertions before it.
// So the first check is taken whole, and a later one only once it has proved hard.

import (
	"slices"

	"github.com/weftsolver/weft/theory/term"
)

const (
	// minPatience, about a tenth of a second, is the search that any incremental check gets.
	minPatience = 4_000_000
	// patienceFactor keeps starting afresh a small part of a session's work. A check may also search this many
	// times as long as it took to load its state, and as the last check took that was taken whole.
	patienceFactor = 4
)

func (s *Solver) decide(assumptions []*term.Term) Result {
	if s.patience > 0 {
		result, finished := s.decideIncrementally(assumptions)
		if finished {
			return result
		}
		s.stats.Add("fresh-starts", 1)
	}
	before := s.meter.Used()
	result := s.decideWhole(assumptions)
	s.patience = minPatience + patienceFactor*(s.meter.Used()-before)
	return result
}

func (s *Solver) decideIncrementally(assumptions []*term.Term) (result Result, finished bool) {
	if s.state == nil || s.state.isStale() {
		s.state = newState(s)
	}
	s.state.load(s.assertions, s.scopes)
	steps := s.patience + patienceFactor*s.state.loadSteps
	finished = s.meter.Try(steps, func() { result = s.state.solve(assumptions) })
	return result, finished
}

// decideWhole keeps its state for the next check only if all that it took for facts stays true.
func (s *Solver) decideWhole(assumptions []*term.Term) Result {
	s.state = newState(s)
	formulas := slices.Concat(s.assertions, assumptions)
	if s.state.normalizer.HasOpenDefinition(formulas) {
		s.state.load(s.assertions, s.scopes)
		return s.state.solve(assumptions)
	}
	s.state.loadWhole(formulas)
	result := s.state.solve(nil)
	if len(assumptions) > 0 || s.hasScopedAssertions() || !s.state.normalizer.IsExtensible() {
		s.state = nil
	}
	return result
}

func (s *Solver) hasScopedAssertions() bool {
	return len(s.scopes) > 0 && s.scopes[0] < len(s.assertions)
}
