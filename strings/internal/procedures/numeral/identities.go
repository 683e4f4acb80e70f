package numeral

// Before any word is chosen, the numbers of the candidate model must respect what holds
// of numerals of all lengths. This file states those identities where they are needed.

import (
	"slices"

	"github.com/weftsolver/weft/internal/formula"
	"github.com/weftsolver/weft/internal/hint"
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/strings/internal/automata/word"
	"github.com/weftsolver/weft/strings/internal/row"
	"github.com/weftsolver/weft/strings/internal/terms/reduce"
	"github.com/weftsolver/weft/strings/internal/terms/rewrite"
	"github.com/weftsolver/weft/theory/term"
)

// maxExponent bounds the powers of ten in identities. So there are finitely many
// of those, and they cannot lead on for ever where a procedure would answer.
const maxExponent = 40

// A turn is what the functions that state identities work with.
type turn struct {
	*row.Check
	out *row.Reply
}

// HasConversions reports whether [Relate] applies.
func HasConversions(p *row.Problem) bool { return len(p.Conversions()) > 0 }

// Relate is the row that states the identities.
func Relate(p *row.Problem, out *row.Reply) {
	k := &turn{p.Check, out}
	prefixes := map[*term.Term][]*term.Term{}
	for _, t := range k.State.Relevant() {
		k.Meter.Tick(1)
		switch t.Op() {
		case term.OpToInt:
			k.relateToLength(t)
			k.relateToParts(t, t.Arg(0))
			k.relateToPrefixes(t, prefixes)
			k.relateToWindow(t, t.Arg(0))
		case term.OpInRe:
			k.relateToLanguage(t)
		case term.OpLexLt:
			k.relateOrder(t)
		case term.OpEq:
			k.relateSides(t)
		}
	}
}

// relateToLength corrects the length of a printed number.
func (k *turn) relateToLength(t *term.Term) {
	s := t.Arg(0)
	if s.Op() != term.OpFromInt || !k.State.Needs(k.App(term.OpLen, s)) {
		return
	}
	digits := len(word.Numeral(k.State.Number(linear.Leaf(t))))
	k.Meter.Tick(digits)
	if 0 < digits && digits <= maxExponent && digits != k.Position(k.Length(s)) {
		k.out.Hint(k.PrintedLength(s, digits))
	}
}

// relateToWindow ties the value t to that of a word around it, where its own word may equal a substring.
func (k *turn) relateToWindow(t, window *term.Term) {
	if t == nil || window.Op() != term.OpSubstr {
		return
	}
	whole := k.Conversions()[window.Arg(0)]
	if whole == nil {
		return
	}
	k.out.Hint(k.WindowValue(whole, t, window))
	k.out.Hint(k.SameEnd(whole, t, window))
}

// relateToLanguage bounds the length of a numeral, of which the other identities may be the first to speak.
func (k *turn) relateToLanguage(membership *term.Term) {
	w := membership.Arg(0)
	if k.Conversions()[w] == nil || !k.Holds(membership) || !k.State.Needs(k.App(term.OpLen, w)) {
		return
	}
	language := k.Regexes.FromTerm(membership.Arg(1))
	if language == nil {
		return
	}
	least, most := language.Bounds()
	if length := int64(k.Position(k.Length(w))); length < least || length > most {
		axiom := k.LengthBounds(w, language)
		k.out.Lemma(axiom.Rule, axiom.Formula, k.State.Literal(membership))
	}
}

