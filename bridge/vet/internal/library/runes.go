package library

// This file models UTF-8 and the classes of Unicode.

import (
	"math/big"
	"unicode"
	"unicode/utf8"

	"github.com/weftsolver/weft/bridge"
	"github.com/weftsolver/weft/bridge/vet/internal/term"
)

var (
	runes = term.Between(0, unicode.MaxRune)

	firstRune = within(runes, defined(
		unary("rune", func(s string) rune { return first(utf8.DecodeRuneInString(s)) }),
		func(args []*term.Term) *term.Term { return first(decoded(args[0])) }))
	firstSize = within(term.Between(0, utf8.UTFMax), defined(
		unary("size", func(s string) int { return second(utf8.DecodeRuneInString(s)) }),
		func(args []*term.Term) *term.Term { return second(decoded(args[0])) }))
	lastRune = within(runes, unary("lastRune", func(s string) rune { return first(utf8.DecodeLastRuneInString(s)) }))
	lastSize = within(term.Between(0, utf8.UTFMax), unary("lastSize", func(s string) int { return second(utf8.DecodeLastRuneInString(s)) }))

	encoded = within(term.Between(1, utf8.UTFMax), defined(
		exact1(unary("string", func(r rune) string { return string(r) }), bridge.FromRune),
		func(args []*term.Term) *term.Term { return encoding(args[0]) }))
	runeCount = exact1(unary("utf8.RuneCountInString", utf8.RuneCountInString), bridge.Bytes.RuneCount)
	validUTF8 = exact1(unary("utf8.ValidString", utf8.ValidString), bridge.Bytes.ValidUTF8)
)

func within(r term.Range, f *term.Function) *term.Function {
	f.Range = r
	return f
}

// Each byte of a sequence after the first holds 6 bits, above tailStart.
const (
	tailValues = 1 << 6
	tailStart  = 0x80
)

// sequences has, for the sizes from 2 on, where the first byte starts, and the runes of that size.
var sequences = []struct{ size, lead, least, most int64 }{
	{2, 0xC0, 0x80, 0x7FF}, {3, 0xE0, 0x800, 0xFFFF}, {4, 0xF0, 0x10000, unicode.MaxRune},
}

func isSurrogate(r *term.Term) *term.Term { return r.In(0xD800, 0xDFFF) }

func decoded(s *term.Term) (r, size *term.Term) {
	store := s.Store
	lead := s.At(store.Int(0))
	r, size = store.Int(utf8.RuneError), store.Int(1)
	for _, q := range sequences {
		value, valid := lead.Plus(-q.lead), []*term.Term{s.Len().AtLeast(q.size)}
		for i := int64(1); i < q.size; i++ {
			tail := s.At(store.Int(i))
			value = value.Times(tailValues).Add(tail.Plus(-tailStart))
			valid = append(valid, tail.In(tailStart, tailStart+tailValues-1))
		}
		isValid := value.In(q.least, q.most).And(isSurrogate(value).Not(), store.All(valid))
		r, size = isValid.Ite(value, r), isValid.Ite(store.Int(q.size), size)
	}
	isEmpty, isPlain := s.Len().AtMost(0), lead.AtMost(unicode.MaxASCII)
	return isEmpty.Ite(store.Int(utf8.RuneError), isPlain.Ite(lead, r)), isEmpty.Ite(store.Int(0), isPlain.Ite(store.Int(1), size))
}

func encoding(r *term.Term) *term.Term {
	text := r.Store.Text(string(utf8.RuneError))
	for _, q := range sequences {
		bytes, rest := make([]*term.Term, q.size), r
		for i := q.size - 1; i > 0; i-- {
			bytes[i] = rest.Mod(big.NewInt(tailValues)).Plus(tailStart).Byte()
			rest = rest.Div(big.NewInt(tailValues))
		}
		bytes[0] = rest.Plus(q.lead).Byte()
		text = r.In(q.least, q.most).And(isSurrogate(r).Not()).Ite(r.Store.Concat(bytes...), text)
	}
	return r.In(0, unicode.MaxASCII).Ite(r.Byte(), text)
}

// Encode returns string(r), for a rune, and a formula that holds of it.
func Encode(r *term.Term) (text, fact *term.Term) {
	text = encoded.Of(r)
	return text, text.Len().Eq(encoding(r).Len()).Hint()
}

