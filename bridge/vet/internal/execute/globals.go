package execute

// This file gives package variables the values that they start with.

import (
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/weftsolver/weft/bridge/vet/internal/facts"
	"github.com/weftsolver/weft/bridge/vet/internal/layout"
	"github.com/weftsolver/weft/bridge/vet/internal/library"
	"github.com/weftsolver/weft/bridge/vet/internal/memory"
	"github.com/weftsolver/weft/bridge/vet/internal/term"
)

// fixedness says what is known of the memory to which a first value points.
type fixedness uint8

const (
	isChanged     fixedness = iota // it may hold anything by now
	isAsAtStart                    // a search takes it to be unchanged so far
	isDeeplyFixed                  // nothing changes it
)

// largestTable bounds the cells among which an index chooses.
const largestTable = 1 << 11

// largestMap bounds the keys among which a look-up chooses.
const largestMap = 256

func (m *machine) global(g *ssa.Global) value {
	if address, ok := m.constants[g]; ok {
		return address
	}
	known, behind := m.facts.Global(g), isChanged
	switch {
	case known.IsDeeplyFixed:
		behind = isDeeplyFixed
	case m.IsSearch:
		behind = isAsAtStart
	}
	var initial *memory.Initial
	if known.IsFixed || m.IsSearch {
		initial = m.contentsOf(layout.Elem(g.Type()), known.Cells, known.IsFixed, behind)
	}
	for _, setter := range known.Setters {
		if setter.Pkg == m.root.Function.Pkg && !slices.Contains(m.Setters, setter) {
			m.Setters = append(m.Setters, setter)
		}
	}
	m.constants[g] = pointer(m.heap.Outside(initial))
	m.heap.Names[m.constants[g][0]] = g.Name()
	return m.constants[g]
}

// contentsOf returns the first contents of a variable of some type, or nil if its cells are.
func (m *machine) contentsOf(t types.Type, cells facts.Cells, isFixed bool, behind fixedness) *memory.Initial {
	if cells == nil {
		return nil
	}
	size := layout.Size(t)
	at := func(kind layout.Kind, offset int64) *term.Term {
		if cell, ok := cells[offset]; ok && layout.Parts(cell.Value.Type(), layout.Leaf{})[cell.Part].Kind == kind {
			return m.initial(cell.Value, behind)[cell.Part]
		}
		return m.heap.Zero(kind)
	}
	initial := &memory.Initial{IsFixed: isFixed, Cell: func(leaf layout.Leaf, offset *term.Term) *term.Term {
		if n, ok := offset.Int64(); ok {
			return at(leaf.Kind, n)
		}
		return m.choose(offset, size, func(n int64) *term.Term { return at(leaf.Kind, n) })
	}}
	if array, ok := t.Underlying().(*types.Array); ok && layout.KindOf(array.Elem()) == layout.Uint8 && size <= largestTable {
		bytes := make([]*term.Term, size)
		for i := range bytes {
			bytes[i] = at(layout.Uint8, int64(i)).Byte()
		}
		initial.Bytes = m.Store.Concat(bytes...)
	}
	return initial
}

// choose returns the cell at an offset, or nil if there are too many that it may be.
func (m *machine) choose(offset *term.Term, size int64, cell func(offset int64) *term.Term) *term.Term {
	stride := offset.Stride()
	if size == 0 || size/stride > largestTable {
		return nil
	}
	var entries []*term.Term
	for n := (offset.Linear().Constant.Int64()%stride + stride) % stride; n < size; n += stride {
		entries = append(entries, cell(n))
	}
	if len(entries) == 0 {
		return nil
	}
	return offset.Div(m.Store.Int(stride).Number).Lookup(entries, nil)
}

