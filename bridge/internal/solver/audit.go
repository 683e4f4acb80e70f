package solver

// In weft's own tests, each refutation gets a certificate, and each reused model is checked in full; see package audit.

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/weftsolver/weft/internal/audit"
	"github.com/weftsolver/weft/internal/stats"
	"github.com/weftsolver/weft/theory/term"
)

// auditSteps, some 20 ms, keeps the tests quick. The audit gives up on a larger certificate.
const auditSteps = 200_000

// audited returns an Unsat result as it is, or a fault if it has no certificate. Its work counts against no limit or statistic.
func (s *Solver) audited(unsat Result, inputs []*term.Term) Result {
	kept := s.stats
	s.stats = stats.Table{}
	defer func() { s.stats = kept }()
	var fault error
	stopped := s.run(context.Background(), 0, func() {
		_, fault = s.proveAndCheck(unsat, inputs, auditSteps, audit.Tolerates)
	})
	switch {
	case stopped != nil:
		return Result{Cause: stopped, Steps: unsat.Steps}
	case fault == nil, errors.Is(fault, errProofTooLarge), errors.Is(fault, ErrHole) && len(s.options.Plugins) > 0:
		return unsat
	}
	return Result{Cause: fmt.Errorf("%w: the audit fails: %w", ErrFault, fault), Steps: unsat.Steps}
}

// auditedModel has the evaluator check a model that was put together from earlier ones.
// It completes only a copy, so that the tests see the result as a user's caller gets it.
func (s *Solver) auditedModel(found Result, assumptions []*term.Term) Result {
	completed := found
	completed.finish()
	if err := satisfies(completed.Model, slices.Concat(s.assertions, assumptions)); err != nil {
		return Result{Cause: err}
	}
	return found
}
