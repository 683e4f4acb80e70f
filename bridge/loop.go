package bridge

// This file states one loop as three Horn clauses.

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/weftsolver/weft/bridge/internal/expr"
)

// A Loop runs for any number of rounds. Its state is the variables of Start and of Safe, and
// those that Step gives to [Next]. A round keeps each of them whose Next does not occur in Step.
// The other variables of Step take any value in each round. The formulas must not apply a [Func].
type Loop struct {
	// Start holds of the first state.
	Start Bool
	// Step relates a state to the next. The loop ends where it cannot hold.
	Step Bool
	// Safe is to be proved of every state.
	Safe Bool
}

// Next returns, for [Loop.Step], the value that a variable has after the round.
func Next[T Sort[T]](variable T) T { return wrap[T](expr.Next(variable.node())) }

// A LoopResult holds an invariant or a trace.
type LoopResult struct {
	// IsSafe says that the loop is safe after any number of rounds.
	IsSafe bool
	// Invariant, if it is, holds at the start, is kept by each round, and implies [Loop.Safe].
	Invariant Bool
	// Trace, if it is not, has the states from a first one to one that is not safe.
	Trace []*Model
}

// Prove finds an invariant or a trace, as [Rules.Prove] does.
func (l Loop) Prove(ctx context.Context, options Options) (LoopResult, error) {
	now, next, err := l.state()
	if err != nil {
		return LoopResult{}, err
	}
	head := expr.Func{Name: "loop", Range: sortOf[Bool]()}
	for _, x := range now {
		head.Domain = append(head.Domain, x.VariableSort())
	}
	here, there := wrap[Bool](expr.Apply(head, now...)), wrap[Bool](expr.Apply(head, next...))
	proved, err := Rules{l.Start.Implies(here), And(here, l.Step).Implies(there), here.Implies(l.Safe)}.Prove(ctx, options)
	if err != nil {
		return LoopResult{}, err
	}
	if proved.IsSafe {
		return LoopResult{IsSafe: true, Invariant: proved.Invariant(here)}, nil
	}
	var result LoopResult
	for _, instance := range proved.Derivation[1:] { // each starts from a state
		result.Trace = append(result.Trace, &Model{values: instance.Model.values.Only(now)})
	}
	return result, nil
}

// state returns the variables of the state, and what each is after a round.
func (l Loop) state() (now, next []*expr.Node, err error) {
	if err := cmp.Or(l.Start.Err(), l.Step.Err(), l.Safe.Err()); err != nil {
		return nil, nil, err
	}
	outside, appliesOutside := And(l.Start, l.Safe).n.Variables()
	inStep, appliesInStep := l.Step.n.Variables()
	switch {
	case appliesOutside || appliesInStep:
		return nil, nil, fmt.Errorf("%w: a loop applies an uninterpreted function", ErrInvalid)
	case slices.ContainsFunc(outside, func(x *expr.Node) bool { return x.Previous() != nil }):
		return nil, nil, fmt.Errorf("%w: Next is used outside the step of a loop", ErrInvalid)
	}
	for _, x := range inStep {
		if x.Previous() != nil {
			now = append(now, x.Previous())
			next = append(next, x)
		}
	}
	for _, x := range outside {
		if !slices.ContainsFunc(now, x.IsSameVariable) {
			now = append(now, x)
			next = append(next, x)
		}
	}
	if len(now) == 0 {
		return nil, nil, fmt.Errorf("%w: a loop has no variable", ErrInvalid)
	}
	return now, next, nil
}
