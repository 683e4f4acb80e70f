// Package cdcl is weft's built-in SAT core: conflict-driven clause learning with
// assumptions. It offers the hooks of [sat.Online], so theories take part in its search.
//
// Each file holds one technique; search.go has the loop that ties them together.
// Nothing reads a clock or draws a random number, so a run repeats exactly.
//
// It eliminates no variable, since a theory may mention any of them again. A theory hears
// nothing of the decisions that probing and vivification make, only of the units that they find.
package cdcl

import (
	"slices"

	"github.com/weftsolver/weft/sat"
)

type variable struct {
	level     int32
	reason    clauseRef
	phase     bool      // the last value it had
	target    sat.Truth // its value on the longest trail without a conflict
	decidable bool
	mark      mark
}

type solver struct {
	clauses
	order    order
	restarts restarts
	schedule schedule
	hooks    sat.Hooks
	trace    func(learnt []sat.Lit)
	meter    meter                             // the hooks, if they count steps
	guide    func() (sat.Var, sat.Truth, bool) // see [solver.Guide]
	assumed  []sat.Lit                         // in the last solve

	truth   []sat.Truth // by literal
	vars    []variable
	lazy    [][]sat.Lit // by variable: the theory's reason as a clause, once asked for
	trail   []sat.Lit
	levels  []int32 // where each decision level starts on the trail
	head    int     // the trail before it is propagated
	told    int     // the trail before it is known to the theory
	spared  int     // how often backtracking has kept a literal out of order, since it last put the trail in order
	pending []pendingClause

	searching     bool
	lookingAhead  bool // see [solver.lookAhead]
	contradictory bool
	conflicts     int
	propagations  int
	visits        int // to watches, since the meter was last told
	targetSize    int // of the trail that the target phases come from
	failed        []sat.Lit

	learnt, marked, scratch []sat.Lit
	levelStamps             []int // by level: the last stamp that met it
	stamp                   int
}

type pendingClause struct {
	lits        []sat.Lit
	forgettable bool
}

// New returns an empty core. If its hooks have a method Tick(steps int), it tells them of its work.
func New() sat.Online {
	return &solver{order: order{increment: 1}, restarts: newRestarts(), schedule: newSchedule()}
}

// A meter is told of the core's work between two rounds of the search. It may panic to stop it.
type meter interface{ Tick(steps int) }

func (s *solver) Attach(hooks sat.Hooks) {
	s.hooks = hooks
	s.meter, _ = hooks.(meter)
}

// Trace has each learnt clause reported. It follows from those before it by unit propagation.
func (s *solver) Trace(report func(learnt []sat.Lit)) { s.trace = report }

func (s *solver) report(learnt []sat.Lit) {
	if s.trace != nil {
		s.trace(learnt)
	}
}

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
	s.vars[v].decidable = decidable
	if decidable && s.guide == nil {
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

// Imply gives l the current level, so that it is undone no later than the theory's reason for it.
func (s *solver) Imply(l sat.Lit) {
	s.lazy[l.Var()] = s.lazy[l.Var()][:0]
	s.assign(l, theoryReason, len(s.levels))
}
