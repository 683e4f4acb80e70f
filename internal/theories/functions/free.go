package functions

import (
	"strconv"

	"github.com/weftsolver/weft/internal/formula"
	"github.com/weftsolver/weft/theory/term"
)

// The string theory makes every word empty that it can, so all calls on such words
// would seem to have the same arguments. A class of strings is free if only equations, "distinct",
// uninterpreted functions and arrays speak of it. Any value will do for it that no other class has.

func (f *functions) separateFreeWords() {
	if !f.hasStrings {
		return
	}
	equalities := f.host.Equalities()
	free := f.freeArguments()
	if len(free) == 0 {
		return
	}
	taken := f.takenWords(free)
	values := map[*term.Term]term.Value{}
	next := 0
	for _, t := range f.host.Relevant() {
		root := equalities.Root(t)
		if !free[root] {
			continue
		}
		if _, ok := values[root]; !ok {
			for taken[nameOf(next)] {
				next++
			}
			values[root] = term.StringValue([]rune(nameOf(next)))
			next++
		}
		f.host.SetValue(t, values[root])
	}
}

func nameOf(n int) string { return "w" + strconv.Itoa(n) }

// freeArguments returns the roots of the free classes that hold an argument of a function, a read, a write or a "distinct".
func (f *functions) freeArguments() map[*term.Term]bool {
	equalities := f.host.Equalities()
	free := map[*term.Term]bool{}
	var bound []*term.Term
	f.host.Tick(4 * len(f.host.Relevant()))
	for _, t := range f.host.Relevant() {
		switch op := t.Op(); {
		case formula.IsRecursiveCall(t):
			return nil // its definition may speak of any word
		case t.Sort().IsSeq() && f.sorts.Of(t.Sort()).HasArray:
			return nil // the values of its elements are settled
		case op == term.OpApply || op == term.OpSelect || op == term.OpStore || op == term.OpDistinct:
			for _, arg := range t.Args() {
				if arg.Sort() == term.String && equalities.Constant(arg) == nil {
					free[equalities.Root(arg)] = true
				}
			}
		case op != term.OpEq && op != term.OpVar && op != term.OpIte:
			bound = append(bound, t)
			bound = append(bound, t.Args()...)
		}
	}
	for _, t := range bound {
		delete(free, equalities.Root(t))
	}
	return free
}

// maxNameLen bounds the length of nameOf(n): a letter and the digits of an int64.
const maxNameLen = 20

// takenWords returns the values of the other classes that a name could be confused with.
func (f *functions) takenWords(free map[*term.Term]bool) map[string]bool {
	taken := map[string]bool{}
	note := func(t *term.Term) {
		if t.Sort() != term.String || free[f.host.Equalities().Root(t)] {
			return
		}
		if word := f.host.Value(t).Runes(); len(word) <= maxNameLen {
			taken[string(word)] = true
		}
	}
	for _, t := range f.host.Relevant() {
		note(t)
		for _, arg := range t.Args() {
			if arg.IsConst() {
				note(arg)
			}
		}
	}
	return taken
}
