package nfa

import (
	"encoding/binary"
	"slices"
)

// This file cuts automata at sets of states. The sets are sorted, and never changed.

// Distance returns the length of the shortest word that q accepts.
func (a *NFA) Distance(q State) int { return int(a.distance[q]) }

// IsOneLetter reports whether a has words, and each of them is one letter.
func (a *NFA) IsOneLetter() bool {
	return a.Size() == 2 && !a.Final(0) && len(a.Edges(1)) == 0 &&
		!slices.ContainsFunc(a.AllEdges(), func(e Edge) bool { return e.To == 0 })
}

func (a *NFA) turned() *Graph {
	if a.incoming == nil {
		a.incoming = a.Turned()
	}
	return a.incoming
}

// StepBack returns the states from which c leads to one of the given ones.
func (a *NFA) StepBack(to []State, c rune) []State { return step(a.turned(), nil, to, c) }

// After returns the states of a that a word of via leads to from the given ones.
func (p *Pool) After(a *NFA, from []State, via *NFA) []State {
	return p.crossing(0, a, from, via, func() []State {
		return p.cross(&a.Graph, &via.Graph, from, []State{0}, via.Final)
	})
}

// Before returns the states of a from which a word of via leads to one of the given ones.
func (p *Pool) Before(a *NFA, to []State, via *NFA) []State {
	return p.crossing(1, a, to, via, func() []State {
		return p.cross(a.turned(), via.turned(), to, via.Finals(), func(q State) bool { return q == 0 })
	})
}

func appendStates(key []byte, states []State) []byte {
	for _, q := range states {
		key = binary.AppendUvarint(key, uint64(q))
	}
	return key
}

func (p *Pool) crossing(direction State, a *NFA, states []State, via *NFA, compute func() []State) []State {
	p.meter.Tick(4 + len(states)/4)
	p.key = appendStates(appendStates(p.key[:0], []State{direction, a.id, via.id}), states)
	ends, ok := p.crossed[string(p.key)]
	if !ok {
		key := string(p.key)
		ends = compute()
		p.crossed[key] = ends
	}
	return ends
}

// cross runs g and h side by side, and returns the states of g at which h may stop. It stays
// beside [automaton.Product] because it builds nothing: see BenchmarkCrossAgainstProduct.
func (p *Pool) cross(g, h *Graph, fromG, fromH []State, stops func(State) bool) []State {
	words := g.Size()*h.Size()/64 + 1
	p.grow(words / 16)
	p.meter.Tick(8 + words/2 + len(fromG)*len(fromH))
	seen := make([]uint64, words)
	var stack [][2]State
	visit := func(q, r State) {
		if i := int(q)*h.Size() + int(r); seen[i/64]>>(i%64)&1 == 0 {
			seen[i/64] |= 1 << (i % 64)
			stack = append(stack, [2]State{q, r})
		}
	}
	for _, q := range fromG {
		for _, r := range fromH {
			visit(q, r)
		}
	}
	var ends []State
	for len(stack) > 0 {
		q, r := stack[len(stack)-1][0], stack[len(stack)-1][1]
		stack = stack[:len(stack)-1]
		if stops(r) {
			ends = append(ends, q)
		}
		p.meter.Tick(1 + len(g.Edges(q))*len(h.Edges(r))/4)
		for _, e := range g.Edges(q) {
			for _, f := range h.Edges(r) {
				if f.Label.Lo <= e.Label.Hi && e.Label.Lo <= f.Label.Hi {
					visit(e.To, f.To)
				}
			}
		}
	}
	return slices.Clone(sortedSet(ends))
}

// Slice returns the automaton of the words that lead in a from one set of states to another.
func (p *Pool) Slice(a *NFA, from, to []State) *NFA {
	p.meter.Tick(4 + (len(from)+len(to))/4)
	if len(from) == 1 && from[0] == 0 && slices.Equal(to, a.Finals()) {
		return a
	}
	p.key = appendStates(appendStates(appendStates(p.key[:0], []State{a.id, State(len(from))}), from), to)
	if slice := p.slices[string(p.key)]; slice != nil {
		return slice
	}
	key := string(p.key)
	slice := p.Reduce(a.Between(from, to))
	p.slices[key] = slice
	return slice
}
