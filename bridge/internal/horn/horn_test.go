package horn_test

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/bridge/smtlib"
)

// run returns the responses to a script, with every unsat certified and its explanation checked.
func run(t *testing.T, script string) string {
	t.Helper()
	return runWith(t, smtlib.Options{Certify: true, CheckExplanations: true}, script)
}

func runWith(t *testing.T, options smtlib.Options, script string) string {
	t.Helper()
	in, err := smtlib.New(options)
	require.NoError(t, err)
	var out strings.Builder
	_ = in.Run(t.Context(), "loop", strings.NewReader(script), &out, &out) // errors are among the responses
	return strings.TrimSpace(out.String())
}

// The first word of each file's comment is its verdict. The files are model-labelled.
func TestLoops(t *testing.T) {
	files, err := filepath.Glob("testdata/*.smt2")
	require.NoError(t, err)
	require.NotEmpty(t, files)
	for _, file := range files {
		text, err := os.ReadFile(file)
		require.NoError(t, err)
		want, _, _ := strings.Cut(strings.TrimPrefix(string(text), "; "), ":")
		require.Equal(t, want, run(t, string(text)), file)
	}
}

const counter = `(declare-fun p (Int Int) Bool)
(assert (p 0 0))
(assert (forall ((x Int) (y Int)) (=> (p x y) (p (+ x 1) (+ y 2)))))
`

func TestTheModelHoldsOnlyWhatTheGoalNeeds(t *testing.T) {
	got := run(t, counter+`(assert (forall ((x Int) (y Int)) (=> (and (p x y) (= x 50)) (= y 100)))) (check-sat)
		(get-model)`)
	require.Equal(t, "sat\n(\n  (define-fun p ((x!0 Int) (x!1 Int)) Bool (= (* 2 x!0) x!1))\n)", got)
}

func TestEverySpellingOfAGoal(t *testing.T) {
	for _, goal := range []string{
		`(assert (forall ((x Int) (y Int)) (=> (and (p x y) (= y %d)) false)))`,
		`(assert (not (exists ((x Int) (y Int)) (and (p x y) (= y %d)))))`,
		`(assert (forall ((x Int)) (forall ((y Int)) (or (distinct y %d) (not (p x y))))))`,
		`(assert (forall ((y Int)) (=> (exists ((x Int)) (p x y)) (distinct y %d))))`,
		`(assert (forall ((x Int)) (not (p x %d))))`,
		`(declare-const bad Bool) (assert (forall ((x Int)) (=> (p x %d) bad))) (assert (not bad))`,
		`(assert (forall ((x Int) (y Int)) (ite (= y %d) (not (p x y)) true)))`,
	} {
		require.Equal(t, "unsat", run(t, counter+fmt.Sprintf(goal, 600)+"(check-sat)"), goal)
		require.Equal(t, "sat", run(t, counter+fmt.Sprintf(goal, 601)+"(check-sat)"), goal)
	}
}

func TestScopesAndCores(t *testing.T) {
	got := run(t, counter+`(assert (! (forall ((x Int)) (not (p x 601))) :named odd))
		(push) (assert (! (forall ((x Int)) (not (p x 600))) :named even)) (check-sat) (get-unsat-core) (pop) (check-sat)`)
	require.Equal(t, "unsat\n(even)\nsat", got)
}

func TestWhatIsNoHornClauseGetsAnErrorWithItsPlace(t *testing.T) {
	for formula, cause := range map[string]string{
		`(forall ((x Int)) (or (p x) (q x)))`:                     "it has two conclusions, p and q",
		`(forall ((x Int)) (exists ((y Int)) (p (+ x y))))`:       "a predicate stands under a quantifier that is not universal",
		`(forall ((x Int)) (q (ite (p x) 1 0)))`:                  "a predicate stands in an argument of q",
		`(forall ((x Int)) (=> (< (ite (p x) 1 0) x) (q (- x))))`: "a predicate stands under <",
	} {
		got := run(t, "(set-logic HORN) (declare-fun p (Int) Bool) (declare-fun q (Int) Bool)\n(assert "+formula+")")
		require.Equal(t, `(error "loop:2:9: this is no Horn clause: `+cause+`")`, got)
	}
}

