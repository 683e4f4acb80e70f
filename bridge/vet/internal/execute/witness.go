package execute

// This file reads the Go values of the inputs from those of their variables.

import (
	"go/types"
	"math/big"

	"github.com/weftsolver/weft/bridge/vet/internal/layout"
	"github.com/weftsolver/weft/bridge/vet/internal/outcome"
	"github.com/weftsolver/weft/bridge/vet/internal/term"
)

type witness struct {
	*inputs
	values   *term.Assignment
	pointees map[*input]*outcome.Pointer
	arrays   map[*input]*outcome.Array
}

// calls returns the calls of the setter, if there is one, and of the subject.
func (in *inputs) calls(values *term.Assignment) (before []outcome.Call, last outcome.Call) {
	w := witness{in, values, map[*input]*outcome.Pointer{}, map[*input]*outcome.Array{}}
	for _, made := range in.made {
		call := outcome.Call{Function: made.function, TypeArguments: layout.TypeArguments(made.function.TypeParams())}
		for _, holder := range made.holders {
			call.Arguments = append(call.Arguments, w.at(holder, holder.elem, 0))
		}
		before = append(before, call)
	}
	return before[:len(before)-1], before[len(before)-1]
}

// at returns the value of some type at an offset in an object.
func (w witness) at(o *input, t types.Type, offset int64) outcome.Value {
	switch u := layout.Underlying(t).(type) {
	case *types.Struct:
		var fields []outcome.Value
		for i := range u.NumFields() {
			var field outcome.Value
			if u.Field(i).Exported() || u.Field(i).Pkg() == w.home {
				field = w.at(o, u.Field(i).Type(), offset+layout.FieldOffset(t, i))
			}
			fields = append(fields, field)
		}
		return outcome.Struct{Fields: fields}
	case *types.Array:
		return w.array(o, u.Elem(), offset, int(u.Len()))
	}
	if layout.KindOf(t) == layout.Uint8 && o.bytes != nil {
		return outcome.Int{Int: w.values.Of(o.bytes.At(w.Store.Int(offset))).Number}
	}
	if o.cells[offset] == nil {
		return nil
	}
	return w.scalar(t, func(i int64) term.Value { return w.values.Of(o.cells[offset+i]) })
}

func (w witness) array(o *input, elem types.Type, offset int64, length int) *outcome.Array {
	array := &outcome.Array{Len: length, Elements: map[int]outcome.Value{}}
	if layout.KindOf(elem) == layout.Uint8 && o.bytes != nil {
		bytes := w.bytes(o, offset)
		for i := range min(length, len(bytes)) {
			if bytes[i] != 0 {
				array.Elements[i] = outcome.Int{Int: big.NewInt(int64(bytes[i]))}
			}
		}
		return array
	}
	for i := range min(length, freeElements) {
		if v := w.at(o, elem, offset+int64(i)*layout.Size(elem)); v != nil {
			array.Elements[i] = v
		}
	}
	return array
}

// bytes returns those of an object from an offset on. The rest, beyond the longest text that a model spells out, are zero.
func (w witness) bytes(o *input, offset int64) string {
	all := w.values.Of(o.bytes).Text
	return all[min(offset, int64(len(all))):]
}

func (w witness) scalar(t types.Type, leaf func(int64) term.Value) outcome.Value {
	first := leaf(0)
	switch kind := layout.KindOf(t); {
	case kind == layout.Text:
		return outcome.String(first.Text)
	case kind == layout.Bool:
		return outcome.Bool(first.IsTrue())
	case kind.IsInteger():
		return outcome.Int{Int: new(big.Int).Set(first.Number)}
	case first.Number.Sign() == 0:
		return nil
	}
	handle := w.Store.Big(first.Number)
	switch u := layout.Underlying(t).(type) {
	case *types.Pointer:
		return w.pointer(w.objects[handle])
	case *types.Slice:
		o := w.objects[handle]
		length := int(leaf(lengthLeaf).Number.Int64())
		capacity := length + int(leaf(spareLeaf).Number.Int64())
		if w.arrays[o] == nil {
			w.arrays[o] = w.array(o, u.Elem(), 0, capacity)
		}
		return outcome.Slice{Array: w.arrays[o], Len: length, Cap: capacity}
	}
	return w.callback(w.boxes[handle].callback)
}

func (w witness) pointer(o *input) *outcome.Pointer {
	if w.pointees[o] == nil {
		w.pointees[o] = &outcome.Pointer{}
		w.pointees[o].Target = w.at(o, o.elem, 0)
	}
	return w.pointees[o]
}

func (w witness) callback(c *callback) outcome.Callback {
	result := outcome.Callback{Results: w.at(c.results, c.results.elem, 0).(outcome.Struct).Fields}
	if w.values.Holds(c.clears) {
		for _, o := range w.pointers() {
			result.Clears = append(result.Clears, w.pointer(o))
		}
	}
	return result
}
