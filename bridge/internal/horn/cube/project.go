package cube

// This file is model-based projection (Komuravelli, Gurfinkel and Chaki, "SMT-based model checking for recursive programs").
// Each variable gives way to a term with which the model still satisfies the cube: what it equals, its nearest bound, or its value.

import (
	"slices"

	"github.com/weftsolver/weft/bridge/internal/horn/clause"
	"github.com/weftsolver/weft/internal/formula"
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/internal/num"
	"github.com/weftsolver/weft/theory/term"
)

// Project removes all variables but the kept. Any values of those that satisfy the cube then extend to a model of what it was.
func (c *Cube) Project(kept []*term.Term) {
	for _, x := range clause.Variables(c.Literals...) {
		if !slices.Contains(kept, x) {
			c.eliminate(x)
		}
	}
}

func (c *Cube) eliminate(x *term.Term) {
	var about, others []*term.Term
	for _, literal := range c.Literals {
		c.system.Meter.Tick(20)
		if occurs(x, literal) {
			about = append(about, literal)
		} else {
			others = append(others, literal)
		}
	}
	c.Literals = others
	replacement := definition(c.system.Builder, x, about)
	if replacement == nil {
		lower, upper, isBounded := bounds(x, about)
		if isBounded && (len(lower) == 0 || len(upper) == 0) {
			return
		}
		replacement = c.greatest(lower)
	}
	if replacement == nil {
		value, _ := c.model.Eval(x) // a variable has its value
		replacement = c.system.Const(value)
	}
	for _, literal := range c.system.Rename(about, clause.Renaming{x: replacement}) {
		c.add(formula.Atom(literal))
	}
}

func occurs(x, t *term.Term) bool { return slices.Contains(clause.Variables(t), x) }

// definition returns a term without x that a literal says x equals, or nil.
func definition(build formula.Builder, x *term.Term, literals []*term.Term) *term.Term {
	for _, literal := range literals {
		if sum, isEquation := Zero(literal); isEquation {
			if rest, sign := isolated(x, sum); sign != 0 {
				return build.Integer(rest)
			}
		} else if variable, value := clause.Solved(literal, func(y *term.Term) bool { return y == x }); variable != nil {
			return value
		}
	}
	return nil
}

// isolated writes a sum as sign·(x - rest). The sign is 0 unless that can be done with a rest that lacks x.
func isolated(x *term.Term, sum linear.Expr) (rest linear.Expr, sign int) {
	coefficient := linear.Form[*term.Term](sum).Coef(x)
	rest = linear.Leaf(x).Sub(sum.Scale(coefficient))
	holdsX := slices.ContainsFunc(rest.Monomials, func(m linear.Monomial) bool { return occurs(x, m.Leaf) })
	if !coefficient.Abs().Is(1) || holdsX {
		return rest, 0
	}
	return rest, coefficient.Sign()
}

// bounds returns those that the literals set to x, if that is all they say of it.
func bounds(x *term.Term, literals []*term.Term) (lower, upper []linear.Expr, isAll bool) {
	for _, literal := range literals {
		sum, isBound := Bound(literal)
		rest, sign := isolated(x, sum)
		switch {
		case !isBound || sign == 0:
			return nil, nil, false
		case sign > 0:
			upper = append(upper, rest)
		default:
			lower = append(lower, rest)
		}
	}
	return lower, upper, true
}

// greatest returns the sum with the greatest value in the model, or nil if there is none.
func (c *Cube) greatest(sums []linear.Expr) (best *term.Term) {
	var most num.Rat
	for _, sum := range sums {
		t := c.system.Integer(sum)
		value, err := c.model.Eval(t)
		if err != nil {
			return nil
		}
		if n := linear.Number(value); best == nil || n.Cmp(most) > 0 {
			best, most = t, n
		}
	}
	return best
}
