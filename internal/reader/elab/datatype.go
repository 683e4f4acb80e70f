package elab

// This file reads the terms of datatypes: constructors, selectors, testers and match.

import (
	"bytes"
	"slices"

	"github.com/weftsolver/weft/internal/reader/syntax"
	"github.com/weftsolver/weft/theory/term"
)

// A datatypeMember is a constructor or a selector, of all instances of its datatype.
type datatypeMember struct {
	owner       *sortDefinition
	constructor int
	field       int
}

// noField marks a constructor.
const noField = -1

// in returns the constructor in the given instance, or nil if that is of another datatype.
func (m *datatypeMember) in(sort term.Sort) *term.Constructor {
	if sort.Datatype() != m.owner.datatype {
		return nil
	}
	return sort.Constructors()[m.constructor]
}

func (e *Env) constructorsNamed(name []byte) []*datatypeMember {
	var constructors []*datatypeMember
	for _, b := range e.funcs[string(name)].meanings() {
		if b.member != nil && b.member.field == noField {
			constructors = append(constructors, b.member)
		}
	}
	return constructors
}

func (e *Env) applyMember(m *datatypeMember, c *call) *term.Term {
	if m.field == noField {
		return e.construct(m, c)
	}
	c.wantCount(1)
	constructor := m.in(c.args[0].Sort())
	c.wantKind(0, constructor != nil, quote(m.owner.name))
	return e.store.Field(constructor, m.field, c.args[0])
}

func (m *datatypeMember) fits(c *call, accepts argumentTest) bool {
	if m.field != noField {
		return len(c.args) == 1 && m.in(c.args[0].Sort()) != nil
	}
	constructor := m.in(m.resultOf(c))
	if constructor == nil {
		return c.sort == term.Sort{} && len(c.args) == len(m.generic().Fields)
	}
	return slices.EqualFunc(c.args, constructor.Fields, func(arg *term.Term, field term.Field) bool {
		return accepts(arg, field.Sort)
	})
}

func (m *datatypeMember) generic() *term.Constructor { return m.in(m.owner.datatype.Generic()) }

// resultOf returns the sort that a constructor builds: what as says, else what
// the arguments say, else the only instance that the script has named, else none.
func (m *datatypeMember) resultOf(c *call) term.Sort {
	if c.sort != (term.Sort{}) {
		return c.sort
	}
	args := make([]term.Sort, m.owner.arity)
	fields := m.generic().Fields
	for i := range min(len(fields), len(c.args)) {
		fields[i].Sort.Match(c.args[i].Sort(), args)
	}
	// The later fields tell (cons 1 list) of a list of reals from one of integers.
	for i := range min(len(fields), len(c.args)) {
		if sort := c.args[i].Sort(); fields[i].Sort == m.generic().Sort && m.in(sort) != nil {
			return sort
		}
	}
	if slices.Contains(args, term.Sort{}) {
		return m.owner.onlyInstance()
	}
	return m.owner.apply(args, c.offset)
}

func (e *Env) construct(m *datatypeMember, c *call) *term.Term {
	c.wantCount(len(m.generic().Fields))
	sort := m.resultOf(c)
	if sort == (term.Sort{}) {
		c.fail(-1, "its sort is open; give it, as in (as "+quote(string(c.name))+" ("+quote(m.owner.name)+" ...))")
	}
	constructor := m.in(sort)
	if constructor == nil {
		c.fail(-1, "is no constructor of "+sortText(sort))
	}
	for i, field := range constructor.Fields {
		e.argument(c, i, field.Sort)
	}
	return e.store.Construct(constructor, c.args...)
}

// olderTester returns the constructors that a name like is-cons asks about.
func (e *Env) olderTester(name []byte) []*datatypeMember {
	constructor, ok := bytes.CutPrefix(name, []byte("is-"))
	if !ok {
		return nil
	}
	return e.constructorsNamed(constructor)
}

// indexedTester reads the rest of ((_ is cons) t).
func (e *Env) indexedTester(c *call) *term.Term {
	name, offset := e.testedName()
	e.c.Close()
	constructors := e.constructorsNamed([]byte(name))
	if len(constructors) == 0 {
		syntax.Fail(offset, "%s is no constructor", quote(name))
	}
	e.arguments(c)
	return e.test(constructors, c)
}

