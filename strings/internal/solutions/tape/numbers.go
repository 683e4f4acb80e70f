package tape

// This file gives the cases of each function whose value is a number.

import (
	"slices"

	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/internal/num"
	"github.com/weftsolver/weft/strings/internal/automata/marked"
	"github.com/weftsolver/weft/theory/term"
)

// The value of a numberCase is a sum of positions, and of terms that the tape cannot tell.
type numberCase = guarded[linear.Expr]

// position returns the number of letters before a mark.
func (t *tape) position(m marked.Mark) linear.Expr {
	if m == marked.Start {
		return linear.Expr{}
	}
	if t.positions[m] == nil {
		t.positions[m] = t.Fresh("position", term.Int)
		t.marks[t.positions[m]] = m
	}
	return linear.Leaf(t.positions[m])
}

// numberCases returns cases that cover all tapes.
func (t *tape) numberCases(n *term.Term) []numberCase {
	cases, isKnown := t.numbers[n]
	if !isKnown {
		cases = t.mergedNumbers(t.splitNumber(n))
		t.numbers[n] = cases
	}
	return cases
}

// numberCasesUnder returns the cases of a number that may hold together with a guard, each with that guard.
func (t *tape) numberCasesUnder(guard marked.Relation, n *term.Term) []numberCase {
	return t.pairSums([]numberCase{{guard: guard}}, t.numberCases(n))
}

func (t *tape) mergedNumbers(cases []numberCase) []numberCase {
	return merged(t, cases, t.marksOf, func(a, b linear.Expr) bool { return a.Sub(b).Is(0) })
}

func (t *tape) marksOf(sum linear.Expr) (marks []marked.Mark) {
	for _, m := range sum.Monomials {
		if mark, isPosition := t.marks[m.Leaf]; isPosition {
			marks = append(marks, mark)
		}
	}
	return marks
}

func (t *tape) splitNumber(n *term.Term) (cases []numberCase) {
	sum := linear.Of(n)
	if len(sum.Monomials) != 1 || sum.Monomials[0].Leaf != n {
		return t.sum(sum)
	}
	isOnString := len(n.Args()) > 0 && n.Arg(0).Sort() == term.String
	switch op := n.Op(); {
	case isVariable(n, term.Int):
		return t.integer(t.integers[n])
	case op == term.OpIte:
		then := t.numberCasesUnder(t.formula(n.Arg(0)), n.Arg(1))
		otherwise := t.numberCasesUnder(t.formula(t.Not(n.Arg(0))), n.Arg(2))
		return slices.Concat(then, otherwise)
	case op == term.OpDiv, op == term.OpMod:
		return t.division(n)
	case op == term.OpLen && isOnString:
		for _, c := range t.wordCases(n.Arg(0)) {
			cases = append(cases, numberCase{c.guard, t.length(c.value)})
		}
		return cases
	case (op == term.OpIndexOf || op == term.OpIndexOfRe || op == term.OpLastIndexOf) && isOnString:
		return t.search(n)
	}
	return []numberCase{{t.always(), sum}}
}

func (t *tape) sum(sum linear.Expr) []numberCase {
	summands := [][]numberCase{{{t.always(), linear.Expr{Const: sum.Const}}}}
	for _, m := range sum.Monomials {
		summands = append(summands, scaled(t.numberCases(m.Leaf), m.Coef))
	}
	return Fold(summands, nil, func(a, b []numberCase) []numberCase { return t.mergedNumbers(t.pairSums(a, b)) })
}

func scaled(cases []numberCase, factor num.Rat) (products []numberCase) {
	for _, c := range cases {
		products = append(products, numberCase{c.guard, c.value.Scale(factor)})
	}
	return products
}

func (t *tape) pairSums(left, right []numberCase) (sums []numberCase) {
	for _, a := range left {
		for _, b := range right {
			t.Meter.Tick(8)
			if guard := t.relations.And(a.guard, b.guard); !guard.IsEmpty() {
				sums = append(sums, numberCase{guard, a.value.Add(b.value)})
			}
		}
	}
	return sums
}

func (t *tape) integer(a anchor) []numberCase {
	origin := t.border(max(0, slices.Index(t.strings, a.origin)))
	offset := numberCase{t.always(), t.position(a.mark).Sub(t.position(origin))}
	return scaled(t.pairSums([]numberCase{offset}, t.sum(a.rest.Neg())), a.sign)
}

// MaxDivisor is the largest divisor whose remainders become cases.
const MaxDivisor = 256

func (t *tape) division(n *term.Term) (cases []numberCase) {
	dividend, divisor, isByConstant := linear.Division(n)
	d, fits := divisor.Int64()
	if !isByConstant || !fits || d > MaxDivisor {
		return []numberCase{{t.always(), linear.Leaf(n)}}
	}
	for _, c := range t.sum(dividend) {
		for remainder := range d {
			multiple := c.value.Plus(-remainder)
			value := linear.Int(remainder)
			if n.Op() == term.OpDiv {
				value = multiple.Scale(divisor.Inv())
			}
			cases = append(cases, numberCase{t.divides(c.guard, d, multiple), value})
		}
	}
	return cases
}
