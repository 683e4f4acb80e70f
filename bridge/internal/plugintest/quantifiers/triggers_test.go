package quantifiers_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/bridge/smtlib"
	"github.com/weftsolver/weft/internal/coretest"
	"github.com/weftsolver/weft/sat"
)

const signature = `(declare-fun f (Int) Int) (declare-fun g (Int) Int) (declare-fun h (Int Int) Int)
	(declare-const a Int) (declare-const b Int)`

func axiom(body, attributes string) string {
	return "(assert (forall ((x Int)) (! " + body + " " + attributes + ")))"
}

func TestOptionsGovernInstances(t *testing.T) {
	const triggersOnly = "(set-option :smt.mbqi false)"
	// The goal takes four instances, one after another.
	countdown := func(attributes string) string {
		return axiom("(=> (> x 0) (= (f x) (f (- x 1))))", ":pattern ((f x)) "+attributes) + "(assert (distinct (f 4) (f 0)))"
	}
	const upToThree = "(set-option :smt.qi.eager_threshold 3)(set-option :smt.qi.lazy_threshold 3)"
	const inferred = "(assert (forall ((x Int)) (> (f x) 0))) (assert (< (f a) 0))"
	for name, tt := range map[string]struct{ script, want string }{
		"a model finds what no trigger does": {axiom("(> (f x) (f 3))", ":pattern ((g x))"), "unsat"},
		"but not with triggers only":         {triggersOnly + axiom("(> (f x) (f 3))", ":pattern ((g x))"), "unknown"},
		"nor without rounds":                 {"(set-option :smt.mbqi.max_iterations 0)" + axiom("(> (f x) (f 3))", ":pattern ((g x))"), "unknown"},
		"a body without the variable waits":  {triggersOnly + axiom("false", ":pattern ((g x))"), "unknown"},
		"an equation for it waits":           {triggersOnly + axiom("(distinct x a)", ":pattern ((g x))"), "unknown"},
		"a sum matches no variable":          {triggersOnly + axiom("false", ":pattern ((g (+ x 1)))") + "(assert (> (g a) 0))", "unknown"},
		"a sum matches a sum":                {triggersOnly + axiom("false", ":pattern ((g (+ x 1)))") + "(assert (> (g (+ a 1)) 0))", "unsat"},
		"arithmetic makes a match":           {triggersOnly + axiom("false", ":pattern ((h x x))") + "(assert (and (> (h a b) 0) (<= a b 0 a)))", "unsat"},
		"chance does not":                    {triggersOnly + axiom("false", ":pattern ((h x x))") + "(assert (> (h a b) 0))", "unknown"},
		"a chain of matches":                 {triggersOnly + countdown(""), "unsat"},
		"no matching":                        {triggersOnly + "(set-option :smt.ematching false)" + countdown(""), "unknown"},
		"too few instances":                  {triggersOnly + "(set-option :smt.qi.max_instances 3)" + countdown(""), "unknown"},
		"too low thresholds":                 {triggersOnly + upToThree + countdown(""), "unknown"},
		"a weight that fits them":            {triggersOnly + upToThree + countdown(":weight 0"), "unsat"},
		"too much weight":                    {triggersOnly + countdown(":weight 10"), "unknown"},
		"an inferred trigger":                {triggersOnly + inferred, "unsat"},
		"no inference":                       {triggersOnly + "(set-option :pi.enabled false)" + inferred, "unknown"},
		"a loop ends": {
			triggersOnly + "(set-option :smt.qi.eager_threshold 100)" + axiom("(> (f x) (f (g x)))", ":pattern ((f x))") + "(assert (> (f a) 0))", "unknown",
		},
	} {
		t.Run(name, func(t *testing.T) {
			coretest.OnBoth(t, func(t *testing.T, newCore func() sat.Core) {
				assert.Equal(t, []string{tt.want}, run(t, smtlib.Options{NewCore: newCore}, signature+tt.script+"(check-sat)"))
			})
		})
	}
}

func TestAxiomsGoByTheirNames(t *testing.T) {
	script := signature + axiom("(> (f x) 0)", ":pattern ((f x)) :qid positive") + "(assert (< (+ (f a) (f b)) 0)) (check-sat)"
	assert.Regexp(t, `:instance.positive\s+2\b`, strings.Join(run(t, smtlib.Options{}, script+"(get-info :all-statistics)"), "\n"))
	assert.Contains(t, strings.Join(run(t, smtlib.Options{Explain: "full"}, script), "\n"), "positive")
}

