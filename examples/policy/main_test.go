package main

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestOutput(t *testing.T) {
	var out strings.Builder
	require.NoError(t, run(t.Context(), &out))
	assert.Regexp(t, `^narrowed allows no more than current, because
  narrowed allows GetObject on reports/2026/\*.pdf
  narrowed denies \* on \*private\*
  current allows Get\* on reports/\*
  current denies \* on \*/private/\*
  current denies Delete\* on \*
refactored allows more than current: GetObject on "reports/private/.*"
$`, out.String())
}