// collatz has no invariant that weft could guess, and no bug within reach.
const collatz = `(declare-fun p (Int Int) Bool)
(assert (forall ((x Int)) (=> (> x 4) (p x x))))
(assert (forall ((x Int) (y Int)) (=> (p x y) (p x (ite (= (mod y 2) 0) (div y 2) (+ y y y 1))))))
(assert (forall ((x Int) (y Int)) (=> (and (p x y) (= (mod y 2) 1)) (distinct x (+ y y y 1 (* 6 x y))))))
(assert (forall ((x Int) (y Int)) (=> (and (p x y) (= x 27)) (< y 10000))))
(check-sat) (get-info :reason-unknown)`

func TestLimitsHold(t *testing.T) {
	require.Equal(t, "unknown\n(:reason-unknown resourceout)", run(t, "(set-option :rlimit 1000000)"+collatz))
	require.Equal(t, "unknown\n(:reason-unknown timeout)", runWith(t, smtlib.Options{Timeout: 100 * time.Millisecond}, collatz))

	in, err := smtlib.New(smtlib.Options{})
	require.NoError(t, err)
	ctx, cancel := context.WithTimeout(t.Context(), 100*time.Millisecond)
	defer cancel()
	var out strings.Builder
	require.ErrorIs(t, in.Run(ctx, "loop", strings.NewReader(collatz), &out, &out), context.DeadlineExceeded)
}

func TestAQuantifierHoldsIfItsNegationIsRefuted(t *testing.T) {
	const claim = `(assert (forall ((s String)) (=> (str.prefixof "ab" s) (str.contains s %q)))) (check-sat)`
	require.Equal(t, "sat", run(t, fmt.Sprintf(claim, "b")))
	require.Equal(t, "unsat", runWith(t, smtlib.Options{}, fmt.Sprintf(claim, "c")))
}

func TestAFunctionThatKeepsLengthsHasAModel(t *testing.T) {
	got := run(t, `(declare-fun mask (String) String) (declare-const card String)
		(assert (forall ((s String)) (= (str.len (mask s)) (str.len s)))) (assert (= (str.len (mask card)) 4))
		(check-sat) (get-value ((str.len card) (str.len (mask "far from the table"))))`)
	require.Equal(t, "sat\n"+`(((str.len card) 4) ((str.len (mask "far from the table")) 18))`, got)
}

const rules = `(declare-rel p (Int String)) (declare-rel bad ()) (declare-rel long (String)) (declare-var n Int) (declare-var w String)
(rule (p 0 "") start)
(rule (=> (p n w) (p (+ n 1) (str.++ w "ab"))))
(rule (=> (and (p n w) (str.contains w "aa")) bad))
(rule (=> (and (p n w) (> n 5)) (long w)))
`

func TestRulesAndQueries(t *testing.T) {
	got := run(t, rules+`(query bad) (query long) (query (and (p n w) (< (str.len w) n))) (query (p 3 w))`)
	require.Equal(t, "unsat\nsat\nunsat\nsat", got)
	require.Contains(t, run(t, rules+`(query bad :print-certificate true)`), "(define-fun bad () Bool false)")
	require.Regexp(t, `^\(error "loop:6:.*\nunknown$`, run(t, rules+"(rule (p missing w)) (query bad)"), "a rule that is lost may be the one that derives it")
}

func TestInterpolants(t *testing.T) {
	const constants = "(declare-const x Int) (declare-const y Int) (declare-const a Int) (declare-const b Int) (declare-const s String) (declare-const u String)"
	for premise, conjecture := range map[string]string{
		"(and (< x a) (< a y))": "(not (and (< y b) (< b x)))",
		"(= x (* 2 a))":         "(distinct x (+ 1 (* 2 b)))",
		`(and (= s (str.++ u "ab")) (< x (str.len u)))`: "(=> (< b x) (< b (str.len s)))",
	} {
		definition := run(t, constants+"(assert "+premise+") (get-interpolant i "+conjecture+")")
		require.Regexp(t, `^\(define-fun i \(\) Bool `, definition)
		require.NotRegexp(t, ` [abu][ )]`, definition)
		checks := "(check-sat-assuming (" + premise + " (not i))) (check-sat-assuming (i (not " + conjecture + ")))"
		require.Equal(t, "unsat\nunsat", run(t, constants+definition+checks))
	}
	require.Equal(t, "fail", run(t, constants+"(assert (< x y)) (get-interpolant i (< x 0))"))
}

