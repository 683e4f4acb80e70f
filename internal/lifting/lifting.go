// Package lifting lets the plugin for quantifiers hand a formula about single letters to the
// string theory, which says it of whole words with an automaton. No plugin imports another.
package lifting

import "github.com/weftsolver/weft/theory/term"

// A Lifter builds such formulas, and states none. The plugin for strings is one.
type Lifter interface {
	// Scan returns nil unless the variable of a closed forall only marks a position in some words.
	Scan(forall *term.Term) Scan
	// Transduce returns that the input of a recursive call consists of bytes, and that a transducer
	// relates it to the result, which then follows. Both are nil if the function is no transducer on bytes.
	Transduce(call *term.Term) (isBytes, isTransduced *term.Term)
}

// A Scan gives consequences of its quantifier that hold for words of every length.
type Scan interface {
	// Automaton returns the formula that an automaton finds no bad position, or nil. One that reads several words is costly.
	Automaton(maySpanWords bool) *term.Term
	// Links returns, if the scan relates neighbours transitively, that relation between the ends and any two of some positions.
	Links(positions []*term.Term) []*term.Term
}
