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
func Find(run *execute.Run, checks []execute.Check, budget *query.Budget) (failure outcome.Failure, isFound bool) {
	s := &Search{run: run, checks: checks, budget: budget, size: sizeOf(run)}
	var best *candidate
	budget.Run(run.Store, func() {
		if best = s.first(); best != nil {
			best = s.simplest(s.shortest(best))
		}
	})
	if best == nil {
		return failure, false
	}
	return run.Failure(best.check, term.Assign(best.values)), true
}

func (s *Search) first() *candidate {
	fails := make([]*term.Term, len(s.checks))
	for i, c := range s.checks {
		fails[i] = c.Fails
	}
	s.fails = s.run.Store.Any(fails)
	for _, attempt := range []func() (bridge.Verdict, *candidate){s.byNumbers, s.byFunctions, s.exactly} {
		if verdict, found := attempt(); verdict == bridge.Unsat || found != nil {
			return found
		}
	}
	return nil
}

func (s *Search) start(level query.Level, share int64, goal *term.Term) {
	s.solver = query.NewSolver(s.budget.Part(s.budget.Left()/share), level)
	s.solver.Assert(goal)
	s.demand = s.run.Store.Bool(true)
}

// byNumbers knows lengths and single bytes. It first keeps to the arguments at which it knows the functions.
func (s *Search) byNumbers() (bridge.Verdict, *candidate) {
	s.start(query.Numeric, 2, s.fails)
	var conditions []*term.Term
	term.Walk(func(t *term.Term) {
		if t.Op == term.OpApply && t.Function.Where != nil {
			conditions = append(conditions, t.Function.Where(t.Args))
		}
	}, s.fails)
	fits := s.size.AtMost(largestInput)
	s.demand = s.run.Store.All(conditions)
	verdict, found := s.ask(fits)
	if verdict == bridge.Unsat && !s.demand.Is(true) {
		s.demand = s.run.Store.Bool(true)
		verdict, found = s.ask(fits)
	}
	if verdict == bridge.Sat && found == nil {
		_, found = s.ask(s.size.AtMost(smallInput))
	}
	return verdict, found
}

// mostSizes bounds the models that byFunctions tries.
const mostSizes = 6

// byFunctions knows the library's functions, but not what the code does with single bytes. It tries models of several sizes.
func (s *Search) byFunctions() (bridge.Verdict, *candidate) {
	relaxed := withoutBytes(s.fails)
	if relaxed == s.fails {
		return bridge.Unknown, nil
	}
	s.start(query.Exact, 3, relaxed)
	for range mostSizes {
		verdict, model := s.solver.Check()
		if verdict != bridge.Sat {
			break
		}
		values := model.Variables()
		if found := s.tried(s.checks, values); found != nil {
			return verdict, found
		}
		s.solver.Assert(s.size.Eq(s.run.Store.Big(model.Number(s.size))).Not())
	}
	return bridge.Unknown, nil
}

// withoutBytes returns f with a variable for each comparison that rests on single bytes.
func withoutBytes(f *term.Term) *term.Term {
	readsBytes, substitution := map[*term.Term]bool{}, term.Substitution{}
	term.Walk(func(t *term.Term) {
		switch {
		case t.Op == term.OpHint:
			substitution[t] = t.Store.Bool(true)
		case t.Op != term.OpAt && !slices.ContainsFunc(t.Args, func(arg *term.Term) bool { return readsBytes[arg] }):
		case t.Sort != term.Bool:
			readsBytes[t] = true
		default:
			substitution[t] = t.Store.Var("", term.Bool, term.Truths, 0)
		}
	}, f)
	for t := range substitution {
		if t.Op != term.OpHint {
			return substitution.Apply(f)
		}
	}
	return f
}

func (s *Search) exactly() (bridge.Verdict, *candidate) {
	s.start(query.Exact, 1, s.fails)
	return s.ask(s.run.Store.Bool(true))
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
func (s *Search) ask(assumption *term.Term) (bridge.Verdict, *candidate) {
	verdict, model := s.solver.Check(s.demand, assumption)
	if verdict != bridge.Sat {
		return verdict, nil
	}
	return verdict, s.tried(s.checks, model.Variables())
}

// evaluationSteps is charged for each term of a run when it is evaluated.
const evaluationSteps = 4

// tried returns a candidate if one of the checks fails at some values.
func (s *Search) tried(checks []execute.Check, values map[*term.Term]term.Value) *candidate {
	s.budget.Spend(evaluationSteps * int64(s.run.Store.Count()))
	assignment := term.Assign(values)
	at := slices.IndexFunc(checks, func(c execute.Check) bool { return assignment.Holds(c.Fails) })
	if at < 0 || assignment.Of(s.size).Number.Int64() > largestInput {
		return nil
	}
	return &candidate{checks[at], values}
}

// shortest bisects the size of the input.
func (s *Search) shortest(best *candidate) *candidate {
	for least, size := int64(0), s.sizeAt(best); least < size; {
		bound := min((least+size-1)/2, 2*least+smallInput)
		_, found := s.ask(s.size.AtMost(bound))
		if found == nil || s.sizeAt(found) > bound {
			least = bound + 1
			continue
		}
		best, size = found, s.sizeAt(found)
	}
	return best
}
