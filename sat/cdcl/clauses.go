package cdcl

import (
	"math"
	"slices"

	"github.com/weftsolver/weft/sat"
)

// A clauseRef is the place of a clause in the arena: its size, its glue (the
// number of decision levels it joined when learnt, or 0 to keep it), its literals.
type clauseRef int32

const (
	noReason     clauseRef = -1
	theoryReason clauseRef = -2

	headerSize      = 2
	deleted         = -1 // as glue
	firstMaxLearnts = 4000
)

type watch struct {
	clause  clauseRef
	blocker sat.Lit // if true, the clause need not be read
}

type clauses struct {
	arena      []sat.Lit
	watches    [][]watch // by the literal whose falsity wakes them
	learnts    []clauseRef
	maxLearnts int
}

func (c *clauses) lits(ref clauseRef) []sat.Lit {
	return c.arena[ref+headerSize : ref+headerSize+clauseRef(c.arena[ref])]
}

// attach stores a clause and watches its first two literals.
func (c *clauses) attach(lits []sat.Lit, glue int) clauseRef {
	ref := clauseRef(len(c.arena))
	c.arena = append(append(c.arena, sat.Lit(len(lits)), sat.Lit(glue)), lits...)
	c.watches[lits[0]] = append(c.watches[lits[0]], watch{ref, lits[1]})
	c.watches[lits[1]] = append(c.watches[lits[1]], watch{ref, lits[0]})
	if glue > 0 {
		c.learnts = append(c.learnts, ref)
	}
	return ref
}

// integrate adds a clause under any assignment. If the clause is unit or false
// it goes back to the level where that would have been noticed. It reorders lits.
func (s *solver) integrate(lits []sat.Lit, forgettable bool) {
	lits, satisfied := s.simplify(lits)
	switch {
	case satisfied:
		return
	case len(lits) == 0:
		s.contradictory = true
		return
	case len(lits) == 1:
		s.backtrack(0)
		s.assign(lits[0], noReason)
		return
	}
	s.moveBestTo(lits, 0)
	s.moveBestTo(lits, 1)
	glue := 0
	if forgettable {
		glue = len(lits)
	}
	ref, first, second := s.attach(lits, glue), lits[0], lits[1]
	if s.truth[second] != sat.False || s.truth[first] == sat.True && s.level(first) <= s.level(second) {
		return
	}
	s.backtrack(s.level(second))
	if s.truth[first] == sat.False {
		s.resolve(ref)
	} else {
		s.assign(first, ref)
	}
}

// simplify drops repeated literals and those that are false for good.
func (s *solver) simplify(lits []sat.Lit) (kept []sat.Lit, satisfied bool) {
	slices.Sort(lits)
	kept = lits[:0]
	previous := sat.Lit(-2)
	for _, l := range lits {
		fixed := s.truth[l] != sat.Unassigned && s.level(l) == 0
		if l == previous.Not() || fixed && s.truth[l] == sat.True {
			return nil, true
		}
		if l != previous && !fixed {
			kept = append(kept, l)
		}
		previous = l
	}
	return kept, false
}

// moveBestTo puts at i the literal from i on that backtracking frees first.
func (s *solver) moveBestTo(lits []sat.Lit, i int) {
	rank := func(l sat.Lit) int {
		if s.truth[l] == sat.False {
			return s.level(l)
		}
		return math.MaxInt32 - 1 + int(s.truth[l])
	}
	for j := i + 1; j < len(lits); j++ {
		if rank(lits[j]) > rank(lits[i]) {
			lits[i], lits[j] = lits[j], lits[i]
		}
	}
}

// propagate runs unit propagation and returns a false clause, or noReason.
func (s *solver) propagate() clauseRef {
	for s.head < len(s.trail) {
		falsified := s.trail[s.head].Not()
		s.head++
		watches := s.watches[falsified]
		kept := watches[:0]
	nextWatch:
		for i, w := range watches {
			if s.truth[w.blocker] == sat.True {
				kept = append(kept, w)
				continue
			}
			lits := s.lits(w.clause)
			other := lits[0] ^ lits[1] ^ falsified
			lits[0], lits[1], w.blocker = other, falsified, other
			if s.truth[other] != sat.True {
				for k := 2; k < len(lits); k++ {
					if l := lits[k]; s.truth[l] != sat.False {
						lits[1], lits[k] = l, falsified
						s.watches[l] = append(s.watches[l], w)
						continue nextWatch
					}
				}
				if s.truth[other] == sat.False {
					s.watches[falsified] = append(kept, watches[i:]...)
					return w.clause
				}
				s.assign(other, w.clause)
			}
			kept = append(kept, w)
		}
		s.watches[falsified] = kept
	}
	return noReason
}

// forget deletes the worse half of the learnt clauses and compacts the arena.
// It runs at level 0, where no reason is needed any more.
func (s *solver) forget() {
	slices.SortStableFunc(s.learnts, func(a, b clauseRef) int { return int(s.arena[b+1] - s.arena[a+1]) })
	for _, ref := range s.learnts[:len(s.learnts)/2] {
		if s.arena[ref+1] > 2 {
			s.arena[ref+1] = deleted
		}
	}
	for i := range s.watches {
		s.watches[i] = s.watches[i][:0]
	}
	old := clauses{arena: s.arena}
	s.arena, s.learnts = make([]sat.Lit, 0, len(old.arena)), s.learnts[:0]
	for ref := clauseRef(0); int(ref) < len(old.arena); ref += headerSize + clauseRef(old.arena[ref]) {
		if glue := old.arena[ref+1]; glue != deleted {
			s.attach(old.lits(ref), int(glue))
		}
	}
	s.maxLearnts = max(s.maxLearnts, len(s.learnts)) + 500
}
