package numeral

// This file reads the arithmetic context as conditions on the values of the numerals.
// Integers that an equation defines by values are substituted away, and a quotient becomes
// its dividend less the remainder. Where a value occurs in anything else, arithmetic dictates it.

import (
	"slices"

	"github.com/weftsolver/weft/internal/formula"
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/internal/num"
	"github.com/weftsolver/weft/strings/internal/problem"
	"github.com/weftsolver/weft/theory/term"
)

// A relation says how a sum stands to zero.
type relation uint8

const (
	atMost relation = iota
	equal
	differs
)

func (r relation) allows(sign int) bool {
	switch r {
	case atMost:
		return sign <= 0
	case equal:
		return sign == 0
	}
	return sign != 0
}

// A condition relates a sum of integers to zero.
type condition struct {
	sum      linear.Expr
	relation relation
	context  problem.Reasons // the literals that it follows from
}

// A remainder is a leaf (mod dividend divisor) whose dividend depends on values.
type remainder struct {
	leaf     *term.Term
	dividend linear.Expr // without quotients, so its coefficients may be fractions
	divisor  num.Rat
}

// A reader finds the conditions.
type reader struct {
	*solver
	words      map[*term.Term]problem.Var // by value
	kept       map[*term.Term]bool        // leaves that other constraints speak of, and so must stay
	entered    map[*term.Term]bool        // by keepOperands: dividends share their leaves
	solved     map[*term.Term]linear.Expr
	solvedBy   problem.Reasons
	remainders map[*term.Term]*remainder // nil for one that depends on no value
}

func (s *solver) newReader() *reader {
	r := &reader{
		solver:     s,
		words:      map[*term.Term]problem.Var{},
		kept:       map[*term.Term]bool{},
		entered:    map[*term.Term]bool{},
		solved:     map[*term.Term]linear.Expr{},
		remainders: map[*term.Term]*remainder{},
	}
	for _, n := range s.numerals {
		r.words[n.Value] = n.Word
	}
	for _, v := range s.Vars {
		r.kept[v.Length] = true
		r.kept[v.Code] = true
	}
	r.keep(s.Side...)
	return r
}

// keep marks all leaves of formulas and terms that cannot be read.
func (r *reader) keep(terms ...*term.Term) {
	term.Walk(func(t *term.Term) {
		r.Meter.Tick(1)
		r.kept[t] = true
	}, terms...)
}

// keepOperands marks the leaves below the products of x, and below its divisions by terms.
func (r *reader) keepOperands(x linear.Expr) {
	r.Meter.Tick(4 * len(x.Monomials))
	for _, m := range x.Monomials {
		if r.entered[m.Leaf] {
			continue
		}
		r.entered[m.Leaf] = true
		_, isDivision := divisorOf(m.Leaf)
		switch op := m.Leaf.Op(); {
		case isDivision:
			r.keepOperands(linear.Of(m.Leaf.Arg(0)))
		case op == term.OpMul || op == term.OpDiv || op == term.OpMod || op == term.OpFloor:
			r.keep(m.Leaf)
		}
	}
}

// asArithmeticSays returns the condition that a value is whatever arithmetic proposes.
func (r *reader) asArithmeticSays(value *term.Term) condition {
	proposed := r.Fresh("value", term.Int)
	r.kept[proposed] = true
	r.arithmetic.Assert(r.Eq(value, proposed))
	return condition{sum: linear.Leaf(value).Sub(linear.Leaf(proposed)), relation: equal}
}

// conditions returns those that depend on values. Their coefficients are coprime integers, and they hold no quotient.
func (r *reader) conditions() []condition {
	var all []condition
	for i, literal := range r.Context {
		c, ok := r.parse(literal)
		if !ok {
			r.keep(literal)
			continue
		}
		r.keepOperands(c.sum)
		c.context = problem.Reason(i)
		all = append(all, c)
	}
	for _, n := range r.numerals {
		if r.kept[n.Value] {
			all = append(all, r.asArithmeticSays(n.Value))
		}
	}
	var found []condition
	for _, c := range r.solveEquations(all) {
		c.context = c.context.Union(r.solvedBy)
		c.sum = r.substitute(c.sum)
		found = r.appendWithoutQuotients(found, c)
	}
	return found
}

