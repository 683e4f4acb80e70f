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

// A Finder searches the runs of one function, which grow. What has run out of steps on one is not tried on the next.
type Finder struct {
	// IsOverwhelmed says that even the coarsest query has run out of steps.
	IsOverwhelmed bool
	avoidsExact   bool
}

// A search asks about one run. It believes a model only if Go's own functions bear it out.
type search struct {
	*Finder
	run    *execute.Run
	budget *query.Budget
	solver *query.Solver
	checks []execute.Check
	fails  *term.Term
	size   *term.Term
	demand *term.Term // beside the failure
}

// A candidate gives variables values at which a check fails.
type candidate struct {
	check  execute.Check
	values map[*term.Term]term.Value
}

// Find returns an input on which one of the checks fails, if it finds one.
func (f *Finder) Find(run *execute.Run, checks []execute.Check, budget *query.Budget) (failure outcome.Failure, isFound bool) {
	s := &search{Finder: f, run: run, checks: checks, budget: budget, size: sizeOf(run)}
	var best *candidate
	budget.Run(run.Store, func() {
		best = s.first()
		if best != nil {
			best = s.simplest(s.shortest(best))
		}
	})
	if best == nil {
		return failure, false
	}
	return run.Failure(best.check, term.Assign(best.values)), true
}

func (s *search) first() *candidate {
	fails := make([]*term.Term, len(s.checks))
	for i, c := range s.checks {
		fails[i] = c.Fails
	}
	s.fails = s.run.Store.Any(fails)
	for _, attempt := range []func() (bridge.Verdict, *candidate){s.byOverflows, s.byNumbers, s.byOddTexts, s.byFunctions, s.exactly} {
		if verdict, found := attempt(); verdict == bridge.Unsat || found != nil {
			return found
		}
	}
	return nil
}

func (s *search) start(level query.Level, share int64, goal *term.Term) {
	s.solver = query.NewSolver(s.budget.Part(s.budget.Left()/share), level)
	s.solver.Assert(goal)
	s.demand = s.run.Store.Bool(true)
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

func (s *search) sizeAt(c *candidate) int64 { return term.Assign(c.values).Of(s.size).Number.Int64() }

// ask returns no candidate for a model that is wrong.
func (s *search) ask(assumption *term.Term) (bridge.Verdict, *candidate) {
	verdict, model := s.solver.Check(s.demand, assumption)
	if verdict != bridge.Sat {
		return verdict, nil
	}
	return verdict, s.tried(s.checks, model.Variables())
}

// evaluationSteps is charged for each term of a run when it is evaluated.
const evaluationSteps = 4

func (s *search) stepsOfAGuess() int64 { return evaluationSteps * int64(s.run.Store.Count()) }

// tried returns a candidate if one of the checks fails at some values.
func (s *search) tried(checks []execute.Check, values map[*term.Term]term.Value) *candidate {
	s.budget.Spend(s.stepsOfAGuess())
	assignment := term.Assign(values)
	at := slices.IndexFunc(checks, func(c execute.Check) bool { return assignment.Holds(c.Fails) })
	if at < 0 || assignment.Of(s.size).Number.Int64() > largestInput {
		return nil
	}
	return &candidate{checks[at], values}
}

// shortest bisects the size of the input.
func (s *search) shortest(best *candidate) *candidate {
	for least, size := int64(0), s.sizeAt(best); least < size; {
		bound := min((least+size-1)/2, 2*least+smallInput)
		_, found := s.ask(s.size.AtMost(bound))
		if found == nil || s.sizeAt(found) > bound {
			least = bound + 1
			continue
		}
		best = found
		size = s.sizeAt(found)
	}
	return best
}
