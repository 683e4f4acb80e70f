package cdcl

// Now and then the search goes back to level 0 to tidy up its clauses. Each
// technique gets a bounded part of the work that the search has done since.

import (
	"context"
	"math"

	"github.com/weftsolver/weft/sat"
)

const (
	// forgetUnit is the number of conflicts before the first round of forgetting. The nth waits √n times as long.
	forgetUnit = 400
	// vivifyShare: vivification may do one propagation for so many of the search.
	vivifyShare = 10
	// Probing waits until the search has been over the variables probeSweeps times, and
	// has done leastProbeWait propagations. So an easy problem never pays for it.
	probeSweeps    = 8
	leastProbeWait = 10_000
	// largeBatch is the number of binary clauses, added at once, from which probing may be due at once.
	largeBatch = 100
)

type schedule struct {
	forgetAt    int // in conflicts
	forgettings int
	vivified    int // the propagations at the end of the last vivification
	probeAt     int // in propagations
	probeWait   int
	probed      int     // the literal at which probing goes on
	firstNew    sat.Var // of the variables made since the last batch of clauses
}

func newSchedule() schedule { return schedule{forgetAt: forgetUnit} }

// postponeProbing starts the wait for a round of probing afresh.
func (s *schedule) postponeProbing(propagations, vars int) {
	s.probeWait = max(leastProbeWait, probeSweeps*vars)
	s.probeAt = propagations + s.probeWait
}

// noteBatch brings probing forward if a theory has just added many implications between old variables.
// Those of new ones are definitions, which make no literal fail.
func (s *solver) noteBatch(batch []pendingClause) {
	implications := 0
	for _, c := range batch {
		if len(c.lits) == 2 && max(c.lits[0], c.lits[1]).Var() < s.schedule.firstNew {
			implications++
		}
	}
	if implications >= max(largeBatch, len(s.vars)/probeSweeps) {
		s.schedule.probeAt = s.propagations
	}
	s.schedule.firstNew = sat.Var(len(s.vars))
}

// inprocess runs a technique that is due, and reports whether there was one.
func (s *solver) inprocess(ctx context.Context) bool {
	plan := &s.schedule
	switch {
	case s.guide == nil && s.propagations >= plan.probeAt:
		s.lookAhead(func() { s.probe(ctx, probeSweeps*len(s.vars)) })
		plan.probeWait *= 2
		plan.probeAt = s.propagations + plan.probeWait
	case s.conflicts >= plan.forgetAt:
		s.lookAhead(func() {
			s.forget()
			s.vivify(ctx, (s.propagations-plan.vivified)/vivifyShare)
			s.compact()
		})
		plan.vivified = s.propagations
		plan.forgettings++
		plan.forgetAt = s.conflicts + int(forgetUnit*math.Sqrt(float64(plan.forgettings+1)))
	default:
		return false
	}
	return true
}

// lookAhead runs work from level 0, to which it must return. The theories
// hear nothing of its decisions, and these leave the saved phases alone.
func (s *solver) lookAhead(work func()) {
	s.backtrack(0)
	hooks := s.hooks
	s.hooks = nil
	s.lookingAhead = true
	if s.propagateUnits() {
		work()
	}
	s.hooks = hooks
	s.lookingAhead = false
}

// propagateUnits propagates at level 0, and reports whether the clauses may still have a model.
func (s *solver) propagateUnits() bool {
	if !s.contradictory && s.propagate() != noReason {
		s.contradictory = true
	}
	return !s.contradictory
}
