// Package theories puts weft's theories under a DPLL(T) loop of your own.
//
// Your loop owns the search. It registers atoms, asserts and retracts their literals,
// and asks what follows. The theories answer with clauses over variables that you share
// with them: each has its rule, and holds for good, so your SAT solver may keep it.
// Lemmas bring new variables, which your loop must assign like the others.
// When all have values, [Solver.Check] gives a checked model or more clauses.
// Atoms are terms of a [term.Store], and [Solver.Import] makes such terms of those of package bridge.
package theories

import (
	"context"
	"errors"
	"fmt"
	"runtime/debug"

	"github.com/weftsolver/weft/arith"
	"github.com/weftsolver/weft/bridge/internal/expr"
	"github.com/weftsolver/weft/bridge/internal/solver"
	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/internal/engine"
	"github.com/weftsolver/weft/internal/stats"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

// The errors. Any other is the cause of a context, or says that a value was too large.
// After an error that is not ErrInvalid or ErrIncomplete, every call returns it again.
var (
	// ErrInvalid marks a call that breaks its contract. It has changed nothing.
	ErrInvalid = errors.New("invalid use")
	// ErrIncomplete marks an assignment that the theories cannot decide. Your loop
	// may try others, but without this one it cannot conclude unsat.
	ErrIncomplete = solver.ErrIncomplete
	// ErrFault marks a panic in weft or a plugin, or a model that failed its check.
	ErrFault = solver.ErrFault
)

// A Clause is a disjunction. It is valid, or else [theory.Rule.Defines] is set and it only constrains fresh terms.
type Clause struct {
	Rule     *theory.Rule
	Literals []sat.Lit
}

// A Reply holds what the theories have found since the last one.
type Reply struct {
	// Conflicts are false under the asserted literals: retract some of those.
	Conflicts []Clause
	// Implied holds clauses that force their first literal. It counts as asserted until its level is popped.
	Implied []Clause
	// Lemmas are all other clauses. Later assignments must satisfy them.
	Lemmas []Clause
	// Hints are literals under which the theories expect a model, the best first.
	// Make true as many as the clauses allow: without that, some models are never found.
	Hints []sat.Lit
	// Model, from [Solver.Check] only, has been checked against the required atoms.
	Model *term.Model
}

// A Solver holds the theories for one loop. It belongs to one goroutine.
type Solver struct {
	store      *term.Store
	meter      budget.Meter
	engine     *engine.Engine
	assignment assignment
	atoms      []atom
	broken     error

	importer   *expr.Importer // nil until a term of package bridge comes
	conditions []sat.Lit      // that those have brought
}

type atom struct {
	formula *term.Term
	lit     sat.Lit
}

// New returns all of weft's theories, followed by the given plugins, for terms of store.
func New(store *term.Store, plugins ...func(theory.Host) theory.Plugin) *Solver {
	s := &Solver{store: store}
	_ = s.guard(context.Background(), func() { // an error comes back from the next call
		s.engine = engine.New(engine.Config{
			Store: store, Meter: &s.meter, Stats: &stats.Table{}, Loop: &s.assignment,
			Plugins: solver.Plugins(solver.Options{Plugins: plugins}), Arithmetic: arith.New,
		})
		s.assignment.explain = s.engine.Explain
	})
	return s
}

// unusable returns the error that every call gets, if there is one.
func (s *Solver) unusable() error {
	if s.store == nil {
		return fmt.Errorf("%w: the solver was not made by New with a store", ErrInvalid)
	}
	return s.broken
}

var errNilContext = fmt.Errorf("%w: nil context", ErrInvalid)

// guard runs work, and remembers if it was cut short: the theories are then left half updated.
func (s *Solver) guard(ctx context.Context, work func()) (err error) {
	if err := s.unusable(); err != nil {
		return err
	}
	if ctx == nil {
		return errNilContext
	}
	defer func() {
		if r := recover(); r != nil {
			err = &solver.Panic{Value: fmt.Sprint(r), Stack: debug.Stack()}
		}
		s.broken = err
	}()
	return s.meter.Run(ctx, 0, work)
}

// Register returns the literal that stands for an atom, or for any formula. Atoms that
// mean the same may get the same variable. Its clauses come with the next reply.
func (s *Solver) Register(ctx context.Context, formula *term.Term) (sat.Lit, error) {
	if formula == nil || formula.Sort() != term.Bool || len(formula.Loose()) > 0 {
		return 0, fmt.Errorf("%w: an atom must be a closed term of sort Bool", ErrInvalid)
	}
	var lit sat.Lit
	err := s.guard(ctx, func() {
		lit = s.engine.Literal(s.engine.Simplify(formula))
		s.atoms = append(s.atoms, atom{formula, lit})
	})
	return lit, err
}

// Vars returns the number of variables so far. They are numbered from 0.
func (s *Solver) Vars() int { return len(s.assignment.values) }

func (s *Solver) knows(lit sat.Lit) bool { return lit >= 0 && int(lit.Var()) < s.Vars() }

// Formula returns what a literal stands for, or nil if it is not of this solver.
func (s *Solver) Formula(lit sat.Lit) *term.Term {
	if s.broken != nil || !s.knows(lit) {
		return nil
	}
	return s.engine.Formula(lit)
}

// Truth returns whether a literal is asserted or implied, its negation is, or neither.
func (s *Solver) Truth(lit sat.Lit) sat.Truth {
	if !s.knows(lit) {
		return sat.Unassigned
	}
	return s.assignment.Truth(lit)
}

// Assert makes a literal true until the current level is popped. It must not be false.
func (s *Solver) Assert(lit sat.Lit) error {
	switch {
	case s.unusable() != nil:
		return s.unusable()
	case !s.knows(lit):
		return fmt.Errorf("%w: %v is no literal of this solver", ErrInvalid, lit)
	case s.Truth(lit) == sat.False:
		return fmt.Errorf("%w: %v is false", ErrInvalid, lit)
	case s.Truth(lit) == sat.Unassigned:
		s.assignment.set(lit)
	}
	return nil
}

// Push opens a level.
func (s *Solver) Push(ctx context.Context) error { return s.guard(ctx, s.assignment.push) }

// Pop closes levels, and retracts the literals that were asserted or implied in them.
func (s *Solver) Pop(levels int) error {
	if open := len(s.assignment.levels); levels < 0 || levels > open {
		return fmt.Errorf("%w: cannot pop %d of %d levels", ErrInvalid, levels, open)
	}
	return s.guard(context.Background(), func() { s.assignment.pop(levels) })
}

// Propagate draws the cheap conclusions from the literals asserted so far.
func (s *Solver) Propagate(ctx context.Context) (Reply, error) {
	if err := s.guard(ctx, s.assignment.propagate); err != nil {
		return Reply{}, err
	}
	return s.reply(), nil
}

func (s *Solver) reply() Reply {
	reply := s.assignment.news
	s.assignment.news = Reply{}
	reply.Hints = s.engine.Preferred()
	return reply
}
