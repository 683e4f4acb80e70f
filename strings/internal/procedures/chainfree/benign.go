package chainfree

// A chain is benign if each of its constraints preserves lengths and has a single
// variable on one side, which occurs on the other side of the one before. Going
// round, no variable is shorter than the next, so all are equally long and whatever
// stands beside them is empty. What is left of the chain has a bounded delay, and
// [solver.untangle] intersects it exactly. Nested chains need no case of their own.

import (
	"slices"

	"github.com/weftsolver/weft/strings/internal/problem"
)

// A link says that a word is as long as a variable.
type link struct {
	word problem.Word
	why  problem.Reasons
}

// links returns, by variable, the words that are as long as it.
func links(env *problem.Env, p *problem.Problem) [][]link {
	all := make([][]link, len(p.Vars))
	for _, r := range p.Constraints() {
		for i, one := range r.Tracks {
			for j, other := range r.Tracks {
				if i != j && isVariable(one) && (r.Machine == nil || r.Machine.SameLength(env.Meter, i, j)) {
					all[one[0].Var()] = append(all[one[0].Var()], link{other, r.Why})
				}
			}
		}
	}
	return all
}

// removeBenignContext gives the empty word to each variable that stands beside a
// benign chain. It reports a refutation if a letter stands there.
func removeBenignContext(env *problem.Env, p *problem.Problem) (problem.Reasons, bool) {
	all := links(env, p)
	for v, from := range all {
		for _, l := range from {
			if len(l.word) < 2 {
				continue
			}
			for i, symbol := range l.word {
				why, closed := atLeastAsLong(env, all, symbol, problem.Var(v))
				if !closed {
					continue
				}
				env.Stats.Add("chainfree-benign-chains", 1)
				if why, refuted := makeEmpty(env, p, slices.Concat(l.word[:i], l.word[i+1:]), why.Union(l.why)); refuted {
					return why, true
				}
			}
		}
	}
	return nil, false
}

// atLeastAsLong looks for a path of links from a symbol to a variable.
func atLeastAsLong(env *problem.Env, all [][]link, from problem.Symbol, to problem.Var) (problem.Reasons, bool) {
	if !from.IsVar() {
		return nil, false
	}
	reached := map[problem.Var]problem.Reasons{from.Var(): nil}
	for todo := []problem.Var{from.Var()}; len(todo) > 0; todo = todo[1:] {
		if todo[0] == to {
			return reached[to], true
		}
		for _, l := range all[todo[0]] {
			env.Meter.Tick(4 + len(l.word))
			for _, symbol := range l.word {
				if _, seen := reached[symbol.Var()]; symbol.IsVar() && !seen {
					reached[symbol.Var()], todo = reached[todo[0]].Union(l.why), append(todo, symbol.Var())
				}
			}
		}
	}
	return nil, false
}

func makeEmpty(env *problem.Env, p *problem.Problem, w problem.Word, why problem.Reasons) (problem.Reasons, bool) {
	for _, symbol := range w {
		env.Meter.Tick(2)
		if !symbol.IsVar() {
			return why, true
		}
		v := &p.Vars[symbol.Var()]
		if !v.Lang.Final(0) {
			return why.Union(v.Why), true
		}
		if !v.Lang.IsEpsilon() {
			v.Lang, v.Why = env.Automata.Epsilon(), v.Why.Union(why)
		}
	}
	return nil, false
}
