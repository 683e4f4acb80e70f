package term

import (
	"math/big"
	"slices"
)

// A Value is what a term evaluates to. It is immutable.
type Value struct {
	sort  Sort
	small int64    // a truth value, an integer that fits, or an abstract value's index
	big   *big.Rat // any other number
	runes []rune
	elems []Value
	lang  *language
}

// BoolValue returns a truth value.
func BoolValue(b bool) Value {
	if b {
		return Value{sort: Bool, small: 1}
	}
	return Value{sort: Bool}
}

// IntValue returns an integer.
func IntValue(n int64) Value { return Value{sort: Int, small: n} }

// NumberValue returns r as a value of sort Int or Real. It keeps r.
func NumberValue(sort Sort, r *big.Rat) Value {
	if r.IsInt() && r.Num().IsInt64() {
		return Value{sort: sort, small: r.Num().Int64()}
	}
	return Value{sort: sort, big: r}
}

// StringValue returns a string. It keeps the slice.
func StringValue(runes []rune) Value { return Value{sort: String, runes: runes} }

// SeqValue returns a value of the given sequence sort. It keeps the slice.
func SeqValue(sort Sort, elems []Value) Value { return Value{sort: sort, elems: elems} }

// AbstractValue returns element number index of an uninterpreted sort.
func AbstractValue(sort Sort, index int) Value { return Value{sort: sort, small: int64(index)} }

// Zero returns the default value of a sort: false, 0, the empty word, the empty
// language or the first abstract value.
func Zero(sort Sort) Value { return Value{sort: sort} }

// Sort returns the sort of v.
func (v Value) Sort() Sort { return v.sort }

// Bool returns a truth value.
func (v Value) Bool() bool { return v.small != 0 }

// Int64 returns a number that is an integer and fits.
func (v Value) Int64() (int64, bool) { return v.small, v.big == nil && v.sort.IsNumeric() }

// Rat returns a copy of a number.
func (v Value) Rat() *big.Rat {
	if v.big != nil {
		return new(big.Rat).Set(v.big)
	}
	return new(big.Rat).SetInt64(v.small)
}

// Runes returns the code points of a string. The caller must not change them.
func (v Value) Runes() []rune { return v.runes }

// Elems returns the elements of a sequence. The caller must not change them.
func (v Value) Elems() []Value { return v.elems }

// Len returns the length of a string or sequence.
func (v Value) Len() int { return len(v.runes) + len(v.elems) }

// Index returns the number of an abstract value.
func (v Value) Index() int { return int(v.small) }

// Equal reports whether v and w are the same value. It does not decide the
// equality of regular languages; evaluate an equation for that.
func (v Value) Equal(w Value) bool {
	if v.sort != w.sort || v.small != w.small || v.lang != w.lang || (v.big == nil) != (w.big == nil) {
		return false
	}
	if v.big != nil {
		return v.big.Cmp(w.big) == 0
	}
	return slices.Equal(v.runes, w.runes) && slices.EqualFunc(v.elems, w.elems, Value.Equal)
}

func (v Value) hash() uint32 {
	h := mix(mix(uint32(v.sort.base)+uint32(v.sort.depth)<<8, uint32(v.small)), uint32(v.small>>32))
	if v.big != nil {
		for _, word := range v.big.Num().Bits() {
			h = mix(h, uint32(word))
		}
	}
	for _, r := range v.runes {
		h = mix(h, uint32(r))
	}
	return h
}

// slice returns the part of a word from i up to j.
func (v Value) slice(i, j int) Value {
	if v.sort.IsSeq() {
		v.elems = v.elems[i:j]
	} else {
		v.runes = v.runes[i:j]
	}
	return v
}
