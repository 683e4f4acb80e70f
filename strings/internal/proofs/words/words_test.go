package words_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/bridge/smtlib"
)

const declarations = `
(declare-const x String) (declare-const y String) (declare-const z String) (declare-const n Int) (declare-const k Int)
(declare-const s (Seq Int)) (declare-const t (Seq Int))
(define-fun hd ((w String)) Int (str.to_code (str.at w 0)))
(define-fun tl ((w String)) String (str.substr w 1 (- (str.len w) 1)))
(define-fun nil () (Seq Int) (as seq.empty (Seq Int)))
(define-fun rest ((w (Seq Int))) (Seq Int) (seq.extract w 1 (- (seq.len w) 1)))
(define-fun-rec next ((u String) (v String)) Bool
  (or (and (= u "") (= v "")) (and (distinct u "") (< 0 (str.len v)) (= (hd v) (+ (hd u) 1)) (next (tl u) (tl v)))))
(define-fun-rec above ((w (Seq Int)) (p Int)) Bool (or (= w nil) (and (not (= w nil)) (> (seq.nth w 0) p) (above (rest w) p))))
(define-fun-rec has ((w (Seq Int)) (p Int)) Bool (and (not (= w nil)) (or (= (seq.nth w 0) p) (has (rest w) p))))`

func run(t *testing.T, options smtlib.Options, steps int, formula string) string {
	t.Helper()
	interpreter, err := smtlib.New(options)
	require.NoError(t, err)
	script := fmt.Sprintf("(set-option :rlimit %d) %s (assert %s) (check-sat)", steps, declarations, formula)
	var out strings.Builder
	require.NoError(t, interpreter.Run(t.Context(), "test", strings.NewReader(script), &out, &out))
	return strings.TrimSpace(out.String())
}

func answer(t *testing.T, strategy, formula string) string {
	t.Helper()
	return run(t, smtlib.Options{Certify: true, Strategy: strategy}, 100_000_000, formula)
}

func TestEquationsAreCertifiedUnderEachProcedure(t *testing.T) {
	for name, formula := range map[string]string{
		"a count of letters":     `(= (str.++ x "abc" y) (str.++ y "abb" x))`,
		"a cycle":                `(= (str.++ x "aabb") (str.++ "abab" x))`,
		"laps of a cycle":        `(and (= (str.++ x "ab") (str.++ "ab" x)) (= (str.len x) (+ (* 2 n) 1)))`,
		"states of an automaton": `(and (= (str.++ x y) (str.++ z z)) (str.in_re x (re.+ (str.to_re "a"))) (str.in_re y (re.+ (str.to_re "b"))))`,
		"a first difference":     `(and (= (str.++ x y) (str.++ y x)) (= (str.len x) (str.len y)) (distinct x y))`,
		"Euclid's algorithm":     `(and (= (str.++ x "ab" y) (str.++ y "ab" x)) (= (str.len x) 1001) (= (str.len y) 3005))`,
		"lengths that cancel": `(and (distinct y (str.++ x y z)) (= (str.len z) 0) (str.in_re x (re.* (str.to_re "ab")))
			(not (str.in_re (str.++ x y) (re.++ (str.to_re "ab") re.all))))`,
		"elements as letters": `(and (= (seq.++ (seq.unit n) s) (seq.++ s (seq.unit k))) (< n k))`,
	} {
		for _, strategy := range []string{"auto", "nielsen"} {
			assert.Equal(t, "unsat", answer(t, strategy, formula), "%s under %s", name, strategy)
		}
	}
}

// It needs several times these steps if its disequation is split into lengths and a first difference.
func TestARoundTripIsComparedAsItIsRead(t *testing.T) {
	pairs := [][2]string{{"&", "&amp;"}, {"<", "&lt;"}, {">", "&gt;"}, {"'", "&#39;"}}
	trip := "x"
	for _, pair := range pairs {
		trip = fmt.Sprintf("(str.replace_all %s %q %q)", trip, pair[0], pair[1])
	}
	for _, pair := range slices.Backward(pairs) {
		trip = fmt.Sprintf("(str.replace_all %s %q %q)", trip, pair[1], pair[0])
	}
	assert.Equal(t, "unsat", run(t, smtlib.Options{Certify: true}, 1_000_000, "(distinct x "+trip+")"))
}

func TestTransducersAreCertified(t *testing.T) {
	for name, formula := range map[string]string{
		"growth by threes": `(= (str.len (str.replace_all x "<" "&lt;")) (+ (str.len x) 100))`,
		"overlapping matches": `(and (str.in_re x (re.* (str.to_re "aaaa")))
			(str.in_re (str.replace_all x "aa" "b") (re.++ (str.to_re "b") (re.* (str.to_re "bb")))))`,
		"shortest matches": `(and (str.in_re x (re.+ (str.to_re "aab")))
			(= (str.len x) (str.len (str.replace_re_all x (re.++ (re.+ (str.to_re "a")) (str.to_re "b")) "cc"))))`,
		"a change of case":             `(and (= (str.to_upper x) (str.to_lower y)) (str.in_re x (re.++ re.all (re.range "a" "z") re.all)))`,
		"a definition":                 `(and (next x y) (next y x) (distinct x ""))`,
		"a definition is one to one":   `(and (next x z) (next y z) (distinct x y))`,
		"a variable replacement":       `(and (not (str.contains x "<")) (not (str.contains y "<")) (str.contains (str.replace_all x "ab" y) "<"))`,
		"a word that is read twice":    `(and (next x (str.++ y y "a")) (str.in_re x (re.* (str.to_re "ab"))))`,
		"a false call on constants":    `(next "abcdefgh" "bcdefghh")`,
		"a reversal":                   `(and (has s k) (not (has (seq.rev s) k)))`,
		"a lemma with fresh constants": `(and (above s n) (<= 0 k) (< k (seq.len s)) (< (seq.nth s k) n))`,
		"parameters":                   `(and (above s n) (has s k) (<= k n))`,
	} {
		assert.Equal(t, "unsat", answer(t, "auto", formula), name)
	}
}
