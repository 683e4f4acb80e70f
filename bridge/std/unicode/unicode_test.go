package unicode_test

import (
	"context"
	"fmt"
	"testing"
	gounicode "unicode"

	"github.com/stretchr/testify/assert"
	"pgregory.net/rapid"

	"github.com/weftsolver/weft/bridge"
	"github.com/weftsolver/weft/bridge/std/internal/stdtest"
	"github.com/weftsolver/weft/bridge/std/unicode"
)

func TestMain(m *testing.M) { stdtest.Main(m, 2) }

func Example() {
	r := bridge.Var[bridge.Int]("r")

	var s bridge.Solver
	s.Assert(unicode.ToLower(r).Eq(bridge.IntOf('k')), r.Gt(bridge.IntOf(gounicode.MaxASCII)))
	found, _ := r.EvalInt64(s.Check(context.Background()).Model)
	fmt.Printf("%U\n", found)
	// Output: U+212A
}

var r = bridge.Var[bridge.Int]("r")

// agrees checks a claim on a variable with a few values, so that the borders of runs are met.
func agrees(t *testing.T, claim func(value rune) bridge.Bool) {
	rapid.Check(t, func(t *rapid.T) {
		first := rapid.OneOf(rapid.Int32Range(-3, 0x250), rapid.Int32Range(0x250, 0x2200), rapid.Int32Range(0, gounicode.MaxRune+2)).Draw(t, "first")
		var right, wrong []bridge.Bool
		for value := first; value < first+3; value++ {
			is := r.Eq(bridge.IntOf(int64(value)))
			right, wrong = append(right, bridge.And(is, claim(value))), append(wrong, bridge.And(is, bridge.Not(claim(value))))
		}
		stdtest.Expect(t, bridge.Sat, bridge.Or(right...))
		stdtest.Expect(t, bridge.Unsat, bridge.Or(wrong...))
	})
}

func TestClasses(t *testing.T) {
	for _, class := range []struct {
		ours   bridge.Bool
		theirs func(rune) bool
	}{
		{unicode.IsControl(r), gounicode.IsControl}, {unicode.IsDigit(r), gounicode.IsDigit}, {unicode.IsGraphic(r), gounicode.IsGraphic},
		{unicode.IsLetter(r), gounicode.IsLetter}, {unicode.IsLower(r), gounicode.IsLower}, {unicode.IsMark(r), gounicode.IsMark},
		{unicode.IsNumber(r), gounicode.IsNumber}, {unicode.IsPrint(r), gounicode.IsPrint}, {unicode.IsPunct(r), gounicode.IsPunct},
		{unicode.IsSpace(r), gounicode.IsSpace}, {unicode.IsSymbol(r), gounicode.IsSymbol}, {unicode.IsTitle(r), gounicode.IsTitle},
		{unicode.IsUpper(r), gounicode.IsUpper},
		{unicode.Is(gounicode.Latin, r), func(r rune) bool { return gounicode.Is(gounicode.Latin, r) }},
	} {
		agrees(t, func(value rune) bridge.Bool { return class.ours.Eq(bridge.BoolOf(class.theirs(value))) })
	}
}

func TestCases(t *testing.T) {
	lower, upper := unicode.ToLower(r), unicode.ToUpper(r)
	agrees(t, func(value rune) bridge.Bool {
		return bridge.And(lower.Eq(bridge.IntOf(int64(gounicode.ToLower(value)))), upper.Eq(bridge.IntOf(int64(gounicode.ToUpper(value)))))
	})
}

func TestMisuseIsAnError(t *testing.T) {
	assert.ErrorIs(t, unicode.Is(nil, r).Err(), bridge.ErrInvalid)
	assert.ErrorIs(t, unicode.Is(&gounicode.RangeTable{}, bridge.Int{}).Err(), bridge.ErrInvalid)
}
