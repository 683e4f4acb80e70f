package cdcl

// Vivification makes the literals of a learnt clause false one by one. If propagation then finds a
// conflict, or makes another of them true, the literals that took part are a shorter
// clause (Luo and others, "An effective learnt clause minimization approach").

import (
	"context"
	"slices"

	"github.com/weftsolver/weft/sat"
)

// vivify tries each clause of the two upper tiers once, the newest first, for about the given number of propagations.
func (s *solver) vivify(ctx context.Context, effort int) {
	end := s.propagations + effort
	for _, ref := range slices.Backward(s.learnts) {
		glue := s.get(ref, glueField)
		if glue == deleted || glue > middleGlue || s.get(ref, triedField) != 0 {
			continue
		}
		if s.propagations >= end || ctx.Err() != nil {
			return
		}
		s.set(ref, triedField, 1)
		shorter := s.shorten(ref)
		s.backtrack(0)
		if shorter == nil || len(shorter) >= s.get(ref, sizeField) {
			continue
		}
		s.report(shorter)
		s.set(ref, glueField, deleted)
		if len(shorter) == 1 {
			s.integrate(shorter, false)
		} else {
			s.set(s.attach(shorter, min(glue, len(shorter))), triedField, 1)
		}
		if !s.propagateUnits() {
			return
		}
	}
}

// shorten returns a part of a clause that holds by itself, or nil.
func (s *solver) shorten(ref clauseRef) []sat.Lit {
	s.scratch = append(s.scratch[:0], s.lits(ref)...)
	slices.SortFunc(s.scratch, func(a, b sat.Lit) int {
		if s.order.before(a.Var(), b.Var()) {
			return -1
		}
		return 1
	})
	for _, l := range s.scratch {
		switch {
		case s.truth[l] == sat.False:
		case s.truth[l] == sat.True && s.level(l) == 0:
			return nil
		case s.truth[l] == sat.True:
			return append(s.denyDecisionsBehind([]sat.Lit{l}), l)
		default:
			s.assume(l.Not())
			if conflict := s.propagate(); conflict != noReason {
				return s.denyDecisionsBehind(s.lits(conflict))
			}
		}
	}
	return nil
}

func (s *solver) denyDecisionsBehind(lits []sat.Lit) []sat.Lit {
	s.learnt = s.decisionsBehind(s.learnt[:0], lits)
	for i, l := range s.learnt {
		s.learnt[i] = l.Not()
	}
	return s.learnt
}
