package search

// This file makes an input plainer without the solver, as long as it still fails.

import (
	"cmp"
	"maps"
	"math/big"
	"strings"

	"github.com/weftsolver/weft/bridge/vet/internal/execute"
	"github.com/weftsolver/weft/bridge/vet/internal/term"
)

// plainBytes are the printable ones, with those that read best first.
const plainBytes = "abcdefghijklmnopqrstuvwxyz0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ-_./:,;=+*#@!?%&$~^|<>()[]{}'`\"\\ "

// longestEdited bounds the texts whose bytes are tried one by one.
const longestEdited = 300

func (s *search) simplest(c *candidate) *candidate {
	for _, x := range s.run.Inputs {
		switch _, isUsed := c.values[x]; {
		case !isUsed:
		case x.Sort == term.Text && x.Range.IsPoint():
			c = cmp.Or(s.with(c, x, term.Value{}), c) // an array of zeros
		case x.Sort == term.Text:
			c = s.plainText(c, x)
		default:
			c = s.smallNumber(c, x)
		}
	}
	return c
}

// with returns the candidate in which a variable has another value, or nil if the check does not fail there.
func (s *search) with(c *candidate, x *term.Term, value term.Value) *candidate {
	values := maps.Clone(c.values)
	values[x] = value
	return s.tried([]execute.Check{c.check}, values)
}

func (s *search) smallNumber(c *candidate, x *term.Term) *candidate {
	for _, n := range []int64{0, 1, -1, 2, 'a'} {
		small := big.NewInt(n)
		if small.CmpAbs(c.values[x].Number) >= 0 {
			break
		}
		if !(term.Range{Lo: small, Hi: small}).Within(x.Range) {
			continue
		}
		if better := s.with(c, x, term.Value{Number: small}); better != nil {
			return better
		}
	}
	return c
}

func (s *search) plainText(c *candidate, x *term.Term) *candidate {
	isHopeless := map[byte]bool{}
	for i := 0; i < len(c.values[x].Text); i++ {
		text := c.values[x].Text
		if strings.IndexByte(plainBytes, text[i]) >= 0 || isHopeless[text[i]] {
			continue
		}
		better := s.firstPlain(c, x, func(plain string) string { return strings.ReplaceAll(text, text[i:i+1], plain) })
		if better == nil && len(text) <= longestEdited && strings.Count(text, text[i:i+1]) > 1 {
			better = s.firstPlain(c, x, func(plain string) string { return text[:i] + plain + text[i+1:] })
		}
		if better == nil {
			isHopeless[text[i]] = len(text) > longestEdited || s.budget.IsSpent()
			continue
		}
		c = better
	}
	return c
}

// firstPlain returns the candidate for the first plain byte with which an edit still fails, or nil.
func (s *search) firstPlain(c *candidate, x *term.Term, edit func(plain string) string) *candidate {
	for i := range len(plainBytes) {
		if better := s.with(c, x, term.Value{Text: edit(plainBytes[i : i+1])}); better != nil || s.budget.IsSpent() {
			return better
		}
	}
	return nil
}
