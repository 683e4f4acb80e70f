package bridge

import (
	"github.com/weftsolver/weft/bridge/internal/expr"
	"github.com/weftsolver/weft/theory/term"
)

// A Predicate is an unknown relation of any number of arguments, for [Rules]. Predicates with the same name
// and sorts are the same. For up to three arguments, a [Func] with the result [Bool] is one that the compiler checks.
type Predicate struct {
	signature expr.Func
	hasNil    bool // among the terms that gave the sorts
}

// NewPredicate returns the predicate whose arguments have the sorts of the given terms. Zero values will do.
func NewPredicate(name string, like ...Term) Predicate {
	_, sorts, ok := unpacked(like)
	return Predicate{expr.Func{Name: name, Domain: sorts, Range: sortOf[Bool]()}, !ok}
}

// Apply returns the formula that p holds of the arguments, which must have its sorts.
func (p Predicate) Apply(args ...Term) Bool {
	f := p.signature
	given, sorts, ok := unpacked(args)
	switch {
	case p.hasNil || !ok:
		return wrap[Bool](expr.Invalid("an argument of the predicate %s is nil", f.Name))
	case f.Range.Sort != term.Bool:
		return wrap[Bool](expr.Invalid("a predicate is the zero value of its type"))
	case len(sorts) != len(f.Domain):
		return wrap[Bool](expr.Invalid("the predicate %s takes %d arguments, not %d", f.Name, len(f.Domain), len(sorts)))
	case len(sorts) == 0: // a function needs an argument
		return Func[Bool, Bool](f.Name + "()").Apply(BoolOf(true))
	}
	for i, sort := range sorts {
		if sort != f.Domain[i] {
			return wrap[Bool](expr.Invalid("argument %d of the predicate %s cannot be a %T", i+1, f.Name, args[i]))
		}
	}
	return wrap[Bool](expr.Apply(f, given...))
}

// unpacked returns the nodes and the sorts of some terms, unless one is nil.
func unpacked(terms []Term) (all []*expr.Node, sorts []expr.Sort, ok bool) {
	defer func() { ok = recover() == nil }() // an interface can hold nil in too many ways to test for
	for _, t := range terms {
		all = append(all, t.node())
		sorts = append(sorts, t.sort())
	}
	return all, sorts, true
}
