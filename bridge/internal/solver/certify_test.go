package solver_test

import (
	"flag"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/arith"
	"github.com/weftsolver/weft/bridge/internal/solver"
	"github.com/weftsolver/weft/bridge/smtlib"
	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/internal/certify"
	"github.com/weftsolver/weft/internal/engine"
	"github.com/weftsolver/weft/internal/hint"
	"github.com/weftsolver/weft/internal/randterm"
	"github.com/weftsolver/weft/internal/stats"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/theory/term"
)

var certifiedSeeds = flag.Uint64("certified", 100, "seeds for the tests of certificates")

// certifySteps, about a second, bounds one random script.
const certifySteps = 30_000_000

// withoutWords draws formulas of all theories but strings and sequences.
func withoutWords(g *randterm.Generator, count int) (formulas []*term.Term) {
	for range 20 * count {
		f, isPlain := g.Term(term.Bool, 2+g.IntN(3)), true
		term.Walk(func(t *term.Term) { isPlain = isPlain && !t.Sort().IsWord() && t.Sort() != term.RegLan }, f)
		if isPlain && !f.IsGround() && len(formulas) < count {
			formulas = append(formulas, f)
		}
	}
	return formulas
}

func wideGenerator(seed uint64) *randterm.Generator {
	g := randterm.NewWide(term.NewStore(), seed)
	if seed%3 == 0 {
		g.AddBitVectors()
	}
	return g
}

func TestRewritesWithoutWordsAreCertified(t *testing.T) {
	for seed := range *certifiedSeeds {
		g, meter := wideGenerator(seed), &budget.Meter{}
		e := engine.New(engine.Config{
			Store: g.Store, Meter: meter, Stats: &stats.Table{}, Record: true, Hints: hint.NewBook(),
			Plugins: solver.Plugins(solver.Options{}), Arithmetic: arith.New,
		})
		prover := certify.New(e, e.Plugins(), meter, nil)
		for _, f := range withoutWords(g, 6) {
			fact := prover.Attempt(certifySteps, func() *certify.Fact { return prover.Simplified(f) })
			assert.True(t, fact != nil && !fact.HasHole, "seed %d: %v", seed, f)
		}
	}
}

func TestRefutationsWithoutWordsAreCertified(t *testing.T) {
	refuted := 0
	for seed := range *certifiedSeeds {
		g := wideGenerator(seed)
		s := solver.New(g.Store, solver.Options{Proofs: solver.CheckProofs})
		plain := solver.New(g.Store, solver.Options{})
		// Each formula is kept only if the others still have a model, so that the refutations need a search.
		for _, f := range withoutWords(g, 16) {
			switch plain.Check(t.Context(), certifySteps/10, f).Verdict {
			case sat.Sat:
				plain.Assert(f)
			case sat.Unsat:
				refuted++
				result := s.Prove(t.Context(), certifySteps, append(slices.Clone(plain.Assertions()), f)...)
				assert.NoError(t, result.Cause, "seed %d: %v", seed, f)
			}
		}
	}
	require.Greater(t, refuted, int(*certifiedSeeds/2))
}

const ofAllTheories = `(declare-const x Int)(declare-const y Int)(declare-const z Int)(declare-const r Real)(declare-const s (Seq Int))
	(declare-const t (Seq Int))(declare-const e Int)(declare-const a (Array Int Int))
	(declare-const h (Array Int (Array Int Int)))(declare-fun P (Int Int) Bool)(declare-fun Q (Int) Bool)
	(declare-const p Bool)(declare-const q Bool)(declare-const u Bool)(declare-datatype L ((nil) (cons (hd Int) (tl L))))
	(declare-const l L)(declare-const m L)(declare-const v (_ BitVec 8))(declare-const w (_ BitVec 8))
	(declare-const n (_ BitVec 32))(declare-datatype Pair ((both (first Int) (second Int))))(declare-const pair Pair)
	(declare-fun G (Bool) Int)(declare-sort U 0)(declare-const us (Seq U))(declare-const vs (Seq U))`

