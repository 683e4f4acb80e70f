package decide

import (
	"cmp"
	"context"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/weftsolver/weft/bridge/vet/internal/execute"
	"github.com/weftsolver/weft/bridge/vet/internal/layout"
	"github.com/weftsolver/weft/bridge/vet/internal/outcome"
	"github.com/weftsolver/weft/bridge/vet/internal/query"
	"github.com/weftsolver/weft/bridge/vet/internal/search"
)

const (
	// mostRefusals bounds the inputs that are run and do not fail, and refusalsAtPlace those for one check.
	mostRefusals, refusalsAtPlace = 5, 2
	// otherStartRounds is how far loops are unrolled after a setter, or on shared arguments.
	otherStartRounds = 3
	// firstRounds is how far the first search unrolls, and earliestChecks how many checks it tries by themselves.
	firstRounds, earliestChecks = 2, 4
	// repeatRounds is the length of the longest text that is guessed. It lets a counter of one byte wrap.
	repeatRounds = 260
	// furtherShare is the part of a function's budget that goes to further failures.
	furtherShare = 20
)

func searching(rounds int) func(*decision, *query.Budget) {
	return func(d *decision, budget *query.Budget) {
		if !d.isExhausted {
			d.isExhausted = d.search(execute.Options{Rounds: rounds}, budget)
		}
	}
}

// Further offers Confirm more failures of a function that is no fuzz target, until it takes one. The first that
// is found often needs a cursor which no caller can set, and hides one that a new object meets.
func (p *Program) Further(ctx context.Context, fn *ssa.Function, options Options) {
	d := &decision{Program: p, Options: options, ctx: ctx, declared: fn, tried: map[token.Pos]int{}}
	d.subject.Function = fn
	budget := query.NewBudget(ctx, cmp.Or(options.Steps, DefaultSteps)/furtherShare)
	d.search(execute.Options{Rounds: otherStartRounds, StartsFresh: true}, budget)
}

// searchOtherStarts passes one pointer or slice twice, and calls the setters of package variables first.
func (d *decision) searchOtherStarts(budget *query.Budget) {
	if d.subject.IsProperty {
		return
	}
	if mayShare(d.subject.Function.Params) {
		d.search(execute.Options{Rounds: otherStartRounds, SharesArguments: true}, budget)
	}
	for _, setter := range d.proof.Setters {
		if d.outcome.Verdict == outcome.Unknown {
			d.search(execute.Options{Rounds: otherStartRounds, Setter: setter}, budget)
		}
	}
}

func mayShare(parameters []*ssa.Parameter) bool {
	for i, p := range parameters {
		isSame := func(other *ssa.Parameter) bool { return types.Identical(p.Type(), other.Type()) }
		if layout.Elem(p.Type()) != nil && slices.ContainsFunc(parameters[:i], isSame) {
			return true
		}
	}
	return false
}

// searchRepeats tries long texts of one byte, on a function whose own loops may lead to a failure.
func (d *decision) searchRepeats(budget *query.Budget) {
	isOwn := func(c execute.Check) bool { return c.Function == d.subject.Function || d.subject.IsProperty }
	if d.OnlyProves || len(d.proof.Loops) == 0 || !slices.ContainsFunc(d.proof.Open, isOwn) {
		return
	}
	texts := search.Repeats(d.proof.Run, repeatRounds)
	run := d.run(d.subject, execute.Options{IsSearch: true, Follows: followsLarge, Rounds: repeatRounds}, budget)
	d.offer(run.Checks, func(checks []execute.Check) (outcome.Failure, bool) { return search.Among(texts, run, checks, budget) })
}

// search looks for a failure, and reports whether more rounds would be of no use.
func (d *decision) search(options execute.Options, budget *query.Budget) (isExhausted bool) {
	if d.OnlyProves {
		return true
	}
	options.IsSearch, options.Follows = true, followsLarge
	run := d.run(d.subject, options, budget)
	d.offer(run.Checks, func(checks []execute.Check) (outcome.Failure, bool) {
		return d.find(run, checks, options.Rounds, budget)
	})
	isSettled := d.outcome.Verdict == outcome.Fails || d.refusals() >= mostRefusals
	return isSettled || !run.IsCutShort || run.IsOutOfFuel || d.finder.IsOverwhelmed
}

// offer has failures found among the checks that are in doubt, until one is confirmed.
func (d *decision) offer(checks []execute.Check, find func([]execute.Check) (outcome.Failure, bool)) {
	checks = slices.DeleteFunc(checks, func(c execute.Check) bool {
		return c.Function == d.subject.Function && d.proved[c.Pos] || d.tried[c.Pos] >= refusalsAtPlace
	})
	for len(checks) > 0 && d.refusals() < mostRefusals {
		failure, found := find(checks)
		if !found {
			return
		}
		failure.Call.Function = d.declared
		if d.Confirm == nil || d.Confirm(failure) {
			d.outcome = outcome.Outcome{Verdict: outcome.Fails, Reason: string(failure.Kind), Place: failure.Place, Failure: &failure}
			return
		}
		d.tried[failure.Place]++
		checks = slices.DeleteFunc(checks, func(c execute.Check) bool { return c.Pos == failure.Place })
	}
}

// find first asks about the earliest checks of a first search alone, since their formulas leave out most of a large run.
func (d *decision) find(run *execute.Run, checks []execute.Check, rounds int, budget *query.Budget) (outcome.Failure, bool) {
	if rounds == firstRounds && len(checks) > 2*earliestChecks {
		if failure, found := new(search.Finder).Find(run, checks[:earliestChecks], budget.Part(budget.Left()/2)); found {
			return failure, true
		}
	}
	return d.finder.Find(run, checks, budget)
}

func (d *decision) refusals() (total int) {
	for _, n := range d.tried {
		total += n
	}
	return total
}
