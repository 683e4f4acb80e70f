package main

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestOutput(t *testing.T) {
	var out strings.Builder
	require.NoError(t, run(t.Context(), &out))
	require.Regexp(t, `^escaping <>" is safe for input of any length, by the invariant
  .* out .*
escaping <> is unsafe
  round 0: .*out = "".*
  round 1: .*out = "\\"".*
$`, out.String())
}
