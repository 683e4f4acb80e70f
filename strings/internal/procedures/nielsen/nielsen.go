// Package nielsen solves word equations by Nielsen transformation, with regular
// and length constraints, after Lin and Majumdar, "Quadratic Word Equations with
// Length Constraints, Counter Systems, and Presburger Arithmetic with Divisibility".
//
// A case split on how the two sides of an equation begin turns a system into
// others. If no variable occurs more than twice they are no larger, so they form
// a finite graph, and the system has a solution just if the empty system is in it.
// With a counter for each length the graph is a counter system. Its cycles that
// shorten one variable become divisibility constraints, which decides the problem
// if the graph is flat. On all other input the same steps are a semi-decision procedure.
package nielsen

import (
	"slices"

	components "github.com/weftsolver/weft/internal/graph"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/strings/internal/automata/nfa"
	"github.com/weftsolver/weft/strings/internal/problem"
	"github.com/weftsolver/weft/theory"
)

// Rule is the rule of the refutations.
var Rule = &theory.Rule{Name: "nielsen-graph", Why: "no way of matching the equations from the left ends in a solution"}

// The parts and their searches take turns, so that an endless one does not starve
// the rest. A turn has a quota of steps, which grows from round to round.
const (
	firstQuota  = 20_000
	quotaGrowth = 4
	// runShare is how many times the quota the counter system gets, as it calls arithmetic.
	runShare = 4
)

// maxSteps protects memory, since a graph keeps about five bytes for each step.
const maxSteps = 60_000_000

type solver struct {
	*problem.Env
	p        *problem.Problem
	langWhy  []problem.Reasons // by variable: of its language in the simplified problem
	facts    *facts
	interned map[string]*equation

	tally   []int // by variable; all 0 between uses
	key     []byte
	scratch balance
}

func newSolver(env *problem.Env, p *problem.Problem) *solver {
	return &solver{Env: env, p: p, interned: map[string]*equation{}, tally: make([]int, len(p.Vars))}
}

// Solve is a [problem.Procedure]. It ignores relations.
func Solve(env *problem.Env, p *problem.Problem) (result problem.Result) {
	if refutation, isRefuted := refuteRelaxed(env, p); isRefuted {
		return refutation
	}
	env.Meter.Try(maxSteps, func() { result = newSolver(env, p).solve() })
	return result
}

func (s *solver) solve() problem.Result {
	root, why, ok := s.simplified()
	if !ok {
		return problem.Refuted(why)
	}
	var parts []*graph
	for _, sys := range s.independent(root.system) {
		parts = append(parts, s.newGraph(sys))
	}
	var lengths *lengthProblem
	for quota := int64(firstQuota); quota < maxSteps*quotaGrowth; quota *= quotaGrowth {
		for _, g := range parts {
			g.grow(quota, false)
			if g.goal == nil && g.closed() {
				return problem.Refuted(g.used)
			}
		}
		if lengths == nil {
			lengths = s.newLengthProblem(root.steps, parts)
		}
		if result := lengths.round(quota); result.Verdict != sat.Unknown {
			return result
		}
	}
	return problem.Result{}
}

// simplified returns the problem as a simplified system, or false and the reasons why it has no solution.
func (s *solver) simplified() (*draft, problem.Reasons, bool) {
	d := &draft{solver: s, precise: true}
	for _, v := range s.p.Vars {
		if v.Lang.IsEmpty() {
			return nil, v.Why, false
		}
		d.langs, s.langWhy = append(d.langs, v.Lang), append(s.langWhy, v.Why)
	}
	for _, e := range slices.Backward(s.p.Equations) {
		for _, symbol := range slices.Concat(e.Left, e.Right) {
			if symbol.IsVar() {
				e.Why = e.Why.Union(s.p.Vars[symbol.Var()].Why)
			}
		}
		d.pending = append(d.pending, e)
	}
	if why, ok := d.simplify(); !ok {
		return nil, why, false
	}
	for v, lang := range d.langs {
		if lang != nil {
			d.langs[v] = s.Automata.Determinize(lang)
		}
	}
	return d, nil, true
}

// independent divides a system into parts that share no variable.
func (s *solver) independent(sys system) (parts []system) {
	variables := func(e *equation) (vars []problem.Var) {
		s.Meter.Tick(2 * len(e.uses))
		for _, u := range e.uses {
			vars = append(vars, u.v)
		}
		return vars
	}
	for _, equations := range components.Linked(sys.equations, variables) {
		s.Meter.Tick(len(sys.langs))
		langs := make([]*nfa.NFA, len(sys.langs))
		for _, e := range equations {
			for _, u := range e.uses {
				langs[u.v] = sys.langs[u.v]
			}
		}
		parts = append(parts, system{equations: equations, langs: langs})
	}
	return parts
}
