package cdcl

// A conflict is resolved with the reasons of its literals until one literal of its
// highest level is left, the first unique implication point. The result is learnt.

import (
	"slices"

	"github.com/weftsolver/weft/sat"
)

// A mark is what the analysis of one conflict knows of a variable.
type mark uint8

const (
	unmarked mark = iota
	seen          // it is in the clause, or follows from it
	poisoned      // it does not follow from the clause
)

// antecedents returns the false literals that forced the true literal l.
func (s *solver) antecedents(l sat.Lit) []sat.Lit {
	v := l.Var()
	if ref := s.vars[v].reason; ref != theoryReason {
		lits := s.lits(ref)
		if lits[0] != l { // propagation does not reorder a binary clause
			return lits[:1]
		}
		return lits[1:]
	}
	if len(s.lazy[v]) == 0 {
		s.lazy[v] = append(s.lazy[v], l)
		for _, cause := range s.hooks.Reason(l) {
			s.lazy[v] = append(s.lazy[v], cause.Not())
		}
	}
	return s.lazy[v][1:]
}

// resolve learns from a false clause, and jumps back.
func (s *solver) resolve(conflict clauseRef) {
	s.conflicts++
	level := s.highestLevel(s.lits(conflict))
	if level == 0 {
		s.contradictory = true
		return
	}
	s.backtrack(level)
	s.updateTarget()
	s.noteUse(conflict)
	s.firstUIP(s.lits(conflict))
	s.minimize()
	s.order.decay()
	learnt := s.learnt
	s.report(learnt)
	glue := s.glue(learnt)
	s.restarts.noteConflict(glue)
	if len(learnt) == 1 {
		s.force(learnt[0], noReason, 0)
		return
	}
	s.moveBestTo(learnt, 1)
	s.force(learnt[0], s.attach(learnt, glue), s.level(learnt[1]))
}

// firstUIP resolves until one literal of the current level is left, and puts it first.
func (s *solver) firstUIP(lits []sat.Lit) {
	s.learnt = append(s.learnt[:0], 0)
	open, at := 0, len(s.trail)
	for {
		for _, l := range lits {
			v := &s.vars[l.Var()]
			if v.mark == seen || v.level == 0 {
				continue
			}
			v.mark = seen
			s.order.bump(l.Var())
			if int(v.level) == len(s.levels) {
				open++
			} else {
				s.learnt = append(s.learnt, l)
			}
		}
		at = s.lastOpen(at)
		pivot := s.trail[at]
		s.vars[pivot.Var()].mark = unmarked
		open--
		if open == 0 {
			s.learnt[0] = pivot.Not()
			return
		}
		if reason := s.vars[pivot.Var()].reason; reason >= 0 {
			s.noteUse(reason)
		}
		lits = s.antecedents(pivot)
	}
}

// lastOpen returns the last place before end that holds a marked literal of the current level.
func (s *solver) lastOpen(end int) int {
	for at := end - 1; ; at-- {
		if v := &s.vars[s.trail[at].Var()]; v.mark == seen && int(v.level) == len(s.levels) {
			return at
		}
	}
}

// glue counts the levels of the literals, and stamps them.
func (s *solver) glue(lits []sat.Lit) int {
	for len(s.levelStamps) <= len(s.levels) {
		s.levelStamps = append(s.levelStamps, 0)
	}
	s.stamp++
	count := 0
	for _, l := range lits {
		if stamp := &s.levelStamps[s.level(l)]; *stamp != s.stamp {
			*stamp = s.stamp
			count++
		}
	}
	return count
}

// decisionsBehind appends the decisions that give the literals their values.
func (s *solver) decisionsBehind(decisions, lits []sat.Lit) []sat.Lit {
	if len(s.levels) == 0 {
		return decisions
	}
	markAll := func(lits []sat.Lit) {
		for _, l := range lits {
			if s.level(l) > 0 {
				s.vars[l.Var()].mark = seen
			}
		}
	}
	markAll(lits)
	for _, l := range slices.Backward(s.trail[s.levels[0]:]) {
		v := &s.vars[l.Var()]
		if v.mark != seen {
			continue
		}
		v.mark = unmarked
		if v.reason == noReason {
			decisions = append(decisions, l)
		} else {
			markAll(s.antecedents(l))
		}
	}
	return decisions
}
