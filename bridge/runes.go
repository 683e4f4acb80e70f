package bridge

// This file reads Bytes as UTF-8. A valid sequence is a rune wherever it occurs,
// since its first byte never occurs inside another. Each other byte is U+FFFD.

import (
	"fmt"
	"math/big"
	"regexp"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"github.com/weftsolver/weft/bridge/internal/expr"
	"github.com/weftsolver/weft/bridge/internal/pattern"
	"github.com/weftsolver/weft/theory/term"
)

func multibyte() Regexp[Bytes] { return longRunes(Exactly(BytesOf(""))).called("‹long rune›") }

func validRune() Regexp[Bytes] {
	return byteRange(0, utf8.RuneSelf-1).Union(multibyte()).called("‹rune›")
}

// ValidUTF8 returns what [utf8.ValidString] does.
func (s Bytes) ValidUTF8() Bool {
	return phrased(s.In(validRune().Repeat(0, -1)), "ValidString(%v)", s)
}

// RuneCount returns what [utf8.RuneCountInString] does.
func (s Bytes) RuneCount() Int {
	oneByteEach := app[Bytes](term.OpReplaceReAll, s.n, multibyte().n, BytesOf("?").n)
	return phrased(oneByteEach.Len(), "RuneCountInString(%v)", s)
}

// leads has, by the length of a sequence, the lowest value of its first byte that the bits of the length allow.
var leads = [...]int{1: 0, 2: 0xC0, 3: 0xE0, 4: 0xF0}

// A continuation byte is continuationLead plus a digit in base continuationBase.
const continuationLead, continuationBase = 0x80, 64

// DecodeRune returns what [utf8.DecodeRuneInString] does: the first rune of s and its size,
// as one round of a range loop sees them.
func (s Bytes) DecodeRune() (r, size Int) {
	first := s.At(IntOf(0))
	r, size = first, IntOf(1)
	for n := 2; n <= utf8.UTFMax; n++ {
		value := first.Sub(intOf(leads[n]))
		for i := 1; i < n; i++ {
			value = value.Mul(IntOf(continuationBase)).Add(s.At(intOf(i)).Sub(IntOf(continuationLead)))
		}
		atLeast := first.Ge(intOf(leads[n]))
		r, size = If(atLeast, value, r), If(atLeast, intOf(n), size)
	}
	valid := phrased(s.In(validRune().Concat(compile[Bytes](``))), "%v starts with a valid rune", s)
	r = If(valid, r, IntOf(utf8.RuneError))
	size = If(valid, size, If(isEmpty(s), IntOf(0), IntOf(1)))
	return phrased(r, "DecodeRune(%v).r", s), phrased(size, "DecodeRune(%v).size", s)
}

// FromRune returns string(rune(r)), which is "\uFFFD" if the low 32 bits of r are no valid rune.
func FromRune(r Int) Bytes {
	if code, ok := r.n.Constant(); ok {
		return BytesOf(string(lowRune(code)))
	}
	return wrap[Bytes](encodeRune.Call(r.n)[0])
}

// runePeriod is where a conversion to rune wraps.
const runePeriod = 1 << 32

func lowRune(code term.Value) rune {
	return rune(new(big.Int).Mod(code.Rat().Num(), big.NewInt(runePeriod)).Int64())
}

var encodeRune = expr.Helper{
	Name: "rune", Format: "FromRune(%v)", Results: []string{"text"},
	Condition: func(args, results []*expr.Node) *expr.Node {
		r, text := wrap[Int](args[0]), wrap[Bytes](results[0])
		period := IntOf(runePeriod)
		r = If(And(r.Ge(IntOf(0)), r.Lt(period)), r, r.Mod(period)) // most queries never need the remainder
		valid := Or(r.within(0, 0xD7FF), r.within(0xE000, unicode.MaxRune))
		decoded, _ := text.DecodeRune()
		return If(valid, And(text.In(validRune()), decoded.Eq(r)), text.Eq(BytesOf(string(utf8.RuneError)))).n
	},
	Compute: func(args []term.Value) ([]term.Value, error) {
		return byteValues(string(lowRune(args[0]))), nil
	},
}

// runeMapping returns strings.Map for a function that changes only the case of runes.
func runeMapping(name string, f func(rune) rune) transduction {
	machine := sync.OnceValue(func() *expr.Machine { return pattern.Map(name, f) })
	return transduction{name, name + "(%v)", machine, func(s string) term.Value { return expr.ByteValue(strings.Map(f, s)) }}
}

var (
	toLower = runeMapping("ToLower", unicode.ToLower)
	toUpper = runeMapping("ToUpper", unicode.ToUpper)
	toFold  = runeMapping("Fold", leastFold)
	toRunes = runeMapping("Runes", func(r rune) rune { return r })
)

// leastFold returns the least of the runes that EqualFold takes for r.
func leastFold(r rune) rune {
	least := r
	for other := unicode.SimpleFold(r); other != r; other = unicode.SimpleFold(other) {
		least = min(least, other)
	}
	return least
}

