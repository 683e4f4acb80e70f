package equations_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/bridge/smtlib"
	"github.com/weftsolver/weft/internal/audit"
)

func init() { audit.Enable() }

const declarations = `(set-option :rlimit 5000000)
(declare-const x String) (declare-const y String) (declare-const i Int) (declare-const j Int) (declare-const s (Seq Int))
(define-fun commutes ((w String) (u String)) Bool (= (str.++ w u) (str.++ u w)))`

// onlyTranslations leaves no row that could decide a query without reading its translation.
var onlyTranslations = smtlib.Options{Strategy: "nielsen", Without: "fixed,fallback,refinement", PrintStats: true}

func answer(t *testing.T, facts string) (verdict, statistics string) {
	t.Helper()
	interpreter, err := smtlib.New(onlyTranslations)
	require.NoError(t, err)
	var out, errs strings.Builder
	script := declarations + "(assert (and " + facts + ")) (check-sat)"
	require.NoError(t, interpreter.Run(t.Context(), "test", strings.NewReader(script), &out, &errs))
	return strings.TrimSpace(out.String()), errs.String()
}

// Each x is a power of "ab". A translation that says too little misses the refutation, and one that says too much the solution.
func TestEachKindOfConstraintIsTranslated(t *testing.T) {
	const power = `(commutes x "ab") `
	for _, tt := range []struct{ name, possible, impossible string }{
		{"a length", `(= (str.len x) (* 6 i)) (> i 2)`, `(= (str.len x) (+ 1 (* 6 i)))`},
		{"a small bound", `(distinct x "") (<= (str.len x) 2)`, `(distinct x "") (<= (str.len x) 1)`},
		{"a membership", `(str.suffixof "bab" x)`, `(str.suffixof "aab" x)`},
		{"a window", `(= (str.substr x (* 2 i) 2) "ab")`, `(= (str.substr x (* 2 i) 2) "ba")`},
		{"a suffix", `(= (str.substr x 1 (- (str.len x) 1)) (str.++ "b" y))`, `(= (str.substr x 1 (- (str.len x) 1)) (str.++ "a" y))`},
		{"a code", `(= (str.to_code (str.at x i)) 98)`, `(= (str.to_code (str.at x i)) 99)`},
		{"a disequation", `(commutes y "ab") (distinct x y)`, `(commutes y "ab") (distinct x y) (= (str.len x) (str.len y))`},
	} {
		verdict, _ := answer(t, power+tt.possible)
		assert.Equal(t, "sat", verdict, tt.name)
		verdict, statistics := answer(t, power+tt.impossible)
		assert.Equal(t, "unsat", verdict, tt.name)
		assert.Contains(t, statistics, "nielsen-graph", tt.name)
	}
}

// The elements become letters by their values in the candidate model, so a refutation must not speak for other values.
func TestARefutationHoldsOnlyForElementsThatDiffer(t *testing.T) {
	const rotation = `(= (seq.++ s (seq.unit i)) (seq.++ (seq.unit j) s)) (> (seq.len s) 2) (<= 0 i 5) (<= 5 j 9) `
	verdict, _ := answer(t, rotation)
	assert.Equal(t, "sat", verdict)
	verdict, _ = answer(t, rotation+`(< i j)`)
	assert.Equal(t, "unsat", verdict)
}
