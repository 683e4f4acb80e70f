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

	"github.com/weftsolver/weft/internal/automaton"
	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/strings/internal/automata/charset"
	"github.com/weftsolver/weft/strings/internal/automata/nfa"
)

// A State is an index into an automaton.
type State = automaton.State

// A skeleton has, on each edge, the index of its label in [Automaton.Labels].
type skeleton = automaton.Automaton[int32]

// An Automaton accepts tuples of words.
type Automaton struct {
	skeleton
	tapes  int
	labels []*Label // distinct
}

// Tapes returns the number of tapes.
func (a *Automaton) Tapes() int { return a.tapes }

// Labels returns the labels that the edges refer to.
func (a *Automaton) Labels() []*Label { return a.labels }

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
		s.ids[string(s.key)] = id
		s.list = append(s.list, l)
	}
	return id
}

// An Explorer takes the edges of the key that [Explore] is expanding.
type Explorer[K comparable] struct {
	meter  *budget.Meter
	labels labelSet
	states *automaton.Explorer[K, int32]
}

// Explore calls expand once for each key that start leads to. It adds the edges
// that leave the key, and reports whether the key accepts.
func Explore[K comparable](meter *budget.Meter, tapes int, start K, expand func(*Explorer[K], K) bool) *Automaton {
	x := &Explorer[K]{meter: meter}
	built, _ := automaton.Explore(meter, start, func(states *automaton.Explorer[K, int32], key K) bool {
		x.states = states
		return expand(x, key)
	})
	return &Automaton{*built, tapes, x.labels.list}
}

// Edge adds an edge, unless the label is nil.
func (x *Explorer[K]) Edge(l *Label, to K) {
	if l != nil {
		x.states.Edge(x.labels.id(x.meter, l), to)
	}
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
	meter.Tick(2*lang.Size() + 3*len(lang.AllEdges()))
	var ranges automaton.Index[charset.Range]
	built := automaton.Relabel(&lang.Graph, func(ids []int32, r charset.Range) []int32 { return append(ids, ranges.Number(r)) })
	labels := make([]*Label, len(ranges.Keys))
	onlyTape := []int{0}
	for i, r := range ranges.Keys {
		labels[i] = &Label{onlyTape, []rune{0, -r.Lo, r.Hi, 0}}
	}
	return &Automaton{*built, 1, labels}
}
