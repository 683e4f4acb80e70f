package parametric_test

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/bridge/smtlib"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/sat/gophersat"
)

const library = `
(set-option :rlimit 30000000)
(define-sort L () (Seq Int))
(define-fun no ((s L)) Bool (= (seq.len s) 0))
(define-fun on ((s L)) Bool (> (seq.len s) 0))
(define-fun hd ((s L)) Int (seq.nth s 0))
(define-fun tl ((s L)) L (seq.extract s 1 (- (seq.len s) 1)))
(define-fun-rec has ((s L) (k Int)) Bool (and (on s) (or (= (hd s) k) (has (tl s) k))))
(define-fun-rec within ((s L) (a Int) (b Int)) Bool (or (no s) (and (on s) (<= a (hd s) b) (within (tl s) a b))))
(define-fun-rec add ((s L) (t L) (d Int)) Bool
  (or (and (no s) (no t)) (and (on s) (on t) (= (hd t) (+ (hd s) d)) (add (tl s) (tl t) d))))
(define-fun-rec below ((s L) (t L) (k Int)) Bool (or (and (no s) (no t))
  (and (on s) (on t) (< (hd s) k) (= (hd t) (hd s)) (below (tl s) (tl t) k)) (and (on s) (>= (hd s) k) (below (tl s) t k))))
(define-fun-rec at-most ((s L) (t L)) Bool (or (and (no s) (no t)) (and (on s) (on t) (<= (hd s) (hd t)) (at-most (tl s) (tl t)))))
(define-funs-rec ((twice ((s L) (t L)) Bool) (again ((s L) (t L)) Bool))
  ((or (and (no s) (no t)) (and (on s) (on t) (= (hd s) (hd t) 1) (again s (tl t))))
   (and (on s) (on t) (= (hd t) 1) (twice (tl s) (tl t)))))
(define-fun-rec stretch ((s L) (t L) (k Int)) Bool (or (and (no s) (no t))
  (and (on s) (on t) (= (hd s) (hd t)) (or (stretch (tl s) (tl t) k) (and (<= k (hd t)) (stretch s (tl t) k))))))
; t is s if s ends in k, and else empty: a function, but one that must guess.
(define-funs-rec ((if-ends ((s L) (t L) (k Int)) Bool) (kept ((s L) (t L) (k Int)) Bool) (lost ((s L) (t L) (k Int)) Bool)
                  (over ((s L) (t L) (k Int)) Bool))
  ((or (over s t k) (kept s t k) (lost s t k))
   (and (on s) (on t) (= (hd s) (hd t)) (or (kept (tl s) (tl t) k) (and (= (hd s) k) (over (tl s) (tl t) k))))
   (and (on s) (or (lost (tl s) t k) (and (distinct (hd s) k) (over (tl s) t k))))
   (and (no s) (no t))))
(define-fun rest ((s String)) String (str.substr s 1 (- (str.len s) 1)))
(define-fun code ((s String)) Int (str.to_code (str.at s 0)))
(define-fun-rec letters ((s String) (a Int) (b Int)) Bool (or (= s "") (and (distinct s "") (<= a (code s) b) (letters (rest s) a b))))
(define-fun-rec codes ((s String) (t L)) Bool (or (and (= s "") (no t)) (and (distinct s "") (on t) (= (code s) (hd t)) (codes (rest s) (tl t)))))
(declare-const x L) (declare-const y L) (declare-const z L) (declare-const s String) (declare-const t String)
(declare-const p Int) (declare-const q Int) (declare-const i Int)
(define-fun-rec all-p ((s L)) Bool (or (no s) (and (on s) (= (hd s) p) (all-p (tl s)))))
(declare-fun f (Int) Int)
(define-fun-rec fixed ((s L)) Bool (or (no s) (and (on s) (= (f (hd s)) (hd s)) (fixed (tl s)))))
`

type problem struct{ name, formula, want string }

// answer returns the verdict, and whether some call was unfolded.
func (p problem) answer(t testing.TB, options smtlib.Options) (verdict string, unfolded bool) {
	t.Helper()
	options.PrintStats = true
	interpreter, err := smtlib.New(options)
	require.NoError(t, err)
	var out, stats strings.Builder
	script := library + "(assert (and " + p.formula + "))(check-sat)"
	require.NoError(t, interpreter.Run(context.Background(), p.name, strings.NewReader(script), &out, &stats))
	return strings.TrimSpace(out.String()), slices.Contains(strings.Fields(stats.String()), "call")
}

