package strings_test

import (
	"context"
	"fmt"
	gostrings "strings"
	"testing"
	gounicode "unicode"

	"github.com/stretchr/testify/assert"
	"pgregory.net/rapid"

	"github.com/weftsolver/weft/bridge"
	"github.com/weftsolver/weft/bridge/std/internal/stdtest"
	"github.com/weftsolver/weft/bridge/std/strings"
	"github.com/weftsolver/weft/bridge/std/unicode"
)

func TestMain(m *testing.M) { stdtest.Main(m, 32) }

var num = bridge.IntOf

func ExampleNewReplacer() {
	text := bridge.Var[bridge.Bytes]("text")
	escaped := strings.NewReplacer("~", "~0", "/", "~1").Replace(text)

	var s bridge.Solver
	s.Assert(strings.NewReplacer("~0", "~", "~1", "/").Replace(escaped).Ne(text))
	fmt.Println("a text that does not come back:", s.Check(context.Background()).Verdict)
	// Output: a text that does not come back: unsat
}

func ExampleMap() {
	printable := strings.Map(func(r bridge.Int) bridge.Int {
		return bridge.If(unicode.IsControl(r), bridge.IntOf(-1), r)
	}, bridge.Var[bridge.Bytes]("text"))

	var s bridge.Solver
	fmt.Println("a line break:", s.Check(context.Background(), printable.ContainsAny("\r\n")).Verdict)
	// Output: a line break: unsat
}

func TestReplacer(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		var oldnew []string
		for range rapid.IntRange(0, 3).Draw(t, "pairs") {
			oldnew = append(oldnew, stdtest.Joined(3, "a", "b", "\xc3").Draw(t, "old"), stdtest.Joined(2, "a", "X").Draw(t, "new"))
		}
		s := stdtest.Joined(6, "a", "b", "é", "c").Draw(t, "s")
		stdtest.Agrees(t, func(x ...bridge.Bytes) bridge.Bool {
			return stdtest.Is(strings.NewReplacer(oldnew...).Replace(x[0]), gostrings.NewReplacer(oldnew...).Replace(s))
		}, s)
	})
}

// A rule sends the runes from lo to hi to slope·r + offset.
type rule struct{ lo, hi, slope, offset rune }

func TestMap(t *testing.T) {
	rules := rapid.SampledFrom([]rule{
		{'a', 'z', 1, 'A' - 'a'}, {0, ' ', 0, -1}, {0x80, gounicode.MaxRune, 0, '?'}, {'a', 'c', 1, 0x7FF - 'a'}, {0xFFFC, 0xFFFE, 1, -0xFF00},
		{'é', 'ë', -1, 'é'}, {'€', '€', 0, 0xD800}, {'b', 'z', 2, 0}, {0x1F600, 0x1F610, 1, gounicode.MaxRune - 0x1F600}, {0xFFFD, 0xFFFD, 0, -1},
	})
	rapid.Check(t, func(t *rapid.T) {
		chosen := rapid.SliceOfN(rules, 0, 2).Draw(t, "rules")
		s := stdtest.Joined(4, "a", "b", "\n", "é", "ê", "€", "\xe2\x82", "\xa9", "\uFFFD", "😀", "😁").Draw(t, "s")
		want := gostrings.Map(func(r rune) rune {
			image := r
			for _, c := range chosen {
				if c.lo <= r && r <= c.hi {
					image = c.slope*r + c.offset
				}
			}
			return image
		}, s)
		mapping := func(r bridge.Int) bridge.Int {
			image := r
			for _, c := range chosen {
				applies := bridge.And(r.Ge(num(int64(c.lo))), bridge.Not(r.Gt(num(int64(c.hi)))))
				image = bridge.If(applies, r.Mul(num(int64(c.slope))).Add(num(int64(c.offset))), image)
			}
			return image
		}
		stdtest.Agrees(t, func(x ...bridge.Bytes) bridge.Bool { return stdtest.Is(strings.Map(mapping, x[0]), want) }, s)
	})
}

func TestMapWithARemainder(t *testing.T) {
	rot13 := func(r bridge.Int) bridge.Int {
		return bridge.If(bridge.And(r.Ge(num('a')), r.Le(num('z'))), r.Sub(num('a'-13)).Mod(num(26)).Add(num('a')), r)
	}
	stdtest.Agrees(t, func(x ...bridge.Bytes) bridge.Bool { return stdtest.Is(strings.Map(rot13, x[0]), "nzam{\uFFFD") }, "amnz{\xff")
}

func TestWritingOneByte(t *testing.T) {
	for _, c := range []byte{0, 'a', 0x80, 0xFF} {
		var b gostrings.Builder
		b.WriteString("é")
		b.WriteByte(c)
		stdtest.Agrees(t, func(x ...bridge.Bytes) bridge.Bool {
			return stdtest.Is(x[0].Concat(bridge.FromByte(x[1].At(num(0)))), b.String())
		}, "é", string([]byte{c}))
	}
}

func TestMisuseIsAnError(t *testing.T) {
	x := bridge.Var[bridge.Bytes]("x")
	for _, bad := range []bridge.Bytes{
		strings.NewReplacer("a").Replace(x),
		strings.NewReplacer(gostrings.Repeat("a", 3000), "").Replace(x),
		new(strings.Replacer).Replace(x),
		strings.Map(nil, x),
		strings.Map(func(bridge.Int) bridge.Int { return bridge.Int{} }, x),
		strings.Map(func(bridge.Int) bridge.Int { return bridge.Var[bridge.Int]("n") }, x),
		strings.Map(func(r bridge.Int) bridge.Int { return r.Add(num(1)) }, x),
		strings.Map(func(r bridge.Int) bridge.Int { return r.Mul(r) }, x),
		strings.Map(func(r bridge.Int) bridge.Int { return r.Mod(num(2)) }, x),
	} {
		assert.ErrorIs(t, bad.Err(), bridge.ErrInvalid)
	}
}
