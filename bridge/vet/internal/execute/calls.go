package execute

import (
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/weftsolver/weft/bridge/vet/internal/facts"
	"github.com/weftsolver/weft/bridge/vet/internal/flow"
	"github.com/weftsolver/weft/bridge/vet/internal/library"
	"github.com/weftsolver/weft/bridge/vet/internal/memory"
	"github.com/weftsolver/weft/bridge/vet/internal/term"
)

func (m *machine) call(call *ssa.Call) value {
	if name := flow.BuiltinName(call); name != "" {
		return m.builtin(call, name)
	}
	var args []value
	for _, arg := range call.Call.Args {
		args = append(args, m.get(arg))
	}
	target, signature := m.scalar(call.Call.Value), call.Call.Signature()
	unknown := func() value {
		m.noteIndirect(call)
		m.mayPanic("a call of an unknown function")
		m.forget(facts.Effects{IsAnything: true}, append(slices.Clip(args), value{target})...)
		return m.unknown(signature.Results(), call.Name())
	}
	if isParameter(call.Call.Value.Type()) || call.Call.IsInvoke() && isGeneric(call.Call.Value.Type()) {
		target = m.Store.Int(1)
		return unknown()
	}
	m.require(target.Equals(0).Not())
	if m.path == nil {
		return nil
	}
	return m.byBox(target, func(b box) value {
		switch {
		case call.Call.IsInvoke():
			if method := m.method(b.dynamic, call.Call.Method); method != nil {
				return m.callFunction(method, append([]value{b.value}, args...), nil)
			}
		case b.callback != nil && types.Identical(b.callback.signature, signature):
			return m.callBack(b.callback)
		case b.function != nil && types.Identical(b.function.Signature, signature):
			return m.callFunction(b.function, args, b.bindings)
		}
		return unknown()
	}, unknown)
}

func isGeneric(t types.Type) bool {
	_, ok := types.Unalias(t).(*types.TypeParam)
	return ok
}

// method returns a type's implementation of a method. It returns nil if there is no such type or method, or the type
// holds a type parameter.
func (m *machine) method(receiver types.Type, method *types.Func) *ssa.Function {
	if receiver == nil {
		return nil
	}
	program := m.fn.Prog
	selection := program.MethodSets.MethodSet(receiver).Lookup(method.Pkg(), method.Name())
	if selection == nil || !types.Identical(selection.Type(), method.Type()) {
		return nil
	}
	return program.MethodValue(selection)
}

func (m *machine) callFunction(fn *ssa.Function, args, bindings []value) value {
	m.calls = append(m.calls, madeCall{fn, m.path.Formula})
	if results, isSort := m.sort(fn, args); isSort {
		return results
	}
	m.passClosures(fn, args)
	if entry, ok := library.Find(fn, m.fn); ok {
		if results, isModelled := m.model(entry, fn, args); isModelled {
			return results
		}
	}
	if m.follows(fn) {
		return m.enter(fn, args, bindings)
	}
	m.need(fn)
	m.mayPanic("a call of " + fn.String())
	m.forget(m.facts.Effects(fn), append(slices.Clip(args), m.boxed(box{function: fn, bindings: bindings}))...)
	return m.unknown(fn.Signature.Results(), fn.Name()+"()")
}

// mostRecursions is how often a search enters a function that it is in.
const mostRecursions = 2

func (m *machine) follows(fn *ssa.Function) bool {
	if !facts.HasSource(fn) || facts.IsGeneric(fn) && fn.Parent() == nil {
		return false
	}
	recursions := 0
	for f := m.frame; f.caller != nil; f = f.caller {
		if f.fn == fn {
			recursions++
		}
	}
	if recursions > 0 && (!m.IsSearch || recursions > mostRecursions) {
		return false
	}
	body, graph := m.facts.Body(fn), m.facts.Graph(fn)
	if body.IsOpaque || body.OpensBuffer && !library.IsBufferMethod(m.fn) || !graph.IsReducible {
		return false
	}
	return m.Follows(fn, m.depth, graph.Size)
}

// need notes a function that may be called with arguments which are not known.
func (m *machine) need(fn *ssa.Function) {
	if m.IsHopeless != nil && m.IsHopeless(fn) {
		m.Store.CutOff()
	}
	if !m.root.IsProperty { // there, the call itself is an obstacle
		m.Needs = append(m.Needs, facts.Use{Function: fn, Pos: m.pos()})
	}
}

// noteIndirect notes a call that may reach whatever the run has made into a value.
func (m *machine) noteIndirect(call ssa.CallInstruction) {
	if facts.IsIndirect(call) && !slices.Contains(m.Indirect, call) {
		m.Indirect = append(m.Indirect, call)
	}
}

// forget makes unknown what a call may write. It reaches private objects only through its arguments.
func (m *machine) forget(effects facts.Effects, args ...value) {
	write := func(object *term.Term) {
		switch {
		case effects.IsAnything:
			m.memory = m.heap.Forget(m.memory, object, nil)
		case len(effects.Leaves) > 0:
			m.memory = m.heap.Forget(m.memory, object, effects.Leaves)
		}
	}
	write(nil)
	for _, leaf := range slices.Concat(args...) {
		m.handOver(leaf, write)
	}
}

// handOver gives a leaf to code that is not followed, and visits the private objects that this code may write.
// An integer that happens to be the number of an object or a box only loses precision.
func (m *machine) handOver(leaf *term.Term, visit func(object *term.Term)) {
	for _, c := range leaf.Cases() {
		if memory.IsPrivate(c) {
			visit(c)
		}
		closure := m.boxes[c]
		if len(closure.value) > 0 && memory.IsPrivate(closure.value[0]) { // a buffer in an interface
			visit(closure.value[0])
		}
		if len(closure.bindings) > 0 {
			m.need(closure.function)
		}
		for i, binding := range closure.bindings {
			if !facts.IsOnlyLoaded(closure.function.FreeVars[i]) && len(binding) > 0 && memory.IsPrivate(binding[0]) {
				visit(binding[0])
			}
		}
	}
}

// postpone notes a call that is deferred, or starts a goroutine. Its arguments have left the function by now.
func (m *machine) postpone(call ssa.CallInstruction) {
	m.mayPanic("a deferred call")
	m.noteIndirect(call)
	callee := call.Common().StaticCallee()
	if callee == nil {
		return
	}
	m.calls = append(m.calls, madeCall{callee, m.path.Formula})
	if _, isModelled := facts.Modelled(call); !isModelled {
		m.need(callee)
	}
}

func (m *machine) runDefers() {
	for _, block := range m.fn.Blocks {
		for _, instruction := range block.Instrs {
			if deferred, ok := instruction.(*ssa.Defer); ok {
				m.forget(m.effectsOf(deferred))
			}
		}
	}
}

func (m *machine) effectsOf(call ssa.CallInstruction) facts.Effects {
	if entry, isModelled := facts.Modelled(call); isModelled {
		return facts.EffectsOf(entry)
	}
	if callee := call.Common().StaticCallee(); callee != nil {
		return m.facts.Effects(callee)
	}
	return facts.Effects{IsAnything: true}
}
