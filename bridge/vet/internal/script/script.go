// Package script holds a few calls with concrete arguments, and writes them as Go, for the harness, or for a fuzz corpus.
package script

import (
	"go/types"
	"maps"
	"math/big"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/weftsolver/weft/bridge/vet/internal/load"
	"github.com/weftsolver/weft/bridge/vet/internal/outcome"
)

// Script is a sequence of calls, of which the last is meant to fail.
type Script []outcome.Call

// Of returns the calls of a failure.
func Of(f outcome.Failure) Script { return append(slices.Clone(f.Before), f.Call) }

// Last returns the call that is meant to fail.
func (s Script) Last() outcome.Call { return s[len(s)-1] }

// Made is a value: the first result of a call. As the target of a pointer, the call may also return that pointer.
type Made struct {
	outcome.Value // always nil; it lends the type its marker method
	Call          outcome.Call
}

// Object returns the declaration of what is called.
func Object(call outcome.Call) *types.Func { return call.Function.Object().(*types.Func).Origin() }

// Signature returns the type of what is called, with the type arguments put in.
func Signature(call outcome.Call) *types.Signature {
	f := Object(call)
	receiver := load.Receiver(f)
	if len(call.TypeArguments) == 0 {
		return f.Signature()
	}
	if receiver == nil {
		return instantiate(f.Signature(), call.TypeArguments).(*types.Signature)
	}
	method, _, _ := types.LookupFieldOrMethod(instantiate(receiver.Origin(), call.TypeArguments), true, f.Pkg(), f.Name())
	return method.Type().(*types.Signature)
}

func instantiate(generic types.Type, arguments []types.Type) types.Type {
	instance, _ := types.Instantiate(nil, generic, arguments, false) // only validation gives errors
	return instance
}

// Parameters returns the types of a call's arguments.
func Parameters(call outcome.Call) []types.Type {
	if IsFuzz(call) {
		return fuzzParameters(call.Function, map[*ssa.Function]bool{})
	}
	signature := Signature(call)
	var list []types.Type
	if signature.Recv() != nil {
		list = append(list, signature.Recv().Type())
	}
	return append(list, typesOf(signature.Params())...)
}

func typesOf(tuple *types.Tuple) []types.Type {
	var list []types.Type
	for v := range tuple.Variables() {
		list = append(list, v.Type())
	}
	return list
}

// at returns a value of a list, in which those that are missing are zero.
func at(values []outcome.Value, i int) outcome.Value {
	if i < len(values) {
		return values[i]
	}
	return nil
}

// indices returns the positions of the listed elements from start up to end, in order.
func indices(a *outcome.Array, start, end int) []int {
	if a == nil {
		return nil
	}
	return slices.DeleteFunc(slices.Sorted(maps.Keys(a.Elements)), func(i int) bool { return i < start || i >= end })
}

// IsText reports whether a type is a string or a slice of bytes.
func IsText(t types.Type) bool {
	if slice, isSlice := t.Underlying().(*types.Slice); isSlice {
		return types.Identical(slice.Elem(), types.Typ[types.Byte])
	}
	return Is(t, types.IsString)
}

// Is reports whether a type is a basic one of some kind.
func Is(t types.Type, kind types.BasicInfo) bool {
	basic, isBasic := t.Underlying().(*types.Basic)
	return isBasic && basic.Info()&kind != 0
}

// TextOf returns the bytes of a value whose type [IsText].
func TextOf(v outcome.Value) string {
	switch v := v.(type) {
	case outcome.String:
		return string(v)
	case outcome.Slice:
		text := make([]byte, v.Len)
		for _, i := range indices(v.Array, v.Offset, v.Offset+v.Len) {
			if element, isSet := v.Array.Elements[i].(outcome.Int); isSet {
				text[i-v.Offset] = byte(element.Int64())
			}
		}
		return string(text)
	}
	return ""
}

// Text is the inverse of [TextOf]. A slice gets memory of its own, with room for spare more bytes.
func Text(t types.Type, text string, spare int) outcome.Value {
	if Is(t, types.IsString) {
		return outcome.String(text)
	}
	array := &outcome.Array{Len: len(text) + spare, Elements: map[int]outcome.Value{}}
	for i := range len(text) {
		array.Elements[i] = outcome.Int{Int: big.NewInt(int64(text[i]))}
	}
	return outcome.Slice{Array: array, Len: len(text), Cap: array.Len}
}

// IsZero reports whether a value is the zero of its type.
func IsZero(v outcome.Value) bool {
	isSet := func(v outcome.Value) bool { return !IsZero(v) }
	switch v := v.(type) {
	case outcome.Int:
		return v.Sign() == 0
	case outcome.Bool:
		return !bool(v)
	case outcome.String:
		return v == ""
	case outcome.Struct:
		return !slices.ContainsFunc(v.Fields, isSet)
	case *outcome.Array:
		return !slices.ContainsFunc(slices.Collect(maps.Values(v.Elements)), isSet)
	}
	return v == nil
}
