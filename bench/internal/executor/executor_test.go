package executor

import (
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/bridge/smtlib"
)

func TestEachCheckIsDecided(t *testing.T) {
	for name := range programs {
		script, isKnown := Dialogue(name)
		require.True(t, isKnown, name)
		interpreter, err := smtlib.New(smtlib.Options{})
		require.NoError(t, err)
		var out strings.Builder
		require.NoError(t, interpreter.Run(t.Context(), name, strings.NewReader(script), &out, io.Discard))
		answers := strings.Fields(out.String())
		assert.Len(t, answers, 2<<depth-2, name)
		slices.Sort(answers)
		assert.Subset(t, []string{"sat", "unsat"}, slices.Compact(answers), name)
	}
}

func TestOtherNamesAreUnknown(t *testing.T) {
	_, isKnown := Dialogue("parser")
	assert.False(t, isKnown)
}