// initial returns a value that a package's initialiser computes, as far as its form tells.
func (m *machine) initial(v ssa.Value, behind fixedness) value {
	known, ok := m.constants[v]
	if _, isGlobal := v.(*ssa.Global); ok && !isGlobal {
		return known
	}
	result := m.literal(v, behind)
	if result == nil {
		for _, part := range layout.Parts(v.Type(), layout.Leaf{}) {
			result = append(result, m.heap.UnknownAtStart(part.Kind, "initial"))
		}
	}
	if _, isGlobal := v.(*ssa.Global); !isGlobal {
		m.constants[v] = result
	}
	return result
}

// literal returns the value of an expression that is made of constants, and else nil.
func (m *machine) literal(v ssa.Value, behind fixedness) value {
	object := func(initial *memory.Initial) memory.Address {
		if behind == isChanged {
			initial = nil
		}
		return m.heap.Outside(initial)
	}
	switch v := v.(type) {
	case *ssa.Const, *ssa.Function, *ssa.Global:
		return m.get(v)
	case *ssa.ChangeType:
		return m.initial(v.X, behind)
	case *ssa.MakeInterface, *ssa.MakeClosure, *ssa.MakeChan:
		return value{m.Store.Int(1)}
	case *ssa.MakeMap:
		return m.literalMap(v, behind)
	case *ssa.Alloc:
		return pointer(object(m.contentsOf(layout.Elem(v.Type()), facts.Literal(v), behind == isDeeplyFixed, behind)))
	case *ssa.Slice:
		if array, ok := v.X.(*ssa.Alloc); ok && v.Low == nil && v.Max == nil {
			return m.literalSlice(m.initial(array, behind).address(), arrayLength(layout.Elem(array.Type())), v.High)
		}
	case *ssa.Convert:
		if text, ok := v.X.(*ssa.Const); ok && layout.IsBytes(v.Type()) {
			bytes := m.Store.Concat(m.scalar(text), m.heap.UnknownAtStart(layout.Text, "room"))
			length := m.scalar(text).Len()
			return slice(object(&memory.Initial{Bytes: bytes, IsFixed: behind == isDeeplyFixed}), length, bytes.Len().Sub(length))
		}
	case *ssa.Call:
		return m.literalCall(v, behind)
	}
	return nil
}

func (m *machine) literalSlice(array memory.Address, capacity int64, high ssa.Value) value {
	length := capacity
	if high != nil {
		given, ok := high.(*ssa.Const)
		if !ok {
			return nil
		}
		length = given.Int64()
	}
	return slice(array, m.Store.Int(length), m.Store.Int(capacity-length))
}

func (m *machine) literalMap(v *ssa.MakeMap, behind fixedness) value {
	var entries []*ssa.MapUpdate
	for _, use := range *v.Referrers() {
		if entry, ok := use.(*ssa.MapUpdate); ok && entry.Map == v {
			if _, isConst := entry.Key.(*ssa.Const); isConst && layout.KindOf(entry.Key.Type()) != layout.Untracked {
				entries = append(entries, entry)
			}
		}
	}
	if behind != isDeeplyFixed || len(entries)+1 != len(*v.Referrers()) || len(entries) > largestMap {
		return value{m.Store.Int(1)}
	}
	return m.boxed(box{entries: entries})
}

// literalCall returns the error, the regexp or the replacer that a call makes of constants, and else nil.
func (m *machine) literalCall(v *ssa.Call, behind fixedness) value {
	entry, ok := facts.Modelled(v)
	if !ok || entry.Model == nil || !isError(v.Type()) && !facts.IsCompiled(v.Type()) {
		return nil
	}
	call := &library.Call{Store: m.Store}
	for _, arg := range v.Call.Args {
		call.Args = append(call.Args, m.argument(arg.Type(), m.initial(arg, isDeeplyFixed)))
	}
	switch results := entry.Model(call); {
	case len(results) == 1 && results[0].Source != nil:
		return m.compiled(results[0].Source, behind != isChanged)
	case len(results) == 1 && results[0].Term.Is(true):
		return value{m.Store.Int(1)}
	}
	return nil
}