func TestEachTheoryIsCertified(t *testing.T) {
	for _, tt := range []struct{ name, formulas string }{
		{"a square", `(< (* r r) 0.0)`},
		{"a tangent", `(> x 3) (> y 3) (< (* x y) 15)`},
		{"a square that is no whole number", `(= (* x x) 2)`},
		{"a remainder by a term", `(> x 0) (= (mod y x) 0) (< 0 y x)`},
		{"parity", `(= (+ (* 6 x) (* 10 y)) (+ (* 4 z) 1))`},
		{"a thin polygon", `(<= 27 (+ (* 11 x) (* 13 y)) 45) (<= (- 10) (- (* 7 x) (* 9 y)) 4)`},
		{"digits of a byte", `(distinct (div (mod x 256) 16) (mod (div x 16) 16))`},
		{"constant arrays", `(= (store ((as const (Array Int Int)) 0) x y) (store ((as const (Array Int Int)) 1) z y))`},
		{"constant arrays over sequences of a declared sort",
			`(= (store (store ((as const (Array (Seq U) Int)) 0) us 1) vs 1) ((as const (Array (Seq U) Int)) 1))`},
		{"extensionality", `(distinct (store (store a x 1) y 1) (store (store a y 1) x 1))`},
		{"a write to a heap", `(distinct y z) (distinct (select (select (store h x (store (select h x) y 1)) e) z) (select (select h e) z))`},
		{"a cycle of constructors", `(= l (cons x m)) (= m (cons y l))`},
		{"a cycle of selectors", `(= (tl l) l) ((_ is cons) l)`},
		{"quantifiers that are split and joined", `(forall ((i Int)) (or p (forall ((j Int)) (and (P i j) (Q j))))) (not p) (not (P x y))`},
		{"a solved variable", `(forall ((i Int) (j Int)) (=> (= i (+ j 1)) (P i j))) (not (P (+ x 1) x))`},
		{"a lambda", `(= a (lambda ((i Int)) (+ i 1))) (= (select a x) x)`},
		{"a map", `(= t (seq.map (lambda ((i Int)) (+ i 1)) s)) (> (seq.len s) 0) (= (seq.nth t 0) (seq.nth s 0))`},
		{"a step of a fold", `(= (seq.len s) 1) (distinct (seq.foldl (lambda ((k Int) (i Int)) (- i k)) 0 s) (seq.nth s 0))`},
		{"a fold of parts", `(distinct (seq.foldl (lambda ((k Int) (i Int)) (- i k)) 0 (seq.++ s (seq.unit e))) (- e (seq.foldl (lambda ((k Int) (i Int)) (- i k)) 0 s)))`},
		{"an estimate", `(> (bv2nat (bvand v w)) (bv2nat v))`},
		{"digits of a vector", `(= (bv2nat (bvxor v w)) 5) (= (bv2nat v) 4) (> (bv2nat w) 1)`},
		{"a converted integer", `(<= 0 x 1000) (bvslt (bvadd ((_ int2bv 32) x) #x00000001) ((_ int2bv 32) x))`},
		{"a counter", `(= (bvadd (ite p #x01 #x00) (ite q #x01 #x00) (ite u #x01 #x00)) #x04)`},
		{"an odd factor", `(= (bvmul #x00000003 n) #x00000009) (distinct n #x00000003)`},
		{"a denied truth value", `(not true)`},
		{"an opened implication", `(not (=> (forall ((i Int)) (Q i)) (Q x)))`},
		{"a record", `(= (first pair) 1) (= (second pair) (first pair)) (> (second pair) 1)`},
		{"a formula as an argument", `p q (distinct (G (and p q)) (G true))`},
		{"steps of a count", `(let ((k (ite p 1 0))) (let ((k (ite q (+ k 1) k))) (> (ite u (+ k 1) k) 3)))`},
	} {
		interpreter, err := smtlib.New(smtlib.Options{Certify: true})
		require.NoError(t, err)
		var out, reasons strings.Builder
		script := ofAllTheories + "(check-sat-assuming (" + tt.formulas + "))"
		require.NoError(t, interpreter.Run(t.Context(), tt.name, strings.NewReader(script), &out, &reasons))
		assert.Equal(t, "unsat\n", out.String(), "%s: %s", tt.name, reasons.String())
	}
}
