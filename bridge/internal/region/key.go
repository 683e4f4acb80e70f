package region

import (
	"fmt"
	"slices"

	"github.com/weftsolver/weft/bridge/internal/expr"
	"github.com/weftsolver/weft/theory/term"
)

// A key is a function of a point, with its values at those that were found. Keys of one name are the same function.
type key struct {
	name   string
	node   *expr.Node
	values []term.Value
}

func (k key) varies() bool {
	return slices.ContainsFunc(k.values, func(v term.Value) bool { return !v.Equal(k.values[0]) })
}

func (k key) derived(name string, n *expr.Node, valueOf func(term.Value) term.Value) key {
	part := key{name: k.name + " " + name, node: n}
	for _, v := range k.values {
		part.values = append(part.values, valueOf(v))
	}
	return part
}

// part returns a simpler key that varies too.
func (k key) part() key {
	first := k.values[0]
	var parts []key
	switch sort := first.Sort(); {
	case sort.IsSeq():
		parts = k.ofSequence()
	case sort.IsDatatype():
		parts = k.ofDatatype()
	}
	if i := slices.IndexFunc(parts, key.varies); i >= 0 {
		return parts[i]
	}
	isFirst := func(v term.Value) term.Value { return term.BoolValue(v.Equal(first)) }
	return k.derived("= "+first.String(), expr.App(term.OpEq, k.node, expr.Const(first)), isFirst)
}

func (k key) ofSequence() []key {
	length := k.derived("len", expr.App(term.OpLen, k.node), func(v term.Value) term.Value { return term.IntValue(int64(v.Len())) })
	parts, elem := []key{length}, k.values[0].Sort().Elem()
	for i := 0; i < k.values[0].Len() && !parts[len(parts)-1].varies(); i++ {
		index := expr.Const(term.IntValue(int64(i)))
		element := orZero(expr.App(term.OpLt, index, length.node), expr.Nth(expr.Sort{Sort: elem}, k.node, index), elem)
		parts = append(parts, k.derived(fmt.Sprint("at ", i), element, func(v term.Value) term.Value { return v.Elems()[i] }))
	}
	return parts
}

func (k key) ofDatatype() []key {
	c := k.values[0].Constructor()
	hasConstructor := func(v term.Value) term.Value { return term.BoolValue(v.Constructor() == c) }
	isBuilt := k.derived(fmt.Sprint("is ", c.Index), expr.Is(c, k.node), hasConstructor)
	parts := []key{isBuilt}
	for i := 0; i < len(c.Fields) && !parts[len(parts)-1].varies(); i++ {
		field := orZero(isBuilt.node, expr.Field(c, i, k.node), c.Fields[i].Sort)
		parts = append(parts, k.derived(fmt.Sprint("field ", c.Index, i), field, func(v term.Value) term.Value { return v.Fields()[i] }))
	}
	return parts
}

// orZero gives a part one value where it does not exist. A model could else choose another in each region.
func orZero(exists, part *expr.Node, sort term.Sort) *expr.Node {
	return expr.App(term.OpIte, exists, part, expr.Const(term.Zero(sort)))
}
