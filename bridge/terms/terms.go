// Package terms treats the terms of package bridge as data: it replaces their variables, simplifies
// them, takes them apart, builds them at sorts that are chosen at run time, and reads them from SMT-LIB.
//
// A term whose sort is known only at run time is a [bridge.Term]. If that sort is Bool, Int,
// Real, Bytes or String, a type assertion gives the typed term; [As] does so for every sort.
// As in package bridge, a term that cannot be built holds an error.
package terms

import (
	"context"
	"reflect"

	"github.com/weftsolver/weft/arith"
	"github.com/weftsolver/weft/bridge"
	"github.com/weftsolver/weft/bridge/internal/door"
	"github.com/weftsolver/weft/bridge/internal/expr"
	"github.com/weftsolver/weft/bridge/internal/solver"
	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/internal/engine"
	"github.com/weftsolver/weft/internal/stats"
	"github.com/weftsolver/weft/theory/term"
)

// A Binding gives a variable a term to take its place.
type Binding struct{ variable, value *expr.Node }

// Bind returns the binding of a variable to a term of its sort.
func Bind[T bridge.Term](variable, value T) Binding {
	b := Binding{door.NodeOf(variable), door.NodeOf(value)}
	switch {
	case b.variable.Err() != nil || b.value.Err() != nil:
	case !b.variable.IsFree():
		b.variable = expr.Invalid("Bind: %.60v is no variable", variable)
	case !b.variable.VariableSort().Holds(door.Sort(value)):
		b.value = expr.Invalid("Bind: %v is of sort %v, not %v", variable, Sort{b.variable.VariableSort()}, SortOf(value))
	}
	return b
}

// Substitute returns t with all bindings applied at once, also within helpers and the guards of automata.
// Of several bindings for one variable the last counts.
func Substitute[T bridge.Term](t T, bindings ...Binding) T {
	var variables, values []*expr.Node
	for _, b := range bindings {
		if both := expr.App(term.OpEq, b.variable, b.value); both.Err() != nil {
			return like(t, both)
		}
		variables = append(variables, b.variable)
		values = append(values, b.value)
	}
	return like(t, expr.Substitute(door.NodeOf(t), variables, values))
}

// simplifySteps, some seconds, bounds a simplification, which has no context.
const simplifySteps = 100_000_000

// Simplify returns a term that always has the value of t, rewritten as the solver would before a search. Operators and
// helpers on constants give way to their values. The form may change between releases, and is t if the work is too much.
func Simplify[T bridge.Term](t T) T {
	n := door.NodeOf(t)
	if n.Err() != nil || n.IsOpen() {
		return t
	}
	store, meter := term.NewStore(), &budget.Meter{}
	_ = meter.Run(context.Background(), simplifySteps, func() { // n stays as it is if the steps run out
		rewriter := engine.New(engine.Config{
			Store: store, Meter: meter, Stats: &stats.Table{},
			Plugins: solver.Plugins(solver.Options{}), Arithmetic: arith.New,
		})
		n = expr.NewOutliner(store, rewriter.Simplify).Simplify(n)
	})
	return like(t, n)
}

// like returns n as a term of the type and the sort of t.
func like[T bridge.Term](t T, n *expr.Node) T {
	made := ofSort(n, SortOf(t).of)
	if reflect.TypeOf(made) == reflect.TypeOf(t) || !door.IsOwn(t) {
		result, _ := made.(T) // for a type of the caller's own, its zero value, which holds an error
		return result
	}
	typed := reflect.New(reflect.TypeOf(t))
	door.Fill(typed.Interface().(door.Term), n)
	return typed.Elem().Interface().(T)
}

func ofSort(n *expr.Node, sort expr.Sort) bridge.Term { return door.OfSort(n, sort).(bridge.Term) }
