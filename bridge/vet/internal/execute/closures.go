package execute

// This file finds the closures all of whose calls a run sees. Any other must be safe for all arguments.

import (
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/weftsolver/weft/bridge/vet/internal/facts"
	"github.com/weftsolver/weft/bridge/vet/internal/layout"
)

func (m *machine) makeClosure(v *ssa.MakeClosure) value {
	closure := box{function: v.Fn.(*ssa.Function)}
	for _, binding := range v.Bindings {
		closure.bindings = append(closure.bindings, m.get(binding))
	}
	switch {
	case m.staysIn(m.frame, v):
	case facts.IsOnlyArgument(v):
		closure.mayBeKept = true
	default:
		m.need(closure.function)
	}
	return m.boxed(closure)
}

// staysIn reports whether a closure is never kept: by the call that has it or, as an iterator is, by those to which it is returned.
func (m *machine) staysIn(f *frame, closure ssa.Value) bool {
	if m.facts.Stays(closure) {
		return true
	}
	call, isFollowed := f.caller.at.(*ssa.Call)
	return isFollowed && facts.IsOnlyReturned(closure) && m.staysIn(f.caller, call)
}

// passClosures notes those among the arguments that a callee may keep.
func (m *machine) passClosures(callee *ssa.Function, args []value) {
	for i, arg := range args {
		if len(arg) == 0 || !m.boxes[arg[0]].mayBeKept {
			continue
		}
		if !facts.HasSource(callee) || !m.facts.Stays(callee.Params[i]) {
			m.need(m.boxes[arg[0]].function)
		}
	}
}

// sortsByIndex are the functions that take a slice in an interface, and compare its elements by their places.
var sortsByIndex = []string{"sort.Slice", "sort.SliceStable", "sort.SliceIsSorted"}

// sort stands in for one of those, if its arguments are known. It forgets all that may change, and runs one
// comparison from there.
func (m *machine) sort(fn *ssa.Function, args []value) (results value, ok bool) {
	if !slices.Contains(sortsByIndex, fn.String()) {
		return nil, false
	}
	sorted, less := m.boxes[args[0][0]], m.boxes[args[1][0]]
	if sorted.dynamic == nil || !layout.IsSlice(sorted.dynamic) {
		return nil, false
	}
	if !less.mayBeKept || !m.follows(less.function) { // any other may write private variables
		return nil, false
	}
	m.memory = m.heap.Forget(m.memory, sorted.value.address().Object, layout.Leaves(layout.Elem(sorted.dynamic), element))
	m.forget(m.facts.Effects(less.function))
	i, j := m.unknown(types.Typ[types.Int], "i"), m.unknown(types.Typ[types.Int], "j")
	length := sorted.value.length()
	before := m.state
	m.assume(length.AtLeast(2), i[0].IsIndexOf(length), j[0].IsIndexOf(length))
	if m.path != nil {
		m.enter(less.function, []value{i, j}, less.bindings)
	}
	m.state = before
	return m.unknown(fn.Signature.Results(), fn.Name()+"()"), true
}
