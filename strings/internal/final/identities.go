package final

// Before any word is chosen, the numbers of the candidate model must respect what holds
// of numerals of all lengths. This file states those identities where they are needed.

import (
	"slices"

	"github.com/weftsolver/weft/internal/formula"
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/strings/internal/automata/word"
	"github.com/weftsolver/weft/strings/internal/terms/reduce"
	"github.com/weftsolver/weft/strings/internal/terms/rewrite"
	"github.com/weftsolver/weft/theory/term"
)

// maxExponent bounds the powers of ten in identities. So there are finitely many
// of those, and they cannot lead on for ever where a procedure would answer.
const maxExponent = 40

// numeralState is what a checker keeps about conversions to numbers.
type numeralState struct {
	spellings  map[*term.Term]int  // how often a conversion was offered the numeral of its value
	wasLed     map[*term.Term]bool // towards the first digits of its word
	isSearched map[*term.Term]bool // the row for numerals may yet decide it, given more steps

	// The rest lasts for one final check.
	conversions   map[*term.Term]*term.Term // the relevant ones, by their words
	numeralLinker *linker                   // nil until the row needs it
}

func newNumeralState() numeralState {
	return numeralState{
		spellings:   map[*term.Term]int{},
		wasLed:      map[*term.Term]bool{},
		isSearched:  map[*term.Term]bool{},
		conversions: map[*term.Term]*term.Term{},
	}
}

// findConversions lists the relevant conversions to numbers by their words.
func (k *Checker) findConversions() {
	clear(k.conversions)
	k.numeralLinker = nil
	for _, t := range k.host.Relevant() {
		if t.Op() == term.OpToInt {
			k.conversions[t.Arg(0)] = t
		}
	}
}

// relateNumerals states identities, and reports whether any is news.
func (k *Checker) relateNumerals() bool {
	if len(k.conversions) == 0 {
		return false
	}
	before := k.host.Progress()
	prefixes := map[*term.Term][]*term.Term{}
	for _, t := range k.host.Relevant() {
		k.Meter.Tick(1)
		switch t.Op() {
		case term.OpToInt:
			k.relateToLength(t)
			k.relateToParts(t, t.Arg(0))
			k.relateToLetters(t, prefixes)
			k.relateToWindow(t, t.Arg(0))
		case term.OpDiv:
			k.relateRemainders(t)
		case term.OpInRe:
			k.relateToLanguage(t)
		case term.OpLexLt:
			k.relateOrder(t)
		case term.OpEq:
			k.relateSides(t)
		}
	}
	return k.host.Progress() != before
}

// hint states an axiom whose atoms only guide the search, and reports whether it is news.
func (k *Checker) hint(axiom reduce.Axiom) bool { return k.host.Lemma(axiom.Rule, axiom.Formula) }

// relateToLength corrects the length of a printed number.
func (k *Checker) relateToLength(t *term.Term) {
	s := t.Arg(0)
	if s.Op() != term.OpFromInt || !k.host.Needs(k.App(term.OpLen, s)) {
		return
	}
	digits := len(word.Numeral(k.host.Number(linear.Leaf(t))))
	k.Meter.Tick(digits)
	if 0 < digits && digits <= maxExponent && digits != k.position(k.Length(s)) {
		k.hint(k.PrintedLength(s, digits))
	}
}

// relateToWindow ties the value t to that of a word around it, where its own word may equal a substring.
func (k *Checker) relateToWindow(t, window *term.Term) {
	if t == nil || window.Op() != term.OpSubstr {
		return
	}
	whole := k.conversions[window.Arg(0)]
	if whole == nil {
		return
	}
	k.hint(k.WindowValue(whole, t, window))
	k.hint(k.SameEnd(whole, t, window))
}

// relateToLanguage bounds the length of a numeral, of which the other identities may be the first to speak.
func (k *Checker) relateToLanguage(membership *term.Term) {
	w := membership.Arg(0)
	if k.conversions[w] == nil || !k.holds(membership) || !k.host.Needs(k.App(term.OpLen, w)) {
		return
	}
	language := k.Regexes.FromTerm(membership.Arg(1))
	if language == nil {
		return
	}
	least, most := language.Bounds()
	if length := int64(k.position(k.Length(w))); length < least || length > most {
		axiom := k.LengthBounds(w, language)
		k.host.Lemma(axiom.Rule, axiom.Formula, k.host.Literal(membership))
	}
}

// relateSides looks at an equation between words, true or false, with a numeral on one side.
func (k *Checker) relateSides(equation *term.Term) {
	if equation.Arg(0).Sort() != term.String {
		return
	}
	a, b := formula.Sides(equation)
	t, u := k.conversions[a], k.conversions[b]
	k.relateToWindow(t, b)
	k.relateToWindow(u, a)
	if !k.holds(equation) {
		if (t != nil || u != nil) && k.holdsNumeral(a) && k.holdsNumeral(b) {
			k.Define(equation, k.SameNumber(a, b))
		}
		return
	}
	k.relateToParts(t, b, equation)
	k.relateToParts(u, a, equation)
	if (t != nil || rewrite.IsPrinted(a)) && (u != nil || rewrite.IsPrinted(b)) {
		k.hint(k.EqualValues(equation))
	}
	if k.holdsNumeral(a) && k.holdsNumeral(b) {
		k.Define(equation, k.EqualFields(equation))
	}
}

// relateToParts ties the value t to those of the parts of a concatenation, which its word is if the conditions hold.
func (k *Checker) relateToParts(t, whole *term.Term, conditions ...*term.Term) {
	if t == nil || whole.Op() != term.OpConcat || k.host.Number(linear.Leaf(t)).Sign() < 0 {
		return
	}
	given := func(axiom reduce.Axiom) reduce.Axiom {
		axiom.Formula = k.Implies(k.And(conditions...), axiom.Formula)
		return axiom
	}
	parts := rewrite.Parts(whole)
	k.Meter.Tick(len(parts) * len(parts))
	for cut := 1; cut < len(parts); cut++ {
		head, tail := k.Concat(term.String, parts[:cut]...), k.Concat(term.String, parts[cut:]...)
		if part := k.conversions[parts[cut-1]]; part != nil {
			k.Define(t, given(k.PartValue(t, part, tail)))
		}
		if k.conversions[head] == nil {
			continue
		}
		if k.conversions[tail] != nil {
			k.Define(t, given(k.JoinedBound(t, k.conversions[head], k.conversions[tail])))
		}
		if shift := k.position(k.Length(tail)); 0 <= shift && shift <= maxExponent {
			k.hint(given(k.JoinedValue(t, head, tail, shift)))
		}
	}
}

// relateOrder compares words that hold numerals: field by field, and numerals by their values.
func (k *Checker) relateOrder(less *term.Term) {
	a, b := less.Arg(0), less.Arg(1)
	if !k.holdsNumeral(a) || !k.holdsNumeral(b) {
		return
	}
	k.Define(less, k.NumeralOrder(less))
	k.Define(less, k.FieldOrder(less))
}

// holdsNumeral reports whether w, or a part of it, is printed or has a relevant value.
func (k *Checker) holdsNumeral(w *term.Term) bool {
	parts := rewrite.Parts(w)
	k.Meter.Tick(len(parts))
	isNumeral := func(part *term.Term) bool {
		return k.conversions[part] != nil || !part.IsConst() && rewrite.IsPrinted(part)
	}
	return k.conversions[w] != nil || slices.ContainsFunc(parts, isNumeral)
}
