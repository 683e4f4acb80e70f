package bridge

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"sync/atomic"

	"github.com/weftsolver/weft/bridge/internal/expr"
	"github.com/weftsolver/weft/bridge/internal/optimize"
	"github.com/weftsolver/weft/bridge/internal/solver"
	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/internal/limit"
	"github.com/weftsolver/weft/internal/stats"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/theory/term"
)

// A Verdict is the answer of a check.
type Verdict = sat.Verdict

// The verdicts.
const (
	Unknown = sat.Unknown
	Sat     = sat.Sat
	Unsat   = sat.Unsat
)

// The reasons for [Unknown], beside the end of the context. Test for them with [errors.Is].
var (
	// ErrInvalid marks a term that could not be built, or a call that breaks this package's rules.
	ErrInvalid = expr.ErrInvalid
	// ErrIncomplete marks a query that weft's procedures could not decide.
	ErrIncomplete = solver.ErrIncomplete
	// ErrSteps reports that a check has reached [Options.Steps].
	ErrSteps = budget.ErrSteps
	// ErrMemory reports that the process has reached [Options.Memory].
	ErrMemory = limit.ErrMemory
	// ErrFault marks a panic in weft, a plugin or a core, or a model that failed its check.
	ErrFault = solver.ErrFault
)

// A Solver holds a stack of assertions, and what it has learned about them.
// The zero value has the default options. A solver belongs to one goroutine at a
// time and must not be copied, but any number may run at once. It needs no closing.
type Solver struct {
	options  Options
	store    *term.Store
	importer *expr.Importer
	backend  *solver.Solver
	broken   error // for good
	records  bool  // its clauses, as a follower does
	idle     *atomic.Pointer[follower]

	current frame
	outer   []frame
}

// A frame is the state of the stack.
type frame struct {
	last    *assertion
	refused error     // of the first assertion that is no formula
	mark    expr.Mark // in an outer frame, the importer's scope
}

// An assertion links to those before it, so a result can keep them all for free.
type assertion struct {
	name     string
	formula  Bool
	depth    int // of its scope
	previous *assertion
}

// NewSolver returns a solver without assertions. If an option is wrong, its checks give [Unknown].
func NewSolver(options Options) *Solver {
	options.Plugins = slices.Clone(options.Plugins)
	options.Trust = slices.Clone(options.Trust)
	return &Solver{options: options}
}

func (s *Solver) init() {
	if s.backend == nil {
		s.store = term.NewStore()
		s.importer = expr.NewImporter(s.store)
		options, err := s.options.backend(s.importer)
		options.Record = s.records
		s.backend = solver.New(s.store, options)
		s.idle = new(atomic.Pointer[follower])
		s.broken = err
	}
}

// Assert adds formulas to the innermost scope. If one holds an error, checks give
// [Unknown] with that error until the scope is popped.
func (s *Solver) Assert(formulas ...Bool) {
	for _, f := range formulas {
		s.AssertNamed("", f)
	}
}

// AssertNamed asserts a formula under a name, which explanations use for it.
func (s *Solver) AssertNamed(name string, formula Bool) {
	s.init()
	s.current.last = &assertion{name, formula, len(s.outer), s.current.last}
	t, err := s.importer.Import(formula.n)
	if err != nil {
		if s.current.refused == nil {
			s.current.refused = err
		}
		return
	}
	s.backend.Assert(t)
	for _, condition := range s.importer.Conditions() {
		s.backend.Assert(condition)
	}
}

// Push opens a scope.
func (s *Solver) Push() {
	s.init()
	s.current.mark = s.importer.Mark()
	s.outer = append(s.outer, s.current)
	s.backend.Push()
}

// Pop closes the innermost scope and drops its assertions. What was learned in it
// stays. If no scope is open, all later checks give [Unknown].
func (s *Solver) Pop() {
	s.init()
	depth := len(s.outer) - 1
	if depth < 0 {
		s.broken = fmt.Errorf("%w: Pop without Push", ErrInvalid)
		return
	}
	s.current = s.outer[depth]
	s.outer = slices.Delete(s.outer, depth, depth+1)
	s.importer.Release(s.current.mark)
	s.backend.Pop()
	s.backend.Collect(s.importer.Sweep)
}

