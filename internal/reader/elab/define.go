package elab

import (
	"slices"

	"github.com/weftsolver/weft/internal/reader/syntax"
	"github.com/weftsolver/weft/theory/term"
)

// Declare reads the rest of declare-fun, or without a list of sorts, of declare-const.
func (e *Env) Declare(hasList bool) {
	nameOffset := e.c.Offset
	b := e.newFunctionName(Declared)
	e.declaring = b
	offset := e.c.Offset
	var domain []term.Sort
	if hasList {
		for e.c.Take(syntax.Open, "a list of sorts"); e.c.Kind != syntax.Close; {
			domain = append(domain, e.storableSort())
		}
		e.c.Next()
	}
	read := e.storableSort
	if len(domain) == 0 {
		read = e.sort
	}
	sort := read()
	e.c.Close()
	switch {
	case len(domain) == 0:
		b.Term = e.store.Var(b.Name, sort)
	case sort == term.RegLan || slices.Contains(domain, term.RegLan):
		syntax.Fail(offset, "uninterpreted functions over RegLan are not supported")
	default:
		b.Func = &term.Func{Name: b.Name, Domain: domain, Range: sort}
	}
	e.addFunction(b, nameOffset)
}

// Define reads the rest of define-fun, or without a list of parameters, of define-const.
func (e *Env) Define(hasList bool) {
	offset := e.c.Offset
	b := e.newFunctionName(Defined)
	e.declaring = b
	var params []local
	if hasList {
		params = e.pairs("a parameter", func(_ string, i int) *term.Term { return e.macroParam(i, e.sort()) })
	}
	e.inFunction = len(params) > 0
	b.params, b.Term = termsOf(params), e.body(params, e.sort())
	e.c.Close()
	e.addFunction(b, offset) // which checks the name again, as the body may have named a term so
}

func (e *Env) body(params []local, sort term.Sort) *term.Term {
	e.bindAll(params)
	t := e.termOf(sort)
	e.unbindTo(0)
	return t
}

func termsOf(locals []local) []*term.Term {
	terms := make([]*term.Term, len(locals))
	for i, l := range locals {
		terms[i] = l.term
	}
	return terms
}

type paramKey struct {
	index int
	sort  term.Sort
}

// macroParam gives all definitions the same variables, so that one which passes
// its parameters on to another expands at no cost.
func (e *Env) macroParam(index int, sort term.Sort) *term.Term {
	key := paramKey{index, sort}
	if e.macroParams[key] == nil {
		if e.macroParams == nil {
			e.macroParams = map[paramKey]*term.Term{}
		}
		e.macroParams[key] = e.store.Var("parameter", sort)
	}
	return e.macroParams[key]
}
