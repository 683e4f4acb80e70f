package cdcl

import (
	"slices"

	"github.com/weftsolver/weft/sat"
)

// antecedents returns the false literals that forced the true literal l.
func (s *solver) antecedents(l sat.Lit) []sat.Lit {
	v := l.Var()
	if ref := s.vars[v].reason; ref != theoryReason {
		return s.lits(ref)[1:]
	}
	if len(s.lazy[v]) == 0 {
		s.lazy[v] = append(s.lazy[v], l)
		for _, cause := range s.hooks.Reason(l) {
			s.lazy[v] = append(s.lazy[v], cause.Not())
		}
	}
	return s.lazy[v][1:]
}

// resolve learns from a clause that is false at the current level, and jumps back.
func (s *solver) resolve(conflict clauseRef) {
	s.conflicts++
	if len(s.levels) == 0 {
		s.contradictory = true
		return
	}
	s.firstUIP(s.lits(conflict))
	s.minimize()
	s.order.decay()
	learnt := s.learnt
	if len(learnt) == 1 {
		s.backtrack(0)
		s.assign(learnt[0], noReason)
		return
	}
	s.moveBestTo(learnt, 1)
	glue := s.glue(learnt)
	s.backtrack(s.level(learnt[1]))
	s.assign(learnt[0], s.attach(learnt, glue))
}

// firstUIP resolves until one literal of the current level is left, and puts it first.
func (s *solver) firstUIP(lits []sat.Lit) {
	s.learnt = append(s.learnt[:0], 0)
	open, at := 0, len(s.trail)
	for {
		for _, l := range lits {
			v := &s.vars[l.Var()]
			if v.seen || v.level == 0 {
				continue
			}
			v.seen = true
			s.order.bump(l.Var())
			if int(v.level) == len(s.levels) {
				open++
			} else {
				s.learnt = append(s.learnt, l)
			}
		}
		for at--; !s.vars[s.trail[at].Var()].seen; {
			at--
		}
		pivot := s.trail[at]
		s.vars[pivot.Var()].seen = false
		if open--; open == 0 {
			s.learnt[0] = pivot.Not()
			return
		}
		lits = s.antecedents(pivot)
	}
}

// minimize drops the literals that the others imply.
func (s *solver) minimize() {
	s.marked = append(s.marked[:0], s.learnt[1:]...)
	kept := s.learnt[:1]
	for _, l := range s.learnt[1:] {
		if steps := maxMinimizeSteps; !s.redundant(l, &steps) {
			kept = append(kept, l)
		}
	}
	s.learnt = kept
	for _, l := range s.marked {
		s.vars[l.Var()].seen = false
	}
}

const maxMinimizeSteps = 64

// redundant does not ask theories for reasons, which cost more than they save here.
func (s *solver) redundant(l sat.Lit, steps *int) bool {
	if *steps--; *steps < 0 || s.vars[l.Var()].reason < 0 {
		return false
	}
	for _, cause := range s.antecedents(l.Not()) {
		if v := &s.vars[cause.Var()]; !v.seen && v.level > 0 {
			if !s.redundant(cause, steps) {
				return false
			}
			v.seen = true
			s.marked = append(s.marked, cause)
		}
	}
	return true
}

func (s *solver) glue(lits []sat.Lit) int {
	levels := s.marked[:0]
	for _, l := range lits {
		levels = append(levels, sat.Lit(s.level(l)))
	}
	slices.Sort(levels)
	return len(slices.Compact(levels))
}

// blame collects the assumptions that make the given one false.
func (s *solver) blame(assumption sat.Lit) {
	s.failed = []sat.Lit{assumption}
	if s.level(assumption) == 0 {
		return
	}
	s.vars[assumption.Var()].seen = true
	for _, l := range slices.Backward(s.trail[s.levels[0]:]) {
		v := &s.vars[l.Var()]
		if !v.seen {
			continue
		}
		v.seen = false
		if v.reason == noReason {
			s.failed = append(s.failed, l)
			continue
		}
		for _, cause := range s.antecedents(l) {
			s.vars[cause.Var()].seen = s.level(cause) > 0
		}
	}
}
