package smtlib

// This file holds minimize, maximize and get-objectives, in z3's syntax.

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/weftsolver/weft/bridge/internal/optimize"
	"github.com/weftsolver/weft/bridge/internal/solver"
	"github.com/weftsolver/weft/internal/reader/syntax"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/theory/term"
)

type objective struct {
	optimize.Objective
	name string // its :id, or else its text
	// weight is nil except for a soft formula, and for a sum of their penalties, where it is the unit.
	weight *big.Rat
}

func (s *session) addObjective(maximize bool) {
	offset := s.c.Offset
	t := s.env.Term()
	name := s.tidy(s.c.Since(offset))
	if s.c.Is(":id") {
		s.c.Next()
		name = string(s.c.Take(syntax.Symbol, "a name"))
	}
	s.c.Close()
	if !optimize.Accepts(t.Sort()) {
		panic(&syntax.Error{
			Offset: offset, Unsupported: t.Sort() == term.Real,
			Cause: "an objective must be an integer or a bit-vector, but has sort " + syntax.Excerpt(t.Sort().String()),
		})
	}
	s.objectives = append(s.objectives, objective{Objective: optimize.Objective{Term: t, Maximize: maximize}, name: name})
	s.last = nil
}

func (s *session) optimize(assumed []*term.Term) (solver.Result, []optimize.Optimum) {
	goals, priority := s.goals(), s.settings.ignored[":opt.priority"]
	if priority == "pareto" && len(goals) > 1 {
		cause := fmt.Errorf("%w: Pareto fronts are not supported", solver.ErrIncomplete)
		return solver.Result{Cause: cause}, make([]optimize.Optimum, len(goals))
	}
	problem := optimize.Problem{
		Store:       s.store,
		Formulas:    slices.Concat(s.backend.Assertions(), assumed),
		Independent: priority == "box",
		Steps:       s.settings.steps,
		Check: func(steps int64, demands ...*term.Term) solver.Result {
			result := s.decide(steps, slices.Concat(assumed, demands))
			s.backend.Complete(&result)
			return result
		},
	}
	for _, o := range goals {
		problem.Objectives = append(problem.Objectives, o.Objective)
	}
	return optimize.Solve(s.limits(), problem)
}

func (s *session) getObjectives() {
	if s.last == nil || s.last.Verdict == sat.Unsat {
		s.lastWith(sat.Sat, "optimum")
	}
	text := "(objectives\n"
	for i, o := range s.goals() {
		text += " (" + o.name + " " + o.spellOptimum(s.last.optima[i]) + ")\n"
	}
	s.reply(text + ")")
}

// spellOptimum gives a value only if it is proved, and else the interval in which the optimum lies.
func (o objective) spellOptimum(found optimize.Optimum) string {
	const above, below = "oo", "(* (- 1) oo)"
	switch {
	case found.IsProved():
		return o.spellBound(found.Reached, "")
	case found.Unbounded && o.Maximize:
		return above
	case found.Unbounded:
		return below
	case o.Maximize:
		return "(interval " + o.spellBound(found.Reached, below) + " " + o.spellBound(found.Limit, above) + ")"
	}
	return "(interval " + o.spellBound(found.Limit, below) + " " + o.spellBound(found.Reached, above) + ")"
}

func (o objective) spellBound(n *big.Int, missing string) string {
	if n == nil {
		return missing
	}
	value := new(big.Rat).SetInt(n)
	if o.weight != nil {
		value.Mul(value, o.weight)
	}
	if !value.IsInt() {
		return term.NumberValue(term.Real, value).String()
	}
	return term.NumberValue(term.Int, value).String()
}
