package numeral

// The automaton for numerals grows with each remainder in their conditions, and a hash or a
// loop has many. But arithmetic has solved those already. So where all words are numerals,
// the row first just writes down the values of the candidate model.

import (
	"slices"

	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/strings/internal/automata/word"
	"github.com/weftsolver/weft/strings/internal/constraint"
	"github.com/weftsolver/weft/strings/internal/row"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

var ruleDigitCount = &theory.Rule{Name: "digit-count", Why: "a word of at most k letters is worth less than 10^k"}

// maxWrittenDigits bounds the numerals that are written down, since that may happen in every final check.
const maxWrittenDigits = 256

// writeDown reports whether it has saved the row its search.
func writeDown(p *row.Problem, out *row.Reply) bool {
	words := writtenValues(p)
	if words == nil || !p.Matches(words) || !haveTheirValues(p, words) {
		return false
	}
	if p.Fits(words) {
		out.Words(p, words)
		return true
	}
	for _, t := range valuesOf(p) {
		makeRoomForDigits(p, out, t)
	}
	return out.HasNews()
}

// makeRoomForDigits corrects a conversion whose value has more digits than its word has letters.
func makeRoomForDigits(p *row.Problem, out *row.Reply, t *term.Term) {
	value, length := linear.Leaf(t), p.Length(t.Arg(0))
	tooFew := len(word.Numeral(p.State.Number(value))) - 1
	if tooFew > maxExponent || !slices.Contains(p.Relevant.Lengths, t.Arg(0)) || p.Position(length) > tooFew {
		return
	}
	isShort := p.Le(length, linear.Int(int64(tooFew)))
	out.Lemma(ruleDigitCount, p.Implies(isShort, p.Lt(value, linear.Expr{Const: word.PowerOfTen(tooFew)})))
}

// writtenValues spells the value of each word, with zeros up to its length. It returns nil unless all are numerals.
func writtenValues(p *row.Problem) row.Words {
	if len(p.Relevant.Calls) > 0 {
		return nil
	}
	words := row.Words{}
	for _, w := range p.Relevant.Words {
		if constraint.IsSpelled(w) {
			continue
		}
		if p.Conversions()[w] == nil || w.Op() != term.OpVar && w.Op() != term.OpFromInt {
			return nil
		}
		text := word.Numeral(p.State.Number(linear.Leaf(p.Conversions()[w])))
		length := len(text)
		if slices.Contains(p.Relevant.Lengths, w) {
			length = max(length, p.Position(p.Length(w)))
		}
		p.Meter.Tick(len(text) + len(p.Relevant.Lengths)/8)
		if len(text) == 0 || length > maxWrittenDigits {
			return nil
		}
		words[w] = term.StringValue(append(slices.Repeat([]rune{'0'}, length-len(text)), text...))
	}
	return words
}
