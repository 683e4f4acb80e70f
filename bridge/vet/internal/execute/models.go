package execute

// This file carries values to the models of library functions, and back.

import (
	"go/types"

	"golang.org/x/tools/go/ssa"

	"github.com/weftsolver/weft/bridge/vet/internal/facts"
	"github.com/weftsolver/weft/bridge/vet/internal/layout"
	"github.com/weftsolver/weft/bridge/vet/internal/library"
	"github.com/weftsolver/weft/bridge/vet/internal/memory"
	"github.com/weftsolver/weft/bridge/vet/internal/term"
)

// mostItems bounds the slices whose elements a model gets.
const mostItems = 64

// model stands in for a call, unless the function's source must.
func (m *machine) model(entry library.Entry, fn *ssa.Function, args []value) (results value, ok bool) {
	call := &library.Call{Store: m.Store, Unknown: func() *term.Term { return m.heap.Unknown(layout.Text, fn.Name()+"()") }}
	var modelled []library.Result
	if entry.Model != nil {
		for i, t := range parameterTypes(fn) {
			call.Args = append(call.Args, m.argument(t, args[i]))
		}
		modelled = entry.Model(call)
	}
	switch {
	case modelled == nil && entry.IsPartial:
		return nil, false
	case modelled == nil && entry.MayPanic:
		m.mayPanic("a call of " + fn.String())
	}
	if library.IsBufferMethod(fn) && memory.IsPrivate(args[0][0]) { // it stays so only if nothing looks at it again
		entry.Shares = false
	}
	isAppend := entry.Effect == library.Appends && modelled != nil
	call.IsContained = call.IsContained || isAppend
	m.act(entry, call, fn, args)
	if isAppend {
		return m.append(types.Typ[types.Byte], args[0], m.newBytes(modelled[0].Term)), true
	}
	for i := range fn.Signature.Results().Len() {
		var result library.Result
		if i < len(modelled) {
			result = modelled[i]
		}
		results = append(results, m.result(entry, fn.Signature.Results().At(i).Type(), result, fn.Name()+"()")...)
	}
	return results, true
}

func parameterTypes(fn *ssa.Function) (all []types.Type) {
	if receiver := fn.Signature.Recv(); receiver != nil {
		all = append(all, receiver.Type())
	}
	for parameter := range fn.Signature.Params().Variables() {
		all = append(all, parameter.Type())
	}
	return all
}

// act does what a call does beside returning.
func (m *machine) act(entry library.Entry, call *library.Call, fn *ssa.Function, args []value) {
	if call.Panics != nil {
		m.require(call.Panics.Not())
	}
	m.assume(call.Facts...)
	switch {
	case call.SkipsTest:
		m.path = nil
	case call.FailsTest && m.root.IsProperty:
		m.require(m.Store.Bool(false))
	case call.Buffer != nil:
		m.setBuffer(parameterTypes(fn)[0], args[0], call.Buffer)
	case !call.IsContained:
		m.noteIndirect(m.at.(ssa.CallInstruction))
		m.forget(facts.EffectsOf(entry), args...)
	}
}

func (m *machine) argument(t types.Type, v value) library.Argument {
	switch u := layout.Underlying(t).(type) {
	case *types.Basic:
		if layout.KindOf(t) != layout.Untracked {
			return library.Argument{Term: v[0]}
		}
	case *types.Slice:
		if layout.IsBytes(t) {
			return library.Argument{Term: m.textOf(v)}
		}
		return library.Argument{Items: m.items(u.Elem(), v), Element: m.wholeList(u.Elem(), v)}
	case *types.Pointer:
		if layout.IsBuffer(u.Elem()) {
			return library.Argument{Term: m.buffer(u.Elem(), v), IsBuffer: true}
		}
		return library.Argument{Source: m.sources[v[0]]}
	case *types.Interface:
		if b, ok := m.boxes[v[0]]; ok && b.dynamic != nil && m.isPlain(b.dynamic) {
			return m.argument(b.dynamic, b.value)
		}
	case *types.Signature:
		return library.Argument{Apply: func(x *term.Term) *term.Term { return m.purely(m.boxes[v[0]], x) }}
	}
	return library.Argument{}
}

// isPlain reports whether a type is a basic one without methods, or a pointer to one of the two buffers.
func (m *machine) isPlain(t types.Type) bool {
	return layout.IsBufferPointer(t) || layout.KindOf(t) != layout.Untracked && m.fn.Prog.MethodSets.MethodSet(t).Len() == 0
}

func (m *machine) items(elem types.Type, s value) []library.Argument {
	n, ok := s.length().Int64()
	if !ok || n > mostItems {
		return nil
	}
	items := []library.Argument{}
	for i := range n {
		items = append(items, m.argument(elem, m.load(s.address().Plus(m.Store.Int(i*layout.Size(elem))), element, elem)))
	}
	return items
}

