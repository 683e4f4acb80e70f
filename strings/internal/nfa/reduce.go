package nfa

import (
	"encoding/binary"
	"slices"
)

// reduce trims g and makes it small: minimal and deterministic where the subset
// construction stays near g's size, else reduced by simulation.
func (p *Pool) reduce(g *graph) *NFA {
	p.meter.Tick(20 + 4*(g.Size()+len(g.edges)))
	live := g.distances()
	if live[0] < 0 {
		return p.Empty()
	}
	for q, d := range live {
		if d >= 0 {
			live[q] = State(q)
		}
	}
	if g = g.quotient(live); g.isDeterministic() {
		return p.minimal(g)
	}
	if d := p.determinize(g, 3*g.Size()+24); d != nil {
		return p.minimal(d)
	}
	g = g.quotient(p.bisimilar(g))
	if g.Size() <= maxSimulated {
		g = g.quotient(p.similar(g))
	}
	if g.isDeterministic() {
		return p.minimal(g)
	}
	return p.intern(g, false)
}

func (p *Pool) minimal(g *graph) *NFA { return p.intern(g.quotient(p.bisimilar(g)), true) }

func (g *graph) isDeterministic() bool {
	for q := range State(g.Size()) {
		edges := g.Edges(q)
		for i := 1; i < len(edges); i++ {
			if edges[i].Lo <= edges[i-1].Hi {
				return false
			}
		}
	}
	return true
}

func appendEdges(key []byte, edges []Edge) []byte {
	for _, e := range edges {
		key = binary.AppendUvarint(key, uint64(e.Lo))
		key = binary.AppendUvarint(key, uint64(e.Hi-e.Lo))
		key = binary.AppendUvarint(key, uint64(e.To))
	}
	return key
}

func appendStates(key []byte, states []State) []byte {
	for _, q := range states {
		key = binary.AppendUvarint(key, uint64(q))
	}
	return key
}

// bisimilar refines a partition until the states of a class have the same edges
// up to classes. Starting from the distances settles long chains in one round.
func (p *Pool) bisimilar(g *graph) []int32 {
	class, next := g.distances(), make([]int32, g.Size())
	classes := map[string]int32{}
	var key []byte
	var edges []Edge
	for count := int(slices.Max(class)) + 1; count < g.Size(); count = len(classes) {
		p.meter.Tick(4*g.Size() + 2*len(g.edges))
		clear(classes)
		for q := range State(g.Size()) {
			edges = append(edges[:0], g.Edges(q)...)
			for i := range edges {
				edges[i].To = class[edges[i].To]
			}
			key = appendEdges(binary.AppendUvarint(key[:0], uint64(class[q])), tidy(edges))
			c, ok := classes[string(key)]
			if !ok {
				c = int32(len(classes))
				classes[string(key)] = c
			}
			next[q] = c
		}
		if class, next = next, class; len(classes) == count {
			break
		}
	}
	return class
}

// maxSimulated bounds the automata given to similar, which takes a round over all pairs of states.
const maxSimulated = 96

// similar returns the classes of states that simulate each other.
func (p *Pool) similar(g *graph) []int32 {
	n, distance := State(g.Size()), g.distances()
	simulates := make([]bool, n*n) // [q*n+r]: r can match every move of q
	for i := range simulates {
		simulates[i] = distance[State(i)%n] <= distance[State(i)/n]
	}
	matched := func(e Edge, r State) bool {
		for _, f := range g.Edges(r) {
			if f.Lo <= e.Lo && e.Lo <= f.Hi && simulates[e.To*n+f.To] {
				e.Lo = f.Hi + 1
			}
		}
		return e.Lo > e.Hi
	}
	for changed := true; changed; {
		changed = false
		p.meter.Tick(g.Size() * len(g.edges) / 2)
		for i, holds := range simulates {
			q, r := State(i)/n, State(i)%n
			if holds && slices.ContainsFunc(g.Edges(q), func(e Edge) bool { return !matched(e, r) }) {
				simulates[i], changed = false, true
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

// Partition calls visit, in order, for each largest range on which the targets
// of the given states do not change and are not empty. visit must not keep them.
func (g *graph) Partition(states []State, visit func(lo, hi rune, targets []State)) {
	var few [16]Edge
	edges := few[:0]
	for _, q := range states {
		edges = append(edges, g.Edges(q)...)
	}
	edges = tidy(edges)
	var open []Edge
	var targets []State
	for lo := rune(0); len(edges) > 0 || len(open) > 0; {
		if len(open) == 0 {
			lo = edges[0].Lo
		}
		for len(edges) > 0 && edges[0].Lo == lo {
			open, edges = append(open, edges[0]), edges[1:]
		}
		hi := open[0].Hi
		if len(edges) > 0 {
			hi = min(hi, edges[0].Lo-1)
		}
		targets = targets[:0]
		for _, e := range open {
			hi, targets = min(hi, e.Hi), append(targets, e.To)
		}
		visit(lo, hi, sortedSet(targets))
		open, lo = slices.DeleteFunc(open, func(e Edge) bool { return e.Hi == hi }), hi+1
	}
}

// determinize returns the subset automaton of a trim graph, or nil past limit states.
func (p *Pool) determinize(g *graph, limit int) *graph {
	out, subsets := &graph{}, [][]State{{0}}
	index := map[string]State{"\x00": 0}
	var key []byte
	var edges []Edge
	for i := 0; i < len(subsets); i++ {
		if len(subsets) > limit {
			return nil
		}
		edges = edges[:0]
		g.Partition(subsets[i], func(lo, hi rune, targets []State) {
			p.meter.Tick(6 + 2*len(targets))
			key = appendStates(key[:0], targets)
			to, ok := index[string(key)]
			if !ok {
				to = State(len(subsets))
				index[string(key)], subsets = to, append(subsets, slices.Clone(targets))
			}
			edges = append(edges, Edge{lo, hi, to})
		})
		out.add(g.AnyFinal(subsets[i]), edges)
	}
	return out
}
