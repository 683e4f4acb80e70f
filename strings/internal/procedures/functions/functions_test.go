package functions_test

import (
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/bridge/smtlib"
	"github.com/weftsolver/weft/internal/audit"
)

func init() { audit.Enable() }

// Only their letters and lengths tell that x is "abab", y is "ab" and z is "C", so no rewriting can fold a function of them.
const known = `(set-option :rlimit 5000000) (declare-const x String) (declare-const y String) (declare-const z String)
(assert (str.in_re x (re.* (str.to_re "ab")))) (assert (< 2 (str.len x) 6))
(assert (str.in_re y (re.* (str.to_re "ab")))) (assert (< 0 (str.len y) 4))
(assert (str.in_re z (re.* (str.to_re "C")))) (assert (= (+ (str.len y) (str.len z)) 3))`

func answer(t *testing.T, formula string) string {
	t.Helper()
	interpreter, err := smtlib.New(smtlib.Options{})
	require.NoError(t, err)
	var out strings.Builder
	script := known + "(assert " + formula + ") (check-sat)"
	require.NoError(t, interpreter.Run(t.Context(), "test", strings.NewReader(script), &out, io.Discard))
	return strings.TrimSpace(out.String())
}

func TestEachFunctionGetsItsValueAndNoOther(t *testing.T) {
	for _, tt := range []struct{ call, value string }{
		{`(str.contains x y)`, `true`},
		{`(str.< x y)`, `false`},
		{`(str.indexof x y 1)`, `2`},
		{`(seq.last_indexof x y)`, `2`},
		{`(str.indexof_re x (re.++ (str.to_re "b") re.allchar) 0)`, `1`},
		{`(str.update x 3 y)`, `"abaa"`},
		{`(str.replace x y z)`, `"Cab"`},
		{`(str.replace_all x y z)`, `"CC"`},
		{`(str.replace_re x (re.+ (re.range "a" "b")) z)`, `"Cbab"`},
		{`(str.replace_re_all x (re.range "b" "c") z)`, `"aCaC"`},
		{`(str.replace_re x (re.++ (str.to_re y) re.allchar) z)`, `"Cb"`},
		{`(str.in_re x (re.+ (re.union (str.to_re y) (str.to_re z))))`, `true`},
		{`(str.in_re (str.++ y x) (re.+ (re.union (str.to_re (str.++ y "a")) (str.to_re "bab") (str.to_re z))))`, `true`},
		{`(str.replace_re_all x (re.++ (str.to_re y) (re.opt (str.to_re z))) z)`, `"CC"`},
		{`(str.indexof_re x (re.+ (re.union (str.to_re y) (str.to_re z))) 1)`, `2`},
		{`(str.rev (str.substr x 1 3))`, `"bab"`},
		{`(str.to_upper y)`, `"AB"`},
	} {
		assert.Equal(t, "sat", answer(t, "(= "+tt.call+" "+tt.value+")"), tt.call)
		assert.Equal(t, "unsat", answer(t, "(distinct "+tt.call+" "+tt.value+")"), tt.call)
	}
}
