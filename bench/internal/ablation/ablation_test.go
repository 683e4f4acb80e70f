package ablation

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestOnlyScriptsThatNeedAProcedureAreLost(t *testing.T) {
	const words = "(declare-const x String) (declare-const y String) (declare-const z String)"
	study, err := New(t.Context(), []Script{
		{"cycle", words + "(assert (and (str.< x y) (str.< y z) (str.< z x))) (check-sat)"},
		{"number", "(declare-const i Int) (assert (> i 0)) (check-sat)"},
	}, 10_000)
	require.NoError(t, err)
	effect, err := study.Without(t.Context(), "order")
	require.NoError(t, err)
	assert.Equal(t, 1, effect.Scripts)
	assert.Equal(t, []string{"cycle"}, effect.Lost)
	assert.Greater(t, effect.Without, effect.With)

	var report strings.Builder
	require.NoError(t, Report(&report, []Effect{effect}))
	assert.Contains(t, report.String(), "lost without order: cycle\n")
}

func TestBrokenScriptIsNamed(t *testing.T) {
	_, err := New(t.Context(), []Script{{"broken", "(assert x)"}}, 10_000)
	assert.ErrorContains(t, err, "broken:1:")
}
