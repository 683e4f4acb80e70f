package paths

// This file relates guards that are not spelled alike. The last branch of a conditional
// may be taken for c ≠ 0 and c ≠ 1, while its operand is restricted for c = 2.

import (
	"slices"

	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

var ruleGuards = &theory.Rule{Name: "guards-of-step", Why: "these facts leave no case that the guards miss"}

const (
	// maxGuardDepth keeps the questions to arithmetic from reaching into earlier steps.
	maxGuardDepth = 6
	// maxGuardFacts bounds the facts about one variable that a question gets.
	maxGuardFacts = 4
	// guardSteps bounds one question.
	guardSteps = 10_000
)

// follows reports whether a guard follows from the conditions of a way, and adds the facts used to why.
func (s *survey) follows(guard *term.Term, when []*term.Term, why *grounds) bool {
	isCondition := func(f *term.Term) bool { return slices.Contains(when, f) }
	if isCondition(guard) || guard.Op() == term.OpAnd && all(guard.Args(), isCondition) {
		return true
	}
	variables := variablesOf(guard)
	isRelated := func(f *term.Term) bool {
		return slices.ContainsFunc(variablesOf(f), func(v *term.Term) bool { return slices.Contains(variables, v) })
	}
	related := slices.DeleteFunc(slices.Clone(when), func(f *term.Term) bool { return !isRelated(f) })
	if len(related) == 0 {
		return false
	}
	proof := s.prove(s.Implies(s.And(related...), guard))
	why.facts = append(why.facts, proof.facts...)
	return proof.holds
}

// A proof says whether a formula follows from the facts, and from which.
type proof struct {
	holds bool
	facts []*term.Term
}

// prove asks arithmetic whether a small formula follows from the small facts on its variables.
func (s *survey) prove(f *term.Term) proof {
	found, known := s.proofs[f]
	variables := variablesOf(f)
	if known || variables == nil {
		return found
	}
	var facts []*term.Term
	for _, v := range variables {
		facts = append(facts, s.smallFactsOn(v)...)
	}
	s.Meter.Try(guardSteps, func() {
		solver := s.host.Nested(theory.NumbersOnly)
		solver.Assert(s.And(append(slices.Clip(facts), s.Not(f))...))
		if solver.Solve() == sat.Unsat {
			found = proof{holds: true, facts: facts}
		}
	})
	s.proofs[f] = found
	return found
}

func (s *survey) smallFactsOn(variable *term.Term) []*term.Term {
	if s.smallFacts == nil {
		index := map[*term.Term][]*term.Term{}
		for _, fact := range s.facts {
			s.Meter.Tick(16)
			for _, v := range variablesOf(fact) {
				if len(index[v]) < maxGuardFacts {
					index[v] = append(index[v], fact)
				}
			}
		}
		s.smallFacts = index
	}
	return s.smallFacts[variable]
}

// variablesOf returns the variables of a small formula of logic and arithmetic, and nil for any other.
func variablesOf(f *term.Term) []*term.Term {
	if f.Depth() > maxGuardDepth {
		return nil
	}
	var variables []*term.Term
	isPlain := true
	term.Walk(func(t *term.Term) {
		isPlain = isPlain && (t.Sort() == term.Bool || t.Sort() == term.Int) && t.Op() != term.OpApply && !t.IsBinder()
		if t.Op() == term.OpVar {
			variables = append(variables, t)
		}
	}, f)
	if !isPlain {
		return nil
	}
	return variables
}

// establish sees to a premise that no fact states, such as that one of the guards of some implications holds.
func (s *survey) establish(premise *term.Term) {
	delete(s.presumed, premise)
	if found := s.prove(premise); found.holds {
		s.state(ruleGuards, premise, grounds{facts: found.facts})
	} else {
		s.hasProbed = true
		s.host.Prefer(s.Not(premise), 1) // looking for an exception mostly proves that there is none
	}
}
