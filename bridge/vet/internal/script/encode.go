package script

import (
	"fmt"
	"strings"

	"github.com/weftsolver/weft/bridge/vet/internal/outcome"
)

// Encode writes a script as one line for the harness, whose documentation has the grammar.
// number gives the position of a function in the harness's table.
func (s Script) Encode(number func(outcome.Call) int) string {
	e := encoder{number: number, names: map[outcome.Value]int{}, written: map[outcome.Value]bool{}}
	for _, call := range s {
		e.call(call)
	}
	return e.text.String()
}

type encoder struct {
	text    strings.Builder
	number  func(outcome.Call) int
	names   map[outcome.Value]int
	written map[outcome.Value]bool
}

func (e *encoder) write(format string, arguments ...any) {
	fmt.Fprintf(&e.text, format+" ", arguments...)
}

func (e *encoder) call(call outcome.Call) {
	e.write("%d", e.number(call))
	e.list(call.Arguments)
}

func (e *encoder) list(values []outcome.Value) {
	e.write("%d", len(values))
	for _, v := range values {
		e.value(v)
	}
}

func (e *encoder) name(shared outcome.Value) {
	if e.names[shared] == 0 {
		e.names[shared] = len(e.names) + 1
	}
	e.write("%d", e.names[shared])
}

// mention names a pointer or an array, and reports whether its contents must follow.
func (e *encoder) mention(shared outcome.Value) bool {
	e.name(shared)
	isFirst := !e.written[shared]
	e.written[shared] = true
	return isFirst
}

func (e *encoder) value(v outcome.Value) {
	switch v := v.(type) {
	case nil:
		e.write("zero")
	case outcome.Int:
		e.write("int %v", v.Int)
	case outcome.Bool:
		e.write("%t", v)
	case outcome.String:
		e.write("string %x", string(v))
	case outcome.Slice:
		e.write("slice %d %d %d", v.Offset, v.Len, v.Cap)
		e.array(v.Array)
	case *outcome.Array:
		e.write("array")
		e.array(v)
	case outcome.Struct:
		e.write("struct")
		e.list(v.Fields)
	case *outcome.Pointer:
		e.write("pointer")
		if e.mention(v) {
			e.value(v.Target)
		}
	case outcome.Callback:
		e.write("func %d", len(v.Clears))
		for _, p := range v.Clears {
			e.name(p)
		}
		e.list(v.Results)
	case Made:
		e.write("made")
		e.call(v.Call)
	default:
		panic(fmt.Sprintf("the harness takes no %T", v))
	}
}

func (e *encoder) array(a *outcome.Array) {
	if a == nil {
		a = &outcome.Array{}
	}
	if !e.mention(a) {
		return
	}
	listed := indices(a, 0, a.Len)
	e.write("%d %d", a.Len, len(listed))
	for _, i := range listed {
		e.write("%d", i)
		e.value(a.Elements[i])
	}
}
