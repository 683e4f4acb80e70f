package bridge_test

import (
	"context"
	"flag"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/weftsolver/weft/bridge"
	"github.com/weftsolver/weft/bridge/smtlib"
	_ "github.com/weftsolver/weft/internal/testseed"
	"github.com/weftsolver/weft/sat/gophersat"
)

// TestMain keeps the default run short. The flag -rapid.checks asks for more cases.
func TestMain(m *testing.M) {
	if err := flag.Set("rapid.checks", "8"); err != nil {
		panic(err)
	}
	m.Run()
}

var (
	lit, num = bridge.BytesOf, bridge.IntOf
	text     = bridge.Var[bridge.Bytes]
	integer  = bridge.Var[bridge.Int]
	cores    = map[string]bridge.Options{"cdcl": {}, "gophersat": {NewCore: gophersat.New}}
)

// enough steps for every query of these tests, so that a regression fails and does not hang.
const enough = 50_000_000

func solve(formulas ...bridge.Bool) (*bridge.Solver, bridge.Result) {
	s := bridge.NewSolver(bridge.Options{Steps: enough})
	s.Assert(formulas...)
	return s, s.Check(context.Background())
}

// expect fails with the query as SMT-LIB unless the formulas get the verdict.
func expect(t require.TestingT, want bridge.Verdict, formulas ...bridge.Bool) *bridge.Model {
	s, r := solve(formulas...)
	if r.Verdict != want {
		require.Failf(t, "wrong verdict", "got %v (%v), want %v\n%s", r.Verdict, r.Err, want, script(t, s))
	}
	return r.Model
}

func script(t require.TestingT, s *bridge.Solver, assumptions ...bridge.Bool) string {
	var out strings.Builder
	require.NoError(t, s.WriteSMTLIB(&out, assumptions...))
	return out.String()
}

// interpret returns the responses to a script.
func interpret(t require.TestingT, script string) string {
	in, err := smtlib.New(smtlib.Options{})
	require.NoError(t, err)
	var out strings.Builder
	require.NoError(t, in.Run(context.Background(), "dump", strings.NewReader(script), &out, &out), script)
	return out.String()
}

func value[V any](t require.TestingT, m *bridge.Model, x interface {
	Eval(*bridge.Model) (V, error)
}) V {
	v, err := x.Eval(m)
	require.NoError(t, err)
	return v
}

// pinned returns a variable and a formula that leaves it one value, in a way that simplification does not see.
func pinned(name, s string) (bridge.Bytes, bridge.Bool) {
	x := text(name)
	return x, bridge.And(x.HasPrefix(lit(s)), x.Len().Eq(num(int64(len(s)))))
}

func joined(most int, pieces ...string) *rapid.Generator[string] {
	return rapid.Map(rapid.SliceOfN(rapid.SampledFrom(pieces), 0, most), func(parts []string) string { return strings.Join(parts, "") })
}

// fragments make up valid sequences of every length, and invalid ones at each edge of UTF-8's table.
var fragments = []string{
	"é", "€", "😀", "\uFFFD", "\x80", "\x8f", "\x90", "\x9f", "\xa0", "\xbf", "\xc1", "\xc2", "\xc3", "\xa9",
	"\xe0", "\xe2", "\xe2\x82", "\xed", "\xf0", "\xf1\x80", "\xf4", "\xf5", "\xff", "\xf0\x9f\x98", "\x80\x80",
}
