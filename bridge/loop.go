package bridge

// This file states one loop as three Horn clauses.

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/weftsolver/weft/bridge/internal/expr"
	"github.com/weftsolver/weft/bridge/internal/horn/clause"
	"github.com/weftsolver/weft/bridge/internal/solver"
	"github.com/weftsolver/weft/theory/term"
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

// Prove finds an invariant or a trace. The error is one that [Result.Err] could be. The
// search may not end for a hard loop, so set a limit. It does not use [Options.Plugins].
func (l Loop) Prove(ctx context.Context, options Options) (LoopResult, error) {
	if ctx == nil {
		return LoopResult{}, errNilContext
	}
	store := term.NewStore()
	c := &loopClauses{store: store, importer: expr.NewImporter(store)}
	options.Plugins = nil
	settings, err := options.backend(c.importer)
	if err != nil {
		return LoopResult{}, err
	}
	clauses, err := c.of(l)
	if err != nil {
		return LoopResult{}, err
	}
	ctx, stop := options.limit(ctx)
	defer stop()
	settings.OnlyHorn = true
	switch result := solver.New(store, settings).Check(ctx, options.Steps, clauses...); result.Verdict {
	case Sat:
		return LoopResult{IsSafe: true, Invariant: c.invariant(result.Model)}, nil
	case Unsat:
		return c.trace(result.Derivation, clauses[len(clauses)-1])
	default:
		return LoopResult{}, reason(result.Cause)
	}
}

type loopClauses struct {
	store     *term.Store
	importer  *expr.Importer
	variables []*expr.Node // of the state
	now, next []*term.Term // by variable
	head      *term.Func
}

// of returns the clauses for the start, the step and the goal. Each binds first the state that it derives.
func (c *loopClauses) of(l Loop) ([]*term.Term, error) {
	if err := cmp.Or(l.Start.Err(), l.Step.Err(), l.Safe.Err()); err != nil {
		return nil, err
	}
	if err := c.readState(l); err != nil {
		return nil, err
	}
	start, errStart := c.formula(And(l.Start, c.mentioningState()))
	step, errStep := c.formula(l.Step)
	unsafe, errUnsafe := c.formula(Not(l.Safe))
	if err := cmp.Or(errStart, errStep, errUnsafe); err != nil {
		return nil, err
	}
	s := c.store
	here, there := s.Apply(c.head, c.now...), s.Apply(c.head, c.next...)
	return []*term.Term{
		solver.ForAll(s, c.now, s.App(term.OpImplies, start, here)),
		solver.ForAll(s, c.next, s.App(term.OpImplies, s.App(term.OpAnd, here, step), there)),
		solver.ForAll(s, c.now, s.App(term.OpNot, s.App(term.OpAnd, here, unsafe))),
	}, nil
}

func (c *loopClauses) readState(l Loop) error {
	outside, appliesOutside := And(l.Start, l.Safe).n.Variables()
	inStep, appliesInStep := l.Step.n.Variables()
	switch {
	case appliesOutside || appliesInStep:
		return fmt.Errorf("%w: a loop applies an uninterpreted function", ErrInvalid)
	case slices.ContainsFunc(outside, func(x *expr.Node) bool { return x.Previous() != nil }):
		return fmt.Errorf("%w: Next is used outside the step of a loop", ErrInvalid)
	}
	c.head = &term.Func{Name: "loop", Range: term.Bool}
	defer c.importer.Release(c.importer.Mark())
	for _, x := range inStep {
		if x.Previous() == nil {
			continue
		}
		if err := c.addVariable(x.Previous(), x); err != nil {
			return err
		}
	}
	for _, x := range outside {
		if err := c.addVariable(x, x); err != nil {
			return err
		}
	}
	if len(c.now) == 0 {
		return fmt.Errorf("%w: a loop has no variable", ErrInvalid)
	}
	return nil
}

func (c *loopClauses) addVariable(x, after *expr.Node) error {
	now, errNow := c.importer.Import(x)
	next, errNext := c.importer.Import(after)
	if err := cmp.Or(errNow, errNext); err != nil || slices.Contains(c.now, now) {
		return err
	}
	c.variables = append(c.variables, x)
	c.now = append(c.now, now)
	c.next = append(c.next, next)
	c.head.Domain = append(c.head.Domain, now.Sort())
	return nil
}

// mentioningState returns a true formula that holds each variable, and so brings the condition of its Go type.
func (c *loopClauses) mentioningState() Bool {
	var equations []Bool
	for _, x := range c.variables {
		equations = append(equations, app[Bool](term.OpEq, x, x))
	}
	return And(equations...)
}

// formula imports f together with the conditions of all that it holds.
func (c *loopClauses) formula(f Bool) (*term.Term, error) {
	defer c.importer.Release(c.importer.Mark())
	t, err := c.importer.Import(f.n)
	if err != nil {
		return nil, err
	}
	return c.store.App(term.OpAnd, append(c.importer.Conditions(), t)...), nil
}

func (c *loopClauses) invariant(model *term.Model) Bool {
	definition, _ := model.Default(c.head)
	variables := map[*term.Term]*expr.Node{}
	for i, param := range definition.Params {
		variables[param] = c.variables[i]
	}
	return wrap[Bool](expr.FromOpenTerm(definition.Body, variables))
}

func (c *loopClauses) trace(derivation []clause.Instance, goal *term.Term) (result LoopResult, err error) {
	if _, err := c.importer.Import(c.mentioningState().n); err != nil { // a model lists what is in scope
		return LoopResult{}, err
	}
	for _, instance := range derivation {
		if instance.Assertion == goal {
			break
		}
		values := term.NewModel()
		for i, x := range c.now {
			values.Define(x, instance.Values[i])
		}
		state, err := c.importer.Model(values)
		if err != nil {
			return LoopResult{}, reason(err)
		}
		result.Trace = append(result.Trace, &Model{values: state})
	}
	return result, nil
}
