package numerals_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/bridge/smtlib"
)

const declarations = `
(declare-const x String) (declare-const y String) (declare-const z String) (declare-const m Int) (declare-const n Int) (declare-const c Bool)
(define-fun v ((s String)) Int (str.to_int s))
(define-fun repeats ((s String) (text String)) Bool (str.in_re s (re.+ (str.to_re text))))
(define-fun canonical ((s String)) Bool (str.in_re s (re.++ (re.range "1" "9") (re.* (re.range "0" "9")))))
`

// refutations hold formulas that contradict each other.
var refutations = map[string]string{
	"printed and read": `(<= 0 n) (distinct (v (str.++ "00" (str.from_int n))) n)`,
	"chosen":           `(= (v (ite c "12" (str.from_int n))) (- 0 2 (str.len x)))`,
	"one letter":       `(= (v (str.at x n)) (+ 10 (str.len x)))`,
	"other letters":    `(= (v (str.++ x "-" y)) (str.len z))`,
	"last digits":      `(= (v (str.++ x "26")) (* 4 (str.len y)))`,
	"printed constant": `(= (str.from_int n) "012")`,
	"printed length":   `(<= 1000 n) (< (str.len (str.from_int n)) 4)`,
	"printed letters":  `(= x (str.++ y (str.from_int n))) (str.suffixof "a" x) (<= 0 n)`,
	"equal prints":     `(<= 0 m) (= (str.from_int m) (str.from_int n)) (distinct m n)`,
	"printed fields": `(<= 0 m 59) (<= 0 n 59) (not (str.in_re (str.++ (str.from_int m) ":" (str.from_int n))
		(re.++ (re.opt (re.range "1" "5")) re.allchar (str.to_re ":") (re.opt (re.range "1" "5")) re.allchar)))`,
	"too short":         `(= (v x) (+ 1000 (str.len y))) (<= (str.len x) 3)`,
	"sum":               `(repeats x "12") (repeats y "36") (= (+ (* 3 (v x)) 100) (v y))`,
	"remainder":         `(repeats x "142857") (= (mod (v x) 37) 5)`,
	"nested remainders": `(repeats x "39") (< 10 (mod (mod (v x) 26) 13))`,
	"quotient":          `(repeats x "8") (= (div (v x) 10) (+ 1 (* 2 n)))`,
	"outgrows":          `(canonical x) (> (str.len x) 3) (<= (v x) (* 90 (str.len x)))`,
	"leading zeros":     `(str.in_re x (re.++ (re.opt (str.to_re "00")) (re.+ (str.to_re "7")))) (= (v x) (+ 5 (str.len x)))`,
	"longer and less":   `(repeats x "4") (repeats y "91") (<= (* 3 (v x)) (v y)) (> (str.len x) (+ (str.len y) (str.len z)))`,
	"same end":          `(= (str.++ "1" x) (str.++ "32" y)) (canonical y) (= (v x) (+ 5 (v y)))`,
	"part":              `(= z (str.++ x y "1")) (<= 0 (v z)) (< (v z) (* 10 (v y)))`,
	"joined":            `(<= 0 (v x)) (<= 0 (v y)) (= (str.len y) 2) (distinct (v (str.++ x y)) (+ (* 100 (v x)) (v y)))`,
	"window":            `(<= 0 (v x)) (> (v (str.substr x m n)) (v x))`,
	"next digit":        `(<= 0 (v x)) (< 0 n (str.len x)) (< (v (str.substr x 0 (+ n 1))) (* 10 (v (str.substr x 0 n))))`,
	"digits":            `(= (str.len x) 2) (<= 0 (v x)) (distinct (v x) (+ (* 10 (v (str.at x 0))) (v (str.at x 1))))`,
	"same number":       `(<= 0 (v x)) (= (v x) (v y)) (= (str.len x) (str.len y)) (distinct x y)`,
	"order":             `(<= 0 (v x)) (< (v x) (v y)) (= (str.len x) (str.len y)) (str.< y x)`,
	"fields":            `(<= 0 m) (< m n) (= (str.++ (str.from_int m) ":" x) (str.++ (str.from_int n) ":" y))`,
	"order of fields":   `(<= 10 m) (< m n 100) (str.< (str.++ (str.from_int n) ":" x) (str.++ (str.from_int m) ":" y))`,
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
