package optimize

// Each check costs as much as the whole problem, and each objective takes dozens. So a part of the
// problem that shares no symbol with the rest is first optimised alone, in a solver of its own.
// That gives only guesses, which two checks of the whole then confirm.

import (
	"math/big"
	"slices"

	"github.com/weftsolver/weft/bridge/internal/solver"
	"github.com/weftsolver/weft/internal/graph"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/theory/term"
)

const (
	// A part is worth its own solver if the whole has at least so many times its formulas.
	minWholeToPart = 4
	// guessSteps bounds the work on a part, for each objective. It is about a tenth of a second.
	guessSteps = 3_000_000
)

// guessOptima returns, by objective, a likely optimum or nil.
func (s *search) guessOptima() []*big.Int {
	guesses := make([]*big.Int, len(s.Objectives))
	terms := make([]*term.Term, len(s.Objectives))
	for i, o := range s.Objectives {
		terms[i] = o.Term
	}
	terms = appendConjuncts(terms, s.Formulas, map[*term.Term]bool{})
	formulas := len(terms) - len(s.Objectives)
	for _, members := range independent(terms) {
		objectives, _ := slices.BinarySearch(members, len(s.Objectives))
		if objectives == 0 || minWholeToPart*max(1, len(members)-objectives) > formulas {
			continue
		}
		part := Problem{Store: s.Store, Independent: s.Independent, Steps: s.allowance(guessSteps * int64(objectives))}
		for _, i := range members[:objectives] {
			part.Objectives = append(part.Objectives, s.Objectives[i])
		}
		for _, i := range members[objectives:] {
			part.Formulas = append(part.Formulas, terms[i])
		}
		for i, optimum := range s.solveAlone(part) {
			if optimum.IsProved() {
				guesses[members[i]] = optimum.Reached
			}
		}
	}
	return guesses
}

func (s *search) solveAlone(part Problem) []Optimum {
	alone := solver.New(s.Store, solver.Options{})
	for _, f := range part.Formulas {
		alone.Assert(f)
	}
	part.Check = func(steps int64, demands ...*term.Term) solver.Result { return alone.Check(s.ctx, steps, demands...) }
	inner := &search{Problem: part, ctx: s.ctx}
	_, optima := inner.solve()
	s.spent += inner.spent
	return optima
}

// confirmFrom uses up the guesses from the first up to one that is missing. If a model reaches them and none is better,
// they become optima. Independent objectives go one by one, since no model need reach them all.
func (s *search) confirmFrom(first int, guesses []*big.Int, optima []Optimum) {
	var reached []*term.Term
	for i := first; i < len(guesses) && guesses[i] != nil && (i == first || !s.Independent); i++ {
		reached = append(reached, s.atLeastAsGood(s.Objectives[i], guesses[i]))
	}
	if reached == nil {
		return
	}
	run := guesses[first : first+len(reached)]
	defer clear(run)
	result := s.check(reached...)
	if result.Verdict != sat.Sat {
		return
	}
	s.best = result
	better := s.Store.Bool(false)
	for i, guess := range slices.Backward(run) {
		opposite := s.Objectives[first+i]
		opposite.Maximize = !opposite.Maximize
		isBeyond := s.Store.App(term.OpNot, s.atLeastAsGood(opposite, guess))
		better = s.Store.App(term.OpOr, isBeyond, s.Store.App(term.OpAnd, reached[i], better))
	}
	if s.check(better).Verdict == sat.Unsat {
		for i, guess := range run {
			optima[first+i] = Optimum{Reached: guess, Limit: guess}
		}
	}
}

func appendConjuncts(out, formulas []*term.Term, seen map[*term.Term]bool) []*term.Term {
	for _, f := range formulas {
		if seen[f] {
			continue
		}
		seen[f] = true
		if f.Op() == term.OpAnd {
			out = appendConjuncts(out, f.Args(), seen)
		} else {
			out = append(out, f)
		}
	}
	return out
}

// independent groups the indices of the terms that share a variable or a function, in rising order.
func independent(terms []*term.Term) [][]int {
	var linked graph.Partition // of the IDs of terms
	firstCall := map[*term.Func]*term.Term{}
	term.Walk(func(t *term.Term) {
		for _, arg := range t.Args() {
			if !arg.IsGround() && !arg.IsBound() {
				linked.Join(t.ID(), arg.ID())
			}
		}
		if t.Op() == term.OpApply {
			if firstCall[t.Func()] == nil {
				firstCall[t.Func()] = t
			}
			linked.Join(t.ID(), firstCall[t.Func()].ID())
		}
	}, terms...)
	indices := make([]int, len(terms))
	for i := range indices {
		indices[i] = i
	}
	return graph.Linked(indices, func(i int) []int { return []int{linked.Find(terms[i].ID())} })
}
