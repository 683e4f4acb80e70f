package execute

import (
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/weftsolver/weft/bridge/vet/internal/facts"
	"github.com/weftsolver/weft/bridge/vet/internal/flow"
	"github.com/weftsolver/weft/bridge/vet/internal/layout"
	"github.com/weftsolver/weft/bridge/vet/internal/outcome"
)

// step runs an instruction that is no φ-node.
func (m *machine) step(instruction ssa.Instruction) {
	for _, literal := range facts.PlainLiterals(instruction) {
		m.need(literal)
	}
	v, hasValue := instruction.(ssa.Value)
	if !hasValue {
		m.perform(instruction)
		return
	}
	result := m.evaluate(v)
	if m.path == nil {
		return
	}
	if m.graph.IsText[v] {
		result = value{m.textOf(result)}
	}
	m.define(v, result)
}

// perform runs an instruction without a value.
func (m *machine) perform(instruction ssa.Instruction) {
	switch i := instruction.(type) {
	case *ssa.Jump:
		m.jump(i.Block().Succs[0], i.Block())
	case *ssa.If:
		m.branch(i)
	case *ssa.Return:
		var results value
		for _, result := range i.Results {
			results = append(results, m.get(result)...)
		}
		m.returns = append(m.returns, edge{state: state{path: m.path, memory: m.memory}, values: results})
	case *ssa.Panic:
		m.require(m.Store.Bool(false))
	case *ssa.Store:
		m.store(m.dereference(m.get(i.Addr)), layout.PlaceOf(i.Addr), i.Val.Type(), m.get(i.Val))
		m.widenExtremes(i)
	case *ssa.MapUpdate:
		m.require(m.scalar(i.Map).Equals(0).Not())
		m.mayBeUncomparable(i.Key.Type())
	case *ssa.Defer:
		m.postpone(i)
	case *ssa.RunDefers:
		m.runDefers()
	case *ssa.Go:
		m.postpone(i)
		m.synchronise()
	case *ssa.Send:
		m.synchronise()
	}
}

func (m *machine) branch(i *ssa.If) {
	condition := m.scalar(i.Cond)
	before := m.state
	b := i.Block()
	m.assume(condition)
	m.jump(b.Succs[0], b)
	m.state = before
	m.assume(condition.Not())
	m.jump(b.Succs[1], b)
}

// synchronise lets the writes of other goroutines be seen.
func (m *machine) synchronise() {
	m.mayPanic("a goroutine or a channel")
	m.forget(facts.Effects{IsAnything: true})
}

// evaluate runs an instruction with a value.
func (m *machine) evaluate(v ssa.Value) value {
	if construct := unmodelled(v.(ssa.Instruction)); construct != "" {
		m.obstacle(construct)
		m.forget(facts.Effects{IsAnything: true})
		return m.unknown(v.Type(), v.Name())
	}
	switch v := v.(type) {
	case *ssa.Call:
		return m.call(v)
	case *ssa.BinOp:
		return value{m.binary(v)}
	case *ssa.UnOp:
		return m.unary(v)
	case *ssa.Convert:
		return m.convert(v)
	case *ssa.ChangeType:
		return m.retyped(v.X, v.Type())
	case *ssa.ChangeInterface:
		return m.retyped(v.X, v.Type())
	case *ssa.TypeAssert:
		return m.assertType(v)
	case *ssa.Range:
		return m.iterator(v)
	case *ssa.Next:
		return m.next(v)
	case *ssa.Select:
		m.synchronise()
		return m.unknown(v.Type(), v.Name())
	case *ssa.Alloc, *ssa.MakeSlice, *ssa.MakeClosure, *ssa.MakeInterface, *ssa.MakeChan, *ssa.MakeMap:
		return m.make(v)
	}
	return m.selection(v)
}

// unmodelled names the construct of an instruction whose meaning is not modelled.
func unmodelled(instruction ssa.Instruction) string {
	switch {
	case facts.IsUnsafe(instruction):
		return "package unsafe"
	case needsOneType(instruction):
		return "an operation on several types at once"
	}
	return ""
}

