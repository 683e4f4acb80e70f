package script

import (
	"go/types"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/weftsolver/weft/bridge/vet/internal/fixture"
	"github.com/weftsolver/weft/bridge/vet/internal/outcome"
)

const source = `package p

type Level uint8
type Box[T any] struct { Item T; Cells [4]int }
type Hook struct { Run func() }

func (*Hook) Fire()               {}
func (Level) Name()               {}
func (*Box[T]) Open(*int, *int)   {}
func Join(a, b []byte)            {}
func Words(s string, w ...string) {}
`

func TestWritesGo(t *testing.T) {
	pkg := fixture.Load(t, fixture.Files{"p.go": source}.Write(t), ".").Packages[0]
	call := func(name string, arguments ...outcome.Value) Script {
		return Script{fixture.Call(t, pkg, name, arguments...)}
	}
	text, number := fixture.Bytes("abc"), &outcome.Pointer{Target: fixture.Int(7)}
	open := call("Box.Open", fixture.Object(outcome.Bool(true), &outcome.Array{Len: 4, Elements: map[int]outcome.Value{2: fixture.Int(1)}}), number, number)
	open[0].TypeArguments = []types.Type{types.Typ[types.Bool]}
	hook := &outcome.Pointer{}
	hook.Target = outcome.Struct{Fields: []outcome.Value{outcome.Callback{Clears: []*outcome.Pointer{hook}}}}
	for want, s := range map[string]Script{
		`v1 := new(p.Hook); *v1 = p.Hook{Run: func() { *v1 = p.Hook{} }}; v1.Fire()`: call("Hook.Fire", hook),
		`p.Level(9).Name()`: call("Level.Name", fixture.Int(9)),
		`v1 := 7; v2 := &v1; (&p.Box[bool]{Item: true, Cells: [4]int{2: 1}}).Open(v2, v2)`: open,
		`v1 := []byte("abc"); p.Join(v1[0:3:3], v1[1:2:3])`:                                call("Join", text, outcome.Slice{Array: text.Array, Offset: 1, Len: 1, Cap: 2}),
		`p.Join([]byte("bc")[:1:2], nil)`:                                                  call("Join", outcome.Slice{Array: text.Array, Offset: 1, Len: 1, Cap: 2}),
		`p.Join(make([]byte, 2, 9), []byte{})`:                                             call("Join", outcome.Slice{Array: &outcome.Array{Len: 9}, Len: 2, Cap: 9}, fixture.Slice()),
		"p.Words(`\\`, []string{1: \"\\u212a\", \"\"}...)":                                 call("Words", outcome.String(`\`), fixture.Slice(nil, outcome.String("\u212a"), nil)),
		`p.Words("a"+strings.Repeat("{", 65)+"\xff", nil...)`:                              call("Words", outcome.String("a"+strings.Repeat("{", 65)+"\xff")),
	} {
		assert.Equal(t, want, s.Source(Style{}))
		assert.Equal(t, want, s.Clone().Source(Style{}))
	}

	clone := open.Clone()
	for _, slot := range clone.Slots() {
		if Is(slot.Type, types.IsInteger) {
			slot.Set(nil)
		}
	}
	assert.Equal(t, `v1 := new(int); (&Box[bool]{Item: true}).Open(v1, v1)`, clone.Source(Style{Inside: open[0].Function.Pkg.Pkg}))
	assert.Equal(t, fixture.Int(7), number.Target)
}
