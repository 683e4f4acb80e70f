package cdcl

// The trail lists the true literals, each after its reasons.
//
// A clause that is learnt or added may force a literal far below the current level.
// Jumping back there would undo many decisions that have nothing to do with it, and all the
// theories' work on them. So over a long distance the core stays where it is, and the literal
// keeps its low level out of order (Nadel and Ryvchin, "Chronological backtracking").
// Backtracking spares such literals, and hands them to propagation and the theories again.

import "github.com/weftsolver/weft/sat"

// maxJump is the most levels that one jump undoes. Short jumps keep the trail in order, which learns better clauses.
const maxJump = 100

func (s *solver) assign(l sat.Lit, reason clauseRef, level int) {
	s.truth[l] = sat.True
	s.truth[l.Not()] = sat.False
	v := &s.vars[l.Var()]
	v.level = int32(level)
	v.reason = reason
	s.trail = append(s.trail, l)
}

func (s *solver) level(l sat.Lit) int { return int(s.vars[l.Var()].level) }

func (s *solver) highestLevel(lits []sat.Lit) int {
	highest := 0
	for _, l := range lits {
		highest = max(highest, s.level(l))
	}
	return highest
}

// isFixed reports whether l has a value for good.
func (s *solver) isFixed(l sat.Lit) bool { return s.truth[l] != sat.Unassigned && s.level(l) == 0 }

func (s *solver) openLevel() {
	s.levels = append(s.levels, int32(len(s.trail)))
	if s.hooks != nil {
		s.hooks.Push()
	}
}

// assume makes l true on a level of its own.
func (s *solver) assume(l sat.Lit) {
	s.openLevel()
	if s.truth[l] == sat.Unassigned {
		s.assign(l, noReason, len(s.levels))
	}
}

// force makes l true, for a reason whose other literals are false at the given level. If l is
// false, it must be so at a higher one.
func (s *solver) force(l sat.Lit, reason clauseRef, level int) {
	switch {
	case len(s.levels)-level <= maxJump && (s.guide == nil || s.lookingAhead):
		s.backtrack(level)
	case s.guide == nil && s.spared > len(s.trail): // staying has come to cost more than a jump
		s.backtrack(level)
		s.spared = 0
	case s.truth[l] == sat.False:
		s.backtrack(s.level(l) - 1)
	}
	switch {
	case s.truth[l] == sat.Unassigned:
		s.assign(l, reason, level)
	case level == 0: // no clause would bring it back
		s.vars[l.Var()].level = 0
		s.vars[l.Var()].reason = noReason
	}
}

// backtrack undoes all literals above a level.
func (s *solver) backtrack(level int) {
	undone := len(s.levels) - level
	if undone <= 0 {
		return
	}
	start := int(s.levels[level])
	kept := s.trail[:start]
	for _, l := range s.trail[start:] {
		if s.level(l) <= level {
			kept = append(kept, l)
		} else {
			s.unassign(l)
		}
	}
	s.spared += len(kept) - start
	if level == 0 {
		s.spared = 0
	}
	s.trail = kept
	s.levels = s.levels[:level]
	s.head = min(s.head, start)
	s.told = min(s.told, start)
	if s.hooks != nil {
		s.hooks.Pop(undone)
	}
}

func (s *solver) unassign(l sat.Lit) {
	s.truth[l] = sat.Unassigned
	s.truth[l.Not()] = sat.Unassigned
	if s.lookingAhead {
		return
	}
	v := &s.vars[l.Var()]
	v.phase = l.Positive()
	if v.decidable && s.guide == nil {
		s.order.insert(l.Var())
	}
}
