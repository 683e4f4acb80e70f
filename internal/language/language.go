// Package language lets a solver ask the string theory for all the values of a string.
package language

import (
	"math/big"

	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/theory/term"
)

// An Oracle is a solver whose work is charged to its user.
type Oracle interface {
	Assert(formula *term.Term)
	// Decide takes at most the given steps. After Unknown, isLate says that more might help.
	Decide(steps int64, assumptions ...*term.Term) (verdict sat.Verdict, model *term.Model, isLate bool)
}

// A Source finds languages. The plugin for strings is one.
type Source interface {
	// Language returns the values of a string over all models of the formulas, or more.
	// Spell returns a short regular expression for them, and belongs to the source's goroutine.
	Language(word *term.Term, formulas []*term.Term, newOracle func() Oracle) (set Set, spell func() *term.Term)
}

// A Set is an immutable regular language. Its methods abandon work that is too large; see [budget.Meter.Abandon].
type Set interface {
	// IsExact reports that each word is the value in some model.
	IsExact() bool
	// Count returns the number of words of at most maxLen letters.
	Count(meter *budget.Meter, maxLen int64) *big.Int
	// List numbers the words of at most maxLen letters.
	List(meter *budget.Meter, maxLen int64) List
	// MinLen returns the length of the shortest word, or -1 if there is none.
	MinLen() int64
	// Over returns the words whose letters all lie in some ranges, each given by its first and its last code.
	Over(meter *budget.Meter, ranges ...[2]rune) Set
	// Pattern returns an anchored pattern of package regexp. With isUTF8, the letters of the words are bytes,
	// and the pattern is right for those that are valid UTF-8.
	Pattern(meter *budget.Meter, isUTF8 bool) string
}

// A List holds finitely many words, each once.
type List interface {
	Len() *big.Int
	// At returns the word with an index, from 0.
	At(index *big.Int) []rune
}
