package pattern

// This file holds sets of runes and their spelling in UTF-8.

import (
	"fmt"
	"regexp/syntax"
	"slices"
	"sort"
	"unicode"
	"unicode/utf8"

	"github.com/weftsolver/weft/theory/term"
)

type span struct{ lo, hi rune }

// A class is a sorted list of disjoint spans.
type class []span

func fromPairs(bounds []rune) (c class) {
	for pair := range slices.Chunk(bounds, 2) {
		c = append(c, span{pair[0], pair[1]})
	}
	return c
}

// single returns the class of r and, if fold, of its other cases.
func single(r rune, fold bool) class {
	c := class{{r, r}}
	for other := unicode.SimpleFold(r); fold && other != r; other = unicode.SimpleFold(other) {
		c = append(c, span{other, other})
	}
	slices.SortFunc(c, func(a, b span) int { return int(a.lo - b.lo) })
	return c
}

// classOf recognises the classes among expressions.
func classOf(re *syntax.Regexp) (class, bool) {
	switch re = uncaptured(re); re.Op {
	case syntax.OpCharClass:
		return fromPairs(re.Rune), true
	case syntax.OpAnyChar:
		return class{{0, unicode.MaxRune}}, true
	case syntax.OpAnyCharNotNL:
		return class{{0, '\n' - 1}, {'\n' + 1, unicode.MaxRune}}, true
	}
	return nil, false
}

func (c class) within(lo, hi rune) (part class) {
	for _, s := range c[sort.Search(len(c), func(i int) bool { return c[i].hi >= lo }):] {
		if s.lo > hi {
			break
		}
		part = append(part, span{max(s.lo, lo), min(s.hi, hi)})
	}
	return part
}

func (c class) meet(other class) (part class) {
	for _, s := range other {
		part = append(part, c.within(s.lo, s.hi)...)
	}
	return part
}

func (c class) covers(lo, hi rune) bool { return slices.Equal(c.within(lo, hi), class{{lo, hi}}) }

// takesInvalid reports whether an invalid byte matches c.
func (c class) takesInvalid() bool { return c.covers(utf8.RuneError, utf8.RuneError) }

// isWide reports whether c holds all runes beyond ASCII.
func (c class) isWide() bool { return c.covers(utf8.RuneSelf, unicode.MaxRune) }

// valid returns the valid spellings of the runes of c.
func (t *translator) valid(c class) *term.Term {
	if t.alphabet == CodePoints {
		return t.letters(c.within(0, term.MaxChar))
	}
	ascii, rest := t.letters(c.within(0, 0x7F)), c.within(0x80, unicode.MaxRune)
	if len(rest) == 0 {
		return ascii
	}
	key := fmt.Sprint(rest)
	if t.encodings[key] == nil {
		t.encodings[key] = t.union(
			t.encode(rest.within(0x80, 0x7FF), 0, 0xC0, 1),
			t.encode(rest.meet(class{{0x800, 0xD7FF}, {0xE000, 0xFFFF}}), 0, 0xE0, 2),
			t.encode(rest.within(0x10000, unicode.MaxRune), 0, 0xF0, 3))
	}
	return t.union(ascii, t.encodings[key])
}

// encode spells the runes of c by one byte and the given number of continuation
// bytes. Runes count from base, as the values of that byte do from first.
func (t *translator) encode(c class, base, first rune, continuations int) *term.Term {
	var tails []*term.Term
	heads := map[*term.Term]class{}
	size := rune(1) << (6 * continuations)
	for i := rune(0); len(c) > 0 && base+i*size <= c[len(c)-1].hi; i++ {
		lo, tail := base+i*size, t.epsilon
		switch block := c.within(lo, lo+size-1); {
		case len(block) == 0:
			continue
		case continuations == 0:
		case block.covers(lo, lo+size-1):
			tail = t.concat(slices.Repeat([]*term.Term{t.letters(class{{0x80, 0xBF}})}, continuations)...)
		default:
			tail = t.encode(block, lo, 0x80, continuations-1)
		}
		if heads[tail] == nil {
			tails = append(tails, tail)
		}
		heads[tail] = heads[tail].plus(first + i)
	}
	for i, tail := range tails {
		tails[i] = t.concat(t.letters(heads[tail]), tail)
	}
	return t.union(tails...)
}

// plus adds a rune above all of c.
func (c class) plus(r rune) class {
	if last := len(c) - 1; last >= 0 && c[last].hi == r-1 {
		c[last].hi = r
		return c
	}
	return append(c, span{r, r})
}

// loose is like valid, but where c takes invalid bytes it takes any byte beyond
// ASCII, even one of a valid sequence. [needsDecoding] says when that does harm.
func (t *translator) loose(c class) *term.Term {
	if t.alphabet == Bytes && c.takesInvalid() {
		return t.union(t.valid(c), t.letters(class{{0x80, 0xFF}}))
	}
	return t.valid(c)
}

// needsDecoding reports whether loose classes might match a text that re does not.
//
// A loose match can share out the bytes of one rune among neighbouring classes.
// If those are wide and all but one are optional, that one can take the whole
// rune, so there is a true match too. No assertion but \B holds inside a rune.
func needsDecoding(re *syntax.Regexp) bool {
	var c sharing
	c.after(re, false)
	return c.harmful
}

type sharing struct{ harmful bool }

// after reports whether a wide class that is not optional can come last in re,
// but for optional ones, given whether that is so before re.
func (c *sharing) after(re *syntax.Regexp, wide bool) bool {
	if class, ok := classOf(re); ok {
		c.harmful = c.harmful || class.takesInvalid() && (wide || !class.isWide())
		return class.takesInvalid()
	}
	if least, most, ok := repetitions(re); ok {
		return c.afterRepeat(re.Sub[0], least, most, wide)
	}
	switch {
	case re.Op == syntax.OpLiteral || isAssertion(re):
		c.harmful = c.harmful || re.Op == syntax.OpNoWordBoundary || slices.Contains(re.Rune, utf8.RuneError)
		return false
	case re.Op == syntax.OpAlternate:
		some := false
		for _, sub := range re.Sub {
			some = c.after(sub, wide) || some
		}
		return some
	}
	for _, sub := range re.Sub {
		wide = c.after(sub, wide)
	}
	return wide
}

func (c *sharing) afterRepeat(body *syntax.Regexp, least, most int, wide bool) bool {
	if class, ok := classOf(body); ok && class.isWide() && least <= 1 {
		return least == 0 && wide || least == 1 && c.after(body, wide)
	}
	once := c.after(body, wide)
	if once && !wide && most != 1 {
		c.after(body, true)
	}
	return once || least == 0 && wide
}
