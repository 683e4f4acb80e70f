// Package survey decides all functions of some packages, on all cores, and has each failure confirmed by a run.
package survey

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"go/token"
	"runtime"
	"slices"
	"sync"

	"golang.org/x/tools/go/ssa"

	"github.com/weftsolver/weft/bridge/vet/internal/decide"
	"github.com/weftsolver/weft/bridge/vet/internal/load"
	"github.com/weftsolver/weft/bridge/vet/internal/outcome"
	"github.com/weftsolver/weft/bridge/vet/internal/run"
	"github.com/weftsolver/weft/bridge/vet/internal/script"
	"github.com/weftsolver/weft/bridge/vet/internal/witness"
)

// Result is the verdict on one function.
type Result struct {
	load.Function
	Package *load.Package
	Verdict outcome.Verdict
	Reason  string
	// At is where Reason applies, or else the function's place.
	At         token.Position
	Invariants []Invariant
	// Checks are the places that are proved not to panic, whatever the verdict.
	Checks []token.Position
	// Witness is set if the verdict is Fails.
	Witness *witness.Witness
	// Call is the witness in Go. After Unknown, it may be a call that is predicted to fail, but could not be run.
	Call string
}

// Invariant is what holds whenever a loop starts a round.
type Invariant struct {
	Loop token.Position
	Text string
}

// Decider is the part of [decide.Program] that a survey uses.
type Decider interface {
	Function(context.Context, *ssa.Function, decide.Options) outcome.Outcome
	Further(context.Context, *ssa.Function, decide.Options)
}

// Survey is the work on a program.
type Survey struct {
	Program *load.Program
	Decider Decider
	// Options are given to the decider, with the survey's own Confirm.
	Options decide.Options
	// Wants picks the functions to decide.
	Wants func(load.Function) bool
	// Decided is called for each function as soon as it is decided.
	Decided func(Result)
	// Finished is called for each package, in the program's order, with its results in the order of the source.
	Finished func([]Result)
}

// A batch is the work on one package.
type batch struct {
	pkg     *load.Package
	runner  *run.Runner
	finder  *witness.Finder
	results []Result
	waiting int
}

type task struct {
	*batch
	index int
}

// Size returns the number of functions to decide.
func (s *Survey) Size() int {
	size := 0
	for _, pkg := range s.Program.Packages {
		for _, f := range pkg.Functions {
			if s.Wants(f) {
				size++
			}
		}
	}
	return size
}

// Run calls Decided and Finished from its own goroutine. When ctx ends, it finishes each package with the results
// that it has, and returns the context's error.
func (s *Survey) Run(ctx context.Context) error {
	var batches []*batch
	var tasks []task
	for _, pkg := range s.Program.Packages {
		runner := run.New(s.Program, pkg)
		b := &batch{pkg: pkg, runner: runner, finder: witness.New(pkg, runner), results: make([]Result, len(pkg.Functions))}
		batches = append(batches, b)
		for i, f := range pkg.Functions {
			if s.Wants(f) {
				tasks = append(tasks, task{b, i})
				b.waiting++
			}
		}
	}
	var errs []error
	finish := func() {
		s.Finished(slices.DeleteFunc(batches[0].results, func(r Result) bool { return r.Verdict == "" }))
		errs = append(errs, batches[0].runner.Close())
		batches = batches[1:]
	}
	for t := range s.work(ctx, tasks) {
		s.Decided(t.results[t.index])
		t.waiting--
		for len(batches) > 0 && batches[0].waiting == 0 {
			finish()
		}
	}
	for len(batches) > 0 {
		finish()
	}
	return cmp.Or(ctx.Err(), errors.Join(errs...))
}

// work starts a worker for each core, and returns the tasks as they get their results.
func (s *Survey) work(ctx context.Context, tasks []task) <-chan task {
	todo, done := make(chan task, len(tasks)), make(chan task)
	for _, t := range tasks {
		todo <- t
	}
	close(todo)
	var workers sync.WaitGroup
	for range runtime.GOMAXPROCS(0) {
		workers.Go(func() {
			for t := range todo {
				result := s.decide(ctx, t.batch, t.pkg.Functions[t.index])
				if ctx.Err() != nil {
					return // the result may be that of the interruption
				}
				t.results[t.index] = result
				done <- t
			}
		})
	}
	go func() {
		workers.Wait()
		close(done)
	}()
	return done
}

