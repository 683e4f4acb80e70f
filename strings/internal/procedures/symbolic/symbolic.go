// Package symbolic solves word equations by the Nielsen transformation on whole
// sets of systems at once. A set is a minimal automaton, a step is a transducer,
// and the search is a reachability fixpoint, after Chen, Havlena, Lengál and
// Turrini, "A symbolic algorithm for the case-split rule in solving word
// constraints with extensions".
//
// It decides quadratic systems with regular constraints. With lengths or more
// occurrences its verdicts are right, but it need not end.
package symbolic

import (
	"slices"

	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/strings/internal/problem"
	"github.com/weftsolver/weft/strings/internal/procedures/symbolic/presburger"
	"github.com/weftsolver/weft/theory"
)

// Rule is the rule of the refutations.
var Rule = &theory.Rule{Name: "symbolic-nielsen", Why: "no system that the equations can be rewritten to is solved"}

// A Clause says that the two sides of at least one option are equal.
type Clause struct {
	Options [][2]problem.Word
	Why     problem.Reasons
}

// Solve is a [problem.Procedure]. It ignores codes and relations.
func Solve(env *problem.Env, p *problem.Problem) problem.Result { return SolveClauses(env, p, nil) }

// SolveClauses decides p together with the clauses. Languages of a few words become clauses too.
func SolveClauses(env *problem.Env, p *problem.Problem, clauses []Clause) problem.Result {
	rest := p.Clone()
	clauses = slices.Clone(clauses)
	for i, v := range p.Vars {
		if v.Lang.IsAll() {
			continue
		}
		if options, ok := fewWords(env.Meter, problem.Var(i), v.Lang); ok {
			clauses = append(clauses, Clause{options, v.Why})
			rest.Vars[i].Lang = env.Automata.All()
		}
	}
	for _, e := range p.Equations {
		clauses = append(clauses, cut(env.Meter, e)...)
	}
	return decide(env, rest, clauses)
}

// decide takes the clauses in place of the equations of p. It starts without lengths,
// and takes in those length constraints that the words found so far violate.
func decide(env *problem.Env, p *problem.Problem, clauses []Clause) problem.Result {
	s := &solver{machine: newMachine(env.Automata), env: env, words: make([][]rune, len(p.Vars))}
	active := wordConstraints(env.Meter, p.Vars, clauses)
	if refuted := s.solve(independent(env.Meter, active)); refuted != nil {
		return s.explain(refuted)
	}
	if !p.Counted() && len(p.Side) == 0 {
		return problem.Solved(s.words)
	}
	waiting := lengthConstraints(env, p, s.numbers)
	for slices.ContainsFunc(waiting, s.violated) {
		active, waiting = s.activate(active, waiting)
		open := slices.DeleteFunc(independent(env.Meter, active), func(p part) bool { return !slices.ContainsFunc(p, s.violated) })
		if refuted := s.solve(open); refuted != nil {
			return s.explain(refuted)
		}
	}
	return problem.Solved(s.words)
}

type solver struct {
	*machine
	env   *problem.Env
	words [][]rune
	cost  int64 // of the last refutation, in steps
}

func (s *solver) violated(c conjunct) bool {
	return !s.numbers.Contains(c.lengths, func(t presburger.Track) int64 { return int64(len(s.words[t])) })
}

// activate moves over the violated length constraints, and those that tie one of
// their variables to at most one other: these cost little and prune much.
func (s *solver) activate(active, waiting part) (nowActive, stillWaiting part) {
	suspect := make([]bool, len(s.words))
	for _, c := range waiting {
		if s.violated(c) {
			for _, v := range c.vars {
				suspect[v] = true
			}
		}
	}
	for _, c := range waiting {
		if s.violated(c) || len(c.vars) <= 2 && slices.ContainsFunc(c.vars, func(v problem.Var) bool { return suspect[v] }) {
			active = append(active, c)
		} else {
			stillWaiting = append(stillWaiting, c)
		}
	}
	return active, stillWaiting
}

// firstQuota is the number of steps that each search gets before the next has its turn.
const firstQuota = 4096

// solve finds words for all parts, or returns one that has none. The searches take
// turns, since one may go on for ever. A part that is not quadratic has two: only
// the cubic form keeps the transducers finite, and only the other finds every solution.
func (s *solver) solve(parts []part) (refuted part) {
	searches := make([][]*search, len(parts))
	for i, p := range parts {
		searches[i] = []*search{s.newSearch(p, problem.Var(len(s.words)), false)}
		if !p.quadratic() {
			searches[i] = append(searches[i], s.newSearch(p, problem.Var(len(s.words)), true))
		}
	}
	for open, quota := len(parts), int64(firstQuota); open > 0; quota += quota / 2 {
		for i, p := range parts {
			for _, turn := range searches[i] {
				verdict := s.resume(turn, quota)
				if verdict == sat.Unsat {
					s.cost = turn.steps
					return p
				}
				if verdict == sat.Sat {
					searches[i] = nil
					open--
					break
				}
			}
		}
	}
	return nil
}

// resume advances a search until it has a verdict or has used its quota, and keeps its words.
func (s *solver) resume(turn *search, quota int64) (verdict sat.Verdict) {
	if turn.keepCubic {
		quota /= 4 // its added equations seldom let it end first
	}
	for verdict == sat.Unknown && turn.steps < quota {
		before := s.meter.Used()
		var words [][]rune
		verdict, words = turn.advance()
		if verdict == sat.Sat {
			for _, v := range turn.vars {
				s.words[v] = words[v]
			}
		}
		turn.steps += s.meter.Used() - before
		s.env.Stats.Add("symbolic-rounds", 1)
	}
	return verdict
}

// explain names the constraints of a refuted part, less those without which it
// is refuted again in about as many steps.
func (s *solver) explain(core part) problem.Result {
	each := s.cost + 2*firstQuota
	end := s.meter.Used() + min(4*each, s.meter.Left()/2)
	for i := len(core) - 1; i >= 0 && len(core) > 1 && s.meter.Used() < end; i-- {
		smaller := slices.Delete(slices.Clone(core), i, i+1)
		s.meter.Try(min(each, end-s.meter.Used()), func() {
			if s.solve(independent(s.meter, smaller)) != nil {
				core = smaller
			}
		})
	}
	var why problem.Reasons
	for _, c := range core {
		why = why.Union(c.why)
		for i := range c.context.Each {
			s.env.Use(i)
		}
	}
	return problem.Refuted(why)
}
