package nielsen

// The graph has a node for each way to cut the automata, so one large language can hide a short refutation that does not need it.

import (
	"slices"

	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/strings/internal/problem"
)

const (
	// largeLanguage is the number of states from which the pairs of them outnumber the nodes of most graphs.
	largeLanguage = 12
	// relaxedPart is the part of a turn that the relaxation may take. It may not end where the whole problem does.
	relaxedPart = 4
)

func isLarge(v problem.Variable) bool { return v.Code == nil && v.Lang.Size() >= largeLanguage }

// refuteRelaxed looks for a refutation of p without its large languages.
func refuteRelaxed(env *problem.Env, p *problem.Problem) (result problem.Result, isRefuted bool) {
	if !slices.ContainsFunc(p.Vars, isLarge) {
		return result, false
	}
	relaxed := p.Clone()
	for i, v := range relaxed.Vars {
		if isLarge(v) {
			relaxed.Vars[i] = problem.Variable{Lang: env.Automata.All(), Length: v.Length}
		}
	}
	env.Meter.Try(min(env.Meter.Left(), maxSteps)/relaxedPart, func() { result = newSolver(env, relaxed).solve() })
	return result, result.Verdict == sat.Unsat
}
