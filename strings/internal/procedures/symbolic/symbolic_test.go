package symbolic

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/internal/num"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/strings/internal/problem"
	"github.com/weftsolver/weft/strings/internal/problem/problemtest"
	"github.com/weftsolver/weft/strings/internal/procedures/nielsen"
	"github.com/weftsolver/weft/strings/internal/procedures/stabilize"
	"github.com/weftsolver/weft/theory/term"
)

const (
	ample = 50_000_000 // steps for a run that must end
	brief = 200_000    // for one that need not
)

func decided(t require.TestingT, c *problemtest.Case) problem.Result {
	result := c.Run(Solve, ample)
	c.Verify(t, result)
	return result
}

func TestQuadraticSystemsAreDecided(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) { decided(t, problemtest.Draw(t, 2, false)) })
}

func TestVerdictsMatchEnumeration(t *testing.T) {
	problemtest.CheckShare(t, 85, func(t *rapid.T) (*problemtest.Case, problem.Result) {
		c := problemtest.Draw(t, rapid.IntRange(2, 5).Draw(t, "occurrences"), rapid.Bool().Draw(t, "lengths"))
		var context problem.Reasons
		for i := range c.Env.Context {
			context = context.Union(problem.Reason(i))
		}
		if _, solvable := c.Enumerate("ab", 2, c.Reasons(), context); solvable {
			return c, decided(t, c)
		}
		return c, c.Run(Solve, brief)
	})
}

func TestAgreesWithOtherProcedures(t *testing.T) {
	for name, other := range map[string]problem.Procedure{"nielsen": nielsen.Solve, "stabilize": stabilize.Solve} {
		t.Run(name, func(t *testing.T) {
			problemtest.CheckShare(t, 85, func(t *rapid.T) (*problemtest.Case, problem.Result) {
				c := problemtest.Draw(t, rapid.IntRange(2, 3).Draw(t, "occurrences"), rapid.Bool().Draw(t, "lengths"))
				return c, c.Compare(t, Solve, other, brief)
			})
		})
	}
}

// cubicOnly runs the search in cubic form on the uncut equations, and counts its generations.
func cubicOnly(generations *int) problem.Procedure {
	return func(env *problem.Env, p *problem.Problem) problem.Result {
		var clauses []Clause
		for _, e := range p.Equations {
			clauses = append(clauses, Clause{[][2]problem.Word{{e.Left, e.Right}}, e.Why})
		}
		s := newMachine(env.Automata).newSearch(wordConstraints(env.Meter, p.Vars, clauses), problem.Var(len(p.Vars)), true)
		for {
			verdict, words := s.advance()
			if *generations = len(s.generations); verdict != sat.Unknown {
				return problem.Result{Verdict: verdict, Words: words, Why: p.Reasons()}
			}
		}
	}
}

func TestCubicFormMatchesEnumeration(t *testing.T) {
	problemtest.CheckShare(t, 85, func(t *rapid.T) (*problemtest.Case, problem.Result) {
		c := problemtest.Draw(t, 8, false)
		return c, c.Run(problemtest.Checked(t, cubicOnly(new(int))), brief)
	})
}

func TestCubicFormIsRestored(t *testing.T) {
	for _, tt := range []struct {
		name string
		c    *problemtest.Case
		want sat.Verdict
	}{
		{"at the start", problemtest.New().Equal("XXXXX", "ababababab"), sat.Sat},
		{"at the start, refuted", problemtest.New().Equal("XXXXX", "ababababa"), sat.Unsat},
		{"after a step", problemtest.New().Equal("XaXX", "YYaY").In('Y', "[ab]+"), sat.Sat},
	} {
		generations := 0
		result := tt.c.Run(cubicOnly(&generations), brief)
		tt.c.Verify(t, result)
		require.Greater(t, generations, 1, tt.name)
		require.Equal(t, tt.want, result.Verdict, tt.name)
	}
}

func TestClausesMatchTheirChoices(t *testing.T) {
	side := rapid.StringMatching(`[XYZab]{0,3}`)
	rapid.Check(t, func(t *rapid.T) {
		options := rapid.SliceOfN(rapid.SliceOfN(side, 2, 2), 4, 4).Draw(t, "options")
		c := problemtest.New().In('X', "[ab]*a[ab]*")
		clauses := []Clause{{Why: c.Reason("first clause")}, {Why: c.Reason("second clause")}}
		for i, o := range options {
			clauses[i/2].Options = append(clauses[i/2].Options, [2]problem.Word{c.Word(o[0]), c.Word(o[1])})
		}
		result := c.Run(func(env *problem.Env, p *problem.Problem) problem.Result { return SolveClauses(env, p, clauses) }, ample/50)
		for _, clause := range clauses {
			require.True(t, result.Verdict != sat.Sat || slices.ContainsFunc(clause.Options, func(o [2]problem.Word) bool {
				return slices.Equal(o[0].Eval(result.Words), o[1].Eval(result.Words))
			}))
		}
		for choice := range 4 {
			first, second := options[choice/2], options[2+choice%2]
			one := problemtest.New().In('X', "[ab]*a[ab]*").Equal(first[0], first[1]).Equal(second[0], second[1])
			if _, solvable := one.Enumerate("ab", 2, one.Reasons(), nil); solvable {
				require.Equal(t, sat.Sat, result.Verdict)
			}
		}
	})
}

