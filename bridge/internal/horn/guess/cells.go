package guess

// This file finds the parameters that steer a loop: flags, the state of a machine, a counter with a small limit.

import (
	"slices"

	"github.com/weftsolver/weft/bridge/internal/horn/clause"
	"github.com/weftsolver/weft/bridge/internal/horn/state"
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/internal/num"
	"github.com/weftsolver/weft/theory/term"
)

// These keep the cells of a predicate to some dozens, as a rule.
const (
	maxControls     = 4
	maxControlValue = 32
)

// A control is a flag, or an integer that the clauses test against small constants, of which the limit is the largest.
type control struct {
	param *term.Term
	limit num.Rat
}

func (v *vocabulary) controls(p *clause.Predicate) (controls []control) {
	for _, x := range v.byInterest(p) {
		if slices.ContainsFunc(v.cursors(p), func(c cursor) bool { return c.index == x }) {
			continue
		}
		if limit, isTested := v.limit(p, x); isTested || x.Sort() == term.Bool {
			controls = append(controls, control{x, limit})
		}
	}
	return firstOf(controls, maxControls)
}

func (v *vocabulary) limit(p *clause.Predicate, x *term.Term) (limit num.Rat, isTested bool) {
	for _, f := range v.phrases[p] {
		difference, _ := clause.Difference(f.term)
		size := difference.Const.Abs()
		isAboutX := len(difference.Monomials) == 1 && difference.Monomials[0].Leaf == x
		if f.isTest && v.varies[x] && isAboutX && size.Cmp(num.Int(maxControlValue)) <= 0 {
			isTested = true
			limit = slices.MaxFunc([]num.Rat{limit, size}, num.Rat.Cmp)
		}
	}
	return limit, isTested
}

// cell returns a formula for each control: that it has the value that it has in s, or is beyond its limit too.
func (v *vocabulary) cell(controls []control, s *state.State) (guards []*term.Term) {
	for _, c := range controls {
		if c.param.Sort() == term.Bool {
			guards = append(guards, v.Signed(c.param, s.Holds(c.param)))
			continue
		}
		x, limit := linear.Leaf(c.param), linear.Expr{Const: c.limit}
		switch value := s.Number(x); {
		case value.Abs().Cmp(c.limit) <= 0:
			guards = append(guards, v.Equal(x, linear.Expr{Const: value}))
		case value.Sign() > 0:
			guards = append(guards, v.Lt(limit, x))
		default:
			guards = append(guards, v.Lt(x, limit.Neg()))
		}
	}
	return guards
}
