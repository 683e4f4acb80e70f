package smtlib

import (
	"context"
	"errors"
	"fmt"
	"io"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func nested(open, leaf string, depth int) string {
	return strings.Repeat(open, depth) + leaf + strings.Repeat(")", depth)
}

// series repeats a pattern in which NEW counts from 1 and OLD from 0.
func series(pattern string, n int) string {
	var b strings.Builder
	pattern = strings.NewReplacer("NEW", "%[1]d", "OLD", "%[2]d").Replace(pattern)
	for i := range n {
		fmt.Fprintf(&b, pattern, i+1, i)
	}
	return b.String()
}

// pigeons has no short refutation.
func pigeons() string {
	const holes = 14
	var b strings.Builder
	for p := range holes + 1 {
		b.WriteString(series(fmt.Sprintf("(declare-const p%d_NEW Bool)", p), holes))
		b.WriteString("(assert (or" + series(fmt.Sprintf(" p%d_NEW", p), holes) + "))")
		for q := range p {
			b.WriteString(series(fmt.Sprintf("(assert (not (and p%d_NEW p%d_NEW)))", p, q), holes))
		}
	}
	return b.String()
}

func TestLargeInput(t *testing.T) {
	const ints = "(declare-const x0 Int)(declare-const p Bool)"
	for name, tt := range map[string]struct{ script, want string }{
		"5,000 bound variables": {
			"(assert (not (forall ((x0 Int)" + series("(xNEW Int)", 5000) + ") (=> (and" + series("(= xNEW (+ xOLD 1))", 5000) + ") (< x5000 7)))))(check-sat)",
			"sat",
		},
		"50,000 nots":    {"(assert " + nested("(not ", "p", 50_000) + ")(check-sat)(get-value (p))", "sat\n((p true))"},
		"100,000 nots":   {"(assert " + nested("(not ", "true", 100_000) + ")(check-sat)", "sat\n"},
		"100,001 nots":   {"(assert " + nested("(not ", "p", 100_001) + ")", "nesting is deeper than the limit of 100000"},
		"3,000,000 nots": {"(assert " + nested("(not ", "p", 3_000_000) + ")", "nesting is deeper than the limit of 100000"},
		"nested lets":    {"(assert " + nested("(let ((p (not p))) ", "p", 50_000) + ")(check-sat)", "sat\n"},
		"long xor":       {"(assert (xor" + strings.Repeat(" true", 200_001) + "))(check-sat)", "sat\n"},
		"doubling sums": {
			series("(define-fun xNEW () Int (+ xOLD xOLD))", 200) + "(assert (= x0 1))(check-sat)(get-value ((> x200 0)))", "true",
		},
		"doubling strings": {
			`(define-fun s0 () String "a")` + series("(define-fun sNEW () String (str.++ sOLD sOLD))", 200) +
				"(check-sat)(get-value (s200))", "a value is too large to build",
		},
		"doubling depth": {
			"(define-fun f0 ((a Bool)) Bool (not a))" + series("(define-fun fNEW ((a Bool)) Bool (fOLD (fOLD a)))", 200),
			"nesting is deeper than the limit of 100000",
		},
		"doubling sorts": {"(define-sort S0 (T) (Seq T))" + series("(define-sort SNEW (T) (SOLD (SOLD T)))", 200) + "(declare-const a (S200 Int))", "the sort is too large"},
		"branching":      {branching(200), "definitions expand to more than the limit"},
		"4 MB literal":   {`(check-sat)(get-value ((= 4000000 (str.len "` + strings.Repeat("a", 4_000_000) + `"))))`, ") true))"},
		"4 MB number":    {"(assert (< x0 " + strings.Repeat("9", 4_000_000) + "))", "longer than the limit of 100000 digits"},
		"many levels":    {"(push 1000000000000)(assert false)(pop 999999999999)(check-sat)(get-info :assertion-stack-levels)", "sat\n(:assertion-stack-levels 1)"},
	} {
		t.Run(name, func(t *testing.T) {
			got := answers(t, ints+tt.script)
			assert.True(t, strings.Contains(got, tt.want), "%.300s", got)
			assert.NotContains(t, got, "unsat")
		})
	}
}

// branching defines a function whose expansion has 2^n distinct parts.
func branching(n int) string {
	return "(define-fun f0 ((a Int)) Int a)" + series("(define-fun fNEW ((a Int)) Int (+ (fOLD (- a)) (fOLD (abs a))))", n)
}

func TestExpansionObeysTimeout(t *testing.T) {
	got := runWith(t, Options{Timeout: time.Nanosecond}, branching(100))
	assert.ErrorContains(t, got.err, "the command was stopped: timeout")
}

func TestLimitsGiveUnknownAndLeaveSolverUsable(t *testing.T) {
	for _, tt := range []struct {
		options         Options
		set, unset, why string
	}{
		{Options{}, "(set-option :timeout 10)", "(set-option :timeout 0)", "timeout"},
		{Options{}, "(set-option :rlimit 20000)", "(set-option :rlimit 0)", "resourceout"},
		{Options{Timeout: 10 * time.Millisecond}, "(set-option :timeout 4294967295)", "", "timeout"},
		{Options{Memory: 1}, "", "", "memout"},
	} {
		script, want := tt.set+"(push)"+pigeons()+"(check-sat)(get-info :reason-unknown)(pop)", "unknown\n(:reason-unknown "+tt.why+")\n"
		if tt.unset != "" {
			script, want = script+tt.unset+"(check-sat)", want+"sat\n"
		}
		assert.Equal(t, want, runWith(t, tt.options, script).stdout)
	}
}

func TestEvaluationObeysLimits(t *testing.T) {
	got := answers(t, `(check-sat)(set-option :rlimit 100)(get-value ((str.in_re "`+strings.Repeat("a", 1000)+`" (re.* (str.to_re "a")))))(get-value (1))`)
	assert.Equal(t, "sat\n(error \"in:1:36: the command was stopped: step limit reached\")\n((1 1))\n", got)
}

func TestInterrupt(t *testing.T) {
	in, err := New(Options{})
	require.NoError(t, err)
	assert.False(t, in.Interrupt())
	go func() {
		for !in.Interrupt() {
			time.Sleep(time.Millisecond)
		}
	}()
	var out strings.Builder
	script := "(push)" + pigeons() + "(check-sat)(get-info :reason-unknown)(pop)(check-sat)"
	require.NoError(t, in.Run(context.Background(), "in", strings.NewReader(script), &out, io.Discard))
	assert.Equal(t, "unknown\n(:reason-unknown interrupted)\nsat\n", out.String())
}

type writerFunc func([]byte) (int, error)

func (f writerFunc) Write(p []byte) (int, error) { return f(p) }

func TestRunStopsEarly(t *testing.T) {
	in, err := New(Options{})
	require.NoError(t, err)
	cause := errors.New("enough")
	for _, viaContext := range []bool{false, true} {
		ctx, cancel := context.WithCancelCause(context.Background())
		writes := 0
		out := writerFunc(func(p []byte) (int, error) {
			if writes++; viaContext {
				cancel(cause)
				return len(p), nil
			}
			return 0, cause
		})
		assert.Equal(t, cause, in.Run(ctx, "in", strings.NewReader("(check-sat)(check-sat)"), out, io.Discard))
		assert.Equal(t, 1, writes)
		cancel(nil)
	}
}

func TestProgressIsShownAndErased(t *testing.T) {
	const deepBug = `(set-logic HORN)(declare-fun p (Int) Bool)(assert (p 0))
		(assert (forall ((x Int)) (=> (p x) (p (+ x 1)))))(assert (not (p 1000000000000)))`
	for name, script := range map[string]string{"search": pigeons(), "loop": deepBug} {
		t.Run(name, func(t *testing.T) {
			t.Parallel() // each waits a second for the first line
			in, err := New(Options{Progress: true})
			require.NoError(t, err)
			var answer, shown strings.Builder
			terminal := writerFunc(func(p []byte) (int, error) {
				in.Interrupt()
				return shown.Write(p)
			})
			require.NoError(t, in.Run(context.Background(), "in", strings.NewReader(script+"(check-sat)"), &answer, terminal))
			assert.Equal(t, "unknown\n", answer.String())
			assert.Regexp(t, `^(\r\x1b\[Ksolving in: \d+ s, \d+ MiB)+\r\x1b\[K$`, shown.String())
		})
	}
}

const round = "(push)(declare-const vNEW Int)(assert (= (twice vNEW) (+ base (* 2 NEW))))(check-sat)(get-value ((- vNEW NEW)))(pop)"

const beforeRounds = "(declare-const base Int)(define-fun twice ((a Int)) Int (+ a a))(assert (= base 6))"

func TestRoundsForgetTheirTerms(t *testing.T) {
	const rounds = 6000
	in, err := New(Options{})
	require.NoError(t, err)
	var out strings.Builder
	s := newSession(context.Background(), in, "in", &out, io.Discard)
	require.NoError(t, s.run(strings.NewReader(beforeRounds+series(round, rounds))))
	assert.True(t, series("sat\n(((- vNEW NEW) 3))\n", rounds) == out.String())
	assert.Less(t, s.store.Len(), 25_000)
	assert.Len(t, s.env.Bindings(0), 2)
}

// BenchmarkGrowth reads each shape at a usual size and at ten times that. Bytes a
// second and bytes allocated for each byte read should stay level.
func BenchmarkGrowth(b *testing.B) {
	const cut = `(str.substr s 0 (- (str.indexof s "=" 0) 1))`
	for _, shape := range []struct {
		name   string
		script func(n int) string
	}{
		{"assertions", func(n int) string {
			return series(`(declare-const vNEW String)(assert (= (str.++ vNEW "NEW") s))`, n)
		}},
		{"repeats", func(n int) string { return "(assert (and" + series(" (< NEW (str.len "+cut+"))", n) + "))" }},
		{"lets", func(n int) string { return "(assert " + nested(`(let ((s (str.++ s "a"))) `, `(= s "")`, n) + ")" }},
		{"definitions", func(n int) string {
			return "(define-fun f0 ((a Int)) Int a)" + series("(define-fun fNEW ((a Int)) Int (+ (fOLD a) NEW))", n)
		}},
		{"literal", func(n int) string { return `(assert (= s "` + strings.Repeat(`text \u{e9}`, 5*n) + `"))` }},
		{"rounds", func(n int) string { return beforeRounds + series(round, n) }},
	} {
		for _, n := range []int{3000, 30_000} {
			b.Run(fmt.Sprint(shape.name, "/", n), func(b *testing.B) {
				script := "(declare-const s String)" + shape.script(n)
				b.SetBytes(int64(len(script)))
				var before, after runtime.MemStats
				runtime.ReadMemStats(&before)
				for b.Loop() {
					require.NoError(b, runWith(b, Options{}, script).err)
				}
				runtime.ReadMemStats(&after)
				b.ReportMetric(float64(after.TotalAlloc-before.TotalAlloc)/float64(b.N*len(script)), "B/byte")
			})
		}
	}
}
