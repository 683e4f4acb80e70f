package elab

// This file reads cvc5's tuples, and the update of one field of any datatype.

import (
	"slices"

	"github.com/weftsolver/weft/internal/reader/syntax"
	"github.com/weftsolver/weft/theory/term"
)

func (e *Env) tupleSort(fields []term.Sort, offset int) term.Sort {
	if e.tuples[len(fields)] == nil {
		if e.tuples == nil {
			e.tuples = map[int]*term.Datatype{}
		}
		e.tuples[len(fields)] = term.NewTuple(len(fields))
	}
	return wantBuildable(e.tuples[len(fields)].Sort(fields...), fields, offset)
}

func (e *Env) tuple(c *call) *term.Term {
	fields := make([]term.Sort, len(c.args))
	for i, arg := range c.args {
		fields[i] = arg.Sort()
	}
	return e.store.Construct(e.tupleSort(fields, c.offset).Constructors()[0], c.args...)
}

// tupleField reads an index and the given number of arguments, of which the first must be a tuple with that field.
func (e *Env) tupleField(c *call, count int) (*term.Constructor, int) {
	offset := e.c.Offset
	field, fits := e.index().Int64()
	e.c.Close()
	e.arguments(c)
	c.wantCount(count)
	sort := c.args[0].Sort()
	c.wantKind(0, sort.IsTuple(), "a tuple")
	constructor := sort.Constructors()[0]
	if !fits || field >= int64(len(constructor.Fields)) {
		syntax.Fail(offset, "a tuple of sort %s has no such field", sortText(sort))
	}
	return constructor, int(field)
}

func (e *Env) selectInTuple(c *call) *term.Term {
	constructor, field := e.tupleField(c, 1)
	return e.store.Field(constructor, field, c.args[0])
}

func (e *Env) updateTuple(c *call) *term.Term {
	constructor, field := e.tupleField(c, 2)
	return e.update(c, constructor, field)
}

// updateField reads the rest of ((_ update head) list 1).
func (e *Env) updateField(c *call) *term.Term {
	name, offset := e.testedName()
	e.c.Close()
	e.arguments(c)
	c.wantCount(2)
	sort := c.args[0].Sort()
	for _, constructor := range sort.Constructors() {
		e.tickBy(len(constructor.Fields))
		if field := slices.IndexFunc(constructor.Fields, func(f term.Field) bool { return f.Name == name }); field >= 0 {
			return e.update(c, constructor, field)
		}
	}
	syntax.Fail(offset, "%s is no selector of %s", quote(name), sortText(sort))
	return nil
}

// update puts the second argument of c into a field of the first. A value of another constructor stays as it is.
func (e *Env) update(c *call, constructor *term.Constructor, field int) *term.Term {
	old := c.args[0]
	fields := make([]*term.Term, len(constructor.Fields))
	e.tickBy(len(fields))
	for i := range fields {
		fields[i] = e.store.Field(constructor, i, old)
	}
	fields[field] = e.argument(c, 1, fields[field].Sort())
	return e.store.App(term.OpIte, e.store.Is(constructor, old), e.store.Construct(constructor, fields...), old)
}
