package quantifiers_test

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/bridge/smtlib"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/sat/gophersat"
)

// run returns the lines of a script's output. An error fails the test, and so does a model that is refused.
func run(t *testing.T, options smtlib.Options, script string) []string {
	t.Helper()
	interpreter, err := smtlib.New(options)
	require.NoError(t, err)
	var out, diagnostics strings.Builder
	err = interpreter.Run(context.Background(), "test", strings.NewReader(script), &out, &diagnostics)
	require.NoError(t, err, script)
	require.Empty(t, diagnostics.String(), script)
	return strings.Split(strings.TrimSpace(out.String()), "\n")
}

// An example starts with a comment that gives its answer and its name.
type example struct{ answer, name, script string }

func examples(t *testing.T) (all []example) {
	t.Helper()
	files, err := filepath.Glob("testdata/*.smt2")
	require.NoError(t, err)
	for _, file := range files {
		text, err := os.ReadFile(file)
		require.NoError(t, err)
		for _, section := range strings.Split("\n"+string(text), "\n; ")[1:] {
			heading, script, _ := strings.Cut(section, "\n")
			answer, name, _ := strings.Cut(heading, ": ")
			all = append(all, example{answer, name, script})
		}
	}
	require.NotEmpty(t, all)
	return all
}

func TestExamples(t *testing.T) {
	for _, e := range examples(t) {
		t.Run(e.name, func(t *testing.T) {
			options := smtlib.Options{CheckExplanations: true}
			assert.Equal(t, []string{e.answer}, run(t, options, e.script+"(check-sat)"))
		})
	}
}

// The first check leaves instances and fresh constants asleep, and the last wakes them.
func TestExamplesInScopes(t *testing.T) {
	cores := []func() sat.Core{nil, gophersat.New} // in turns, since each example is solved twice
	for i, e := range examples(t) {
		if e.answer == "unknown" || strings.Contains(e.name, "without a solution") {
			continue // these are slow, or stay contradictory without their assertions
		}
		first := strings.Index(e.script, "(assert")
		check := "(push 1)" + e.script[first:] + "(check-sat)(pop 1)"
		script := e.script[:first] + check + "(check-sat)" + check
		assert.Equal(t, []string{e.answer, "sat", e.answer}, run(t, smtlib.Options{NewCore: cores[i%len(cores)]}, script), e.name)
	}
}

func TestUnknownNamesItsCause(t *testing.T) {
	for script, cause := range map[string]string{
		`(assert (forall ((a String)) (exists ((b String)) (and (= (str.len b) (* 2 (str.len a))) (str.in_re b (re.* (str.to_re "ab")))))))`: "cannot check this quantifier",
		`(define-fun-rec f ((x Int)) Int (f (- x))) (declare-const y Int) (assert (and (> y 0) (> (f y) 0)))`:                                "cannot finish this recursion",
	} {
		lines := run(t, smtlib.Options{}, script+"(check-sat)(get-info :reason-unknown)")
		assert.Equal(t, "unknown", lines[0])
		assert.Contains(t, lines[1], cause)
	}
}

func TestLimitsHoldInEndlessSearches(t *testing.T) {
	for _, script := range []string{
		`(declare-fun f (Int) Int) (declare-fun g (Int Int) Int) (assert (= (f 0) 0))
		 (assert (forall ((x Int) (y Int)) (! (> (f (g x y)) (+ (f x) (f y))) :pattern ((f x) (f y)))))`,
		`(define-fun-rec f ((x Int)) Int (+ (f (* 2 x)) (f (+ 1 (* 2 x))))) (declare-const y Int) (assert (> (f y) 0))`,
	} {
		script += "(check-sat)(get-info :reason-unknown)"
		assert.Equal(t, []string{"unknown", "(:reason-unknown resourceout)"}, run(t, smtlib.Options{}, "(set-option :rlimit 100000)"+script))
		assert.Equal(t, []string{"unknown", "(:reason-unknown timeout)"}, run(t, smtlib.Options{Timeout: time.Millisecond}, script))
	}
}

func TestCoresAndExplanationsLeaveOutIdleAxioms(t *testing.T) {
	const script = `(set-option :produce-unsat-cores true)
		(declare-fun f (Int) Int) (declare-fun g (Int) Int) (declare-const a Int)
		(assert (! (forall ((x Int)) (> (g x) x)) :named idle))
		(assert (! (forall ((x Int)) (> (f x) 0)) :named positive))
		(assert (! (not (forall ((y Int)) (> (+ (f y) (f a)) 1))) :named goal))
		(check-sat)`
	assert.Equal(t, []string{"unsat", "(positive goal)"}, run(t, smtlib.Options{}, script+"(get-unsat-core)"))
	explanation := strings.Join(run(t, smtlib.Options{Explain: "full"}, script), "\n")
	assert.Contains(t, explanation, "what holds for all values holds for these")
	assert.NotContains(t, explanation, "idle")
}

func TestPrintedFunctionsObeyTheirAxioms(t *testing.T) {
	const axiom = `(forall ((x Int)) (=> (> x 2) (= (f x) (+ x 5))))`
	lines := run(t, smtlib.Options{}, fmt.Sprintf("(declare-fun f (Int) Int) (assert %s) (assert (= (f 0) 1)) (check-sat) (get-model)", axiom))
	require.Equal(t, "sat", lines[0])
	assert.Equal(t, []string{"unsat"}, run(t, smtlib.Options{}, fmt.Sprintf("%s (assert (not %s)) (check-sat)", lines[2], axiom)))
}

func TestMapsAndFoldsAreSortChecked(t *testing.T) {
	for text, message := range map[string]string{
		`(seq.map (lambda ((x Bool)) x) s)`:                  "cannot take Int",
		`(seq.map (lambda ((x Int)) x) "a")`:                 "want a sequence",
		`(seq.mapi (lambda ((i Int) (x Int)) x) s)`:          "takes 3 arguments, got 2",
		`(seq.foldl (lambda ((x Int)) x) 0 s)`:               "cannot take Int, Int",
		`(seq.foldl (lambda ((a Int) (x Int)) (> a x)) 0 s)`: "has sort Bool, want Int",
		`(seq.foldli (lambda ((a Int) (x Int)) a) true 0 s)`: "want Int",
		`(seq.map f s)`: "takes 2 arguments, got 1",
	} {
		interpreter, err := smtlib.New(smtlib.Options{})
		require.NoError(t, err)
		var out strings.Builder
		script := "(declare-const s (Seq Int)) (declare-fun f (Int Int) Int) (assert (= " + text + " " + text + "))"
		assert.Error(t, interpreter.Run(context.Background(), "test", strings.NewReader(script), &out, &out))
		assert.Contains(t, out.String(), message)
	}
}

func TestTheCandidateSatisfiesTheGroundAssertions(t *testing.T) {
	const ground = `(and (distinct (at r) (at s)) (= (size (at r)) 7) (> (size (at s)) (size (at r))) (live s))`
	const script = `(set-option :smt.mbqi false) (declare-sort U 0) (declare-const r U) (declare-const s U)
		(declare-fun at (U) U) (declare-fun size (U) Int) (declare-fun live (U) Bool)
		(assert (forall ((x U)) (! (> (size x) 0) :pattern ((size x)))))
		(assert (! ` + ground + ` :named ground)) (check-sat) (get-value (ground))`
	assert.Equal(t, []string{"unknown", "((ground true))"}, run(t, smtlib.Options{}, script))
}
