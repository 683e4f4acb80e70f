package smtlib

// This file holds check-sat, and the limits that any long command obeys.

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/weftsolver/weft/bridge/internal/optimize"
	"github.com/weftsolver/weft/bridge/internal/solver"
	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/internal/limit"
	"github.com/weftsolver/weft/internal/reader/syntax"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/theory/term"
)

// An outcome is the result of the last check, and what it assumed.
type outcome struct {
	solver.Result
	assumptions []assertion
	optima      []optimize.Optimum // by objective
	number      int                // among the checks of the script
}

// assumptions reads formulas up to the end of the command. z3 takes them after check-sat too, without a list.
func (s *session) assumptions(inList bool) []assertion {
	var list []assertion
	if inList {
		s.c.Take(syntax.Open, "a list of assumptions")
	}
	for s.c.Kind != syntax.Close {
		list = append(list, s.formula())
	}
	if inList {
		s.c.Next()
	}
	s.c.Close()
	return list
}

// checkSatUsing skips z3's tactic, but obeys the time limit of (try-for TACTIC MILLISECONDS).
func (s *session) checkSatUsing() {
	if s.c.Kind == syntax.Close {
		s.c.Unexpected("a tactic")
	}
	tactic := s.c
	for s.c.Kind != syntax.Close {
		s.c.Skip()
	}
	s.c.Close()
	tactic.Next()
	if tactic.Is("try-for") {
		tactic.Next()
		tactic.Skip()
		defer func(timeout time.Duration) { s.settings.timeout = timeout }(s.settings.timeout)
		s.settings.timeout = tighter(s.settings.timeout, milliseconds(tactic.TakeCount()))
	}
	s.checkSat(nil)
}

// tighter returns the lower of two limits, of which 0 is none.
func tighter[Limit ~int64](a, b Limit) Limit {
	if a <= 0 || b > 0 && b < a {
		return b
	}
	return a
}

var (
	errRefused = fmt.Errorf("%w: an assertion was refused", solver.ErrIncomplete)
	errOpaque  = fmt.Errorf("%w: floating point, or functions over regular expressions, were left uninterpreted", solver.ErrIncomplete)
)

// doubtAboutModel returns why a model of the formulas that the solver got may be none of the script.
func (s *session) doubtAboutModel(assumptions []assertion) error {
	if s.refused {
		return errRefused
	}
	if !s.dialect.likeZ3 || !s.env.HasOpaque() {
		return nil
	}
	formulas := slices.Concat(s.backend.Assertions(), formulasOf(assumptions))
	for _, o := range s.objectives {
		formulas = append(formulas, o.Term)
	}
	if s.env.HoldsOpaque(formulas) {
		return errOpaque
	}
	return nil
}

func (s *session) checkSat(assumptions []assertion) { s.check(assumptions, sat.Verdict.String) }

// check decides the assertions and assumptions, and replies with the verdict as spell has it.
func (s *session) check(assumptions []assertion, spell func(sat.Verdict) string) {
	s.out.flush()
	s.last = nil
	if s.checked {
		s.collect(assumptions)
	}
	result, optima := s.solve(formulasOf(assumptions))
	if result.Verdict == sat.Sat {
		if doubt := s.doubtAboutModel(assumptions); doubt != nil {
			s.backend.Complete(&result)
			result = solver.Result{Cause: doubt, Candidate: result.Model}
			clear(optima)
		}
	}
	s.last = &outcome{result, assumptions, optima, s.checks}
	s.checked = true
	isNotable := errors.Is(result.Cause, solver.ErrFault) || errors.Is(result.Cause, solver.ErrHole)
	if isNotable || result.Cause != nil && result.Verdict == sat.Unknown && s.options.PrintStats {
		s.warn(s.command.Start, "unknown: "+result.Cause.Error())
	}
	s.endLimits()
	s.reply(spell(result.Verdict))
	if result.Verdict == sat.Sat && s.options.PrintModels {
		s.getModel()
	}
	if errors.Is(result.Cause, solver.ErrRejected) {
		syntax.Fail(0, "%v", result.Cause)
	}
	if result.Verdict == sat.Unsat && s.options.ProofTo != nil {
		s.writeProof()
	}
	if result.Verdict == sat.Unsat && s.solver.Record {
		s.explainUnsat()
	}
}

