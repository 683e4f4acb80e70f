// Package word computes string functions on known text, for the solver. The
// reference evaluator has its own versions, so that one can check the other.
package word

import (
	"math/big"
	"slices"

	"github.com/weftsolver/weft/internal/num"
)

// Index returns the first position from the given one at which pattern occurs
// in text, or -1. It takes linear time, by Knuth, Morris and Pratt.
func Index[E comparable](text, pattern []E, from int) int {
	switch {
	case from < 0 || from+len(pattern) > len(text):
		return -1
	case len(pattern) == 0:
		return from
	}
	var few [16]int32
	border := append(few[:0], 0)
	extend := func(matched int32, c E) int32 {
		for matched > 0 && pattern[matched] != c {
			matched = border[matched-1]
		}
		if pattern[matched] == c {
			matched++
		}
		return matched
	}
	for i := 1; i < len(pattern); i++ {
		border = append(border, extend(border[i-1], pattern[i]))
	}
	for i, matched := from, int32(0); i < len(text); i++ {
		matched = extend(matched, text[i])
		if int(matched) == len(pattern) {
			return i + 1 - len(pattern)
		}
	}
	return -1
}

// A Finder returns the first match in a text, or -1 for its start.
type Finder func(text []rune) (start, end int)

// Literal returns the finder of one word.
func Literal(pattern []rune) Finder {
	return func(text []rune) (int, int) {
		i := Index(text, pattern, 0)
		return i, i + len(pattern)
	}
}

// Split returns the pieces of text around its first match, or around all
// matches, which then must not be empty.
func Split(text []rune, find Finder, all bool) [][]rune {
	var pieces [][]rune
	for more := true; more; more = all {
		start, end := find(text)
		if start < 0 {
			break
		}
		pieces, text = append(pieces, text[:start]), text[end:]
	}
	return append(pieces, text)
}

// Reversed returns a reversed copy.
func Reversed[E any](text []E) []E {
	out := slices.Clone(text)
	slices.Reverse(out)
	return out
}

// Fold returns text with its ASCII letters in upper or lower case.
func Fold(text []rune, upper bool) []rune {
	out := slices.Clone(text)
	for i, c := range out {
		if small := c | 0x20; 'a' <= small && small <= 'z' {
			out[i] = small
			if upper {
				out[i] = small &^ 0x20
			}
		}
	}
	return out
}

// MaxDigits is the length of the longest numeral that the solver converts. One
// conversion cannot be interrupted, and takes quadratic time.
const MaxDigits = 100_000

// IsNumeral reports whether text consists of at least one digit and nothing else.
func IsNumeral(text []rune) bool {
	return len(text) > 0 && !slices.ContainsFunc(text, func(c rune) bool { return c < '0' || c > '9' })
}

// Number returns what text spells in decimal, or -1. It fails past [MaxDigits].
func Number(text []rune) (num.Rat, bool) {
	if !IsNumeral(text) {
		return num.Int(-1), true
	}
	for len(text) > 1 && text[0] == '0' {
		text = text[1:]
	}
	if len(text) > MaxDigits {
		return num.Rat{}, false
	}
	n, _ := new(big.Int).SetString(string(text), 10)
	return num.FromBigInt(n), true
}

// PowerOfTen returns 10 to an exponent that is not negative.
func PowerOfTen(exponent int) num.Rat {
	return num.FromBigInt(new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(exponent)), nil))
}

// Numeral spells an integer in decimal, and a negative one as the empty word.
func Numeral(n num.Rat) []rune {
	if n.Sign() < 0 {
		return nil
	}
	return []rune(n.String())
}

// LastIndex returns the last position at which pattern occurs in text, or -1.
func LastIndex(text, pattern []rune) int {
	fromEnd := Index(Reversed(text), Reversed(pattern), 0)
	if fromEnd < 0 {
		return -1
	}
	return len(text) - len(pattern) - fromEnd
}
