package bridge

// This file serves the packages below this one; see package door.

import (
	"fmt"

	"github.com/weftsolver/weft/bridge/internal/door"
	"github.com/weftsolver/weft/bridge/internal/expr"
	"github.com/weftsolver/weft/theory/term"
)

func init() {
	door.Node = func(t door.Term) *expr.Node { return t.(interface{ node() *expr.Node }).node() }
	door.Sort = func(t door.Term) expr.Sort { return t.(Term).sort() }
	door.Fill = func(pointer door.Term, n *expr.Node) { pointer.(interface{ set(*expr.Node) }).set(n) }
	door.OfSort = func(n *expr.Node, sort expr.Sort) door.Term { return ofAnySort(n, sort) }
	door.Model = func(values *expr.Model) fmt.Stringer { return &Model{values: values} }
	door.Eval = func(model fmt.Stringer, n *expr.Node) (term.Value, error) {
		return eval(model.(*Model), n, func(v term.Value) term.Value { return v })
	}
}

// A dynamic term has a sort that its Go type does not tell.
type dynamic struct {
	handle[dynamic]
	of expr.Sort
}

func (d dynamic) sort() expr.Sort { return d.of }

func ofAnySort(n *expr.Node, sort expr.Sort) Term {
	switch sort {
	case sortOf[Bool]():
		return wrap[Bool](n)
	case sortOf[Int]():
		return wrap[Int](n)
	case sortOf[Real]():
		return wrap[Real](n)
	case sortOf[Bytes]():
		return wrap[Bytes](n)
	case sortOf[String]():
		return wrap[String](n)
	}
	return dynamic{handle[dynamic]{n: n}, sort}
}
