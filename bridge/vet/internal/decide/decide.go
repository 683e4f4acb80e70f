// Package decide finds out whether one Go function can fail.
//
// It tries proofs and searches in turn, from the cheapest. A proof covers the function, its function literals and
// all that it calls, by name or through values that it makes. A function that its caller supplies answers for itself.
package decide

import (
	"cmp"
	"context"
	"fmt"
	"go/token"
	"maps"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/weftsolver/weft/bridge/vet/internal/execute"
	"github.com/weftsolver/weft/bridge/vet/internal/facts"
	"github.com/weftsolver/weft/bridge/vet/internal/invariant"
	"github.com/weftsolver/weft/bridge/vet/internal/outcome"
	"github.com/weftsolver/weft/bridge/vet/internal/query"
	"github.com/weftsolver/weft/bridge/vet/internal/search"
)

// Mode is how the program's SSA must be built.
const Mode = ssa.InstantiateGenerics

// Options limit the work on one function.
type Options struct {
	// Steps is the budget, in the solver's steps. Zero means the default. The first attempt at a proof, on which
	// callers rest too, has the program's budget beside it.
	Steps int64
	// Confirm reports whether a failure happens when it is run. Without it, the first one found counts.
	Confirm func(outcome.Failure) bool
	// ShortensInvariants spends more steps, to leave out of them what the proof does not need.
	ShortensInvariants bool
	// OnlyProves leaves out the search for a failure.
	OnlyProves bool
}

const (
	// DefaultSteps is the budget of a function, some seconds.
	DefaultSteps = 50_000_000
	// propertyFactor is how much more a fuzz target gets. There are few, and each states what its author cares about.
	propertyFactor = 5
	// summaryShare divides a function's budget for its first proof. Many are made only for the sake of callers.
	summaryShare = 4
)

// Program holds what is known of a whole program. It is safe for concurrent use.
type Program struct {
	facts     facts.Program
	summaries facts.Memo[*ssa.Function, summary]
	// summarySteps is the budget of a proof that callers may rest on. It is the same for all, so that their order does not matter.
	summarySteps int64
}

// NewProgram prepares to decide the functions of one program, whose packages are built when they are needed.
// steps is the usual budget of a function, or zero for the default.
func NewProgram(steps int64) *Program {
	return &Program{summarySteps: cmp.Or(steps, DefaultSteps) / summaryShare}
}

// A decision is the work on one function.
type decision struct {
	*Program
	Options
	ctx      context.Context
	declared *ssa.Function // for a fuzz target, the subject is its property
	subject  execute.Subject
	budget   *query.Budget
	outcome  outcome.Outcome
	proof    *invariant.Proof   // the one that follows calls furthest
	proved   map[token.Pos]bool // of the function's own checks
	tried    map[token.Pos]int  // how often a failure at a place was not confirmed
	finder   search.Finder
	// isExhausted says that more rounds would show a search nothing new, or cost too much.
	isExhausted bool
}

// A stage gets a share of the budget, in hundredths. Most end long before that.
type stage struct {
	share int64
	run   func(*decision, *query.Budget)
}

// Each search unrolls further: a token or two, then a numeral that overflows 64 bits, then a table of 64 entries.
const fewRounds, numeralRounds, tableRounds = 5, 24, 70

var stages = []stage{
	{0, (*decision).proveAlone},
	{10, searching(firstRounds)},
	{20, (*decision).proveInContext},
	{15, (*decision).proveByContents},
	{40, (*decision).byScanners},
	{10, searching(fewRounds)},
	{10, (*decision).searchOtherStarts},
	{10, (*decision).proveByRules},
	{20, searching(numeralRounds)},
	{40, (*decision).searchRepeats},
	{50, searching(tableRounds)},
}

// Function decides a declared function or method, together with the function literals in it.
// A fuzz target is read as a property.
func (p *Program) Function(ctx context.Context, fn *ssa.Function, options Options) outcome.Outcome {
	if !facts.HasSource(fn) {
		return unknown(fn, "it has no body in Go")
	}
	options.Steps = cmp.Or(options.Steps, DefaultSteps)
	d := &decision{Program: p, Options: options, ctx: ctx, declared: fn, proved: map[token.Pos]bool{}, tried: map[token.Pos]int{}}
	d.subject.Function = fn
	if facts.IsFuzzTarget(fn) {
		property, ok := facts.PropertyOf(fn)
		if !ok {
			return unknown(fn, "it does not give f.Fuzz one function by name or literal")
		}
		d.subject = execute.Subject{Property: property, IsProperty: true}
		d.Steps *= propertyFactor
	}
	d.budget = query.NewBudget(ctx, d.Steps)
	d.outcome = unknown(fn, "out of steps")
	for _, s := range stages {
		if d.outcome.Verdict == outcome.Unknown && !d.budget.IsSpent() {
			s.run(d, d.budget.Part(d.Steps/100*s.share))
		}
	}
	d.outcome.Checks = slices.Sorted(maps.Keys(d.proved))
	return d.outcome
}

func unknown(fn *ssa.Function, reason string) outcome.Outcome {
	return outcome.Outcome{Verdict: outcome.Unknown, Reason: reason, Place: fn.Pos()}
}

// run leaves at least half of the budget to the solver.
func (p *Program) run(subject execute.Subject, options execute.Options, budget *query.Budget) *execute.Run {
	options.Fuel = budget.Terms() / 2
	run := execute.Function(&p.facts, subject, options)
	budget.SpendTerms(run.Store.Work())
	return run
}

func describe(c execute.Check) string {
	if c.Kind == "" {
		return c.Obstacle + " is not modelled"
	}
	return fmt.Sprintf("%s is neither excluded nor shown", c.Kind)
}
