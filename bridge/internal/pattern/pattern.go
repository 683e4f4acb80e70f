// Package pattern translates Go's regular expressions into SMT-LIB's.
//
// The result is the language of the texts in which package regexp finds a match.
// Most patterns keep their structure. The others, with an assertion inside or a
// meaning that rests on how Go cuts invalid UTF-8 into runes, go through an
// automaton whose states know the context, and from there back to an expression.
//
// Submatches and replacements rest on which match Go chooses; see [Groups]. They
// and other functions that read runes are transducers, built in terms of runes
// and then spelled in bytes.
package pattern

import (
	"errors"
	"fmt"
	"regexp/syntax"
	"slices"
	"unicode/utf16"

	"github.com/weftsolver/weft/theory/term"
)

// An Alphabet says what the letters of a text are.
type Alphabet uint8

// The alphabets.
const (
	CodePoints Alphabet = iota
	Bytes               // read as UTF-8, where each invalid byte is U+FFFD
)

// ErrTooLarge reports a pattern whose translation passes a size limit.
var ErrTooLarge = errors.New("the translation is too large")

// Translate returns the language of the texts that match a pattern, in a store of its own.
func Translate(pattern string, alphabet Alphabet) (*term.Term, error) {
	re, err := syntax.Parse(pattern, syntax.Perl)
	if err != nil {
		return nil, err
	}
	if anywhere(re, namesSurrogate) {
		return nil, errors.New("a surrogate half has no fixed meaning in package regexp")
	}
	t := newTranslator(alphabet)
	language := t.none
	for _, branch := range operands(re, syntax.OpAlternate) {
		part, err := t.search(branch)
		if err != nil {
			return nil, fmt.Errorf("%w: simplify its assertions or counted repetitions", err)
		}
		language = t.union(language, part)
	}
	return language, nil
}

// namesSurrogate finds what package regexp takes for U+FFFD in a literal prefix and for no rune elsewhere.
func namesSurrogate(re *syntax.Regexp) bool {
	return re.Op == syntax.OpLiteral && slices.ContainsFunc(re.Rune, utf16.IsSurrogate)
}

func anywhere(re *syntax.Regexp, test func(*syntax.Regexp) bool) bool {
	return test(re) || slices.ContainsFunc(re.Sub, func(sub *syntax.Regexp) bool { return anywhere(sub, test) })
}

func uncaptured(re *syntax.Regexp) *syntax.Regexp {
	for re.Op == syntax.OpCapture {
		re = re.Sub[0]
	}
	return re
}

// operands flattens a nest of one operator.
func operands(re *syntax.Regexp, op syntax.Op) (all []*syntax.Regexp) {
	re = uncaptured(re)
	if re.Op != op {
		return []*syntax.Regexp{re}
	}
	for _, sub := range re.Sub {
		all = append(all, operands(sub, op)...)
	}
	return all
}

func isAssertion(re *syntax.Regexp) bool {
	switch re.Op {
	case syntax.OpBeginLine, syntax.OpEndLine, syntax.OpBeginText, syntax.OpEndText, syntax.OpWordBoundary, syntax.OpNoWordBoundary:
		return true
	}
	return false
}

func (t *translator) search(re *syntax.Regexp) (*term.Term, error) {
	before, factors, after := t.all, operands(re, syntax.OpConcat), t.all
	for ; len(factors) > 0 && factors[0].Op == syntax.OpBeginText; factors = factors[1:] {
		before = t.epsilon
	}
	for ; len(factors) > 0 && factors[len(factors)-1].Op == syntax.OpEndText; factors = factors[:len(factors)-1] {
		after = t.epsilon
	}
	middle := &syntax.Regexp{Op: syntax.OpConcat, Sub: factors}
	if decode := t.alphabet == Bytes && needsDecoding(re); decode || anywhere(middle, isAssertion) {
		return t.throughAutomaton(re, before == t.epsilon, decode)
	}
	return t.concat(before, t.direct(middle), after), nil
}

// direct translates an expression without assertions that needs no decoding.
func (t *translator) direct(re *syntax.Regexp) *term.Term {
	if class, ok := classOf(re); ok {
		return t.loose(class)
	}
	if least, most, ok := repetitions(re); ok {
		return t.repeat(re.Sub[0], least, most)
	}
	var parts []*term.Term
	for _, sub := range re.Sub {
		parts = append(parts, t.direct(sub))
	}
	switch re.Op {
	case syntax.OpNoMatch, syntax.OpAlternate:
		return t.union(parts...)
	case syntax.OpLiteral:
		return t.literal(re)
	}
	return t.concat(parts...)
}

func (t *translator) literal(re *syntax.Regexp) *term.Term {
	fold := re.Flags&syntax.FoldCase != 0
	switch {
	case fold:
	case t.alphabet == Bytes:
		return t.word(codes(string(re.Rune))...)
	case slices.Max(re.Rune) <= term.MaxChar:
		return t.word(re.Rune...)
	}
	letters := make([]*term.Term, len(re.Rune))
	for i, r := range re.Rune {
		letters[i] = t.loose(single(r, fold))
	}
	return t.concat(letters...)
}

// unbounded is how package syntax spells the absence of an upper bound.
const unbounded = -1

func repetitions(re *syntax.Regexp) (least, most int, ok bool) {
	switch re.Op {
	case syntax.OpStar:
		return 0, unbounded, true
	case syntax.OpPlus:
		return 1, unbounded, true
	case syntax.OpQuest:
		return 0, 1, true
	}
	return re.Min, re.Max, re.Op == syntax.OpRepeat
}

func (t *translator) repeat(re *syntax.Regexp, least, most int) *term.Term {
	class, ok := classOf(re)
	if ok && t.alphabet == Bytes && most == unbounded && class.isWide() {
		return t.loop(t.letters(append(class.within(0, 0x7F), span{0x80, 0xFF})), least, most)
	}
	return t.loop(t.direct(re), least, most)
}
