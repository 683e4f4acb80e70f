// Package cdcl is weft's built-in SAT core: conflict-driven clause learning
// with watched literals, first-UIP learning and minimisation, activity-ordered
// decisions with saved phases, Luby restarts, clause deletion and assumptions.
// It offers the hooks of [sat.Online], so theories take part in its search.
package cdcl

import (
	"slices"

	"github.com/weftsolver/weft/sat"
)

type variable struct {
	level     int32
	reason    clauseRef
	phase     bool // the last value it had
	decidable bool
	seen      bool
}

type solver struct {
	clauses
	order order
	hooks sat.Hooks

	truth   []sat.Truth // by literal
	vars    []variable
	lazy    [][]sat.Lit // by variable: the theory's reason as a clause, once asked for
	trail   []sat.Lit
	levels  []int32 // where each decision level starts on the trail
	head    int     // the trail before it is propagated
	told    int     // the trail before it is known to the theory
	pending []pendingClause

	searching     bool
	contradictory bool
	conflicts     int
	failed        []sat.Lit

	learnt, marked, scratch []sat.Lit
}

type pendingClause struct {
	lits        []sat.Lit
	forgettable bool
}

// New returns an empty core.
func New() sat.Online {
	return &solver{order: order{increment: 1}, clauses: clauses{maxLearnts: firstMaxLearnts}}
}

func (s *solver) Attach(hooks sat.Hooks) { s.hooks = hooks }

func (s *solver) NewVar() sat.Var {
	v := sat.Var(len(s.vars))
	s.vars = append(s.vars, variable{reason: noReason, decidable: true})
	s.truth = append(s.truth, sat.Unassigned, sat.Unassigned)
	s.watches = append(s.watches, nil, nil)
	s.lazy = append(s.lazy, nil)
	s.order.add(v)
	return v
}

func (s *solver) SetDecidable(v sat.Var, decidable bool) {
	if s.vars[v].decidable = decidable; decidable {
		s.order.insert(v)
	}
}

func (s *solver) AddClause(lits ...sat.Lit) { s.add(lits, false) }

func (s *solver) Learn(lits ...sat.Lit) { s.add(lits, true) }

func (s *solver) add(lits []sat.Lit, forgettable bool) {
	if s.searching || len(s.levels) > 0 {
		s.pending = append(s.pending, pendingClause{slices.Clone(lits), forgettable})
		return
	}
	s.scratch = append(s.scratch[:0], lits...)
	s.integrate(s.scratch, forgettable)
}

func (s *solver) Truth(l sat.Lit) sat.Truth { return s.truth[l] }

func (s *solver) Value(l sat.Lit) bool {
	return s.truth[l] == sat.True || s.truth[l] == sat.Unassigned && !l.Positive()
}

func (s *solver) Failed() []sat.Lit { return s.failed }

func (s *solver) Imply(l sat.Lit) {
	s.lazy[l.Var()] = s.lazy[l.Var()][:0]
	s.assign(l, theoryReason)
}

func (s *solver) assign(l sat.Lit, reason clauseRef) {
	s.truth[l], s.truth[l.Not()] = sat.True, sat.False
	v := &s.vars[l.Var()]
	v.level, v.reason = int32(len(s.levels)), reason
	s.trail = append(s.trail, l)
}

func (s *solver) level(l sat.Lit) int { return int(s.vars[l.Var()].level) }

func (s *solver) openLevel() {
	s.levels = append(s.levels, int32(len(s.trail)))
	if s.hooks != nil {
		s.hooks.Push()
	}
}

func (s *solver) backtrack(level int) {
	undone := len(s.levels) - level
	if undone <= 0 {
		return
	}
	keep := int(s.levels[level])
	for _, l := range s.trail[keep:] {
		s.truth[l], s.truth[l.Not()] = sat.Unassigned, sat.Unassigned
		v := &s.vars[l.Var()]
		if v.phase = l.Positive(); v.decidable {
			s.order.insert(l.Var())
		}
	}
	s.trail, s.levels = s.trail[:keep], s.levels[:level]
	s.head, s.told = min(s.head, keep), min(s.told, keep)
	if s.hooks != nil {
		s.hooks.Pop(undone)
	}
}