func (r *reader) parse(literal *term.Term) (c condition, ok bool) {
	atom, positive := formula.Atom(literal)
	left, right := atom.Arg(0), atom.Arg(1)
	if left.Sort() != term.Int {
		return c, false
	}
	c = condition{sum: linear.Of(left).Sub(linear.Of(right)), relation: equal}
	if !positive {
		c.relation = differs
	}
	switch atom.Op() {
	case term.OpLe:
		c.relation = atMost
		if !positive {
			c.sum = c.sum.Neg().Plus(1)
		}
		return c, true
	case term.OpDivides:
		divisor := linear.Of(left)
		if !divisor.IsConst() || divisor.Is(0) {
			return c, false
		}
		c.sum = r.mod(linear.Of(right), divisor.Const.Abs())
		return c, true
	}
	return c, atom.Op() == term.OpEq
}

func (r *reader) mod(dividend linear.Expr, divisor num.Rat) linear.Expr {
	return linear.Leaf(r.App(term.OpMod, r.Integer(dividend), r.Integer(linear.Expr{Const: divisor})))
}

// divisorOf returns the divisor of a quotient or a remainder, if that is a positive constant.
func divisorOf(leaf *term.Term) (divisor num.Rat, ok bool) {
	if leaf.Op() != term.OpDiv && leaf.Op() != term.OpMod || !leaf.Arg(1).IsConst() {
		return divisor, false
	}
	divisor = linear.Number(leaf.Arg(1).Value())
	return divisor, divisor.Sign() > 0
}

// solveEquations solves for as many leaves as it can, and returns the conditions that remain.
func (r *reader) solveEquations(conditions []condition) []condition {
	for before := -1; before != len(r.solved); {
		before = len(r.solved)
		for i, c := range conditions {
			if c.relation == equal {
				conditions[i].sum = r.solveEquation(c)
			}
		}
	}
	return conditions
}

// solveEquation returns what must still be zero: the sum itself, or the remainder that the solved leaf leaves.
func (r *reader) solveEquation(c condition) linear.Expr {
	sum := r.substitute(c.sum)
	if !r.mentions(sum, r.isValue) {
		return c.sum
	}
	sum = sum.Scale(denominator(sum))
	pivot, ok := r.pivotOf(sum)
	if !ok {
		return c.sum
	}
	rest := sum.AddScaled(pivot.Coef.Neg(), linear.Leaf(pivot.Leaf))
	r.solved[pivot.Leaf] = rest.Scale(pivot.Coef.Inv().Neg())
	r.solvedBy = r.solvedBy.Union(c.context)
	if pivot.Coef.Abs().Is(1) {
		return linear.Expr{}
	}
	return r.mod(rest, pivot.Coef.Abs())
}

// pivotOf picks the leaf with the least coefficient among those that may be solved for.
func (r *reader) pivotOf(sum linear.Expr) (pivot linear.Monomial, ok bool) {
	for _, m := range sum.Monomials {
		_, isDivision := divisorOf(m.Leaf)
		if isDivision || r.isValue(m.Leaf) || r.kept[m.Leaf] || ok && m.Coef.Abs().Cmp(pivot.Coef.Abs()) >= 0 {
			continue
		}
		rest := sum.AddScaled(m.Coef.Neg(), linear.Leaf(m.Leaf))
		if !r.mentions(rest, func(leaf *term.Term) bool { return leaf == m.Leaf }) {
			pivot = m
			ok = true
		}
	}
	return pivot, ok
}

func (r *reader) isValue(leaf *term.Term) bool {
	_, ok := r.words[leaf]
	return ok
}

// mentions looks for a leaf in x and in the dividends below it. Solved leaves must be gone from x itself.
func (r *reader) mentions(x linear.Expr, isWanted func(*term.Term) bool) bool {
	return slices.ContainsFunc(x.Monomials, func(m linear.Monomial) bool {
		_, isDivision := divisorOf(m.Leaf)
		return isWanted(m.Leaf) || isDivision && r.mentions(r.dividendOf(m.Leaf), isWanted)
	})
}

func (r *reader) dividendOf(leaf *term.Term) linear.Expr { return r.substitute(linear.Of(leaf.Arg(0))) }

// substitute replaces the solved leaves.
func (r *reader) substitute(x linear.Expr) linear.Expr {
	return r.mapLeaves(x, func(leaf *term.Term) linear.Expr {
		if solution, ok := r.solved[leaf]; ok {
			return r.substitute(solution)
		}
		return linear.Leaf(leaf)
	})
}

// expand replaces the quotients that depend on values.
func (r *reader) expand(x linear.Expr) linear.Expr {
	return r.mapLeaves(x, func(leaf *term.Term) linear.Expr {
		if !r.isQuotient(leaf) {
			return linear.Leaf(leaf)
		}
		divisor, _ := divisorOf(leaf)
		left := linear.Leaf(r.App(term.OpMod, leaf.Args()...))
		return r.expand(r.dividendOf(leaf)).Sub(left).Scale(divisor.Inv())
	})
}