func (s *session) solve(assumed []*term.Term) (solver.Result, []optimize.Optimum) {
	defer s.showProgress()()
	if len(s.objectives) > 0 {
		return s.optimize(assumed)
	}
	return s.decide(s.settings.steps, assumed), nil
}

// showProgress keeps a line on the terminal until erase is called, if the options ask for one.
func (s *session) showProgress() (erase func()) {
	if !s.options.Progress {
		return func() {}
	}
	return s.out.showProgress(s.file)
}

// decide may leave the values out; see [solver.Solver.Decide].
func (s *session) decide(steps int64, assumed []*term.Term) solver.Result {
	result := s.backend.Decide(s.limits(), steps, assumed...)
	if result.Verdict == sat.Unsat {
		return s.reviewUnsat(result, assumed)
	}
	return result
}

// lastWith returns the last check, and fails unless it stands and gave the verdict that what needs.
func (s *session) lastWith(verdict sat.Verdict, what string) *outcome {
	if s.last == nil {
		syntax.Fail(0, "there is no %s: the current assertions have not been checked", what)
	}
	if s.last.Verdict != verdict {
		syntax.Fail(0, "there is no %s: the last check gave %v", what, s.last.Verdict)
	}
	return s.last
}

func (s *session) reasonUnknown() string {
	if !s.dialect.likeZ3 {
		return standardReason(s.lastWith(sat.Unknown, "reason").Cause)
	}
	if s.last == nil || s.last.Verdict != sat.Unknown {
		return `""`
	}
	return stringLiteral(s.z3Reason(s.last.Cause))
}

// z3Reason returns one of the texts that z3's clients match exactly.
func (s *session) z3Reason(cause error) string {
	switch reason := standardReason(cause); {
	case reason == "timeout", reason == "memout":
		return reason
	case reason == "resourceout":
		return "max. resource limit exceeded"
	case reason == "interrupted":
		return "canceled"
	case errors.Is(cause, solver.ErrFault):
		return solver.ErrFault.Error()
	case slices.ContainsFunc(slices.Concat(s.backend.Assertions(), formulasOf(s.last.assumptions)), (*term.Term).IsHard):
		return "(incomplete quantifiers)"
	}
	return "incomplete"
}

func standardReason(cause error) string {
	switch {
	case errors.Is(cause, limit.ErrTimeout), errors.Is(cause, context.DeadlineExceeded):
		return "timeout"
	case errors.Is(cause, limit.ErrMemory):
		return "memout"
	case errors.Is(cause, budget.ErrSteps):
		return "resourceout"
	case errors.Is(cause, errInterrupted), errors.Is(cause, context.Canceled):
		return "interrupted"
	case errors.Is(cause, solver.ErrFault):
		return stringLiteral(solver.ErrFault.Error())
	}
	return stringLiteral(cause.Error())
}

// limits returns a context that ends on a timeout, on lack of memory and on
// Interrupt. The clock starts at the first call, and stops with the command.
func (s *session) limits() context.Context {
	if s.limited != nil {
		return s.limited
	}
	bounds := limit.Limits{
		Time:   tighter(s.options.Timeout, s.settings.timeout),
		Memory: tighter(s.options.Memory, s.settings.megabytes<<20),
	}
	ctx, cancel := context.WithCancelCause(s.ctx)
	interruption := s.interrupt.Load()
	detach := context.AfterFunc(interruption.done, func() { cancel(errInterrupted) })
	ctx, stop := bounds.Start(ctx)
	interruption.busy.Add(1)
	s.limited, s.release = ctx, func() {
		interruption.busy.Add(-1)
		detach()
		stop()
		cancel(nil)
	}
	return ctx
}

func (s *session) endLimits() {
	if s.limited != nil {
		s.release()
		s.limited, s.release = nil, nil
	}
}

// poll fails the current command if it has passed a limit.
func (s *session) poll() {
	if ctx := s.limits(); ctx.Err() != nil {
		failStopped(context.Cause(ctx))
	}
}

func failStopped(cause error) { syntax.Fail(0, "the command was stopped: %v", cause) }
