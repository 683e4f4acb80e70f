package library

// This file models the functions that split a text, or join some.

import (
	"fmt"
	"strings"

	"github.com/weftsolver/weft/bridge"
	"github.com/weftsolver/weft/bridge/vet/internal/term"
)

// list returns the list that a function makes of s and sep.
func list(name string, s, sep *term.Term, split func(s, sep string) []string, exact func(s, sep bridge.Bytes) bridge.List) Result {
	length := exact2(
		binary("len of "+name, func(s, sep string) int { return len(split(s, sep)) }),
		func(s, sep bridge.Bytes) bridge.Int { return exact(s, sep).Len() })
	item := exact3(
		ternary(name, func(s, sep string, i int) string { return itemOf(split(s, sep), i) }),
		func(s, sep bridge.Bytes, i bridge.Int) bridge.Bytes { return exact(s, sep).At(i) })
	item.ElementOf = &term.List{
		Length:  length,
		Compute: func(args []term.Value) []string { return split(args[0].Text, args[1].Text) },
		Exact:   func(args []bridge.Term) bridge.List { return exact(args[0].(bridge.Bytes), args[1].(bridge.Bytes)) },
	}
	return Result{
		Term:  length.Of(s, sep),
		Item:  func(i *term.Term) *term.Term { return item.Of(s, sep, i) },
		IsNil: s.Store.Bool(false),
	}
}

func itemOf[T any](items []T, i int) (none T) {
	if i < 0 || i >= len(items) {
		return none
	}
	return items[i]
}

func split(c *Call) []Result {
	s, sep := c.arg(0), c.arg(1)
	most := int64(-1)
	if len(c.Args) > 2 {
		var ok bool
		most, ok = c.arg(2).Int64()
		if !ok || most == 0 {
			return nil
		}
	}
	pieces := list(fmt.Sprint("strings.Split#", most), s, sep,
		func(s, sep string) []string { return strings.SplitN(s, sep, int(most)) },
		func(s, sep bridge.Bytes) bridge.List {
			if most < 0 {
				return s.Split(sep)
			}
			return s.SplitN(sep, bridge.IntOf(most))
		})
	n := c.count(s, sep).Plus(1)
	if most > 0 {
		n = n.Min(c.Store.Int(most))
	}
	c.hint(pieces.Term, pieces.Term.AtLeast(0), pieces.Term.Le(n), sep.Len().AtLeast(1).Implies(pieces.Term.Eq(n)))
	return []Result{pieces}
}

func fields(c *Call) []Result {
	words := list("strings.Fields", c.arg(0), c.Store.Text(""),
		func(s, _ string) []string { return strings.Fields(s) },
		func(s, _ bridge.Bytes) bridge.List { return s.Fields() })
	c.hint(words.Term, words.Term.AtLeast(0), words.Term.Le(c.arg(0).Len()))
	item := words.Item
	words.Item = func(i *term.Term) *term.Term { return notEmpty(item(i)) }
	return []Result{words}
}

// notEmpty says by its range that a function's text is not empty.
func notEmpty(text *term.Term) *term.Term {
	if text.IsConst() {
		return text
	}
	f := *text.Function
	f.Name += "#not empty"
	f.Range = term.Range{Lo: term.Truths.Hi, Hi: f.Range.Hi}
	return f.Of(text.Args...)
}

// joinList returns the list of which a term is an element, joined by sep.
func joinList(element, sep *term.Term) *term.Term {
	list := element.List()
	f := function("strings.Join#"+element.Function.Name, func(args []term.Value) string {
		return strings.Join(list.Compute(args[1:]), args[0].Text)
	})
	f.Exact = func(args []bridge.Term) bridge.Term { return list.Exact(args[1:]).Join(args[0].(bridge.Bytes)) }
	return f.Of(append([]*term.Term{sep}, element.ListArgs()...)...)
}

func join(c *Call) []Result {
	if c.Args[0].Element != nil {
		return results(joinList(c.Args[0].Element, c.arg(1)))
	}
	if c.Args[0].Items == nil {
		return nil
	}
	var parts []*term.Term
	for i, item := range c.Args[0].Items {
		if i > 0 {
			parts = append(parts, c.arg(1))
		}
		parts = append(parts, item.Term)
	}
	return results(c.Store.Concat(parts...))
}
