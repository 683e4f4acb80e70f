package spell

// This file prints a language in the syntax of package regexp.

import (
	"fmt"
	"regexp/syntax"
	"slices"
	"strings"
	"unicode"

	"github.com/weftsolver/weft/strings/internal/automata/charset"
	"github.com/weftsolver/weft/strings/internal/automata/nfa"
	"github.com/weftsolver/weft/strings/internal/automata/regex"
)

const (
	// maxPattern is the size of the largest expression that is printed.
	maxPattern = 1 << 18
	// maxRepeat is the largest count that package regexp takes, also as the product of nested ones.
	maxRepeat = 1000
)

// Pattern returns an anchored pattern for a language. With isUTF8 its letters are bytes, and
// the pattern is for the texts that they encode. It abandons one that is too large for package regexp.
func Pattern(p *regex.Pool, a *nfa.NFA, isUTF8 bool) string {
	w := newWriter(p)
	runes := runeAlphabet(w.automata, a, isUTF8)
	r := w.plain(runes.words)
	if r == nil || w.size(r) > maxPattern {
		w.automata.Meter().Abandon()
	}
	out := printer{alphabet: runes}
	out.factors(r, maxRepeat)
	pattern := "^" + out.String() + "$"
	if out.hasDot {
		pattern = "(?s)" + pattern
	}
	if _, err := syntax.Parse(pattern, syntax.Perl); err != nil {
		w.automata.Meter().Abandon()
	}
	return pattern
}

type printer struct {
	strings.Builder
	alphabet alphabet
	hasDot   bool
}

// factors prints an expression as part of a concatenation. No count in it may pass repeats.
func (p *printer) factors(r *regex.Regex, repeats int64) {
	for _, factor := range r.Factors() {
		if factor.Kind() == regex.Loop {
			p.loop(runOf(factor), repeats)
		} else {
			p.atom(factor, repeats)
		}
	}
}

// atom prints an expression so that an operator may follow.
func (p *printer) atom(r *regex.Regex, repeats int64) {
	if r.Kind() == regex.Class || r.Kind() == regex.None {
		p.class(p.alphabet.runes(r.Set()))
		return
	}
	cases := []*regex.Regex{r}
	if r.Kind() == regex.Union {
		cases = r.Parts()
	}
	p.WriteString("(?:")
	for i, c := range cases {
		if i > 0 {
			p.WriteByte('|')
		}
		p.factors(c, repeats)
	}
	p.WriteByte(')')
}

func (p *printer) loop(r run, repeats int64) {
	count := r.most
	if count == regex.Infinite {
		count = r.least
	}
	isLetter := r.body.Kind() == regex.Class && p.alphabet.isOneRune(r.body.Set())
	if count > repeats || isLetter && r.least == r.most && 1 < count && count <= maxRepeated {
		p.longLoop(r, min(repeats, count/2), repeats)
		return
	}
	p.atom(r.body, repeats/max(1, count))
	switch {
	case r.least == 1 && r.most == 1:
	case r.least == 0 && r.most == 1:
		p.WriteByte('?')
	case r.least == 0 && r.most == regex.Infinite:
		p.WriteByte('*')
	case r.least == 1 && r.most == regex.Infinite:
		p.WriteByte('+')
	case r.most == regex.Infinite:
		fmt.Fprintf(p, "{%d,}", r.least)
	case r.least == r.most:
		fmt.Fprintf(p, "{%d}", r.least)
	default:
		fmt.Fprintf(p, "{%d,%d}", r.least, r.most)
	}
}

// longLoop prints the first few repetitions by themselves.
func (p *printer) longLoop(r run, few, repeats int64) {
	first := run{r.body, min(r.least, few), few}
	r.least -= first.least
	if r.most != regex.Infinite {
		r.most -= few
	}
	p.loop(first, repeats)
	p.loop(r, repeats)
}

// class prints the shorter of a set of runes and its negation.
func (p *printer) class(set charset.Set) {
	others := p.alphabet.others(set)
	letter, isLetter := set.Only()
	switch {
	case len(set) == 0:
		p.WriteString(`[^\s\S]`)
	case len(others) == 0:
		p.hasDot = true
		p.WriteByte('.')
	case isLetter:
		p.letter(letter, `\.+*?()|[]{}^$`)
	case len(others) < len(set):
		p.ranges("[^", others)
	default:
		p.ranges("[", set)
	}
}

func (p *printer) ranges(opening string, set charset.Set) {
	const special = `\[]^-`
	p.WriteString(opening)
	for _, r := range set {
		p.letter(r.Lo, special)
		if r.Hi > r.Lo+1 {
			p.WriteByte('-')
		}
		if r.Hi > r.Lo {
			p.letter(r.Hi, special)
		}
	}
	p.WriteByte(']')
}

func (p *printer) letter(c rune, special string) {
	switch i := slices.Index([]rune("\t\n\r"), c); {
	case i >= 0:
		p.WriteString(`\` + "tnr"[i:i+1])
	case c < unicode.MaxASCII && strings.ContainsRune(special, c):
		p.WriteString(`\` + string(c))
	case unicode.IsPrint(c) && (c < unicode.MaxASCII || unicode.IsLetter(c)):
		p.WriteRune(c)
	default:
		fmt.Fprintf(p, `\x{%x}`, c)
	}
}
