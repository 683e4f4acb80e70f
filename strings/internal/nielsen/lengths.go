package nielsen

// Parts that share no variable may still be tied by arithmetic. They are solved
// one after the other, refuted one by one, and only then searched together.

import (
	"cmp"
	"slices"

	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/strings/internal/nfa"
	"github.com/weftsolver/weft/strings/internal/problem"
)

type lengthProblem struct {
	*solver
	start         *run
	why, literals problem.Reasons // of start: constraints, and indices into the context
	free          []*graph        // the parts whose lengths do not matter
	counted       []*graph
	joint         *graph // of all counted parts
}

func (s *solver) newLengthProblem(steps []step, parts []*graph) *lengthProblem {
	l := &lengthProblem{solver: s}
	arithmetic := s.p.Counted() || len(s.p.Side) > 0
	if arithmetic {
		s.facts = readFacts(s.Env)
	}
	l.start, l.why, l.literals = s.begin(steps)
	whole := system{langs: make([]*nfa.NFA, len(s.p.Vars))}
	for _, g := range parts {
		counted := false
		for v, lang := range g.root.langs {
			counted = counted || lang != nil && l.start.counters[v] != nil
		}
		if !counted {
			l.free = append(l.free, g)
			continue
		}
		l.counted, whole.equations = append(l.counted, g), append(whole.equations, g.root.equations...)
		for v, lang := range g.root.langs {
			whole.langs[v] = cmp.Or(whole.langs[v], lang)
		}
	}
	if arithmetic && len(l.counted) != 1 {
		slices.SortFunc(whole.equations, func(a, b *equation) int { return cmp.Compare(a.id, b.id) })
		l.joint = s.newGraph(whole)
	}
	return l
}

// round gives each search one turn.
func (l *lengthProblem) round(quota int64) problem.Result {
	r := l.start
	for _, g := range l.counted {
		g.prepare(quota)
		if r != nil && r != l.start {
			if r, _, _ = g.reach(r, runShare*quota); r != nil {
				continue
			}
		}
		alone, why, verdict := g.reach(l.start, runShare*quota)
		if verdict == sat.Unsat {
			return l.refuted(why)
		}
		if r != nil {
			r = alone
		}
	}
	if l.joint != nil && (r == nil || r == l.start) {
		l.joint.prepare(quota)
		together, why, verdict := l.joint.reach(l.start, runShare*quota)
		if r = together; verdict == sat.Unsat {
			return l.refuted(why)
		}
	}
	if r == nil || slices.ContainsFunc(l.free, func(g *graph) bool { return g.goal == nil }) {
		return problem.Result{}
	}
	for _, g := range l.free {
		for _, st := range g.firstPath() {
			l.execute(r, st)
		}
	}
	return problem.Solved(l.words(r))
}

// prepare builds more of the graph. If that was not enough in the first round
// and the search may be endless, it adds the relaxation.
func (g *graph) prepare(quota int64) {
	g.grow(quota, true)
	g.survey()
	if quota > firstQuota && g.hull == nil && g.closed() && g.goal != nil && !g.flat() {
		g.Meter.Try(quota, g.computeHull)
	}
}

func (l *lengthProblem) refuted(why problem.Reasons) problem.Result {
	for i := range l.literals.Each {
		l.Use(i)
	}
	return problem.Refuted(why.Union(l.why))
}
