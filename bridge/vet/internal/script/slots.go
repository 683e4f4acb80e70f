package script

import (
	"go/types"
	"slices"

	"github.com/weftsolver/weft/bridge/vet/internal/outcome"
)

// Slot is a place in a script that holds a value.
type Slot struct {
	Type  types.Type
	Value outcome.Value
	// IsHidden is set for an unexported field.
	IsHidden bool
	// Set changes the script in place.
	Set func(outcome.Value)
}

// Slots lists the arguments and all their parts, each before its own parts. The bytes of a text are no slots.
// What a shared pointer or array holds is listed once.
func (s Script) Slots() []Slot {
	w := walker{seen: map[outcome.Value]bool{}}
	for _, call := range s {
		w.list(Parameters(call), call.Arguments)
	}
	return w.slots
}

// Parts lists a value of a type, and all its parts.
func Parts(t types.Type, v outcome.Value) []Slot {
	w := walker{seen: map[outcome.Value]bool{}}
	w.list([]types.Type{t}, []outcome.Value{v})
	return w.slots
}

// Calls lists all calls, also those that make values.
func (s Script) Calls() []outcome.Call {
	calls := slices.Clone(s)
	for _, slot := range s.Slots() {
		if made, isMade := slot.Value.(Made); isMade {
			calls = append(calls, made.Call)
		}
	}
	return calls
}

type walker struct {
	slots []Slot
	seen  map[outcome.Value]bool
}

func (w *walker) list(of []types.Type, values []outcome.Value) {
	for i, v := range values {
		w.visit(Slot{Type: of[i], Value: v, Set: func(v outcome.Value) { values[i] = v }})
	}
}

func (w *walker) isNew(shared outcome.Value) bool {
	wasSeen := w.seen[shared]
	w.seen[shared] = true
	return !wasSeen
}

func (w *walker) visit(slot Slot) {
	w.slots = append(w.slots, slot)
	t := slot.Type.Underlying()
	switch v := slot.Value.(type) {
	case outcome.Slice:
		if !IsText(t) {
			w.elements(t.(*types.Slice).Elem(), v.Array)
		}
	case *outcome.Array:
		w.elements(t.(*types.Array).Elem(), v)
	case outcome.Struct:
		for i, value := range v.Fields {
			field := t.(*types.Struct).Field(i)
			w.visit(Slot{field.Type(), value, !field.Exported(), func(value outcome.Value) { v.Fields[i] = value }})
		}
	case *outcome.Pointer:
		if w.isNew(v) {
			w.visit(Slot{Type: t.(*types.Pointer).Elem(), Value: v.Target, Set: func(value outcome.Value) { v.Target = value }})
		}
	case outcome.Callback:
		w.list(typesOf(t.(*types.Signature).Results()), v.Results)
	case Made:
		w.list(Parameters(v.Call), v.Call.Arguments)
	}
}

func (w *walker) elements(t types.Type, a *outcome.Array) {
	if a == nil || !w.isNew(a) {
		return
	}
	for _, i := range indices(a, 0, a.Len) {
		w.visit(Slot{Type: t, Value: a.Elements[i], Set: func(v outcome.Value) { a.Elements[i] = v }})
	}
}

// Clone returns a copy that shares within itself what s does, and nothing with s.
func (s Script) Clone() Script {
	c := cloner{map[*outcome.Pointer]*outcome.Pointer{}, map[*outcome.Array]*outcome.Array{}}
	clone := make(Script, len(s))
	for i, call := range s {
		clone[i] = c.call(call)
	}
	return clone
}

type cloner struct {
	pointers map[*outcome.Pointer]*outcome.Pointer
	arrays   map[*outcome.Array]*outcome.Array
}

func (c cloner) call(call outcome.Call) outcome.Call {
	call.Arguments = c.list(call.Arguments)
	return call
}

func (c cloner) list(values []outcome.Value) []outcome.Value {
	clone := make([]outcome.Value, len(values))
	for i, v := range values {
		clone[i] = c.value(v)
	}
	return clone
}

func (c cloner) value(v outcome.Value) outcome.Value {
	switch v := v.(type) {
	case outcome.Slice:
		v.Array = c.array(v.Array)
		return v
	case *outcome.Array:
		return c.array(v)
	case outcome.Struct:
		return outcome.Struct{Fields: c.list(v.Fields)}
	case *outcome.Pointer:
		return c.pointer(v)
	case outcome.Callback:
		clone := outcome.Callback{Results: c.list(v.Results)}
		for _, p := range v.Clears {
			clone.Clears = append(clone.Clears, c.pointer(p))
		}
		return clone
	case Made:
		return Made{Call: c.call(v.Call)}
	}
	return v
}

func (c cloner) pointer(p *outcome.Pointer) *outcome.Pointer {
	if c.pointers[p] == nil {
		c.pointers[p] = &outcome.Pointer{}
		c.pointers[p].Target = c.value(p.Target)
	}
	return c.pointers[p]
}

func (c cloner) array(a *outcome.Array) *outcome.Array {
	if a != nil && c.arrays[a] == nil {
		clone := &outcome.Array{Len: a.Len, Elements: map[int]outcome.Value{}}
		c.arrays[a] = clone
		for i, element := range a.Elements {
			clone.Elements[i] = c.value(element)
		}
	}
	return c.arrays[a]
}