// ToLower returns s with all letters in lower case, and U+FFFD for each invalid byte.
func (s Bytes) ToLower() Bytes { return wrap[Bytes](toLower.apply(s)) }

// ToUpper returns s with all letters in upper case, and U+FFFD for each invalid byte.
func (s Bytes) ToUpper() Bytes { return wrap[Bytes](toUpper.apply(s)) }

// EqualFold returns the formula that s and t are equal under Unicode's simple case folding.
func (s Bytes) EqualFold(t Bytes) Bool {
	return phrased(s.equalFold(t), "EqualFold(%v, %v)", s, t)
}

func (s Bytes) equalFold(t Bytes) Bool {
	if v, ok := t.n.Constant(); ok {
		valid := string([]rune(expr.ByteString(v)))
		return s.Matches(`(?i)^` + regexp.QuoteMeta(valid) + `$`)
	}
	if _, ok := s.n.Constant(); ok {
		return t.equalFold(s)
	}
	return app[Bool](term.OpEq, toFold.apply(s), toFold.apply(t))
}

// Runes is a Go []rune that holds only valid runes, as []rune(s) does.
type Runes struct{ handle[Runes] } // the term is their UTF-8

func (Runes) wrap(n *expr.Node) Runes { return Runes{handle[Runes]{n: n}} }

func (Runes) sort() expr.Sort {
	return derivedSort[Runes](func() expr.Sort {
		spell := func(v term.Value) string { return fmt.Sprintf("%q", runesOf(v)) }
		valid := func(n *expr.Node) *expr.Node { return wrap[Bytes](n).ValidUTF8().n }
		return expr.Sort{Sort: term.String, Kind: &expr.Kind{Spell: spell, Valid: valid}}
	})
}

func runesOf(v term.Value) []rune { return []rune(expr.ByteString(v)) }

// Runes returns []rune(s): the runes that a range loop over s sees.
func (s Bytes) Runes() Runes { return wrap[Runes](toRunes.apply(s)) }

// Bytes returns string(rs).
func (rs Runes) Bytes() Bytes { return wrap[Bytes](rs.n) }

// Len returns len(rs).
func (rs Runes) Len() Int { return phrased(rs.Bytes().RuneCount(), "len(%v)", rs) }

// At returns rs[i], or -1 where Go would panic.
func (rs Runes) At(i Int) Int {
	_, rest := rs.cut(i)
	r, _ := rest.Bytes().DecodeRune()
	return phrased(If(isEmpty(rest.Bytes()), IntOf(-1), r), "%v[%v]", rs, i)
}

// Slice returns rs[i:j], with bounds as for [Bytes.Slice].
func (rs Runes) Slice(i, j Int) Runes {
	upToEnd, _ := rs.cut(j)
	_, part := upToEnd.cut(i)
	return phrased(If(j.Lt(IntOf(0)), zeroOf[Runes](), part), "%v[%v:%v]", rs, i, j)
}

// cut returns rs[:n] and rs[n:], or rs and no runes if n is out of range.
func (rs Runes) cut(n Int) (first, rest Runes) {
	if count, ok := smallConstant(n); ok && count == 0 {
		return zeroOf[Runes](), rs
	}
	parts := cutRunes.Call(rs.n, n.n)
	return wrap[Runes](parts[0]), wrap[Runes](parts[1])
}

var cutRunes = expr.Helper{
	Name: "cut-runes", Format: "CutAfter(%v, %v)", Results: []string{"first", "rest"},
	Condition: func(args, results []*expr.Node) *expr.Node {
		s, n := wrap[Bytes](args[0]), wrap[Int](args[1])
		first, rest := wrap[Bytes](results[0]), wrap[Bytes](results[1])
		exactly := And(first.ValidUTF8(), first.RuneCount().Eq(n))
		outOfRange := Or(n.Lt(IntOf(0)), first.RuneCount().Lt(n))
		if count, ok := smallConstant(n); ok && 0 < count && count <= maxUnrolled {
			exactly = first.In(validRune().Repeat(count, count))
			outOfRange = first.In(validRune().Repeat(0, count-1))
		}
		return And(s.Eq(first.Concat(rest)), Or(exactly, And(outOfRange, isEmpty(rest)))).n
	},
	Compute: func(args []term.Value) ([]term.Value, error) {
		runes := runesOf(args[0])
		n, ok := smallConstant(constant[Int](args[1]))
		if !ok || n < 0 || n > len(runes) {
			n = len(runes)
		}
		return byteValues(string(runes[:n]), string(runes[n:])), nil
	},
}

// Concat returns rs followed by the others.
func (rs Runes) Concat(others ...Runes) Runes {
	return app[Runes](term.OpConcat, nodes(others, rs.n)...)
}

// Eq returns the formula that rs and other have the same runes in the same order.
func (rs Runes) Eq(other Runes) Bool { return app[Bool](term.OpEq, rs.n, other.n) }

// Ne returns the negation of Eq.
func (rs Runes) Ne(other Runes) Bool { return Not(rs.Eq(other)) }

// Eval returns the runes of rs in m.
func (rs Runes) Eval(m *Model) ([]rune, error) { return eval(m, rs.n, runesOf) }
