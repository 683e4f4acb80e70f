package solver

// This file answers a later check from the values of an earlier one, where that is cheaper than a search over all assertions.

import (
	"github.com/weftsolver/weft/bridge/internal/reuse"
	"github.com/weftsolver/weft/internal/audit"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/theory/term"
)

const (
	// An incremental search passes over every term. A new one costs as much as that for
	// termsPerStart terms, and loadFactor times as much for each of its own.
	termsPerStart = 256
	loadFactor    = 8
	// regionSteps, for each term of all assertions, bounds the regions of one check. Hard ones are left to the search that learns.
	regionSteps = 32
	// maxRadius bounds how often a region grows.
	maxRadius = 3
)

// checkPlain is for formulas that are not hard.
func (s *Solver) checkPlain(assumptions []*term.Term) Result {
	if s.patience == 0 || len(s.options.Plugins) > 0 { // the evaluator does not know the theory of a user's plugin
		return s.evaluated(assumptions)
	}
	if s.solution != nil && s.solution.Load(s.assertions, assumptions) {
		if result, isAnswered := s.repair(assumptions); isAnswered {
			s.stats.Add("reused-models", 1)
			return result
		}
	}
	result := s.decide(assumptions)
	if result.Verdict != sat.Sat {
		return result
	}
	if s.solution == nil {
		s.solution = reuse.New(&s.meter)
		s.solution.Load(s.assertions, assumptions)
	}
	if s.solution.Adopt(result.Model) {
		return s.reused(assumptions)
	}
	s.solution = nil
	return s.verified(result, assumptions)
}

// repair changes the solution around the formulas that it breaks, if there are any.
func (s *Solver) repair(assumptions []*term.Term) (result Result, isAnswered bool) {
	size := s.solution.Size()
	region := s.solution.Broken((size - termsPerStart) / loadFactor)
	if region == nil {
		return s.reused(assumptions), true
	}
	s.meter.Try(regionSteps*int64(size), func() { result = s.solveAround(region) })
	if result.Verdict != sat.Sat {
		return result, result.Verdict == sat.Unsat
	}
	if !region.Adopt(result.Model) {
		s.solution = nil
		return Result{}, false
	}
	return s.reused(assumptions), true
}

// solveAround lets a region grow until it has a model, or is refuted without a border.
func (s *Solver) solveAround(region *reuse.Region) Result {
	for radius := 0; radius < maxRadius && region.Grow(); radius++ {
		formulas, err := region.Formulas(s.store)
		if err != nil {
			break
		}
		st := newState(s)
		st.loadWhole(formulas)
		result := st.solve(nil)
		if result.Verdict != sat.Unsat || region.IsClosed() {
			return result
		}
	}
	return Result{}
}

func (s *Solver) reused(assumptions []*term.Term) Result {
	solution := s.solution
	result := Result{Verdict: sat.Sat, complete: func(r *Result) { r.Model = solution.Model() }}
	if audit.IsOn() {
		return s.auditedModel(result, assumptions)
	}
	return result
}