// Only lemmas that block cubes can say that two loops, which stop at the same two limits, stop at the same count.
func TestReachabilityFindsWhatIsNotGuessed(t *testing.T) {
	var statistics strings.Builder
	in, err := smtlib.New(smtlib.Options{PrintStats: true})
	require.NoError(t, err)
	var out strings.Builder
	require.NoError(t, in.Run(t.Context(), "loop", strings.NewReader(`(declare-fun p (Int Int) Bool) (declare-fun q (Int Int Int) Bool)
		(assert (forall ((n Int)) (p n 0)))
		(assert (forall ((n Int) (i Int)) (=> (and (p n i) (distinct i n) (< i 6)) (p n (+ i 1)))))
		(assert (forall ((n Int) (i Int)) (=> (and (p n i) (or (= i n) (>= i 6))) (q n i 0))))
		(assert (forall ((n Int) (i Int) (j Int)) (=> (and (q n i j) (distinct j n) (< j 6)) (q n i (+ j 1)))))
		(assert (forall ((n Int) (i Int) (j Int)) (=> (and (q n i j) (or (= j n) (>= j 6))) (= i j))))
		(check-sat)`), &out, &statistics))
	require.Equal(t, "sat\n", out.String())
	require.Contains(t, statistics.String(), "horn-reachability")
}

func TestAChainOfSharedSumsIsReadOnce(t *testing.T) {
	doubled := strings.Repeat("(let ((x (+ x x)) (s (str.++ s s))) ", 70) + "(p (+ x (str.len s)) \"\")" + strings.Repeat(")", 70)
	got := run(t, `(set-option :rlimit 3000000) (declare-fun p (Int String) Bool) (assert (p 1 ""))
		(assert (forall ((x Int) (s String)) (=> (p x s) `+doubled+`)))
		(assert (forall ((x Int) (s String)) (=> (p x s) (> x 0)))) (check-sat)`)
	require.Contains(t, []string{"sat", "unknown"}, got)
}

func TestTheExplanationOfABugShowsEachRound(t *testing.T) {
	got := runWith(t, smtlib.Options{Explain: "text"}, counter+"(assert (forall ((x Int) (y Int)) (=> (p x y) (< (+ x y) 9)))) (check-sat)")
	for _, state := range []string{"p(1, 2)", "p(2, 4)", "p(3, 6)"} {
		require.Contains(t, got, state)
	}
}

// shared defines a0 to a40, each with two uses of the one before.
func shared(parameters, first, next string) string {
	script := fmt.Sprintf("(define-fun a0 (%s) Bool %s)", parameters, first)
	for i := range 40 {
		body := strings.NewReplacer("OLD", fmt.Sprint("a", i), "LEVEL", fmt.Sprint(i)).Replace(next)
		script += fmt.Sprintf("(define-fun a%d (%s) Bool %s)", i+1, parameters, body)
	}
	return script
}

func TestSharedFormulasAreReadOnce(t *testing.T) {
	const start = "(set-option :rlimit 20000000)(declare-fun p (Int) Bool)(declare-const y Int)"
	quantifier := shared("", "(forall ((x Int)) (=> (< x 0) (p x)))", "(or (and (< y LEVEL) OLD) (and (> y LEVEL) OLD))")
	require.Equal(t, "unsat", runWith(t, smtlib.Options{}, start+quantifier+"(assert a40)(assert (not (p (- 1))))(check-sat)"))

	conjunction := shared("(x Int)", "(< x 0)", "(and (and (< x LEVEL) (OLD x)) (and (distinct x LEVEL) (OLD x)))")
	rule := "(assert (forall ((x Int)) (=> (a40 x) (p x))))"
	require.Equal(t, "unsat", runWith(t, smtlib.Options{}, start+conjunction+rule+"(assert (not (p (- 1))))(check-sat)"))
}
