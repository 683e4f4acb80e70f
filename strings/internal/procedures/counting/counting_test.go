package counting_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/strings/internal/problem"
	"github.com/weftsolver/weft/strings/internal/problem/problemtest"
	"github.com/weftsolver/weft/strings/internal/procedures/counting"
)

const plenty = 10_000_000

func equal(left, right string) *problemtest.Case { return problemtest.New().Equal(left, right) }

func TestRefutes(t *testing.T) {
	longer := equal("XYZ", "ZZZ").In('X', "a*").In('Y', "b*").In('Z', "(ab)*")
	longer.Assume(longer.Env.Build.Lt(longer.Len("X"), longer.Len("Y")))
	for _, tt := range []struct {
		name       string
		c          *problemtest.Case
		why        []int
		arithmetic bool
	}{
		{"length", equal("XaY", "YX").In('X', "a+"), []int{0}, false},
		{"letter", equal("Xa", "bX"), []int{0}, false},
		{"parity", equal("XXa", "YYb"), []int{0}, false},
		{"letter that cannot occur", equal("XcY", "YZ").In('Z', "[ab]*").In('X', "a*"), []int{0, 1}, false},
		{"factor", equal("Xaabb", "ababX"), []int{0}, false},
		{"definitions", equal("S", "Xaabb").Equal("S", "ababX").Equal("U", "Va"), []int{0, 1}, false},
		{"first position", equal("XXY", "YXX").In('X', ".*b.*").In('Y', "a+"), []int{0, 1, 2}, true},
		{"last position", equal("ZaXY", "aZYX").In('X', ".*b.*").In('Y', "a+"), []int{0, 1, 2}, true},
		{"two equations", equal("XYa", "ZbU").Equal("YXb", "UaZ").Equal("V", "Wa"), []int{0, 1}, true},
		{"flow and lengths", longer, []int{0, 2, 3}, true},
	} {
		t.Run(tt.name, func(t *testing.T) {
			result := tt.c.Run(counting.Solve, plenty)
			require.Equal(t, sat.Unsat, result.Verdict)
			require.Equal(t, tt.why, slices.Collect(result.Why.Each))
			require.Equal(t, tt.arithmetic, len(tt.c.Env.Stats.Entries()) > 0)
		})
	}
}

func TestLeavesChainFreeSystemsToOthers(t *testing.T) {
	c := equal("S", "XaY").Equal("S", "UbV")
	require.Equal(t, sat.Unknown, counting.Solve(c.Env, c.Problem).Verdict)
	require.Empty(t, c.Env.Stats.Entries())
}

func TestAgreesWithEnumeration(t *testing.T) {
	problemtest.CheckShare(t, 40, func(t *rapid.T) (*problemtest.Case, problem.Result) {
		c := problemtest.Draw(t, 4, rapid.Bool().Draw(t, "lengths"))
		result := c.Run(counting.Solve, plenty)
		require.NotEqual(t, sat.Sat, result.Verdict)
		return c, result
	})
}

// Equal counts of symbols get past the test of letters, to those of factors and positions.
func TestPermutedSidesAgreeWithEnumeration(t *testing.T) {
	problemtest.CheckShare(t, 20, func(t *rapid.T) (*problemtest.Case, problem.Result) {
		left := rapid.SliceOfN(rapid.SampledFrom([]rune("XYaab")), 2, 8).Draw(t, "left")
		c := equal(string(left), string(rapid.Permutation(left).Draw(t, "right")))
		for _, name := range "XY" {
			c.In(name, rapid.SampledFrom([]string{".*", "a+", ".*b.*", "(ab)*", "b[ab]{0,20}"}).Draw(t, "pattern"))
		}
		return c, c.Run(counting.Solve, plenty)
	})
}

func BenchmarkNothingToSay(b *testing.B) {
	for name, sides := range map[string][2]string{"chain-free": {"XaY", "UbV"}, "cyclic": {"XabY", "YbaX"}} {
		b.Run(name, func(b *testing.B) {
			c := equal(sides[0], sides[1])
			for b.Loop() {
				c.Run(counting.Solve, 500_000)
			}
		})
	}
}
