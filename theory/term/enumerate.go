package term

// This file counts the values of a sort, and numbers them. A value with parts
// is numbered like a numeral: each part is a digit whose base is the size of its
// sort. A part of an infinite sort takes all of the number that is left.

import (
	"math"
	"math/bits"
	"slices"
)

// Size returns the number of values of s, or math.MaxInt if there are more, and
// whether it is finite. An uninterpreted sort counts as infinite, as it is in a
// [Model]. It may be finite in other models, so no refutation may rest on that.
func (s Sort) Size() (n int, finite bool) {
	c := s.count(nil)
	return c.n, c.finite
}

// HasKnownSize reports true only if [Sort.Size] is right however many values the uninterpreted sorts have.
func (s Sort) HasKnownSize() bool {
	if _, finite := s.Size(); finite {
		return true
	}
	return !s.holdsUninterpreted(map[Sort]bool{})
}

// holdsUninterpreted does not look into sequences, since those of any sort are infinitely many.
func (s Sort) holdsUninterpreted(seen map[Sort]bool) bool {
	if s.IsSeq() || s.base < baseUninterpreted || seen[s] {
		return false
	}
	seen[s] = true
	if s.IsArray() {
		return s.Index().holdsUninterpreted(seen) || s.Elem().holdsUninterpreted(seen)
	}
	for _, c := range s.Constructors() {
		if slices.ContainsFunc(c.Fields, func(f Field) bool { return f.Sort.holdsUninterpreted(seen) }) {
			return true
		}
	}
	return s.IsUninterpreted()
}

// A count is the size of a set.
type count struct {
	n      int // at most math.MaxInt
	finite bool
}

var infinite = count{n: math.MaxInt}

func (c count) plus(d count) count {
	return count{c.n + min(d.n, math.MaxInt-c.n), c.finite && d.finite}
}

func (c count) times(d count) count {
	if c.n > math.MaxInt/d.n {
		return count{math.MaxInt, c.finite && d.finite}
	}
	return count{c.n * d.n, c.finite && d.finite}
}

// power is for a base of at least 2.
func (c count) power(exponent count) count {
	result := count{1, exponent.finite}
	for range min(exponent.n, bits.UintSize) {
		result = result.times(c)
	}
	return result
}

// count is told which datatypes are being counted: one that holds itself is infinite.
func (s Sort) count(enclosing map[*instance]bool) count {
	switch {
	case s == Bool:
		return count{2, true}
	case s.IsBitVec():
		return count{2, true}.power(count{s.Width(), true})
	case s.IsArray():
		elems := s.Elem().count(enclosing)
		if elems.n == 1 {
			return elems
		}
		return elems.power(s.Index().count(enclosing))
	case s.IsDatatype():
		return s.shape().instance.count(enclosing)
	}
	return infinite
}

func (d *instance) count(enclosing map[*instance]bool) count {
	if known := d.size.Load(); known != nil {
		return *known
	}
	if enclosing[d] {
		return infinite
	}
	if enclosing == nil {
		enclosing = map[*instance]bool{}
	}
	enclosing[d] = true
	total := count{0, true}
	for _, c := range d.constructors() {
		total = total.plus(c.count(enclosing))
	}
	d.size.Store(&total)
	return total
}

func (c *Constructor) count(enclosing map[*instance]bool) count {
	product := count{1, true}
	for _, field := range c.Fields {
		product = product.times(field.Sort.count(enclosing))
	}
	return product
}

// Size is [Sort.Size] for the values that c builds.
func (c *Constructor) Size() (n int, finite bool) {
	product := c.count(nil)
	return product.n, product.finite
}

// Nth returns value number i of s, for i from 0 and below [Sort.Size]. Different
// numbers give different values, and 0 gives [Zero]. In an infinite sort not
// every value has a number.
func (s Sort) Nth(i int) Value {
	switch {
	case i == 0:
		return Zero(s)
	case s == String:
		return StringValue(nthWord(i))
	case s == RegLan: // negative, to differ from the languages that an evaluator numbers
		return Value{sort: s, lang: &language{op: OpToRe, id: -i, word: nthWord(i)}}
	case s.IsSeq():
		return s.nthSequence(i)
	case s.IsArray():
		return s.nthArray(i)
	case s.IsDatatype():
		return s.nthOfDatatype(i)
	}
	return Value{sort: s, small: int64(i)}
}

// nthWord counts "", "a", …, "z", "aa", "ba" and so on.
func nthWord(i int) []rune {
	const letters = 'z' - 'a' + 1
	var word []rune
	for ; i > 0; i = (i - 1) / letters {
		word = append(word, 'a'+rune((i-1)%letters))
	}
	return word
}

func (s Sort) nthSequence(i int) Value {
	base, _ := s.Elem().Size()
	var elems []Value
	for ; i > 0; i = (i - 1) / base {
		elems = append(elems, s.Elem().Nth((i-1)%base))
	}
	return SeqValue(s, elems)
}

func (s Sort) nthArray(i int) Value {
	base, _ := s.Elem().Size()
	array := Zero(s)
	for place := 0; i > 0; place++ {
		array = array.Store(s.Index().Nth(place), s.Elem().Nth(i%base))
		i /= base
	}
	return array
}

// nthOfDatatype starts with the constructor of the zero value. So a recursive
// field is asked for a smaller number, and the recursion ends.
func (s Sort) nthOfDatatype(i int) Value {
	constructors := s.Constructors()
	for place := Zero(s).Constructor().Index; ; place++ {
		c := constructors[place%len(constructors)]
		size, _ := c.Size()
		if i < size {
			return c.Nth(i)
		}
		i -= size
	}
}

// Nth is [Sort.Nth] for the values that c builds.
func (c *Constructor) Nth(i int) Value {
	fields := make([]Value, len(c.Fields))
	for place, field := range c.Fields {
		base, _ := field.Sort.Size()
		fields[place] = field.Sort.Nth(i % base)
		i /= base
	}
	return DatatypeValue(c, fields...)
}