// testedName also reads (cons (Int List) List), as z3 prints it. The argument tells the sorts anyway.
func (e *Env) testedName() (name string, offset int) {
	if e.c.Kind != syntax.Open {
		return e.c.TakeSymbol("a constructor")
	}
	inside := *e.c
	inside.Next()
	e.c.Skip()
	return inside.TakeSymbol("a constructor")
}

func (e *Env) test(constructors []*datatypeMember, c *call) *term.Term {
	c.wantCount(1)
	sort := c.args[0].Sort()
	i := slices.IndexFunc(constructors, func(m *datatypeMember) bool { return m.in(sort) != nil })
	c.wantKind(0, i >= 0, quote(constructors[0].owner.name))
	return e.store.Is(constructors[i].in(sort), c.args[0])
}

// match reads the rest of (match t (cases...)), which becomes a chain of conditionals.
func (e *Env) match(c *call) *term.Term {
	offset := e.c.Offset
	subject := e.Term()
	if !subject.Sort().IsDatatype() {
		syntax.Fail(offset, "match: the term has sort %s, want a datatype", sortText(subject.Sort()))
	}
	var tested []*term.Constructor // nil for a case that takes all
	for e.c.Take(syntax.Open, "a list of cases"); e.c.Kind != syntax.Close; e.c.Close() {
		e.c.Take(syntax.Open, "a case in parentheses")
		mark := len(e.shadowed)
		constructor, variables := e.matchPattern(subject)
		e.bindAll(variables)
		tested = append(tested, constructor)
		c.offsets = append(c.offsets, e.c.Offset)
		c.args = append(c.args, e.Term())
		e.unbindTo(mark)
	}
	e.c.Next()
	e.c.Close()
	last := lastCase(c, subject.Sort(), tested)
	e.mix(c.args)
	for i, result := range c.args {
		e.as(result, c.args[0].Sort(), c.offsets[i])
	}
	t := c.args[last]
	for i, constructor := range slices.Backward(tested[:last]) {
		t = e.store.App(term.OpIte, e.store.Is(constructor, subject), c.args[i], t)
	}
	return t
}

// lastCase returns the case that takes all values that those before it leave.
func lastCase(c *call, sort term.Sort, tested []*term.Constructor) int {
	covered := map[*term.Constructor]bool{}
	for i, constructor := range tested {
		covered[constructor] = true
		if constructor == nil || len(covered) == len(sort.Constructors()) {
			return i
		}
	}
	missing := slices.IndexFunc(sort.Constructors(), func(constructor *term.Constructor) bool { return !covered[constructor] })
	syntax.Fail(c.offset, "match: no case is for %s", quote(sort.Constructors()[missing].Name))
	return -1
}

// matchPattern returns the constructor of a pattern, or nil if it is a variable, and what its variables stand for.
func (e *Env) matchPattern(subject *term.Term) (*term.Constructor, []local) {
	applied := e.c.Kind == syntax.Open
	if applied {
		e.c.Next()
	}
	name, offset := e.c.TakeSymbol("a pattern")
	var constructor *term.Constructor
	for _, m := range e.constructorsNamed([]byte(name)) {
		if found := m.in(subject.Sort()); found != nil {
			constructor = found
		}
	}
	switch {
	case !applied && (constructor == nil || len(constructor.Fields) > 0):
		return nil, []local{{name, subject}}
	case !applied:
		return constructor, nil
	case constructor == nil:
		syntax.Fail(offset, "%s is no constructor of %s", quote(name), sortText(subject.Sort()))
	}
	variables := e.patternVariables()
	if len(variables) != len(constructor.Fields) {
		syntax.Fail(offset, "%s: takes %s, got %d", quote(name), arguments(len(constructor.Fields)), len(variables))
	}
	for i := range variables {
		variables[i].term = e.store.Field(constructor, i, subject)
	}
	return constructor, variables
}

func (e *Env) patternVariables() []local {
	var variables []local
	seen := map[string]bool{}
	for e.c.Kind != syntax.Close {
		e.tick()
		name, offset := e.c.TakeSymbol("a variable, since patterns do not nest")
		if seen[name] && name != "_" {
			syntax.Fail(offset, "%s is bound twice", quote(name))
		}
		seen[name] = true
		variables = append(variables, local{name: name})
	}
	e.c.Next()
	return variables
}
