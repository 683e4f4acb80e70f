package solver

import (
	"slices"

	"github.com/weftsolver/weft/bridge/internal/horn/clause"
	"github.com/weftsolver/weft/theory/term"
)

// Constants returns the free variables of t for which a value can stand, and so none of sort RegLan.
func Constants(t *term.Term) []*term.Term {
	return slices.DeleteFunc(clause.Variables(t), func(x *term.Term) bool { return x.IsBound() || x.Sort() == term.RegLan })
}

// ForAll returns the formula that f holds for all values of its constants, and those in the order in which it binds them.
func ForAll(store *term.Store, f *term.Term) (closed *term.Term, constants []*term.Term) {
	constants = Constants(f)
	if len(constants) == 0 {
		return f, nil
	}
	var variables []*term.Term
	renaming := map[*term.Term]*term.Term{}
	for _, x := range constants {
		variable := store.BoundVar(x.Name(), x.Sort())
		renaming[x] = variable
		variables = append(variables, variable)
	}
	return store.Quantify(term.OpForall, variables, store.Substitute(f, renaming)), constants
}
