// Package door lets the packages below bridge take its terms apart and build them, with no exported name in bridge.
package door

import (
	"fmt"
	"reflect"

	"github.com/weftsolver/weft/bridge/internal/expr"
	"github.com/weftsolver/weft/theory/term"
)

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
	// OfSort returns a bridge.Term, which has the Go type for the sort if that is Bool, Int, Real, Bytes or String.
	OfSort func(*expr.Node, expr.Sort) Term
	// Model returns a *bridge.Model.
	Model func(*expr.Model) fmt.Stringer
	// Eval returns the value of a node in a *bridge.Model.
	Eval func(model fmt.Stringer, n *expr.Node) (term.Value, error)
)

// IsOwn reports whether t is of one of bridge's types. An interface may also hold nil, a pointer, or a type that embeds one.
func IsOwn(t Term) bool {
	return t != nil && reflect.TypeOf(t).PkgPath() == "github.com/weftsolver/weft/bridge"
}

// NodeOf is [Node] for a term that a user has passed as an interface.
func NodeOf(t Term) *expr.Node {
	if !IsOwn(t) {
		return expr.Invalid("a %T is no term of package bridge", t)
	}
	return Node(t)
}

// Wrap returns n as a term of type T, whose sort it must have.
func Wrap[T Term](n *expr.Node) T {
	var t T
	Fill(any(&t).(Term), n)
	return t
}
