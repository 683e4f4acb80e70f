// Package counting refutes word equations by what both sides must have in common:
// the number of each letter, the number of each factor of two letters, and the
// first and last position of each letter. It never finds a solution.
package counting

import (
	"slices"

	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/strings/internal/automata/charset"
	"github.com/weftsolver/weft/strings/internal/automata/nfa"
	"github.com/weftsolver/weft/strings/internal/problem"
)

const (
	// maxInlined bounds the equations that putting in definitions may make.
	maxInlined = 512
	// solverSteps bounds one call of arithmetic. Counts that refute are rarely hard to find.
	solverSteps = 400_000
)

// A system is a problem whose definitions have been put in.
type system struct {
	env       *problem.Env
	problem   *problem.Problem
	equations []problem.Equation
	ranges    map[tally]interval
}

// Solve is a [problem.Procedure] that returns Unsat or Unknown. It tests single
// equations first, without arithmetic.
func Solve(env *problem.Env, p *problem.Problem) problem.Result {
	s := &system{env: env, problem: p, equations: slices.Clone(p.Equations), ranges: map[tally]interval{}}
	if i := slices.IndexFunc(p.Vars, func(v problem.Variable) bool { return v.Lang.IsEmpty() }); i >= 0 {
		return problem.Refuted(p.Vars[i].Why)
	}
	cyclic := s.hasCycle()
	if cyclic {
		s.inline()
	}
	for _, e := range s.equations {
		if why, ok := s.refuteAlone(e); ok {
			return problem.Refuted(why)
		}
	}
	if !cyclic { // other procedures are complete here, and mostly faster
		return problem.Result{}
	}
	var result problem.Result
	env.Meter.Try(solverSteps, func() { result = s.refuteTogether() })
	if result.Verdict != sat.Unsat {
		return problem.Result{}
	}
	return result
}

func (s *system) lang(v problem.Var) *nfa.NFA { return s.problem.Vars[v].Lang }

// hasCycle reports whether equations are left after removing, again and again,
// those with a side whose variables occur nowhere else.
func (s *system) hasCycle() bool {
	uses := make([]int, len(s.problem.Vars))
	count := func(e problem.Equation, by int) {
		for _, symbol := range slices.Concat(e.Left, e.Right) {
			if symbol.IsVar() {
				uses[symbol.Var()] += by
			}
		}
	}
	shared := func(symbol problem.Symbol) bool { return symbol.IsVar() && uses[symbol.Var()] > 1 }
	left := slices.Clone(s.equations)
	for _, e := range left {
		count(e, 1)
	}
	for size := len(left) + 1; len(left) < size; {
		size = len(left)
		left = slices.DeleteFunc(left, func(e problem.Equation) bool {
			s.env.Meter.Tick(2 + (len(e.Left)+len(e.Right))/2)
			if slices.ContainsFunc(e.Left, shared) && slices.ContainsFunc(e.Right, shared) {
				return false
			}
			count(e, -1)
			return true
		})
	}
	return len(left) > 0
}

// inline spells out the variables with one word and, given x = w, puts w for x in the other equations.
func (s *system) inline() {
	for v, x := range s.problem.Vars {
		if word, ok := x.Lang.OnlyWord(); ok && !x.Counted() {
			s.replace(problem.Var(v), problem.Letters(word), x.Why, -1)
		}
	}
	for i := range s.equations {
		e := s.equations[i]
		if len(e.Left) != 1 || !e.Left[0].IsVar() {
			e.Left, e.Right = e.Right, e.Left
		}
		if len(e.Left) == 1 && e.Left[0].IsVar() && !slices.Contains(e.Right, e.Left[0]) {
			s.replace(e.Left[0].Var(), e.Right, e.Why, i)
		}
	}
}

func (s *system) replace(v problem.Var, by problem.Word, why problem.Reasons, except int) {
	for i, e := range s.equations {
		size := len(e.Left) + len(e.Right)
		s.env.Meter.Tick(1 + size/8)
		if i == except || size+len(by) > maxInlined || !slices.Contains(e.Left, v.Symbol()) && !slices.Contains(e.Right, v.Symbol()) {
			continue
		}
		e = problem.Equation{Left: e.Left.Substitute(v, by), Right: e.Right.Substitute(v, by), Why: e.Why.Union(why)}
		if s.env.Meter.Tick(len(e.Left) + len(e.Right)); len(e.Left)+len(e.Right) <= maxInlined {
			s.equations[i] = e
		}
	}
}

// A weight says how much more often a symbol occurs on the left than on the right.
type weight struct {
	symbol problem.Symbol
	excess int64
}

// weigh returns the weight of each variable and each letter of e.
func (s *system) weigh(e problem.Equation) (vars, letters []weight) {
	s.env.Meter.Tick(4 + 2*(len(e.Left)+len(e.Right)))
	all := make([]weight, 0, len(e.Left)+len(e.Right))
	for _, symbol := range e.Left {
		all = append(all, weight{symbol, 1})
	}
	for _, symbol := range e.Right {
		all = append(all, weight{symbol, -1})
	}
	slices.SortFunc(all, func(a, b weight) int { return int(a.symbol - b.symbol) })
	merged, split := all[:0], 0
	for _, w := range all {
		if last := len(merged) - 1; last >= 0 && merged[last].symbol == w.symbol {
			merged[last].excess += w.excess
		} else if merged = append(merged, w); w.symbol.IsVar() {
			split++
		}
	}
	return merged[:split], merged[split:]
}

// excessIn adds up the weights of the letters in a class.
func excessIn(letters []weight, class charset.Set) (sum int64) {
	for _, w := range letters {
		if class.Has(rune(w.symbol)) {
			sum += w.excess
		}
	}
	return sum
}