// relateSides looks at an equation between words, true or false, with a numeral on one side.
func (k *turn) relateSides(equation *term.Term) {
	if equation.Arg(0).Sort() != term.String {
		return
	}
	a, b := formula.Sides(equation)
	t, u := k.Conversions()[a], k.Conversions()[b]
	k.relateToWindow(t, b)
	k.relateToWindow(u, a)
	if !k.Holds(equation) {
		if (t != nil || u != nil) && k.holdsNumeral(a) && k.holdsNumeral(b) {
			k.out.Axiom(equation, k.SameNumber(a, b))
		}
		return
	}
	k.relateToParts(t, b, equation)
	k.relateToParts(u, a, equation)
	if (t != nil || rewrite.IsPrinted(a)) && (u != nil || rewrite.IsPrinted(b)) {
		k.out.Hint(k.EqualValues(equation))
	}
	if k.holdsNumeral(a) && k.holdsNumeral(b) {
		k.out.Axiom(equation, k.EqualFields(equation))
	}
}

// relateToParts ties the value t to those of the parts of a concatenation, which its word is if the conditions hold.
func (k *turn) relateToParts(t, whole *term.Term, conditions ...*term.Term) {
	if t == nil || whole.Op() != term.OpConcat || k.State.Number(linear.Leaf(t)).Sign() < 0 {
		return
	}
	given := func(axiom reduce.Axiom) reduce.Axiom {
		axiom.Formula = k.Hints.Cite(k.Implies(k.And(conditions...), axiom.Formula), hint.Also, axiom.Formula)
		return axiom
	}
	parts := rewrite.Parts(whole)
	k.Meter.Tick(len(parts) * len(parts))
	for cut := 1; cut < len(parts); cut++ {
		head, tail := k.Concat(term.String, parts[:cut]...), k.Concat(term.String, parts[cut:]...)
		if part := k.Conversions()[parts[cut-1]]; part != nil {
			k.out.Axiom(t, given(k.PartValue(t, k.Concat(term.String, parts[:cut-1]...), part, tail)))
		}
		if k.Conversions()[head] == nil {
			continue
		}
		if k.Conversions()[tail] != nil {
			k.out.Axiom(t, given(k.JoinedBound(t, k.Conversions()[head], k.Conversions()[tail])))
		}
		if shift := k.Position(k.Length(tail)); 0 <= shift && shift <= maxExponent {
			k.out.Hint(given(k.JoinedValue(t, head, tail, shift)))
		}
	}
}

// relateOrder compares words that hold numerals: field by field, and numerals by their values.
func (k *turn) relateOrder(less *term.Term) {
	a, b := less.Arg(0), less.Arg(1)
	if !k.holdsNumeral(a) || !k.holdsNumeral(b) {
		return
	}
	k.out.Axiom(less, k.NumeralOrder(less))
	k.out.Axiom(less, k.FieldOrder(less))
}

// holdsNumeral reports whether w, or a part of it, is printed or has a relevant value.
func (k *turn) holdsNumeral(w *term.Term) bool {
	parts := rewrite.Parts(w)
	k.Meter.Tick(len(parts))
	isNumeral := func(part *term.Term) bool {
		return k.Conversions()[part] != nil || !part.IsConst() && rewrite.IsPrinted(part)
	}
	return k.Conversions()[w] != nil || slices.ContainsFunc(parts, isNumeral)
}

// relateToPrefixes ties the values of two prefixes of a word that differ by one letter, as in a round of
// a loop that parses it. prefixes collects their conversions, by word.
func (k *turn) relateToPrefixes(t *term.Term, prefixes map[*term.Term][]*term.Term) {
	s := t.Arg(0)
	if k.State.Number(linear.Leaf(t)).Sign() < 0 {
		return
	}
	if s.Op() == term.OpSubstr && s.Arg(1) == k.Int(0) {
		s = s.Arg(0)
	}
	k.Meter.Tick(len(prefixes[s]))
	for _, other := range prefixes[s] {
		switch excess := k.State.Number(k.Length(t.Arg(0)).Sub(k.Length(other.Arg(0)))); {
		case excess.Is(1):
			k.out.Axiom(t, k.NextDigit(s, other, t))
		case excess.Is(-1):
			k.out.Axiom(other, k.NextDigit(s, t, other))
		}
	}
	prefixes[s] = append(prefixes[s], t)
}
