package elab

// This file reads annotated terms. The attributes of quantifiers are in binder.go.

import (
	"github.com/weftsolver/weft/internal/reader/syntax"
	"github.com/weftsolver/weft/theory/term"
)

func (e *Env) annotated() *term.Term {
	c := e.c
	c.Next()
	t := e.Term()
	for c.Kind != syntax.Close {
		offset := c.Offset
		switch attribute := string(c.Take(syntax.Keyword, "an attribute")); {
		case attribute == ":named":
			e.name(t, offset)
		case (attribute == ":lblpos" || attribute == ":lblneg") && c.Kind == syntax.Symbol:
			name, _ := c.TakeSymbol("a label")
			e.labels = append(e.labels, Label{name, t, attribute == ":lblpos"})
		case attribute == ":pattern" && e.scope.level > 0:
			e.pattern(t)
		case e.scope.level > 0 && e.attribute(t, attribute):
		case c.Kind != syntax.Keyword && c.Kind != syntax.Close:
			c.Skip()
		}
	}
	c.Next()
	return t
}

// name reads the value of a :named attribute of t.
func (e *Env) name(t *term.Term, offset int) {
	if e.inFunction {
		syntax.Fail(offset, "a term in the body of a function cannot be named")
	}
	if hasLooseVariable(t) {
		syntax.Fail(offset, "a term with a bound variable cannot be named")
	}
	b := e.newName(Named)
	b.Term = t
	e.add(b)
}

// A Label is z3's name for the case that a formula holds, or that it does not.
type Label struct {
	Name       string
	Formula    *term.Term
	IsPositive bool
}

// TakeLabels returns the labels that this command has read since the last call.
func (e *Env) TakeLabels() []Label {
	labels := e.labels
	e.labels = nil
	return labels
}
