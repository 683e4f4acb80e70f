package rules

import (
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/bridge/smtlib"
	"github.com/weftsolver/weft/internal/proof/table"
)

func answers(t *testing.T, script string) []string {
	t.Helper()
	interpreter, err := smtlib.New(smtlib.Options{Presets: "(set-option :rlimit 20000)"})
	require.NoError(t, err)
	var out strings.Builder
	require.NoError(t, interpreter.Run(t.Context(), "rules", strings.NewReader(script), &out, io.Discard))
	return strings.Split(out.String(), "\n")
}

func TestEveryEntryIsReadBackAndNoneRefuted(t *testing.T) {
	var script strings.Builder
	require.NoError(t, Write(&script))
	for _, name := range []string{"length-zero [String]", "length-zero [(Seq Int)]"} {
		assert.Contains(t, script.String(), name)
	}
	lines := answers(t, script.String())
	assert.Greater(t, len(lines), 2*len(table.Entries()))
	for i, line := range lines {
		assert.NotEqual(t, "sat", line, lines[max(0, i-1)])
	}
}

func TestAnEntryWithoutItsConditionIsRefuted(t *testing.T) {
	damaged := *table.Named("length-zero")
	damaged.Body = damaged.Body.List[2]
	assert.Contains(t, answers(t, strings.Join(checksOf(&damaged), "")), "sat")
}
