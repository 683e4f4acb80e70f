package guess

// This file holds the domains over integers.

import (
	"slices"

	"github.com/weftsolver/weft/bridge/internal/horn/clause"
	"github.com/weftsolver/weft/bridge/internal/horn/state"
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/internal/num"
	"github.com/weftsolver/weft/theory/term"
)

// hull is the affine hull of the states (Karr, "Affine relationships among variables of a program").
type hull struct {
	store  *term.Store
	unseen []linear.Expr // the measures, until the first state
	zeros  []linear.Expr
}

func (d *hull) Add(s *state.State) {
	for _, measure := range d.unseen {
		d.zeros = append(d.zeros, measure.Sub(linear.Expr{Const: s.Number(measure)}))
	}
	d.unseen = nil
	broken := slices.IndexFunc(d.zeros, func(e linear.Expr) bool { return !s.Number(e).IsZero() })
	if broken < 0 {
		return
	}
	pivot := d.zeros[broken]
	pivot = pivot.Scale(s.Number(pivot).Inv())
	d.zeros = slices.Delete(d.zeros, broken, broken+1)
	for i, e := range d.zeros {
		if value := s.Number(e); !value.IsZero() {
			d.zeros[i] = e.AddScaled(value.Neg(), pivot)
		}
	}
}

func (d *hull) Broken(s *state.State) (broken []*term.Term) {
	for _, e := range d.zeros {
		if s.Number(e).IsZero() {
			continue
		}
		if f := linear.IsZero(d.store, e); isPlausible(f) {
			broken = append(broken, f)
		}
	}
	return broken
}

// maxCoefficient tells the equalities of programs from those that any few states share.
const maxCoefficient = 1 << 12

func isPlausible(equality *term.Term) bool {
	difference, _ := clause.Difference(equality)
	return !slices.ContainsFunc(difference.Monomials, func(m linear.Monomial) bool { return m.Coef.Abs().Cmp(num.Int(maxCoefficient)) > 0 })
}

// A template is a sum, and the upper bounds that it may have, in rising order.
type template struct {
	sum        linear.Expr
	thresholds []num.Rat
}

// bounds holds each template below the least threshold that no state has passed.
type bounds struct {
	store     *term.Store
	templates []template
}

func newBounds(store *term.Store, templates []template) *bounds {
	return &bounds{store, slices.Clone(templates)}
}

// bothWays returns the templates for the upper and the lower bounds of some sums.
func bothWays(sums []linear.Expr, thresholds []num.Rat) (templates []template) {
	for _, sum := range sums {
		templates = append(templates, template{sum: sum, thresholds: thresholds}, template{sum: sum.Neg(), thresholds: thresholds})
	}
	return templates
}

func (d *bounds) Add(s *state.State) {
	for i, t := range d.templates {
		if value := s.Number(t.sum); value.Cmp(t.thresholds[0]) > 0 {
			passed, _ := slices.BinarySearchFunc(t.thresholds, value, num.Rat.Cmp)
			d.templates[i].thresholds = t.thresholds[passed:]
		}
	}
	d.templates = slices.DeleteFunc(d.templates, func(t template) bool { return len(t.thresholds) == 0 })
}

func (d *bounds) Broken(s *state.State) (broken []*term.Term) {
	for _, t := range d.templates {
		if s.Number(t.sum).Cmp(t.thresholds[0]) > 0 {
			broken = append(broken, linear.AtMostZero(d.store, t.sum.Sub(linear.Expr{Const: t.thresholds[0]}), false))
		}
	}
	return broken
}

// A congruence is the remainder that a sum leaves in all states (Granger, "Static analysis of arithmetical congruences").
type congruence struct {
	store   *term.Store
	sum     linear.Expr
	first   *num.Rat
	modulus num.Rat // 0 while the sum has had one value
}

func (d *congruence) Add(s *state.State) {
	value := s.Number(d.sum)
	if d.first == nil {
		d.first = &value
	}
	d.modulus = num.GCD(d.modulus, value.Sub(*d.first).Abs())
}

func (d *congruence) Broken(s *state.State) []*term.Term {
	gap := s.Number(d.sum).Sub(*d.first)
	switch {
	case gap.IsZero():
		return nil
	case d.modulus.IsZero():
		return []*term.Term{linear.IsZero(d.store, d.sum.Sub(linear.Expr{Const: *d.first}))}
	case gap.Quo(d.modulus).IsInt():
		return nil
	}
	_, remainder := d.first.DivMod(d.modulus)
	number := func(n num.Rat) *term.Term { return d.store.Const(linear.Value(term.Int, n)) }
	left := d.store.App(term.OpMod, d.sum.Term(d.store, term.Int), number(d.modulus))
	return []*term.Term{d.store.App(term.OpEq, left, number(remainder))}
}
