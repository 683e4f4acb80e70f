package nielsen

// The search for a run of the counter system that reaches the goal. It tries
// every path, but takes each 1-variable-reducing cycle in one move, so on a flat
// graph it ends. On other graphs it ends if arithmetic cuts off every path.

import (
	"math"

	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/strings/internal/problem"
)

// The order of runs. The unit is one edge taken.
const (
	aheadCost   = 2  // for each edge that remains: runs near the goal come first
	divisorCost = 6  // for a divisor that is not constant, which arithmetic finds hard
	solverCost  = 12 // for a run whose model no longer fits
)

type search struct {
	*graph
	open queue[*run]
}

// enter starts a run at the root of g, and returns the reasons of the conditions that it adds.
func (g *graph) enter(from *run) (*run, problem.Reasons) {
	r := g.fork(from)
	r.at, r.cycle, r.depth, r.witnessed = g.root, nil, 0, false
	var why problem.Reasons
	for v, lang := range g.root.langs {
		if lang != nil {
			g.requireLengthOf(r, g.counter(r, problem.Var(v)), lang)
			why = why.Union(g.langWhy[v])
		}
	}
	for _, e := range g.root.equations {
		if surplus := g.measure(r, e.Left).minus(g.measure(r, e.Right)); !surplus.expr.Is(0) {
			g.requireZero(r, surplus)
			why = why.Union(e.Why)
		}
	}
	g.requireHull(r)
	return r, why
}

// reach continues a run through g for about quota steps. After Sat the run is
// at the goal and witnessed; after Unsat the reasons are those used in g.
func (g *graph) reach(from *run, quota int64) (*run, problem.Reasons, sat.Verdict) {
	start, why := g.enter(from)
	s := search{graph: g}
	s.push(start)
	if g.goal != nil && g.goal != g.root {
		s.open.push(g.shortcut(start), math.MinInt)
	}
	outcome := sat.Unsat
	for end := g.Meter.Used() + quota; !s.open.empty(); {
		if g.Meter.Used() > end {
			return nil, nil, sat.Unknown
		}
		r := s.open.pop()
		if r.at == g.goal {
			g.requireCodes(r)
		}
		switch verdict := g.check(r, quota/2); {
		case verdict == sat.Unknown:
			outcome = sat.Unknown
		case verdict == sat.Unsat:
		case r.at == g.goal:
			return r, nil, sat.Sat
		default:
			s.advance(r)
		}
	}
	return nil, why.Union(g.used), outcome
}

// shortcut follows the path that was found without lengths, which often serves.
func (g *graph) shortcut(start *run) *run {
	r := g.fork(start)
	for _, st := range g.firstPath() {
		if st.kind != nonEmpty {
			g.execute(r, st)
		}
	}
	r.at = g.goal
	return r
}

func (s *search) push(r *run) {
	if r.refuted || r.at.dead {
		return
	}
	ahead := r.at.distance
	if ahead == 0 {
		ahead = r.at.size
	}
	cost := r.depth + aheadCost*ahead
	if !r.witnessed {
		cost += solverCost
	}
	s.open.push(r, cost)
}

// advance queues all continuations of r.
func (s *search) advance(r *run) {
	for _, e := range s.expand(r.at) {
		if c := s.cycleThrough(e); c != nil && c != r.cycle && s.jump(r, c) {
			return
		}
	}
	for _, e := range r.at.edges {
		if e.to.dead {
			continue
		}
		next := s.fork(r)
		if e.cycle != r.cycle {
			next.cycle, next.lapStart = e.cycle, r.at
		}
		if next.cycle != nil && e.to == next.lapStart {
			continue
		}
		for _, st := range e.steps {
			s.execute(next, st)
		}
		next.at = e.to
		next.depth++
		s.push(next)
	}
}

// jump queues the run that takes all whole laps of c, and reports whether that
// covers the case of no lap too. It does if the period is constant; otherwise
// that case is kept apart, since it is linear.
func (s *search) jump(r *run, c *cycle) bool {
	lap := c.lap(r.at)
	x, period := *r.counters[c.v], s.period(r, lap)
	covers := period.expr.IsConst() && !x.expr.IsConst()
	next := s.fork(r)
	s.requireNatural(next, period.plus(-1))
	if !covers {
		s.requireNatural(next, x.minus(period))
	}
	if next.refuted {
		return false
	}
	s.accelerate(next, c, lap, period)
	if !period.expr.IsConst() {
		next.depth += divisorCost
	}
	s.push(next)
	return period.expr.IsConst()
}
