// Package fst implements finite automata over several tapes of code points.
//
// An edge reads at most one letter on each tape. Its [Label] bounds the letters
// and their differences, so "any letter, unchanged", "a small letter, minus 32"
// and "two letters that differ" take one or two edges. Labels are closed under
// intersection, projection and complement. An automaton remembers no letter from
// one edge to the next, except by a state for each.
//
// An automaton never changes once built. Its initial state is 0 and reaches all
// others. Only [Automaton.Reduce] and [Automaton.View] remove dead ends.
package fst

import (
	"slices"

	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/strings/internal/charset"
	"github.com/weftsolver/weft/strings/internal/nfa"
)

// A State is an index into an automaton.
type State = int32

// An Edge carries the index of its label in [Automaton.Labels].
type Edge struct {
	Label int32
	To    State
}

// An Automaton accepts tuples of words.
type Automaton struct {
	tapes  int
	labels []*Label // distinct
	first  []int32  // the edges of q are edges[first[q]:first[q+1]]
	edges  []Edge
	final  []bool
}

// Tapes returns the number of tapes.
func (a *Automaton) Tapes() int { return a.tapes }

// Size returns the number of states.
func (a *Automaton) Size() int { return len(a.final) }

// Labels returns the labels that the edges refer to.
func (a *Automaton) Labels() []*Label { return a.labels }

// Edges returns the edges that leave q.
func (a *Automaton) Edges(q State) []Edge { return a.edges[a.first[q]:a.first[q+1]] }

// Final reports whether q accepts.
func (a *Automaton) Final(q State) bool { return a.final[q] }

// IsEmpty reports whether a accepts nothing.
func (a *Automaton) IsEmpty() bool { return !slices.Contains(a.final, true) }

// Reads reports whether some label reads the tape.
func (a *Automaton) Reads(tape int) bool {
	return slices.ContainsFunc(a.labels, func(l *Label) bool { return l.Reads(tape) })
}

// A labelSet numbers distinct labels.
type labelSet struct {
	list []*Label
	ids  map[string]int32
	key  []byte
}

func (s *labelSet) id(meter *budget.Meter, l *Label) int32 {
	meter.Tick(l.cost())
	s.key = l.AppendKey(s.key[:0])
	id, ok := s.ids[string(s.key)]
	if !ok {
		if s.ids == nil {
			s.ids = map[string]int32{}
		}
		id = int32(len(s.list))
		s.ids[string(s.key)], s.list = id, append(s.list, l)
	}
	return id
}

// An Explorer builds the automaton whose states are the keys that [Explore] reaches.
type Explorer[K comparable] struct {
	meter  *budget.Meter
	labels labelSet
	edges  []Edge
	keys   []K
	index  map[K]State
}

// Explore calls expand once for each key that start leads to. It adds the edges
// that leave the key, and reports whether the key accepts.
func Explore[K comparable](meter *budget.Meter, tapes int, start K, expand func(*Explorer[K], K) bool) *Automaton {
	x := &Explorer[K]{meter: meter, keys: []K{start}, index: map[K]State{start: 0}}
	a := &Automaton{tapes: tapes, first: []int32{0}}
	for i := 0; i < len(x.keys); i++ {
		if meter.Tick(8); len(x.keys) > nfa.MaxStates || len(x.edges) > maxEdges {
			meter.Abandon()
		}
		a.final = append(a.final, expand(x, x.keys[i]))
		a.first = append(a.first, int32(len(x.edges)))
	}
	a.labels, a.edges = x.labels.list, x.edges
	return a
}

// maxEdges bounds one automaton, to protect memory.
const maxEdges = 8 * nfa.MaxStates

// Edge adds an edge, unless the label is nil.
func (x *Explorer[K]) Edge(l *Label, to K) {
	if l != nil {
		x.edge(x.labels.id(x.meter, l), to)
	}
}

func (x *Explorer[K]) edge(label int32, to K) {
	x.meter.Tick(4)
	q, ok := x.index[to]
	if !ok {
		q = State(len(x.keys))
		x.index[to], x.keys = q, append(x.keys, to)
	}
	x.edges = append(x.edges, Edge{label, q})
}

// Loop returns the automaton of one state that repeats the labels.
func Loop(meter *budget.Meter, tapes int, labels ...*Label) *Automaton {
	return Explore(meter, tapes, 0, func(x *Explorer[int], _ int) bool {
		for _, l := range labels {
			x.Edge(l, 0)
		}
		return true
	})
}

// Identity returns the automaton of the pairs of equal words.
func Identity(meter *budget.Meter) *Automaton { return Loop(meter, 2, Copy(0, charset.Max, 0)) }

// FromNFA returns a language as an automaton with one tape.
func FromNFA(meter *budget.Meter, lang *nfa.NFA) *Automaton {
	a := &Automaton{tapes: 1, first: []int32{0}}
	ids, one := map[charset.Range]int32{}, []int{0}
	for q := range State(lang.Size()) {
		meter.Tick(2 + 3*len(lang.Edges(q)))
		for _, e := range lang.Edges(q) {
			r := charset.Range{Lo: e.Lo, Hi: e.Hi}
			id, ok := ids[r]
			if !ok {
				id = int32(len(a.labels))
				ids[r], a.labels = id, append(a.labels, &Label{one, []rune{0, -e.Lo, e.Hi, 0}})
			}
			a.edges = append(a.edges, Edge{id, e.To})
		}
		a.first, a.final = append(a.first, int32(len(a.edges))), append(a.final, lang.Final(q))
	}
	return a
}
