package outcome

import "math/big"

// Value is a Go value, whose type is that of the place where it stands. It is nil for the zero value of any
// type, or else an [Int], [Bool], [String], [Slice], [*Array], [Struct], [*Pointer] or [Callback].
// Values hold no cycles, but through the pointers that a callback clears.
type Value interface{ isValue() }

// Int is a value of any integer type.
type Int struct{ *big.Int }

// Bool is a Boolean value.
type Bool bool

// String is a string, which need not be valid UTF-8.
type String string

// Slice is Array[Offset : Offset+Len : Offset+Cap]. Slices with the same *Array share their memory.
type Slice struct {
	Array            *Array
	Offset, Len, Cap int
}

// Array is an array, or the memory of slices. Elements that are not listed are zero.
type Array struct {
	Len      int
	Elements map[int]Value
}

// Struct has a value for each field, in the order of their declaration.
type Struct struct{ Fields []Value }

// Pointer points to a new variable that holds Target. The same *Pointer stands for the same variable.
type Pointer struct{ Target Value }

// Callback is a function that ignores its arguments.
type Callback struct {
	// Clears are pointers among the arguments of the failing call. The function sets their targets to zero.
	Clears []*Pointer
	// Results are what it returns; those that are missing are zero.
	Results []Value
}

func (Int) isValue()      {}
func (Bool) isValue()     {}
func (String) isValue()   {}
func (Slice) isValue()    {}
func (*Array) isValue()   {}
func (Struct) isValue()   {}
func (*Pointer) isValue() {}
func (Callback) isValue() {}
