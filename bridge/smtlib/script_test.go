package smtlib

import (
	"bytes"
	"context"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/sat/gophersat"
)

type transcript struct {
	stdout, stderr string
	err            error
}

func runWith(t testing.TB, options Options, script string) transcript {
	t.Helper()
	in, err := New(options)
	require.NoError(t, err)
	var stdout, stderr bytes.Buffer
	err = in.Run(context.Background(), "in", strings.NewReader(script), &stdout, &stderr)
	return transcript{stdout.String(), stderr.String(), err}
}

func answers(t testing.TB, script string) string {
	t.Helper()
	return runWith(t, Options{}, script).stdout
}

// TestScripts runs testdata/*.smt2. Each line of the expected output stands in a comment that starts with ;>.
func TestScripts(t *testing.T) {
	files, err := filepath.Glob("testdata/*.smt2")
	require.NoError(t, err)
	require.NotEmpty(t, files)
	for _, file := range files {
		script, err := os.ReadFile(file)
		require.NoError(t, err)
		var want strings.Builder
		for line := range strings.Lines(string(script)) {
			if _, response, ok := strings.Cut(line, ";> "); ok {
				want.WriteString(response)
			}
		}
		for name, core := range map[string]func() sat.Core{"cdcl": nil, "gophersat": gophersat.New} {
			t.Run(filepath.Base(file)+"/"+name, func(t *testing.T) {
				got := runWith(t, Options{NewCore: core}, string(script))
				assert.Equal(t, want.String(), got.stdout)
				assert.Equal(t, strings.Contains(got.stdout, "(error"), got.err != nil)
				assert.NotContains(t, got.stderr, "internal error")
			})
		}
	}
}

func TestModelReadsBack(t *testing.T) {
	const sorts = "(declare-sort U 0)(declare-sort Pair 2)"
	const declarations = `
		(declare-const |a b| String)(declare-const n Int)(declare-const r Real)(declare-const |let| Bool)
		(declare-const u U)(declare-const v U)(declare-const p (Pair Int (Pair U U)))(declare-const q (Seq (Seq Int)))
		(declare-const re RegLan)(declare-fun f (Int String) Int)(declare-fun g (U) U)`
	const assertions = `
		(assert (= |a b| "\u{5c}u{41}""é\u{0}"))(assert (< n (- 99999999999999999999)))(assert (= (* 3 r) (- 1)))(assert |let|)
		(assert (distinct u v (g u)))(assert (= p p))(assert (= q (seq.unit (seq.unit n))))
		(assert (= re (re.+ (str.to_re "ab"))))(assert (< (f n "") (f 0 |a b|) (- 3)))(check-sat)`
	first := runWith(t, Options{PrintModels: true}, sorts+declarations+assertions)
	model, ok := strings.CutPrefix(first.stdout, "sat\n(\n")
	require.True(t, ok, first.stdout)
	assert.Equal(t, strings.Count(declarations, "(declare-"), strings.Count(model, "(define-fun"))
	assert.Equal(t, "sat\n", answers(t, sorts+strings.TrimSuffix(model, ")\n")+assertions))
}

func TestOldEscapeWarnsOnce(t *testing.T) {
	got := runWith(t, Options{}, `(assert (= (str.len "\xZZ\x41") 8))(assert (distinct "\x42" "B"))(check-sat)`)
	assert.Equal(t, transcript{"sat\n", `in:1:26: warning: \x41 is four characters in SMT-LIB 2.6; for one, write \u{41}` + "\n", nil}, got)
}

func TestChannels(t *testing.T) {
	got := runWith(t, Options{}, `(echo "a")(set-option :regular-output-channel "stderr")(echo "b")
(set-option :diagnostic-output-channel "stdout")(assert (set.member 1 s))(reset)(echo "c")`)
	assert.Equal(t, transcript{"\"a\"\n; in:2:58: set.member is an extension of another solver\n\"c\"\n", "\"b\"\nunsupported\n", nil}, got)
}

func TestStatistics(t *testing.T) {
	const script = "(declare-const x Int)(assert (< 0 x))(check-sat)(reset)(check-sat)(get-info :all-statistics)"
	got := runWith(t, Options{PrintStats: true}, script)
	assert.Regexp(t, `^sat\nsat\n\(:assertions 0( :\S+ \d+)+\)\n$`, got.stdout)
	assert.Regexp(t, `(?m)^search +2 +[\d.]+ ms$`, got.stderr)
	assert.Equal(t, got.stdout, answers(t, script))
}

func TestRunReturnsFirstError(t *testing.T) {
	assert.Equal(t, &Error{"in", 2, 9, "unknown constant p"}, runWith(t, Options{}, "\n(assert p)(assert q)").err)
}

func TestBadOptions(t *testing.T) {
	_, err := New(Options{Strategy: "fast"})
	assert.ErrorContains(t, err, `unknown strategy "fast"`)
	_, err = New(Options{Without: "fixed,slow"})
	assert.ErrorContains(t, err, `unknown procedure "slow"`)
}

// TestRepeatedTextKeepsItsMeaning pads commands so that the table of repeats is used.
func TestRepeatedTextKeepsItsMeaning(t *testing.T) {
	pad := strings.Repeat(" ", 5000)
	const sum = "(+ x x x x x x x)"
	for script, want := range map[string]string{
		"(assert (= x 1))(assert (and " + pad + "(= " + sum + " 7) (let ((x 2)) (= " + sum + " 14)) (= " + sum + " 7)))": "sat\n",
		"(define-fun f ((x Int)) Int " + pad + sum + ")(assert (and " + pad + "(= x 1) (distinct (f 2) " + sum + ")))":   "sat\n",
		`(assert (distinct (str.len "(;|) ((((((") ` + pad + `(str.len "(;|) ((((((")))`:                                 "unsat\n",
		"(assert (and (! (= x 1) :named n)\n" + pad + "\n(! (= x 1) :named n)))":                                         "(error \"in:3:19: n is already declared\")\nunknown\n",
	} {
		assert.Equal(t, want, answers(t, "(declare-const x Int)"+script+"(check-sat)"))
	}
}

func FuzzScript(f *testing.F) {
	files, err := filepath.Glob("testdata/*.smt2")
	require.NoError(f, err)
	for _, file := range files {
		script, err := os.ReadFile(file)
		require.NoError(f, err)
		f.Add(string(script))
	}
	f.Fuzz(func(t *testing.T, script string) {
		got := runWith(t, Options{Timeout: 200 * time.Millisecond, Memory: 1 << 30}, script)
		if !strings.Contains(script, "internal error") {
			require.NotContains(t, got.stdout+got.stderr, "internal error")
		}
	})
}

func TestNilArgumentsAreErrors(t *testing.T) {
	in, err := New(Options{})
	require.NoError(t, err)
	var none context.Context
	ctx, script := t.Context(), strings.NewReader("(get-qe true)(check-sat)")
	assert.ErrorContains(t, in.Run(none, "in", script, io.Discard, io.Discard), "nil")
	assert.ErrorContains(t, in.Run(ctx, "in", nil, io.Discard, io.Discard), "nil")
	assert.ErrorContains(t, in.Run(ctx, "in", script, nil, io.Discard), "nil")
	assert.ErrorContains(t, in.Run(ctx, "in", script, io.Discard, nil), "nil")
	for _, unmade := range []*Interpreter{nil, {}} {
		assert.ErrorContains(t, unmade.Run(ctx, "in", script, io.Discard, io.Discard), "New")
		assert.False(t, unmade.Interrupt())
	}
}