// Decode returns the first rune of s and its size, and a formula that holds of them.
func Decode(s *term.Term) (r, size, fact *term.Term) {
	r, size = firstRune.Of(s), firstSize.Of(s)
	return r, size, isRuneOf(s, r, size, s.At(s.Store.Int(0)))
}

// Decoded returns the text of which t is the first rune or its size, or else nil.
func Decoded(t *term.Term) *term.Term {
	if t.Function != firstRune && t.Function != firstSize {
		return nil
	}
	return t.Args[0]
}

// isRuneOf returns what holds of the rune at one end of s, where the given byte is.
func isRuneOf(s, r, size, atEnd *term.Term) *term.Term {
	isError := r.Equals(utf8.RuneError)
	cases := []*term.Term{isError.And(size.Equals(1))}
	for _, q := range sequences {
		cases = append(cases, size.Equals(q.size).And(r.In(q.least, q.most)))
	}
	inText := atEnd.AtMost(unicode.MaxASCII).Ite(r.Eq(atEnd).And(size.Equals(1)), s.Store.Any(cases))
	return size.Le(s.Len()).And(isSurrogate(r).Not(), s.Len().AtMost(0).Ite(isError.And(size.Equals(0)), inText))
}

func decodeRune(c *Call) []Result {
	r, size, fact := Decode(c.arg(0))
	c.assume(fact)
	return results(r, size)
}

func decodeLastRune(c *Call) []Result {
	s := c.arg(0)
	r, size := lastRune.Of(s), lastSize.Of(s)
	c.assume(isRuneOf(s, r, size, s.At(s.Len().Plus(-1))))
	return results(r, size)
}

func (c *Call) encode(r *term.Term) *term.Term {
	text, fact := Encode(r)
	c.assume(fact)
	return text
}

func appendRune(c *Call) []Result { return results(c.encode(c.arg(1))) }

var runeAt = within(runes, exact2(
	binary("runeAt", func(s string, i int) rune { return itemOf([]rune(s), i) }),
	func(s bridge.Bytes, i bridge.Int) bridge.Int { return s.Runes().At(i) }))

// Runes returns []rune(s), and a formula that holds of it.
func Runes(s *term.Term) (list Result, fact *term.Term) {
	n := runeCount.Of(s)
	list = Result{Term: n, Item: func(i *term.Term) *term.Term { return runeAt.Of(s, i) }}
	return list, n.AtLeast(0).And(n.Le(s.Len()), s.Len().Le(n.Times(utf8.UTFMax))).Hint()
}

func countRunes(c *Call) []Result {
	list, fact := Runes(c.arg(0))
	c.assume(fact)
	return results(list.Term)
}

// class is the entry of a class of runes. A coarse query knows it on ASCII, and that it holds no negative number.
func class(name string, is func(rune) bool, exact func(bridge.Int) bridge.Bool) Entry {
	f := exact1(unary(name, is), exact)
	return Entry{Model: func(c *Call) []Result {
		r := c.arg(0)
		holds := f.Of(r)
		c.hint(holds, r.In(0, unicode.MaxASCII).Implies(holds.Eq(onASCII(r, f))), holds.Implies(r.AtLeast(0)))
		return results(holds)
	}}
}

// casing is the entry of a function that changes a rune's case.
func casing(name string, to func(rune) rune, exact func(bridge.Int) bridge.Int) Entry {
	f := exact1(unary(name, to), exact)
	return Entry{Model: func(c *Call) []Result {
		r := c.arg(0)
		changed := f.Of(r)
		shift := unary(name+"#shift", func(r rune) rune { return to(r) - r })
		isValid := r.In(0, unicode.MaxRune)
		ifASCII := r.In(0, unicode.MaxASCII).Implies(changed.Eq(r.Add(onASCII(r, shift))))
		c.hint(changed, ifASCII, isValid.Ite(changed.In(0, unicode.MaxRune), changed.Eq(r)))
		return results(changed)
	}}
}

func onASCII(r *term.Term, f *term.Function) *term.Term {
	entries := make([]*term.Term, utf8.RuneSelf)
	for i := range entries {
		entries[i] = f.Of(r.Store.Int(int64(i)))
	}
	return r.Lookup(entries, nil)
}
