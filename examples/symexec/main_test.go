package main

import (
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestOutput(t *testing.T) {
	var out strings.Builder
	require.NoError(t, demonstrate(&out))
	assert.Regexp(t, "^targets.go:12: targets.Unquote\\(`\"`\\)"+` panics: slice bounds out of range \[1:0\]
targets.go:30: targets.RangeBuffer\("bytes=.*"\) panics: makeslice: len out of range
targets.go:33: Extension is proved
$`, out.String())
}

func TestReadsAFileOfTheStandardLibrary(t *testing.T) {
	var out strings.Builder
	require.NoError(t, examine(&out, "path/path.go", "^Ext$"))
	assert.Regexp(t, `^path.go:\d+: Ext is proved\n$`, out.String())

	assert.ErrorContains(t, examine(&out, "path/path.go", "other"), "has no function other")
	assert.ErrorIs(t, examine(&out, "no/such.go", "f"), os.ErrNotExist)
}
