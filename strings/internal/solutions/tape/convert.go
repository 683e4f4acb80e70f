package tape

// This file compares the value of one numeral, or the code of one letter, with a constant.

import (
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/internal/num"
	"github.com/weftsolver/weft/strings/internal/automata/marked"
	"github.com/weftsolver/weft/strings/internal/automata/nfa"
	"github.com/weftsolver/weft/strings/internal/automata/regex"
	"github.com/weftsolver/weft/theory/term"
)

// isConversion reports whether the only leaf of e converts a string. Its value is -1 for a string that it does not take.
func isConversion(e linear.Expr) bool {
	return len(e.Monomials) == 1 && (e.Monomials[0].Leaf.Op() == term.OpToInt || e.Monomials[0].Leaf.Op() == term.OpToCode)
}

func (t *tape) conversionAtMostZero(e linear.Expr) marked.Relation {
	conversion, factor := e.Monomials[0].Leaf, e.Monomials[0].Coef
	threshold := e.Const.Neg().Quo(factor)
	if factor.Sign() > 0 {
		return t.member(conversion.Arg(0), t.Regexes.Automaton(t.convertedUpTo(conversion.Op(), threshold.Floor())))
	}
	below := t.convertedUpTo(conversion.Op(), threshold.Ceil().Sub(num.Int(1)))
	return t.member(conversion.Arg(0), t.Regexes.Automaton(t.Regexes.Comp(below)))
}

// convertedUpTo returns the strings that a conversion maps to at most a limit.
func (t *tape) convertedUpTo(op term.Op, limit num.Rat) *regex.Regex {
	if op == term.OpToCode {
		return t.CodesUpTo(limit)
	}
	beyond := limit.Add(num.Int(1))
	if beyond.Sign() < 0 {
		return t.Regexes.None
	}
	return t.Regexes.Comp(t.NumeralsFrom(beyond))
}

// numeralDivisible returns where a modulus divides e, whose only leaf is the value of a numeral.
func (t *tape) numeralDivisible(e linear.Expr, modulus int64) marked.Relation {
	isDivisibleAt := func(value int64) bool {
		_, remainder := e.Eval(func(*term.Term) num.Rat { return num.Int(value) }).DivMod(num.Int(modulus))
		return remainder.IsZero()
	}
	if modulus > nfa.MaxStates {
		t.Meter.Abandon()
	}
	const base = 10
	var b nfa.Builder // a start, and then a state for each remainder
	addDigits := func(from nfa.State, remainder int64) {
		t.Meter.Tick(4 * base)
		for digit := range rune(base) {
			b.Edge(from, '0'+digit, '0'+digit, nfa.State(1+(base*remainder+int64(digit))%modulus))
		}
	}
	addDigits(b.State(false), 0)
	for remainder := range modulus {
		addDigits(b.State(isDivisibleAt(remainder)), remainder)
	}
	language := t.Automata.Finish(&b)
	if isDivisibleAt(-1) {
		language = t.Automata.Union(language, t.Regexes.Automaton(t.convertedUpTo(term.OpToInt, num.Int(-1))))
	}
	return t.member(e.Monomials[0].Leaf.Arg(0), language)
}
