// Package smtlib runs SMT-LIB 2.6 scripts.
//
// An [Interpreter] answers each command as soon as its closing parenthesis has
// arrived, so it can serve a client behind a pipe. A command that fails gets an
// error response and changes nothing, and the script goes on. No input makes it
// panic, and a script cannot reach any file.
//
// The commands, options and terms are listed in docs/language.md.
package smtlib

import (
	"context"
	"errors"
	"fmt"
	"io"
	"sync/atomic"
	"time"

	"github.com/weftsolver/weft/bridge/internal/explain"
	"github.com/weftsolver/weft/bridge/internal/solver"
	"github.com/weftsolver/weft/internal/version"
	"github.com/weftsolver/weft/sat"
)

// Version is the answer to (get-info :version).
const Version = version.Number

// Options configure an [Interpreter]. The zero value sets no limit.
type Options struct {
	// Timeout bounds each check. A script can shorten it, but not lengthen it.
	Timeout time.Duration
	// Memory bounds the bytes that the whole process may use during a check.
	Memory int64
	// NewCore makes a SAT core. Nil means the built-in one.
	NewCore func() sat.Core
	// Strategy is "auto", which "" means too, or the only complete procedure for
	// word equations: "stabilize", "nielsen", "symbolic" or "chainfree".
	Strategy string
	// Without names procedures to switch off, separated by commas.
	Without string
	// PrintModels prints the model after each sat.
	PrintModels bool
	// Explain, if it is "text", "full", "json", "smt2" or "dot", explains each unsat in that format.
	Explain string
	// ExplainTo, if set, gets each explanation, with the name of its script, in
	// place of the regular output. Scripts that run at once call it concurrently.
	ExplainTo func(script, explanation string) error
	// CheckExplanations makes it an error unless gophersat confirms that the
	// clauses that explain an unsat contradict the assertions, or if a step of its certificate is rejected.
	CheckExplanations bool
	// Certify gives unsat only once the checker has accepted a certificate for it, and else unknown.
	Certify bool
	// ProofTo, if set, gets the certificate of each unsat, with the name of its script. Scripts that run at once call it concurrently.
	ProofTo func(script, certificate string) error
	// PrintStats prints counters and times as diagnostics when a script ends.
	PrintStats bool
	// Progress shows a line during long checks. Diagnostics must go to a terminal.
	Progress bool
	// Dialect is "z3" or "cvc5" to answer as that solver does where it departs from the standard.
	Dialect string
	// Presets holds options that every script starts with, as set-option commands.
	Presets string
	// FinalStatistics prints the answer to (get-info :all-statistics) when a script ends, as z3's -st does.
	FinalStatistics bool
}

// An Error is a command that failed, or input that could not be read.
type Error struct {
	File         string
	Line, Column int // from 1; columns count code points
	Cause        string
}

func (e *Error) Error() string { return fmt.Sprintf("%s:%d:%d: %s", e.File, e.Line, e.Column, e.Cause) }

// An Interpreter runs scripts, each from a fresh state. Any number may run at once.
type Interpreter struct {
	options   Options
	dialect   dialect
	presets   settings
	solver    solver.Options
	render    func(*explain.Explanation) string // nil without Options.Explain
	interrupt atomic.Pointer[interruption]      // what the next Interrupt ends
}

// An interruption is a context that one call of Interrupt ends.
type interruption struct {
	done   context.Context
	cancel context.CancelFunc
	busy   atomic.Int32 // commands that listen
}

func newInterruption() *interruption {
	done, cancel := context.WithCancel(context.Background())
	return &interruption{done: done, cancel: cancel}
}

var errInterrupted = errors.New("interrupted")

// New returns an interpreter, or an error that says which option is wrong.
func New(options Options) (*Interpreter, error) {
	in := &Interpreter{options: options, solver: solver.Options{NewCore: options.NewCore}}
	switch {
	case options.Certify:
		in.solver.Proofs = solver.CheckProofs
	case options.ProofTo != nil:
		in.solver.Proofs = solver.MakeProofs
	case options.CheckExplanations:
		in.solver.Proofs = solver.ReviewProofs
	}
	var err error
	in.dialect, err = dialectNamed(options.Dialect)
	if err == nil {
		in.solver.Strategy, err = solver.Select(options.Strategy, options.Without)
	}
	if err == nil && options.Explain != "" {
		in.render, err = explain.Renderer(options.Explain)
	}
	if err == nil {
		in.presets, err = readPresets(in, options.Presets)
	}
	if err != nil {
		return nil, err
	}
	in.solver.Record = in.render != nil || options.CheckExplanations
	in.interrupt.Store(newInterruption())
	return in, nil
}

// Run runs a script up to its end or its exit command. Messages call it name.
// Responses go to stdout; warnings, statistics and progress go to stderr.
//
// Run returns nil if no command failed, and else the first [*Error], which has
// been printed like the rest. It stops early with the cause if ctx is done, though
// not during a read of script, or if a response cannot be written. A nil argument is an error too.
func (in *Interpreter) Run(ctx context.Context, name string, script io.Reader, stdout, stderr io.Writer) error {
	switch {
	case !in.isMade():
		return errors.New("smtlib: the interpreter was not made by New")
	case ctx == nil || script == nil || stdout == nil || stderr == nil:
		return errors.New("smtlib: Run needs a context, a script and two writers, but one is nil")
	}
	return newSession(ctx, in, name, stdout, stderr).run(script)
}

func (in *Interpreter) isMade() bool { return in != nil && in.interrupt.Load() != nil }

// Interrupt makes the checks that are running answer unknown, and reports whether
// there were any that no earlier call had reached. Their scripts go on. It may be
// called from any goroutine.
func (in *Interpreter) Interrupt() bool {
	if !in.isMade() {
		return false
	}
	current := in.interrupt.Swap(newInterruption())
	defer current.cancel()
	return current.busy.Load() > 0
}
