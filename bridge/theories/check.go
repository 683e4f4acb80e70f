package theories

import (
	"context"
	"fmt"
	"slices"

	"github.com/weftsolver/weft/internal/engine"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/theory/term"
)

// Check decides an assignment of all variables. If the reply has no model, take its
// clauses, new variables and hints, and check the next assignment, even if that is the same.
//
// The model satisfies the required literals, which must be true. Without any, those are
// the true literals of all registered atoms; naming only those that your formula needs is faster.
func (s *Solver) Check(ctx context.Context, required ...sat.Lit) (Reply, error) {
	if err := s.validate(required); err != nil {
		return Reply{}, err
	}
	if len(required) == 0 {
		required = s.trueAtoms()
	} else {
		required = slices.Concat(required, s.conditions)
	}
	var result engine.Result
	var model *term.Model
	err := s.guard(ctx, func() {
		result = s.decide(required)
		if result.Verdict == sat.Sat {
			model = s.checkedModel(required)
		}
	})
	switch {
	case err != nil:
		return Reply{}, err
	case result.Verdict == sat.Unknown:
		return Reply{}, fmt.Errorf("%w: %s", ErrIncomplete, result.Cause)
	}
	reply := s.reply()
	reply.Model = model
	return reply, nil
}

func (s *Solver) validate(required []sat.Lit) error {
	if err := s.unusable(); err != nil {
		return err
	}
	for _, lit := range required {
		if s.Truth(lit) != sat.True {
			return fmt.Errorf("%w: the required literal %v is not true", ErrInvalid, lit)
		}
	}
	// Variables that came with a clause that is still to be handed over are no fault of the caller.
	if v := slices.Index(s.assignment.values, sat.Unassigned); v >= 0 && !s.assignment.hasNews() {
		return fmt.Errorf("%w: %v has no value", ErrInvalid, sat.Var(v).Lit())
	}
	return nil
}

func (s *Solver) trueAtoms() []sat.Lit {
	var lits []sat.Lit
	for _, a := range s.atoms {
		if s.Truth(a.lit) == sat.False {
			lits = append(lits, a.lit.Not())
		} else {
			lits = append(lits, a.lit)
		}
	}
	return lits
}

// decide has the verdict Unsat whenever the loop must go on.
func (s *Solver) decide(required []sat.Lit) engine.Result {
	a := &s.assignment
	if !a.hasNews() {
		s.meter.Tick(len(a.clauses))
		a.repeatFalseClauses()
	}
	if !a.hasNews() {
		a.propagate()
	}
	if a.hasNews() || slices.Contains(a.values, sat.Unassigned) {
		return engine.Result{Verdict: sat.Unsat}
	}
	return s.engine.CheckAssignment(required)
}

func (s *Solver) checkedModel(required []sat.Lit) *term.Model {
	model := term.NewModel()
	s.engine.FillModel(model)
	model.Tick = s.meter.Tick
	isRequired := map[sat.Var]bool{}
	for _, lit := range required {
		isRequired[lit.Var()] = true
	}
	for _, a := range s.atoms {
		if !isRequired[a.lit.Var()] {
			continue
		}
		value, err := model.Eval(a.formula)
		if err != nil {
			s.meter.Stop(err)
		}
		if value.Bool() != (s.Truth(a.lit) == sat.True) {
			s.meter.Stop(fmt.Errorf("%w: the model found is wrong about %v", ErrFault, a.formula))
		}
	}
	model.Tick = nil
	return model
}
