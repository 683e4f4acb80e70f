package solver

// This file hands Horn clauses to package horn, and trusts none of its answers.

import (
	"slices"
	"sync"

	"github.com/weftsolver/weft/bridge/internal/horn"
	"github.com/weftsolver/weft/bridge/internal/horn/clause"
	"github.com/weftsolver/weft/internal/formula"
	"github.com/weftsolver/weft/internal/observer"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

const (
	// headStart, some 5 ms, is the first turn of the plain search on Horn clauses. It is enough for those that a few instances settle.
	headStart = 200_000
	// Each later turn is plainGrowth times as long, and comes after the search for invariants has had hornShare times that.
	plainGrowth = 4
	hornShare   = 16
)

var ruleInstance = &theory.Rule{Name: "instance", Why: "what holds for all values holds for these"}

// hornClauses returns the formulas as a system with a predicate that has arguments, or nil.
func (s *Solver) hornClauses(formulas []*term.Term) *clause.System {
	if len(s.options.Plugins) > 0 { // they may give a meaning to what looks like a predicate
		return nil
	}
	system, err := clause.Read(s.store, &s.meter, formulas)
	if err != nil || !slices.ContainsFunc(system.Predicates, func(p *clause.Predicate) bool { return len(p.Params) > 0 }) {
		return nil
	}
	return system
}

// checkHorn leaves the answer to the search for invariants alone.
func (s *Solver) checkHorn(assumptions []*term.Term) Result {
	system, err := clause.Read(s.store, &s.meter, slices.Concat(s.assertions, assumptions))
	if err != nil {
		return Result{Cause: err}
	}
	if result, isAnswered := s.solveHorn(system, assumptions); isAnswered {
		return result
	}
	return Result{Cause: errNoInvariant}
}

// solveHorn reports false if it has found neither an invariant nor a derivation that stands.
func (s *Solver) solveHorn(system *clause.System, assumptions []*term.Term) (result Result, isAnswered bool) {
	search := horn.New(system, horn.Solver{Decide: s.ask, Given: s.given, Automata: sync.OnceValue(s.observers), Count: s.stats.Add})
	turn, due := int64(headStart), s.meter.Used()
	hasTurns := !s.options.OnlyHorn
	for !search.IsExhausted() {
		if hasTurns && s.meter.Used() >= due {
			isFinished := s.meter.Try(turn, func() { result = s.evaluated(assumptions) })
			if isFinished && result.Verdict != sat.Unknown {
				return result, true
			}
			s.state = nil
			hasTurns = !isFinished
			turn *= plainGrowth
			due = s.meter.Used() + hornShare*turn
		}
		switch answer := search.Step(); {
		case answer.Solution != nil:
			return s.confirmed(s.modelOf(answer.Solution), slices.Concat(s.assertions, assumptions)), true
		case answer.Derivation != nil:
			result = s.refuteInstances(answer.Derivation)
			result.Derivation = answer.Derivation
			if result.Verdict == sat.Unsat { // or else it rests on an open value, such as a division by zero
				return result, true
			}
		}
	}
	return Result{}, false
}

func (s *Solver) ask(steps int64, formulas ...*term.Term) (sat.Verdict, *term.Model) {
	s.stats.Add("horn-checks", 1)
	result := s.nested(NoProofs, steps, formulas...)
	return result.Verdict, result.Model
}

// given returns a decider whose checks all go to one solver, and are incremental from the first.
func (s *Solver) given(facts []*term.Term) horn.Decider {
	inner := s.inner(NoProofs)
	inner.assertions = facts
	inner.patience = minPatience
	return func(steps int64, formulas ...*term.Term) (sat.Verdict, *term.Model) {
		s.stats.Add("horn-checks", 1)
		result := s.within(inner, steps, formulas)
		return result.Verdict, result.Model
	}
}

func (s *Solver) observers() observer.Source { return pluginOf[observer.Source](s) }

// pluginOf returns a new plugin for strings, as the source of a service.
func pluginOf[Source any](s *Solver) Source {
	for _, plugin := range newState(s).engine.Plugins() {
		if source, ok := plugin.(Source); ok {
			return source
		}
	}
	panic("the plugin for strings is missing")
}

func (s *Solver) modelOf(solution clause.Solution) *term.Model {
	model := term.NewModel()
	for _, p := range solution.Predicates() {
		if len(p.Params) == 0 {
			model.Define(p.Call, solution[p])
			continue
		}
		bound := make([]*term.Term, len(p.Params))
		for i, x := range p.Params {
			bound[i] = s.store.BoundVar(x.Name(), x.Sort())
		}
		body := s.store.Substitute(solution[p], clause.Atom{Predicate: p, Args: bound}.Inwards())
		model.SetDefault(p.Call.Func(), term.Default{Params: bound, Body: body})
	}
	return model
}

// refuteInstances searches among some instances of the assertions alone. With the clauses that lead
// to those instances, its Unsat is one of the assertions, and has their certificate and explanation.
func (s *Solver) refuteInstances(instances []clause.Instance) Result {
	st := newState(s)
	build := formula.Builder{Store: s.store}
	cite := func(quantifier, instance *term.Term, values []*term.Term) {
		isUniversal := quantifier.Op() == term.OpForall
		conclusion := build.Signed(instance, isUniversal)
		st.engine.Hints().Cite(conclusion, ruleInstance.Name, append([]*term.Term{quantifier}, values...)...)
		literals := []*term.Term{build.Signed(quantifier, !isUniversal), conclusion}
		step := theory.Clause{Kind: theory.Propagation, Rule: ruleInstance, Literals: literals, Conclusion: conclusion}
		st.steps = append(st.steps, step)
	}
	var ground []*term.Term
	for _, instance := range instances {
		rest := instance.Values
		next := func(*term.Term) *term.Term {
			value := rest[0]
			rest = rest[1:]
			return value
		}
		opener := clause.Opener{Store: s.store, Meter: &s.meter, Value: next, Opened: cite}
		ground = append(ground, opener.Open(instance.Assertion))
	}
	st.loadWhole(ground)
	return st.solve(nil)
}
