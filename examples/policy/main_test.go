package main

import (
	"regexp"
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
extended allows more than current: Put.* on "uploads/.*"
  newly allowed, action is exactly \Q(?s)^Put.*$\E
  newly allowed, resource is exactly \Q(?s)^uploads/.*\.(?:csv|json)$\E
refactored allows more than current: GetObject on "reports/private/.*"
  newly allowed, action is exactly \^GetObject\$
  newly allowed, resource is exactly \^reports/private.*
$`, out.String())

	words := strings.Split(strings.TrimSpace(out.String()), " ")
	resources := regexp.MustCompile(words[len(words)-1])
	assert.True(t, resources.MatchString("reports/private/2026/pay.pdf"))
	assert.False(t, resources.MatchString("reports/private/old/private/pay.pdf"), "it is still denied")
	assert.False(t, resources.MatchString("reports/2026.pdf"), "it was allowed before")
}
