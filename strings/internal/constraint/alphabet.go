package constraint

import (
	"slices"

	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/internal/num"
	"github.com/weftsolver/weft/strings/internal/charset"
	"github.com/weftsolver/weft/theory/term"
)

// An Alphabet lets code for strings work on sequences: it names each element
// value that turns up by a letter, and gives every other letter a new value.
// For strings it is the identity.
type Alphabet struct {
	sort    term.Sort
	letters map[string]rune
	values  map[rune]term.Value
	next    rune
	unused  int
}

// NewAlphabet returns the alphabet for words of the given sort.
func NewAlphabet(sort term.Sort) *Alphabet {
	a := &Alphabet{sort: sort}
	if sort.IsSeq() {
		a.letters, a.values = map[string]rune{}, map[rune]term.Value{}
	}
	if sort.Elem() == term.Bool {
		a.Letter(term.BoolValue(false))
		a.Letter(term.BoolValue(true))
	}
	return a
}

// Letters returns the letters that stand for an element.
func (a *Alphabet) Letters() charset.Set {
	if a.sort.Elem() == term.Bool {
		return charset.Set{{Lo: 0, Hi: 1}}
	}
	return charset.All()
}

// Letter returns the letter for an element.
func (a *Alphabet) Letter(element term.Value) rune {
	if !a.sort.IsSeq() {
		code, _ := element.Int64()
		return rune(code)
	}
	key := element.String()
	c, ok := a.letters[key]
	for ; !ok; a.next++ {
		if _, taken := a.values[a.next]; !taken {
			c, ok = a.next, true
			a.letters[key], a.values[c] = c, element
		}
	}
	return c
}

// Text returns the letters of a word.
func (a *Alphabet) Text(word term.Value) []rune {
	if !a.sort.IsSeq() {
		return word.Runes()
	}
	text := make([]rune, word.Len())
	for i, element := range word.Elems() {
		text[i] = a.Letter(element)
	}
	return text
}

// Word returns the word that text stands for.
func (a *Alphabet) Word(text []rune) term.Value {
	if !a.sort.IsSeq() {
		return term.StringValue(text)
	}
	elements := make([]term.Value, len(text))
	for i, c := range text {
		elements[i] = a.element(c)
	}
	return term.SeqValue(a.sort, elements)
}

func (a *Alphabet) element(c rune) term.Value {
	element, ok := a.values[c]
	for ; !ok; a.unused++ {
		element = nth(a.sort.Elem(), a.unused)
		if _, taken := a.letters[element.String()]; !taken {
			a.letters[element.String()], a.values[c], ok = c, element, true
		}
	}
	return element
}

// nth enumerates values of an infinite sort.
func nth(sort term.Sort, i int) term.Value {
	switch {
	case sort.IsNumeric():
		return linear.Value(sort, num.Int(int64(i)))
	case sort == term.String:
		return term.StringValue(slices.Repeat([]rune{'a'}, i))
	case sort.IsSeq():
		return term.SeqValue(sort, slices.Repeat([]term.Value{term.Zero(sort.Elem())}, i))
	}
	return term.AbstractValue(sort, i)
}
