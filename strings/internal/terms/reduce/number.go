package reduce

import (
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/internal/num"
	"github.com/weftsolver/weft/strings/internal/automata/charset"
	"github.com/weftsolver/weft/strings/internal/automata/regex"
	"github.com/weftsolver/weft/strings/internal/automata/word"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

var (
	ruleMagnitude = &theory.Rule{Name: "magnitude", Why: "a number reaches a power of ten exactly when it has that many digits after its first"}
	ruleSpelling  = &theory.Rule{Name: "spelling", Why: "a number has one numeral of each length"}
	ruleDigits    = &theory.Rule{Name: "digits", Why: "a numeral stands for the sum of its digits times their powers of ten"}
)

func (r *Reducer) fromInt(t *term.Term) *term.Term {
	p, n := r.Regexes, linear.Of(t.Arg(0))
	canonical := p.Union(p.Letter('0'), p.Concat(p.Class(charset.Set{{Lo: '1', Hi: '9'}}), p.Star(r.Digit())))
	return r.Ite(r.Le(zero, n), r.And(r.Member(t, canonical), r.Equal(linear.Leaf(r.App(term.OpToInt, t)), n)), r.IsEmpty(t))
}

// Conversion returns axioms that exclude a model in which t = to_int(s) has the
// value claimed while s spells actual. They speak of all numbers of the same
// magnitude, so bounded numbers take finitely many, whatever zeros lead.
func (r *Reducer) Conversion(t *term.Term, claimed, actual num.Rat) []Axiom {
	claimedDigits, actualDigits := len(word.Numeral(claimed)), len(word.Numeral(actual))
	r.Meter.Tick(claimedDigits + actualDigits)
	if claimedDigits == actualDigits {
		return []Axiom{r.magnitude(t, actualDigits), r.digits(t, actualDigits)}
	}
	// The bound next to the claim leads the word there; the other refutes claims that the word cannot follow.
	if claimedDigits > actualDigits {
		return []Axiom{r.magnitude(t, claimedDigits-1), r.magnitude(t, actualDigits)}
	}
	return []Axiom{r.magnitude(t, claimedDigits), r.magnitude(t, actualDigits-1)}
}

// Spelling says what s is if t = to_int(s) has the given value, which must not be negative.
func (r *Reducer) Spelling(t *term.Term, value num.Rat) Axiom {
	p := r.Regexes
	spelled := p.Concat(p.Star(p.Letter('0')), p.Word(word.Numeral(value)))
	return Axiom{ruleSpelling, r.asLanguage(t, r.Equal(linear.Leaf(t), linear.Expr{Const: value}), spelled)}
}

// asLanguage says that a comparison of t = to_int(s) with a constant holds exactly if s is in the language.
func (r *Reducer) asLanguage(t, comparison *term.Term, language *regex.Regex) *term.Term {
	s := t.Arg(0)
	membership := r.App(term.OpInRe, s, r.Regexes.Term(r.Store, language))
	return r.Hints.Cite(r.Eq(comparison, r.Simplify(membership)), "regular", s, r.App(term.OpEq, comparison, membership))
}

// SameNumber says that a numeral equals another word exactly if their values and lengths are equal.
func (r *Reducer) SameNumber(a, b *term.Term) Axiom {
	m, n := r.value(a), r.value(b)
	alike := r.And(r.Equal(m, n), r.Equal(r.Length(a), r.Length(b)))
	return Axiom{ruleSpelling, r.Hints.Cite(r.Or(r.Lt(m, zero), r.Eq(alike, r.Same(a, b))), "numeral-order", a, b)}
}

func (r *Reducer) magnitude(t *term.Term, exponent int) Axiom {
	power := word.PowerOfTen(exponent)
	return Axiom{ruleMagnitude, r.asLanguage(t, r.Le(linear.Expr{Const: power}, linear.Leaf(t)), r.NumeralsFrom(power))}
}

// digits sums the last count digits of a number that has no more.
func (r *Reducer) digits(t *term.Term, count int) Axiom {
	s, n := t.Arg(0), linear.Leaf(t)
	var places []linear.Expr
	var claims []*term.Term
	for i := range count {
		r.Meter.Tick(count)
		at := r.Length(s).Plus(int64(-1 - i))
		code := linear.Of(r.Element(s, at))
		digit := linear.Of(r.Ite(r.Le(zero, at), r.Integer(code.Plus(-'0')), r.Int(0)))
		places = append(places, digit.Scale(word.PowerOfTen(i)))
		claims = append(claims, r.Between(zero, digit, linear.Int(9)))
	}
	inRange := r.Between(zero, n, linear.Expr{Const: word.PowerOfTen(count)}.Plus(-1))
	sum := r.Implies(inRange, r.And(append(claims, r.Equal(n, linear.Sum(places)))...))
	for i := range count {
		r.Hints.Cite(sum, "digit-of-value", s, r.Int(int64(i)))
	}
	return Axiom{ruleDigits, sum}
}
