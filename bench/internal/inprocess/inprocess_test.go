package inprocess

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/bridge/smtlib"
)

func TestRunReadsAnswersAndCounts(t *testing.T) {
	script := Script{"two", "(declare-const x Int)(assert (> x 0))(check-sat)(assert (< x 0))(check-sat)"}
	got, err := Run(t.Context(), script, smtlib.Options{Certify: true})
	require.NoError(t, err)
	assert.Equal(t, []string{"sat", "unsat"}, got.Verdicts)
	assert.True(t, got.IsSolved())
	assert.EqualValues(t, 1, got.Counts["check-certificate"])

	_, err = Run(t.Context(), Script{"bad", "(assert 1)"}, smtlib.Options{})
	assert.ErrorContains(t, err, "bad:1:")
}

func TestReadStatistic(t *testing.T) {
	r := Result{Counts: map[string]int64{}, Times: map[string]time.Duration{}}
	r.readStatistic([]string{"search", "3", "1.250", "ms"})
	assert.EqualValues(t, 3, r.Counts["search"])
	assert.Equal(t, 1250*time.Microsecond, r.Times["search"])
}
