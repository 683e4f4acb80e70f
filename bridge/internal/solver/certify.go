package solver

// This file puts a checked certificate behind unsat.

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/weftsolver/weft/internal/audit"
	"github.com/weftsolver/weft/internal/certify"
	"github.com/weftsolver/weft/internal/proof"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/theory/term"
)

// Proofs says what a check does once the search has refuted the assertions.
type Proofs uint8

const (
	// NoProofs gives Unsat at once.
	NoProofs Proofs = iota
	// ReviewProofs gives Unknown if an attempt at a certificate, about as long as the search, shows the refutation to be wrong.
	ReviewProofs
	// MakeProofs adds a certificate, which may have holes. If a limit ends that work, Unsat stands and has a cause.
	MakeProofs
	// CheckProofs gives Unsat only with a certificate that the checker has accepted.
	CheckProofs
)

func (o Options) trusts(rule string) bool { return slices.Contains(o.Trust, rule) }

func (o Options) needsHints() bool { return o.Proofs != NoProofs || audit.IsOn() }

// ErrHole marks a refutation whose certificate takes a rule on trust. It wraps [ErrIncomplete].
var ErrHole = fmt.Errorf("%w: no certificate", ErrIncomplete)

// ErrRejected marks a refutation that is wrong. It wraps [ErrFault].
var ErrRejected = fmt.Errorf("%w: the refutation is rejected", ErrFault)

var errProofTooLarge = fmt.Errorf("%w: the certificate is too large", ErrIncomplete)

// Prove returns the result of the assertions and assumptions with a certificate. It solves them anew, apart from s.
func (s *Solver) Prove(ctx context.Context, steps int64, assumptions ...*term.Term) Result {
	options := s.options
	options.Proofs = max(options.Proofs, MakeProofs)
	prover := New(s.store, options)
	prover.assertions = s.Assertions()
	return prover.Check(ctx, steps, assumptions...)
}

// reviewSteps, some tens of milliseconds, is enough for the certificates of nearly all quick refutations.
const reviewSteps = 1_000_000

// certified returns an Unsat result as [Options.Proofs] asks for it: with its certificate, or as Unknown.
func (s *Solver) certified(ctx context.Context, steps int64, unsat Result, inputs []*term.Term) Result {
	var fault error
	stopped := s.run(ctx, steps, func() {
		switch s.options.Proofs {
		case ReviewProofs:
			unsat.Certificate, fault = s.prove(unsat, inputs, reviewSteps+unsat.Steps)
		case MakeProofs:
			unsat.Certificate, fault = s.prove(unsat, inputs, s.meter.Left())
		case CheckProofs:
			unsat.Certificate, fault = s.proveAndCheck(unsat, inputs, s.meter.Left(), s.options.trusts)
		}
	})
	cause := cmp.Or(stopped, fault)
	switch {
	case errors.Is(cause, ErrFault), cause != nil && s.options.Proofs == CheckProofs:
		unsat.Verdict, unsat.Cause = sat.Unknown, cause
	case s.options.Proofs == MakeProofs:
		unsat.Cause = cause
	}
	return unsat
}

func (s *Solver) proveAndCheck(unsat Result, inputs []*term.Term, steps int64, isTrusted func(string) bool) (proof.Certificate, error) {
	certificate, err := s.prove(unsat, inputs, steps)
	if err != nil {
		return nil, err
	}
	return certificate, s.checkCertificate(certificate, inputs, isTrusted)
}

func (s *Solver) prove(unsat Result, inputs []*term.Term, steps int64) (proof.Certificate, error) {
	defer s.stats.Since("make-certificate", time.Now())
	prover := certify.New(unsat.refuter, unsat.refuter.Plugins(), &s.meter, inputs)
	var refutation *certify.Fact
	isFinished := s.meter.Try(steps, func() { refutation = prover.Refute(unsat.Clauses) })
	if isFinished && refutation == nil {
		return nil, fmt.Errorf("%w: its clauses do not contradict the assertions", ErrRejected)
	}
	isDoubtful := !isFinished || refutation.HasHole
	if isDoubtful && len(s.options.Plugins) == 0 { // the evaluator does not know the theory of a user's plugin
		if clause, isFalse := prover.FalseClause(); isFalse {
			return nil, fmt.Errorf("%w: the rule %s gave a false clause", ErrRejected, clause.Rule.Name)
		}
	}
	if !isFinished {
		return nil, errProofTooLarge
	}
	return refutation.Certificate(), nil
}

func (s *Solver) checkCertificate(certificate proof.Certificate, inputs []*term.Term, isTrusted func(rule string) bool) error {
	defer s.stats.Since("check-certificate", time.Now())
	holes, err := proof.NewChecker(s.store, inputs, s.meter.Tick).Check(certificate)
	if err != nil {
		return fmt.Errorf("%w: %w", ErrRejected, err)
	}
	holes = slices.DeleteFunc(holes, isTrusted)
	if len(holes) > 0 {
		return fmt.Errorf("%w for the rule %s", ErrHole, strings.Join(holes, ", "))
	}
	return nil
}
