package guess

// This file holds the domains over integers. They speak of measures: integer parameters, the lengths of
// words, and whatever else the clauses compare as a number.

import (
	"slices"

	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/internal/num"
	"github.com/weftsolver/weft/theory/term"
)

func valueIn(state *term.Model, e linear.Expr) num.Rat {
	return e.Eval(func(leaf *term.Term) num.Rat {
		value, err := state.Eval(leaf)
		if err != nil {
			return num.Rat{}
		}
		return linear.Number(value)
	})
}

// hull is the affine hull of the states (Karr, "Affine relationships among variables of a program").
type hull struct {
	store  *term.Store
	unseen []linear.Expr // the measures, until the first state
	zeros  []linear.Expr
}

func (d *hull) Add(state *term.Model) {
	for _, measure := range d.unseen {
		d.zeros = append(d.zeros, measure.Sub(linear.Expr{Const: valueIn(state, measure)}))
	}
	d.unseen = nil
	broken := slices.IndexFunc(d.zeros, func(e linear.Expr) bool { return !valueIn(state, e).IsZero() })
	if broken < 0 {
		return
	}
	pivot := d.zeros[broken]
	pivot = pivot.Scale(valueIn(state, pivot).Inv())
	d.zeros = slices.Delete(d.zeros, broken, broken+1)
	for i, e := range d.zeros {
		if value := valueIn(state, e); !value.IsZero() {
			d.zeros[i] = e.AddScaled(value.Neg(), pivot)
		}
	}
}

func (d *hull) Guesses() (guesses []*term.Term) {
	for _, e := range d.zeros {
		guesses = append(guesses, linear.IsZero(d.store, e))
	}
	return guesses
}

// A template is a sum, and the upper bounds that it may have, in rising order.
type template struct {
	sum        linear.Expr
	thresholds []num.Rat
	guess      *term.Term // for the first threshold, once it has been spelled
}

// bounds holds each template below the least threshold that no state has passed.
type bounds struct {
	store     *term.Store
	templates []template
}

// bothWays returns the templates for the upper and the lower bounds of some sums.
func bothWays(sums []linear.Expr, thresholds []num.Rat) (templates []template) {
	for _, sum := range sums {
		templates = append(templates, template{sum: sum, thresholds: thresholds}, template{sum: sum.Neg(), thresholds: thresholds})
	}
	return templates
}

func (d *bounds) Add(state *term.Model) {
	for i, t := range d.templates {
		if passed, _ := slices.BinarySearchFunc(t.thresholds, valueIn(state, t.sum), num.Rat.Cmp); passed > 0 {
			d.templates[i] = template{sum: t.sum, thresholds: t.thresholds[passed:]}
		}
	}
	d.templates = slices.DeleteFunc(d.templates, func(t template) bool { return len(t.thresholds) == 0 })
}

// Guesses leaves out the bounds on sums that follow from those on their parts.
func (d *bounds) Guesses() (guesses []*term.Term) {
	limits := d.limits()
	for i, t := range d.templates {
		if len(t.sum.Monomials) > 1 && t.follows(limits) {
			continue
		}
		if t.guess == nil {
			d.templates[i].guess = linear.AtMostZero(d.store, t.sum.Sub(linear.Expr{Const: t.thresholds[0]}), false)
		}
		guesses = append(guesses, d.templates[i].guess)
	}
	return guesses
}

// A direction is a measure, or its opposite.
type direction struct {
	measure *term.Term
	sign    int
}

// limits returns the upper bounds in single directions.
func (d *bounds) limits() map[direction]num.Rat {
	limits := map[direction]num.Rat{}
	for _, t := range d.templates {
		if len(t.sum.Monomials) == 1 && t.sum.Const.IsZero() {
			m := t.sum.Monomials[0]
			limits[direction{m.Leaf, m.Coef.Sign()}] = t.thresholds[0].Quo(m.Coef.Abs())
		}
	}
	return limits
}

func (t template) follows(limits map[direction]num.Rat) bool {
	most := t.sum.Const
	for _, m := range t.sum.Monomials {
		limit, isBounded := limits[direction{m.Leaf, m.Coef.Sign()}]
		if !isBounded {
			return false
		}
		most = most.Add(limit.Mul(m.Coef.Abs()))
	}
	return most.Cmp(t.thresholds[0]) <= 0
}

// A congruence is the remainder that a sum leaves in all states (Granger, "Static analysis of arithmetical congruences").
type congruence struct {
	store   *term.Store
	sum     linear.Expr
	first   *num.Rat
	modulus num.Rat // 0 while the sum has had one value
}

func (d *congruence) Add(state *term.Model) {
	value := valueIn(state, d.sum)
	if d.first == nil {
		d.first = &value
	}
	d.modulus = num.GCD(d.modulus, value.Sub(*d.first).Abs())
}

func (d *congruence) Guesses() []*term.Term {
	switch {
	case d.modulus.IsZero():
		return []*term.Term{linear.IsZero(d.store, d.sum.Sub(linear.Expr{Const: *d.first}))}
	case d.modulus.Is(1):
		return nil
	}
	_, remainder := d.first.DivMod(d.modulus)
	number := func(n num.Rat) *term.Term { return d.store.Const(linear.Value(term.Int, n)) }
	left := d.store.App(term.OpMod, d.sum.Term(d.store, term.Int), number(d.modulus))
	return []*term.Term{d.store.App(term.OpEq, left, number(remainder))}
}

// pairs returns the sum and the difference of each two measures.
func pairs(measures []linear.Expr) (sums []linear.Expr) {
	for i, x := range measures {
		for _, y := range measures[:i] {
			sums = append(sums, x.Sub(y), x.Add(y))
		}
	}
	return sums
}

// ratios returns k·x - y for each factor k and each two measures.
func ratios(measures []linear.Expr, factors []num.Rat) (sums []linear.Expr) {
	for i, x := range measures {
		for _, y := range without(measures, i) {
			for _, k := range factors {
				sums = append(sums, x.Scale(k).Sub(y))
			}
		}
	}
	return sums
}

// triples returns k·x + y - z for each factor k and each three measures.
func triples(measures []linear.Expr, factors []num.Rat) (sums []linear.Expr) {
	for i, x := range measures {
		for _, difference := range ratios(without(measures, i), []num.Rat{num.Int(1)}) {
			for _, k := range factors {
				sums = append(sums, difference.AddScaled(k, x))
			}
		}
	}
	return sums
}

func without(list []linear.Expr, i int) []linear.Expr { return slices.Concat(list[:i], list[i+1:]) }

// around returns the numbers within 1 of 0, of the constants and of their opposites, in rising order.
func around(constants []num.Rat) (thresholds []num.Rat) {
	one := num.Int(1)
	for _, c := range append([]num.Rat{{}}, constants...) {
		for _, near := range []num.Rat{c.Sub(one), c, c.Add(one)} {
			thresholds = append(thresholds, near, near.Neg())
		}
	}
	return sorted(thresholds)
}

func sorted(numbers []num.Rat) []num.Rat {
	slices.SortFunc(numbers, num.Rat.Cmp)
	return slices.CompactFunc(numbers, func(a, b num.Rat) bool { return a.Cmp(b) == 0 })
}
