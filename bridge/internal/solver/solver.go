// Package solver puts the parts together: a stack of assertions, simplification,
// the engine with its plugins, and the check of each model by the reference evaluator.
package solver

import (
	"context"
	"errors"
	"fmt"
	"runtime/debug"
	"slices"

	"github.com/weftsolver/weft/bridge/internal/horn/clause"
	"github.com/weftsolver/weft/bridge/internal/reuse"
	"github.com/weftsolver/weft/internal/audit"
	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/internal/engine"
	"github.com/weftsolver/weft/internal/proof"
	"github.com/weftsolver/weft/internal/stats"
	"github.com/weftsolver/weft/internal/strategy"
	"github.com/weftsolver/weft/internal/theories/quantifiers"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

// Options are fixed for the life of a solver.
type Options struct {
	// NewCore makes a SAT core, possibly many times. Nil means cdcl.
	NewCore func() sat.Core
	// Strategy picks the procedures for word equations.
	Strategy strategy.Selection
	// Instances says where the instances of quantifiers may come from.
	Instances quantifiers.Options
	// Plugins are asked after the built-in ones.
	Plugins []func(theory.Host) theory.Plugin
	// Record makes each Unsat result carry its clauses.
	Record bool
	// Proofs says whether Unsat needs a certificate, and Trust names the rules that it may have as holes.
	Proofs Proofs
	Trust  []string
	// OnlyHorn gives Unknown unless the search for invariants answers.
	// So Sat comes with formulas for the predicates, and Unsat with a derivation.
	OnlyHorn bool
	// Seed, if not 0, perturbs the search.
	Seed uint64
}

// A Solver belongs to one goroutine.
type Solver struct {
	store   *term.Store
	options Options
	meter   budget.Meter
	stats   stats.Table

	assertions []*term.Term
	scopes     []int // for each open scope, the number of assertions below it
	state      *state
	solution   *reuse.Solution // of a recent check, or nil
	liveTerms  int             // after the last collection
	patience   int64           // the steps that a check may search incrementally; 0 before the first check
	plain      int             // so many assertions, from the first, are known to hold no quantifier
	allowed    int64           // the steps that the current check may take; 0 for any
	began      int64           // the steps before it
	isNested   bool            // it answers a question of another solver, and starts no solver itself
}

// New returns a solver for terms of store.
func New(store *term.Store, options Options) *Solver { return &Solver{store: store, options: options} }

// Options returns what the solver was made with.
func (s *Solver) Options() Options { return s.options }

// Stats returns the counters of all checks so far.
func (s *Solver) Stats() []stats.Entry { return s.stats.Entries() }

// TakeStats returns what has been counted since it was last called.
func (s *Solver) TakeStats() []stats.Entry { return s.stats.TakeRecent() }

// Assert adds a formula to the innermost scope.
func (s *Solver) Assert(f *term.Term) { s.assertions = append(s.assertions, f) }

// Assertions returns the formulas of all open scopes, oldest first.
func (s *Solver) Assertions() []*term.Term { return slices.Clip(s.assertions) }

// Push opens a scope.
func (s *Solver) Push() { s.scopes = append(s.scopes, len(s.assertions)) }

// Pop closes the innermost scope, which must exist. What was learned in it stays, unless
// it may rest on a recursive definition of that scope.
func (s *Solver) Pop() {
	depth := len(s.scopes) - 1
	s.assertions, s.scopes = s.assertions[:s.scopes[depth]], s.scopes[:depth]
	s.plain = min(s.plain, len(s.assertions))
	if s.solution != nil {
		s.solution.Cut(len(s.assertions))
	}
	if s.state == nil {
		return
	}
	if s.state.recursions.deepest > depth || !s.guarded(func() { s.state.popTo(depth) }) {
		s.state = nil
	}
}

// guarded reports whether f finished. A user's core may panic in it.
func (s *Solver) guarded(f func()) (finished bool) {
	defer func() { finished = recover() == nil && finished }()
	return s.meter.Run(context.Background(), 0, f) == nil
}

// minGarbage is the number of terms below which a collection is not worth losing what was learned.
const minGarbage = 20_000

// Collect frees the terms of popped scopes and old checks once they outnumber
// the rest, and reports whether it did. Roots must return every term, beside the
// assertions, that the caller will use again; see [term.Store.Keep].
func (s *Solver) Collect(roots func() []*term.Term) bool {
	if s.store.Len() < 4*s.liveTerms+minGarbage {
		return false
	}
	s.store.Keep(append(roots(), s.assertions...)...)
	s.state, s.solution = nil, nil
	s.liveTerms = s.store.Len()
	return true
}

// ErrFault marks a defect of the solver: a panic, or a model that failed its check.
var ErrFault = errors.New("internal error")

// A Panic is the [ErrFault] of a panic. Its message is one line; %+v adds the stack, for a bug report.
type Panic struct {
	Value string
	Stack []byte
}

func (p *Panic) Error() string { return ErrFault.Error() + ": " + p.Value }

func (p *Panic) Unwrap() error { return ErrFault }

// Format implements [fmt.Formatter].
func (p *Panic) Format(out fmt.State, verb rune) {
	fmt.Fprintf(out, fmt.FormatString(out, verb), p.Error())
	if verb == 'v' && out.Flag('+') {
		fmt.Fprintf(out, "\n%s", p.Stack)
	}
}

// ErrIncomplete marks input that the solver's procedures could not decide.
var ErrIncomplete = errors.New("incomplete")

// A Result is the outcome of a check.
type Result struct {
	Verdict sat.Verdict
	// Model, after Sat, has been checked against the assertions and assumptions.
	Model *term.Model
	// Candidate, after Unknown, is the closest that the search came to a model, or nil. It is not checked.
	Candidate *term.Model
	// Clauses, after Unsat with [Options.Record], are valid or definitions, and
	// propositionally contradict the assertions and assumptions. They are not trimmed.
	Clauses []theory.Clause
	// Cause, after Unknown, is the context's cause, [budget.ErrSteps] or
	// [term.ErrTooLarge], or wraps [ErrIncomplete] or [ErrFault].
	Cause error
	// Certificate, with [Options.Proofs], is for the assertions followed by the assumptions. It may have holes.
	Certificate proof.Certificate
	// Derivation, after Unsat from the search for invariants, lists the instances of Horn clauses that were refuted, premises first.
	Derivation []clause.Instance
	// Steps is the work that the check took.
	Steps int64

	refuter  *engine.Engine // that found Unsat, until the check returns
	complete func(*Result)  // adds the model or the candidate, if that was put off
}

func (r *Result) finish() {
	if complete := r.complete; complete != nil {
		r.complete = nil
		complete(r)
	}
}

// Complete adds what [Solver.Decide] has left out of the last result. No scope may have
// been popped since. A candidate that is too large stays missing.
func (s *Solver) Complete(last *Result) { s.guarded(last.finish) }

// Check decides the assertions together with the assumptions, in at most the
// given number of steps if that is not 0. It never panics.
func (s *Solver) Check(ctx context.Context, steps int64, assumptions ...*term.Term) Result {
	result := s.Decide(ctx, steps, assumptions...)
	s.Complete(&result)
	return result
}

// Decide is [Solver.Check] for a caller that seldom reads values. It may leave
// the model and the candidate, which cost as much as all the assertions, to [Solver.Complete].
func (s *Solver) Decide(ctx context.Context, steps int64, assumptions ...*term.Term) (result Result) {
	before := s.meter.Used()
	s.allowed, s.began = steps, before
	if err := s.run(ctx, steps, func() { result = s.check(assumptions) }); err != nil {
		result = Result{Cause: err}
	}
	if result.Verdict == sat.Unsat && s.options.Proofs != NoProofs {
		result.Steps = s.meter.Used() - before
		if steps > 0 {
			steps = max(1, steps-result.Steps)
		}
		result = s.certified(ctx, steps, result, slices.Concat(s.assertions, assumptions))
	}
	result.Steps = s.meter.Used() - before
	s.stats.Add("steps", result.Steps)
	if result.Verdict == sat.Unsat && s.options.Proofs == NoProofs && audit.IsOn() {
		result = s.audited(result, slices.Concat(s.assertions, assumptions))
	}
	result.refuter = nil
	return result
}

// run returns why work did not finish, if so. The state is then thrown away.
func (s *Solver) run(ctx context.Context, steps int64, work func()) (err error) {
	defer func() {
		if r := recover(); r != nil {
			err = &Panic{Value: fmt.Sprint(r), Stack: debug.Stack()}
		}
		if err != nil {
			s.state, s.solution = nil, nil
		}
	}()
	return s.meter.Run(ctx, steps, work)
}

// graceSteps, some 50 ms, are for reaching a point at which the search can stop and keep its state. Verifiers
// give a check 10 ms, and loading their axioms anew would take longer than that every time.
const graceSteps = 2_000_000

func (s *Solver) check(assumptions []*term.Term) Result {
	if s.options.OnlyHorn && !s.isNested {
		return s.checkHorn(assumptions)
	}
	if s.options.Instances.TriggersOnly {
		s.meter.Linger(graceSteps)
	}
	if !s.hasQuantifier(assumptions) {
		return s.checkPlain(assumptions)
	}
	if s.isNested || s.options.Instances.TriggersOnly {
		return s.evaluated(assumptions)
	}
	return s.checkQuantified(assumptions)
}

// evaluated gives Sat only for a model that the evaluator has confirmed.
func (s *Solver) evaluated(assumptions []*term.Term) Result {
	return s.verified(s.decide(assumptions), assumptions)
}

func (s *Solver) verified(result Result, assumptions []*term.Term) Result {
	if result.Verdict != sat.Sat {
		return result
	}
	result.Model.Tick = s.meter.Tick
	defer func() { result.Model.Tick = nil }()
	if err := satisfies(result.Model, slices.Concat(s.assertions, assumptions)); err != nil {
		return Result{Cause: err, Candidate: result.Model}
	}
	return result
}

func satisfies(model *term.Model, formulas []*term.Term) error {
	for i, f := range formulas {
		value, err := model.Eval(f)
		if err != nil {
			return err
		}
		if !value.Bool() {
			return fmt.Errorf("%w: the model found does not satisfy assertion %d", ErrFault, i+1)
		}
	}
	return nil
}
