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
	assert.Regexp(t, `^unquote\(".*"\) panics on line 13; calling it confirms: runtime error: slice bounds out of range \[1:0\]
rangeSize\("bytes=.*"\) panics on line 33; calling it confirms: negative size
extension never panics
$`, out.String())
}

func analyse(t *testing.T, body string) (*finding, error) {
	t.Helper()
	p, err := load("f.go", "package p\nfunc f(s string) {\n"+body+"\n}")
	require.NoError(t, err)
	return p.findPanic(t.Context(), p.funcs[0])
}

func TestShortCircuitGuardsAnIndex(t *testing.T) {
	found, err := analyse(t, `if len(s) > 2 && s[2] == 'a' || s == "" || s[0] == 'b' {}`)
	require.NoError(t, err)
	assert.Nil(t, found)

	found, err = analyse(t, `if s == "" || s[1] == 'a' {}`)
	require.NoError(t, err)
	assert.Len(t, found.input, 1)
}

func TestOutsideTheSubset(t *testing.T) {
	for _, body := range []string{`for range s {}`, `s += "a"`, `_ = len(s) * 2`, `_ = s[:len([]byte(s))]`, `f(s)`} {
		_, err := analyse(t, body)
		assert.ErrorContains(t, err, "outside the subset", body)
	}
}
