package solver

import (
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/weftsolver/weft/arith"
	"github.com/weftsolver/weft/internal/engine"
	"github.com/weftsolver/weft/internal/hint"
	"github.com/weftsolver/weft/internal/normal"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

// state is all that a solver has built and learned. It can be thrown away at any
// time. Facts outside all scopes are asserted; the others are assumed in each check.
type state struct {
	solver     *Solver
	normalizer normal.Normalizer
	engine     *engine.Engine

	loaded  int // assertions
	scopes  []scope
	assumed []*term.Term
	steps   []theory.Clause // of simplification

	loadSteps int64 // what loading has cost so far

	recursions recursions
}

// A scope holds what to go back to when it is popped.
type scope struct {
	normalizer             normal.Scope
	engine                 engine.Mark
	loaded, assumed, steps int
}

func newState(s *Solver) *state {
	config := engine.Config{
		Store: s.store, Meter: &s.meter, Stats: &s.stats,
		Plugins: Plugins(s.options), Arithmetic: arith.New,
		Record: s.options.Record || s.options.needsHints(), Seed: s.options.Seed,
	}
	if s.options.needsHints() {
		config.Hints = hint.NewBook()
	}
	if s.options.NewCore != nil {
		config.Core = s.options.NewCore()
	}
	st := &state{solver: s, engine: engine.New(config)}
	st.normalizer.Simplifier = st.engine.Simplifier()
	if config.Record {
		st.normalizer.Record = func(c theory.Clause) { st.steps = append(st.steps, c) }
	}
	return st
}

// minSleeping is the number of unused terms below which they slow no search down.
const minSleeping = 2000

func (st *state) isStale() bool {
	encoded, active := st.engine.Size()
	return st.engine.Spoiled() || encoded > 4*active+minSleeping
}

func (st *state) push() {
	st.scopes = append(st.scopes, scope{st.normalizer.Scope(), st.engine.Mark(), st.loaded, len(st.assumed), len(st.steps)})
}

func (st *state) popTo(depth int) {
	if depth >= len(st.scopes) {
		return
	}
	back := st.scopes[depth]
	st.normalizer.Restore(back.normalizer)
	st.engine.Release(back.engine)
	st.scopes = st.scopes[:depth]
	st.loaded = back.loaded
	st.assumed = st.assumed[:back.assumed]
	st.steps = st.steps[:back.steps]
}

// load catches up with the solver's assertions and scopes.
func (st *state) load(assertions []*term.Term, scopes []int) {
	defer st.solver.stats.Since("simplify-and-encode", time.Now())
	before := st.solver.meter.Used()
	for len(st.scopes) < len(scopes) {
		st.add(assertions[st.loaded:scopes[len(st.scopes)]])
		st.push()
	}
	st.add(assertions[st.loaded:])
	st.loadSteps += st.solver.meter.Used() - before
}

// loadWhole gives a new state all the formulas of a check as facts.
func (st *state) loadWhole(formulas []*term.Term) {
	defer st.solver.stats.Since("simplify-and-encode", time.Now())
	before := st.solver.meter.Used()
	st.loaded = len(formulas)
	st.recursions.note(&st.solver.meter, formulas, 0)
	for _, fact := range st.normalizer.AssertWhole(formulas) {
		st.engine.Assert(fact)
	}
	st.loadSteps = st.solver.meter.Used() - before
}

func (st *state) add(assertions []*term.Term) {
	if len(assertions) == 0 {
		return
	}
	st.loaded += len(assertions)
	st.recursions.note(&st.solver.meter, assertions, len(st.scopes))
	for _, fact := range st.normalizer.Assert(assertions) {
		if len(st.scopes) == 0 {
			st.engine.Assert(fact)
		} else {
			st.engine.Prepare(fact)
			st.assumed = append(st.assumed, fact)
		}
	}
}

func (st *state) solve(assumptions []*term.Term) Result {
	defer st.solver.stats.Since("search", time.Now())
	depth := len(st.scopes)
	st.recursions.note(&st.solver.meter, assumptions, depth)
	if len(assumptions) > 0 {
		st.push()
		st.assumed = append(st.assumed, st.normalizer.Rewrite(assumptions)...)
	}
	result := st.result(st.engine.Solve(st.assumed...))
	if len(assumptions) > 0 { // the candidate goes with their scope
		result.finish()
	}
	st.popTo(depth)
	return result
}

func (st *state) result(found engine.Result) Result {
	result := Result{Verdict: found.Verdict}
	switch {
	case found.IsStopped:
		result.Cause = context.Cause(st.solver.meter.Context())
	case found.Verdict == sat.Sat:
		result.Model = term.NewModel()
		st.engine.FillModel(result.Model, st.normalizer.Define(result.Model)...)
		st.normalizer.Hint(result.Model)
	case found.Verdict == sat.Unsat:
		result.Clauses = slices.Concat(st.steps, st.engine.Clauses())
		result.refuter = st.engine
	default:
		result.Cause = fmt.Errorf("%w: %s", ErrIncomplete, found.Cause)
		result.complete = st.addCandidate
	}
	return result
}

func (st *state) addCandidate(result *Result) {
	result.Candidate = st.engine.Candidate()
	if result.Candidate != nil {
		st.normalizer.Define(result.Candidate)
	}
}
