package parametric

// This file looks at guards under the values that the candidate model gives the parameters.

import (
	"github.com/weftsolver/weft/internal/hosting"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

// A valuation lasts for one call of the solver.
type valuation struct {
	closed map[*term.Term]*term.Term
	open   map[*term.Term]bool
	read   []*term.Term // the parameters whose values were used
}

func (s *Solver) revalue() {
	s.valuation = valuation{closed: map[*term.Term]*term.Term{}, open: map[*term.Term]bool{}}
}

// isParameter reports whether t is a term whose value some plugin sets.
func (s *Solver) isParameter(t *term.Term) bool {
	switch t.Op() {
	case term.OpConst, term.OpNot, term.OpAnd, term.OpOr, term.OpEq, term.OpAdd, term.OpToReal, term.OpLe, term.OpLt,
		term.OpUnit, term.OpConcat:
		return false
	case term.OpIte:
		if t.Sort() == term.Bool {
			return false
		}
	case term.OpMul:
		if len(t.Args()) == 2 && t.Arg(0).IsConst() {
			return false
		}
	}
	return t.Sort() != term.RegLan && len(s.slotsOf(t)) == 0
}

// close puts values in the place of the parameters.
func (s *Solver) close(t *term.Term) *term.Term {
	if t.IsConst() {
		return t
	}
	closed := s.closed[t]
	if closed != nil {
		return closed
	}
	s.Meter.Tick(12)
	if s.isParameter(t) && (t.Op() == term.OpVar || s.State.Needs(t)) {
		value := s.State.Value(t)
		s.Meter.Tick(8 * value.Len())
		closed, s.read = s.Const(value), append(s.read, t)
	} else {
		args := make([]*term.Term, len(t.Args()))
		for i, arg := range t.Args() {
			args[i] = s.close(arg)
		}
		closed = s.With(t, args)
	}
	s.closed[t] = closed
	return closed
}

// Pinned says that the parameters that the last call has read keep their values.
func (s *Solver) Pinned() *term.Term {
	same := make([]*term.Term, len(s.read))
	for i, t := range s.read {
		same[i] = s.Same(t, s.closed[t])
	}
	return s.And(same...)
}

// A solution gives values to the slots of a formula.
type solution struct {
	found  bool
	values []term.Value
}

// solve decides a formula in the element theory, and abandons the work if it cannot.
func (s *Solver) solve(f *term.Term) solution {
	if f.IsConst() {
		return solution{found: f.Value().Bool()}
	}
	known, ok := s.solutions[f]
	if ok {
		return known
	}
	s.State.Stats().Add("element-queries", 1)
	s.Meter.Tick(500)
	nested := s.State.Nested(theory.AllTheories)
	nested.Assert(f)
	switch nested.Solve() {
	case sat.Sat:
		known = solution{true, hosting.Values(nested, s.slotsOf(f))}
	case sat.Unknown:
		s.Meter.Abandon()
	}
	s.solutions[f] = known
	return known
}

// isOpen reports whether some elements satisfy the guard under the current values.
func (s *Solver) isOpen(guard *term.Term) bool {
	open, ok := s.open[guard]
	s.Meter.Tick(2)
	if !ok {
		open = s.solve(s.project(s.Simplify(s.close(guard))).rest).found
		s.open[guard] = open
	}
	return open
}

// elements returns a value for each of the slots, such that an open guard holds.
func (s *Solver) elements(guard *term.Term, slots []*term.Term) []*term.Value {
	p, model := s.project(s.Simplify(s.close(guard))), s.newModel()
	for i, v := range s.solve(p.rest).values {
		model.Set(s.slotsOf(p.rest)[i], v)
	}
	for _, b := range p.bindings {
		model.Define(b.slot, b.by)
	}
	values := make([]*term.Value, len(slots))
	for i, v := range slots {
		value := s.eval(model, v)
		values[i] = &value
	}
	return values
}

func (s *Solver) newModel() *term.Model {
	s.Meter.Tick(20)
	model := term.NewModel()
	model.Tick = s.Meter.Tick
	return model
}

func (s *Solver) eval(model *term.Model, t *term.Term) term.Value {
	value, err := model.Eval(t)
	if err != nil {
		s.Meter.Stop(err)
	}
	return value
}

// truth evaluates a formula without slots or parameters. It is not known if it
// rests on what a model chooses: an open result, or the size of a declared sort.
func (s *Solver) truth(closed *term.Term) (holds, known bool) {
	closed = s.Simplify(closed)
	if closed.IsConst() {
		return closed.Value().Bool(), true
	}
	if value, err := term.Fixed(closed, s.Meter.Tick); err == nil {
		return value.Bool(), true
	}
	return s.eval(s.newModel(), closed).Bool(), false
}
