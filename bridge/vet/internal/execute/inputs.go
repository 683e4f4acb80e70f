package execute

// This file makes arguments that can be built as Go values. Each pointer and slice has an object of its own,
// whose cells become variables when they are first read.

import (
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/weftsolver/weft/bridge/vet/internal/layout"
	"github.com/weftsolver/weft/bridge/vet/internal/memory"
	"github.com/weftsolver/weft/bridge/vet/internal/term"
)

const (
	// freeElements is how many elements of an array or a slice may be other than zero, unless they are bytes.
	freeElements = 6
	// mostScalars bounds those of one object.
	mostScalars = 256
)

type inputs struct {
	*machine
	home    *types.Package // the unexported fields of other packages are zero
	objects map[*term.Term]*input
	made    []inputCall
}

type inputCall struct {
	function *ssa.Function
	// holders have an argument each.
	holders []*input
	values  []value
}

// An input is an object with a variable of some type, or with the elements of a slice.
type input struct {
	memory.Address
	elem types.Type
	name string
	// bytes is the text of an object that holds an array of bytes.
	bytes *term.Term
	// free has the scalars, pointers and slices that need not be zero.
	free  []layout.Part
	cells map[int64]*term.Term
}

// A callback is a function among the arguments. It returns the same each time.
type callback struct {
	signature *types.Signature
	results   *input
	// clears is the formula that it zeroes what the pointers among the arguments point to.
	clears *term.Term
}

func newInputs(m *machine, root *ssa.Function) *inputs {
	in := &inputs{machine: m, objects: map[*term.Term]*input{}}
	if root.Pkg != nil {
		in.home = root.Pkg.Pkg
	}
	return in
}

// arguments returns those of a function, from some position on.
func (in *inputs) arguments(fn *ssa.Function, from int) []value {
	call := inputCall{function: fn}
	for i, p := range fn.Params[from:] {
		holder := in.object(p.Type(), p.Name(), 1)
		same := slices.IndexFunc(call.holders, func(other *input) bool { return types.Identical(other.elem, p.Type()) })
		if in.SharesArguments && same >= 0 && layout.Elem(p.Type()) != nil {
			holder = call.holders[same]
		}
		call.holders = append(call.holders, holder)
		call.values = append(call.values, in.load(holder.Address, layout.Leaf{}, p.Type()))
		if _, isPointer := p.Type().Underlying().(*types.Pointer); isPointer && i == 0 && fn.Signature.Recv() != nil {
			in.dereference(call.values[0])
		}
	}
	in.made = append(in.made, call)
	return call.values
}

func (in *inputs) variable(kind layout.Kind, name string) *term.Term {
	x := in.heap.UnknownAtStart(kind, name)
	in.Inputs = append(in.Inputs, x)
	return x
}

// object returns an object whose first count elements are free.
func (in *inputs) object(elem types.Type, name string, count int64) *input {
	o := &input{elem: elem, name: name, cells: map[int64]*term.Term{}}
	initial := &memory.Initial{Cell: func(leaf layout.Leaf, offset *term.Term) *term.Term { return in.read(o, leaf, offset) }}
	for i := range count {
		in.addFree(o, elem, layout.Leaf{}, i*layout.Size(elem))
	}
	if slices.Contains(layout.Leaves(elem, layout.Leaf{}), layout.Leaf{Kind: layout.Uint8, Field: layout.Element}) && count == 1 {
		size := layout.Size(elem)
		o.bytes = in.Store.Var(name, term.Text, term.Between(size, size), 0)
		in.Inputs = append(in.Inputs, o.bytes)
	}
	initial.Bytes = o.bytes
	return in.place(o, initial)
}

func (in *inputs) place(o *input, initial *memory.Initial) *input {
	o.Address = in.heap.Outside(initial)
	in.objects[o.Object] = o
	return o
}

