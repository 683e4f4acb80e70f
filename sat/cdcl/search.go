package cdcl

import (
	"context"

	"github.com/weftsolver/weft/sat"
)

// pollEvery is the number of rounds of the search between two looks at the context.
const pollEvery = 64

func (s *solver) Solve(ctx context.Context, assumptions ...sat.Lit) sat.Verdict {
	s.searching = true
	defer func() { s.searching = false }()
	s.failed = nil
	s.restarts.run = 0
	s.resume(assumptions)
	s.schedule.postponeProbing(s.propagations, len(s.vars))
	for round := 0; round%pollEvery != 0 && s.guide == nil || ctx.Err() == nil; round++ {
		// Theories see all assumptions at once: a call for each would be wasted, unless its level is kept.
		settled := s.settle(s.guide != nil || len(s.levels) == 0 || len(s.levels) >= len(assumptions))
		s.charge()
		switch {
		case s.contradictory:
			return sat.Unsat
		case !settled:
		case s.inprocess(ctx):
		case len(s.levels) < len(assumptions):
			l := assumptions[len(s.levels)]
			if s.truth[l] == sat.False {
				s.failed = s.decisionsBehind([]sat.Lit{l}, []sat.Lit{l})
				return sat.Unsat
			}
			s.assume(l)
		case s.guide == nil && s.restarts.isDue():
			s.restart(len(assumptions))
		case s.decide():
		case s.hooks == nil:
			return sat.Sat
		default:
			if verdict := s.hooks.FinalCheck(); verdict != sat.Unsat {
				return verdict
			}
		}
	}
	return sat.Unknown
}

// visitsPerStep visits to a watch take some tens of nanoseconds, with the analysis of the conflicts that they find.
const visitsPerStep = 2

func (s *solver) charge() {
	steps := s.visits / visitsPerStep
	s.visits %= visitsPerStep
	if s.meter != nil {
		s.meter.Tick(steps)
	}
}

// settle does one round of propagation and reports whether it found nothing new.
func (s *solver) settle(askTheory bool) bool {
	s.noteBatch(s.pending)
	for i := 0; i < len(s.pending) && !s.contradictory; i++ {
		s.integrate(s.pending[i].lits, s.pending[i].forgettable)
	}
	s.pending = s.pending[:0]
	if s.contradictory {
		return false
	}
	if conflict := s.propagate(); conflict != noReason {
		s.resolve(conflict)
		return false
	}
	if s.hooks == nil {
		return true
	}
	news := s.trail[s.told:]
	s.told = len(s.trail)
	s.hooks.Assign(news)
	if askTheory && len(s.pending) == 0 {
		s.hooks.Propagate()
	}
	return len(s.pending) == 0 && s.told == len(s.trail)
}
