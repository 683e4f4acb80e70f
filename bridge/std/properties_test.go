//go:build unix

package std_test

// These are properties as a fuzz target would state them. Each is given twice, as terms and as Go,
// so that Go judges every counterexample. Each proof needs a certificate.

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/bridge"
)

var (
	s, u         = bridge.Var[bridge.Bytes]("s"), bridge.Var[bridge.Bytes]("u")
	lit, num     = bridge.BytesOf, bridge.IntOf
	not, and, or = bridge.Not, bridge.And, bridge.Or
)

// A property speaks of the texts s and u.
type property struct {
	name    string
	holds   bool
	formula bridge.Bool
	inGo    func(s, u string) bool
}

func proved(name string, formula bridge.Bool, inGo func(s, u string) bool) property {
	return property{name, true, formula, inGo}
}

func fails(name string, formula bridge.Bool, inGo func(s, u string) bool) property {
	return property{name, false, formula, inGo}
}

// samples are texts on which Go must agree with each formula, whatever the verdict.
var samples = [][2]string{{"", ""}, {"/a/../b.go", "../c"}, {"a%2F..", "/"}, {"[::1]:80", "a:"}, {"é&<\xff'\n", "a/b"}, {"../uploads2", "."}}

// enough steps for every property, so that a regression fails and does not hang.
const enough = 100_000_000

func (p property) decide(t testing.TB) {
	solver := bridge.NewSolver(bridge.Options{Certify: true, Steps: enough})
	solver.Assert(not(p.formula))
	r := solver.Check(t.Context())
	require.NoError(t, r.Err)
	require.Equal(t, p.holds, r.Verdict == bridge.Unsat, "%v", r.Model)
	if r.Verdict == bridge.Sat {
		first, err := s.Eval(r.Model)
		require.NoError(t, err)
		second, err := u.Eval(r.Model)
		require.NoError(t, err)
		require.False(t, p.inGo(first, second), "Go denies the counterexample %q, %q", first, second)
	}
}

func properties() []property {
	return slices.Concat(fileProperties(), addressProperties(), escapeProperties())
}

// BenchmarkProperties gives the time of each check with its certificate, also of those that are too costly for a test.
func BenchmarkProperties(b *testing.B) {
	for _, p := range slices.Concat(properties(), costlyProperties()) {
		b.Run(p.name, func(b *testing.B) {
			for b.Loop() {
				p.decide(b)
			}
		})
	}
}

func TestProperties(t *testing.T) {
	for _, p := range properties() {
		t.Run(p.name, func(t *testing.T) {
			for _, sample := range samples {
				var solver bridge.Solver
				holds, err := p.formula.Eval(solver.Check(t.Context(), s.Eq(lit(sample[0])), u.Eq(lit(sample[1]))).Model)
				require.NoError(t, err)
				require.Equal(t, p.inGo(sample[0], sample[1]), holds, "on %q", sample)
			}
			p.decide(t)
		})
	}
}
