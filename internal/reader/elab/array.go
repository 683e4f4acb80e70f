package elab

// This file reads arrays. One with several indices, as z3 has them, is an array of arrays.

import (
	"slices"

	"github.com/weftsolver/weft/theory/term"
)

// arrayOperator knows the operators that a declaration may shadow.
func arrayOperator(name []byte) operator {
	switch string(name) {
	case "select":
		return operator{term.OpSelect, reading}
	case "store":
		return operator{term.OpStore, writing}
	}
	return operator{}
}

// arraySort returns (Array args...), for two or more.
func arraySort(args []term.Sort) term.Sort {
	last := len(args) - 1
	sort := args[last]
	for _, index := range slices.Backward(args[:last]) {
		sort = term.Array(index, sort)
	}
	return sort
}

// rows returns the first argument of c, and what each of the next n selects from the one before.
func (e *Env) rows(c *call, n int) []*term.Term {
	c.wantKind(0, c.args[0].Sort().IsArray(), "an array")
	rows := []*term.Term{c.args[0]}
	for i := 1; i <= n; i++ {
		array := rows[i-1]
		if !array.Sort().IsArray() {
			c.fail(i, "too many indices for an array of sort "+sortText(c.args[0].Sort()))
		}
		rows = append(rows, e.store.App(term.OpSelect, array, e.argument(c, i, array.Sort().Index())))
	}
	return rows
}

func (e *Env) readArray(c *call) *term.Term {
	c.wantAtLeast(2)
	indices := len(c.args) - 1
	return e.rows(c, indices)[indices]
}

func (e *Env) writeArray(c *call) *term.Term {
	c.wantAtLeast(3)
	indices := len(c.args) - 2
	rows := e.rows(c, indices)
	t := e.argument(c, indices+1, rows[indices].Sort())
	for i := indices; i > 0; i-- {
		t = e.store.App(term.OpStore, rows[i-1], c.args[i], t)
	}
	return t
}

// constArray reads the argument of (as const sort).
func (e *Env) constArray(c *call) *term.Term {
	if !c.sort.IsArray() {
		c.fail(-1, "the sort "+sortText(c.sort)+" is no array")
	}
	e.arguments(c)
	c.wantCount(1)
	sorts := []term.Sort{c.sort}
	inner := c.sort.Elem()
	for ; inner.IsArray() && inner != c.args[0].Sort(); inner = inner.Elem() {
		sorts = append(sorts, inner)
	}
	t := e.argument(c, 0, inner)
	for _, sort := range slices.Backward(sorts) {
		t = e.store.ConstArray(sort, t)
	}
	return t
}
