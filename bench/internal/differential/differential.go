// Package differential looks for wrong answers on random scripts. It drives weft
// as a user would, with the text of a script, so the reader is tested too.
//
// Every sat is checked by the solver's own model check, so the hunt is for a
// wrong unsat, and for faults. Each script is solved in the default way and in
// one other, a variant. The certificate of each unsat is checked from its text. Since that
// may have holes, half of the scripts have a planted solution, the clauses that explain
// an unsat are evaluated under random models, and each unsat may be put to other solvers.
package differential

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/weftsolver/weft/bridge/smtlib"
	"github.com/weftsolver/weft/internal/randterm"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/sat/gophersat"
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
	Cause   string // of Unknown
	Failure error
	Certificates
}

// Certificates sums up those of every unsat of a script, in both ways of solving it.
type Certificates struct {
	Certified int      // how many have no hole
	Holes     []string // the rules that each of the others takes on trust
}

// A variant is one way to solve a script.
type variant struct {
	name        string
	options     smtlib.Options
	incremental bool
}

// variants are odd in number, so that each meets scripts with and without a planted solution.
var variants = []variant{
	{name: "gophersat", options: smtlib.Options{NewCore: gophersat.New}},
	{name: "push and pop", incremental: true},
	{name: "gophersat, push and pop", options: smtlib.Options{NewCore: gophersat.New}, incremental: true},
	{name: "--strategy=stabilize", options: smtlib.Options{Strategy: "stabilize"}},
	{name: "--strategy=nielsen", options: smtlib.Options{Strategy: "nielsen"}},
	{name: "--strategy=symbolic", options: smtlib.Options{Strategy: "symbolic"}},
	{name: "--strategy=chainfree", options: smtlib.Options{Strategy: "chainfree"}},
	// The search at fixed lengths finds most models before any procedure can refute them wrongly.
	{name: "--without=fixed", options: smtlib.Options{Without: "fixed"}},
	{name: "--without=fixed, push and pop", options: smtlib.Options{Without: "fixed"}, incremental: true},
}

// A trial is a script with what its seed has fixed.
type trial struct {
	script Script
	seed   uint64
	other  variant
}

// Test draws the script of a seed and tests it.
func (t *Tester) Test(ctx context.Context, seed uint64) Report {
	g := randterm.NewWide(term.NewStore(), seed)
	planted := seed%2 == 0
	script := Script{Store: g.Store, Assertions: g.Assertions(planted), Sorts: g.Declarations}
	drawn := trial{script, seed, variants[seed%uint64(len(variants))]}
	first, refuted, failure := t.judge(ctx, drawn)
	report := Report{Seed: seed, Script: drawn.script, Verdict: first.verdict, Cause: first.cause, Certificates: first.Certificates}
	switch {
	case failure != nil:
		report.Script, report.Failure = t.shrink(ctx, drawn, failure)
	case planted && refuted:
		report.Failure = fmt.Errorf("unsat by default or with %s, but a solution was planted", drawn.other.name)
	}
	return report
}

// shrink returns a smallest script that fails, and how it does.
func (t *Tester) shrink(ctx context.Context, failed trial, failure error) (Script, error) {
	smallest := failed.script.Shrink(func(smaller Script) bool {
		_, _, err := t.judge(ctx, trial{smaller, failed.seed, failed.other})
		if err != nil {
			failure = err
		}
		return err != nil
	})
	return smallest, failure
}

// judge solves a script in both ways. It returns the default answer with the certificates of both, and whether either was unsat.
func (t *Tester) judge(ctx context.Context, tr trial) (first answer, refuted bool, failure error) {
	first, err := t.solve(ctx, tr.script, variant{})
	if err != nil {
		return first, false, err
	}
	second, err := t.solve(ctx, tr.script, tr.other)
	if err != nil {
		return first, false, fmt.Errorf("%s: %w", tr.other.name, err)
	}
	first.Certified += second.Certified
	first.Holes = append(first.Holes, second.Holes...)
	refuted = first.verdict == sat.Unsat || second.verdict == sat.Unsat
	if refuted && (first.verdict == sat.Sat || second.verdict == sat.Sat) {
		return first, true, fmt.Errorf("%v by default, but %v with %s", first.verdict, second.verdict, tr.other.name)
	}
	for _, e := range append(first.explanations, second.explanations...) {
		if err := doubtClauses(ctx, tr.script, tr.seed, e); err != nil {
			return first, refuted, err
		}
	}
	if refuted {
		return first, true, t.doubtRefutation(ctx, tr)
	}
	return first, false, nil
}

// doubtRefutation tries to find a model of a script that was refuted.
func (t *Tester) doubtRefutation(ctx context.Context, tr trial) error {
	if hasRandomModel(tr.script, tr.seed) {
		return errors.New("unsat, but a random model satisfies it")
	}
	for _, peer := range t.Peers {
		if peer.findsModel(ctx, tr.script) {
			return fmt.Errorf("unsat, but %s has a model", peer.Command)
		}
	}
	return nil
}
