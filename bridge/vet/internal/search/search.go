// Package search looks for a short and printable input on which a check of a run fails.
package search

import (
	"slices"

	"github.com/weftsolver/weft/bridge"
	"github.com/weftsolver/weft/bridge/vet/internal/execute"
	"github.com/weftsolver/weft/bridge/vet/internal/outcome"
	"github.com/weftsolver/weft/bridge/vet/internal/query"
	"github.com/weftsolver/weft/bridge/vet/internal/term"
)

// largestInput bounds the sum of all lengths and spare capacities. It admits a length that overflows 16 bits.
const largestInput = query.LongestText - 1

// A Search asks about one run. It believes a model only if Go's own functions bear it out.
type Search struct {
	run    *execute.Run
	budget *query.Budget
	solver *query.Solver
	size   *term.Term
}

// A candidate gives variables values at which a check fails.
type candidate struct {
	check  execute.Check
	values map[*term.Term]term.Value
}

// Find returns an input on which one of the checks fails, if it finds one.
func Find(run *execute.Run, checks []execute.Check, budget *query.Budget) (outcome.Failure, bool) {
	s := &Search{run: run, budget: budget, size: sizeOf(run)}
	for _, level := range []query.Level{query.Numeric, query.Exact} {
		part := budget
		if level == query.Numeric {
			part = budget.Part(budget.Left() / 2)
		}
		s.solver = query.NewSolver(part, level)
		verdict, found := s.ask(checks, s.run.Store.Bool(true))
		if verdict == bridge.Sat && (found == nil || s.sizeAt(found) > largestInput) && level == query.Numeric {
			verdict, found = s.ask(checks, s.size.AtMost(smallInput))
			if verdict == bridge.Unsat {
				verdict, found = s.ask(checks, s.size.AtMost(largestInput))
			}
		}
		if verdict == bridge.Unsat {
			break
		}
		if found != nil && s.sizeAt(found) <= largestInput {
			best := s.simplest(s.shortest(checks, found))
			return run.Failure(best.check, term.Assign(best.values)), true
		}
	}
	return outcome.Failure{}, false
}

// smallInput is the size that is tried first. The less there is of a text, the less a coarse model can get wrong.
const smallInput = 4

func sizeOf(run *execute.Run) *term.Term {
	size := run.Store.Int(0)
	for _, x := range run.Inputs {
		switch {
		case x.Range.IsPoint():
		case x.Sort == term.Text:
			size = size.Add(x.Len())
		case x.Range.Within(term.Lengths) && term.Lengths.Within(x.Range):
			size = size.Add(x)
		}
	}
	return size
}

func (s *Search) sizeAt(c *candidate) int64 { return term.Assign(c.values).Of(s.size).Number.Int64() }

// ask returns no candidate for a model that is wrong.
func (s *Search) ask(checks []execute.Check, demand *term.Term) (bridge.Verdict, *candidate) {
	fails := make([]*term.Term, len(checks))
	for i, c := range checks {
		fails[i] = c.Fails
	}
	verdict, model := s.solver.Check(s.run.Store.Any(fails), demand)
	if verdict != bridge.Sat {
		return verdict, nil
	}
	return verdict, s.tried(checks, model.Variables())
}

// evaluationSteps is charged for each term of a run when it is evaluated.
const evaluationSteps = 4

// tried returns a candidate if one of the checks fails at some values.
func (s *Search) tried(checks []execute.Check, values map[*term.Term]term.Value) *candidate {
	s.budget.Spend(evaluationSteps * int64(s.run.Store.Count()))
	assignment := term.Assign(values)
	at := slices.IndexFunc(checks, func(c execute.Check) bool { return assignment.Holds(c.Fails) })
	if at < 0 {
		return nil
	}
	return &candidate{checks[at], values}
}

// shortest bisects the size of the input.
func (s *Search) shortest(checks []execute.Check, best *candidate) *candidate {
	for least, size := int64(0), s.sizeAt(best); least < size; {
		bound := min((least+size-1)/2, 2*least+smallInput)
		_, found := s.ask(checks, s.size.AtMost(bound))
		if found == nil || s.sizeAt(found) > bound {
			least = bound + 1
			continue
		}
		best, size = found, s.sizeAt(found)
	}
	return best
}