// needsOneType reports whether what an instruction does depends on the type that a type parameter stands for.
func needsOneType(instruction ssa.Instruction) bool {
	hasParameter := slices.ContainsFunc(instruction.Operands(nil), func(v *ssa.Value) bool { return *v != nil && isParameter((*v).Type()) })
	switch i := instruction.(type) {
	case *ssa.MultiConvert:
		return true
	case *ssa.Index, *ssa.Slice, *ssa.MakeSlice, *ssa.MakeChan, *ssa.Range, *ssa.FieldAddr, *ssa.Field:
		return hasParameter
	case *ssa.IndexAddr:
		pointer, isPointer := i.X.Type().Underlying().(*types.Pointer)
		return hasParameter || isPointer && isParameter(pointer.Elem())
	case *ssa.Lookup:
		return isParameter(i.X.Type())
	case *ssa.BinOp:
		return hasParameter && slices.Contains([]token.Token{token.QUO, token.REM, token.SHL, token.SHR}, i.Op)
	case *ssa.Call:
		return hasParameter && slices.Contains([]string{"append", "copy", "clear", "len", "cap"}, flow.BuiltinName(i))
	}
	return false
}

func isParameter(t types.Type) bool {
	_, ok := layout.Underlying(t).(*types.TypeParam)
	return ok
}

// retyped returns a value as one of another type, with the same layout unless type parameters are in the way.
func (m *machine) retyped(v ssa.Value, to types.Type) value {
	sameKind := func(a, b layout.Part) bool { return a.Kind == b.Kind }
	if slices.EqualFunc(layout.Parts(v.Type(), layout.Leaf{}), layout.Parts(to, layout.Leaf{}), sameKind) {
		return m.get(v)
	}
	return m.unknown(to, v.Name())
}

func (m *machine) make(v ssa.Value) value {
	switch v := v.(type) {
	case *ssa.Alloc:
		variable := m.allocate(layout.Elem(v.Type()), m.facts.Stays(v))
		m.heap.Names[variable.Object] = v.Comment
		return pointer(variable)
	case *ssa.MakeSlice:
		return m.makeSlice(v)
	case *ssa.MakeClosure:
		return m.makeClosure(v)
	case *ssa.MakeInterface:
		if isGeneric(v.X.Type()) {
			return m.unknown(v.Type(), v.Name())
		}
		return m.boxed(box{dynamic: v.X.Type(), value: m.get(v.X)})
	case *ssa.MakeChan:
		m.check(outcome.Size, m.scalar(v.Size).AtLeast(0))
	}
	return value{m.Store.Int(1)}
}

// selection runs an instruction that takes a part of a value.
func (m *machine) selection(v ssa.Value) value {
	switch v := v.(type) {
	case *ssa.Extract:
		tuple := v.Tuple.Type().(*types.Tuple)
		return component(m.get(v.Tuple), v.Index, func(i int) types.Type { return tuple.At(i).Type() })
	case *ssa.Field:
		fields := layout.Underlying(v.X.Type()).(*types.Struct)
		return component(m.get(v.X), v.Field, func(i int) types.Type { return fields.Field(i).Type() })
	case *ssa.FieldAddr:
		offset := layout.FieldOffset(layout.Elem(v.X.Type()), v.Field)
		return pointer(m.dereference(m.get(v.X)).Plus(m.Store.Int(offset)))
	case *ssa.Index:
		return m.index(v)
	case *ssa.IndexAddr:
		return pointer(m.indexAddress(v))
	case *ssa.Slice:
		return m.slice(v)
	case *ssa.SliceToArrayPointer:
		s := m.get(v.X)
		m.check(outcome.Bounds, s.length().AtLeast(arrayLength(layout.Elem(v.Type()))))
		return pointer(s.address())
	case *ssa.Lookup:
		return m.lookUp(v)
	}
	m.obstacle("an unknown instruction")
	return m.unknown(v.Type(), v.Name())
}

// component returns the leaves of one field of a struct or a tuple.
func component(whole value, field int, typeOf func(int) types.Type) value {
	start := 0
	for i := range field {
		start += layout.Count(typeOf(i))
	}
	end := start + layout.Count(typeOf(field))
	return whole[start:end:end]
}
