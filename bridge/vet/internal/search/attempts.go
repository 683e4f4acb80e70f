package search

// This file holds the ways to ask for a failing input, from the cheapest.

import (
	"slices"

	"github.com/weftsolver/weft/bridge"
	"github.com/weftsolver/weft/bridge/vet/internal/query"
	"github.com/weftsolver/weft/bridge/vet/internal/term"
)

// byNumbers knows lengths and single bytes. It first keeps to the arguments at which it knows the functions.
func (s *search) byNumbers() (bridge.Verdict, *candidate) {
	s.start(query.Numeric, 2, s.fails)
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

// byLengths takes over if byNumbers ran out of steps. With the length of the first text fixed, most rounds of a loop fall away.
func (s *search) byLengths() (bridge.Verdict, *candidate) {
	at := slices.IndexFunc(s.run.Inputs, func(x *term.Term) bool { return x.Sort == term.Text && !x.Range.IsPoint() })
	if !s.IsOverwhelmed || at < 0 {
		return bridge.Unknown, nil
	}
	text := s.run.Inputs[at]
	for length := int64(0); length <= s.rounds && !s.budget.IsSpent(); length++ {
		fixed := text.Store.Var(text.Text, term.Text, term.Between(length, length), 0)
		goal := term.Substitution{text: fixed}.Apply(s.fails)
		s.start(query.Numeric, 2, goal.And(whereDefined(goal)))
		verdict, model := s.solver.Check()
		if verdict != bridge.Sat {
			continue
		}
		values := model.Variables()
		values[text] = values[fixed]
		if found := s.tried(s.checks, values); found != nil {
			s.solver = nil // it knows one length only
			return verdict, found
		}
	}
	return bridge.Unknown, nil
}

// mostSizes bounds the models that byFunctions tries.
const mostSizes = 6

// byFunctions knows the library's functions, but not what the code does with single bytes. It tries models of several sizes.
func (s *search) byFunctions() (bridge.Verdict, *candidate) {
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

func (s *search) exactly() (bridge.Verdict, *candidate) {
	if s.avoidsExact {
		return bridge.Unknown, nil
	}
	s.start(query.Exact, 1, s.fails)
	verdict, found := s.ask(s.run.Store.Bool(true))
	s.avoidsExact = verdict == bridge.Unknown && s.run.IsCutShort
	return verdict, found
}
