// Package cube turns a model of some formulas into a cube: a conjunction of literals that the model satisfies, and that implies them.
package cube

import (
	"slices"

	"github.com/weftsolver/weft/bridge/internal/horn/clause"
	"github.com/weftsolver/weft/bridge/internal/horn/state"
	"github.com/weftsolver/weft/internal/formula"
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/theory/term"
)

// A Cube has no if-then-else. Each of its literals on integers is an equation or a bound in normal form.
type Cube struct {
	Literals []*term.Term

	system   *clause.System
	model    *term.Model
	resolved map[*term.Term]*term.Term
	isTaken  map[*term.Term]bool
}

// New returns the cube of formulas that are true in a model.
func New(system *clause.System, model *term.Model, formulas ...*term.Term) *Cube {
	c := &Cube{system: system, model: model, resolved: map[*term.Term]*term.Term{}, isTaken: map[*term.Term]bool{}}
	for _, f := range formulas {
		c.Take(f)
	}
	return c
}

func (c *Cube) holds(f *term.Term) bool { return state.Holds(c.model, f) }

// Take adds the literals that give f the value that it has.
func (c *Cube) Take(f *term.Term) {
	if c.isTaken[f] || f.IsConst() {
		return
	}
	c.isTaken[f] = true
	c.system.Meter.Tick(20)
	switch {
	case !clause.IsConnective(f):
		c.add(c.Resolve(f), c.holds(f))
	case f.Op() == term.OpIte:
		c.Take(c.branch(f))
	default:
		for _, arg := range c.reasons(f) {
			c.Take(arg)
		}
	}
}

// reasons returns an argument that settles a connective alone, or else all.
func (c *Cube) reasons(f *term.Term) []*term.Term {
	for i, arg := range f.Args() {
		settlesIfTrue := f.Op() == term.OpOr || f.Op() == term.OpImplies && i == 1
		settlesIfFalse := f.Op() == term.OpAnd || f.Op() == term.OpImplies && i == 0
		if settlesIfTrue && c.holds(arg) || settlesIfFalse && !c.holds(arg) {
			return f.Args()[i : i+1]
		}
	}
	return f.Args()
}

func (c *Cube) branch(ite *term.Term) *term.Term {
	c.Take(ite.Arg(0))
	if c.holds(ite.Arg(0)) {
		return ite.Arg(1)
	}
	return ite.Arg(2)
}

// Resolve returns t with the branches that the model takes, and adds their conditions to the cube.
func (c *Cube) Resolve(t *term.Term) *term.Term {
	if len(t.Args()) == 0 || t.Sort() == term.RegLan {
		return t
	}
	if c.resolved[t] != nil {
		return c.resolved[t]
	}
	c.system.Meter.Tick(10)
	if t.Op() == term.OpIte {
		c.resolved[t] = c.Resolve(c.branch(t))
		return c.resolved[t]
	}
	args := make([]*term.Term, len(t.Args()))
	for i, arg := range t.Args() {
		args[i] = c.Resolve(arg)
	}
	c.resolved[t] = c.system.With(t, args)
	return c.resolved[t]
}

func (c *Cube) add(atom *term.Term, holds bool) {
	if atom.Op() == term.OpDistinct && holds {
		for i, x := range atom.Args() {
			for _, y := range atom.Args()[:i] {
				c.add(c.system.App(term.OpEq, x, y), false)
			}
		}
		return
	}
	literal := c.normal(atom, holds)
	if !literal.IsGround() && !slices.Contains(c.Literals, literal) {
		c.Literals = append(c.Literals, literal)
	}
}

// normal replaces "differs" by "is less" or "is greater", as the model has it.
func (c *Cube) normal(atom *term.Term, holds bool) *term.Term {
	s := c.system
	difference, isComparison := clause.Difference(atom)
	switch op := atom.Op(); {
	case !isComparison:
		return s.Signed(atom, holds)
	case op == term.OpLe, op == term.OpLt:
		return s.Signed(linear.AtMostZero(s.Store, difference, op == term.OpLt), holds)
	case holds == (op == term.OpEq):
		return linear.IsZero(s.Store, difference)
	}
	isLess := linear.AtMostZero(s.Store, difference, true)
	if c.holds(isLess) {
		return isLess
	}
	return linear.AtMostZero(s.Store, difference.Neg(), true)
}

// Bound returns the sum that a literal of a cube says is at most 0.
func Bound(literal *term.Term) (sum linear.Expr, isBound bool) {
	atom, holds := formula.Atom(literal)
	sum, isComparison := clause.Difference(atom)
	if !holds {
		sum = sum.Neg().Plus(1)
	}
	return sum, isComparison && atom.Op() == term.OpLe
}

// Zero returns the sum that a literal of a cube says is 0.
func Zero(literal *term.Term) (sum linear.Expr, isEquation bool) {
	sum, isComparison := clause.Difference(literal)
	return sum, isComparison && literal.Op() == term.OpEq
}
