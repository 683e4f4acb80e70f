package elab

// This file reads the declarations of datatypes, in three forms:
//
//	(declare-datatype List (par (T) ((nil) (cons (head T) (tail (List T))))))
//	(declare-datatypes ((List 1)) ((par (T) ((nil) (cons (head T) (tail (List T)))))))
//	(declare-datatypes (T) ((List nil (cons (head T) (tail List)))))
//
// The last is from before SMT-LIB 2.6, and z3 still reads it.

import (
	"errors"

	"github.com/weftsolver/weft/internal/reader/syntax"
	"github.com/weftsolver/weft/theory/term"
)

// A datatypeHead is a datatype whose name has been read.
type datatypeHead struct {
	*sortDefinition
	offset int
}

// DeclareDatatype reads the rest of declare-datatype.
func (e *Env) DeclareDatatype() {
	offset := e.c.Offset
	b := e.newSort()
	start := *e.c
	params, _ := e.datatypeParameters()
	*e.c = start
	head := e.addDatatype(b, len(params), offset)
	e.datatypeBody(head)
	e.defineDatatypes([]datatypeHead{head})
}

// DeclareDatatypes reads the rest of declare-datatypes.
func (e *Env) DeclareDatatypes() {
	ahead := *e.c
	ahead.Next()
	if ahead.Kind != syntax.Open {
		e.defineDatatypes(e.olderDatatypes())
		return
	}
	var heads []datatypeHead
	for e.c.Take(syntax.Open, "a list of names and arities"); e.c.Kind != syntax.Close; e.c.Close() {
		e.c.Take(syntax.Open, "a name and an arity in parentheses")
		offset := e.c.Offset
		b := e.newSort()
		heads = append(heads, e.addDatatype(b, e.arity(), offset))
	}
	e.c.Next()
	e.c.Take(syntax.Open, "a list of datatypes")
	for _, head := range heads {
		e.datatypeBody(head)
	}
	e.c.Close()
	e.defineDatatypes(heads)
}

// olderDatatypes reads the list twice, first for the names that any field may use.
func (e *Env) olderDatatypes() []datatypeHead {
	params := e.sortParameters()
	e.c.Take(syntax.Open, "a list of datatypes")
	start := *e.c
	var heads []datatypeHead
	for e.c.Kind != syntax.Close {
		next := *e.c
		next.Skip()
		e.c.Take(syntax.Open, "a datatype in parentheses")
		offset := e.c.Offset
		heads = append(heads, e.addDatatype(e.newSort(), len(params), offset))
		*e.c = next
	}
	*e.c = start
	for _, head := range heads {
		e.c.Next() // the parenthesis
		e.c.Next() // the name
		e.constructors(head, params)
	}
	e.c.Close()
	return heads
}

func (e *Env) addDatatype(b *Binding, arity, offset int) datatypeHead {
	e.tick()
	b.sort.arity = arity
	b.sort.datatype = term.NewDatatype(b.Name, arity)
	b.sort.unfinished = true
	e.add(b)
	return datatypeHead{b.sort, offset}
}

// datatypeParameters moves into a list of constructors, and says whether (par (...) stood before it.
func (e *Env) datatypeParameters() (params sortParameters, withPar bool) {
	e.c.Take(syntax.Open, "a list of constructors")
	if !e.c.Is("par") {
		return nil, false
	}
	e.c.Next()
	params = e.sortParameters()
	e.c.Take(syntax.Open, "a list of constructors")
	return params, true
}

func (e *Env) datatypeBody(head datatypeHead) {
	offset := e.c.Offset
	params, withPar := e.datatypeParameters()
	if len(params) != head.arity {
		syntax.Fail(offset, "the datatype %s has arity %d, but its parameters number %d", quote(head.name), head.arity, len(params))
	}
	e.constructors(head, params)
	if withPar {
		e.c.Close()
	}
}

// constructors reads up to and past the parenthesis that ends their list.
func (e *Env) constructors(head datatypeHead, params sortParameters) {
	for index := 0; e.c.Kind != syntax.Close; index++ {
		inList := e.c.Kind == syntax.Open
		if inList {
			e.c.Next()
		}
		name := e.addMember(datatypeMember{head.sortDefinition, index, noField})
		var fields []term.Field
		for inList && e.c.Kind != syntax.Close {
			e.c.Take(syntax.Open, "a selector and its sort in parentheses")
			selector := e.addMember(datatypeMember{head.sortDefinition, index, len(fields)})
			fields = append(fields, term.Field{Name: selector, Sort: e.sortWith(params)})
			e.c.Close()
		}
		if inList {
			e.c.Next()
		}
		head.datatype.AddConstructor(name, fields...)
	}
	e.c.Next()
}

// addMember reads the name of a constructor or selector.
func (e *Env) addMember(m datatypeMember) string {
	e.tick()
	name, offset := e.c.TakeSymbol("the name of a constructor or selector")
	e.addFunction(&Binding{Name: name, Role: Defined, member: &m}, offset)
	return name
}

// defineDatatypes reads the end of the command.
func (e *Env) defineDatatypes(heads []datatypeHead) {
	e.c.Close()
	group := make([]*term.Datatype, len(heads))
	for i, head := range heads {
		group[i] = head.datatype
		head.unfinished = false
	}
	var fault *term.DatatypeError
	if !errors.As(term.DefineDatatypes(group...), &fault) {
		return
	}
	for _, head := range heads {
		if head.datatype == fault.Datatype {
			syntax.Fail(head.offset, "%v", fault)
		}
	}
}
