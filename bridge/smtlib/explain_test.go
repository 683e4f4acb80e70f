package smtlib

import (
	"encoding/json"
	"errors"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/bridge/internal/explain"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/sat/gophersat"
)

const threeWords = "(declare-const x String)(declare-const y String)(declare-const z String)(declare-const n Int)\n"

func explanationOf(t *testing.T, options Options, format, script string) string {
	t.Helper()
	options.Explain, options.CheckExplanations = format, true
	got := runWith(t, options, threeWords+script)
	require.NoError(t, got.err)
	explanation, ok := strings.CutPrefix(got.stdout, "unsat\n")
	require.True(t, ok, got.stdout)
	return explanation
}

func TestCoreOfTwoAmongForty(t *testing.T) {
	harmless := func(prefix string) string {
		return series("(declare-const "+prefix+"NEW String)(assert (! (str.prefixof "+prefix+"NEW x) :named "+prefix+"-okNEW))", 20)
	}
	script := threeWords + harmless("a") + `(assert (! (str.in_re x (re.+ (re.range "0" "9"))) :named digits))` +
		harmless("b") + `(assert (! (str.contains x "-") :named |has dash|))(check-sat)(get-unsat-core)`
	for _, options := range []Options{{}, {NewCore: gophersat.New}, {CheckExplanations: true}} {
		assert.Equal(t, "unsat\n(digits |has dash|)\n", runWith(t, options, script).stdout)
	}
}

func TestCoresAreMinimalOverTheirOwnKind(t *testing.T) {
	for script, want := range map[string]string{
		`(assert (! (< n 0) :named a))(assert (< n 1))(assert (! (> n 5) :named b))(check-sat)(get-unsat-core)`:              "(b)",
		`(assert (! (< n 0) :named a))(assert false)(check-sat)(get-unsat-core)`:                                             "()",
		`(assert (! (= n 3) :named a))(assert (! (< n 9) :named b))(assert (! (> n 3) :named c))(check-sat)(get-unsat-core)`: "(a c)",
		`(assert (< n 0))(check-sat-assuming ((= x "a") (> n 2) (= y x)))(get-unsat-assumptions)`:                            "((> n 2))",
		`(assert (! (< n 0) :named a))(check-sat-assuming ((! (> n 2) :named b)))(get-unsat-core)`:                           "(a)",
	} {
		assert.Equal(t, "unsat\n"+want+"\n", answers(t, threeWords+script), script)
	}
}

func TestCoreObeysTimeout(t *testing.T) {
	script := "(assert (! false :named no))" + pigeons() + "(check-sat)(get-unsat-core)"
	assert.Equal(t, "unsat\n(no)\n", runWith(t, Options{Timeout: time.Second}, script).stdout)
}

func TestTextNarratesRefinements(t *testing.T) {
	text := explanationOf(t, Options{}, "text", `(assert (! (= (str.++ x y) (str.++ z z)) :named square))
(assert (and (> n 7) (str.in_re x (re.+ (str.to_re "a")))))
(assert (str.in_re z (re.+ (str.to_re "b"))))
(assert (> (str.len y) n))
(check-sat)`)
	for _, want := range []string{
		"square (line 2): x·y = z·z\n", "line 3: x ∈ a+\n", "x ∈ a+, from line 3;", "z ∈ b+, from line 4;", "so ", "by the equation square (line 2)",
	} {
		assert.Contains(t, text, want)
	}
	assert.Equal(t, 1, strings.Count(text, "z ∈ b+, from"))
	assert.NotContains(t, text, "line 5")
	assert.NotContains(t, text, "n > 7")
}

func TestTextArguesByCases(t *testing.T) {
	text := explanationOf(t, Options{}, "text", `(declare-const p Bool)(declare-const q Bool)
(assert (or p q))(assert (or p (not q)))
(assert (= p (not q)))(check-sat-assuming ((=> p q)))`)
	assert.Regexp(t, `(?s)\(1\) Suppose .*\) So .*, since \(1\) led to a contradiction`, text)
	assert.Contains(t, text, "p ⇒ q  (assumed)")
}

