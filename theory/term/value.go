package term

import (
	"cmp"
	"math/big"
	"slices"
)

// A Value is what a term evaluates to. It is immutable.
type Value struct {
	sort  Sort
	small int64    // a truth value, a number or bit-vector that fits, or the index of an abstract value or a constructor
	big   *big.Rat // any other number or bit-vector
	runes []rune
	elems []Value
	lang  *language
	tree  *tree // of an array or a datatype's value
}

// A tree holds the parts of a value. Values share them, so it remembers what would take a walk to find.
type tree struct {
	parts  []Value // the fields, or the default of an array
	root   *treap  // the entries of an array
	size   int
	hash   uint32
	height int32 // of the trees that are parts of each other
}

func newTree(parts []Value, root *treap) *tree {
	entries := root.sum()
	t := &tree{parts: parts, root: root, size: addSizes(1, entries.totalSize), hash: entries.totalHash}
	for _, part := range parts {
		t.size = addSizes(t.size, part.Size())
		t.hash = mix(t.hash, part.Hash())
		if part.tree != nil {
			t.height = max(t.height, part.tree.height+1)
		}
	}
	return t
}

func (t *tree) compare(u *tree) int {
	if t == u {
		return 0
	}
	if order := slices.CompareFunc(t.parts, u.parts, Value.Compare); order != 0 {
		return order
	}
	return t.root.compare(u.root)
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
// language, the first abstract value, the array of zeros, or the value of a
// datatype that nests the fewest constructors.
func Zero(sort Sort) Value {
	switch {
	case sort.IsArray():
		return ArrayValue(sort, Zero(sort.Elem()))
	case sort.IsDatatype():
		if found := sort.shape().instance.findSimplest(); found != nil {
			return found.value
		}
	}
	return Value{sort: sort}
}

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

// Size returns the number of characters, elements, fields and machine words in v
// at all depths, or some number above [MaxWordLen] if there are more.
func (v Value) Size() int {
	switch {
	case v.tree != nil:
		return v.tree.size
	case v.big != nil:
		return len(v.big.Num().Bits())
	}
	size := v.Len()
	for i := 0; i < len(v.elems) && size <= MaxWordLen; i++ {
		size += v.elems[i].Size()
	}
	return size
}

func addSizes(a, b int) int { return min(a+b, MaxWordLen+1) }

// Index returns the number of an abstract value.
func (v Value) Index() int { return int(v.small) }

// Equal reports whether v and w are the same value; arrays are if they agree at every
// index. It does not decide the equality of regular languages; evaluate an equation for that.
func (v Value) Equal(w Value) bool {
	if v.sort != w.sort || v.small != w.small || v.lang != w.lang || (v.big == nil) != (w.big == nil) {
		return false
	}
	if v.big != nil {
		return v.big.Cmp(w.big) == 0
	}
	if v.tree != nil && w.tree != nil {
		return v.tree.hash == w.tree.hash && v.tree.compare(w.tree) == 0
	}
	return slices.Equal(v.runes, w.runes) && slices.EqualFunc(v.elems, w.elems, Value.Equal)
}

// Compare orders the values of one sort other than RegLan: numbers by size,
// bit-vectors as unsigned numbers, words as in a dictionary, and the rest in some fixed way.
func (v Value) Compare(w Value) int {
	switch {
	case v.big != nil || w.big != nil:
		return v.Rat().Cmp(w.Rat())
	case v.small != w.small:
		return cmp.Compare(v.small, w.small)
	case v.tree != nil && w.tree != nil:
		return v.tree.compare(w.tree)
	case v.sort.IsSeq():
		return slices.CompareFunc(v.elems, w.elems, Value.Compare)
	}
	return slices.Compare(v.runes, w.runes)
}

// Hash returns a number that equal values share, and that is the same in every run.
func (v Value) Hash() uint32 {
	h := mix(mix(uint32(v.sort.base)+uint32(v.sort.depth)<<8, uint32(v.small)), uint32(v.small>>32))
	if v.tree != nil {
		return mix(h, v.tree.hash)
	}
	for _, elem := range v.elems {
		h = mix(h, elem.Hash())
	}
	if v.big != nil {
		if !v.big.IsInt() {
			h = mix(h, uint32(v.big.Denom().Bits()[0]))
		}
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
