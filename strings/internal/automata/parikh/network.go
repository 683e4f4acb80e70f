package parikh

// This file shrinks an automaton to a network with the same counts, so that
// arithmetic sees a variable for each choice and not for each edge.

import (
	"slices"

	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/strings/internal/automata/fst"
	"github.com/weftsolver/weft/theory/term"
)

// An arc stands for a path of the automaton.
type arc struct {
	from, to      int
	counts        []int64      // by tape
	coded         []*fst.Label // the labels on the path that read a tape whose code matters
	label         *fst.Label   // of a path that is one edge
	first, second *arc         // of a longer path
	removed       bool
	taken         *term.Term // how often
}

// A network has the states of an automaton, then a source and a sink.
type network struct {
	in, out      [][]*arc
	source, sink int
}

func newNetwork(meter *budget.Meter, a *fst.Automaton, codes []*term.Term) *network {
	n := a.Size()
	g := &network{make([][]*arc, n+2), make([][]*arc, n+2), n, n + 1}
	edge := func(from, to int, l *fst.Label) {
		e := &arc{from: from, to: to, counts: make([]int64, a.Tapes()), label: l}
		for _, tape := range l.Tapes() {
			e.counts[tape] = 1
			if codes[tape] != nil {
				e.coded = []*fst.Label{l}
			}
		}
		g.add(meter, e)
	}
	edge(g.source, 0, fst.Letters())
	for q := range n {
		for _, e := range a.Edges(fst.State(q)) {
			edge(q, int(e.To), a.Labels()[e.Label])
		}
		if a.Final(fst.State(q)) {
			edge(q, g.sink, fst.Letters())
		}
	}
	for changed := true; changed; {
		changed = false
		for q := range n {
			changed = g.bypass(meter, q) || changed
		}
	}
	for q := range g.out {
		g.tidy(meter, q)
	}
	return g
}

// add adds an arc, unless there is one with the same ends and effect.
func (g *network) add(meter *budget.Meter, e *arc) {
	rivals := g.out[e.from]
	if len(g.in[e.to]) < len(rivals) {
		rivals = g.in[e.to]
	}
	meter.Tick(12 + len(e.counts) + len(rivals)/4)
	if !slices.ContainsFunc(rivals, func(f *arc) bool {
		return !f.removed && f.from == e.from && f.to == e.to && slices.Equal(f.counts, e.counts) && slices.Equal(f.coded, e.coded)
	}) {
		g.out[e.from], g.in[e.to] = append(g.out[e.from], e), append(g.in[e.to], e)
	}
}

func (g *network) tidy(meter *budget.Meter, q int) {
	meter.Tick(1 + (len(g.in[q])+len(g.out[q]))/4)
	removed := func(e *arc) bool { return e.removed }
	g.in[q], g.out[q] = slices.DeleteFunc(g.in[q], removed), slices.DeleteFunc(g.out[q], removed)
}

// bypass removes a state without a loop, if that leaves no more arcs than before.
func (g *network) bypass(meter *budget.Meter, q int) bool {
	g.tidy(meter, q)
	in, out := g.in[q], g.out[q]
	if len(in) == 0 || len(in)*len(out) > len(in)+len(out) || slices.ContainsFunc(in, func(e *arc) bool { return e.from == q }) {
		return false
	}
	g.in[q], g.out[q] = nil, nil
	for _, e := range slices.Concat(in, out) {
		e.removed = true
	}
	for _, e := range in {
		for _, f := range out {
			counts := slices.Clone(e.counts)
			for tape, n := range f.counts {
				counts[tape] += n
			}
			g.add(meter, &arc{from: e.from, to: f.to, counts: counts, coded: slices.Concat(e.coded, f.coded), first: e, second: f})
		}
	}
	return true
}

// eachLabel visits the labels on the path of e, in order.
func (e *arc) eachLabel(visit func(*fst.Label)) {
	for stack := []*arc{e}; len(stack) > 0; {
		top := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if top.label == nil {
			stack = append(stack, top.second, top.first)
		} else if len(top.label.Tapes()) > 0 {
			visit(top.label)
		}
	}
}
