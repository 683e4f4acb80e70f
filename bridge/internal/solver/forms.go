package solver

// This file shows what simplification makes of terms.

import (
	"context"
	"slices"

	"github.com/weftsolver/weft/internal/simplify"
	"github.com/weftsolver/weft/theory/term"
)

// Simplified returns the forms that the solver gives terms before a search. It stops early at a limit.
func (s *Solver) Simplified(ctx context.Context, steps int64, terms []*term.Term) (simplified []*term.Term) {
	_ = s.meter.Run(ctx, steps, func() {
		simplifier := newState(s).engine.Simplifier()
		for _, t := range terms {
			simplified = append(simplified, simplifier.Simplify(t))
		}
	})
	return simplified
}

// Simplify is [Solver.Simplified] for one term, with the reason why it stopped. The result has no variable of the solver's own.
func (s *Solver) Simplify(ctx context.Context, steps int64, t *term.Term) (simplified *term.Term, err error) {
	apart := New(s.store, s.options)
	err = apart.run(ctx, steps, func() { simplified = newState(apart).engine.Simplifier().Simplify(t) })
	if err == nil && slices.ContainsFunc(Constants(simplified), (*term.Term).IsFresh) {
		return t, nil
	}
	return simplified, err
}

// Bindings returns the variables that the formulas define, each with the simplified term that replaces it. It stops early at a limit.
func (s *Solver) Bindings(ctx context.Context, steps int64, formulas []*term.Term) (bindings []simplify.Binding) {
	_ = s.meter.Run(ctx, steps, func() {
		eliminator := simplify.Eliminator{Simplifier: newState(s).engine.Simplifier()}
		eliminator.Assert(formulas)
		var variables []*term.Term
		for _, b := range eliminator.Bindings() {
			variables = append(variables, b.Var)
		}
		for i, by := range eliminator.Rewrite(variables)[:len(variables)] {
			bindings = append(bindings, simplify.Binding{Var: variables[i], By: by})
		}
	})
	return bindings
}
