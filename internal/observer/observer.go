// Package observer lets the search for invariants use the automata of the string theory.
package observer

import "github.com/weftsolver/weft/theory/term"

// A Question asks whether a string, with some text beside it, is in a regular language.
type Question struct {
	Language *term.Term
	// Context stands before the string, or after it if the string is read Backwards.
	Context   *term.Term
	Backwards bool
}

// An Observer is the deterministic automaton of a question. It sorts strings by the state that they lead to.
type Observer interface {
	// State returns the state that a string leads to.
	State(word []rune) int32
	// Reaches returns the formula that a word leads to one of some sorted states, or true if that has no short spelling.
	Reaches(word *term.Term, states []int32) *term.Term
}

// A Source makes observers. The plugin for strings is one.
type Source interface {
	// Observer returns nil if the language is not constant, or its automaton is large.
	Observer(Question) Observer
}