func TestFiniteLanguagesBecomeClauses(t *testing.T) {
	c := problemtest.New().Equal("XY", "Yba").In('X', "aa|ab|bbb|")
	options, ok := fewWords(c.Env.Meter, 0, c.Vars[0].Lang)
	require.True(t, ok)
	require.Len(t, options, 4)
	require.Equal(t, "ab", string(decided(t, c).Words[0]))
	require.Equal(t, sat.Unsat, decided(t, c.In('X', "a*|b*")).Verdict)
	require.Equal(t, sat.Unsat, decided(t, c.In('X', "ab")).Verdict)
}

func TestLengthSetsOfConjugates(t *testing.T) {
	for n := range int64(12) {
		c := problemtest.New().Equal("Xab", "baX")
		c.Assume(c.Env.Build.Equal(c.Len("X"), linear.Int(5000+n)))
		require.Equal(t, n%2 == 1, decided(t, c).Verdict == sat.Sat, "length %d", 5000+n)
	}
}

func TestArithmetic(t *testing.T) {
	type formula func(c *problemtest.Case, x, y, k linear.Expr) *term.Term
	for _, tt := range []struct {
		name    string
		formula formula
		want    sat.Verdict
	}{
		{"long words", func(c *problemtest.Case, x, y, _ linear.Expr) *term.Term {
			return c.Env.Build.And(c.Env.Build.Lt(linear.Int(9000), x), c.Env.Build.Lt(x, y))
		}, sat.Sat},
		{"divisibility", func(c *problemtest.Case, x, _, _ linear.Expr) *term.Term {
			return c.Env.Build.Divides(linear.Int(4), x)
		}, sat.Unsat},
		{"negated divisibility", func(c *problemtest.Case, x, _, _ linear.Expr) *term.Term {
			return c.Env.Build.Not(c.Env.Build.Divides(linear.Int(6), x.Plus(-1)))
		}, sat.Sat},
		{"negative integer", func(c *problemtest.Case, x, _, k linear.Expr) *term.Term {
			return c.Env.Build.Equal(x.AddScaled(num.Int(7), k), linear.Int(-2))
		}, sat.Sat},
		{"projected integer", func(c *problemtest.Case, x, _, k linear.Expr) *term.Term {
			return c.Env.Build.Equal(x, k.Scale(num.Int(2)))
		}, sat.Unsat},
		{"disjunction", func(c *problemtest.Case, x, y, _ linear.Expr) *term.Term {
			return c.Env.Build.Or(c.Env.Build.Equal(x, linear.Int(8)), c.Env.Build.Equal(y, x.Plus(5)))
		}, sat.Sat},
		{"equivalence", func(c *problemtest.Case, x, _, _ linear.Expr) *term.Term {
			return c.Env.Build.Eq(c.Env.Build.Le(x, linear.Int(5)), c.Env.Build.Le(linear.Int(7), x))
		}, sat.Unsat},
		{"negated choice", func(c *problemtest.Case, x, y, _ linear.Expr) *term.Term {
			b := c.Env.Build
			return b.Not(b.Ite(b.Le(x, linear.Int(4)), b.Le(y, linear.Int(20)), b.Le(linear.Int(5), x.Add(y))))
		}, sat.Sat},
		{"Boolean constant, relaxed", func(c *problemtest.Case, x, _, _ linear.Expr) *term.Term {
			return c.Env.Build.Or(c.Env.Build.Not(c.Env.Build.Fresh("p", term.Bool)), c.Env.Build.Equal(x, linear.Int(8)))
		}, sat.Sat},
	} {
		c := problemtest.New().Equal("Xab", "baX").Equal("Ya", "aY")
		c.Side = append(c.Side, tt.formula(c, c.Len("X"), c.Len("Y"), linear.Leaf(c.Env.Build.Fresh("k", term.Int))))
		require.Equal(t, tt.want, c.Run(Solve, ample).Verdict, tt.name)
	}
}

func TestSharedLengthTerm(t *testing.T) {
	c := problemtest.New().Equal("Xab", "baX").In('Y', "(aa)*")
	c.Len("X")
	c.Vars[c.Var('Y')].Length = c.Vars[c.Var('X')].Length
	require.Equal(t, sat.Unsat, c.Run(Solve, ample).Verdict)
}

func TestRefutationNamesWhatItUsed(t *testing.T) {
	c := problemtest.New().Equal("Xab", "baX").Equal("XY", "Z").In('Z', "[ab]*b").Equal("W", "a")
	b := c.Env.Build
	c.Assume(b.Le(c.Len("W"), linear.Int(3))).Assume(b.Equal(c.Len("X"), linear.Int(2))).Assume(b.Le(c.Len("X"), c.Len("Z")))
	require.Equal(t, []int{0}, slices.Collect(decided(t, c).Why.Each))
	require.Equal(t, []int{1}, slices.Collect(c.Env.Used().Each))
}

func TestRefutablePartIsNotStarved(t *testing.T) {
	c := problemtest.New().Equal("XXaYY", "YbXYX").Equal("Za", "bZ")
	require.Equal(t, sat.Unsat, decided(t, c).Verdict)
}

func TestHugeInputIsAbandoned(t *testing.T) {
	c := problemtest.New().Equal("X", strings.Repeat("a", maxSymbols))
	require.Equal(t, sat.Unknown, c.Run(Solve, ample).Verdict)
}

func BenchmarkSolve(b *testing.B) {
	for b.Loop() {
		c := problemtest.New().Equal("XabYZcW", "UYbaXWcV")
		c.Assume(c.Env.Build.Lt(linear.Int(5000), c.Len("X")))
		require.Equal(b, sat.Sat, c.Run(Solve, ample).Verdict)
	}
}