func TestNotation(t *testing.T) {
	for formula, want := range map[string]string{
		`(<= (+ (* -1 n) (str.len x)) -1)`:              `|x| < n`,
		`(not (<= (* -2 n) 6))`:                         `2*n < -6`,
		`(not (<= n -1))`:                               `n ≥ 0`,
		`(= (* (+ n 1) (- n (- n 2))) (mod (+ n 1) 3))`: `(n + 1)*(n - (n - 2)) = (n + 1) mod 3`,
		`(not (and (= x "\u{a}""") (or (str.< x y) (not (str.prefixof x y)))))`:      `x ≠ "\n\"" ∨ (x ≥ y ∧ x is a prefix of y)`,
		`(str.in_re x (re.++ (re.* (str.to_re "ab")) (re.opt (str.to_re y))))`:       `x ∈ (ab)*⟨y⟩?`,
		`(str.in_re x (re.* (re.diff re.allchar (re.range "]" "a"))))`:               `x ∈ [^\]-a]*`,
		`(str.in_re x ((_ re.loop 2 3) (re.union (str.to_re "") (re.comp re.all))))`: `x ∈ (ε|~(.*)){2,3}`,
	} {
		assert.Contains(t, explanationOf(t, Options{}, "text", "(assert (xor "+formula+" "+formula+"))(check-sat)"), want)
	}
}

func TestJSONKeepsNamesAsText(t *testing.T) {
	const name = "a \"b\"\n<é>;"
	text := explanationOf(t, Options{}, "json", "(declare-const |"+name+"| Int)\n(assert (! (> |"+name+"| 2) :named |\"|))"+
		"(check-sat-assuming ((< |"+name+"|   1)))")
	var d explain.Document
	require.NoError(t, json.Unmarshal([]byte(text), &d))
	assert.Equal(t, 1, strings.Count(text, "\n"))
	assert.Equal(t, 1, d.Version)
	assert.Equal(t, []explain.DocumentVariable{{Name: name, Symbol: "|" + name + "|", Sort: "Int"}}, d.Variables)
	require.Len(t, d.Inputs, 2)
	assert.Equal(t, []any{`"`, 4, "assertion"}, []any{d.Inputs[0].Name, d.Inputs[0].Line, d.Inputs[0].Kind})
	assert.Equal(t, []string{"assumption", "(< |" + name + "| 1)"}, []string{d.Inputs[1].Kind, d.Inputs[1].Source})
	assert.NotEmpty(t, d.Clauses)
}

// The smt2 form is a script like any other, so weft can read it back.
func TestScriptFormIsUnsatThroughout(t *testing.T) {
	for name, script := range map[string]string{
		"false":       `(assert false)`,
		"simplified":  `(assert (= x "a"))(assert (= (str.len x) 2))`,
		"scopes":      `(assert (> n 0))(push)(assert (= n (str.len x)))(push)(assert (= x ""))`,
		"definitions": `(assert (= (str.++ x y) (str.++ y x)))(assert (= (str.len x) (str.len y)))(assert (distinct x y))`,
		"equation":    `(assert (= (str.++ x "ab" y) (str.++ y "ab" x)))(assert (= (str.len x) 9))(assert (= (str.len y) 11))`,
		"languages":   `(declare-const r RegLan)(assert (= r (re.+ (re.range "a" "c"))))(assert (str.in_re x r))(assert (str.suffixof "d" x))`,
		"range":       `(assert (str.in_re x (re.range y "c")))(assert (= x "d"))`,
		"conditional": `(assert (str.in_re x (ite (> n 0) (str.to_re "a") (re.+ (str.to_re "b")))))(assert (= x "c"))`,
		"functions": `(declare-sort U 0)(declare-fun f (U) (Seq U))(declare-const u U)(declare-const v U)
			(assert (= u v))(assert (< (seq.len (f u)) (seq.len (f v))))`,
		"values":                   `(declare-sort U 0)(declare-const u U)(assert (= u (as @U_0 U)))(assert (= u (as @U_1 U)))`,
		"contradictory definition": `(define-fun-rec f ((k Int)) Int (+ (f k) 1))(assert (> (f 0) 0))`,
		"restricting definition":   `(define-fun-rec f ((k Int)) Int (+ (f k) k))(assert (> (f n) 0))(assert (> n 0))`,
		"least solution": `(set-option :parse-transducers true)(define-funs-rec ((f ((s String)) Bool) (g ((s String)) Bool)) ((g s) (f s)))
			(assert (f x))`,
		"recursion": `(define-fun-rec as-only ((x String)) Bool (or (= x "") (and (not (= x "")) (= (str.at x 0) "a")
			(as-only (str.substr x 1 (- (str.len x) 1))))))(assert (as-only x))(assert (str.contains x "b"))`,
	} {
		for _, core := range []func() sat.Core{nil, gophersat.New} {
			proof := explanationOf(t, Options{NewCore: core}, "smt2", script+"(check-sat)")
			checks := strings.Count(proof, "(check-sat)")
			assert.Positive(t, checks, name)
			assert.Equal(t, strings.Repeat("unsat\n", 2*checks), answers(t, proof+proof), name)
			assert.NotContains(t, proof, "RegLan", name)
		}
	}
}

