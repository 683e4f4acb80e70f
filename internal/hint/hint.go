// Package hint lets the solver note why a formula holds, in the place that builds it and knows the
// arguments. Package certify reads the notes of the few formulas that a refutation needs. They are not trusted.
package hint

import (
	"slices"

	"github.com/weftsolver/weft/internal/formula"
	"github.com/weftsolver/weft/theory/term"
)

// A Hint names a rule of the checker or an entry of its table, with the arguments of a step.
type Hint struct {
	Rule  string
	Terms []*term.Term
}

// The hints that are not just steps.
const (
	// Define CONSTANT TERM and Witness QUANTIFIER CONSTANT... give fresh constants their meaning. Each step is made once.
	Define  = "define"
	Witness = "witness"
	// Chosen CONSTANT stands for the step that gives the constant its meaning.
	Chosen = "chosen"
	// Also TERM stands for the hints of that term.
	Also = "also"
	// About TERM tells the plugin that has stated a formula, and proves it too, which term it is about.
	About = "about"
	// Solves VARIABLE TERM says how an equation was read as a binding.
	Solves = "solves"
)

// A Book holds hints by the term that they are for. A nil book takes none, at no cost.
type Book struct {
	hints    map[*term.Term][]Hint
	meanings map[*term.Term]Hint
}

// NewBook returns an empty book.
func NewBook() *Book { return &Book{map[*term.Term][]Hint{}, map[*term.Term]Hint{}} }

// Cite notes a step from which a formula follows, with its other hints, by simplification,
// equality and linear arithmetic. It returns the formula, which may be nil.
func (b *Book) Cite(formula *term.Term, rule string, args ...*term.Term) *term.Term {
	if b != nil && formula != nil {
		b.add(formula, Hint{rule, slices.Clone(args)})
	}
	return formula
}

func (b *Book) add(formula *term.Term, h Hint) {
	if formula.IsConst() && formula.Value().Bool() || h.Rule == Also && h.Terms[0] == formula {
		return
	}
	isSame := func(other Hint) bool { return other.Rule == h.Rule && slices.Equal(other.Terms, h.Terms) }
	b.hints[formula] = append(slices.DeleteFunc(b.hints[formula], isSame), h)
	switch h.Rule {
	case Define:
		b.meanings[h.Terms[0]] = h
	case Witness:
		for _, constant := range h.Terms[1:] {
			b.meanings[constant] = h
		}
	}
}

// Name gives a fresh constant its meaning by the table: it is the value of an abbreviation
// at the arguments, or a witness of the "exists" that an entry concludes for them.
func (b *Book) Name(constant *term.Term, entry string, args ...*term.Term) {
	if b != nil {
		b.meanings[constant] = Hint{entry, slices.Clone(args)}
	}
}

// Clause returns the term under which to cite steps for a whole clause. That is for
// lemmas whose conclusion, such as false, says too little of why they hold.
func Clause(store *term.Store, literals []*term.Term) *term.Term {
	var flat []*term.Term
	for _, literal := range literals {
		if literal.Op() == term.OpOr {
			flat = append(flat, literal.Args()...)
		} else {
			flat = append(flat, literal)
		}
	}
	return formula.Builder{Store: store}.Or(flat...)
}

// For returns the hints of a term, the latest last.
func (b *Book) For(t *term.Term) []Hint { return b.hints[t] }

// Meaning returns the hint that defines a constant, names it or makes it a witness.
func (b *Book) Meaning(constant *term.Term) (h Hint, ok bool) {
	h, ok = b.meanings[constant]
	return h, ok
}
