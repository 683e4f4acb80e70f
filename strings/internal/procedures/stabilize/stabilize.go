// Package stabilize decides word equations with regular constraints and lengths,
// after Blahoudek, Chen, Chocholatý, Havlena, Holík, Lengál and Síč, "Word
// Equations in Synergy with Regular Constraints".
//
// An equation s = t is read as the inclusion of the language of s in that of t,
// and the languages of the variables of s are refined until it holds. Variables
// whose length or code matters are aligned and substituted instead. The search
// ends on every chain-free system; without lengths it also ends on every
// satisfiable one. It ignores relations.
//
// A side is loose if its variables occur nowhere else, and a variable is counted if
// arithmetic speaks of its length or code. Each branch takes the first step that applies:
//
//  1. Simplify: cancel common ends, substitute, and compare lengths.
//  2. Fold: if t is loose and not counted, s = t becomes a membership of s.
//  3. Align: if t is loose but counted, decide which first symbol is longer, and cut it.
//  4. Split a membership at the next border between variables.
//  5. Refine a cycle, until the shortest words of each side lie in the other.
//
// If a short attempt fails, the search starts again with no variable counted, and
// counts only those whose words arithmetic rejects.
package stabilize

import (
	"slices"

	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/strings/internal/problem"
	"github.com/weftsolver/weft/theory"
)

// Rule is the rule of the refutations.
var Rule = &theory.Rule{Name: "stabilization", Why: "refining the languages by the equations leaves no solution"}

// patience is the number of alignments that may fail in the first attempt.
const patience = 6

// Solve is a [problem.Procedure]. Each counted variable adds borders to align,
// though few of the lengths may matter. So if a short attempt with all of them
// fails, it counts none, and adds those whose words arithmetic rejects.
func Solve(env *problem.Env, p *problem.Problem) problem.Result {
	counted := make([]bool, len(p.Vars))
	for v, x := range p.Vars {
		counted[v] = x.Counted()
	}
	attempt := newSearch(env, p, counted)
	if !p.Counted() {
		return attempt.run()
	}
	attempt.tolerance = patience
	if result := attempt.root().explore(); result.Verdict != sat.Unknown {
		return result
	}
	clear(counted)
	for {
		result := newSearch(env, p, counted).run()
		if result.Verdict != sat.Sat {
			return result
		}
		rejection := checkWords(env, p, result.Words)
		if rejection.Verdict == sat.Sat {
			return result
		}
		before := slices.Clone(counted)
		for v := range rejection.Why.Each {
			counted[v] = true
		}
		if slices.Equal(before, counted) {
			return problem.Result{}
		}
	}
}

// checkWords asks arithmetic about the lengths and codes of the words. The reasons of an Unsat result are variables.
func checkWords(env *problem.Env, p *problem.Problem, words [][]rune) problem.Result {
	var claims []problem.Claim
	for v, x := range p.Vars {
		env.Meter.Tick(20)
		if x.Length != nil {
			claims = append(claims, isZero(linear.Of(x.Length).Plus(-int64(len(words[v]))), problem.Reason(v)).claim(env.Build))
		}
		if x.Code != nil {
			claims = append(claims, isZero(linear.Of(x.Code).Plus(-int64(words[v][0])), problem.Reason(v)).claim(env.Build))
		}
	}
	trial := *env // no refutation rests on the context that this uses
	_, result := trial.SolveClaims(p, claims)
	return result
}

// SolveRefined runs [Solve], which reads only equations, on the languages that the relations leave.
func SolveRefined(env *problem.Env, p *problem.Problem) problem.Result {
	if len(p.Relations) > 0 {
		p = p.Clone()
		if why, refuted := p.Refine(env); refuted {
			return problem.Refuted(why)
		}
	}
	return Solve(env, p)
}
