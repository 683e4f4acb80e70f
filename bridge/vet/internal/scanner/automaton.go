package scanner

// This file states a set of texts, given by an automaton, as a formula.

import (
	"fmt"
	"slices"

	"github.com/weftsolver/weft/bridge"
	"github.com/weftsolver/weft/bridge/vet/internal/term"
)

// An automaton starts in state 0. It need not be deterministic.
type automaton []node

type node struct {
	edges   []edge
	isFinal bool
}

type edge struct {
	bytes []byte // in order
	to    int
}

// termsPerEdge is the work that an edge takes in the library, as a number of terms.
const termsPerEdge = 20

// takes returns the formula that a accepts a text. The name must tell its edges from others'.
func (a automaton) takes(name string, text *term.Term) *term.Term {
	var finals []int
	for state, n := range a {
		text.Store.Charge(termsPerEdge * len(n.edges))
		if n.isFinal {
			finals = append(finals, state)
		}
	}
	accepts := a.formula()
	f := &term.Function{
		Name: fmt.Sprint(name, " ", finals), Sort: term.Bool, Range: term.Truths,
		Exact:   func(args []bridge.Term) bridge.Term { return accepts(args[0].(bridge.Bytes)) },
		Compute: func(args []term.Value) term.Value { return term.BoolValue(a.accepts(args[0].Text)) },
	}
	return f.Of(text)
}

func (a automaton) accepts(text string) bool {
	states := []int{0}
	for _, b := range []byte(text) {
		var next []int
		for _, state := range states {
			for _, e := range a[state].edges {
				if slices.Contains(e.bytes, b) && !slices.Contains(next, e.to) {
					next = append(next, e.to)
				}
			}
		}
		states = next
	}
	return slices.ContainsFunc(states, func(state int) bool { return a[state].isFinal })
}

// formula prefers an expression, about which a certificate says in one step what it shows of an automaton letter by letter.
func (a automaton) formula() func(bridge.Bytes) bridge.Bool {
	if expression, ok := a.expression(0, map[int]*bridge.Regexp[bridge.Bytes]{}); ok {
		return func(text bridge.Bytes) bridge.Bool { return text.In(expression) }
	}
	var general bridge.Automaton[bridge.Bytes, bridge.Int]
	for state, n := range a {
		if n.isFinal {
			general.Final(state)
		}
		for _, e := range n.edges {
			general.Edge(state, e.to, func(c bridge.Int) bridge.Bool { return isAmong(c, e.bytes) })
		}
	}
	return general.Accepts
}

// expression returns what a state accepts, unless it leads to a cycle through several states.
// The states that are known have their expression, or nil while it is being made.
func (a automaton) expression(state int, known map[int]*bridge.Regexp[bridge.Bytes]) (all bridge.Regexp[bridge.Bytes], ok bool) {
	if made, isKnown := known[state]; isKnown {
		if made == nil {
			return all, false
		}
		return *made, true
	}
	known[state] = nil
	stays, leaves := classOf(nil), classOf(nil)
	if a[state].isFinal {
		leaves = bridge.Exactly(bridge.BytesOf(""))
	}
	for _, e := range a[state].edges {
		if e.to == state {
			stays = stays.Union(classOf(e.bytes))
			continue
		}
		rest, ok := a.expression(e.to, known)
		if !ok {
			return all, false
		}
		leaves = leaves.Union(classOf(e.bytes).Concat(rest))
	}
	all = stays.Repeat(0, -1).Concat(leaves)
	known[state] = &all
	return all, true
}

func classOf(bytes []byte) bridge.Regexp[bridge.Bytes] {
	return bridge.ByteClass(func(b byte) bool { return slices.Contains(bytes, b) })
}
