// Package sexpr reads the S-expressions of certificates and of the table of rules, and the terms that they spell.
// It makes each term exactly as it is written, and rejects one whose sorts do not fit.
package sexpr

import (
	"strings"

	"github.com/weftsolver/weft/internal/proof/kernel"
	"github.com/weftsolver/weft/internal/reader/syntax"
)

// An Expr is one token, or a list if its Kind is [syntax.Open].
type Expr struct {
	Kind  syntax.Kind
	Text  string // as written, so a symbol keeps its bars
	Runes []rune // of a string literal
	List  []Expr
}

// maxDepth bounds the nesting of lists. The writer of a certificate names its deeper terms.
const maxDepth = 1000

// Read reads one expression. Like the cursor, it panics with a [*syntax.Error].
func Read(c *syntax.Cursor) Expr { return read(c, 0) }

func read(c *syntax.Cursor, depth int) Expr {
	e := Expr{Kind: c.Kind}
	switch c.Kind {
	case syntax.End, syntax.Close:
		c.Unexpected("an expression")
	case syntax.String:
		e.Runes, _ = c.Runes()
	case syntax.Open:
		if depth == maxDepth {
			syntax.Fail(c.Offset, "lists are nested more than %d deep", maxDepth)
		}
		c.Next()
		for c.Kind != syntax.Close {
			e.List = append(e.List, read(c, depth+1))
		}
	default:
		e.Text = string(c.Raw())
	}
	c.Next()
	return e
}

// IsList reports whether e stands in parentheses.
func (e Expr) IsList() bool { return e.Kind == syntax.Open }

// Head returns the text of the first item of a list, or "".
func (e Expr) Head() string {
	if len(e.List) == 0 {
		return ""
	}
	return e.List[0].Text
}

// Items returns those of a list, and rejects anything but a list of the given length.
func (e Expr) Items(length int) []Expr {
	if !e.IsList() || len(e.List) != length {
		kernel.Reject("%s is no list of %d items", e.Excerpt(), length)
	}
	return e.List
}

// String returns e on one line, with … for a string literal.
func (e Expr) String() string {
	switch e.Kind {
	case syntax.String:
		return "…"
	case syntax.Open:
		items := make([]string, len(e.List))
		for i, item := range e.List {
			items[i] = item.String()
		}
		return "(" + strings.Join(items, " ") + ")"
	}
	return e.Text
}

// Excerpt returns the start of e, for a message.
func (e Expr) Excerpt() string { return syntax.Excerpt(e.String()) }
