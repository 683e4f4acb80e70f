// Package chainfree decides conjunctions of rational relations, word equations,
// regular constraints, lengths and codes (Abdulla, Atig, Diep, Holík and Janků,
// "Chain-Free String Constraints").
//
// The splitting graph of a problem has no chain exactly if its constraints can be
// peeled off one by one, each at a track whose variables occur nowhere else. Peeling
// joins the automata of those variables into the relation and projects the track
// away, all but a blank tape for each length that arithmetic counts. What remains is
// a regular constraint on a concatenation, which is split at a state. In the end one
// automaton is left for each group of variables, and arithmetic gets its Parikh image.
//
// Where nothing can be peeled there is a chain. Benign chains are removed exactly.
// The others are approximated from both sides, more closely in each round.
package chainfree

import (
	"slices"

	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/strings/internal/automata/fst"
	"github.com/weftsolver/weft/strings/internal/automata/nfa"
	"github.com/weftsolver/weft/strings/internal/problem"
	"github.com/weftsolver/weft/theory"
)

// Rule is the rule of the refutations.
var Rule = &theory.Rule{Name: "chain-free", Why: "the transducers, run together, accept no words that fit"}

// Solve is a [problem.Procedure]. It is complete for chain-free and weakly chaining
// problems. On others it may run until its steps end.
func Solve(env *problem.Env, p *problem.Problem) problem.Result {
	p = p.Clone()
	if why, refuted := removeBenignContext(env, p); refuted {
		return problem.Refuted(why)
	}
	if why, refuted := p.Refine(env); refuted {
		env.Stats.Add("chainfree-refuted-by-images", 1)
		return problem.Refuted(why)
	}
	return separate(env, p, decide(env, p))
}

// decide ends in its first pass unless a chain is not benign.
func decide(env *problem.Env, p *problem.Problem) problem.Result {
	for limits := (fst.Limits{Delay: 1, Width: 2}); ; {
		under := newSolver(env, p, limits, false)
		if result := under.run(); result.Verdict != sat.Unknown || !under.approximated {
			return result
		}
		env.Stats.Add("chainfree-approximations", 1)
		over := newSolver(env, p, limits, true)
		switch result := over.run(); {
		case result.Verdict == sat.Unsat, result.Verdict == sat.Sat && p.Holds(env, result.Words):
			return result
		case result.Verdict == sat.Sat:
			if flat := flatten(env, p, over.renamed, result.Words); flat.Verdict != sat.Unknown {
				return flat
			}
		}
		limits.Delay += 1 + limits.Delay/4
		limits.Width += 1 + limits.Width/4
	}
}

// flatten looks for a solution in which each renamed variable repeats the period
// of its word in a spurious one. Such a language has one word of each length, so
// copies of equal length are equal. If there is none and a single variable is to
// blame, its language in p loses those words.
func flatten(env *problem.Env, p *problem.Problem, renamed []problem.Var, words [][]rune) problem.Result {
	pool, flat := env.Automata, p.Clone()
	var pattern *nfa.NFA
	for _, v := range renamed {
		pattern = repetitions(pool, words[v])
		flat.Vars[v].Lang = pool.Intersect(flat.Vars[v].Lang, pattern)
	}
	result := newSolver(env, flat, fst.Limits{}, true).run()
	if result.Verdict == sat.Sat && p.Holds(env, result.Words) {
		return result
	}
	if result.Verdict == sat.Unsat && len(renamed) == 1 {
		v := &p.Vars[renamed[0]]
		v.Lang, v.Why = pool.Intersect(v.Lang, pool.Complement(pattern)), v.Why.Union(result.Why)
	}
	return problem.Result{}
}

// repetitions returns the prefixes of the endless word that has the shortest period of w.
func repetitions(pool *nfa.Pool, w []rune) *nfa.NFA {
	if len(w) == 0 {
		return pool.Epsilon()
	}
	period := 1
	for !slices.Equal(w[period:], w[:len(w)-period]) {
		pool.Meter().Tick(1 + len(w)/16)
		period++
	}
	var b nfa.Builder
	for i, c := range w[:period] {
		b.Edge(b.State(true), c, c, nfa.State((i+1)%period))
	}
	return pool.Finish(&b)
}
