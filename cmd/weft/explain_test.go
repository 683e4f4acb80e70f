package main

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestExplainFlags(t *testing.T) {
	files := map[string]string{"a": "(assert false)(check-sat)", "b": "(check-sat)(assert (< 1 0))(check-sat)"}
	assert.Equal(t, result{"unsat\n", "", 0}, weft(t, files, "--check", "a"))
	assert.Contains(t, weft(t, files, "--explain=dot", "a").stdout, "unsat\ndigraph ")
	assert.Equal(t, exitUsage, weft(t, files, "--explain=pdf", "a").status)
	assert.Equal(t, exitUsage, weft(t, files, "--explain-to=no/such/folder", "a").status)
	assert.Contains(t, weft(t, files, "--explain-to=./b", "a", "b").stderr, "would overwrite the script b")

	target := filepath.Join(t.TempDir(), "why")
	for _, jobs := range []string{"--jobs=1", "--jobs=2"} {
		assert.Equal(t, result{"b: sat\nb: unsat\na: unsat\n", "", 0}, weft(t, files, "--explain-to", target, jobs, "b", "a"))
		written, err := os.ReadFile(target)
		require.NoError(t, err)
		assert.Regexp(t, `(?s)^This cannot hold in b:.*\nThis cannot hold in a:[^:]*: false\n`, string(written))
	}
}

func TestAnOutputIsEmptiedOnlyIfAllCanBeUsed(t *testing.T) {
	files := map[string]string{"a": "(check-sat)"}
	target := filepath.Join(t.TempDir(), "why")
	require.NoError(t, os.WriteFile(target, []byte("earlier"), 0o600))
	contents := func() string {
		text, err := os.ReadFile(target)
		require.NoError(t, err)
		return string(text)
	}
	for _, proof := range []string{"a", target, "no/such/folder"} {
		assert.Equal(t, exitUsage, weft(t, files, "--explain-to", target, "--proof", proof, "a").status, proof)
		assert.Equal(t, "earlier", contents(), proof)
	}
	assert.Equal(t, result{"sat\n", "", 0}, weft(t, files, "--explain-to", target, "a"))
	assert.Empty(t, contents())
}
