package elab

// This file reads what only questions about a model hold.

import (
	"strconv"
	"strings"

	"github.com/weftsolver/weft/internal/reader/syntax"
	"github.com/weftsolver/weft/theory/term"
)

// Function reads the name of an uninterpreted function. If none comes next, it reads nothing and returns nil.
func (e *Env) Function() *term.Func {
	if e.c.Kind != syntax.Symbol {
		return nil
	}
	b := e.funcs[string(e.c.Name())]
	if b == nil || b.Role != Declared || b.Func == nil || b.overloads != nil {
		return nil
	}
	e.c.Next()
	return b.Func
}

// abstractValue reads a name like @U_0, and returns nil for any other. Without a sort given, U must be a declared one.
func (e *Env) abstractValue(name string, sort term.Sort) *term.Term {
	cut := strings.LastIndexByte(name, '_')
	if !strings.HasPrefix(name, "@") || cut < 0 {
		return nil
	}
	sortName := name[1:cut]
	if b := e.sorts[sortName]; sort == (term.Sort{}) && b != nil && b.Role != refused && b.sort.isPlainlyDeclared() {
		sort = term.Uninterpreted(sortName)
	}
	index, err := strconv.ParseUint(name[cut+1:], 10, 31)
	if err != nil || !sort.IsUninterpreted() || sort.Name() != sortName {
		return nil
	}
	return e.store.Const(term.AbstractValue(sort, int(index)))
}

func (d *sortDefinition) isPlainlyDeclared() bool {
	return d.arity == 0 && d.datatype == nil && d.body == term.Sort{}
}
