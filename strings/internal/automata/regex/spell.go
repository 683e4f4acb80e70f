package regex

// This file turns automata back into expressions, by eliminating one state after the other.

import (
	"maps"
	"slices"

	"github.com/weftsolver/weft/strings/internal/automata/charset"
	"github.com/weftsolver/weft/strings/internal/automata/nfa"
)

// A route is the words that lead from one state to another through those eliminated so far.
type route struct {
	words *Regex
	size  int // written out, which can be exponential in the number of states
}

type routeMap struct {
	*Pool
	out []map[nfa.State]route
	in  []map[nfa.State]bool
}

// FromAutomaton returns an expression for the language of a, or nil if it finds none of at most the given size.
func (p *Pool) FromAutomaton(a *nfa.NFA, maxSize int) *Regex {
	if a.IsEmpty() {
		return p.None
	}
	start, end := nfa.State(a.Size()), nfa.State(a.Size()+1)
	m := routeMap{Pool: p}
	for range a.Size() + 2 {
		m.out = append(m.out, map[nfa.State]route{})
		m.in = append(m.in, map[nfa.State]bool{})
	}
	m.add(start, 0, route{words: p.Epsilon})
	var left []nfa.State
	for q := range start {
		left = append(left, q)
		for _, e := range a.Edges(q) {
			m.add(q, e.To, route{p.Class(charset.Set{e.Label}), 1})
		}
		if a.Final(q) {
			m.add(q, end, route{words: p.Epsilon})
		}
	}
	for len(left) > 0 {
		p.meter.Tick(len(left))
		cheapest := slices.MinFunc(left, func(q, r nfa.State) int { return m.growth(q) - m.growth(r) })
		if m.eliminate(cheapest) > maxSize {
			return nil
		}
		left = slices.DeleteFunc(left, func(q nfa.State) bool { return q == cheapest })
	}
	return m.out[start][end].words
}

func (m routeMap) add(from, to nfa.State, r route) {
	m.meter.Tick(8)
	if old, exists := m.out[from][to]; exists {
		r = route{m.Union(old.words, r.words), old.size + r.size}
	}
	m.out[from][to] = r
	m.in[to][from] = true
}

// growth estimates how much text the elimination of a state adds.
func (m routeMap) growth(q nfa.State) (size int) {
	for _, r := range m.out[q] {
		size += r.size * len(m.in[q])
	}
	for from := range m.in[q] {
		size += m.out[from][q].size * len(m.out[q])
	}
	return size
}

// eliminate leads all routes round a state, and returns the size of the largest.
func (m routeMap) eliminate(q nfa.State) (largest int) {
	loop := route{words: m.Epsilon}
	if own, exists := m.out[q][q]; exists {
		loop = route{m.Star(own.words), own.size + 1}
	}
	delete(m.out[q], q)
	delete(m.in[q], q)
	targets := slices.Sorted(maps.Keys(m.out[q]))
	for _, from := range slices.Sorted(maps.Keys(m.in[q])) {
		first := m.out[from][q]
		delete(m.out[from], q)
		for _, to := range targets {
			last := m.out[q][to]
			m.add(from, to, route{m.Concat(first.words, loop.words, last.words), first.size + loop.size + last.size})
			largest = max(largest, m.out[from][to].size)
		}
	}
	for _, to := range targets {
		delete(m.in[to], q)
	}
	return largest
}
