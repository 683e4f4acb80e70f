package decide

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/bridge/vet/internal/fixture"
	"github.com/weftsolver/weft/bridge/vet/internal/load"
	"github.com/weftsolver/weft/bridge/vet/internal/outcome"
)

// Each of these targets holds, and its proof needs what the texts hold.
const properties = `package p

import (
	"regexp"
	"slices"
	"strings"
	"testing"
)

func FuzzEachLabel(f *testing.F) {
	f.Fuzz(func(t *testing.T, host string) {
		for _, label := range strings.Split(host, ".") {
			if label == "" {
				return
			}
		}
		if strings.Contains(host, "..") {
			t.Error(host)
		}
	})
}

func FuzzNoSuchElement(f *testing.F) {
	f.Fuzz(func(t *testing.T, p string) {
		if !slices.Contains(strings.Split(p, "/"), "..") && strings.HasSuffix(p, "/..") {
			t.Error(p)
		}
	})
}

func FuzzJoinedFields(f *testing.F) {
	f.Fuzz(func(t *testing.T, s string) {
		if strings.Contains(strings.Join(strings.Fields(s), " "), "\t") {
			t.Error(s)
		}
	})
}

func FuzzCutOfEscapedKey(f *testing.F) {
	f.Fuzz(func(t *testing.T, key, value string) {
		if _, after, _ := strings.Cut(strings.ReplaceAll(key, "=", "%3D")+"="+value, "="); after != value {
			t.Error(key)
		}
	})
}

func areDigits(s string) bool {
	for i := 0; i < len(s); i++ {
		if s[i] < '0' || s[i] > '9' {
			return false
		}
	}
	return true
}

var numbered, signed = regexp.MustCompile("^[0-9]*="), regexp.MustCompile("^-?[0-9]*$")

func FuzzScannerOfASlice(f *testing.F) {
	f.Fuzz(func(t *testing.T, s string) {
		if i := strings.IndexByte(s, '='); i >= 0 && areDigits(s[:i]) != numbered.MatchString(s) {
			t.Error(s)
		}
	})
}

func FuzzScannerAfterAPrefix(f *testing.F) {
	f.Fuzz(func(t *testing.T, s string) {
		if areDigits(strings.TrimPrefix(s, "-")) != signed.MatchString(s) {
			t.Error(s)
		}
	})
}

func FuzzScannerThatStepsBeforeItReads(f *testing.F) {
	f.Fuzz(func(t *testing.T, s string) {
		escaped := strings.ReplaceAll(s, "^", "^^")
		var b strings.Builder
		for i := 0; i < len(escaped); i++ {
			if escaped[i] == '^' && i+1 < len(escaped) {
				i++
			}
			b.WriteByte(escaped[i])
		}
		if b.String() != s {
			t.Error(s)
		}
	})
}

var pairs = regexp.MustCompile("([a-z]+)=([0-9]*)")

func FuzzGroupsOfAllMatches(f *testing.F) {
	f.Fuzz(func(t *testing.T, s string) {
		for _, groups := range pairs.FindAllStringSubmatch(s, -1) {
			_ = groups[2]
		}
	})
}
`

func TestProvesPropertiesOfContents(t *testing.T) {
	t.Parallel()
	provesAll(t, fixture.Files{"p.go": "package p", "p_test.go": properties}.Write(t))
}

func TestProvesPropertiesOfScanners(t *testing.T) {
	t.Parallel()
	provesAll(t, filepath.Join("..", "..", "testdata", "scanners"))
}

func provesAll(t *testing.T, dir string) {
	t.Helper()
	decider := NewProgram(0)
	targets := slices.DeleteFunc(fixture.Load(t, dir, ".").Packages[0].Functions, func(f load.Function) bool {
		return !strings.HasPrefix(f.Name, "Fuzz")
	})
	require.NotEmpty(t, targets)
	for _, f := range targets {
		got := decider.Function(t.Context(), f.SSA, Options{OnlyProves: true})
		assert.Equal(t, outcome.Proved, got.Verdict, "%s: %s", f.Name, got.Reason)
	}
}
