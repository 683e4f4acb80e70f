package languages_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/bridge/smtlib"
)

const declarations = `
(declare-const x String) (declare-const y String) (declare-const z String) (declare-const n Int) (declare-const c Bool)
(define-fun w ((s String)) RegLan (str.to_re s))
(define-fun letter () RegLan (re.range "a" "z"))
(define-fun digit () RegLan (re.range "0" "9"))
(define-fun has ((r RegLan)) RegLan (re.++ re.all r re.all))
`

// refutations hold formulas that contradict each other.
var refutations = map[string]string{
	"disjoint":       `(str.in_re x (re.+ letter)) (str.in_re x (has digit))`,
	"included":       `(str.in_re x (re.+ (w "ab"))) (not (str.in_re x (re.++ (w "a") (re.* (w "ba")) (w "b"))))`,
	"equal words":    `(or (= x y) (= x z)) (str.in_re x (re.+ letter)) (str.in_re y (has digit)) (str.prefixof "1" z)`,
	"parts":          `(str.in_re x (re.* letter)) (str.in_re y (re.* digit)) (str.contains (str.++ x y) "1a")`,
	"constants":      `(str.in_re (str.++ "ab" x "c") (re.+ (w "abc"))) (str.prefixof "a" x)`,
	"reversal":       `(str.in_re (str.rev x) (re.++ (w "ab") re.all)) (str.suffixof "b" x)`,
	"conditional":    `(str.in_re (ite c "1" x) (re.+ letter)) (str.contains x "-")`,
	"bounds":         `(str.in_re x ((_ re.loop 3 5) (w "ab"))) (= (str.len x) (+ 11 (str.len y)))`,
	"period":         `(str.in_re x (re.++ letter (re.* (w "ab")))) (= (str.len x) (* 2 n))`,
	"gaps":           `(str.in_re x (re.* (re.union (w "aaa") (w "bbbbb")))) (= (str.len x) 7)`,
	"counted":        `(str.in_re x ((_ re.loop 5000 100000000) (w "ab"))) (= (+ (str.len x) (str.len y)) 9999)`,
	"counted period": `(str.in_re x ((_ re.loop 5000 100000000) (w "ab"))) (= (str.len x) (+ 1 (* 2 n)))`,
	"counted cases":  `(str.in_re x (re.union ((_ re.loop 40 50) letter) (w "1"))) (= (str.len x) 7)`,
	"huge counts": `(str.in_re x ((_ re.loop 20000 90000000) (re.union (w "a") (w "bc"))))
		(str.in_re x (re.++ ((_ re.loop 0 70000000) (re.union (w "a") (w "bc"))) (w "cc") re.all))`,
	"same end": `(str.in_re x (re.++ re.all (w "a") ((_ re.loop 60 60) re.allchar)))
		(not (str.in_re x (re.++ re.all letter ((_ re.loop 60 60) re.allchar))))`,
	"at most one":         "(< 1 (+ " + routes(14) + "))",
	"order":               `(str.< x "ab") (str.< "b" x)`,
	"factors":             `(str.contains "abc" x) (str.suffixof x "bcd") (not (str.prefixof x "e"))`,
	"value":               `(< 99 (str.to_int x)) (< (str.len x) 3)`,
	"digit":               `(str.is_digit x) (str.< "9" x)`,
	"one letter":          `(str.in_re (str.at x n) (re.++ letter (re.+ letter)))`,
	"field":               `(str.in_re (str.substr x 0 (str.indexof x "," 0)) (re.++ letter (w ",") re.all))`,
	"letters of parts":    `(str.in_re (str.++ x y z) (re.* letter)) (str.contains y "1")`,
	"letters of replaced": `(str.in_re (str.replace_all (str.replace x "a" "b") "c" "") (re.* letter)) (str.contains x "1")`,
	"letters of a number": `(not (str.in_re (str.from_int n) (re.* (re.range "0" "z"))))`,
	"equal languages":     `(distinct (re.* (re.union letter digit)) (re.* (re.++ (re.* letter) (re.* digit))))`,
	"other languages":     `(= (re.* letter) (re.+ letter))`,
	"chosen language":     `(str.in_re x (re.+ (ite c letter digit))) (str.contains x "-")`,
	"open connectives":    `(str.in_re x (re.diff (re.union (re.opt (w y)) (w z) (w y)) (re.inter (w y) (re.comp (w z))))) (distinct x z "")`,
	"one case":            `(str.in_re (str.rev x) (re.union (w y) (w y))) (< (str.len x) (str.len y))`,
	"nested words":        `(str.in_re x (re.+ (re.++ (w "a") (re.++ (w y) (w "b"))))) (< (str.len x) 2)`,
	"open range":          `(str.in_re x (re.range y "m")) (str.< "n" x) (= (str.len x) 1) (> (str.to_code x) 109)`,
	"open substring":      `(str.in_re x (has (re.++ (w y) (w z)))) (not (str.contains x (str.++ y z)))`,
	"peeled":              `(str.in_re x (re.++ (w y) (re.range y z) letter)) (< (str.len x) (+ 2 (str.len y)))`,
	"peeled end":          `(str.in_re x (re.++ (re.* (w z)) (w y))) (< (str.len x) (str.len y))`,
	"power":               `(str.in_re x ((_ re.loop 2 3) (w y))) (= (str.len y) 2) (= (str.len x) 5)`,
	"no power":            `(not (str.in_re (str.++ y y) (re.+ (w y))))`,
	"powers":              `(str.in_re x (re.* (w z))) (str.in_re y (re.+ (w z))) (distinct (str.++ x y) (str.++ y x))`,
	"pieces":              `(str.in_re x (re.++ (re.+ letter) (w y) (re.+ digit))) (< (str.len x) (+ 2 (str.len y)))`,
	"rounds":              `(str.in_re x (re.+ (re.++ (w y) letter))) (<= (str.len x) (str.len y))`,
	"counted rounds":      `(str.in_re x ((_ re.loop 1 2) (re.++ (w y) letter))) (> (str.len x) (+ 2 (* 2 (str.len y))))`,
	"earliest match":      `(not (str.in_re x (re.++ re.all (w y) (re.+ re.allchar)))) (= (str.indexof x y 0) 0) (> (str.len x) (str.len y))`,
	"covering pattern":    `(str.in_re x (re.++ (re.+ letter) (w y) (w "/") (re.* digit))) (not (str.in_re x (re.++ (re.* letter) (w y) (re.+ re.allchar))))`,
}

func routes(count int) string {
	var summands strings.Builder
	for i := range count {
		fmt.Fprintf(&summands, `(ite (str.in_re x (re.++ (re.+ letter) (w "/%d/") re.all)) 1 0)`, i)
	}
	return summands.String()
}

func TestRefutationsAreCertified(t *testing.T) {
	for name, formulas := range refutations {
		t.Run(name, func(t *testing.T) {
			interpreter, err := smtlib.New(smtlib.Options{Certify: true, PrintStats: true})
			require.NoError(t, err)
			var out, reasons strings.Builder
			script := declarations + "(assert (and true " + formulas + ")) (check-sat)"
			require.NoError(t, interpreter.Run(t.Context(), name, strings.NewReader(script), &out, &reasons))
			assert.Equal(t, "unsat\n", out.String(), strings.SplitN(reasons.String(), "\n", 2)[0])
		})
	}
}
