package paths

// Most goals that a long loop reaches, it also reaches in a few rounds, and the lemmas of cases.go
// only weigh on a search that is going to find a model. So before those, the search gets some short
// trials: with all but the first rounds idle, where a step may leave its word as it is, and then alone.

import (
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

// workingRounds lists, for each trial with idle rounds, how many do not idle.
var workingRounds = [...]int{4, 12}

// trialChecks is high enough that the steps end a trial, unless its final checks are tiny.
const trialChecks = 1000

// trials returns the first trial. Together they get the steps of one phase.
func (s *survey) trials() *theory.Guess {
	var formulas []*term.Term
	for _, working := range workingRounds {
		if idle := s.idleAfter(working); !idle.IsConst() {
			formulas = append(formulas, idle)
		}
	}
	formulas = append(formulas, s.Bool(true))
	return s.trialOf(formulas, s.phaseSteps()/int64(len(formulas)))
}

func (s *survey) trialOf(formulas []*term.Term, steps int64) *theory.Guess {
	if len(formulas) == 0 {
		s.splitCases()
		return nil
	}
	next := func() *theory.Guess { return s.trialOf(formulas[1:], steps) }
	return &theory.Guess{Formula: formulas[0], Checks: trialChecks, Steps: steps, Next: next}
}

// idleAfter returns the formula that the steps on words change nothing after so many choices, where they can.
func (s *survey) idleAfter(working int) *term.Term {
	var idle []*term.Term
	for _, chosen := range s.choices {
		if chosen.Sort().IsWord() && s.height(chosen) > working {
			idle = append(idle, s.idleCondition(chosen))
		}
	}
	return s.And(idle...)
}

// idleCondition returns the formula that a step changes nothing, or true if it has no such way.
func (s *survey) idleCondition(chosen *term.Term) *term.Term {
	before := s.predecessor(chosen)
	for _, w := range s.step(chosen).ways {
		if w.value == before {
			return s.And(w.when...)
		}
	}
	return s.Bool(true)
}
