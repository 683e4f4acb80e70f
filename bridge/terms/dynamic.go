package terms

// This file builds terms whose sorts are chosen at run time.

import (
	"slices"

	"github.com/weftsolver/weft/bridge"
	"github.com/weftsolver/weft/bridge/internal/door"
	"github.com/weftsolver/weft/bridge/internal/expr"
	"github.com/weftsolver/weft/theory/term"
)

// A Sort is what a type of terms is at compile time. It says more than a [term.Sort], which does not tell Bytes from String.
// Sorts compare with ==.
type Sort struct{ of expr.Sort }

// NewSort returns the sort with all values of a sort of SMT-LIB, such as term.BitVec(12).
func NewSort(base term.Sort) Sort { return Sort{expr.Sort{Sort: base}} }

// SortOf returns the sort of a term, which may be the zero value of its type, as in SortOf(bridge.Bytes{}).
func SortOf(t bridge.Term) Sort {
	if !door.IsOwn(t) {
		return NewSort(term.Bool)
	}
	return Sort{door.Sort(t)}
}

// Seq returns the sort of the sequences of s.
func (s Sort) Seq() Sort {
	s.of.Sort = term.Seq(s.of.Sort)
	return s
}

// Base returns the sort that SMT-LIB has for s.
func (s Sort) Base() term.Sort { return s.of.Sort }

// String spells s as SMT-LIB does, and says if its strings are bytes.
func (s Sort) String() string {
	if s.of.Bytes {
		return s.Base().String() + " of bytes"
	}
	return s.Base().String()
}

// Var is [bridge.Var] for a sort that is chosen at run time.
func Var(name string, sort Sort) bridge.Term {
	if sort.Base() == (term.Sort{}) || sort.Base() == term.RegLan {
		return invalid("Var: no variable has the sort %v", sort)
	}
	return ofSort(expr.Var(name, sort.of), sort.of)
}

// Const returns the constant with a value, such as [Eval] gives.
func Const(value term.Value) bridge.Term {
	if value.Sort() == (term.Sort{}) {
		return invalid("Const: the value has no sort")
	}
	return ofSort(expr.Const(value), expr.Sort{Sort: value.Sort()})
}

// Eval returns the value of a term of any sort in m.
func Eval(m *bridge.Model, t bridge.Term) (term.Value, error) { return door.Eval(m, door.NodeOf(t)) }

// As returns t as a T. The result holds an error unless every value that t may have is one of T.
func As[T bridge.Sort[T]](t bridge.Term) T {
	var zero T
	n, want := door.NodeOf(t), SortOf(zero)
	fits := want.of.Holds(SortOf(t).of) || want.of == bytes && isBytes(n)
	if n.Err() == nil && !fits {
		n = expr.Invalid("As: %.60v is of sort %v, and no %T", t, SortOf(t), zero)
	}
	return door.Wrap[T](n)
}

var bytes = expr.Sort{Sort: term.String, Bytes: true}

// isBytes reports whether n is a constant string of bytes.
func isBytes(n *expr.Node) bool {
	v, isConstant := n.Constant()
	return isConstant && v.Sort() == term.String && !slices.ContainsFunc(v.Runes(), func(code rune) bool { return code > 0xFF })
}

func invalid(format string, args ...any) bridge.Term {
	return door.Wrap[bridge.Bool](expr.Invalid(format, args...))
}

// Apply returns an operator of SMT-LIB applied to terms, whose sorts it checks. The indices of
// an operator such as [term.OpBVExtract] are constant arguments. What it makes of Bytes alone is Bytes.
func Apply(op term.Op, args ...bridge.Term) bridge.Term {
	store := term.NewStore()
	nodes := make([]*expr.Node, len(args))
	sorts := make([]expr.Sort, len(args))
	shown := make([]*term.Term, len(args)) // to the check of sorts
	for i, arg := range args {
		nodes[i], sorts[i] = door.NodeOf(arg), SortOf(arg).of
		if nodes[i].Err() != nil {
			return door.Wrap[bridge.Bool](nodes[i])
		}
		shown[i] = store.Var("argument", sorts[i].Sort)
		if v, isConstant := nodes[i].Constant(); isConstant {
			shown[i] = store.Const(v)
		}
	}
	if op == term.OpPattern || op == term.OpAttribute {
		return invalid("Apply: %v only annotates a quantifier", op)
	}
	if err := term.Check(op, shown...); err != nil {
		return invalid("Apply: %v: %w", op, err)
	}
	sort := resultSort(op, store.App(op, shown...).Sort(), sorts)
	if op == term.OpNth {
		return ofSort(expr.Nth(sort, nodes[0], nodes[1]), sort)
	}
	return ofSort(expr.App(op, nodes...), sort)
}

// resultSort returns as much of the Go sorts of the arguments as is sure to hold of the result.
func resultSort(op term.Op, base term.Sort, args []expr.Sort) expr.Sort {
	switch {
	case op == term.OpIte && args[1] == args[2]:
		return args[1]
	case op == term.OpNth && args[0].IsSeq():
		return expr.Sort{Sort: base, Bytes: args[0].Bytes, Kind: args[0].Kind}
	case base.IsBitVec() && len(args) > 0 && args[0].Sort == base:
		return args[0]
	}
	texts := slices.DeleteFunc(slices.Clone(args), func(s expr.Sort) bool { return !holdsText(s.Sort) })
	areBytes := len(texts) > 0 && !slices.ContainsFunc(texts, func(s expr.Sort) bool { return !s.Bytes })
	return expr.Sort{Sort: base, Bytes: areBytes && holdsText(base)}
}

// holdsText picks strings, and sequences of them at any depth.
func holdsText(sort term.Sort) bool {
	for sort.IsSeq() {
		sort = sort.Elem()
	}
	return sort == term.String
}
