package problemtest

// Verdicts are checked against enumeration. No check here passes on a procedure that always gives up.

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/strings/internal/automata/regex/regextest"
	"github.com/weftsolver/weft/strings/internal/problem"
	"github.com/weftsolver/weft/theory/term"
)

// Enumerate looks for words over alphabet, of at most maxLen letters, that
// satisfy the constraints among why and the context among context.
func (c *Case) Enumerate(alphabet string, maxLen int, why, context problem.Reasons) ([][]rune, bool) {
	candidates := regextest.Words(alphabet, maxLen)
	words := make([][]rune, len(c.Vars))
	var choose func(i int) bool
	choose = func(i int) bool {
		if i == len(words) {
			return c.satisfied(words, why, context)
		}
		return slices.ContainsFunc(candidates, func(w []rune) bool {
			words[i] = w
			return (!c.Vars[i].Why.Within(why) || c.Vars[i].Lang.Accepts(w)) && choose(i+1)
		})
	}
	return words, choose(0)
}

func (c *Case) satisfied(words [][]rune, why, context problem.Reasons) bool {
	for i, e := range slices.Concat(c.Equations, c.Disequations) {
		if e.Why.Within(why) && slices.Equal(e.Left.Eval(words), e.Right.Eval(words)) != (i < len(c.Equations)) {
			return false
		}
	}
	for _, r := range c.Relations {
		if r.Why.Within(why) && !r.Holds(c.Env, words) {
			return false
		}
	}
	model := term.NewModel()
	for i, v := range c.Vars {
		if v.Length != nil {
			model.Set(v.Length.Arg(0), term.StringValue(words[i]))
		}
	}
	for i := range context.Each {
		if value, err := model.Eval(c.Env.Context[i]); err != nil || !value.Bool() {
			return false
		}
	}
	return true
}

// Verify fails the test unless the result is Sat with words that satisfy everything, or
// Unsat and names constraints that have no solution over a and b up to three letters.
func (c *Case) Verify(t require.TestingT, result problem.Result) {
	switch result.Verdict {
	case sat.Sat:
		var context problem.Reasons
		for i := range c.Env.Context {
			context = context.Union(problem.Reason(i))
		}
		require.True(t, c.satisfied(result.Words, c.Reasons(), context), "%v: %q", c, result.Words)
		for i, v := range c.Vars {
			require.True(t, v.Lang.Accepts(result.Words[i]), "%v: %q", c, result.Words)
		}
	case sat.Unsat:
		words, found := c.Enumerate("ab", 3, result.Why, c.Env.Used())
		require.False(t, found, "%v: refuted by %v, yet solved by %q", c, slices.Collect(result.Why.Each), words)
	default:
		require.Fail(t, "no verdict", "%v", c)
	}
}

// CheckShare is for a procedure that may give up. It verifies the verdicts on the
// cases that attempt draws, and fails unless at least the given percentage of them has one.
func CheckShare(t *testing.T, percent int, attempt func(*rapid.T) (*Case, problem.Result)) {
	t.Helper()
	drawn, decided := 0, 0
	rapid.Check(t, func(t *rapid.T) {
		c, result := attempt(t)
		drawn++
		if result.Verdict != sat.Unknown {
			decided++
			c.Verify(t, result)
		}
	})
	t.Logf("%d of %d cases were decided", decided, drawn)
	require.GreaterOrEqual(t, 100*decided, percent*drawn, "fewer than %d%% were decided", percent)
}

// Compare runs two procedures, and fails if they contradict each other. The result is Unknown unless both decide.
func (c *Case) Compare(t require.TestingT, ours, theirs problem.Procedure, steps int64) problem.Result {
	result := c.Run(ours, steps)
	other := c.Run(theirs, steps)
	if result.Verdict == sat.Unknown || other.Verdict == sat.Unknown {
		return problem.Result{}
	}
	require.Equal(t, other.Verdict, result.Verdict, "%v", c)
	return result
}

// Checked fails the test if solve finds wrong words, which [problem.Decide] would turn into Unknown.
func Checked(t *rapid.T, solve problem.Procedure) problem.Procedure {
	return func(env *problem.Env, p *problem.Problem) problem.Result {
		result := solve(env, p)
		require.True(t, result.Verdict != sat.Sat || p.Holds(env, result.Words), "%q", result.Words)
		return result
	}
}
