// Package problemtest writes down, draws and enumerates small problems, to test procedures.
package problemtest

import (
	"fmt"
	"slices"
	"strings"

	"pgregory.net/rapid"

	"github.com/weftsolver/weft/arith"
	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/internal/engine"
	"github.com/weftsolver/weft/internal/hosting"
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/internal/num"
	"github.com/weftsolver/weft/internal/stats"
	_ "github.com/weftsolver/weft/internal/testseed" // for every test that draws problems
	"github.com/weftsolver/weft/strings/internal/automata/regex"
	"github.com/weftsolver/weft/strings/internal/automata/regex/regextest"
	"github.com/weftsolver/weft/strings/internal/problem"
	"github.com/weftsolver/weft/theory/term"
)

// A Case is a problem under construction. In its texts, capitals are variables.
type Case struct {
	*problem.Problem
	Env *problem.Env

	regexes *regex.Pool
	names   []rune
	log     []string // a line for each reason
}

// New returns a case without constraints.
func New() *Case {
	meter := &budget.Meter{}
	host := engine.New(engine.Config{Store: term.NewStore(), Meter: meter, Stats: &stats.Table{}, Arithmetic: arith.New})
	regexes := regex.NewPool(meter)
	return &Case{Problem: &problem.Problem{}, Env: problem.NewEnv(hosting.Of(host), regexes.Automata(), nil), regexes: regexes}
}

func (c *Case) String() string { return fmt.Sprint(strings.Join(c.log, "; "), " ", c.Env.Context) }

// Reason returns a new reason, described for failure messages.
func (c *Case) Reason(description string) problem.Reasons {
	c.log = append(c.log, description)
	return problem.Reason(len(c.log) - 1)
}

// Var returns the variable with the given name.
func (c *Case) Var(name rune) problem.Var {
	if !slices.Contains(c.names, name) {
		c.names = append(c.names, name)
		c.Add(problem.Variable{Lang: c.Env.Automata.All()})
	}
	return problem.Var(slices.Index(c.names, name))
}

// Word reads a text such as "XabY".
func (c *Case) Word(text string) problem.Word {
	w := problem.Letters([]rune(text))
	for i, s := range w {
		if 'A' <= s && s <= 'Z' {
			w[i] = c.Var(rune(s)).Symbol()
		}
	}
	return w
}

// Equal adds an equation.
func (c *Case) Equal(left, right string) *Case {
	c.Equations = append(c.Equations, problem.Equation{Left: c.Word(left), Right: c.Word(right), Why: c.Reason(left + "=" + right)})
	return c
}

// Differ adds a disequation.
func (c *Case) Differ(left, right string) *Case {
	c.Disequations = append(c.Disequations, problem.Equation{Left: c.Word(left), Right: c.Word(right), Why: c.Reason(left + "!=" + right)})
	return c
}

// In restricts a variable to a pattern in the syntax of package regexp.
func (c *Case) In(name rune, pattern string) *Case {
	i := c.Var(name)
	v := &c.Vars[i]
	v.Lang = c.Env.Automata.Intersect(v.Lang, c.regexes.Automaton(regextest.Parse(c.regexes, pattern)))
	v.Why = v.Why.Union(c.Reason(fmt.Sprintf("%c in %s", name, pattern)))
	return c
}

// Len returns the length of a text, and makes its variables counted.
func (c *Case) Len(text string) linear.Expr { return c.Length(c.Env.Build.Store, c.Word(text)) }

// Assume adds an arithmetic literal to the context.
func (c *Case) Assume(literal *term.Term) *Case {
	c.Env.Context = append(c.Env.Context, literal)
	return c
}

// Run applies a procedure with a limit on its steps; past it the result is Unknown.
func (c *Case) Run(procedure problem.Procedure, steps int64) (result problem.Result) {
	c.Env.Meter.Try(steps, func() { result = problem.Decide(c.Env, c.Problem, procedure) })
	return result
}

// Draw returns a small random problem over a, b and X, Y, Z in which no variable
// occurs more than maxOccurrences times.
func Draw(t *rapid.T, maxOccurrences int, lengths bool) *Case {
	c, uses := New(), map[rune]int{}
	side := func() string {
		text := rapid.SliceOfN(rapid.SampledFrom([]rune("XYZab")), 1, 4).Draw(t, "side")
		for i, s := range text {
			uses[s]++
			if s < 'a' && uses[s] > maxOccurrences {
				text[i] = 'a' + s%2
			}
		}
		return string(text)
	}
	for range rapid.IntRange(1, 2).Draw(t, "equations") {
		c.Equal(side(), side())
	}
	patterns := []string{"", "", "", "a*", "a+b+", "(ab)*", "[ab]*b", "a|bb", "b[ab]*", "([ab][ab])*a"}
	for _, name := range c.names {
		if pattern := rapid.SampledFrom(patterns).Draw(t, "pattern"); pattern != "" {
			c.In(name, pattern)
		}
	}
	for i := 0; lengths && len(c.names) > 0 && i < rapid.IntRange(1, 2).Draw(t, "lengths"); i++ {
		x := c.Len(string(rapid.SampledFrom(c.names).Draw(t, "x")))
		y := c.Len(string(rapid.SampledFrom(c.names).Draw(t, "y"))).Scale(num.Int(rapid.Int64Range(0, 2).Draw(t, "factor")))
		y = y.Plus(rapid.Int64Range(-1, 3).Draw(t, "offset"))
		b := c.Env.Build
		if f := rapid.SampledFrom([]*term.Term{b.Equal(x, y), b.Le(x, y), b.Lt(y, x)}).Draw(t, "literal"); !f.IsConst() {
			c.Assume(f)
		}
	}
	return c
}

// DrawWord draws from one to most of the symbols.
func DrawWord(t *rapid.T, symbols string, most int) string {
	return string(rapid.SliceOfN(rapid.SampledFrom([]rune(symbols)), 1, most).Draw(t, "word"))
}
