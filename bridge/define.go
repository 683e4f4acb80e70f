package bridge

// This file lets users define functions by a condition on their results.

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"sync/atomic"

	"github.com/weftsolver/weft/bridge/internal/expr"
	"github.com/weftsolver/weft/theory/term"
)

// Define returns the function whose result is the value for which holds is true.
// Each application is a new variable, and the solver asserts its condition beside
// the formula that uses it, so that formula may be negated. For several results or
// more arguments, use a [Struct]. Explanations call the function by its name.
//
// For every argument there must be exactly one such value. A check does not verify that:
// it leaves out the arguments without a result, and picks any of several. Eval solves
// the condition for the argument's value, and fails with [ErrInvalid] in both cases.
// The condition may hold other variables, but no [Func] and no [Opaque] variable.
func Define[A Sort[A], R Sort[R]](name string, holds func(arg A, result R) Bool) func(A) R {
	if holds == nil {
		return func(A) R { return wrap[R](nilCondition(name)) }
	}
	d := define[R](name, []expr.Sort{sortOf[A]()}, func(args []*expr.Node, result R) Bool {
		return holds(wrap[A](args[0]), result)
	})
	return func(a A) R { return d.apply(a.node()) }
}

// Define2 is like [Define], for two arguments.
func Define2[A Sort[A], B Sort[B], R Sort[R]](name string, holds func(a A, b B, result R) Bool) func(A, B) R {
	if holds == nil {
		return func(A, B) R { return wrap[R](nilCondition(name)) }
	}
	d := define[R](name, []expr.Sort{sortOf[A](), sortOf[B]()}, func(args []*expr.Node, result R) Bool {
		return holds(wrap[A](args[0]), wrap[B](args[1]), result)
	})
	return func(a A, b B) R { return d.apply(a.node(), b.node()) }
}

func nilCondition(name string) *expr.Node { return expr.Invalid("the condition of %s is nil", name) }

// A definition keeps its condition on variables of its own, in order to compute results.
type definition[R Sort[R]] struct {
	name      string
	holds     func(args []*expr.Node, result R) Bool
	condition Bool
	params    []*expr.Node
	captured  []*expr.Node // the other variables of the condition
	result    R
}

// placeholders numbers the variables of definitions, since one may be made within another.
var placeholders atomic.Int64

func placeholder(sort expr.Sort) *expr.Node {
	return expr.Var(fmt.Sprint("\x00placeholder ", placeholders.Add(1)), sort)
}

func define[R Sort[R]](name string, domain []expr.Sort, holds func([]*expr.Node, R) Bool) *definition[R] {
	d := &definition[R]{name: name, holds: holds, result: wrap[R](placeholder(sortOf[R]()))}
	for _, sort := range domain {
		d.params = append(d.params, placeholder(sort))
	}
	d.condition = holds(d.params, d.result)
	own := append(slices.Clip(d.params), d.result.node())
	all := expr.App(term.OpAnd, append(slices.Clip(own), d.condition.n)...) // only to be searched
	if all.Err() != nil {
		d.condition = wrap[Bool](all)
		return d
	}
	variables, applies := all.Variables()
	d.captured = variables[len(own):]
	if applies || slices.ContainsFunc(variables, func(v *expr.Node) bool { return holdsOpaque(v.VariableSort().Sort) }) {
		d.condition = wrap[Bool](expr.Invalid("the condition of %s holds a Func or an Opaque variable", name))
	}
	return d
}

func (d *definition[R]) apply(args ...*expr.Node) R {
	if d.condition.Err() != nil {
		return wrap[R](d.condition.n)
	}
	sort := sortOf[R]()
	format := strings.ReplaceAll(d.name, "%", "%%") + "(%v" + strings.Repeat(", %v", len(args)-1) + ")"
	h := &expr.Helper{Name: d.name, Origin: d.result.node(), Sort: &sort, Format: format, Results: []string{"result"}, Compute: d.compute}
	all := slices.Concat(args, d.captured)
	result := wrap[R](h.Call(all...)[0])
	if result.Err() != nil {
		return result
	}
	condition := d.holds(args, result) // now, so that no solver ever calls the user's function
	if condition.Err() != nil {
		return wrap[R](condition.n)
	}
	h.Condition = func(actual, results []*expr.Node) *expr.Node {
		if slices.Equal(actual, all) {
			return condition.n
		}
		// The arguments have been replaced since.
		return expr.Substitute(d.condition.n, slices.Concat(d.params, d.captured, []*expr.Node{d.result.node()}), slices.Concat(actual, results))
	}
	return result
}

// computeSteps bounds each of the checks of an Eval, which has no context, to some seconds.
const computeSteps = 100_000_000

func (d *definition[R]) compute(args []term.Value) ([]term.Value, error) {
	s := NewSolver(Options{Steps: computeSteps})
	s.Assert(d.condition)
	for i, variable := range slices.Concat(d.params, d.captured) {
		s.Assert(app[Bool](term.OpEq, variable, expr.Const(args[i])))
	}
	r := s.Check(context.Background())
	switch r.Verdict {
	case Unsat:
		return nil, fmt.Errorf("%w: %s has no result for %.60v", ErrInvalid, d.name, args)
	case Unknown:
		return nil, fmt.Errorf("computing %s: %w", d.name, r.Err)
	}
	value, err := eval(r.Model, d.result.node(), func(v term.Value) term.Value { return v })
	if err != nil {
		return nil, err
	}
	if s.Check(context.Background(), Not(d.result.Eq(constant[R](value)))).Verdict == Sat {
		return nil, fmt.Errorf("%w: %s has several results for %.60v", ErrInvalid, d.name, args)
	}
	return []term.Value{value}, nil
}