func (in *inputs) addFree(o *input, t types.Type, place layout.Leaf, offset int64) {
	switch u := layout.Underlying(t).(type) {
	case *types.Struct:
		for i := range u.NumFields() {
			field := u.Field(i)
			isFresh := in.StartsFresh && layout.KindOf(field.Type()).IsInteger()
			if field.Name() != "_" && (field.Exported() || field.Pkg() == in.home && !isFresh) {
				in.addFree(o, field.Type(), layout.FieldPlace(t, i), offset+layout.FieldOffset(t, i))
			}
		}
	case *types.Array:
		for i := range min(u.Len(), freeElements) {
			in.addFree(o, u.Elem(), element, offset+i*layout.Size(u.Elem()))
		}
	default:
		if len(o.free) < mostScalars {
			o.free = append(o.free, layout.Part{Leaf: place, Offset: offset, Type: t})
		}
	}
}

// read returns the first value of a cell.
func (in *inputs) read(o *input, leaf layout.Leaf, offset *term.Term) *term.Term {
	result := in.heap.Zero(leaf.Kind)
	for _, free := range o.free {
		for _, part := range layout.Parts(free.Type, free.Leaf) {
			at := free.Offset + part.Offset
			if isHere := offset.Equals(at); part.Affects(leaf) && part.Kind == leaf.Kind && !isHere.Is(false) {
				in.fill(o, free)
				result = isHere.Ite(o.cells[at], result)
			}
		}
	}
	return result
}

func (in *inputs) fill(o *input, free layout.Part) {
	if o.cells[free.Offset] != nil {
		return
	}
	name := o.name
	if free.Field != layout.Anywhere {
		name += "." + free.Field
	}
	for i, leaf := range in.fresh(free.Type, name) {
		o.cells[free.Offset+int64(i)] = leaf
	}
}

// fresh returns a scalar, a pointer, a slice or a function.
func (in *inputs) fresh(t types.Type, name string) value {
	null := in.Store.Int(0)
	switch u := layout.Underlying(t).(type) {
	case *types.Pointer:
		return value{in.variable(layout.Bool, name+" == nil").Ite(null, in.object(u.Elem(), name, 1).Object), null}
	case *types.Slice:
		return in.freshSlice(u.Elem(), name)
	case *types.Signature:
		var fields []*types.Var
		for result := range u.Results().Variables() {
			fields = append(fields, types.NewField(result.Pos(), in.home, "Result"+string(rune('A'+len(fields))), result.Type(), false))
		}
		results := in.object(types.NewStruct(fields, nil), name+"()", 1)
		clears := in.variable(layout.Bool, name+" clears")
		return in.boxed(box{callback: &callback{signature: u, results: results, clears: clears}})
	}
	if kind := layout.KindOf(t); kind != layout.Untracked {
		return value{in.variable(kind, name)}
	}
	return in.zero(t)
}

func (in *inputs) freshSlice(elem types.Type, name string) value {
	var s value
	if layout.KindOf(elem) == layout.Uint8 {
		data, room := in.variable(layout.Text, name), in.variable(layout.Text, "spare("+name+")")
		o := &input{elem: elem, bytes: in.Store.Concat(data, room)}
		s = slice(in.place(o, &memory.Initial{Bytes: o.bytes}).Address, data.Len(), room.Len())
	} else {
		s = slice(in.object(elem, name, freeElements).Address, in.variable(layout.Length, name), in.variable(layout.Spare, name))
	}
	return in.nilIf(s.capacity().Equals(0).And(in.variable(layout.Bool, name+" == nil")), s)
}

// pointers returns the objects to which the subject's arguments point.
func (in *inputs) pointers() (objects []*input) {
	call := in.made[len(in.made)-1]
	for i, holder := range call.holders {
		if _, isPointer := layout.Underlying(holder.elem).(*types.Pointer); isPointer {
			objects = append(objects, in.objects[call.values[i][0].Cases()[1]])
		}
	}
	return objects
}

func (m *machine) callBack(c *callback) value {
	m.either(c.clears, func() value {
		for _, o := range m.inputs.pointers() {
			m.store(o.Address, layout.Leaf{}, o.elem, m.zero(o.elem))
		}
		return nil
	}, func() value { return nil })
	return m.load(c.results.Address, layout.Leaf{}, c.results.elem)
}
