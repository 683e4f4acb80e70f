package problem_test

import (
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/weftsolver/weft/strings/internal/automata/fst"
	"github.com/weftsolver/weft/strings/internal/problem"
	"github.com/weftsolver/weft/strings/internal/problem/problemtest"
)

func TestRefineKeepsSolutions(t *testing.T) {
	refutations := 0
	rapid.Check(t, func(t *rapid.T) {
		c := problemtest.Draw(t, 3, false)
		r := problem.Relation{Tracks: []problem.Word{c.Word("Xa"), c.Word("YZ")}, Why: c.Reason("relation"), Reversed: true}
		if rapid.Bool().Draw(t, "rational") {
			r.Machine, r.Reversed = fst.Loop(c.Env.Meter, 2, fst.Copy('a', 'a', 1), fst.Copy('b', 'b', -1)), false
		}
		c.Relations = append(c.Relations, r)
		refined := c.Clone()
		if why, refuted := refined.Refine(c.Env); refuted {
			refutations++
			c.Verify(t, problem.Refuted(why))
		} else if words, found := c.Enumerate("ab", 3, c.Reasons(), nil); found {
			require.True(t, refined.Holds(c.Env, words), "%v: %q", c, words)
		}
	})
	require.Positive(t, refutations)
}
