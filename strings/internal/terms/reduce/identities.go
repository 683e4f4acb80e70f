package reduce

// Identities of numerals. Unlike the axioms of number.go, they hold for all lengths of their first word at once.

import (
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/internal/num"
	"github.com/weftsolver/weft/strings/internal/automata/word"
	"github.com/weftsolver/weft/strings/internal/terms/rewrite"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

var (
	rulePrintedLength = &theory.Rule{Name: "printed-length", Why: "a printed number has more than k digits exactly from 10^k on"}
	rulePartValue     = &theory.Rule{Name: "part-value", Why: "a numeral is worth at least a part of it, times ten for each digit after that"}
	ruleJoinedValue   = &theory.Rule{Name: "joined-value", Why: "appending k digits multiplies a number by 10^k and adds their value"}
	ruleNumeralOrder  = &theory.Rule{Name: "numeral-order", Why: "numerals of one length sort as their values do"}
	ruleEqualValues   = &theory.Rule{Name: "equal-values", Why: "equal words stand for the same number"}
	ruleEqualFields   = &theory.Rule{Name: "equal-fields", Why: "equal words have the same digits before their first other letter"}
	ruleFieldOrder    = &theory.Rule{Name: "field-order", Why: "words whose first fields are equally long sort by those, and then by the rest"}
)

func (r *Reducer) value(s *term.Term) linear.Expr { return linear.Of(r.Make(term.OpToInt, s)) }

func powerOfTen(exponent int) linear.Expr { return linear.Expr{Const: word.PowerOfTen(exponent)} }

// PrintedLength says for which numbers s = from_int(n) has the given count of digits, which must be positive.
func (r *Reducer) PrintedLength(s *term.Term, digits int) Axiom {
	n, length := linear.Of(s.Arg(0)), r.Length(s)
	least := zero
	if digits > 1 {
		least = powerOfTen(digits - 1)
	}
	count := linear.Int(int64(digits))
	from := r.Eq(r.Le(least, n), r.Le(count, length))
	upTo := r.Eq(r.Lt(n, powerOfTen(digits)), r.Le(length, count))
	return Axiom{rulePrintedLength, r.Hints.Cite(r.And(from, upTo), "printed", s.Arg(0))}
}

// PartValue bounds the conversion of a word by that of a part of it, which stands between the head and the tail.
func (r *Reducer) PartValue(whole, head, part, tail *term.Term) Axiom {
	n := linear.Leaf(whole)
	shift := 0
	for _, later := range rewrite.Parts(tail) {
		if later.IsConst() {
			shift += len(later.Runes())
		}
	}
	shift = min(shift, maxBoundShift)
	bound := r.Or(r.Lt(n, zero), r.Le(linear.Leaf(part).Scale(word.PowerOfTen(shift)), n))
	return Axiom{rulePartValue, r.Hints.Cite(bound, "part-value", head, part.Arg(0), tail, r.Int(int64(shift)))}
}

// maxBoundShift keeps the coefficient of a bound small, for the sake of the automata that read it.
const maxBoundShift = 2

// JoinedValue gives the conversion of the word head·tail, if it is a numeral and the tail has the given length.
func (r *Reducer) JoinedValue(whole, head, tail *term.Term, length int) Axiom {
	n := linear.Leaf(whole)
	sum := r.value(head).Scale(word.PowerOfTen(length))
	if length > 0 {
		sum = sum.Add(r.value(tail))
	}
	count := linear.Int(int64(length))
	applies := r.And(r.Le(zero, n), r.Le(zero, r.value(head)), r.Between(count, r.Length(tail), count))
	return Axiom{ruleJoinedValue, r.Hints.Cite(r.Implies(applies, r.Equal(n, sum)), "joined-value", head, tail, r.Integer(count))}
}

// JoinedBound bounds the conversion of a word by those of its head and its tail, whatever their lengths.
func (r *Reducer) JoinedBound(whole, head, tail *term.Term) Axiom {
	least := linear.Leaf(tail).AddScaled(word.PowerOfTen(1), linear.Leaf(head))
	areNumerals := r.And(r.Le(zero, linear.Leaf(head)), r.Le(zero, linear.Leaf(tail)))
	bound := r.Implies(areNumerals, r.Le(least, linear.Leaf(whole)))
	return Axiom{rulePartValue, r.Hints.Cite(bound, "joined-bound", head.Arg(0), tail.Arg(0))}
}

// WindowValue bounds the conversion of a word that equals a substring by that of the word around it.
func (r *Reducer) WindowValue(whole, part, window *term.Term) Axiom {
	m, n := linear.Leaf(part), linear.Leaf(whole)
	end := linear.Of(window.Arg(1)).Add(r.Length(part.Arg(0)))
	isFollowed := r.Lt(end, r.Length(whole.Arg(0)))
	applies := r.And(r.Le(zero, n), r.Same(part.Arg(0), window))
	bounds := r.And(r.Le(m, n), r.Implies(isFollowed, r.Le(m.Scale(word.PowerOfTen(1)), n)))
	return Axiom{rulePartValue, r.Hints.Cite(r.Implies(applies, bounds), "window-value", window.Args()...)}
}

// SameEnd says that of two numerals with one value, the longer ends in the other. window is a substring of the former.
func (r *Reducer) SameEnd(whole, part, window *term.Term) Axiom {
	size := r.Length(part.Arg(0))
	start := linear.Of(window.Arg(1))
	isEnd := r.And(r.Le(zero, start), r.Equal(start.Add(size), r.Length(whole.Arg(0))), r.Le(size, linear.Of(window.Arg(2))))
	isSame := r.And(r.Le(zero, linear.Leaf(whole)), r.Equal(linear.Leaf(whole), linear.Leaf(part)))
	ending := r.Implies(r.And(isEnd, isSame), r.Same(part.Arg(0), window))
	return Axiom{ruleSpelling, r.Hints.Cite(ending, "same-end", whole.Arg(0), part.Arg(0), window.Arg(1), window.Arg(2))}
}

// NextDigit relates the conversions of two prefixes of s, if the second is a numeral and one letter longer than the first.
func (r *Reducer) NextDigit(s, shorter, longer *term.Term) Axiom {
	m, n := linear.Leaf(shorter), linear.Leaf(longer)
	at := r.Length(shorter.Arg(0))
	applies := r.And(r.Le(zero, m), r.Le(zero, n), r.Between(at.Plus(1), r.Length(longer.Arg(0)), at.Plus(1)))
	width := func(prefix *term.Term) *term.Term {
		if prefix == s {
			return r.Integer(r.Length(s))
		}
		return prefix.Arg(2)
	}
	x, y := shorter.Arg(0), longer.Arg(0)
	step := r.Implies(applies, r.isDigitAt(s, at, n.AddScaled(num.Int(-10), m)))
	return Axiom{ruleJoinedValue, r.Hints.Cite(step, "next-digit", s, x, y, width(x), width(y))}
}

func (r *Reducer) isDigitAt(s *term.Term, at, digit linear.Expr) *term.Term {
	return r.And(r.Between(zero, digit, linear.Int(9)), r.Equal(linear.Of(r.Element(s, at)), digit.Plus('0')))
}

// NumeralOrder says that a comparison of numerals of one length is one of their values.
func (r *Reducer) NumeralOrder(less *term.Term) Axiom {
	a, b := less.Arg(0), less.Arg(1)
	m, n := r.value(a), r.value(b)
	applies := r.And(r.Le(zero, m), r.Le(zero, n), r.Equal(r.Length(a), r.Length(b)))
	agree := r.And(r.Eq(less, r.Lt(m, n)), r.Eq(r.Same(a, b), r.Equal(m, n)))
	return Axiom{ruleNumeralOrder, r.Hints.Cite(r.Implies(applies, agree), "numeral-order", a, b)}
}

// FieldOrder splits a comparison of two concatenations before their first separators. Without those it has no formula.
func (r *Reducer) FieldOrder(less *term.Term) Axiom {
	fieldA, restA := r.firstField(less.Arg(0))
	fieldB, restB := r.firstField(less.Arg(1))
	if restA == nil || restB == nil {
		return Axiom{}
	}
	inOrder := r.Ite(r.Same(fieldA, fieldB), r.Make(term.OpLexLt, restA, restB), r.Make(term.OpLexLt, fieldA, fieldB))
	split := r.Implies(r.Equal(r.Length(fieldA), r.Length(fieldB)), r.Eq(less, inOrder))
	return Axiom{ruleFieldOrder, r.Hints.Cite(split, "field-order", fieldA, fieldB, restA, restB)}
}

// EqualValues says that an equation between strings makes their values equal.
func (r *Reducer) EqualValues(equation *term.Term) Axiom {
	a, b := equation.Arg(0), equation.Arg(1)
	same := r.Implies(equation, r.Equal(r.value(a), r.value(b)))
	return Axiom{ruleEqualValues, r.Hints.Cite(same, "congruence", r.App(term.OpToInt, a), r.App(term.OpToInt, b))}
}

// EqualFields splits an equation before the first separators of its sides. Without those it has no formula.
func (r *Reducer) EqualFields(equation *term.Term) Axiom {
	fieldA, restA := r.firstField(equation.Arg(0))
	fieldB, restB := r.firstField(equation.Arg(1))
	if restA == nil || restB == nil {
		return Axiom{}
	}
	digits := r.Regexes.Star(r.Digit())
	applies := r.And(equation, r.Member(fieldA, digits), r.Member(fieldB, digits))
	split := r.Implies(applies, r.And(r.Same(fieldA, fieldB), r.Same(restA, restB)))
	return Axiom{ruleEqualFields, r.Hints.Cite(split, "equal-fields", fieldA, fieldB, restA, restB)}
}

// firstField cuts s before a separator: a constant part, other than the first, that starts with no digit.
// The rest is nil if there is none.
func (r *Reducer) firstField(s *term.Term) (field, rest *term.Term) {
	parts := rewrite.Parts(s)
	for i := 1; i < len(parts); i++ {
		if parts[i].IsConst() && !word.IsNumeral(parts[i].Runes()[:1]) {
			return r.Concat(term.String, parts[:i]...), r.Concat(term.String, parts[i:]...)
		}
	}
	return s, nil
}
