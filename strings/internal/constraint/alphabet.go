package constraint

import (
	"reflect"

	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/internal/limit"
	"github.com/weftsolver/weft/strings/internal/automata/charset"
	"github.com/weftsolver/weft/theory/term"
)

// An Alphabet lets code for strings work on sequences: it names each element
// value that turns up by a letter, and gives every other letter a new value.
// A finite sort has no more letters than values. For strings it is the identity.
type Alphabet struct {
	sort    term.Sort
	size    int // the number of elements
	meter   *budget.Meter
	letters map[string]rune
	values  map[rune]term.Value
	next    rune
	unused  int
}

// NewAlphabet returns the alphabet for words of the given sort.
func NewAlphabet(sort term.Sort, meter *budget.Meter) *Alphabet {
	a := &Alphabet{sort: sort, meter: meter}
	a.size, _ = sort.Elem().Size()
	if sort.IsSeq() {
		a.letters = map[string]rune{}
		a.values = map[rune]term.Value{}
	}
	if sort.Elem() == term.Bool {
		a.Letter(term.BoolValue(false))
		a.Letter(term.BoolValue(true))
	}
	return a
}

// Letters returns the letters that stand for an element.
func (a *Alphabet) Letters() charset.Set {
	if a.size <= term.MaxChar {
		return charset.Set{{Lo: 0, Hi: rune(a.size - 1)}}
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
	a.meter.Tick(1 + len(key)/8)
	c, ok := a.letters[key]
	for ; !ok; a.next++ {
		if _, taken := a.values[a.next]; !taken {
			c = a.next
			ok = true
			a.letters[key] = c
			a.values[c] = element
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
	limit.Announce(a.meter.Context(), int64(len(text))*int64(reflect.TypeFor[term.Value]().Size()))
	a.meter.Poll()
	elements := make([]term.Value, len(text))
	for i, c := range text {
		a.meter.Tick(1)
		elements[i] = a.element(c)
	}
	return term.SeqValue(a.sort, elements)
}

func (a *Alphabet) element(c rune) term.Value {
	if element, ok := a.values[c]; ok {
		return element
	}
	for a.unused < a.size {
		element := a.sort.Elem().Nth(a.unused)
		a.unused++
		key := element.String()
		a.meter.Tick(1 + len(key)/8)
		if _, taken := a.letters[key]; !taken {
			a.letters[key] = c
			a.values[c] = element
			return element
		}
	}
	return term.Zero(a.sort.Elem()) // only for a letter outside [Alphabet.Letters]; such words are checked before use
}
