package nielsen

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/internal/num"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/strings/internal/problem"
	"github.com/weftsolver/weft/strings/internal/problem/problemtest"
	"github.com/weftsolver/weft/theory/term"
)

const (
	ample = 5_000_000 // steps for a problem that must be decided
	scant = 100_000   // steps for one that need not be
)

// A spec is a case with short ways to constrain lengths.
type spec struct{ *problemtest.Case }

func equal(left, right string) spec { return spec{problemtest.New().Equal(left, right)} }

func (c spec) and(left, right string) spec { return spec{c.Equal(left, right)} }

func (c spec) in(name rune, pattern string) spec { return spec{c.In(name, pattern)} }

func (c spec) assume(literal *term.Term) spec {
	if literal != c.Env.Build.Bool(true) {
		c.Assume(literal)
	}
	return c
}

// is assumes |left| = |right| + offset.
func (c spec) is(left, right string, offset int64) spec {
	return c.assume(c.Env.Build.Equal(c.Len(left), c.Len(right).Plus(offset)))
}

// exceeds assumes |left| > |right| + offset.
func (c spec) exceeds(left, right string, offset int64) spec {
	return c.assume(c.Env.Build.Lt(c.Len(right).Plus(offset), c.Len(left)))
}

// leaves assumes that |text| leaves a remainder when divided by modulus.
func (c spec) leaves(text string, remainder, modulus int64) spec {
	return c.assume(c.Env.Build.Divides(linear.Int(modulus), c.Len(text).Plus(-remainder)))
}

func commuting() spec { return equal("XabY", "YabX") }

func marked() spec { return equal("XZ", "ZY").in('X', "#[ab]*").in('Y', "#[ab]*") }

func verdictOf(solvable bool) sat.Verdict {
	if solvable {
		return sat.Sat
	}
	return sat.Unsat
}

func TestCases(t *testing.T) {
	for _, tt := range []struct {
		name     string
		c        spec
		solvable bool
	}{
		{"lengths differ", equal("XaY", "YX"), false},
		{"no rotation", equal("Xaabb", "ababX"), false},
		{"shared prefix", equal("XZ", "ab").and("WabYX", "aWbZY"), false},
		{"shift", equal("XY", "aX").exceeds("X", "", 3), true},
		{"commuting words of one length", spec{equal("XY", "YX").is("X", "Y", 0).Differ("X", "Y")}, false},
		{"commuting words", spec{equal("XY", "YX").exceeds("X", "", 0).exceeds("Y", "", 0).Differ("X", "Y")}, true},
		{"different letters", spec{equal("XY", "ZX").is("Y", "", 2).Differ("Y", "Z")}, true},
		{"long conjugate", equal("XabY", "YZ").exceeds("Y", "XXXXXXXXX", 500).exceeds("X", "", 40), true},
		{"7 does not divide 1000", marked().is("X", "", 7).is("Z", "", 1000), false},
		{"7 divides 1001", marked().is("X", "", 7).is("Z", "", 1001), true},
		{"x does not divide 2x+1", marked().exceeds("X", "", 1).is("Z", "XX", 1), false},
		{"x divides 3x+12", marked().exceeds("X", "", 6).is("Z", "XXX", 12), true},
		{"even does not divide odd", marked().leaves("X", 0, 2).leaves("Z", 1, 2), false},
		{"large common factor", commuting().is("X", "", 7005).is("Y", "", 11009), true},
		{"large coprime", commuting().is("X", "", 10005).is("Y", "", 20009), false},
		{"coprime beyond any model", commuting().is("X", "", 1<<60).is("Y", "", 1<<59+1), false},
		{"neighbours", commuting().is("X", "Y", 1).exceeds("Y", "", 0), false},
		{"long and not flat", equal("XabcY", "YcbaX").exceeds("X", "", 50_000), true},
		{"parts tied by lengths", equal("Xab", "abX").and("Yabc", "abcY").is("X", "Y", 1).exceeds("Y", "", 100), true},
		{"parts at odds", equal("Xab", "abX").and("Yab", "abY").is("X", "Y", 1), false},
		{"endless part beside a false one", commuting().and("Zab", "abZ").exceeds("X", "Y", 0).leaves("Z", 1, 2), false},
		{"no multiple of three", equal("Xabc", "abcX").leaves("X", 2, 3), false},
		{"three occurrences", equal("XaXbYX", "baabaYba").exceeds("Y", "", 5), false},
		{"doubling", equal("AaAbBbCbDbEbFbGbHbIbJ", "aABBbCCbDDbEEbFFbGGbHHbIIbJJbaa"), true},
	} {
		t.Run(tt.name, func(t *testing.T) {
			result := tt.c.Run(Solve, ample)
			require.Equal(t, verdictOf(tt.solvable), result.Verdict)
			if tt.solvable || len(tt.c.Vars) <= 3 {
				tt.c.Verify(t, result)
			}
		})
	}
}

