package numerals

// This file reads the arithmetic of an assignment as conditions on the values of numerals.

import (
	"slices"

	"github.com/weftsolver/weft/internal/formula"
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/internal/num"
	"github.com/weftsolver/weft/strings/internal/proofs/languages"
	"github.com/weftsolver/weft/theory/term"
)

// A condition relates a sum of values or of lengths, or its remainder, to a bound.
type condition struct {
	measure, relation        string
	weights                  map[*numeral]num.Rat
	constant, modulus, bound num.Rat
	isProposed               bool // it only holds of the numbers that arithmetic proposes
}

// A link is a condition, or says that the second of two numerals is the front followed by the first.
type link struct {
	numerals  []*numeral
	front     *languages.Bound
	condition *condition
	isMixed   bool // the condition takes other numbers as they are proposed
}

// A solution is a sum, with values in it, that the equations make a leaf equal to.
type solution struct {
	leaf *term.Term
	sum  linear.Expr
}

// difference returns the left side less the right of a comparison of integers, or false.
func difference(atom *term.Term) (linear.Expr, bool) {
	if atom.Op() != term.OpEq && atom.Op() != term.OpLe || atom.Arg(0).Sort() != term.Int {
		return linear.Expr{}, false
	}
	return linear.Of(atom.Arg(0)).Sub(linear.Of(atom.Arg(1))), true
}

// solveEquations finds the integers that only name sums of values.
func (q *inquiry) solveEquations() {
	isName := func(m linear.Monomial) bool {
		op := m.Leaf.Op()
		return m.Coef.Abs().Is(1) && op != term.OpLen && op != term.OpMod && op != term.OpDiv
	}
	for known := -1; known < len(q.solutions); {
		known = len(q.solutions)
		for _, literal := range q.assignment.Literals {
			sum, isComparison := difference(literal)
			if !isComparison || literal.Op() != term.OpEq {
				continue
			}
			sum = q.substitute(sum)
			l, rest := q.split(sum)
			if at := slices.IndexFunc(rest.Monomials, isName); at >= 0 && len(l.numerals) > 0 {
				name := rest.Monomials[at]
				q.solutions = append(q.solutions, solution{name.Leaf, linear.Leaf(name.Leaf).AddScaled(name.Coef.Neg(), sum)})
			}
		}
	}
}

func (q *inquiry) substitute(x linear.Expr) linear.Expr {
	for _, s := range q.solutions {
		q.Tick(len(x.Monomials))
		if at := slices.IndexFunc(x.Monomials, func(m linear.Monomial) bool { return m.Leaf == s.leaf }); at >= 0 {
			x = x.AddScaled(x.Monomials[at].Coef, s.sum.Sub(linear.Leaf(s.leaf)))
		}
	}
	return x
}

// split returns a link whose condition has the values in a sum, and the rest of the sum.
func (q *inquiry) split(sum linear.Expr) (l link, rest linear.Expr) {
	l.condition = &condition{measure: "value", relation: "=", weights: map[*numeral]num.Rat{}}
	rest.Const = sum.Const
	for _, m := range sum.Monomials {
		q.Tick(len(q.numerals))
		if i := slices.IndexFunc(q.numerals, func(n *numeral) bool { return n.isWorth(m.Leaf) }); i >= 0 {
			l.numerals = append(l.numerals, q.numerals[i])
			l.condition.weights[q.numerals[i]] = l.condition.weights[q.numerals[i]].Add(m.Coef)
		} else {
			rest.Monomials = append(rest.Monomials, m)
		}
	}
	return l, rest
}

func (q *inquiry) proposed(x linear.Expr) num.Rat { return x.Eval(q.assignment.Number) }

func (q *inquiry) comparisons() (links []link) {
	for _, literal := range q.assignment.Literals {
		atom, isPositive := formula.Atom(literal)
		stated, isComparison := difference(atom)
		if !isComparison {
			continue
		}
		sum := q.substitute(stated)
		if atom.Op() == term.OpLe && !isPositive {
			sum = sum.Neg().Plus(1)
		}
		l, rest := q.split(sum)
		isInLanguage := len(stated.Monomials) == 1 && stated.Monomials[0].Leaf.Op() == term.OpToInt
		isTrivial := !slices.ContainsFunc(l.numerals, func(n *numeral) bool { return !l.condition.weights[n].IsZero() })
		if isTrivial || isInLanguage {
			continue
		}
		l.isMixed = !rest.IsConst()
		l.condition.isProposed = l.isMixed
		l.condition.bound = q.proposed(rest).Neg()
		switch {
		case atom.Op() == term.OpLe:
			l.condition.relation = "<="
		case !isPositive:
			l.condition.relation = "distinct"
		default:
			links = append(links, multipleOf(l, rest)...)
		}
		links = append(links, l)
	}
	return links
}

// multipleOf returns what an equation says of the remainder of its values, whatever the rest is.
func multipleOf(equation link, rest linear.Expr) []link {
	c := *equation.condition
	for _, m := range rest.Monomials {
		c.modulus = num.GCD(c.modulus, m.Coef)
	}
	if c.modulus.Cmp(num.Int(1)) <= 0 {
		return nil
	}
	_, c.bound = c.bound.DivMod(c.modulus)
	return []link{{numerals: equation.numerals, condition: &c}}
}

func (q *inquiry) remainders() (links []link) {
	for _, t := range q.assignment.Terms() {
		if t.Op() != term.OpMod || !t.Arg(1).IsConst() || t.Arg(1).Value().Rat().Sign() <= 0 {
			continue
		}
		l, rest := q.split(q.substitute(linear.Of(t.Arg(0))))
		if len(l.numerals) == 0 {
			continue
		}
		c := l.condition
		c.isProposed = true
		c.constant = q.proposed(rest)
		c.modulus = linear.Number(t.Arg(1).Value())
		c.bound = q.assignment.Number(t)
		links = append(links, l)
	}
	return links
}
