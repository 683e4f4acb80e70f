// Package claim decides arithmetic formulas that rest on string constraints,
// and tells which of those constraints a contradiction needs.
package claim

import (
	"slices"

	"github.com/weftsolver/weft/strings/internal/problem"
	"github.com/weftsolver/weft/theory/term"
)

// A Claim is a formula and the reasons why it holds.
type Claim struct {
	Formula *term.Term
	Why     problem.Reasons
}

// Solve is [problem.Env.Solve] for claims. An Unsat result has the reasons of those that were used.
func Solve(env *problem.Env, p *problem.Problem, claims []Claim) (problem.Numbers, problem.Result) {
	extended := *env
	extended.Context = slices.Clip(env.Context)
	var asserted []*term.Term
	var reasons []problem.Reasons
	for _, c := range claims {
		switch {
		case c.Formula == env.Build.Bool(false):
			return problem.Numbers{}, problem.Refuted(c.Why)
		case c.Formula.IsConst():
		case c.Why.Within(nil):
			asserted = append(asserted, c.Formula)
		default:
			extended.Context, reasons = append(extended.Context, c.Formula), append(reasons, c.Why)
		}
	}
	numbers, verdict := extended.Solve(p, asserted...)
	result := problem.Result{Verdict: verdict}
	for i := range extended.Used().Each {
		if i < len(env.Context) {
			env.Use(i)
		} else {
			result.Why = result.Why.Union(reasons[i-len(env.Context)])
		}
	}
	return numbers, result
}