func TestScriptFormNamesLargeTermsThatRecur(t *testing.T) {
	proofOf := func(steps int) string {
		const step = `(declare-const bNEW Bool)(define-fun nNEW () Int (ite bNEW (+ nOLD 1) (+ nOLD 2)))`
		goal := fmt.Sprintf("(assert (< n%d %d))(check-sat)", steps, steps)
		return explanationOf(t, Options{}, "smt2", "(define-fun n0 () Int (str.len x))"+series(step, steps)+goal)
	}
	short, long := proofOf(30), proofOf(120)
	assert.Less(t, len(long), 6*len(short), "four times the steps")
	assert.Equal(t, strings.Repeat("unsat\n", strings.Count(short, "(check-sat)")), answers(t, short))
}

func TestJSONDefinesTheFunctionsThatItCalls(t *testing.T) {
	var d explain.Document
	require.NoError(t, json.Unmarshal([]byte(explanationOf(t, Options{}, "json", `
		(define-fun-rec sum ((k Int)) Int (ite (<= k 0) 0 (+ k (sum (- k 1)))))
		(assert (< n 0))(assert (> (sum n) 0))(check-sat)`)), &d))
	assert.Equal(t, []explain.DocumentFunction{{
		Symbol: "sum", Parameters: []explain.DocumentParameter{{Symbol: "k!1", Sort: "Int"}},
		Sort: "Int", Body: "(ite (<= k!1 0) 0 (+ k!1 (sum (- k!1 1))))",
	}}, d.Functions)
}

func TestScriptFormSpellsOutEqualLanguages(t *testing.T) {
	proof := explanationOf(t, Options{}, "smt2", `(assert (= (re.* (str.to_re "a")) (re.+ (str.to_re "a"))))(check-sat)`)
	assert.Contains(t, proof, `(forall ((word!1 String)) (= (str.in_re word!1 (re.* (str.to_re "a"))) (str.in_re word!1 (re.+ (str.to_re "a")))))`)
}

func TestEveryStrategyExplains(t *testing.T) {
	const script = `(assert (= (str.++ x y) (str.++ z z)))(assert (str.in_re x (re.+ (str.to_re "a"))))
		(assert (str.in_re y (re.+ (str.to_re "b"))))(check-sat)`
	for _, strategy := range []string{"stabilize", "nielsen", "symbolic", "chainfree"} {
		assert.Contains(t, explanationOf(t, Options{Strategy: strategy}, "dot", script), "Contradiction", strategy)
	}
}

func TestExplainToFailure(t *testing.T) {
	full := func(string, string) error { return errors.New("disk full") }
	got := runWith(t, Options{Explain: "text", ExplainTo: full}, "(assert false)(check-sat)(get-unsat-core)")
	assert.Equal(t, "unsat\n(error \"in:1:15: the explanation was not written: disk full\")\n()\n", got.stdout)
	_, err := New(Options{Explain: "pdf"})
	assert.ErrorContains(t, err, "pdf")
}
