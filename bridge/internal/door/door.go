// Package door lets the packages below bridge take its terms apart and build them, with no exported name in bridge.
package door

import "github.com/weftsolver/weft/bridge/internal/expr"

// A Term is one of bridge's terms or regular expressions.
type Term interface {
	Err() error
	String() string
}

// Package bridge sets these as it is initialised, and they never change after that.
var (
	// Node returns what a term holds.
	Node func(Term) *expr.Node
	// Sort returns the sort of a term's Go type.
	Sort func(Term) expr.Sort
	// Fill makes the term behind a pointer hold a node.
	Fill func(pointer Term, n *expr.Node)
)

// Wrap returns n as a term of type T, whose sort it must have.
func Wrap[T Term](n *expr.Node) T {
	var t T
	Fill(any(&t).(Term), n)
	return t
}
