package vet

import (
	"context"
	"encoding/json"
	"flag"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/bridge/vet/internal/fixture"
)

// The test binary also serves as the tool for go vet.
func TestMain(m *testing.M) {
	if isFromGoVet(os.Args[1:]) {
		Main()
	}
	m.Run()
}

var module = fixture.Files{
	"p.go": `package p

import "example.com/p/limit"

func Tag(s string) byte {
	if len(s) != limit.Of(2) || s[0] != '<' || s[1] != '>' {
		return 0
	}
	return s[2]
}

func head(s string) byte { return s[0] }

func Trim(s string) string {
	i := 0
	for i < len(s) && s[i] == ' ' {
		i++
	}
	return s[i:]
}

type Scanner struct {
	text string
	at   int
}

func NewScanner(text string) *Scanner { return &Scanner{text: text} }

// Its first failure is a negative cursor, which no caller can set.
func (s *Scanner) IsArrow() bool {
	return s.at < len(s.text) && s.text[s.at] == '-' &&
		s.text[s.at+1] == '>'
}
`,
	"limit/limit.go": "package limit\n\nfunc Of(n int) int { return n }\n",
}

const findings = `p.go:9:10: p.Tag("<>") panics: index out of range [2] with length 2
p.go:32:9: p.NewScanner("-").IsArrow() panics: index out of range [1] with length 1
`

func weftvet(ctx context.Context, dir string, arguments ...string) (status int, stdout, stderr string) {
	var out, errs strings.Builder
	c := command{stdout: &out, stderr: &errs, dir: dir}
	status = c.run(ctx, flag.NewFlagSet("", flag.ContinueOnError), arguments)
	return status, out.String(), errs.String()
}

func TestPrintsWhatAnOutsiderCanCause(t *testing.T) {
	t.Parallel()
	dir := module.Write(t)
	file := filepath.Join(dir, "report.jsonl")
	status, stdout, stderr := weftvet(t.Context(), dir, "-report="+file)
	assert.Equal(t, exitFindings, status)
	assert.Equal(t, findings+"5 functions: 2 proved, 3 can fail, 0 unknown; 2 findings\n", stdout)
	assert.Empty(t, stderr)

	text, err := os.ReadFile(file)
	require.NoError(t, err)
	records := map[any]map[string]any{}
	for line := range strings.Lines(string(text)) {
		var record map[string]any
		require.NoError(t, json.Unmarshal([]byte(line), &record))
		records[record["function"]] = record
	}
	assert.Equal(t, map[string]any{
		"version": 1.0, "package": "example.com/p", "function": "head", "verdict": "fails", "call": `head("")`,
		"reason": "index out of range [0] with length 0", "place": filepath.Join(dir, "p.go") + ":12:36",
	}, records["head"])
	assert.Equal(t, true, records["Tag"]["public"])
	assert.Equal(t, "proved", records["Trim"]["verdict"])

	status, stdout, _ = weftvet(t.Context(), dir, "-func=Trim", "-all", "-invariants")
	assert.Equal(t, exitClean, status)
	assert.Regexp(t, `^p.go:14:6: Trim is proved\np.go:1[56]:\d+: invariant in Trim: .+\n1 function: 1 proved`, stdout)
}

func TestGoVetFindsTheSame(t *testing.T) {
	t.Parallel()
	tool, err := os.Executable()
	require.NoError(t, err)
	// With -trimpath in GOFLAGS, go vet would repeat the output of an earlier run, which names another directory.
	vet := exec.CommandContext(t.Context(), "go", "vet", "-trimpath=false", "-vettool="+tool, ".")
	vet.Dir = module.Write(t)
	output, err := vet.CombinedOutput()
	assert.Error(t, err)
	assert.Contains(t, string(output), findings)
	assert.NotContains(t, string(output), "head")
}

func TestSavesAFailingInputOfAFuzzTarget(t *testing.T) {
	t.Parallel()
	dir := fixture.Files{"p.go": "package p", "p_test.go": `package p

import "testing"

func FuzzWord(f *testing.F) {
	f.Fuzz(func(t *testing.T, s string, n uint8) {
		if s == "weft" && n+200 == 1 {
			t.Error("found it")
		}
	})
}
`}.Write(t)
	status, stdout, _ := weftvet(t.Context(), dir, "-save")
	assert.Equal(t, exitFindings, status)
	assert.Contains(t, stdout, `p_test.go:8:11: FuzzWord fails on f.Add("weft", uint8(57)): found it`)
	saved, err := filepath.Glob(filepath.Join(dir, "testdata", "fuzz", "FuzzWord", "*"))
	require.NoError(t, err)
	require.Len(t, saved, 1)
	corpus, err := os.ReadFile(saved[0])
	require.NoError(t, err)
	assert.Equal(t, "go test fuzz v1\nstring(\"weft\")\nuint8(57)\n", string(corpus))
}

func TestSaysWhatIsWrong(t *testing.T) {
	t.Parallel()
	dir := fixture.Files{"p.go": "package p\n\nfunc f() { g() }\n", "fine/fine.go": "package fine\n"}.Write(t)
	for arguments, want := range map[string]string{
		".":                     "p.go:3:12: undefined: g\n",
		"./missing":             "missing",
		"-func=other ./fine":    "no function matches other",
		"-func=( .":             "missing closing )",
		"-steps=0 .":            "want a positive number",
		". -all":                "-all must come before the packages",
		"-report=/no/such/file": "/no/such/file",
	} {
		status, stdout, stderr := weftvet(t.Context(), dir, strings.Fields(arguments)...)
		assert.Equal(t, exitError, status, arguments)
		assert.Empty(t, stdout, arguments)
		assert.Contains(t, stderr, want)
	}

	interrupted, interrupt := context.WithCancel(t.Context())
	interrupt()
	status, _, stderr := weftvet(interrupted, dir, "./fine")
	assert.Equal(t, exitInterrupted, status)
	assert.Equal(t, "weftvet: interrupted\n", stderr)
}
