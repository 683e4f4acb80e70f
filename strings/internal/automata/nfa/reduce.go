package nfa

// This file makes automata small before they are interned.

import (
	"slices"

	"github.com/weftsolver/weft/internal/automaton"
)

// The subset construction is kept if it has at most this many states for each old one, and a few more.
const (
	subsetsPerState = 3
	spareSubsets    = 24
)

// maxSimulated bounds the automata given to similar, which takes a round over all pairs of states.
const maxSimulated = 96

// Reduce trims g and makes it small: minimal and deterministic where the subset
// construction stays near g's size, else reduced by simulation.
func (p *Pool) Reduce(g *Graph) *NFA {
	p.meter.Tick(20 + 5*(g.Size()+len(g.AllEdges())))
	g = g.Trim(tidy)
	if g.IsEmpty() {
		return p.Empty()
	}
	if isDeterministic(g) {
		return p.minimal(g)
	}
	if d := automaton.Determinize(p.meter, g, p.sweeper.split, subsetsPerState*g.Size()+spareSubsets); d != nil {
		return p.minimal(d)
	}
	g = g.Minimize(p.meter, normalForm)
	if g.Size() <= maxSimulated {
		g = g.Quotient(p.similar(g), tidy)
	}
	if isDeterministic(g) {
		return p.minimal(g)
	}
	return p.intern(g, false)
}

func (p *Pool) minimal(g *Graph) *NFA { return p.intern(g.Minimize(p.meter, normalForm), true) }

func isDeterministic(g *Graph) bool {
	for q := range State(g.Size()) {
		edges := g.Edges(q)
		for i := 1; i < len(edges); i++ {
			if edges[i].Label.Lo <= edges[i-1].Label.Hi {
				return false
			}
		}
	}
	return true
}

// similar returns the classes of states that simulate each other.
func (p *Pool) similar(g *Graph) []int32 {
	n := State(g.Size())
	distance := g.DistancesToFinal()
	simulates := make([]bool, n*n) // [q*n+r]: r can match every move of q
	for i := range simulates {
		simulates[i] = distance[State(i)%n] <= distance[State(i)/n]
	}
	matched := func(e Edge, r State) bool {
		unmatched := e.Label.Lo
		for _, f := range g.Edges(r) {
			if f.Label.Lo <= unmatched && unmatched <= f.Label.Hi && simulates[e.To*n+f.To] {
				unmatched = f.Label.Hi + 1
			}
		}
		return unmatched > e.Label.Hi
	}
	for changed := true; changed; {
		changed = false
		p.meter.Tick(g.Size() * len(g.AllEdges()) / 2)
		for i, holds := range simulates {
			q, r := State(i)/n, State(i)%n
			if holds && slices.ContainsFunc(g.Edges(q), func(e Edge) bool { return !matched(e, r) }) {
				simulates[i] = false
				changed = true
			}
		}
	}
	class := make([]int32, n)
	for q := range n {
		for !simulates[q*n+class[q]] || !simulates[class[q]*n+q] {
			class[q]++
		}
	}
	return class
}
