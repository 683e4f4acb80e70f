// Package clausal solves clauses with the SAT core, and turns a refutation into steps that unit propagation checks.
//
// The core only reports what it learns. So each learnt clause is derived again by propagation, which names its
// premises as LRAT does (Cruz-Filipe and others, "Efficient Certified RAT Verification"), and the unused ones are dropped.
package clausal

import (
	"slices"

	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/sat/cdcl"
)

// A Solver takes more clauses between its solves. Its zero value, with a meter, has none.
type Solver struct {
	Meter *budget.Meter

	replay propagator
	given  [][]sat.Lit
	learnt [][]sat.Lit
	core   sat.Core // nil while propagation has sufficed
	loaded int      // of the given clauses, into the core
	vars   int      // of the core
}

// Add adds a clause, whose number is the count of those before it. It keeps the slice.
func (s *Solver) Add(clause []sat.Lit) {
	s.Meter.Tick(2 + len(clause))
	s.given = append(s.given, clause)
	s.replay.add(slices.Clone(clause))
}

// Propagates reports whether unit propagation alone refutes the clauses.
func (s *Solver) Propagates() bool { return s.replay.settle(s.Meter) }

// Solve reports whether the clauses, which are over the given number of variables, are satisfiable.
func (s *Solver) Solve(vars int) bool {
	if s.Propagates() {
		return false
	}
	if s.core == nil {
		s.core = cdcl.New()
		s.core.(traced).Trace(s.learn)
	}
	for ; s.vars < vars; s.vars++ {
		s.core.NewVar()
	}
	for ; s.loaded < len(s.given); s.loaded++ {
		s.core.AddClause(s.given[s.loaded]...)
	}
	s.Meter.Tick(4 * vars)
	verdict := s.core.Solve(s.Meter.Context())
	if verdict == sat.Unknown {
		s.Meter.Poll() // only its context stops the core
	}
	return verdict == sat.Sat
}

type traced interface {
	Trace(learn func(clause []sat.Lit))
}

// conflictSteps is the usual cost of the search between two conflicts.
const conflictSteps = 400

func (s *Solver) learn(clause []sat.Lit) {
	s.Meter.Tick(conflictSteps)
	s.learnt = append(s.learnt, slices.Clone(clause))
}

// Value returns that of a literal, after a solve that found the clauses satisfiable.
func (s *Solver) Value(l sat.Lit) bool { return s.core.Value(l) }

// A Step is a given clause, or one that follows from the premises by unit propagation in their order.
type Step struct {
	Given    int // its number, or -1
	Clause   []sat.Lit
	Premises []int // earlier steps
}

// Refutation returns steps of which the last is the empty clause, once the clauses are found unsatisfiable.
// The solver is of no further use.
func (s *Solver) Refutation() []Step {
	p := &s.replay
	for _, clause := range s.learnt {
		if p.settle(s.Meter) {
			break
		}
		p.derive(s.Meter, clause)
	}
	if !p.settle(s.Meter) {
		panic("clausal: the learnt clauses are not contradictory")
	}
	return p.trim(len(s.given))
}
