package layout

import (
	"go/types"

	"golang.org/x/tools/go/ssa"
)

// Underlying returns the underlying type. For a type parameter that is the one which all its types share,
// or else the parameter itself.
func Underlying(t types.Type) types.Type {
	parameter, ok := types.Unalias(t).(*types.TypeParam)
	if !ok {
		return t.Underlying()
	}
	members := Members(parameter.Constraint())
	for _, member := range members {
		if !types.Identical(member.Underlying(), members[0].Underlying()) {
			return parameter
		}
	}
	if len(members) == 0 {
		return parameter
	}
	return members[0].Underlying()
}

// Members returns types among which all of a constraint's are, but for their names. It is empty if there is no such list.
func Members(constraint types.Type) (members []types.Type) {
	switch t := constraint.Underlying().(type) {
	case *types.Interface:
		for embedded := range t.EmbeddedTypes() {
			members = Members(embedded)
			if len(members) > 0 {
				break
			}
		}
		return members
	case *types.Union:
		for alternative := range t.Terms() {
			some := Members(alternative.Type())
			if len(some) == 0 {
				return nil
			}
			members = append(members, some...)
		}
		return members
	}
	return []types.Type{constraint}
}

// Elem returns what a pointer points to, or the element of a slice or an array. For other types it is nil.
func Elem(t types.Type) types.Type {
	switch u := Underlying(t).(type) {
	case *types.Pointer:
		return u.Elem()
	case *types.Slice:
		return u.Elem()
	case *types.Array:
		return u.Elem()
	}
	return nil
}

// IsSlice reports whether t is a slice.
func IsSlice(t types.Type) bool {
	_, ok := Underlying(t).(*types.Slice)
	return ok
}

// IsBytes reports whether t is a slice of bytes.
func IsBytes(t types.Type) bool { return IsSlice(t) && KindOf(Elem(t)) == Uint8 }

// IsBuffer reports whether t is strings.Builder or bytes.Buffer, or is defined as one of them.
func IsBuffer(t types.Type) bool { return BufferPackage(t) != "" }

// BufferPackage returns "strings" for a Builder, "bytes" for a Buffer, and else nothing.
func BufferPackage(t types.Type) string {
	fields, ok := Underlying(t).(*types.Struct)
	if !ok || fields.NumFields() == 0 || fields.Field(0).Pkg() == nil {
		return ""
	}
	switch first := fields.Field(0); first.Pkg().Path() + "." + first.Name() {
	case "strings.addr", "bytes.buf":
		return first.Pkg().Path()
	}
	return ""
}

// IsBufferPointer reports whether a type is *strings.Builder or *bytes.Buffer itself, and so has their methods.
func IsBufferPointer(t types.Type) bool {
	name := t.String()
	return name == "*strings.Builder" || name == "*bytes.Buffer"
}

// PlaceOf returns what the instruction that makes an address says about its cell.
func PlaceOf(address ssa.Value) Leaf {
	switch a := address.(type) {
	case *ssa.FieldAddr:
		return FieldPlace(Elem(a.X.Type()), a.Field)
	case *ssa.IndexAddr:
		return Leaf{Field: Element}
	case *ssa.Global, *ssa.FreeVar:
		return Leaf{Field: Variable}
	}
	return Leaf{Field: Anywhere}
}

// TypeArguments chooses a type for each parameter: the first that its constraint lists, or else int.
func TypeArguments(parameters *types.TypeParamList) (chosen []types.Type) {
	for parameter := range parameters.TypeParams() {
		chosen = append(chosen, concrete(parameter))
	}
	return chosen
}

func concrete(t types.Type) types.Type {
	switch t := t.(type) {
	case *types.TypeParam:
		if members := Members(t.Constraint()); len(members) > 0 {
			return concrete(members[0])
		}
		return types.Typ[types.Int]
	case *types.Slice:
		return types.NewSlice(concrete(t.Elem()))
	case *types.Map:
		return types.NewMap(concrete(t.Key()), concrete(t.Elem()))
	}
	return t
}
