package fst

// This file projects automata and reduces them. Reduction reads each label as a
// letter of its own, so it keeps the order in which the tapes are read.

import (
	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/strings/internal/charset"
	"github.com/weftsolver/weft/strings/internal/nfa"
)

// silent, in place of a range, marks a label that a projection does not show.
var silent = charset.Range{Lo: -1}

// Language returns the words that a accepts on one tape.
func (a *Automaton) Language(pool *nfa.Pool, tape int) *nfa.NFA {
	ranges := make([]charset.Range, len(a.labels))
	for i, l := range a.labels {
		if ranges[i] = silent; l.Reads(tape) {
			ranges[i].Lo, ranges[i].Hi = l.Range(tape)
		}
	}
	return a.relabel(pool, ranges)
}

// relabel returns the language of a with a range in place of each label.
func (a *Automaton) relabel(pool *nfa.Pool, ranges []charset.Range) *nfa.NFA {
	var b nfa.Builder
	number := make([]State, a.Size()) // 1 + the new state, for those that a letter leads to
	visitedFrom := make([]State, a.Size())
	number[0] = b.State(false) + 1
	var stack []State
	for order, i := []State{0}, State(0); int(i) < len(order); i++ {
		stack, visitedFrom[order[i]] = append(stack, order[i]), i+1
		for len(stack) > 0 {
			q := stack[len(stack)-1]
			if stack = stack[:len(stack)-1]; a.final[q] {
				b.SetFinal(i, true)
			}
			pool.Meter().Tick(1 + len(a.Edges(q)))
			for _, e := range a.Edges(q) {
				if r := ranges[e.Label]; r != silent {
					if number[e.To] == 0 {
						number[e.To], order = b.State(false)+1, append(order, e.To)
					}
					b.Edge(i, r.Lo, r.Hi, number[e.To]-1)
				} else if visitedFrom[e.To] != i+1 {
					stack, visitedFrom[e.To] = append(stack, e.To), i+1
				}
			}
		}
	}
	return pool.Finish(&b)
}

// View returns the reduced automaton whose tape i shows view[i].
func (a *Automaton) View(meter *budget.Meter, view []Source) *Automaton {
	pool := nfa.NewPool(meter) // of its own, so that nothing outlives the call
	if len(view) == 1 && !view[0].Blank {
		return FromNFA(meter, a.Language(pool, view[0].Tape))
	}
	var shown labelSet
	ranges := make([]charset.Range, len(a.labels))
	for i, l := range a.labels {
		meter.Tick(len(view))
		if ranges[i] = silent; len(view) > 0 {
			if l = l.View(view); len(l.tapes) > 0 {
				id := shown.id(meter, l)
				ranges[i] = charset.Range{Lo: id, Hi: id}
			}
		}
	}
	reduced := a.relabel(pool, ranges)
	out := &Automaton{tapes: len(view), first: []int32{0}}
	number := make([]int32, len(shown.list)) // 1 + the new index
	for q := range State(reduced.Size()) {
		for _, e := range reduced.Edges(q) {
			meter.Tick(int(1 + e.Hi - e.Lo))
			for id := e.Lo; id <= e.Hi; id++ {
				if number[id] == 0 {
					out.labels = append(out.labels, shown.list[id])
					number[id] = int32(len(out.labels))
				}
				out.edges = append(out.edges, Edge{number[id] - 1, e.To})
			}
		}
		out.first, out.final = append(out.first, int32(len(out.edges))), append(out.final, reduced.Final(q))
	}
	return out
}

// Reduce returns a without dead ends and edges that read nothing, and with few states.
func (a *Automaton) Reduce(meter *budget.Meter) *Automaton { return a.View(meter, a.AllTapes()) }

// AllTapes returns the view that shows a as it is.
func (a *Automaton) AllTapes() []Source {
	view := make([]Source, a.tapes)
	for i := range view {
		view[i].Tape = i
	}
	return view
}

// Restrict returns the tuples of a whose word on each tape is in that tape's language.
// The result may have further tapes.
func (a *Automaton) Restrict(meter *budget.Meter, langs []*nfa.NFA) *Automaton {
	for tape, lang := range langs {
		if !lang.IsAll() {
			a = Join(meter, a, tape, FromNFA(meter, lang), 0)
		}
	}
	return a
}