// wholeList returns some element of a library function's list if a slice holds just that list, and else nil.
func (m *machine) wholeList(elem types.Type, s value) *term.Term {
	if layout.KindOf(elem) != layout.Text || s.length().IsConst() {
		return nil
	}
	before := m.path
	defer func() { m.path = before }()
	index := m.heap.Unknown(layout.Length, "index")
	m.assume(index.Lt(s.length()))
	item := m.load(s.address().Plus(index), element, elem)[0]
	if item.List() == nil || item.Index() != index || item.ListLength() != s.length() {
		return nil
	}
	return item
}

// purely returns what a function makes of x, or nil if it may fail, write, or depend on anything else.
func (m *machine) purely(f box, x *term.Term) (result *term.Term) {
	if f.function == nil || m.path == nil {
		return nil
	}
	before := *m.Run
	writes := len(m.heap.Writes)
	undo := m.checkpoint()
	defer undo()
	returned := m.callFunction(f.function, []value{{x}}, f.bindings)
	isWhole := len(m.Loops) == len(before.Loops) && len(m.Needs) == len(before.Needs) && m.IsCutShort == before.IsCutShort
	isPure := isWhole && m.path != nil && len(m.heap.Writes) == writes
	for _, check := range m.Checks[len(before.Checks):] {
		isPure = isPure && check.Fails.Is(false)
	}
	if !isPure {
		return nil
	}
	result = returned[0]
	term.Walk(func(t *term.Term) {
		if t.Op == term.OpVar && t != x {
			result = nil
		}
	}, result)
	return result
}

// contents returns the cell with the text of a buffer. A bytes.Buffer has none unless it is private, since
// slices may share its memory.
func (m *machine) contents(buffer types.Type, p value) (cell memory.Address, ok bool) {
	if layout.BufferPackage(buffer) == "bytes" && !memory.IsPrivate(p[0]) {
		return cell, false
	}
	return p.address().Plus(m.Store.Int(layout.Size(buffer) - 1)), true
}

func (m *machine) buffer(t types.Type, p value) *term.Term {
	if !p[0].Equals(0).Is(false) {
		m.mayPanic("a buffer that may be nil")
	}
	if cell, ok := m.contents(t, p); ok {
		return m.heap.Load(m.memory, layout.Leaf{Kind: layout.Contents}, cell)
	}
	return m.heap.Unknown(layout.Text, "buffer")
}

// setBuffer writes through a pointer to a buffer, or through an interface that is known to hold one.
func (m *machine) setBuffer(t types.Type, v value, text *term.Term) {
	if types.IsInterface(t) {
		t, v = m.boxes[v[0]].dynamic, m.boxes[v[0]].value
	}
	if cell, ok := m.contents(layout.Elem(t), v); ok {
		m.memory = m.heap.Store(m.memory, layout.Leaf{Kind: layout.Contents}, cell, text)
	} else {
		m.forget(facts.EffectsOf(library.Entry{Effect: library.OnBuffer}))
	}
}

func (m *machine) result(entry library.Entry, t types.Type, result library.Result, name string) value {
	switch {
	case result.Source != nil:
		return m.compiled(result.Source, facts.IsOnlyRead(m.at.(ssa.Value)))
	case result.Term == nil:
		return m.unknown(t, name)
	case types.IsInterface(t):
		return value{m.handleIf(result.Term)}
	case !layout.IsSlice(t):
		return value{result.Term}
	case layout.IsBytes(t) && (m.IsSearch || !entry.Shares):
		return m.nilIfEmpty(m.newBytes(result.Term))
	case layout.IsBytes(t):
		return m.sharedBytes(t, result.Term, name)
	case result.Width > 0:
		return m.nilIf(result.IsNil, m.newRows(result))
	case layout.IsSlice(layout.Elem(t)):
		return slice(m.nilIf(result.IsNil, m.unknown(t, name)).address(), result.Term, m.heap.Unknown(layout.Spare, name))
	}
	return m.nilIf(result.IsNil, m.newList(result))
}

// sharedBytes returns a []byte that may lie anywhere. Only for a property is it worth knowing that it holds its text.
func (m *machine) sharedBytes(t types.Type, text *term.Term, name string) value {
	s := slice(m.unknown(t, name).address(), text.Len(), m.heap.Unknown(layout.Spare, name))
	if m.root.IsProperty && m.path != nil {
		m.assume(m.textOf(s).Eq(text))
	}
	return s
}

// compiled returns a pointer to a regexp or a replacer. Its source is known as long as nothing can change it.
func (m *machine) compiled(source []string, isFixed bool) value {
	object := m.heap.Outside(nil)
	if isFixed {
		m.sources[object.Object] = source
	}
	return pointer(object)
}
