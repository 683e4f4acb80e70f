package strings_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/weftsolver/weft/bridge/smtlib"
)

// Arithmetic solves these at once, while an automaton would need a register for each remainder.
func TestLoopsOnAParsedNumber(t *testing.T) {
	const collatz = "(ite (= (mod n# 2) 0) (div n# 2) (+ (* 3 n#) 1))"
	for _, tt := range []struct{ round, goal string }{
		{collatz, "(= n20 1)"},
		{collatz, "(and (= n20 1) (= (str.len x) 6))"},
		{"(+ (div n# 10) (mod n# 10))", "(and (= n8 7) (<= (str.len x) 9))"},
	} {
		script := declarations + "(set-option :rlimit 3000000) (define-fun n0 () Int (str.to_int x))" +
			repeat(20, "(define-fun n@ () Int "+tt.round+")") + "(assert (> n0 100)) (assert " + tt.goal + ") (check-sat)"
		assert.Equal(t, "sat", answer(t, smtlib.Options{}, script), tt.goal)
	}
}

// A loop that uses its state twice in each round makes a term with few nodes and 2^n paths. The step
// limit ends such a check only if every walk over the term counts its steps or enters each node once.
func TestSharedNumbersKeepToTheStepLimit(t *testing.T) {
	for _, tt := range []struct{ round, want string }{
		{"(+ (div n# 2) (mod n# 3))", "sat"},
		{"(+ (* n# n#) (div n# 3))", "unsat"},
	} {
		script := declarations + "(set-option :rlimit 3000000) (define-fun n0 () Int (str.to_int x))" +
			repeat(45, "(define-fun n@ () Int "+tt.round+")") + "(assert (> n0 1000)) (assert (= n45 1)) (check-sat)"
		assert.Contains(t, []string{tt.want, "unknown"}, answer(t, smtlib.Options{}, script), tt.round)
	}
}

func TestJoinedNumeralsLeaveStepsForCorrections(t *testing.T) {
	const script = `(set-option :rlimit 2000000)
	(define-fun digits ((w String)) Bool (str.in_re w (re.+ (re.range "0" "9"))))
	(assert (and (digits x) (digits y) (digits z) (<= (str.len y) 4) (= (mod (str.to_int y) 2) 1)))
	(assert (>= (- (str.to_int (str.++ "19" z)) (* 3 (str.to_int z))) (str.to_int x)))
	(assert (>= (+ (str.to_int z) (str.to_int (str.++ y x))) (mod (str.to_int z) 2)))
	(assert (= (str.len (str.from_int (div (str.to_int x) 2))) 1))
	(check-sat)`
	assert.Equal(t, "sat", answer(t, smtlib.Options{}, declarations+script))
}

func TestIdentitiesOfAllLengths(t *testing.T) {
	const digits = `(assert (and (>= (str.to_int x) 0) (>= (str.to_int y) 0)))`
	for name, claim := range map[string]string{
		"a prefix is worth no more": `(=> (str.prefixof y x) (<= (str.to_int y) (str.to_int x)))`,
		"a suffix is worth no more": `(=> (str.suffixof y x) (<= (str.to_int y) (str.to_int x)))`,
		"a loop over three digits finds the value": `(=> (= (str.len x) 3) (= (str.to_int x)
			(+ (* 100 (str.to_code (str.at x 0))) (* 10 (str.to_code (str.at x 1))) (str.to_code (str.at x 2)) (* (- 111) 48))))`,
	} {
		assert.Equal(t, "unsat", answer(t, smtlib.Options{}, declarations+digits+"(assert (not "+claim+")) (check-sat)"), name)
	}
	const elevens = `(assert (distinct (mod (str.to_int (str.++ x y)) 11) (mod (str.to_int (str.++ y x)) 11))) (check-sat)`
	assert.Equal(t, "sat", answer(t, smtlib.Options{}, declarations+digits+elevens))
}