func TestUnsatNamesWhatItUsed(t *testing.T) {
	c := equal("UV", "VU").and("W", "aU").and("Xaabb", "ababX").in('U', "a+")
	assert.Equal(t, []int{2}, slices.Collect(c.Run(Solve, ample).Why.Each))

	c = equal("Xab", "abX").and("UV", "VU").and("XY", "YZ").leaves("X", 1, 2)
	assert.Subset(t, slices.Collect(c.Run(Solve, ample).Why.Each), []int{0})

	c = equal("UV", "VU").and("Xab", "abX").is("U", "", 3).leaves("X", 1, 2)
	assert.Equal(t, []int{1}, slices.Collect(c.Run(Solve, ample).Why.Each))
	assert.Equal(t, []int{1}, slices.Collect(c.Env.Used().Each))
}

// forAllLengths compares the verdicts for each pair of lengths up to 30 with a formula.
func forAllLengths(t *testing.T, build func(m, n int64) spec, solvable func(m, n int64) bool) {
	for m := range int64(31) {
		for n := range int64(31) {
			c := build(m, n)
			require.Equal(t, verdictOf(solvable(m, n)), c.Run(Solve, ample).Verdict, "%v", c)
		}
	}
}

// Lemma 3.6 of the paper.
func TestLengthsOfCommuting(t *testing.T) {
	forAllLengths(t, func(x, y int64) spec { return commuting().is("X", "", x).is("Y", "", y) },
		func(x, y int64) bool { return num.GCD64(x+2, y+2) > 1 })
}

func TestLengthsOfConjugates(t *testing.T) {
	forAllLengths(t, func(x, z int64) spec { return equal("XZ", "ZY").is("X", "", x).is("Z", "", z) },
		func(_, _ int64) bool { return true })
	forAllLengths(t, func(x, y int64) spec { return equal("XZ", "ZY").is("X", "", x).is("Y", "", y) },
		func(x, y int64) bool { return x == y })
}

// Proposition 5.11 of the paper.
func TestLengthsOfMarkedConjugates(t *testing.T) {
	forAllLengths(t, func(x, z int64) spec { return marked().is("X", "", x).is("Z", "", z) },
		func(x, z int64) bool { return x > 0 && z%x == 0 })
}

func TestQuadratic(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		c := problemtest.Draw(t, 2, false)
		c.Verify(t, c.Run(Solve, ample))
	})
}

func agreesWithEnumeration(t *testing.T, occurrences int, lengths bool) {
	problemtest.CheckShare(t, 85, func(t *rapid.T) (*problemtest.Case, problem.Result) {
		c := problemtest.Draw(t, occurrences, lengths)
		return c, c.Run(Solve, 5*scant)
	})
}

func TestQuadraticWithLengths(t *testing.T) { agreesWithEnumeration(t, 2, true) }
func TestAnySystem(t *testing.T)            { agreesWithEnumeration(t, 5, false) }
func TestAnySystemWithLengths(t *testing.T) { agreesWithEnumeration(t, 5, true) }

func TestDisequations(t *testing.T) {
	problemtest.CheckShare(t, 85, func(t *rapid.T) (*problemtest.Case, problem.Result) {
		c := problemtest.Draw(t, 2, rapid.Bool().Draw(t, "lengths"))
		side := rapid.StringOfN(rapid.RuneFrom([]rune("XYZa")), 1, 2, -1)
		c.Differ(side.Draw(t, "left"), side.Draw(t, "right"))
		return c, c.Run(Solve, scant)
	})
}

// Decide turns wrong words into Unknown, so this test looks at them first.
func TestWordsHold(t *testing.T) {
	problemtest.CheckShare(t, 85, func(t *rapid.T) (*problemtest.Case, problem.Result) {
		c := problemtest.Draw(t, rapid.IntRange(2, 4).Draw(t, "occurrences"), true)
		c.Differ("X", "Y")
		return c, c.Run(problemtest.Checked(t, Solve), scant)
	})
}

func BenchmarkLongModel(b *testing.B) {
	for b.Loop() {
		c := equal("XabcYUdeV", "YcbaXVedU").exceeds("X", "", 20_000).exceeds("V", "", 20_000)
		require.Equal(b, sat.Sat, c.Run(Solve, ample).Verdict)
	}
}

func BenchmarkEuclid(b *testing.B) {
	for b.Loop() {
		require.Equal(b, sat.Unsat, commuting().is("X", "", 10005).is("Y", "", 20009).Run(Solve, ample).Verdict)
	}
}
