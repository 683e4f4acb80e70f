package solver

// This file lets a check put questions to solvers of its own, whose work it pays for.

import (
	"errors"

	"github.com/weftsolver/weft/theory/term"
)

// nested decides formulas in a solver of their own.
func (s *Solver) nested(proofs Proofs, steps int64, formulas ...*term.Term) Result {
	return s.within(s.inner(proofs), steps, formulas)
}

func (s *Solver) inner(proofs Proofs) *Solver {
	options := s.options
	options.Record = false
	options.Proofs = proofs
	return &Solver{store: s.store, options: options, isNested: true}
}

// within runs a check of an inner solver within the limits of s. A fault there ends the check of s.
func (s *Solver) within(inner *Solver, steps int64, formulas []*term.Term) Result {
	steps = min(steps, s.meter.Left())
	if s.allowed > 0 {
		steps = min(steps, s.allowed-(s.meter.Used()-s.began))
	}
	result := inner.Check(s.meter.Context(), max(1, steps), formulas...)
	if errors.Is(result.Cause, ErrFault) {
		s.meter.Stop(result.Cause)
	}
	s.meter.Tick(int(result.Steps))
	s.meter.Poll()
	return result
}
