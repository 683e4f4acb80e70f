package remainders_test

import (
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/bridge/smtlib"
)

// The length of x is even, and that of s odd. Each has endlessly many, so ruling them out one by one never ends.
const twoSorts = `(set-option :rlimit 3000000) (declare-const x String) (declare-const s (Seq Int))
(assert (= (str.++ x "ab") (str.++ "ab" x)))
(assert (= (seq.++ s (seq.unit 1) (seq.unit 2)) (seq.++ (seq.unit 2) (seq.unit 1) s)))
(assert (= (str.len x) (+ (seq.len s) %d))) (check-sat)`

func answer(t *testing.T, without string, excess int) string {
	t.Helper()
	interpreter, err := smtlib.New(smtlib.Options{Without: without})
	require.NoError(t, err)
	var out strings.Builder
	require.NoError(t, interpreter.Run(t.Context(), "test", strings.NewReader(fmt.Sprintf(twoSorts, excess)), &out, io.Discard))
	return strings.TrimSpace(out.String())
}

func TestLengthsOfTwoSortsAreToldApartByTheirRemainders(t *testing.T) {
	assert.Equal(t, "unsat", answer(t, "", 4))
	assert.Equal(t, "sat", answer(t, "", 5))
	assert.Equal(t, "unknown", answer(t, "remainders", 4), "no other row does this")
}
