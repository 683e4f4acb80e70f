package library

// This file models the functions that make one text from another.

import (
	"fmt"
	"html"
	"slices"
	"strings"

	"github.com/weftsolver/weft/bridge"
	weftstrings "github.com/weftsolver/weft/bridge/std/strings"
	"github.com/weftsolver/weft/bridge/vet/internal/query"
	"github.com/weftsolver/weft/bridge/vet/internal/term"
)

var (
	cutBefore = exact2(
		binary("before", func(s, sep string) string { before, _, _ := strings.Cut(s, sep); return before }),
		func(s, sep bridge.Bytes) bridge.Bytes { before, _, _ := s.Cut(sep); return before })
	cutAfter = exact2(
		binary("after", func(s, sep string) string { _, after, _ := strings.Cut(s, sep); return after }),
		func(s, sep bridge.Bytes) bridge.Bytes { _, after, _ := s.Cut(sep); return after })
	trimSpace  = exact1(unary("strings.TrimSpace", strings.TrimSpace), bridge.Bytes.TrimSpace)
	toLower    = exact1(unary("strings.ToLower", strings.ToLower), bridge.Bytes.ToLower)
	toUpper    = exact1(unary("strings.ToUpper", strings.ToUpper), bridge.Bytes.ToUpper)
	escapeHTML = exact1(unary("html.EscapeString", html.EscapeString), bridge.Bytes.EscapeHTML)
	replaceAll = exact3(ternary("strings.ReplaceAll", strings.ReplaceAll), bridge.Bytes.ReplaceAll)
	repeat     = exact2(binary("strings.Repeat", repeatWithin), bridge.Bytes.Repeat)
)

func cut(c *Call) []Result {
	s, sep := c.arg(0), c.arg(1)
	before, after := cutBefore.Of(s, sep), cutAfter.Of(s, sep)
	found, at := c.contains(s, sep), index.Of(s, sep)
	c.hint(before, before.Len().Eq(found.Ite(at, s.Len())))
	c.hint(after, after.Len().Eq(found.Ite(s.Len().Sub(at).Sub(sep.Len()), c.Store.Int(0))))
	if left, right, isJoined := joinedBy(s, sep); isJoined {
		// This spares the solver from lining up two concatenations, in the case that the code expects.
		isEarlier := c.contains(left, sep)
		return results(isEarlier.Ite(before, left), isEarlier.Ite(after, right), c.Store.Bool(true))
	}
	return results(before, after, found)
}

// joinedBy splits a concatenation at the first place where a constant part holds sep, if that is one byte.
func joinedBy(s, sep *term.Term) (left, right *term.Term, isJoined bool) {
	if s.Op != term.OpConcat || !sep.IsConst() || len(sep.Text) != 1 {
		return nil, nil, false
	}
	at := slices.IndexFunc(s.Args, func(part *term.Term) bool { return part.IsConst() && strings.Contains(part.Text, sep.Text) })
	if at < 0 {
		return nil, nil, false
	}
	store := s.Store
	before, after, _ := strings.Cut(s.Args[at].Text, sep.Text)
	left = store.Concat(store.Concat(s.Args[:at]...), store.Text(before))
	right = store.Concat(store.Text(after), store.Concat(s.Args[at+1:]...))
	return left, right, true
}

// shortened notes that a text is at most as long as the first argument.
func (c *Call) shortened(text *term.Term) []Result {
	c.hint(text, text.Len().Le(c.arg(0).Len()))
	return results(text)
}

func shortens(f *term.Function) Model {
	return func(c *Call) []Result { return c.shortened(f.Of(c.arg(0))) }
}

func trims(name string, f func(s, set string) string, exact func(bridge.Bytes, string) bridge.Bytes) Model {
	return func(c *Call) []Result { return c.shortened(withSet(c, name, f, exact)) }
}

// keepsEmptiness is the model of a function that returns "" for "" alone.
func keepsEmptiness(f *term.Function) Model {
	return func(c *Call) []Result {
		text := f.Of(c.arg(0))
		c.hint(text, text.Len().Equals(0).Eq(c.arg(0).Len().Equals(0)))
		return results(text)
	}
}

func clone(c *Call) []Result { return results(c.arg(0)) }

func replace(c *Call) []Result {
	s, old, replacement := c.arg(0), c.arg(1), c.arg(2)
	text := replaceAll.Of(s, old, replacement)
	if len(c.Args) > 3 && !c.arg(3).AtMost(-1).Is(true) {
		n, ok := c.arg(3).Int64()
		if !ok {
			return nil
		}
		some := ternary(fmt.Sprint("strings.Replace#", n), func(s, old, replacement string) string {
			return strings.Replace(s, old, replacement, int(n))
		})
		text = exact3(some, func(s, old, replacement bridge.Bytes) bridge.Bytes {
			return s.Replace(old, replacement, bridge.IntOf(n))
		}).Of(s, old, replacement)
	}
	grows := old.Len().Le(replacement.Len()).Implies(s.Len().Le(text.Len()))
	shrinks := replacement.Len().Le(old.Len()).Implies(text.Len().Le(s.Len()))
	c.hint(text, grows, shrinks)
	return results(text)
}

// longestRepeat bounds what is computed, so that a wild count cannot fill the memory.
const longestRepeat = 1 << 20

func repeatWithin(s string, n int) string {
	return strings.Repeat(s, max(0, min(n, longestRepeat/max(len(s), 1))))
}

func repeats(c *Call) []Result {
	s, n := c.arg(0), c.arg(1)
	c.Panics = n.AtMost(-1)
	if s.IsConst() && n.IsConst() && s.Len().Scale(n.Number).AtLeast(longestRepeat).Is(true) {
		return nil
	}
	text := repeat.Of(s, n)
	if s.Len().IsConst() {
		length := n.Scale(s.Len().Number)
		c.Panics = c.Panics.Or(c.Store.Big(term.Lengths.Hi).Lt(length))
		c.hint(text, text.Len().Eq(length))
	}
	return results(text)
}

func mapRunes(c *Call) []Result {
	r := c.Store.Var("r", term.Int, runes, 0)
	mapped := c.Args[0].Apply(r)
	if mapped == nil {
		return nil
	}
	f := unary(fmt.Sprint("strings.Map#", mapped.ID), func(s string) string {
		return strings.Map(func(in rune) rune {
			return fromValue[rune](term.Assign(map[*term.Term]term.Value{r: toValue(in)}).Of(mapped))
		}, s)
	})
	return results(exact1(f, func(s bridge.Bytes) bridge.Bytes { return weftstrings.Map(query.Function(r, mapped), s) }).Of(c.arg(1)))
}

func newReplacer(c *Call) []Result {
	pairs := []string{}
	for _, item := range c.Args[0].Items {
		if !item.Term.IsConst() {
			return nil
		}
		pairs = append(pairs, item.Term.Text)
	}
	if c.Args[0].Items == nil || len(pairs)%2 != 0 {
		return nil
	}
	return []Result{{Source: pairs}}
}

func replacePairs(c *Call) []Result {
	pairs := c.Args[0].Source
	if pairs == nil {
		return nil
	}
	f := unary(fmt.Sprintf("Replace#%q", pairs), strings.NewReplacer(pairs...).Replace)
	return results(exact1(f, func(s bridge.Bytes) bridge.Bytes { return weftstrings.NewReplacer(pairs...).Replace(s) }).Of(c.arg(1)))
}
