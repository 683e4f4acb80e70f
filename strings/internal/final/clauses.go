package final

// The SAT core hands the provers one equation of each clause, and so may need a refutation
// for every combination. Symbolic Nielsen can start from all combinations at once. This
// row gives it the clauses themselves, in place of the equations that were picked from them.

import (
	"slices"

	"github.com/weftsolver/weft/internal/strategy"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/strings/internal/constraint"
	"github.com/weftsolver/weft/strings/internal/problem"
	"github.com/weftsolver/weft/strings/internal/procedures/symbolic"
	"github.com/weftsolver/weft/theory/term"
)

func hasClauses(c *component) bool {
	isChosen := c.selection.Only == strategy.Symbolic && c.selection.Runs(strategy.Symbolic)
	// Letters that stand for elements or their types hold for the relevant constraints only.
	hasPlainLetters := c.Sort == term.String && len(c.parametricCalls(&c.Relevant)) == 0
	return isChosen && hasPlainLetters && len(c.clauses()) > 0
}

// clauses returns the disjunctions of equations from which the component has an equation.
func (c *component) clauses() []*term.Term {
	picked := map[[2]*term.Term]bool{}
	for _, e := range c.Relevant.Equations {
		picked[[2]*term.Term{e.A, e.B}] = true
	}
	isPicked := func(option *term.Term) bool { return picked[sidesOf(option)] }
	var clauses []*term.Term
	for _, f := range c.host.Search().Disjunctions() {
		c.Meter.Tick(len(f.Args()))
		if all(f.Args(), isStringEquation) && slices.ContainsFunc(f.Args(), isPicked) {
			clauses = append(clauses, f)
		}
	}
	return clauses
}

func isStringEquation(f *term.Term) bool {
	return f.Op() == term.OpEq && f.Arg(0).Sort() == term.String
}

func sidesOf(equation *term.Term) [2]*term.Term { return [2]*term.Term(equation.Args()) }

func solveClauses(c *component, steps int64) result {
	var t *clausalTranslation
	var env *problem.Env
	var found problem.Result
	ended := c.within(steps, func() {
		t = c.translateWithClauses()
		env = problem.NewEnv(c.host, c.Regexes.Automata(), t.context)
		found = problem.Decide(env, t.problem, func(env *problem.Env, p *problem.Problem) problem.Result {
			return symbolic.SolveClauses(env, p, t.clauses)
		})
	})
	switch {
	case ended != finished:
		return ended.failure()
	case found.Verdict == sat.Unsat:
		return lemmaIf(t.refute(&symbolicNielsen.rule, found.Why, env.Used()))
	case found.Verdict != sat.Sat:
		return notMine
	case all(t.picked, func(sides [2]*term.Term) bool { return t.holds(sides, found.Words) }):
		return c.propose(t.witness(env, found.Words))
	}
	return lemmaIf(c.host.Search().Prefer(t.choiceOf(found.Words), witnessChecks))
}

// A clausalTranslation has clauses in place of some equations. A word that only
// the other options hold is a free variable in it, which keeps refutations sound.
type clausalTranslation struct {
	*translation
	clauses []symbolic.Clause
	options []*term.Term                      // the equations of all clauses
	spelled map[[2]*term.Term][2]problem.Word // their sides
	picked  [][2]*term.Term                   // the options that are relevant
}

func (c *component) translateWithClauses() *clausalTranslation {
	clauses := c.clauses()
	t := &clausalTranslation{spelled: map[[2]*term.Term][2]problem.Word{}}
	isOption := map[[2]*term.Term]bool{}
	for _, clause := range clauses {
		for _, option := range clause.Args() {
			isOption[sidesOf(option)] = true
		}
	}
	rest := c.Relevant
	rest.Equations = []constraint.Pair{}
	for _, e := range c.Relevant.Equations {
		if sides := [2]*term.Term{e.A, e.B}; isOption[sides] {
			t.picked = append(t.picked, sides)
		} else {
			rest.Equations = append(rest.Equations, e)
		}
	}
	t.translation = c.translate(&rest)
	known := len(t.problem.Vars)
	for _, clause := range clauses {
		t.addClause(clause)
	}
	for v := known; v < len(t.problem.Vars); v++ {
		t.problem.Vars[v].Lang = c.Regexes.Automata().All()
	}
	return t
}

func (t *clausalTranslation) addClause(disjunction *term.Term) {
	clause := symbolic.Clause{Why: t.given(disjunction)}
	for _, option := range disjunction.Args() {
		sides := [2]problem.Word{t.word(option.Arg(0)), t.word(option.Arg(1))}
		clause.Options = append(clause.Options, sides)
		t.options = append(t.options, option)
		t.spelled[sidesOf(option)] = sides
	}
	t.clauses = append(t.clauses, clause)
}

func (t *clausalTranslation) holds(option [2]*term.Term, words [][]rune) bool {
	sides := t.spelled[option]
	return slices.Equal(sides[0].Eval(words), sides[1].Eval(words))
}

// choiceOf returns the formula that exactly those options are true which the words satisfy.
func (t *clausalTranslation) choiceOf(words [][]rune) *term.Term {
	var literals []*term.Term
	for _, option := range t.options {
		if t.holds(sidesOf(option), words) {
			literals = append(literals, option)
		} else {
			literals = append(literals, t.Not(option))
		}
	}
	return t.And(literals...)
}
