package cdcl

import (
	"context"
	"math/bits"

	"github.com/weftsolver/weft/sat"
)

// restartUnit is the number of conflicts that a 1 in the Luby sequence stands for.
const restartUnit = 100

// luby returns term i of 1, 1, 2, 1, 1, 2, 4, ..., counting from 1.
func luby(i uint) int {
	for i&(i+1) != 0 {
		i -= 1<<(bits.Len(i)-1) - 1
	}
	return int(i+1) / 2
}

func (s *solver) Solve(ctx context.Context, assumptions ...sat.Lit) sat.Verdict {
	s.searching, s.failed = true, nil
	defer func() { s.searching = false }()
	for round := uint(1); ; round++ {
		s.backtrack(0)
		if len(s.learnts) > s.maxLearnts {
			s.forget()
		}
		if verdict, done := s.search(ctx, assumptions, s.conflicts+restartUnit*luby(round)); done {
			return verdict
		}
	}
}

func (s *solver) search(ctx context.Context, assumptions []sat.Lit, restartAt int) (verdict sat.Verdict, done bool) {
	for step := 0; ; step++ {
		if step%64 == 0 && ctx.Err() != nil {
			return sat.Unknown, true
		}
		// Theories see all assumptions at once: a call for each would be wasted.
		settled := s.settle(len(s.levels) == 0 || len(s.levels) >= len(assumptions))
		switch {
		case s.contradictory:
			return sat.Unsat, true
		case !settled:
		case s.conflicts >= restartAt:
			return sat.Unknown, false
		case len(s.levels) < len(assumptions):
			l := assumptions[len(s.levels)]
			if s.truth[l] == sat.False {
				s.blame(l)
				return sat.Unsat, true
			}
			if s.openLevel(); s.truth[l] == sat.Unassigned {
				s.assign(l, noReason)
			}
		case s.decide():
		case s.hooks == nil:
			return sat.Sat, true
		default:
			if verdict := s.hooks.FinalCheck(); verdict != sat.Unsat {
				return verdict, true
			}
		}
	}
}

// settle does one round of propagation and reports whether it found nothing new.
func (s *solver) settle(askTheory bool) bool {
	for i := 0; i < len(s.pending) && !s.contradictory; i++ {
		s.integrate(s.pending[i].lits, s.pending[i].forgettable)
	}
	if s.pending = s.pending[:0]; s.contradictory {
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

func (s *solver) decide() bool {
	for len(s.order.heap) > 0 {
		v := s.order.pop()
		if s.truth[v.Lit()] != sat.Unassigned || !s.vars[v].decidable {
			continue
		}
		positive := s.vars[v].phase
		if s.hooks != nil {
			if hint := s.hooks.Phase(v); hint != sat.Unassigned {
				positive = hint == sat.True
			}
		}
		s.openLevel()
		if positive {
			s.assign(v.Lit(), noReason)
		} else {
			s.assign(v.Lit().Not(), noReason)
		}
		return true
	}
	return false
}
