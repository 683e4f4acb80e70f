package elab

// Functions may share a name if they take different sorts, and so may the
// constructors and selectors of different datatypes. The name stands for the
// newest, which points to the one before it. Only in z3's dialect do constants
// share names, and functions that differ in their result alone.

import (
	"slices"

	"github.com/weftsolver/weft/internal/reader/syntax"
	"github.com/weftsolver/weft/theory/term"
)

// domain is empty for a constant, and for a member of a datatype.
func (b *Binding) domain() []term.Sort {
	if b.Func != nil {
		return b.Func.Domain
	}
	var domain []term.Sort
	for _, p := range b.params {
		domain = append(domain, p.Sort())
	}
	return domain
}

func (b *Binding) mayShareName() bool {
	return b != nil && (b.byResult || b.member != nil || b.Func != nil || len(b.params) > 0)
}

// meanings returns b and the bindings that it overloads, newest first.
func (b *Binding) meanings() []*Binding {
	var all []*Binding
	for ; b != nil; b = b.overloads {
		if !b.popped {
			all = append(all, b)
		}
	}
	return all
}

func (b *Binding) clashesWith(old *Binding) bool {
	if b.member != nil && old.member != nil {
		return b.member.owner == old.member.owner
	}
	if b.member != nil || old.member != nil || !slices.Equal(b.domain(), old.domain()) {
		return false
	}
	return !b.byResult || b.result() == old.result()
}

// result is not for a member of a datatype.
func (b *Binding) result() term.Sort {
	if b.Func != nil {
		return b.Func.Range
	}
	return b.Term.Sort()
}

func (b *Binding) takesArguments() bool {
	if m := b.member; m != nil {
		return m.field != noField || len(m.generic().Fields) > 0
	}
	return len(b.domain()) > 0
}

// newFunctionName reads a name that [Env.addFunction] will check again, once the sorts are known.
func (e *Env) newFunctionName(role Role) *Binding {
	name, offset := e.c.TakeSymbol("a name")
	if !e.funcs[name].mayShareName() {
		e.wantUnused(name, offset)
	}
	return &Binding{Name: name, Role: role, byResult: e.LikeZ3}
}

// addFunction adds b, whose name is at offset, beside the others of that name.
func (e *Env) addFunction(b *Binding, offset int) {
	old := e.funcs[b.Name]
	if b.mayShareName() && old.mayShareName() {
		others := old.meanings()
		e.tickBy(len(others))
		if !slices.ContainsFunc(others, b.clashesWith) {
			b.overloads = old
		}
	}
	if b.overloads == nil {
		e.wantUnused(b.Name, offset)
	}
	e.add(b)
}

// choose returns the one meaning of b's name that fits the call. If none does, b will say what is wrong.
func (e *Env) choose(b *Binding, c *call) *Binding {
	meanings := b.meanings()
	e.tickBy(len(meanings))
	exact := func(arg *term.Term, want term.Sort) bool { return arg.Sort() == want }
	converted := func(arg *term.Term, want term.Sort) bool { return e.coerce(arg, want).Sort() == want }
	for _, accepts := range []argumentTest{exact, converted} {
		fitting := slices.DeleteFunc(slices.Clone(meanings), func(m *Binding) bool { return !m.fits(c, accepts) })
		if len(fitting) > 1 {
			syntax.Fail(c.offset, "%[1]s is ambiguous here: give its sort, as in (as %[1]s SORT)", quote(b.Name))
		}
		if len(fitting) == 1 {
			return fitting[0]
		}
	}
	return b
}

type argumentTest func(arg *term.Term, want term.Sort) bool

func (b *Binding) fits(c *call, accepts argumentTest) bool {
	switch {
	case b.member != nil:
		return b.member.fits(c, accepts)
	case !c.mayHave(b.result()):
		return false
	}
	return slices.EqualFunc(c.args, b.domain(), accepts)
}

// mayHave reports whether as, if it was used, agrees with the sort of a result.
func (c *call) mayHave(result term.Sort) bool { return c.sort == term.Sort{} || c.sort == result }