func decideWithoutUnfolding(t *testing.T, problems []problem) {
	t.Helper()
	for _, p := range problems {
		t.Run(p.name, func(t *testing.T) {
			for _, newCore := range []func() sat.Core{nil, gophersat.New} {
				verdict, unfolded := p.answer(t, smtlib.Options{NewCore: newCore})
				require.Equal(t, p.want, verdict)
				require.False(t, unfolded)
			}
		})
	}
}

func TestStraightLinePrograms(t *testing.T) {
	decideWithoutUnfolding(t, []problem{
		{"parameters are chosen", "(within x p q) (has x 7) (has x (- 3))", "sat"},
		{"no parameters fit", "(within x p (+ p 9)) (has x 7) (has x (- 3))", "unsat"},
		{"one word twice", "(has (seq.++ x y x) p) (not (has x p)) (not (has y p))", "unsat"},
		{"reversal", "(has (seq.++ (seq.rev x) y) p) (not (has (seq.++ y x) p))", "unsat"},
		{"two patterns", "(= x (seq.++ y (seq.unit 1))) (= x (seq.++ (seq.unit 5) z)) (within x p (+ p 3))", "unsat"},
		{"chain of maps", "(add x y p) (add y z q) (within x 0 9) (not (within z (+ p q) (+ p q 9)))", "unsat"},
		{"relation that is no function", "(at-most x y) (has y 1) (has y 5) (within x 0 0)", "sat"},
		{"absence", "(has x 1) (within x 0 1) (= (hd x) 0) (not (seq.contains x (seq.++ (seq.unit 0) (seq.unit 1))))", "unsat"},
		{"head that stays", "(twice x y) (has y 2)", "unsat"},
		{"string with parameters", `(letters s p (+ p 1)) (str.in_re s (re.++ (re.+ (str.to_re "a")) (str.to_re "c")))`, "unsat"},
		{"no such code", "(letters s p q) (> p 196607) (distinct s \"\")", "unsat"},
		{"tracks of two sorts", `(codes s x) (has x 48) (str.in_re s (re.* (re.range "a" "z")))`, "unsat"},
		{"tracks of two sorts, with a model", `(codes s x) (has x p) (= (str.len s) 9) (str.in_re s (re.* (re.range "a" "z")))`, "sat"},
	})
}

func TestLengthsAndPositions(t *testing.T) {
	decideWithoutUnfolding(t, []problem{
		{"long model", "(below x y p) (= (seq.len x) 3000) (= (seq.len y) 1000) (has y 4)", "sat"},
		{"a filter does not lengthen", "(below x y p) (> (seq.len y) (seq.len x))", "unsat"},
		{"a filter that keeps the length", "(below x y p) (= (seq.len y) (seq.len x)) (has x p)", "unsat"},
		{"odd length", "(twice x y) (= (seq.len y) (+ (* 2 i) 1))", "unsat"},
		{"length as a parameter", "(within x 0 (seq.len x)) (has x 40)", "sat"},
		{"length as a tight parameter", "(within x 1 (seq.len x)) (has x (+ (seq.len x) 1))", "unsat"},
		{"reading a map", "(add x y p) (< -1 i (seq.len x)) (distinct (seq.nth y i) (+ (seq.nth x i) p))", "unsat"},
		{"reading past the end", "(within x 0 0) (= (seq.nth x i) 1) (> i 40) (> (seq.len x) 40)", "sat"},
		{"window", "(has (seq.extract x i q) p) (not (has x p))", "unsat"},
		{"window with a model", "(has x p) (not (has (seq.extract x 0 i) p)) (not (has (seq.extract x (+ i 1) 50) p)) (> i 35) (> (seq.len x) i)", "sat"},
		{"update", "(within x 0 9) (not (within (seq.update x i (seq.unit 3)) 0 9))", "unsat"},
		{"one element, two words", "(within x p p) (within y p p) (= (seq.len x) (seq.len y)) (distinct x y)", "unsat"},
		{"a filter is a function", "(below x y p) (below x z p) (distinct y z)", "unsat"},
	})
}

