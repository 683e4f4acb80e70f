// Package sequences runs the examples of this folder.
package sequences

import (
	"context"
	"io"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/bridge/smtlib"
)

func programChecks(t testing.TB) []check {
	t.Helper()
	checks := []check{
		{name: "quicksort", want: "unsat"},
		{name: "quicksort-broken", want: "sat"},
		{name: "bakery", want: "unsat unsat unsat"},
		{name: "bakery-broken", want: "unsat unsat sat"},
		{name: "dijkstra", want: "unsat"},
		{name: "dijkstra-broken", want: "sat"},
	}
	for i := range checks {
		script, err := os.ReadFile(checks[i].name + ".smt2")
		require.NoError(t, err)
		checks[i].script = string(script)
	}
	return checks
}

// run compares the answers, which come before any values. The step limit turns a search without end into a failure.
func (c check) run(t testing.TB) {
	t.Helper()
	interpreter, err := smtlib.New(smtlib.Options{})
	require.NoError(t, err)
	var out strings.Builder
	script := strings.NewReader("(set-option :rlimit 20000000)" + c.script)
	require.NoError(t, interpreter.Run(context.Background(), c.name, script, &out, io.Discard))
	answers, _, _ := strings.Cut(out.String(), "(")
	require.Equal(t, strings.Fields(c.want), strings.Fields(answers))
}

func TestPrograms(t *testing.T) {
	for _, c := range programChecks(t) {
		t.Run(c.name, func(t *testing.T) { c.run(t) })
	}
}

func TestBackReferences(t *testing.T) {
	checks := backReferenceChecks()
	require.Len(t, checks, 36)
	for _, c := range checks {
		t.Run(c.name, func(t *testing.T) { c.run(t) })
	}
}

func BenchmarkChecks(b *testing.B) {
	for _, c := range append(programChecks(b), backReferenceChecks()...) {
		b.Run(c.name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				c.run(b)
			}
		})
	}
}
