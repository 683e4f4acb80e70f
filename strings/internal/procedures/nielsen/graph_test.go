package nielsen

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/weftsolver/weft/internal/num"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/strings/internal/problem"
	"github.com/weftsolver/weft/strings/internal/problem/problemtest"
	"github.com/weftsolver/weft/strings/internal/procedures/stabilize"
)

// wholeGraph returns the graph of a quadratic case, or nil if rewriting refutes it.
func wholeGraph(t require.TestingT, c spec) *graph {
	s := newSolver(c.Env, c.Problem)
	root, _, ok := s.simplified()
	if !ok {
		return nil
	}
	g := s.newGraph(root.system)
	g.grow(10*ample, true)
	require.True(t, g.closed(), "%v", c)
	g.survey()
	return g
}

func TestFlat(t *testing.T) {
	assert.True(t, wholeGraph(t, equal("Xab", "abX")).flat())
	assert.True(t, wholeGraph(t, marked()).flat())
	assert.False(t, wholeGraph(t, equal("XY", "YX")).flat())
	assert.False(t, wholeGraph(t, commuting()).flat())
}

// drawOriented returns a regular-oriented equation with regular constraints.
func drawOriented(t *rapid.T) spec {
	side := func() (text string) {
		letters := rapid.SampledFrom([]string{"", "", "a", "b", "ab"})
		for _, name := range "XYZ" {
			if text += letters.Draw(t, "letters"); rapid.Bool().Draw(t, "occurs") {
				text += string(name)
			}
		}
		return text + letters.Draw(t, "letters")
	}
	c := equal(side(), side())
	for _, name := range "XYZ" {
		if pattern := rapid.SampledFrom([]string{"", "", "a*", "(ab)*", "b[ab]*", "a+b+"}).Draw(t, "pattern"); pattern != "" {
			c.In(name, pattern)
		}
	}
	return c
}

// Lemmas 5.6 and 5.9 of the paper.
func TestRegularOrientedIsFlat(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		c := drawOriented(t)
		g := wholeGraph(t, c)
		require.True(t, g == nil || g.flat(), "%v", c)
	})
}

func TestRegularOrientedIsDecided(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		text := rapid.SampledFrom([]string{"X", "Y", "Z", "XX", "YZ"})
		c := drawOriented(t).exceeds(text.Draw(t, "long"), "", rapid.Int64Range(0, 40).Draw(t, "bound"))
		c.is(text.Draw(t, "left"), "YY", rapid.Int64Range(0, 3).Draw(t, "offset")*2)
		if c.Env.Context[len(c.Env.Context)-1].IsConst() {
			t.Skip("the lengths are contradictory")
		}
		c.Verify(t, c.Run(Solve, 4*ample))
	})
}

func TestHullRefutesWhereUnrollingCannot(t *testing.T) {
	c := func() spec { return equal("XY", "YX").in('X', "(ab)+") }
	require.False(t, wholeGraph(t, c()).flat())
	assert.Equal(t, sat.Unsat, c().leaves("Y", 1, 2).Run(Solve, ample).Verdict)
}

func TestHullHoldsEverySolution(t *testing.T) {
	solutions := 0
	rapid.Check(t, func(t *rapid.T) {
		c := spec{problemtest.Draw(t, 2, false)}
		g := wholeGraph(t, c)
		if g == nil || g.goal == nil {
			return
		}
		g.computeHull()
		for v := range c.Vars {
			c.exceeds(string(rapid.SampledFrom([]rune("XYZ")).Draw(t, "name")), "", int64(v%2)-1+rapid.Int64Range(0, 1).Draw(t, "bound"))
		}
		var context problem.Reasons
		for i := range c.Env.Context {
			context = context.Union(problem.Reason(i))
		}
		words, found := c.Enumerate("ab", 3, c.Reasons(), context)
		if !found {
			return
		}
		solutions++
		point := make(vector, len(g.hull))
		point[0] = num.Int(1)
		for v, lang := range g.root.langs {
			if lang != nil {
				point[1+v] = num.Int(int64(len(words[v])))
			}
		}
		require.False(t, g.widen(g.hull, point), "%v: %q", c, words)
	})
	require.Positive(t, solutions)
}

// solvableWith decides an equation for given lengths by merging the positions that it makes equal.
func solvableWith(left, right string, lengths map[rune]int) bool {
	type position struct {
		symbol rune
		index  int
	}
	spell := func(side string) (positions []position) {
		for _, symbol := range side {
			n, isVar := lengths[symbol]
			if !isVar {
				n = 1
			}
			for i := range n {
				positions = append(positions, position{symbol, i})
			}
		}
		return positions
	}
	parent := map[position]position{}
	find := func(p position) position {
		for next, ok := parent[p]; ok; next, ok = parent[p] {
			p = next
		}
		return p
	}
	l, r := spell(left), spell(right)
	for i := range min(len(l), len(r)) {
		if p, q := find(l[i]), find(r[i]); p != q {
			parent[p] = q
		}
	}
	return len(l) == len(r) && find(position{'a', 0}) != find(position{'b', 0})
}

// With all lengths known, every system is decided.
func TestKnownLengths(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		symbols := []rune("XYZ" + rapid.StringOfN(rapid.RuneFrom([]rune("Xaab")), 0, 5, -1).Draw(t, "more"))
		left, right := string(rapid.Permutation(symbols).Draw(t, "left")), string(rapid.Permutation(symbols).Draw(t, "right"))
		c, lengths := equal(left, right), map[rune]int{}
		for _, name := range "XYZ" {
			lengths[name] = rapid.IntRange(0, 40).Draw(t, "length")
			c.is(string(name), "", int64(lengths[name]))
		}
		require.Equal(t, verdictOf(solvableWith(left, right, lengths)), c.Run(Solve, ample).Verdict, "%v", c)
	})
}

func TestAgreesWithStabilization(t *testing.T) {
	problemtest.CheckShare(t, 85, func(t *rapid.T) (*problemtest.Case, problem.Result) {
		c := problemtest.Draw(t, 3, rapid.Bool().Draw(t, "lengths"))
		return c, c.Compare(t, Solve, stabilize.Solve, scant)
	})
}
