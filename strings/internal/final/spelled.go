package final

// The automaton for numerals grows with each remainder in their conditions, and a hash or a
// loop has many. But arithmetic has solved those already. So where all words are numerals,
// the row first just writes down the values of the candidate model.

import (
	"slices"

	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/strings/internal/automata/word"
	"github.com/weftsolver/weft/strings/internal/constraint"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

var ruleDigitCount = &theory.Rule{Name: "digit-count", Why: "a word of at most k letters is worth less than 10^k"}

// maxWrittenDigits bounds the numerals that are written down, since that may happen in every final check.
const maxWrittenDigits = 256

// writeNumerals returns model or lemma if it has saved the row its search, and else notMine.
func (c *component) writeNumerals() result {
	words := c.writtenValues()
	if words == nil || !c.haveTheirLanguages(words) || !c.haveTheirValues(words) {
		return notMine
	}
	if c.adopt(&c.Relevant, words) {
		return model
	}
	news := false
	for _, t := range c.numerals() {
		news = c.makeRoomForDigits(t) || news
	}
	return lemmaIf(news)
}

// makeRoomForDigits corrects a conversion whose value has more digits than its word has letters, and reports whether that is news.
func (c *component) makeRoomForDigits(t *term.Term) bool {
	value, length := linear.Leaf(t), c.Length(t.Arg(0))
	tooFew := len(word.Numeral(c.host.Number(value))) - 1
	if tooFew > maxExponent || !slices.Contains(c.Relevant.Lengths, t.Arg(0)) || c.position(length) > tooFew {
		return false
	}
	isShort := c.Le(length, linear.Int(int64(tooFew)))
	return c.host.Lemma(ruleDigitCount, c.Implies(isShort, c.Lt(value, linear.Expr{Const: word.PowerOfTen(tooFew)})))
}

// writtenValues spells the value of each word, with zeros up to its length. It returns nil unless all are numerals.
func (c *component) writtenValues() witness {
	if len(c.Relevant.Calls) > 0 {
		return nil
	}
	words := witness{}
	for _, w := range c.Relevant.Words {
		if isSpelled(w) {
			continue
		}
		if c.conversions[w] == nil || w.Op() != term.OpVar && w.Op() != term.OpFromInt {
			return nil
		}
		text := word.Numeral(c.host.Number(linear.Leaf(c.conversions[w])))
		length := len(text)
		if slices.Contains(c.Relevant.Lengths, w) {
			length = max(length, c.position(c.Length(w)))
		}
		c.Meter.Tick(len(text) + len(c.Relevant.Lengths)/8)
		if len(text) == 0 || length > maxWrittenDigits {
			return nil
		}
		words[w] = term.StringValue(append(slices.Repeat([]rune{'0'}, length-len(text)), text...))
	}
	return words
}

func (c *component) haveTheirLanguages(words witness) bool {
	speller := c.newSpeller(term.String, words)
	return all(c.Relevant.Memberships, func(m constraint.Membership) bool { return c.Regexes.Matches(m.Language, speller.text(m.Word)) })
}

func (c *component) haveTheirValues(words witness) bool {
	speller := c.newSpeller(term.String, words)
	return all(c.numerals(), func(t *term.Term) bool {
		value, ok := word.Number(speller.text(t.Arg(0)))
		return ok && value.Cmp(c.host.Number(linear.Leaf(t))) == 0
	})
}
