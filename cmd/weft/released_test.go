package main

import (
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func released(t *testing.T, name string) string {
	t.Helper()
	text, err := os.ReadFile("testdata/released/" + name)
	require.NoError(t, err)
	return string(text)
}

func TestReleasedCommandsReplyAsTheyDid(t *testing.T) {
	got := weft(t, map[string]string{"-": released(t, "commands.smt2")})
	assert.Equal(t, result{stdout: released(t, "commands.out")}, got)
}

func TestReleasedFlagsAreKept(t *testing.T) {
	for line := range strings.Lines(released(t, "flags.txt")) {
		got := weft(t, map[string]string{"-": "(check-sat)"}, strings.Fields(line)...)
		assert.Contains(t, strings.Split(got.stdout, "\n"), "sat", line)
		assert.Zero(t, got.status, line)
	}
	for _, flag := range []string{"--version", "-V", "--help", "-h"} {
		got := weft(t, nil, flag)
		assert.Contains(t, got.stdout, "weft ", flag)
		assert.Zero(t, got.status, flag)
	}
}
