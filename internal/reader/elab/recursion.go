package elab

import (
	"slices"

	"github.com/weftsolver/weft/internal/graph"
	"github.com/weftsolver/weft/internal/machine"
	"github.com/weftsolver/weft/internal/reader/syntax"
	"github.com/weftsolver/weft/theory/term"
)

// A recursion is a group of functions that are being defined together.
type recursion struct {
	members   []*member
	byBinding map[*Binding]*member
	current   *member
}

type member struct {
	binding *Binding
	params  []local
	start   syntax.Cursor // on the body
	index   int           // among the members
	callees []int
}

func (r *recursion) noteCall(b *Binding) {
	if callee := r.byBinding[b]; callee != nil {
		r.current.callees = append(r.current.callees, callee.index)
	}
}

// DefineRecursive reads the rest of define-funs-rec, or if not several, of define-fun-rec.
func (e *Env) DefineRecursive(several bool) {
	r := &recursion{byBinding: map[*Binding]*member{}}
	if several {
		for e.c.Take(syntax.Open, "a list of declarations"); e.c.Kind != syntax.Close; e.c.Close() {
			e.c.Take(syntax.Open, "a declaration in parentheses")
			e.signature(r)
		}
		e.c.Next()
		e.c.Take(syntax.Open, "a list of bodies")
	} else {
		e.signature(r)
	}
	e.inFunction = true
	e.recursion = r
	funcs := make([]*term.Func, len(r.members))
	for i, m := range r.members {
		r.current = m
		m.start = *e.c
		funcs[i] = m.binding.Func
		funcs[i].Body = e.body(m.params, funcs[i].Range)
	}
	e.recursion = nil
	if several {
		e.c.Close()
	}
	e.c.Close()
	if order, ok := calleesFirst(r.members); ok {
		e.redefineAsMacros(order)
	} else if machine.Check(e.store, funcs) != nil {
		markGeneral(r.members)
	}
}

// markGeneral is for a group that is no transducer.
func markGeneral(members []*member) {
	for _, m := range members {
		f := m.binding.Func
		if f.Range == term.RegLan || slices.Contains(f.Domain, term.RegLan) {
			syntax.Fail(m.start.Offset, "recursive functions over RegLan are not supported")
		}
		f.General = true
	}
}

func (e *Env) signature(r *recursion) {
	b := e.newName(Defined)
	if e.declaring == nil {
		e.declaring = b
	}
	params := e.pairs("a parameter", func(name string, _ int) *term.Term { return e.store.Var(name, e.sort()) })
	b.Func = &term.Func{Name: b.Name, Params: termsOf(params), Range: e.sort()}
	for _, p := range params {
		b.Func.Domain = append(b.Func.Domain, p.term.Sort())
	}
	e.add(b)
	m := &member{binding: b, params: params, index: len(r.members)}
	r.members = append(r.members, m)
	r.byBinding[b] = m
}

// calleesFirst orders the members, or reports a cycle of calls.
func calleesFirst(members []*member) (order []*member, acyclic bool) {
	for _, group := range graph.Strong(len(members), func(i int) []int { return members[i].callees }).Members {
		m := members[group[0]]
		if len(group) > 1 || slices.Contains(m.callees, m.index) {
			return nil, false
		}
		order = append(order, m)
	}
	return order, true
}

// redefineAsMacros reads the bodies again, now that no function turns out to be recursive.
func (e *Env) redefineAsMacros(order []*member) {
	end := *e.c
	for _, m := range order {
		*e.c = m.start
		b, f := m.binding, m.binding.Func
		b.Func, b.params, b.Term = nil, f.Params, e.body(m.params, f.Range)
	}
	*e.c = end
}
