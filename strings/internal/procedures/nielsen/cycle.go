package nielsen

import (
	"slices"

	components "github.com/weftsolver/weft/internal/graph"
	"github.com/weftsolver/weft/strings/internal/problem"
)

// A cycle is 1-variable-reducing: its edges only peel words off v, and no other
// edge from its nodes does. So a solution in which v is at least as long as all
// those words together goes round, and nothing but v changes.
type cycle struct {
	v     problem.Var
	edges []*edge
}

// lap returns the steps of one round that begins at n.
func (c *cycle) lap(n *node) []step {
	first := slices.IndexFunc(c.edges, func(e *edge) bool { return e.from == n })
	steps := make([]step, len(c.edges))
	for i := range steps {
		steps[i] = c.edges[(first+i)%len(steps)].steps[0]
	}
	return steps
}

// reducing returns the one edge from n that peels v, if it does nothing else and keeps the size.
func (g *graph) reducing(n *node, v problem.Var) *edge {
	var found *edge
	for _, e := range g.expand(n) {
		if e.steps[0].v == v && e.steps[0].kind != define {
			if found != nil {
				return nil
			}
			found = e
		}
	}
	if found == nil || found.to.size != n.size ||
		slices.ContainsFunc(found.steps[1:], func(st step) bool { return st.kind != nonEmpty }) {
		return nil
	}
	return found
}

// cycleThrough returns the cycle that e lies on, or nil.
func (g *graph) cycleThrough(e *edge) *cycle {
	v := e.steps[0].v
	if e.examined || g.reducing(e.from, v) != e {
		return e.cycle
	}
	var walk []*edge
	for next := e; next != nil; next = g.reducing(next.to, v) {
		g.Meter.Tick(4)
		if !next.examined {
			next.examined, walk = true, append(walk, next)
			continue
		}
		if i := slices.Index(walk, next); i >= 0 {
			c := &cycle{v, walk[i:]}
			for _, member := range c.edges {
				member.cycle = c
			}
		}
		break
	}
	return e.cycle
}

// flat reports whether, in a closed and surveyed graph, each node that is not
// dead lies on at most one cycle, and that one is 1-variable-reducing.
func (g *graph) flat() bool {
	strong := components.Strong(len(g.nodes), func(i int) (successors []int) {
		g.Meter.Tick(2 * len(g.nodes[i].edges))
		for _, e := range g.nodes[i].edges {
			successors = append(successors, e.to.index)
		}
		return successors
	})
	for i, n := range g.nodes {
		cycles := 0
		for _, e := range n.edges {
			if n.dead || strong.Of[e.to.index] != strong.Of[i] {
				continue
			}
			cycles++
			if cycles > 1 || g.cycleThrough(e) == nil {
				return false
			}
		}
	}
	return true
}
