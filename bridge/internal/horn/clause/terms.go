package clause

// This file takes constraints apart.

import (
	"slices"

	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/theory/term"
)

// Variables returns those of some terms.
func Variables(terms ...*term.Term) (variables []*term.Term) {
	term.Walk(func(t *term.Term) {
		if t.Op() == term.OpVar {
			variables = append(variables, t)
		}
	}, terms...)
	return variables
}

// IsConnective reports whether f is a formula whose arguments are formulas.
func IsConnective(f *term.Term) bool {
	switch f.Op() {
	case term.OpNot, term.OpAnd, term.OpOr, term.OpImplies, term.OpXor, term.OpIte:
		return f.Sort() == term.Bool
	case term.OpEq, term.OpDistinct:
		return f.Arg(0).Sort() == term.Bool
	}
	return false
}

// Difference returns the left side less the right, if an atom compares two integers.
func Difference(atom *term.Term) (_ linear.Expr, isComparison bool) {
	op := atom.Op()
	compares := op == term.OpEq || op == term.OpLe || op == term.OpLt || op == term.OpDistinct
	if !compares || len(atom.Args()) != 2 || atom.Arg(0).Sort() != term.Int {
		return linear.Expr{}, false
	}
	return linear.Of(atom.Arg(0)).Sub(linear.Of(atom.Arg(1))), true
}

// Solved returns a wanted variable that f defines, with its value.
func Solved(f *term.Term, isWanted func(*term.Term) bool) (variable, value *term.Term) {
	if f.Op() != term.OpEq || len(f.Args()) != 2 {
		return nil, nil
	}
	for side, x := range f.Args() {
		other := f.Arg(1 - side)
		if x.Op() == term.OpVar && isWanted(x) && !slices.Contains(Variables(other), x) {
			return x, other
		}
	}
	return nil, nil
}

// Generalized returns f with a new variable for each of some terms. Whatever satisfies f satisfies that, with their values for those.
func Generalized(store *term.Store, f *term.Term, parts []*term.Term) *term.Term {
	renaming := Renaming{}
	for _, part := range parts {
		renaming[part] = store.Var("part", part.Sort())
	}
	return store.Substitute(f, renaming)
}
