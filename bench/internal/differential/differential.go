// Package differential looks for wrong answers on random scripts.
//
// Every sat is checked by the solver's own model check, so the hunt is for a
// wrong unsat, and for faults. Each script is solved in the default way and in
// one other: the other core, one strategy alone, or incrementally. Half of the
// scripts have a planted solution, every derived clause is evaluated under random
// models, and each unsat may be put to other solvers.
package differential

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/weftsolver/weft/internal/randterm"
	"github.com/weftsolver/weft/internal/solver"
	"github.com/weftsolver/weft/internal/strategy"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/sat/gophersat"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

// A Tester holds the limits of each check; 0 means none.
type Tester struct {
	Timeout time.Duration
	Steps   int64
	Peers   []*Peer
}

// A Report is what became of one script.
type Report struct {
	Seed    uint64
	Script  Script // shrunk, after a failure
	Verdict sat.Verdict
	Cause   error // of Unknown
	Failure error
}

type variant struct {
	name        string
	options     solver.Options
	incremental bool
}

func only(p strategy.Procedure) variant {
	return variant{name: string(p), options: solver.Options{Strategy: strategy.Selection{Only: p}}}
}

func variants() []variant {
	return []variant{
		{name: "gophersat", options: solver.Options{NewCore: gophersat.New}},
		{name: "incremental", incremental: true},
		only(strategy.Stabilize), only(strategy.Nielsen), only(strategy.Symbolic), only(strategy.ChainFree),
		{name: "incremental gophersat", options: solver.Options{NewCore: gophersat.New}, incremental: true},
	}
}

// Test draws the script of a seed and tests it.
func (t *Tester) Test(ctx context.Context, seed uint64) Report {
	g, planted := randterm.New(term.NewStore(), seed), seed%2 == 0
	script := Script{g.Store, g.Assertions(planted)}
	other := variants()[seed%uint64(len(variants()))]
	result, failure := t.judge(ctx, script, seed, other)
	switch {
	case failure != nil:
		script = script.Shrink(func(smaller Script) bool {
			_, still := t.judge(ctx, smaller, seed, other)
			return still != nil
		})
		if _, again := t.judge(ctx, script, seed, other); again != nil {
			failure = again
		}
	case planted && result.Verdict == sat.Unsat:
		failure = errors.New("unsat, but a solution was planted")
	}
	return Report{seed, script, result.Verdict, result.Cause, failure}
}

func (t *Tester) judge(ctx context.Context, script Script, seed uint64, other variant) (solver.Result, error) {
	first := t.solve(ctx, script, variant{options: solver.Options{Record: true}})
	if errors.Is(first.Cause, solver.ErrFault) {
		return first, first.Cause
	}
	if first.Verdict == sat.Unsat {
		if err := t.doubt(ctx, script, seed, first.Clauses); err != nil {
			return first, err
		}
	}
	other.options.Record = true
	switch second := t.solve(ctx, script, other); {
	case errors.Is(second.Cause, solver.ErrFault):
		return first, fmt.Errorf("%s: %w", other.name, second.Cause)
	case second.Verdict == sat.Unsat && first.Verdict == sat.Sat, second.Verdict == sat.Sat && first.Verdict == sat.Unsat:
		return first, fmt.Errorf("%v by default, but %v with %s", first.Verdict, second.Verdict, other.name)
	case second.Verdict == sat.Unsat:
		return first, refutable(script, seed, second.Clauses)
	}
	return first, nil
}

func (t *Tester) check(ctx context.Context, s *solver.Solver, assumptions ...*term.Term) solver.Result {
	if t.Timeout > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, t.Timeout)
		defer cancel()
	}
	return s.Check(ctx, t.Steps, assumptions...)
}

// solve, if incremental, first tries each assertion's negation in a scope of its own, and assumes the last.
func (t *Tester) solve(ctx context.Context, script Script, v variant) solver.Result {
	s := solver.New(script.Store, v.options)
	for i, f := range script.Assertions {
		if v.incremental {
			s.Push()
			s.Assert(script.Store.App(term.OpNot, f))
			if detour := t.check(ctx, s); errors.Is(detour.Cause, solver.ErrFault) {
				return detour
			}
			if s.Pop(); i == len(script.Assertions)-1 {
				return t.check(ctx, s, f)
			}
			if f.ID()%2 == 0 {
				s.Push()
			}
		}
		s.Assert(f)
	}
	return t.check(ctx, s)
}

// doubt tries to find a model of a script that was refuted.
func (t *Tester) doubt(ctx context.Context, script Script, seed uint64, clauses []theory.Clause) error {
	if err := refutable(script, seed, clauses); err != nil {
		return err
	}
	for _, peer := range t.Peers {
		if peer.findsModel(ctx, script) {
			return fmt.Errorf("unsat, but %s has a model", peer.Command)
		}
	}
	return nil
}

// samples is the number of random models that a refutation is confronted with.
const samples = 24

func refutable(script Script, seed uint64, clauses []theory.Clause) error {
	g, terms := randterm.New(script.Store, seed), slices.Clone(script.Assertions)
	for _, c := range clauses {
		terms = append(terms, c.Literals...)
	}
	for range samples {
		model := g.Model(terms...)
		if !slices.ContainsFunc(script.Assertions, evaluatesTo(model, false)) {
			return errors.New("unsat, but a random model satisfies it")
		}
		for _, c := range clauses {
			if c.Kind != theory.Definition && !slices.ContainsFunc(c.Literals, evaluatesTo(model, true)) {
				return fmt.Errorf("rule %s gave a clause that is not valid: %v", c.Rule.Name, c.Literals)
			}
		}
	}
	return nil
}

// evaluatesTo gives the benefit of the doubt to what is too large to evaluate.
func evaluatesTo(model *term.Model, want bool) func(*term.Term) bool {
	return func(f *term.Term) bool {
		value, err := model.Eval(f)
		return err != nil || value.Bool() == want
	}
}
