package numeral

// This file corrects the candidate model about str.to_int.

import (
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/internal/num"
	"github.com/weftsolver/weft/strings/internal/automata/word"
	"github.com/weftsolver/weft/strings/internal/row"
	"github.com/weftsolver/weft/theory/term"
)

// Spelling out the number that arithmetic has chosen is far cheaper than a sum of many digits, if it works.
const (
	leastSpelled    = 10_000 // below this the sum is short
	leastFreeDigits = 6      // fewer seldom meet a large divisor, and a small one needs no help
	maxSpellings    = 3      // of one conversion: after that, something else constrains its digits
	spellingChecks  = 64     // the final checks for which the search keeps to one
)

// IsRight reports whether the candidate model gives a conversion the value of its word.
func IsRight(check *row.Check, t *term.Term) bool {
	actual, ok := word.Number(check.Texts(t.Arg(0))[0])
	return ok && actual.Cmp(check.State.Number(linear.Leaf(t))) == 0
}

// Correct says what it can against the wrong value of a conversion.
func (r *Rows) Correct(check *row.Check, out *row.Reply, t *term.Term) {
	k := &turn{check, out}
	claimed := k.State.Number(linear.Leaf(t))
	actual, ok := word.Number(k.Texts(t.Arg(0))[0])
	if !ok {
		return
	}
	past := r.conversion(t)
	news := k.compareNumerals(t, claimed)
	if k.preferSameStart(t, past, claimed, actual) || k.preferSpelling(t, past, claimed) {
		return
	}
	axioms := k.Conversion(t, claimed, actual)
	if past.isSearched { // a definition would cut the word up, and so take it out of the fragment of the automata
		for _, axiom := range axioms {
			news = out.Hint(axiom) || news
		}
		if news {
			return
		}
	}
	for _, axiom := range axioms {
		out.Axiom(t, axiom)
	}
}

// preferSpelling offers a word the numeral of the value that arithmetic has chosen.
func (k *turn) preferSpelling(t *term.Term, past *conversion, claimed num.Rat) bool {
	if claimed.Cmp(num.Int(leastSpelled)) < 0 || past.spellings == maxSpellings {
		return false
	}
	past.spellings++
	k.out.Axiom(t, k.Spelling(t, claimed))
	sameNumber := k.Equal(linear.Leaf(t), linear.Expr{Const: claimed})
	spelled := k.Same(t.Arg(0), k.Str(word.Numeral(claimed)))
	return k.out.Prefer(k.And(sameNumber, spelled), spellingChecks)
}

// preferSameStart, once for a long numeral, keeps the first half of its digits, and leaves arithmetic the rest.
// The word has the length and the start that its language asks for, of which arithmetic knows nothing.
func (k *turn) preferSameStart(t *term.Term, past *conversion, claimed, actual num.Rat) bool {
	free := len(word.Numeral(actual)) / 2
	if free < leastFreeDigits || past.wasLed {
		return false
	}
	past.wasLed = true
	unit := word.PowerOfTen(free)
	least := linear.Expr{Const: actual.Quo(unit).Floor().Mul(unit)}
	if claimed.Quo(unit).Floor().Mul(unit).Cmp(least.Const) == 0 {
		return false
	}
	value := linear.Leaf(t)
	return k.out.Prefer(k.And(k.Le(least, value), k.Lt(value, least.Add(linear.Expr{Const: unit}))), spellingChecks)
}

// maxRelated bounds the others that one conversion is related to at a time: all pairs of a hundred fields would swamp the search.
const maxRelated = 3

// compareNumerals relates a conversion to the others that have the same value or
// the same word. Their digit sums would show as much, but only by a search through the digits.
func (k *turn) compareNumerals(t *term.Term, value num.Rat) (news bool) {
	related := 0
	for _, other := range k.State.Relevant() {
		k.Meter.Tick(1)
		if other.Op() != term.OpToInt || other == t {
			continue
		}
		sameWord := k.State.Value(t.Arg(0)).Equal(k.State.Value(other.Arg(0)))
		sameNumber := k.State.Number(linear.Leaf(other)).Cmp(value) == 0
		if sameWord != sameNumber && k.out.Hint(k.SameNumber(t.Arg(0), other.Arg(0))) {
			related++
		}
		if related == maxRelated {
			break
		}
	}
	return related > 0
}
