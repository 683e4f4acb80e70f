// Package layout flattens Go's types into leaves, each of which one term stands for.
//
// In memory each leaf takes one cell. In a value an array is a single leaf, which names an object that nothing changes.
package layout

import (
	"go/types"

	"github.com/weftsolver/weft/bridge/vet/internal/term"
)

// Kind is the type of a leaf.
type Kind uint8

// The kinds. A pointer is an Object and an Offset; a slice also has a Length and a Spare.
const (
	Bool Kind = iota
	Int8
	Int16
	Int32
	Int64
	Uint8
	Uint16
	Uint32
	Uint64
	Text
	Object
	Offset
	Length
	Spare    // the capacity beyond the length
	Handle   // an interface, a function, a map or a channel; 0 is nil
	Contents // the text in a strings.Builder or a bytes.Buffer
	Array
	Untracked // such as a float
	Parameter // of a type parameter, which may be any type
)

// The Fields of leaves that are no fields of a struct.
const (
	Anywhere = ""
	Element  = "[]"
	Variable = "."
)

// A Leaf says what a cell may be. Cells of different kinds or fields are different cells.
type Leaf struct {
	Kind  Kind
	Field string
	// Of is the type parameter that the leaf stands for, or one that its struct is instantiated with.
	Of *types.TypeParam
}

// Affects reports whether writing the leaf can change what is read as another.
func (l Leaf) Affects(read Leaf) bool {
	if l.Kind == Parameter {
		// A type does not hold itself, but it may be that of a field beside it.
		return l.Of == nil || l.Of != read.Of || l.Field == Anywhere || l.Field == read.Field
	}
	return l.Kind == read.Kind && (l.Field == read.Field || l.Field == Anywhere || read.Field == Anywhere)
}

// A Part is a leaf of a value.
type Part struct {
	Leaf
	// Offset is that of its cell.
	Offset int64
	// Type is that of the scalar, pointer, slice or array to which it belongs.
	Type types.Type
}

// Parts returns the leaves of a value of a type, which stands at the given place.
func Parts(t types.Type, place Leaf) []Part { return appendParts(nil, t, place, 0) }

// Count returns the number of leaves of a value.
func Count(t types.Type) int { return len(Parts(t, Leaf{})) }

func appendParts(parts []Part, t types.Type, place Leaf, offset int64) []Part {
	switch u := Underlying(t).(type) {
	case *types.Tuple:
		for v := range u.Variables() {
			parts = appendParts(parts, v.Type(), place, offset)
		}
	case *types.Struct:
		for i := range u.NumFields() {
			parts = appendParts(parts, u.Field(i).Type(), FieldPlace(t, i), offset)
			offset += Size(u.Field(i).Type())
		}
		if IsBuffer(t) {
			parts = append(parts, Part{Leaf{Kind: Contents}, offset, t})
		}
	default:
		for i, kind := range kinds(u) {
			place.Kind = kind
			if kind == Parameter {
				place.Of, _ = types.Unalias(t).(*types.TypeParam)
			}
			parts = append(parts, Part{place, offset + int64(i), t})
		}
	}
	return parts
}

func kinds(underlying types.Type) []Kind {
	switch u := underlying.(type) {
	case *types.Basic:
		return []Kind{basicKind(u)}
	case *types.Pointer:
		return []Kind{Object, Offset}
	case *types.Slice:
		return []Kind{Object, Offset, Length, Spare}
	case *types.Array:
		return []Kind{Array}
	case *types.TypeParam:
		return []Kind{Parameter}
	}
	return []Kind{Handle}
}

var basicKinds = map[types.BasicKind]Kind{
	types.Bool: Bool, types.UntypedBool: Bool, types.String: Text, types.UntypedString: Text,
	types.Int8: Int8, types.Int16: Int16, types.Int32: Int32, types.UntypedRune: Int32,
	types.Int64: Int64, types.Int: Int64, types.UntypedInt: Int64,
	types.Uint8: Uint8, types.Uint16: Uint16, types.Uint32: Uint32, types.Uint64: Uint64, types.Uint: Uint64, types.Uintptr: Uint64,
}

func basicKind(t *types.Basic) Kind {
	if kind, ok := basicKinds[t.Kind()]; ok {
		return kind
	}
	return Untracked
}

// KindOf returns the kind of a basic type, and Untracked for any other.
func KindOf(t types.Type) Kind {
	if basic, ok := Underlying(t).(*types.Basic); ok {
		return basicKind(basic)
	}
	return Untracked
}

// IsInteger reports whether k is one of Go's integer types.
func (k Kind) IsInteger() bool { return Int8 <= k && k <= Uint64 }

// Bits returns the width of an integer kind.
func (k Kind) Bits() uint { return 8 << ((k - Int8) % (Uint8 - Int8)) }

// Sort returns the sort of the terms for k.
func (k Kind) Sort() term.Sort {
	switch k {
	case Bool:
		return term.Bool
	case Text, Contents:
		return term.Text
	}
	return term.Int
}

// Range returns the range of the terms for k. That of objects depends on the heap.
func (k Kind) Range() term.Range {
	switch {
	case k.IsInteger():
		return term.OfBits(k.Bits(), k < Uint8)
	case k == Bool || k == Handle:
		return term.Truths
	}
	return term.Lengths
}

// Size returns the number of cells of a variable.
func Size(t types.Type) (size int64) {
	switch u := Underlying(t).(type) {
	case *types.Array:
		return u.Len() * Size(u.Elem())
	case *types.Struct:
		if IsBuffer(t) {
			size = 1
		}
		return size + FieldOffset(t, u.NumFields())
	default:
		return int64(len(kinds(u)))
	}
}

// FieldOffset returns the offset of a field's first cell.
func FieldOffset(t types.Type, field int) (offset int64) {
	for i := range field {
		offset += Size(Underlying(t).(*types.Struct).Field(i).Type())
	}
	return offset
}

// FieldPlace returns the place of a field. It goes by the name, which conversions between structs keep.
func FieldPlace(t types.Type, field int) Leaf {
	place := Leaf{Field: Underlying(t).(*types.Struct).Field(field).Name()}
	if named, ok := types.Unalias(t).(*types.Named); ok && named.TypeArgs().Len() > 0 {
		place.Of, _ = named.TypeArgs().At(0).(*types.TypeParam)
	}
	return place
}

// Leaves returns the leaves of all cells of a variable.
func Leaves(t types.Type, place Leaf) (leaves []Leaf) {
	for _, part := range Parts(t, place) {
		if part.Kind == Array {
			leaves = append(leaves, Leaves(Elem(part.Type), Leaf{Field: Element})...)
		} else {
			leaves = append(leaves, part.Leaf)
		}
	}
	return leaves
}
