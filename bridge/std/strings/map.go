package strings

import (
	"errors"
	"fmt"
	"sort"
	"strings"
	"sync"
	"unicode"

	"github.com/weftsolver/weft/bridge"
	"github.com/weftsolver/weft/bridge/internal/door"
	"github.com/weftsolver/weft/bridge/internal/expr"
	"github.com/weftsolver/weft/bridge/internal/pattern"
	"github.com/weftsolver/weft/bridge/std/internal/helper"
)

// Map returns s with each rune replaced by what mapping makes of it, or dropped if that is negative.
// An invalid byte is read as U+FFFD, and a result that is no valid rune is written as U+FFFD.
//
// Mapping is called once, now. It may use bridge.If, connectives, comparisons, Add, Sub, Neg, Mul, Div and Mod
// with a constant, and package unicode. If it holds anything else, such as a variable, or sends over
// 10,000 runes to different places, the result holds an error.
func Map(mapping func(r bridge.Int) bridge.Int, s bridge.Bytes) bridge.Bytes {
	function, err := mapper(mapping)
	if err != nil {
		return door.Wrap[bridge.Bytes](expr.Invalid("Map: %w", err))
	}
	return function.Call(s)[0]
}

func mapper(mapping func(bridge.Int) bridge.Int) (*helper.Function, error) {
	if mapping == nil {
		return nil, errors.New("the mapping is nil")
	}
	r := bridge.Var[bridge.Int]("\x00rune")
	pieces, err := expr.Pieces(door.Node(mapping(r)), door.Node(r), unicode.MaxRune)
	if err != nil {
		return nil, err
	}
	if err := pattern.CheckMapping(pieces); err != nil {
		return nil, err
	}
	machine := sync.OnceValue(func() *expr.Machine { return pattern.MapPieces("Map", pieces) })
	image := func(r rune) rune {
		at := sort.Search(len(pieces), func(i int) bool { return pieces[i].Hi >= int64(r) })
		return pattern.AsRune(pieces[at].At(int64(r)))
	}
	// This follows from the machine, but a certificate that a byte is gone would have to visit all its states.
	written := bridge.ByteClass(func(b byte) bool { return pattern.Writes(pieces, b) }).Repeat(0, -1)
	function := helper.Unary("Map", func(s string) string { return strings.Map(image, s) }, func(in, out bridge.Bytes) bridge.Bool {
		return bridge.And(out.In(written), door.Wrap[bridge.Bool](machine().Call(door.Node(in), door.Node(out))))
	})
	function.Key = fmt.Sprint(pieces)
	return function, nil
}