func (s *Survey) decide(ctx context.Context, b *batch, f load.Function) (result Result) {
	unknown := Result{Function: f, Package: b.pkg, Verdict: outcome.Unknown, Reason: f.Obstacle, At: f.Place}
	if f.SSA == nil {
		return unknown
	}
	defer func() {
		if cause := recover(); cause != nil {
			result = unknown
			result.Reason = fmt.Sprint("internal error: ", cause)
		}
	}()
	f.SSA.Pkg.Build()
	t := trial{runner: b.runner, files: s.Program.SSA.Fset}
	options := s.Options
	options.Confirm = func(failure outcome.Failure) bool { return t.confirm(ctx, failure) }
	result = s.describe(unknown, s.Decider.Function(ctx, f.SSA, options))
	switch {
	case t.seen != nil:
		w := s.bestWitness(ctx, b, f, t)
		result.Verdict, result.Reason = outcome.Fails, w.Message
		result.At = cmp.Or(w.Place, f.Place)
		result.Witness, result.Call = &w, w.Source
	case result.Verdict == outcome.Fails:
		result.Verdict, result.Reason = outcome.Unknown, "a failure was predicted, but not run"
	case result.Verdict == outcome.Unknown && t.obstacle != nil:
		result.Call = t.unrun.Source(script.Style{Inside: f.SSA.Pkg.Pkg})
		result.Reason = fmt.Sprintf("%s may fail (%s), but %v", result.Call, t.want.Kind, t.obstacle)
		result.At = t.want.Place
	}
	return result
}

// bestWitness prefers any failure that another package can cause to the one that was found first.
func (s *Survey) bestWitness(ctx context.Context, b *batch, f load.Function, t trial) witness.Witness {
	best := b.finder.Improve(ctx, t.want, *t.seen)
	if best.IsPublic || best.HasHung || !b.finder.IsReachable(f.SSA) {
		return best
	}
	options := s.Options
	options.Confirm = func(failure outcome.Failure) bool {
		if !t.confirm(ctx, failure) {
			return false
		}
		if other := b.finder.Improve(ctx, t.want, *t.seen); other.IsPublic {
			best = other
		}
		return best.IsPublic
	}
	s.Decider.Further(ctx, f.SSA, options)
	return best
}

func (s *Survey) describe(result Result, decided outcome.Outcome) Result {
	files := s.Program.SSA.Fset
	result.Verdict, result.Reason = decided.Verdict, decided.Reason
	result.At = cmp.Or(files.Position(decided.Place), result.Place)
	for _, invariant := range decided.Invariants {
		result.Invariants = append(result.Invariants, Invariant{cmp.Or(files.Position(invariant.Loop), result.Place), invariant.Text})
	}
	for _, check := range decided.Checks {
		result.Checks = append(result.Checks, files.Position(check))
	}
	return result
}

// A trial runs the candidate failures of one function. Its own record counts, whatever the decider makes of it.
type trial struct {
	runner *run.Runner
	files  *token.FileSet
	// seen is the failure that was confirmed. Without one, obstacle says why unrun could not be run to its end.
	seen     *run.Failure
	obstacle error
	unrun    script.Script
	want     run.Expected
}

func (t *trial) confirm(ctx context.Context, failure outcome.Failure) bool {
	want := run.Expected{Kind: failure.Kind, Place: t.files.Position(failure.Place)}
	seen, err := t.runner.First(ctx, want, script.Of(failure))
	switch {
	case err == nil:
		t.seen, t.want = &seen, want
	case t.seen == nil && t.obstacle == nil && !errors.Is(err, run.ErrNotConfirmed):
		t.obstacle = err
		t.unrun, t.want = script.Of(failure), want
	}
	return err == nil
}
