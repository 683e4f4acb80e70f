// Package scripts runs the examples of this folder.
package scripts

import (
	"context"
	"io"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/bridge/smtlib"
)

func TestScripts(t *testing.T) {
	for name, want := range map[string]string{"traversal": "sat", "home": "unsat", "conjugates": "unsat"} {
		t.Run(name, func(t *testing.T) {
			script, err := os.Open(name + ".smt2")
			require.NoError(t, err)
			t.Cleanup(func() { require.NoError(t, script.Close()) })
			interpreter, err := smtlib.New(smtlib.Options{})
			require.NoError(t, err)
			var out strings.Builder
			require.NoError(t, interpreter.Run(context.Background(), name, script, &out, io.Discard))
			answer, _, _ := strings.Cut(out.String(), "\n")
			require.Equal(t, want, answer)
		})
	}
}
