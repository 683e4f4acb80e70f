package spell

// This file eliminates one state after another, always the one that adds the least text (Delgado and Morais,
// "Approximation to the smallest regular expression for a given regular language").

import (
	"cmp"
	"container/heap"
	"maps"
	"slices"

	"github.com/weftsolver/weft/strings/internal/automata/charset"
	"github.com/weftsolver/weft/strings/internal/automata/nfa"
	"github.com/weftsolver/weft/strings/internal/automata/regex"
)

// routes hold the words that lead from one state to another through those eliminated so far.
type routes struct {
	*writer
	out, in []map[nfa.State]*regex.Regex // nil once a state is eliminated
}

func (w *writer) eliminate(g *nfa.Graph) *regex.Regex {
	r := routes{writer: w}
	for range g.Size() + 2 {
		r.out = append(r.out, map[nfa.State]*regex.Regex{})
		r.in = append(r.in, map[nfa.State]*regex.Regex{})
	}
	start, end := nfa.State(g.Size()), nfa.State(g.Size()+1)
	r.add(start, 0, w.Epsilon)
	for q := range start {
		for _, e := range g.Edges(q) {
			r.add(q, e.To, w.Class(charset.Set{e.Label}))
		}
		if g.Final(q) {
			r.add(q, end, w.Epsilon)
		}
	}
	var pending queue
	for q := range start {
		heap.Push(&pending, r.candidate(q))
	}
	for len(pending) > 0 {
		next := heap.Pop(&pending).(candidate)
		if r.out[next.state] == nil || next != r.candidate(next.state) {
			continue // a later entry has its cost
		}
		for _, neighbour := range r.bypass(next.state) {
			if neighbour < start {
				heap.Push(&pending, r.candidate(neighbour))
			}
		}
	}
	return w.rewrite(cmp.Or(r.out[start][end], w.None), w.rolled)
}

func (r routes) add(from, to nfa.State, words *regex.Regex) {
	r.automata.Meter().Tick(16)
	if old := r.out[from][to]; old != nil {
		words = r.union(old, words)
	}
	r.out[from][to], r.in[to][from] = words, words
}

// bypass leads all routes round a state, and returns its neighbours.
func (r routes) bypass(q nfa.State) []nfa.State {
	loop := r.Epsilon
	if own := r.out[q][q]; own != nil {
		loop = r.Star(own)
	}
	delete(r.out[q], q)
	delete(r.in[q], q)
	sources, targets := slices.Sorted(maps.Keys(r.in[q])), slices.Sorted(maps.Keys(r.out[q]))
	for _, from := range sources {
		delete(r.out[from], q)
		for _, to := range targets {
			r.add(from, to, r.concat(r.concat(r.in[q][from], loop), r.out[q][to]))
		}
	}
	for _, to := range targets {
		delete(r.in[to], q)
	}
	r.out[q], r.in[q] = nil, nil
	return append(sources, targets...)
}

// A candidate is a state with the text that its elimination would add, and that which it would move.
type candidate struct {
	growth, moved int64
	state         nfa.State
}

func (r routes) candidate(q nfa.State) candidate {
	r.automata.Meter().Tick(8 + 2*(len(r.in[q])+len(r.out[q])))
	sources, targets := int64(len(r.in[q])), int64(len(r.out[q]))
	c := candidate{state: q}
	if own := r.out[q][q]; own != nil {
		sources, targets = sources-1, targets-1
		c.growth = r.size(own) * min(sources*targets-1, nfa.MaxStates)
	}
	count := func(edges map[nfa.State]*regex.Regex, copies int64) {
		for other, words := range edges {
			if other != q {
				c.growth = min(c.growth+r.size(words)*(copies-1), maxSize)
				c.moved += r.size(words)
			}
		}
	}
	count(r.in[q], targets)
	count(r.out[q], sources)
	return c
}

// A queue implements [heap.Interface].
type queue []candidate

func (h *queue) Len() int { return len(*h) }

func (h *queue) Less(i, j int) bool {
	a, b := (*h)[i], (*h)[j]
	return cmp.Or(cmp.Compare(a.growth, b.growth), cmp.Compare(a.moved, b.moved), cmp.Compare(b.state, a.state)) < 0
}

func (h *queue) Swap(i, j int) { (*h)[i], (*h)[j] = (*h)[j], (*h)[i] }

func (h *queue) Push(c any) { *h = append(*h, c.(candidate)) }

func (h *queue) Pop() any {
	last := (*h)[len(*h)-1]
	*h = (*h)[:len(*h)-1]
	return last
}
