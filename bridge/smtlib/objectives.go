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
	s.objectives = append(s.objectives, objective{optimize.Objective{Term: t, Maximize: maximize}, name})
	s.last = nil
}

func (s *session) optimize(assumed []*term.Term) (solver.Result, []optimize.Optimum) {
	priority := s.settings.ignored[":opt.priority"]
	if priority == "pareto" && len(s.objectives) > 1 {
		cause := fmt.Errorf("%w: Pareto fronts are not supported", solver.ErrIncomplete)
		return solver.Result{Cause: cause}, make([]optimize.Optimum, len(s.objectives))
	}
	problem := optimize.Problem{
		Store:       s.store,
		Formulas:    slices.Concat(s.backend.Assertions(), assumed),
		Independent: priority == "box",
		Steps:       s.settings.steps,
		Check: func(steps int64, demands ...*term.Term) solver.Result {
			return s.decide(steps, slices.Concat(assumed, demands))
		},
	}
	for _, o := range s.objectives {
		problem.Objectives = append(problem.Objectives, o.Objective)
	}
	return optimize.Solve(s.limits(), problem)
}

func (s *session) getObjectives() {
	if s.last == nil || s.last.Verdict == sat.Unsat {
		s.lastWith(sat.Sat, "optimum")
	}
	text := "(objectives\n"
	for i, o := range s.objectives {
		text += " (" + o.name + " " + spellOptimum(s.last.optima[i], o.Maximize) + ")\n"
	}
	s.reply(text + ")")
}

// spellOptimum gives a value only if it is proved, and else the interval in which the optimum lies.
func spellOptimum(found optimize.Optimum, maximize bool) string {
	const above, below = "oo", "(* (- 1) oo)"
	switch {
	case found.IsProved():
		return spellBound(found.Reached, "")
	case found.Unbounded && maximize:
		return above
	case found.Unbounded:
		return below
	case maximize:
		return "(interval " + spellBound(found.Reached, below) + " " + spellBound(found.Limit, above) + ")"
	}
	return "(interval " + spellBound(found.Limit, below) + " " + spellBound(found.Reached, above) + ")"
}

func spellBound(n *big.Int, missing string) string {
	if n == nil {
		return missing
	}
	return term.NumberValue(term.Int, new(big.Rat).SetInt(n)).String()
}
