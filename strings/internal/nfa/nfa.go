// Package nfa implements finite automata over ranges of code points.
//
// An automaton never changes once built. It has no empty moves, its one initial
// state is 0, and every state lies on an accepting path, except in the automaton
// of the empty language. A [Pool] interns automata, so equal pointers mean equal
// languages; for deterministic automata, which are minimal, the converse holds too.
// Operations that can grow tick the pool's meter.
package nfa

import (
	"slices"

	"github.com/weftsolver/weft/strings/internal/charset"
)

// A State is an index into an automaton.
type State = int32

// An Edge reads one code point from Lo to Hi.
type Edge struct {
	Lo, Hi rune
	To     State
}

// An NFA is an interned automaton.
type NFA struct {
	graph
	id            int32
	deterministic bool
	distance      []int32 // by state: the length of its shortest word
	lengths       Lengths
	incoming      *graph // the edges turned round, once asked for
}

// A graph is an automaton without the guarantees of an NFA.
type graph struct {
	first []int32 // the edges of q are edges[first[q]:first[q+1]], sorted by Lo
	edges []Edge
	final []bool
}

// Size returns the number of states.
func (g *graph) Size() int { return len(g.final) }

// Edges returns the edges that leave q, sorted by Lo.
func (g *graph) Edges(q State) []Edge { return g.edges[g.first[q]:g.first[q+1]] }

// Final reports whether q accepts.
func (g *graph) Final(q State) bool { return g.final[q] }

// ID returns a number that is unique in the automaton's pool.
func (a *NFA) ID() int { return int(a.id) }

// IsEmpty reports whether a accepts nothing.
func (a *NFA) IsEmpty() bool { return len(a.edges) == 0 && !a.final[0] }

// IsEpsilon reports whether a accepts just the empty word.
func (a *NFA) IsEpsilon() bool { return len(a.edges) == 0 && a.final[0] }

// IsAll reports whether a is the one-state automaton of all words.
func (a *NFA) IsAll() bool {
	return len(a.edges) == 1 && a.edges[0] == Edge{0, charset.Max, 0} && a.final[0]
}

// MinLen returns the length of the shortest word of an automaton that has one.
func (a *NFA) MinLen() int { return int(a.distance[0]) }

// Letters returns the code points that occur in some word.
func (a *NFA) Letters() charset.Set {
	ranges := make([]charset.Range, len(a.edges))
	for i, e := range a.edges {
		ranges[i] = charset.Range{Lo: e.Lo, Hi: e.Hi}
	}
	return charset.Of(ranges...)
}

// OnlyWord returns the word of an automaton that is a single chain of letters.
func (a *NFA) OnlyWord() ([]rune, bool) {
	if len(a.edges) != a.Size()-1 || a.IsEmpty() || a.MinLen() != len(a.edges) ||
		slices.ContainsFunc(a.edges, func(e Edge) bool { return e.Lo != e.Hi }) {
		return nil, false
	}
	return a.ShortestWord(), true
}

// ShortestWord returns a shortest word of an automaton that has one.
func (a *NFA) ShortestWord() []rune {
	word := make([]rune, 0, a.MinLen())
	for q := State(0); !a.final[q]; {
		edges := a.Edges(q)
		e := edges[slices.IndexFunc(edges, func(e Edge) bool { return a.distance[e.To] < a.distance[q] })]
		word, q = append(word, charset.Pick(e.Lo, e.Hi)), e.To
	}
	return word
}

// Step appends to dst, sorted, the states that c leads to from the given ones.
func (g *graph) Step(dst, from []State, c rune) []State {
	for _, q := range from {
		for _, e := range g.Edges(q) {
			if e.Lo > c {
				break
			}
			if c <= e.Hi {
				dst = append(dst, e.To)
			}
		}
	}
	return sortedSet(dst)
}

func sortedSet(states []State) []State {
	slices.Sort(states)
	return slices.Compact(states)
}

// AnyFinal reports whether one of the states accepts.
func (g *graph) AnyFinal(states []State) bool { return slices.ContainsFunc(states, g.Final) }

// Accepts reports whether word is in the language.
func (a *NFA) Accepts(word []rune) bool {
	now, spare := []State{0}, []State(nil)
	for _, c := range word {
		now, spare = a.Step(spare[:0], now, c), now
	}
	return a.AnyFinal(now)
}
