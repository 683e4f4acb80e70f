package cdcl

// Unit propagation looks at a clause only when one of its two watched literals becomes false.

import "github.com/weftsolver/weft/sat"

// propagate runs unit propagation and returns a false clause, or noReason.
func (s *solver) propagate() clauseRef {
	for s.head < len(s.trail) {
		falsified := s.trail[s.head].Not()
		s.head++
		s.propagations++
		if conflict := s.wake(falsified); conflict != noReason {
			return conflict
		}
	}
	return noReason
}

// wake visits the clauses that watch a literal which has become false.
func (s *solver) wake(falsified sat.Lit) clauseRef {
	truth := s.truth
	watches := s.watches[falsified]
	level := s.level(falsified)
	s.visits += len(watches)
	kept := 0
	for i, w := range watches {
		watches[kept] = w
		kept++
		if truth[w.blocker] == sat.True {
			continue
		}
		other, ref, forcedAt := w.blocker, ^w.clause, level
		if w.clause >= 0 {
			ref = w.clause
			lits := s.lits(ref)
			other = lits[0] ^ lits[1] ^ falsified
			if truth[other] == sat.True {
				watches[kept-1].blocker = other
				continue
			}
			lits[0], lits[1] = other, falsified
			if k := s.findWatch(ref, lits); k > 0 {
				lits[1], lits[k] = lits[k], falsified
				s.watches[lits[1]] = append(s.watches[lits[1]], watch{ref, other})
				kept--
				continue
			}
			if level < len(s.levels) {
				forcedAt = s.highestLevel(lits[1:])
			}
		}
		if truth[other] == sat.False {
			s.watches[falsified] = append(watches[:kept], watches[i+1:]...)
			return ref
		}
		s.assign(other, ref, forcedAt)
	}
	s.watches[falsified] = watches[:kept]
	return noReason
}

// findWatch returns the place of an unwatched literal that is not false, or 0. It goes on where it
// last stopped: starting over would take quadratic time on a long clause (Gent, 2013).
func (s *solver) findWatch(ref clauseRef, lits []sat.Lit) int {
	cursor := &s.arena[ref+cursorField]
	k := int(*cursor)
	for range len(lits) - 2 {
		if s.truth[lits[k]] != sat.False {
			*cursor = sat.Lit(k)
			return k
		}
		k++
		if k == len(lits) {
			k = 2
		}
	}
	return 0
}
