package proof_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/internal/proof/script"
)

const declarations = `(declare-const p Bool)(declare-const q Bool)(declare-const i Int)(declare-const r Real)(declare-fun f (Int) Int)`

// Each row is the least that a rule must accept, or an unsound use of it on a satisfiable script.
func TestRules(t *testing.T) {
	for _, tt := range []struct{ name, assertions, steps, want string }{
		{"resolution", `(assert (or p q))(assert (not p))(assert (not q))`,
			`(step 1 assume 0)(step 2 assume 1)(step 3 assume 2)(step 4 connective (or p q) 2)(step 5 resolve :premises 1 2 3 4)`, ""},
		{"no unit", `(assert (or p q))(assert (not p))`,
			`(step 1 assume 0)(step 2 connective (or p q) 2)(step 3 resolve :premises 1 2)`, "two literals that are not false"},
		{"no conflict", `(assert p)`, `(step 1 assume 0)(step 2 resolve :premises 1)`, "no conflict"},
		{"own premise", `(assert p)`, `(step 1 resolve :premises 1)`, "no earlier step"},
		{"not empty", `(assert p)`, `(step 1 assume 0)`, "the last clause is not empty"},
		{"no such assertion", `(assert p)`, `(step 1 assume 1)`, "no numeral below 1"},
		{"integers round", `(assert (< 0 i))(assert (< i 1))`,
			`(step 1 assume 0)(step 2 assume 1)(step 3 linear 1 (< 0 i) 1 (< i 1))(step 4 resolve :premises 1 2 3)`, ""},
		{"reals do not", `(assert (< 0.0 r))`, `(step 1 linear 1 (< 0.0 r) 1 (< r 1.0))`, "the weighted sum is true"},
		{"negative weight", `(assert (< i 0))`, `(step 1 linear 1 (< i 0) -1 (< i 1))`, "not positive"},
		{"strict without weight", `(assert (< r 0.0))`, `(step 1 linear 0 (< r 0.0))`, "not positive"},
		{"left-over variable", `(assert (< i 0))`, `(step 1 linear 1 (< i 0))`, "do not cancel"},
		{"two operators", `(assert (< (f i) 0))`, `(step 1 congruence (f i) (- i))`, "do not apply one operator"},
		{"two variables", `(assert (or p q))`, `(step 1 congruence p q)`, "do not apply one operator"},
		{"defining an old constant", `(assert (< i 0))`, `(step 1 define i 1)`, "not new"},
		{"defining by itself", `(assert p)`, `(declare-const k Int)(step 1 define k (+ k 1))`, "not new"},
		{"defining twice", `(assert p)`, `(declare-const k Int)(step 1 define k 0)(step 2 define k 1)`, "not new"},
		{"defining in a cycle", `(assert p)`,
			`(declare-const k Int)(declare-const l Int)(step 1 define k l)(step 2 define l (+ k 1))`, "not new"},
		{"defining by a bound variable", `(assert p)`, `(declare-const k Int)(declare-var x Int)(step 1 define k x)`, "bound variable"},
		{"one witness for two", `(assert (exists ((x Int) (y Int)) (< x y)))`,
			`(declare-const k Int)(step 1 witness (exists (x y) (< x y)) k k)`, "not new"},
		{"witness", `(assert (exists ((x Int)) (and (< x i) (< i x))))`,
			`(declare-const k Int)(step 1 assume 0)(step 2 witness (exists (x) (and (< x i) (< i x))) k)
			(let b (and (< k i) (< i k)))(step 3 connective b 0)(step 4 connective b 1)(step 5 linear 1 (< k i) 1 (< i k))
			(step 6 resolve :premises 1 2 3 4 5)`, ""},
		{"instance", `(assert (forall ((x Int)) (< x i)))`,
			`(step 1 assume 0)(step 2 instance (forall (x) (< x i)) i)(step 3 resolve :premises 1 2)`, ""},
		{"capture", `(assert (forall ((x Int)) (exists ((y Int)) (< x y))))`,
			`(step 1 instance (forall (x) (exists (y) (< x y))) y)`, "capture"},
		{"another body without proof", `(assert (forall ((x Int)) (< (f x) x)))`, `(step 1 bind (forall (x) (< (f x) x)) false)`, "no conflict"},
		{"unfolding no definition", `(assert (< (f i) 0))`, `(step 1 unfold (f i))`, "no assertion calls"},
		{"a variable of a body is not new", `(define-fun-rec g ((n Int)) Int (ite (< n 0) i (g (- n 1))))(assert (= (g 0) 1))`,
			`(step 1 define i 0)`, "not new"},
		{"evaluating an open term", `(assert (= (div 1 0) 1))`, `(step 1 evaluate (div 1 0))`, "depends on the model"},
		{"values that the sort may lack", `(declare-sort U 0)(assert (forall ((x U) (y U)) (= x y)))`,
			`(step 1 assume 0)(step 2 instance (forall (x y) (= x y)) (_ value 0 U) (_ value 1 U))(step 3 resolve :premises 1 2)`,
			"no assertion holds this value"},
		{"a value in a list", `(declare-sort U 0)(declare-const u U)(assert (= u @U_0))`,
			`(step 1 descent (@ (@ (= u (_ value 1 U))) (@)))`, "no assertion holds this value"},
		{"values of the assertions", `(declare-sort U 0)(assert (forall ((x U)) (= x @U_0)))(assert (or p (= @U_1 @U_0)))`,
			`(step 1 assume 0)(step 2 instance (forall (x) (= x (_ value 0 U))) (_ value 1 U))(step 3 resolve :premises 1 2)`, ""},
		{"one term twice", `(assert (distinct i 0 1))`, `(step 1 distinct (distinct i 0 1) 0 0)`, "indices are equal"},
	} {
		t.Run(tt.name, func(t *testing.T) {
			source := strings.NewReader(declarations + tt.assertions + "(check-sat)")
			reports, err := script.Check(source, strings.NewReader("(certificate :version 1 :check 1 "+tt.steps+")"))
			if tt.want != "" {
				assert.ErrorContains(t, err, tt.want)
				return
			}
			require.NoError(t, err)
			require.Len(t, reports, 1)
			assert.Empty(t, reports[0].Holes)
		})
	}
}
