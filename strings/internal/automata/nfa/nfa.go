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

	"github.com/weftsolver/weft/internal/automaton"
	"github.com/weftsolver/weft/strings/internal/automata/charset"
)

// A State is an index into an automaton.
type State = automaton.State

// An Edge reads one code point of a range.
type Edge = automaton.Edge[charset.Range]

// A Graph is an automaton without the guarantees of an NFA.
type Graph = automaton.Automaton[charset.Range]

// An NFA is an interned automaton. The edges of a state are sorted by their ranges.
type NFA struct {
	Graph
	id            int32
	deterministic bool
	distance      []int32 // by state: the length of its shortest word
	lengths       Lengths
	incoming      *Graph // the edges turned round, once asked for
}

// ID returns a number that is unique in the automaton's pool.
func (a *NFA) ID() int { return int(a.id) }

// IsEmpty reports whether a accepts nothing.
func (a *NFA) IsEmpty() bool { return len(a.AllEdges()) == 0 && !a.Final(0) }

// IsEpsilon reports whether a accepts just the empty word.
func (a *NFA) IsEpsilon() bool { return len(a.AllEdges()) == 0 && a.Final(0) }

var everyLetter = charset.Range{Hi: charset.Max}

// IsAll reports whether a is the one-state automaton of all words.
func (a *NFA) IsAll() bool {
	return a.Size() == 1 && len(a.Edges(0)) == 1 && a.Edges(0)[0].Label == everyLetter && a.Final(0)
}

// MinLen returns the length of the shortest word of an automaton that has one.
func (a *NFA) MinLen() int { return int(a.distance[0]) }

// Letters returns the code points that occur in some word.
func (a *NFA) Letters() charset.Set {
	ranges := make([]charset.Range, len(a.AllEdges()))
	for i, e := range a.AllEdges() {
		ranges[i] = e.Label
	}
	return charset.Of(ranges...)
}

// OnlyWord returns the word of an automaton that is a single chain of letters.
func (a *NFA) OnlyWord() ([]rune, bool) {
	if len(a.AllEdges()) != a.Size()-1 || a.IsEmpty() || a.MinLen() != len(a.AllEdges()) ||
		slices.ContainsFunc(a.AllEdges(), func(e Edge) bool { return e.Label.Lo != e.Label.Hi }) {
		return nil, false
	}
	return a.ShortestWord(), true
}

// ShortestWord returns a shortest word of an automaton that has one.
func (a *NFA) ShortestWord() []rune {
	word := make([]rune, 0, a.MinLen())
	for q := State(0); !a.Final(q); {
		edges := a.Edges(q)
		e := edges[slices.IndexFunc(edges, func(e Edge) bool { return a.distance[e.To] < a.distance[q] })]
		word = append(word, charset.Pick(e.Label.Lo, e.Label.Hi))
		q = e.To
	}
	return word
}

// Step appends to dst, sorted, the states that c leads to from the given ones.
func (a *NFA) Step(dst, from []State, c rune) []State { return step(&a.Graph, dst, from, c) }

func step(g *Graph, dst, from []State, c rune) []State {
	for _, q := range from {
		for _, e := range g.Edges(q) {
			if e.Label.Lo <= c && c <= e.Label.Hi {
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

// Accepts reports whether word is in the language.
func (a *NFA) Accepts(word []rune) bool {
	now, spare := []State{0}, []State(nil)
	for _, c := range word {
		now, spare = a.Step(spare[:0], now, c), now
	}
	return a.AnyFinal(now)
}
