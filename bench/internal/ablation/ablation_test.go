package ablation

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/bench/internal/inprocess"
)

func TestOnlyScriptsThatNeedAProcedureAreLost(t *testing.T) {
	const words = "(declare-const x String) (declare-const y String) (declare-const z String)"
	study, err := New(t.Context(), []inprocess.Script{
		{Name: "cycle", Text: words + "(assert (and (str.< x y) (str.< y z) (str.< z x))) (check-sat)"},
		{Name: "number", Text: "(declare-const i Int) (assert (> i 0)) (check-sat)"},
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
	_, err := New(t.Context(), []inprocess.Script{{Name: "broken", Text: "(assert x)"}}, 10_000)
	assert.ErrorContains(t, err, "broken:1:")
}