// A Result is the outcome of a check. It stays valid whatever its solver does next.
type Result struct {
	Verdict Verdict
	// Model, after Sat, has been checked against the assertions and assumptions.
	Model *Model
	// Err, after Unknown, says why: it is the cause of the context's end, which
	// for [Options.Timeout] is [context.DeadlineExceeded], or wraps one of this package's errors.
	Err error
	// Best, after Unknown from [Solver.Optimize], is a checked model that may not be optimal, or nil.
	Best *Model
	// Steps is the work that the check did, in the unit of [Options.Steps].
	Steps int64

	query query
	stats []stats.Entry
}

// Check decides whether the assertions and the assumptions can all hold. The
// assumptions count for this check only. Once ctx is done Check returns within
// milliseconds, unless a core or plugin of the caller's choice is slow to.
func (s *Solver) Check(ctx context.Context, assumptions ...Bool) Result {
	return s.check(ctx, nil, assumptions)
}

func (s *Solver) check(ctx context.Context, goals []Goal, assumptions []Bool) (result Result) {
	s.init()
	s.backend.TakeStats() // what is left there is of other work than checks
	defer func() { result.stats = s.backend.TakeStats() }()
	if err := s.unusable(ctx); err != nil {
		return Result{Err: err}
	}
	s.backend.Collect(s.importer.Sweep)
	defer s.importer.Release(s.importer.Mark())
	assumed, _, err := s.importAssumptions(assumptions)
	if err != nil {
		return Result{Err: err}
	}
	var objectives []optimize.Objective
	for _, goal := range goals {
		t, err := s.importer.Import(goal.value.n)
		if err != nil {
			return Result{Err: err}
		}
		objectives = append(objectives, optimize.Objective{Term: t, Maximize: goal.maximize})
		assumed = append(assumed, s.importer.Conditions()...)
	}
	ctx, stop := s.options.limit(ctx)
	defer stop()
	found := s.search(ctx, objectives, assumed)
	if found.Verdict == Unsat {
		return Result{Verdict: Unsat, Steps: found.Steps, query: s.query(assumptions)}
	}
	model, err := s.model(cmp.Or(found.Model, found.Candidate))
	if found.Verdict == Sat && err == nil {
		return Result{Verdict: Sat, Model: model, Steps: found.Steps}
	}
	return Result{Err: reason(cmp.Or(found.Cause, err)), Best: model, Steps: found.Steps}
}

// importAssumptions returns their formulas, each followed by its conditions, and where each stands among those.
func (s *Solver) importAssumptions(assumptions []Bool) (formulas []*term.Term, positions []int, err error) {
	for _, f := range assumptions {
		t, err := s.importer.Import(f.n)
		if err != nil {
			return nil, nil, err
		}
		positions = append(positions, len(formulas))
		formulas = append(append(formulas, t), s.importer.Conditions()...)
	}
	return formulas, positions, nil
}

// model takes over the values of the terms in scope, if there are any.
func (s *Solver) model(found *term.Model) (*Model, error) {
	if found == nil {
		return nil, nil
	}
	values, err := s.importer.Model(found)
	if err != nil {
		return nil, err
	}
	return &Model{values: values}, nil
}

var errNilContext = fmt.Errorf("%w: nil context", ErrInvalid)

func (s *Solver) unusable(ctx context.Context) error {
	switch {
	case ctx == nil:
		return errNilContext
	case s.broken != nil:
		return s.broken
	}
	return s.current.refused
}

// reason files the limits on sizes, and on what can be checked, under [ErrIncomplete].
func reason(cause error) error {
	if errors.Is(cause, term.ErrTooLarge) || errors.Is(cause, budget.ErrTooLarge) || errors.Is(cause, term.ErrQuantifier) {
		return fmt.Errorf("%w: %w", ErrIncomplete, cause)
	}
	return cause
}
