package search

// This file holds the ways to ask for a failing input, from the cheapest.

import (
	"github.com/weftsolver/weft/bridge"
	"github.com/weftsolver/weft/bridge/vet/internal/query"
	"github.com/weftsolver/weft/bridge/vet/internal/term"
)

// smallShare divides the steps that are left, for an attempt that others follow.
const smallShare = 3

// byNumbers knows lengths and single bytes. It first keeps to the arguments at which it knows the functions.
func (s *search) byNumbers() (bridge.Verdict, *candidate) {
	s.start(query.Numeric, 1, s.fails)
	fits := s.size.AtMost(largestInput)
	s.demand = whereDefined(s.fails)
	verdict, found := s.ask(fits)
	if verdict == bridge.Unsat && !s.demand.Is(true) {
		s.demand = s.run.Store.Bool(true)
		verdict, found = s.ask(fits)
	}
	s.IsOverwhelmed = verdict == bridge.Unknown
	if verdict == bridge.Sat && found == nil {
		_, found = s.ask(s.size.AtMost(smallInput))
	}
	return verdict, found
}

// whereDefined returns the formula that the level Numeric knows the functions in f that it knows at some arguments.
func whereDefined(f *term.Term) *term.Term {
	var conditions []*term.Term
	term.Walk(func(t *term.Term) {
		if t.Op == term.OpApply && t.Function.Where != nil {
			conditions = append(conditions, t.Function.Where(t.Args))
		}
	}, f)
	return f.Store.All(conditions)
}

// mostSizes bounds the models that byFunctions tries.
const mostSizes = 6

// byFunctions knows the library's functions, but not what the code does with single bytes. It tries models of several sizes.
func (s *search) byFunctions() (bridge.Verdict, *candidate) {
	exact := s.fails.WithoutHints()
	relaxed := exact.Without(func(t *term.Term) bool { return t.Op == term.OpAt })
	if relaxed == exact {
		return bridge.Unknown, nil
	}
	s.start(query.Exact, smallShare, relaxed)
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

func (s *search) exactly() (bridge.Verdict, *candidate) {
	if s.avoidsExact {
		return bridge.Unknown, nil
	}
	s.start(query.Exact, 1, s.fails)
	verdict, found := s.ask(s.run.Store.Bool(true))
	s.avoidsExact = verdict == bridge.Unknown && s.run.IsCutShort
	return verdict, found
}
