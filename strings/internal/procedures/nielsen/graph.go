package nielsen

// The Nielsen graph. Its paths from the root to the empty system spell all solutions.

import (
	"encoding/binary"
	"math/bits"
	"slices"

	"github.com/weftsolver/weft/strings/internal/problem"
)

type node struct {
	system
	index    int
	size     int
	expanded bool
	offered  bool // to the second order
	edges    []*edge
	arrivals []*edge // the first one is on a path from the root that visits no node twice

	// These are as of the last survey.
	dead     bool // no path leads to the goal or to a node that is not yet expanded
	distance int  // to the goal, or 0 if no path is known
}

type edge struct {
	from, to *node
	steps    []step // the move, its guards, and what simplification did

	examined bool   // cycle is known
	cycle    *cycle // the 1-variable-reducing cycle through the edge, or nil
}

// A graph is built on demand, in two orders that share the steps. Smallest first
// finds most solutions; fewest variables first finds those that are exponentially long.
type graph struct {
	*solver
	root, goal         *node // goal is the empty system, once reached
	nodes              []*node
	byKey              map[string]*node
	smallest, simplest queue[*node]    // smallest holds all nodes that are not expanded
	lead               int64           // the steps spent on smallest beyond its share
	used               problem.Reasons // of every equation that was split or that ruled out a case
	hull               lattice         // of the root's lengths, once computed
}

// smallestShare is the number of steps for the first order to each one for the second.
const smallestShare = 3

func (s *solver) newGraph(sys system) *graph {
	g := &graph{solver: s, byKey: map[string]*node{}}
	g.root = g.node(sys)
	g.offer(g.root)
	return g
}

func (g *graph) node(sys system) *node {
	key, size := binary.AppendUvarint(g.key[:0], uint64(len(sys.equations))), 0
	for _, e := range sys.equations {
		key, size = binary.AppendUvarint(key, uint64(e.id)), size+e.size()
	}
	for _, lang := range sys.langs {
		if lang != nil {
			key = binary.AppendUvarint(key, uint64(lang.ID()))
		}
	}
	g.key = key
	n := g.byKey[string(key)]
	if n == nil {
		g.Meter.Tick(20)
		n = &node{system: sys, index: len(g.nodes), size: size, expanded: size == 0}
		g.byKey[string(key)], g.nodes = n, append(g.nodes, n)
		if size == 0 {
			g.goal = n
		} else {
			g.smallest.push(n, size)
		}
	}
	return n
}

// expand returns the edges that leave n.
func (g *graph) expand(n *node) []*edge {
	if n.expanded {
		return n.edges
	}
	n.expanded = true
	moves, why := g.choose(n.system)
	for _, m := range moves {
		why = why.Union(g.successors(n.system, m, func(sys system, steps []step) {
			e := &edge{from: n, to: g.node(sys), steps: steps}
			n.edges, e.to.arrivals = append(n.edges, e), append(e.to.arrivals, e)
		}))
	}
	g.used = g.used.Union(why)
	return n.edges
}

// grow expands nodes for about quota steps. Unless whole is set, it stops at the goal.
func (g *graph) grow(quota int64, whole bool) {
	for end := g.Meter.Used() + quota; !g.closed() && (whole || g.goal == nil) && g.Meter.Used() < end; {
		if start := g.Meter.Used(); g.lead > 0 && !g.simplest.empty() {
			for _, e := range g.expand(g.simplest.pop()) {
				g.offer(e.to)
			}
			g.lead -= smallestShare * (g.Meter.Used() - start)
		} else {
			g.expand(g.smallest.pop())
			g.lead += g.Meter.Used() - start
		}
	}
}

// offer queues n in the second order, in which a variable weighs as much as a
// fourfold size. That order sees only the successors of its own nodes, or the
// other one would swamp it with systems whose variables were all guessed empty.
func (g *graph) offer(n *node) {
	g.Meter.Tick(2 + len(n.langs)/8)
	if n.offered {
		return
	}
	n.offered = true
	octave := bits.Len(uint(n.size))
	cost := 16*octave + n.size<<5>>octave // 16 log2(size), roughly, plus a constant
	for _, lang := range n.langs {
		if lang != nil {
			cost += 32
		}
	}
	g.simplest.push(n, cost)
}

func (g *graph) closed() bool { return g.smallest.empty() }

// firstPath returns the steps by which the goal was first reached.
func (g *graph) firstPath() []step {
	var path [][]step
	for n := g.goal; n != g.root; n = n.arrivals[0].from {
		path = append(path, n.arrivals[0].steps)
	}
	slices.Reverse(path)
	return slices.Concat(path...)
}

// survey finds out which nodes are dead, and how far the others are from the goal.
func (g *graph) survey() {
	for _, n := range g.nodes {
		n.dead = true
	}
	flood := func(source *node, measure bool) {
		source.dead = false
		for todo := []*node{source}; len(todo) > 0; todo = todo[1:] {
			g.Meter.Tick(1 + len(todo[0].arrivals))
			for _, e := range todo[0].arrivals {
				if !e.from.dead {
					continue
				}
				e.from.dead, todo = false, append(todo, e.from)
				if measure {
					e.from.distance = e.to.distance + 1
				}
			}
		}
	}
	if g.goal != nil {
		flood(g.goal, true)
	}
	for _, n := range g.nodes {
		if !n.expanded {
			flood(n, false)
		}
	}
}
