package solver

// This file checks formulas with quantifiers. A model satisfies one that the evaluator cannot
// check if its negation, with the model's values and functions put in, has a checked refutation.

import (
	"errors"
	"fmt"
	"slices"

	"github.com/weftsolver/weft/bridge/internal/horn/clause"
	"github.com/weftsolver/weft/internal/formula"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/theory/term"
)

const (
	// candidateSteps, about half a second, bounds each refutation for a model that is only a candidate.
	candidateSteps = 20_000_000
	// solutionSteps bounds one for an invariant, which is known to exist.
	solutionSteps = 100 * candidateSteps
)

var (
	errNotConfirmed = fmt.Errorf("%w: a quantifier was not shown to hold in the model", ErrIncomplete)
	errNoInvariant  = fmt.Errorf("%w: neither an invariant nor a bug was found", ErrIncomplete)
)

func (s *Solver) hasQuantifier(assumptions []*term.Term) bool {
	for s.plain < len(s.assertions) && !s.assertions[s.plain].IsHard() {
		s.plain++
	}
	return s.plain < len(s.assertions) || slices.ContainsFunc(assumptions, (*term.Term).IsHard)
}

func (s *Solver) checkQuantified(assumptions []*term.Term) Result {
	formulas := slices.Concat(s.assertions, assumptions)
	if system := s.hornClauses(formulas); system != nil {
		if result, isAnswered := s.solveHorn(system, assumptions); isAnswered {
			return result
		}
	}
	result := s.evaluated(assumptions)
	result.finish()
	if result.Candidate == nil || errors.Is(result.Cause, ErrFault) || len(s.options.Plugins) > 0 {
		return result
	}
	if s.confirm(result.Candidate, formulas, candidateSteps) == nil {
		return Result{Verdict: sat.Sat, Model: result.Candidate}
	}
	if model := s.withIdentities(result.Candidate, formulas); model != nil && s.confirm(model, formulas, candidateSteps) == nil {
		return Result{Verdict: sat.Sat, Model: model}
	}
	return result
}

// withIdentities returns a model like the candidate in which a function, outside its table, returns its first argument of the right
// sort. That meets many an axiom on what a function preserves. It returns nil if there is no such function.
func (s *Solver) withIdentities(candidate *term.Model, formulas []*term.Term) *term.Model {
	model := term.NewModel()
	isSeen := map[*term.Func]bool{}
	hasIdentity := false
	candidate.Tick = s.meter.Tick
	defer func() { candidate.Tick = nil }()
	term.Walk(func(t *term.Term) {
		s.meter.Tick(2)
		if t.Sort() == term.RegLan { // a language belongs to the model that has built it
			return
		}
		if t.Op() == term.OpVar && !t.IsBound() {
			if value, err := candidate.Eval(t); err == nil {
				model.Set(t, value)
			}
		}
		if t.Op() != term.OpApply || t.Func().Body != nil || isSeen[t.Func()] {
			return
		}
		f := t.Func()
		isSeen[f] = true
		for _, row := range candidate.Table(f) {
			model.SetPoint(t, row.Args, row.Result)
		}
		if at := slices.Index(f.Domain, f.Range); at >= 0 {
			hasIdentity = true
			model.SetDefault(f, s.projection(f, at))
		}
	}, formulas...)
	if !hasIdentity {
		return nil
	}
	return model
}

func (s *Solver) projection(f *term.Func, at int) term.Default {
	params := make([]*term.Term, len(f.Domain))
	for i, sort := range f.Domain {
		params[i] = s.store.BoundVar("x", sort)
	}
	return term.Default{Params: params, Body: params[at]}
}

func (s *Solver) confirmed(model *term.Model, formulas []*term.Term) Result {
	if err := s.confirm(model, formulas, solutionSteps); err != nil {
		return Result{Cause: err, Candidate: model}
	}
	return Result{Verdict: sat.Sat, Model: model}
}

// confirm returns nil if the model satisfies all formulas. Those without quantifiers come first, since they are quick.
func (s *Solver) confirm(model *term.Model, formulas []*term.Term, steps int64) error {
	model.Tick = s.meter.Tick
	defer func() { model.Tick = nil }()
	var open []*term.Term
	for _, f := range formulas {
		if f.IsHard() && !callsRecursion(f) {
			open = append(open, f)
			continue
		}
		value, err := model.Eval(f)
		if err != nil || !value.Bool() {
			return errNotConfirmed
		}
	}
	unknown := func(bound *term.Term) *term.Term { return s.store.Var(bound.Name(), bound.Sort()) }
	for _, f := range open {
		closed, err := s.interpreted(model, f)
		if err != nil {
			return err
		}
		// What holds of unknown constants holds of all values.
		matrix := clause.Opener{Store: s.store, Meter: &s.meter, Value: unknown}.Open(closed)
		if err := s.refute(s.store.App(term.OpNot, matrix), steps); err != nil {
			return err
		}
	}
	return nil
}

// callsRecursion finds a definition that may have no solution. Anything can be refuted from such a one.
func callsRecursion(f *term.Term) (calls bool) {
	term.Walk(func(t *term.Term) { calls = calls || clause.MayLackSolution(t) }, f)
	return calls
}

// interpreted puts the model's values and functions in place of the symbols of t. What
// it leaves open, such as a division by zero, a refutation covers for all values.
func (s *Solver) interpreted(model *term.Model, t *term.Term) (_ *term.Term, err error) {
	done := map[*term.Term]*term.Term{}
	term.Walk(func(part *term.Term) {
		s.meter.Tick(8)
		if err != nil {
			return
		}
		args := make([]*term.Term, len(part.Args()))
		for i, arg := range part.Args() {
			args[i] = done[arg]
		}
		done[part], err = s.interpretedAt(model, part, args)
	}, t)
	return done[t], err
}

func (s *Solver) interpretedAt(model *term.Model, t *term.Term, args []*term.Term) (*term.Term, error) {
	switch {
	case t.Sort() == term.RegLan && len(args) == 0, t.IsBound():
		return t, nil
	case t.Op() == term.OpVar:
		value, err := model.Eval(t)
		if err != nil {
			return nil, err
		}
		return s.store.Const(value), nil
	case t.Op() == term.OpApply && t.Func().Body == nil && t.Sort() != term.RegLan:
		return s.applied(model, t.Func(), args)
	case len(args) == 0:
		return t, nil
	}
	return s.store.With(t, args), nil
}

// applied spells the result of a function by its table and its default.
func (s *Solver) applied(model *term.Model, f *term.Func, args []*term.Term) (*term.Term, error) {
	build := formula.Builder{Store: s.store}
	result := s.store.Const(term.Zero(f.Range))
	if rest, ok := model.Default(f); ok {
		body, err := s.interpreted(model, rest.Body)
		if err != nil || callsRecursion(body) {
			return nil, errNotConfirmed
		}
		passed := map[*term.Term]*term.Term{}
		for i, param := range rest.Params {
			passed[param] = args[i]
		}
		result = s.store.Substitute(body, passed)
	}
	for _, row := range slices.Backward(model.Table(f)) {
		s.meter.Tick(20 * len(args))
		tests := make([]*term.Term, len(args))
		for i, value := range row.Args {
			if value.Sort() == term.RegLan {
				return nil, errNotConfirmed
			}
			tests[i] = s.store.App(term.OpEq, args[i], s.store.Const(value))
		}
		result = s.store.App(term.OpIte, build.And(tests...), s.store.Const(row.Result), result)
	}
	return result, nil
}
