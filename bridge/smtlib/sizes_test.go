package smtlib

import (
	"runtime/debug"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

// Each script is satisfiable only if U has one value, and so that is tried with a datatype too.
func TestNoRefutationRestsOnTheSizeOfADeclaredSort(t *testing.T) {
	const prelude = `(define-sort K () (Array U Bool))(declare-const s String)(declare-const q (Seq Int))(declare-const k Int)
		(define-fun written () (Array K Int) (store (store ((as const (Array K Int)) 0) ((as const K) false) 1) ((as const K) true) 1))
		(define-fun ones () (Array K Int) ((as const (Array K Int)) 1))
		(define-fun covered () Bool (= written ones))`
	for name, script := range map[string]string{
		"assertion": `(assert covered)`,
		"recursion": `(define-fun-rec f ((n Int)) Bool (ite (<= n 0) covered (f (- n 1))))(assert (f 1))`,
		"index": `(define-fun-rec f ((n Int)) Bool
			(ite (<= n 0) (select (store ((as const (Array (Array K Int) Bool)) false) ones true) written) (f (- n 1))))(assert (f 1))`,
		"guard": `(define-fun-rec T ((p String)) Bool (or (= p "") (and (not (= p "")) covered (T (str.tail p)))))
			(assert (T s))(assert (> (str.len s) 0))`,
		"guard on a constant": `(define-fun-rec T ((p String)) Bool (or (= p "") (and (not (= p "")) covered (T (str.tail p)))))
			(assert (T "ab"))`,
		"parametric guard": `(define-fun-rec T ((p (Seq Int)) (n Int)) Bool (or (= (seq.len p) 0)
			(and (> (seq.len p) 0) (= (seq.nth p 0) n) covered (T (seq.extract p 1 (- (seq.len p) 1)) n))))
			(assert (T q k))(assert (> (seq.len q) 0))`,
		"sequence": `(assert (seq.contains (seq.unit written) (seq.unit ones)))`,
		"record":   `(declare-datatype R ((r (field (Array K Int)))))(assert (= (r written) (r ones)))`,
		"distinct": `(assert (not (distinct written ones)))`,
		"one write": `(declare-const u U)(declare-datatype R ((r (field U))))
			(assert (= (store ((as const (Array R Int)) 0) (r u) 1) ((as const (Array R Int)) 1)))`,
		"forall": `(declare-const u U)(assert (forall ((a K)) (or (= a ((as const K) true)) (= a ((as const K) false)))))`,
		"fold":   `(assert (seq.foldl (lambda ((b Bool) (x Int)) (and b covered)) true (seq.unit 1)))`,
	} {
		check := prelude + script + "(set-option :rlimit 1000000)(check-sat)"
		assert.Contains(t, []string{"sat\n", "unknown\n"}, answers(t, "(declare-sort U 0)"+check), name)
		assert.Equal(t, "sat\n", answers(t, "(declare-datatype U ((only)))"+check), name)
	}
}

func TestTheStepLimitCountsAllWork(t *testing.T) {
	const limited = "(set-option :rlimit 300000)"
	got := answers(t, limited+pigeons()+"(check-sat)(get-info :reason-unknown)")
	assert.Equal(t, "unknown\n(:reason-unknown resourceout)\n", got)

	got = answers(t, limited+`(declare-const x (_ BitVec 1))(declare-const y (_ BitVec 1000000))(assert (= x ((_ extract 77 77) y) #b1))
		(assert (bvult (bvadd y ((_ repeat 1000000) x)) (bvnot y)))(check-sat)(get-info :reason-unknown)`)
	assert.Equal(t, "unknown\n(:reason-unknown resourceout)\n", got)

	// Even where the value is cheap to build, its text has 2^20 leaves.
	got = answers(t, limited+`(declare-datatype T ((leaf) (node (l T) (r T))))
		(define-fun-rec s ((n Int) (a T)) T (ite (<= n 0) a (s (- n 1) (node a a))))(check-sat)(get-value ((s 20 leaf)))`)
	assert.Contains(t, got, "the command was stopped: step limit reached")
}

func TestDeepSortsAreRefused(t *testing.T) {
	assert.Contains(t, answers(t, "(declare-const x "+nested("(Array Int ", "Int", 3000)+")"), "the sort is too large")
	sort := nested("(Array Int ", "Int", 50)
	assert.Equal(t, "sat\n", answers(t, "(declare-const x "+sort+")(declare-const y "+sort+")(assert (distinct x y))(check-sat)"))
}

func TestTheWordsOfAModelAreBoundedTogether(t *testing.T) {
	for _, script := range []string{
		series("(declare-const sNEW String)(assert (= (str.len sNEW) 6000000NEW))", 9),
		"(declare-const s (Seq Int))(assert (= (seq.len s) 60000000))",
	} {
		assert.Contains(t, answers(t, script+"(check-sat)(get-info :reason-unknown)"), "a model would have more than 2^26 characters")
	}
}

func TestLongListsFitASmallStack(t *testing.T) {
	defer debug.SetMaxStack(debug.SetMaxStack(8 << 20))
	const length = 9000
	got := answers(t, "(declare-datatype L ((nil) (cons (head Int) (tail L))))(declare-const y0 L)"+
		series("(declare-const yNEW L)(assert (= yNEW (cons NEW yOLD)))", length)+"(check-sat)(get-value (y9000))")
	assert.Equal(t, length, strings.Count(got, "(cons "))
}

func TestAValueTooDeepToCompareIsRefused(t *testing.T) {
	got := answers(t, `(declare-datatype N ((zero) (next (before N))))(define-fun q0 () (Seq Int) (seq.unit 0))`+
		series("(define-fun qNEW () (Seq Int) (seq.++ qOLD qOLD))", 18)+
		"(check-sat)(get-value ((= zero (seq.foldl (lambda ((n N) (x Int)) (next n)) zero q18))))")
	assert.Contains(t, got, "a value is too large to build")
}

func TestALongChainOfConditionalsFitsASmallStack(t *testing.T) {
	defer debug.SetMaxStack(debug.SetMaxStack(8 << 20))
	got := answers(t, "(declare-const x0 Int)"+series("(declare-const pNEW Bool)(define-const xNEW Int (ite pNEW NEW xOLD))", 8000)+
		"(assert (> x8000 5))(check-sat)")
	assert.Equal(t, "sat\n", got)
}
