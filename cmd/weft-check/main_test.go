package main

import (
	"context"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/bridge/smtlib"
)

func certificatesFor(t testing.TB, options smtlib.Options, script string) string {
	t.Helper()
	var out strings.Builder
	options.ProofTo = func(_, certificate string) error {
		_, err := out.WriteString(certificate)
		return err
	}
	interpreter, err := smtlib.New(options)
	require.NoError(t, err)
	_ = interpreter.Run(context.Background(), "script", strings.NewReader(script), io.Discard, io.Discard) // some hold errors
	return out.String()
}

func check(t *testing.T, script, certificates string, flags ...string) (status int, output string) {
	t.Helper()
	t.Chdir(t.TempDir())
	require.NoError(t, os.WriteFile("s.smt2", []byte(script), 0o600))
	require.NoError(t, os.WriteFile("s.proof", []byte(certificates), 0o600))
	var out strings.Builder
	return run(append(flags, "s.smt2", "s.proof"), &out, &out), out.String()
}

const incremental = `(declare-const x Int)(declare-const p Bool)(assert (< x 3))
(check-sat)
(push 2)(declare-const y Int)(assert (< 5 y x))(check-sat)
(pop 1)(assert (< y 0))(pop 7)(assert (=> p (< 4 x)))
(check-sat-assuming (nothing))
(check-sat-assuming (p))
(reset)(declare-const x Bool)(assert (and x (not x)))(check-sat-using smt)
`

func TestFollowsAnIncrementalScript(t *testing.T) {
	status, output := check(t, incremental, certificatesFor(t, smtlib.Options{}, incremental))
	assert.Equal(t, "s.smt2:3: check 2: unsat is proved\ns.smt2:6: check 4: unsat is proved\ns.smt2:7: check 5: unsat is proved\n", output)
	assert.Equal(t, exitValid, status)
}

// The least solution of this definition is false everywhere, but another satisfies the script.
func TestADefinitionThatStallsHasNoValue(t *testing.T) {
	const script = `(define-fun-rec f ((x String)) Bool (and (= x "") (f x))) (assert (f "")) (check-sat)`
	const certificate = `(certificate :version 1 :check 1 (step 1 assume 0) (step 2 evaluate (f "")) (step 3 resolve :premises 1 2))`
	status, output := check(t, script, certificate)
	assert.Contains(t, output, "step 2 (evaluate): a transducer may have other solutions")
	assert.NotEqual(t, exitValid, status)
}

func TestRefusesWhatIsNoProof(t *testing.T) {
	good := certificatesFor(t, smtlib.Options{}, incremental)
	const hole = `(certificate :version 1 :check 1 (step 1 hole "mine"))`
	for _, tt := range []struct{ name, script, certificates, want string }{
		{"weakened", strings.Replace(incremental, "(< x 3)", "(< x 9)", 1), good, "(resolve): "},
		{"popped", strings.Replace(incremental, "y x))", "y x))(pop 1)", 1), good, "unknown symbol y"},
		{"short script", "(check-sat)", good, "s.proof:1:1: the script has no check 2"},
		{"twice", incremental, good + good, "check 2 is out of order"},
		{"cut off", incremental, good[:len(good)/4], "s.proof:1:1: "},
		{"empty", incremental, "", "the file holds no certificate"},
		{"no steps", incremental, "(certificate :version 1 :check 1)", "has no steps"},
		{"later version", incremental, "(certificate :version 2 :check 1)", "has version 2"},
		{"deep", incremental, "(certificate :version 1 :check 1 " + strings.Repeat("(", 5000) + strings.Repeat(")", 5001), "nested more than"},
		{"hole", incremental, hole, `s.smt2:2: check 1: not proved: it takes ["mine"] on trust`},
	} {
		t.Run(tt.name, func(t *testing.T) {
			status, output := check(t, tt.script, tt.certificates)
			assert.Contains(t, output, tt.want)
			assert.Equal(t, exitInvalid, status)
		})
	}
	status, output := check(t, incremental, hole, "--trust=other,mine")
	assert.Equal(t, `s.smt2:2: check 1: unsat, trusting ["mine"]`+"\n", output)
	assert.Equal(t, exitValid, status)
}

func TestBadArguments(t *testing.T) {
	assert.Equal(t, exitUsage, run([]string{"only-one"}, io.Discard, io.Discard))
	assert.Equal(t, exitUsage, run([]string{"--fast", "a", "b"}, io.Discard, io.Discard))
	missing := filepath.Join(t.TempDir(), "missing")
	assert.Equal(t, exitInvalid, run([]string{missing, missing}, io.Discard, io.Discard))
}

func TestImportsNothingOfTheSearch(t *testing.T) {
	listed, err := exec.Command("go", "list", "-deps", "-f", "{{if not .Standard}}{{.ImportPath}}{{end}}", ".").Output()
	require.NoError(t, err)
	for path := range strings.FieldsSeq(string(listed)) {
		assert.Regexp(t, `^github.com/weftsolver/weft/(cmd/weft-check|theory/term|internal/(proof.*|reader/.*|machine|budget|graph|nesting|version))$`, path)
	}
}
