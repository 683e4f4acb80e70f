package solver

// This file puts a checked certificate behind unsat.

import (
	"fmt"
	"strings"
	"time"

	"github.com/weftsolver/weft/internal/certify"
	"github.com/weftsolver/weft/internal/proof"
	"github.com/weftsolver/weft/theory/term"
)

// certified returns an Unsat result with its certificate, or Unknown with the reason why there is none.
func (s *Solver) certified(unsat Result, inputs []*term.Term) Result {
	unsat.Certificate = s.prove(unsat, inputs)
	if unsat.Certificate == nil {
		return Result{Cause: fmt.Errorf("%w: the recorded clauses do not refute the assertions", ErrFault)}
	}
	defer s.stats.Since("check-certificate", time.Now())
	holes, err := proof.NewChecker(s.store, inputs, s.meter.Tick).Check(unsat.Certificate)
	switch {
	case err != nil:
		return Result{Cause: fmt.Errorf("%w: the checker rejects %w", ErrFault, err)}
	case len(holes) > 0:
		cause := fmt.Errorf("%w: no certificate for the rule %s", ErrIncomplete, strings.Join(holes, ", "))
		return Result{Cause: cause, Certificate: unsat.Certificate}
	}
	return unsat
}

func (s *Solver) prove(unsat Result, inputs []*term.Term) proof.Certificate {
	defer s.stats.Since("make-certificate", time.Now())
	refutation := certify.New(unsat.refuter, unsat.refuter.Plugins(), &s.meter, inputs).Refute(unsat.Clauses)
	if refutation == nil {
		return nil
	}
	return refutation.Certificate()
}
