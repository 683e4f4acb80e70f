package smtlib

// The solver reads a recursive definition as its least solution. SMT-LIB allows
// every solution, so a sat always stands, and an unsat stands if there is only one.
// This file deals with the rest: definitions that can stall, as package machine calls it.

import (
	"fmt"
	"slices"

	"github.com/weftsolver/weft/bridge/internal/solver"
	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/internal/machine"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/theory/term"
)

var errManySolutions = fmt.Errorf("%w: a recursive definition can loop without reading a letter, so it has several "+
	"solutions; the option :parse-transducers picks the least", solver.ErrIncomplete)

// reviewUnsat returns the result of a check that found no model with the solutions tried so far.
func (s *session) reviewUnsat(unsat solver.Result, assumptions []*term.Term) solver.Result {
	if s.isOn(":parse-transducers") {
		return unsat
	}
	funcs := machine.Reached(slices.Concat(s.callingAssertions(), assumptions)...)
	widened, err := s.widen(funcs)
	if err != nil {
		return solver.Result{Cause: err}
	}
	if widened {
		s.replaceBackend()
		if result := s.backend.Check(s.limits(), s.settings.steps, assumptions...); result.Verdict != sat.Unsat {
			return result
		}
	}
	if slices.ContainsFunc(funcs, func(f *term.Func) bool { return s.ambiguous[f] }) {
		return solver.Result{Cause: errManySolutions}
	}
	return unsat
}

// callingAssertions returns those that reach a transducer. It reads each assertion once, however many checks there are.
func (s *session) callingAssertions() (formulas []*term.Term) {
	for i := range s.assertions {
		a := &s.assertions[i]
		if !a.wasSearched {
			a.wasSearched = true
			a.callsTransducer = a.formula.IsHard() && len(machine.Reached(a.formula)) > 0
		}
		if a.callsTransducer {
			formulas = append(formulas, a.formula)
		}
	}
	return formulas
}

// widen lets the search choose between the least and the greatest solution of
// those of funcs that can stall. It reports whether it changed any definition.
func (s *session) widen(funcs []*term.Func) (bool, error) {
	unseen := slices.DeleteFunc(slices.Clone(funcs), func(f *term.Func) bool {
		_, seen := s.ambiguous[f]
		return seen
	})
	stalls, err := s.possibleStalls(unseen)
	if err != nil {
		return false, err
	}
	for _, f := range unseen {
		s.ambiguous[f] = false
	}
	if len(stalls) == 0 {
		return false, nil
	}
	greatest := s.store.Fresh("greatest", term.Bool)
	for _, stall := range stalls {
		s.ambiguous[stall.Func] = true
		stall.Func.Body = s.store.App(term.OpOr, stall.Func.Body, s.store.App(term.OpAnd, greatest, stall.Condition))
	}
	return true, nil
}

// possibleStalls returns nothing if no arguments make any of funcs stall, as when the guards of a cycle exclude each other.
func (s *session) possibleStalls(funcs []*term.Func) ([]machine.Stall, error) {
	if len(funcs) == 0 {
		return nil, nil
	}
	var stalls []machine.Stall
	var meter budget.Meter
	err := meter.Run(s.limits(), s.settings.steps, func() { stalls = machine.Stalls(s.store, &meter, funcs) })
	if err != nil || len(stalls) == 0 {
		return nil, err
	}
	conditions := make([]*term.Term, len(stalls))
	for i, stall := range stalls {
		conditions[i] = stall.Condition
	}
	some := s.store.App(term.OpOr, conditions...)
	result := solver.New(s.store, solver.Options{}).Check(s.limits(), s.settings.steps, some)
	if result.Verdict != sat.Sat {
		return nil, result.Cause
	}
	return stalls, nil
}
