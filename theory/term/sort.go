package term

import "strings"

type baseSort uint8

const (
	baseBool baseSort = iota + 1
	baseInt
	baseReal
	baseString
	baseRegLan
	baseUninterpreted
)

// A Sort is the type of a term. Sorts compare with ==.
type Sort struct {
	name  string // of an uninterpreted sort
	depth int32  // how many times Seq wraps the base
	base  baseSort
}

// The built-in sorts. Do not assign to them.
var (
	Bool   = Sort{base: baseBool}
	Int    = Sort{base: baseInt}
	Real   = Sort{base: baseReal}
	String = Sort{base: baseString}
	RegLan = Sort{base: baseRegLan}
)

// Seq returns the sort of finite sequences of elem.
func Seq(elem Sort) Sort {
	elem.depth++
	return elem
}

// Uninterpreted returns the uninterpreted sort with the given name.
func Uninterpreted(name string) Sort { return Sort{base: baseUninterpreted, name: name} }

// IsSeq reports whether s is (Seq T) for some T.
func (s Sort) IsSeq() bool { return s.depth > 0 }

// IsWord reports whether s is String or a sequence sort.
func (s Sort) IsWord() bool { return s.depth > 0 || s.base == baseString }

// IsNumeric reports whether s is Int or Real.
func (s Sort) IsNumeric() bool { return s.depth == 0 && (s.base == baseInt || s.base == baseReal) }

// IsUninterpreted reports whether s was made by [Uninterpreted].
func (s Sort) IsUninterpreted() bool { return s.depth == 0 && s.base == baseUninterpreted }

// Elem returns T for (Seq T), and Int, the sort of code points, for String.
func (s Sort) Elem() Sort {
	if s.depth == 0 {
		return Int
	}
	s.depth--
	return s
}

// Name returns the unquoted name of an uninterpreted sort.
func (s Sort) Name() string { return s.name }

// String returns s in SMT-LIB syntax.
func (s Sort) String() string {
	name := [...]string{"?", "Bool", "Int", "Real", "String", "RegLan", ""}[s.base]
	if s.base == baseUninterpreted {
		name = Symbol(s.name)
	}
	return strings.Repeat("(Seq ", int(s.depth)) + name + strings.Repeat(")", int(s.depth))
}
