package solver

// This file finds an interpolant as the solution of two Horn clauses.

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/weftsolver/weft/bridge/internal/horn/clause"
	"github.com/weftsolver/weft/internal/formula"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/theory/term"
)

var errNoInterpolant = fmt.Errorf("%w: the assertions do not imply the conjecture", ErrIncomplete)

// Interpolant returns a formula that the assertions imply, that implies the conjecture, and whose
// constants occur in both. Each of the two implications has a checked certificate.
func (s *Solver) Interpolant(ctx context.Context, steps int64, conjecture *term.Term) (*term.Term, error) {
	premise := formula.Builder{Store: s.store}.And(s.assertions...)
	if appliesUnknown(premise) || appliesUnknown(conjecture) {
		return nil, fmt.Errorf("%w: interpolants over uninterpreted functions are not supported", ErrIncomplete)
	}
	inConjecture := Constants(conjecture)
	shared := slices.DeleteFunc(Constants(premise), func(x *term.Term) bool { return !slices.Contains(inConjecture, x) })
	args := append([]*term.Term{s.store.Bool(true)}, shared...) // a function needs an argument
	unknown := &term.Func{Name: "interpolant", Range: term.Bool}
	for _, arg := range args {
		unknown.Domain = append(unknown.Domain, arg.Sort())
	}
	call := s.store.Apply(unknown, args...)
	clauses := []*term.Term{s.always(premise, call), s.always(call, conjecture)}
	options := s.options
	options.OnlyHorn = true
	options.Record = false
	options.Proofs = NoProofs
	options.Instances.TriggersOnly = false
	result := New(s.store, options).Check(ctx, steps, clauses...)
	if result.Verdict == sat.Unsat {
		return nil, errNoInterpolant
	}
	if errors.Is(result.Cause, clause.ErrBeyond) || errors.Is(result.Cause, clause.ErrNotHorn) {
		return nil, errNoInvariant
	}
	if result.Verdict != sat.Sat {
		return nil, result.Cause
	}
	definition, isDefined := result.Model.Default(unknown)
	if !isDefined {
		return nil, errNoInvariant
	}
	passed := map[*term.Term]*term.Term{}
	for i, param := range definition.Params {
		passed[param] = args[i]
	}
	return s.store.Substitute(definition.Body, passed), nil
}

func appliesUnknown(f *term.Term) (applies bool) {
	term.Walk(func(t *term.Term) { applies = applies || t.Op() == term.OpApply && t.Func().Body == nil }, f)
	return applies
}

func (s *Solver) always(body, head *term.Term) *term.Term {
	closed, _ := ForAll(s.store, s.store.App(term.OpImplies, body, head))
	return closed
}
