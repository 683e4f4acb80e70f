package symbolic

// The SAT core hands the procedures one equation of each clause, and so may need a refutation
// for every combination. Symbolic Nielsen can start from all combinations at once. This
// row gives it the clauses themselves, in place of the equations that were picked from them.

import (
	"slices"

	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/strings/internal/constraint"
	"github.com/weftsolver/weft/strings/internal/equations"
	"github.com/weftsolver/weft/strings/internal/problem"
	"github.com/weftsolver/weft/strings/internal/row"
	"github.com/weftsolver/weft/theory/term"
)

// HasClauses reports whether [ClauseRow] applies.
func HasClauses(p *row.Problem) bool {
	// Letters that stand for elements or their types hold for the relevant constraints only.
	return p.Sort == term.String && !p.HasParametricCalls() && len(disjunctionsOf(p)) > 0
}

// ClauseRow returns the row for disjunctions of equations.
func ClauseRow(solver *equations.Solver) row.Func {
	return func(p *row.Problem, out *row.Reply) {
		t := translateWithClauses(solver, p)
		env := t.Env()
		found := problem.Decide(env, t.Problem, func(env *problem.Env, p *problem.Problem) problem.Result {
			return SolveClauses(env, p, t.clauses)
		})
		defer p.Meter.Resume(p.Meter.Suspend()) // a result must not be lost to the end of the turn
		isSatisfied := func(sides [2]*term.Term) bool { return t.satisfies(sides, found.Words) }
		switch {
		case found.Verdict == sat.Unsat:
			t.Refute(out, Rule, found.Why, env.Used())
		case found.Verdict != sat.Sat:
		case constraint.All(t.picked, isSatisfied):
			words, needs := t.Witness(env, found.Words)
			solver.Propose(p, out, words, needs)
		default:
			out.Prefer(t.choiceOf(found.Words), equations.WitnessChecks(p))
		}
	}
}

// disjunctionsOf returns the disjunctions of equations from which the component has an equation.
func disjunctionsOf(p *row.Problem) []*term.Term {
	picked := map[[2]*term.Term]bool{}
	for _, e := range p.Relevant.Equations {
		picked[[2]*term.Term{e.A, e.B}] = true
	}
	isPicked := func(option *term.Term) bool { return picked[sidesOf(option)] }
	var clauses []*term.Term
	for _, f := range p.State.Disjunctions() {
		p.Meter.Tick(len(f.Args()))
		if constraint.All(f.Args(), isStringEquation) && slices.ContainsFunc(f.Args(), isPicked) {
			clauses = append(clauses, f)
		}
	}
	return clauses
}

func isStringEquation(f *term.Term) bool {
	return f.Op() == term.OpEq && f.Arg(0).Sort() == term.String
}

func sidesOf(equation *term.Term) [2]*term.Term { return [2]*term.Term(equation.Args()) }

// A clausalTranslation has clauses in place of some equations. A word that only
// the other options hold is a free variable in it, which keeps refutations sound.
type clausalTranslation struct {
	*equations.Translation
	clauses []Clause
	options []*term.Term                      // the equations of all clauses
	spelled map[[2]*term.Term][2]problem.Word // their sides
	picked  [][2]*term.Term                   // the options that are relevant
}

func translateWithClauses(solver *equations.Solver, p *row.Problem) *clausalTranslation {
	clauses := disjunctionsOf(p)
	t := &clausalTranslation{spelled: map[[2]*term.Term][2]problem.Word{}}
	isOption := map[[2]*term.Term]bool{}
	for _, clause := range clauses {
		for _, option := range clause.Args() {
			isOption[sidesOf(option)] = true
		}
	}
	rest := p.Relevant
	rest.Equations = []constraint.Pair{}
	for _, e := range p.Relevant.Equations {
		if sides := [2]*term.Term{e.A, e.B}; isOption[sides] {
			t.picked = append(t.picked, sides)
		} else {
			rest.Equations = append(rest.Equations, e)
		}
	}
	t.Translation = solver.Translate(p.Check, &rest)
	known := len(t.Problem.Vars)
	for _, clause := range clauses {
		t.addClause(clause)
	}
	for v := known; v < len(t.Problem.Vars); v++ {
		t.Problem.Vars[v].Lang = p.Regexes.Automata().All()
	}
	return t
}

func (t *clausalTranslation) addClause(disjunction *term.Term) {
	clause := Clause{Why: t.Given(disjunction)}
	for _, option := range disjunction.Args() {
		sides := [2]problem.Word{t.Spell(option.Arg(0)), t.Spell(option.Arg(1))}
		clause.Options = append(clause.Options, sides)
		t.options = append(t.options, option)
		t.spelled[sidesOf(option)] = sides
	}
	t.clauses = append(t.clauses, clause)
}

func (t *clausalTranslation) satisfies(option [2]*term.Term, words [][]rune) bool {
	sides := t.spelled[option]
	return slices.Equal(sides[0].Eval(words), sides[1].Eval(words))
}

// choiceOf returns the formula that exactly those options are true which the words satisfy.
func (t *clausalTranslation) choiceOf(words [][]rune) *term.Term {
	var literals []*term.Term
	for _, option := range t.options {
		if t.satisfies(sidesOf(option), words) {
			literals = append(literals, option)
		} else {
			literals = append(literals, t.Not(option))
		}
	}
	return t.And(literals...)
}
