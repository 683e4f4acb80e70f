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

// A Cover is a regular language that grows. It starts empty.
type Cover interface {
	Has(word []rune) bool
	// Grow takes in the value of a path's word, and guesses the others that the path gives it.
	Grow(Path)
	// Holds returns the formula that a word is in the language, or true if that has no short spelling.
	Holds(word *term.Term) *term.Term
}

// A Path is one way to make a word from others. None of its terms holds an if-then-else.
type Path struct {
	Word     *term.Term
	Literals []*term.Term
	Sources  []Covered
	// Model satisfies the literals, and puts each source in its cover.
	Model *term.Model
}

// A Covered word may be any of a language.
type Covered struct {
	Word  *term.Term
	Cover Cover
}

// A Source makes observers and covers. The plugin for strings is one.
type Source interface {
	// Observer returns nil if the language is not constant, or its automaton is large.
	Observer(Question) Observer
	// Cover returns one that widens by merging the states which behave alike for some letters.
	Cover(lookahead int) Cover
}