func TestNegatedTransducers(t *testing.T) {
	decideWithoutUnfolding(t, []problem{
		{"deterministic", "(within x p q) (no y) (not (below x y p))", "unsat"},
		{"maps compose", "(add x y p) (add y z q) (not (add x z (+ p q)))", "unsat"},
		{"maps differ", "(add x y p) (not (add x y q))", "sat"},
		{"order is transitive", "(at-most x y) (at-most y z) (not (at-most x z))", "unsat"},
		{"order is reflexive", "(not (at-most x x))", "unsat"},
		{"filters compose", "(below x y p) (below y z q) (<= q p) (not (below x z q))", "unsat"},
		{"filters differ", "(below x y p) (below y z q) (not (below x z q))", "sat"},
		{"function that guesses", "(no y) (within x 0 5) (not (if-ends x y 6))", "unsat"},
		{"function that guesses, with a model", "(no y) (within x 0 5) (not (if-ends x y p))", "sat"},
	})
}

func TestElementTypes(t *testing.T) {
	const commute = "(= (seq.++ x y) (seq.++ y x)) (on x) (on y) "
	decideWithoutUnfolding(t, []problem{
		{"commuting words share elements", commute + "(has x p) (not (has y p))", "unsat"},
		{"ranges must meet", commute + "(within x 0 p) (within y q 99) (< p q)", "unsat"},
		{"ranges can meet", commute + "(within x 5 p) (within y q 99) (has x 50) (distinct x y)", "sat"},
		{"conjugates", "(= (seq.++ x z) (seq.++ z y)) (within x p q) (not (within y p q))", "unsat"},
		{"shift", "(= (seq.++ (seq.unit p) x) (seq.++ x (seq.unit q))) (not (within x p p))", "unsat"},
		{"filter in a cycle", "(below x x p) (not (within x q p)) (within x q i)", "unsat"},
		{"commuting strings", `(= (str.++ s t) (str.++ t s)) (distinct s "") (distinct t "") (letters s 0 p) (letters t q 999) (< p q)`, "unsat"},
	})
	// This takes so many refutations that the rows below get turns too, and may unfold the call.
	verdict, _ := problem{formula: `(= (str.++ s t) (str.++ t s)) (str.contains s "ab") (distinct t "" s) (letters t p (+ p 1))`}.answer(t, smtlib.Options{})
	require.Equal(t, "sat", verdict)
}

func TestConstantsInDefinitions(t *testing.T) {
	decideWithoutUnfolding(t, []problem{
		{"held by no assertion", "(all-p x) (has x 5)", "sat"},
		{"solved for", "(= p 5) (all-p x) (on x)", "sat"},
		{"solved for, and refuted", "(= p (+ q 1)) (= q 5) (all-p x) (has x 5)", "unsat"},
		{"defined by its own call", "(= p (ite (all-p x) 1 2)) (on x)", "sat"},
		{"solved for before the call", "(= p 5)))(check-sat-assuming ((all-p x) (has x 4)))(assert (and (all-p x) (has x 5)", "unsat\nsat"},
	})
}

func TestUnfoldingRemains(t *testing.T) {
	for _, tt := range []struct {
		problem
		without string
	}{
		{problem{"uninterpreted guard", "(fixed x) (has x 3) (= (f 0) 1)", "sat"}, ""},
		{problem{"concatenation whose words change", "(has x 2) (not (stretch x (seq.++ x y) p))", "sat"}, ""},
		{problem{"switched off", "(has x 3) (= (seq.len x) 2)", "sat"}, "parametric"},
	} {
		verdict, unfolded := tt.answer(t, smtlib.Options{Without: tt.without})
		require.Equal(t, tt.want, verdict, tt.name)
		require.True(t, unfolded, tt.name)
	}
}

func TestLongChainsStaySmall(t *testing.T) {
	const steps = 14
	var script strings.Builder
	for i := range steps {
		fmt.Fprintf(&script, "true))(declare-const v%d L)(declare-const w%[1]d L)(assert (and (add v%[1]d w%[1]d p) (within (seq.rev v0) (- %[1]d) 9) ", i)
		if i > 0 {
			fmt.Fprintf(&script, "(= v%d w%d) ", i, i-1)
		}
	}
	fmt.Fprintf(&script, "(not (within w%d (* %d p) (+ 9 (* %[2]d p))))", steps-1, steps)
	decideWithoutUnfolding(t, []problem{{"maps", script.String(), "unsat"}})
}

func BenchmarkLongModel(b *testing.B) {
	p := problem{"long model", "(has x 1) (within x 0 p) (= (seq.len x) 50000)", "sat"}
	for b.Loop() {
		verdict, _ := p.answer(b, smtlib.Options{})
		require.Equal(b, p.want, verdict)
	}
}
