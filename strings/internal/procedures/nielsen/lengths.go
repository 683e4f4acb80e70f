package nielsen

// Parts that share no variable may still be tied by arithmetic. They are solved
// one after the other, refuted one by one, and only then searched together.

import (
	"cmp"
	"slices"

	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/strings/internal/automata/nfa"
	"github.com/weftsolver/weft/strings/internal/problem"
)

type lengthProblem struct {
	*solver
	start *run
	why   problem.Reasons // of start's conditions
	// literals holds, by variable, the part of the context that its first count was reduced by.
	literals []problem.Reasons
	// untried is the environment with only the literals that start rests on noted as used.
	untried problem.Env
	free    []*graph // the parts whose lengths do not matter
	counted []*graph
	joint   *graph // of all counted parts
}

func (s *solver) newLengthProblem(steps []step, parts []*graph) *lengthProblem {
	l := &lengthProblem{solver: s}
	arithmetic := s.p.Counted() || len(s.p.Side) > 0
	if arithmetic {
		s.facts = readFacts(s.Env)
	}
	l.begin(steps)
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

// begin takes the steps that led from the problem to its parts.
func (l *lengthProblem) begin(steps []step) {
	r := &run{counters: make([]*count, len(l.p.Vars))}
	l.start, l.literals = r, make([]problem.Reasons, len(l.p.Vars))
	for i, v := range l.p.Vars {
		if v.Length != nil {
			c := count{expr: linear.Of(v.Length)}
			l.requireNatural(r, c)
			c.expr, l.literals[i] = l.facts.reduce(c.expr)
			r.counters[i] = &c
		} else if v.Code != nil {
			r.counters[i], l.why = &count{expr: linear.Int(1)}, l.why.Union(v.Why)
		}
	}
	for _, st := range steps {
		if r.counters[st.v] != nil && (st.kind == define || !st.lang.IsAll()) {
			l.why = l.why.Union(st.why).Union(l.langWhy[st.v])
			l.relyOn(st.v)
			for _, symbol := range st.word {
				if symbol.IsVar() {
					l.relyOn(symbol.Var())
				}
			}
		}
		l.execute(r, st)
	}
	l.untried = *l.Env
}

func (l *lengthProblem) relyOn(v problem.Var) {
	for i := range l.literals[v].Each {
		l.Use(i)
	}
}

// alone searches g from the start. A refutation rests on none of the literals that earlier searches used.
func (l *lengthProblem) alone(g *graph, quota int64) (*run, problem.Result) {
	*l.Env = l.untried
	r, why, verdict := g.reach(l.start, runShare*quota)
	if verdict != sat.Unsat {
		return r, problem.Result{}
	}
	for v, lang := range g.root.langs {
		if lang != nil {
			l.relyOn(problem.Var(v))
		}
	}
	return nil, problem.Refuted(why.Union(l.why))
}

// round gives each search one turn.
func (l *lengthProblem) round(quota int64) problem.Result {
	r := l.start
	for _, g := range l.counted {
		g.prepare(quota)
		if r != nil && r != l.start {
			r, _, _ = g.reach(r, runShare*quota)
			if r != nil {
				continue
			}
		}
		first, result := l.alone(g, quota)
		if result.Verdict == sat.Unsat {
			return result
		}
		if r != nil {
			r = first
		}
	}
	if l.joint != nil && (r == nil || r == l.start) {
		l.joint.prepare(quota)
		var result problem.Result
		r, result = l.alone(l.joint, quota)
		if result.Verdict == sat.Unsat {
			return result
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