func (r *reader) isQuotient(leaf *term.Term) bool {
	_, isDivision := divisorOf(leaf)
	return isDivision && leaf.Op() == term.OpDiv && r.mentions(r.dividendOf(leaf), r.isValue)
}

func (r *reader) mapLeaves(x linear.Expr, replace func(*term.Term) linear.Expr) linear.Expr {
	r.Meter.Tick(4 * len(x.Monomials))
	parts := []linear.Expr{{Const: x.Const}}
	for _, m := range x.Monomials {
		parts = append(parts, replace(m.Leaf).Scale(m.Coef))
	}
	return linear.Sum(parts)
}

// remainderOf returns nil unless leaf is a remainder that depends on values.
func (r *reader) remainderOf(leaf *term.Term) *remainder {
	found, isKnown := r.remainders[leaf]
	if isKnown {
		return found
	}
	divisor, isDivision := divisorOf(leaf)
	if isDivision && leaf.Op() == term.OpMod && r.mentions(r.dividendOf(leaf), r.isValue) {
		found = &remainder{leaf: leaf, dividend: r.expand(r.dividendOf(leaf)), divisor: divisor}
	}
	r.remainders[leaf] = found
	return found
}

// appendWithoutQuotients adds c, unless it says nothing of the values. A bound on a quotient
// becomes a bound on its dividend where it can, since a remainder costs a state for each of its values.
func (r *reader) appendWithoutQuotients(found []condition, c condition) []condition {
	c = c.primitive()
	expanded := c
	expanded.sum = r.expand(c.sum)
	expanded = expanded.primitive()
	if !r.mentions(expanded.sum, r.isValue) || expanded.followsFromRanges() {
		return found
	}
	i := slices.IndexFunc(c.sum.Monomials, func(m linear.Monomial) bool { return m.Coef.Abs().Is(1) && r.isQuotient(m.Leaf) })
	if i < 0 || c.relation == differs {
		return append(found, expanded)
	}
	if c.relation == equal {
		found = r.appendWithoutQuotients(found, condition{c.sum, atMost, c.context})
		return r.appendWithoutQuotients(found, condition{c.sum.Neg(), atMost, c.context})
	}
	// (div e m) >= t means e >= mt, and (div e m) <= t means e <= mt + m - 1.
	quotient := c.sum.Monomials[i]
	divisor, _ := divisorOf(quotient.Leaf)
	rest := c.sum.AddScaled(quotient.Coef.Neg(), linear.Leaf(quotient.Leaf))
	c.sum = rest.Scale(divisor).AddScaled(quotient.Coef, r.dividendOf(quotient.Leaf))
	if quotient.Coef.Sign() > 0 {
		c.sum = c.sum.Sub(linear.Expr{Const: divisor}).Plus(1)
	}
	return r.appendWithoutQuotients(found, c)
}

// denominator returns the least positive factor that leaves no fraction in x.
func denominator(x linear.Expr) num.Rat {
	common := x.Const.Den()
	for _, m := range x.Monomials {
		common = num.LCM(common, m.Coef.Den())
	}
	return common
}

// primitive makes the coefficients coprime integers. An equation or disequation whose
// constant then is a fraction needs no words to decide it, and loses its leaves.
func (c condition) primitive() condition {
	c.sum = c.sum.Scale(denominator(c.sum))
	if c.sum.IsConst() {
		return c
	}
	var common num.Rat
	for _, m := range c.sum.Monomials {
		common = num.GCD(common, m.Coef)
	}
	c.sum = c.sum.Scale(common.Inv())
	if c.relation != atMost && !c.sum.Const.IsInt() {
		c.sum.Monomials = nil
	}
	c.sum.Const = c.sum.Const.Ceil()
	return c
}

// followsFromRanges reports that c bounds a sum of remainders no more than their divisors do.
func (c condition) followsFromRanges() bool {
	most := c.sum.Const
	for _, m := range c.sum.Monomials {
		divisor, isDivision := divisorOf(m.Leaf)
		if !isDivision || m.Leaf.Op() != term.OpMod {
			return false
		}
		if m.Coef.Sign() > 0 {
			most = most.Add(m.Coef.Mul(divisor.Sub(num.Int(1))))
		}
	}
	return c.relation == atMost && most.Sign() <= 0
}
