package final

// This file corrects the candidate model about str.to_int.

import (
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/internal/num"
	"github.com/weftsolver/weft/strings/internal/automata/word"
	"github.com/weftsolver/weft/theory/term"
)

// Spelling out the number that arithmetic has chosen is far cheaper than a sum of many digits, if it works.
const (
	leastSpelled    = 10_000 // below this the sum is short
	leastFreeDigits = 6      // fewer seldom meet a large divisor, and a small one needs no help
	maxSpellings    = 3      // of one conversion: after that, something else constrains its digits
	spellingChecks  = 64     // the final checks for which the search keeps to one
)

func (k *Checker) checkConversion(t *term.Term) finding {
	claimed := k.host.Number(linear.Leaf(t))
	actual, ok := word.Number(k.texts(t.Arg(0))[0])
	if !ok {
		return wrong
	}
	if claimed.Cmp(actual) == 0 {
		return right
	}
	news := k.compareNumerals(t, claimed)
	if k.preferSameStart(t, claimed, actual) {
		return corrected
	}
	if claimed.Cmp(num.Int(leastSpelled)) >= 0 && k.spellings[t] < maxSpellings {
		k.spellings[t]++
		news = k.Define(t, k.Spelling(t, claimed)) || news
		sameNumber := k.Equal(linear.Leaf(t), linear.Expr{Const: claimed})
		spelled := k.Same(t.Arg(0), k.Str(word.Numeral(claimed)))
		if k.host.Prefer(k.And(sameNumber, spelled), spellingChecks) {
			return corrected
		}
	}
	axioms := k.Conversion(t, claimed, actual)
	if k.isSearched[t] { // a definition would cut the word up, and so take it out of that row's fragment
		for _, axiom := range axioms {
			news = k.hint(axiom) || news
		}
		if news {
			return corrected
		}
	}
	for _, axiom := range axioms {
		news = k.Define(t, axiom) || news
	}
	return correctedIf(news)
}

// preferSameStart, once for a long numeral, keeps the first half of its digits, and leaves arithmetic the rest.
// The word has the length and the start that its language asks for, of which arithmetic knows nothing.
func (k *Checker) preferSameStart(t *term.Term, claimed, actual num.Rat) bool {
	free := len(word.Numeral(actual)) / 2
	if free < leastFreeDigits || k.wasLed[t] {
		return false
	}
	k.wasLed[t] = true
	unit := word.PowerOfTen(free)
	least := linear.Expr{Const: actual.Quo(unit).Floor().Mul(unit)}
	if claimed.Quo(unit).Floor().Mul(unit).Cmp(least.Const) == 0 {
		return false
	}
	value := linear.Leaf(t)
	return k.host.Prefer(k.And(k.Le(least, value), k.Lt(value, least.Add(linear.Expr{Const: unit}))), spellingChecks)
}

// maxRelated bounds the others that one conversion is related to at a time: all pairs of a hundred fields would swamp the search.
const maxRelated = 3

// compareNumerals relates a conversion to the others that have the same value or
// the same word. Their digit sums would show as much, but only by a search through the digits.
func (k *Checker) compareNumerals(t *term.Term, value num.Rat) (news bool) {
	related := 0
	for _, other := range k.host.Relevant() {
		k.Meter.Tick(1)
		if other.Op() != term.OpToInt || other == t {
			continue
		}
		sameWord := k.host.Value(t.Arg(0)).Equal(k.host.Value(other.Arg(0)))
		sameNumber := k.host.Number(linear.Leaf(other)).Cmp(value) == 0
		if sameWord != sameNumber && k.hint(k.SameNumber(t.Arg(0), other.Arg(0))) {
			related++
		}
		if related == maxRelated {
			break
		}
	}
	return related > 0
}