func TestIdleAxiomsCostACheckNothing(t *testing.T) {
	stepsOfLastCheck := func(axioms int) int {
		script := signature + "(push 1)"
		for i := range axioms {
			script += fmt.Sprintf("(declare-fun f%d (Int) Int) (assert (forall ((x Int)) (! (> (f%[1]d x) x) :pattern ((f%[1]d x)))))", i)
		}
		for i := range 4 {
			script += fmt.Sprintf("(get-info :rlimit) (push 1) (assert (< (f%d a) a)) (check-sat) (pop 1)", i)
		}
		lines := run(t, smtlib.Options{}, script+"(get-info :rlimit)")
		var before, after int
		_, err := fmt.Sscanf(strings.Join(lines[len(lines)-3:], " "), "(:rlimit %d) unsat (:rlimit %d)", &before, &after)
		require.NoError(t, err)
		return after - before
	}
	assert.Less(t, stepsOfLastCheck(500), 2*stepsOfLastCheck(5))
}

// An axiom that matches nothing makes the engine guide the search, and must change no verdict.
func TestAGuidedSearchAgreesWithAFreeOne(t *testing.T) {
	const idle = "(set-option :smt.mbqi false) (declare-fun idle (Int) Bool) (assert (forall ((x Int)) (! (idle x) :pattern ((idle x)))))"
	refuted := 0
	for seed := range uint64(24) {
		script := drawSession(rand.New(rand.NewPCG(seed, 1)))
		want := strings.ReplaceAll(strings.Join(run(t, smtlib.Options{}, script), " ")+" ", "unsat", "refuted")
		got := strings.ReplaceAll(strings.Join(run(t, smtlib.Options{}, idle+script), " ")+" ", "unsat", "refuted")
		require.Equal(t, strings.ReplaceAll(want, "sat", "unknown"), got, "seed %d\n%s", seed, script)
		refuted += strings.Count(got, "refuted")
	}
	assert.Greater(t, refuted, 40)
}

// drawSession returns checks of ground formulas in nested scopes.
func drawSession(r *rand.Rand) string {
	d := &drawer{Rand: r}
	number := func() string {
		return fmt.Sprintf(d.pick("%s", "(f %s)", "(+ %s 1)", "(g (f %s))", "(h %s b)", "(ite (< a b) %s 1)"), d.pick("a", "b", "0", "(f a)", "(+ a 1)"))
	}
	atom := func() string { return "(" + d.pick("=", "=", "distinct", "<") + " " + number() + " " + number() + ")" }
	script, depth := signature, 0
	for range 30 {
		switch choice := r.IntN(4); {
		case choice == 0 && depth > 0:
			script += "(pop 1)"
			depth--
		case choice <= 1:
			script += "(push 1)"
			depth++
		}
		script += fmt.Sprintf(d.pick("(assert (or %s %s %s))", "(assert (and %s (or %s %s)))", "(assert (= %s (and %s %s)))", "(assert (ite %s %s %s))"),
			atom(), atom(), atom())
		script += d.pick("(check-sat)\n", "(check-sat-assuming ("+atom()+"))\n")
	}
	return script
}

// Each instance brings the same index in a new spelling: x - a + 1, x - 2a + 2, and so on.
func TestASumMatchesAsItsKnownValue(t *testing.T) {
	script := "(set-option :smt.mbqi false)" + signature +
		axiom("(>= (f x) (f (+ x (- (g a)) 1)))", ":pattern ((f x)) :qid shift") +
		"(assert (= (g a) 1)) (assert (> (f b) 0)) (check-sat) (get-info :all-statistics)"
	lines := run(t, smtlib.Options{}, script)
	assert.Equal(t, "unknown", lines[0])
	assert.Regexp(t, `:instance.shift\s+1\b`, strings.Join(lines, "\n"))
}

// Arithmetic would rather leave n at 0, where the guard holds, and each instance brings the next.
func TestAFalseGuardComesBeforeAnEquation(t *testing.T) {
	lines := run(t, smtlib.Options{}, `(set-option :smt.mbqi false)
		(declare-sort U 0) (declare-fun at (Int) U) (declare-const n Int) (declare-const u U)
		(assert (forall ((i Int)) (! (=> (<= 0 i) (= (at i) (at (+ i 1)))) :pattern ((at i)) :qid next)))
		(assert (distinct (at n) u)) (check-sat) (get-info :all-statistics)`)
	assert.Equal(t, "unknown", lines[0])
	assert.Regexp(t, `:instance.next\s+1\b`, strings.Join(lines, "\n"))
}

func TestTheCandidateIsThatOfTheLastCheck(t *testing.T) {
	script := "(set-option :smt.mbqi false)" + signature + axiom("(> (f x) x)", ":pattern ((f x))") + `
		(push 1) (assert (<= 3 (f a) 3)) (check-sat) (pop 1)
		(push 1) (assert (<= 5 (f a) 5)) (check-sat) (get-value ((f a) (< a 5))) (pop 1)
		(check-sat-assuming ((<= 7 (f a) 7))) (get-value ((f a)))`
	want := "unknown unknown (((f a) 5) ((< a 5) true)) unknown (((f a) 7))"
	assert.Equal(t, want, strings.Join(strings.Fields(strings.Join(run(t, smtlib.Options{}, script), " ")), " "))
}
