package soundness

import "strings"

// prelude is what random functions may use.
const prelude = `package p

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"math/bits"
	"path"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

var _, _, _, _, _, _ = bytes.Equal, binary.BigEndian, fmt.Sprint, bits.Len, path.Base, slices.Reverse[[]int]
var _, _, _, _ = strconv.Itoa, strings.Cut, unicode.IsSpace, utf8.RuneLen

type Cursor struct {
	pos int
	buf []byte
}

func (c *Cursor) skip(n int) { c.pos += n }
func (c *Cursor) drop()      { if len(c.buf) > 0 { c.buf = c.buf[1:] } }
func (c Cursor) moved() int  { c.pos++; return c.pos }
func (c *Cursor) size() int  { return len(c.buf) }

type box struct {
	Cursor
	name  string
	cells [3]int
	link  *int
}

type sizer interface{ size() int }

type word string

func (w word) size() int { return len(w) + 1 }

var (
	level   = 2
	shared  = []byte("ab")
	table   = [4]int{3, 0, -1, 200}
	names   = []string{"", "a", "bc"}
	errOdd  = errors.New("odd")
)

func at[T any](list []T, i int) (element T) {
	if i >= 0 && i < len(list) {
		element = list[i]
	}
	return element
}

func put[T any](list []T, i int, element T) {
	if uint(i) < uint(len(list)) {
		list[i] = element
	}
}

func clamp(i, limit int) int { return min(max(i, 0), limit) }
func swap(x, y *int)         { *x, *y = *y, *x }
func raise()                 { level++ }

func half(n int) (int, error) {
	if n%2 != 0 {
		return -1, errOdd
	}
	return n / 2, nil
}

func sum(list ...int) (total int) {
	for i, n := range list {
		total += n
		list[i] = 1
	}
	return total
}

func depth(s string) int {
	if s == "" {
		return 0
	}
	return 1 + depth(s[1:])
}

func doubled(n int) (result int) {
	defer func() { result *= 2 }()
	return n + 1
}

func upTo(n int) func(func(int) bool) {
	return func(yield func(int) bool) {
		for i := 0; i < n && yield(i); i++ {
		}
	}
}
`

// A variable is declared in a function that mentions it.
type variable struct {
	name string
	// kind is the type of a parameter, and start the declaration of any other variable.
	kind, start string
	// looks are the expressions by which its value is observed.
	looks string
}

// variables may mention earlier ones.
var variables = []variable{
	{name: "s", kind: "string", looks: "s; len(s)"},
	{name: "n", kind: "int", looks: "n"},
	{name: "b", kind: "[]byte", looks: "string(b); cap(b); len(b); at(b, 0)"},
	{name: "c", kind: "[]byte", looks: "string(c); cap(c); at(c, 0)"},
	{name: "r", kind: "*Cursor", looks: "r.pos; string(r.buf); len(r.buf)"},
	{name: "i", start: "i := 0", looks: "i"},
	{name: "j", start: "j := 1", looks: "j"},
	{name: "xint8", start: "xint8 := int8(n)", looks: "xint8"},
	{name: "xint16", start: "xint16 := int16(-32767)", looks: "xint16"},
	{name: "xint32", start: "xint32 := int32(n >> 32)", looks: "xint32"},
	{name: "xint64", start: "xint64 := int64(n)", looks: "xint64"},
	{name: "xuint8", start: "xuint8 := uint8(n)", looks: "xuint8"},
	{name: "xuint16", start: "xuint16 := uint16(n)", looks: "xuint16"},
	{name: "xuint32", start: "xuint32 := uint32(len(s)) - 1", looks: "xuint32"},
	{name: "xuint64", start: "xuint64 := uint64(n)", looks: "xuint64"},
	{name: "ok", start: "ok := false", looks: "ok"},
	{name: "t", start: `t := "a,b"`, looks: "t; len(t)"},
	{name: "d", start: "d := make([]byte, 2, 4)", looks: "string(d); len(d); at(d, 1); string(d[:min(cap(d), 3)])"},
	{name: "v", start: "v := []int{4, 5, 6}[:2]", looks: "len(v); at(v, 0); at(v, 1); at(v, 2)"},
	{name: "w", start: "w := v[1:]", looks: "len(w); at(w, 0); at(w, 1)"},
	{name: "parts", start: "var parts []string", looks: "len(parts); at(parts, 0); at(parts, 1)"},
	{name: "array", start: "array := [3]int{7, 8}", looks: "array[0]; array[1]; array[2]"},
	{name: "q", start: "q := box{link: &j}", looks: "q.pos; q.name; q.cells[1]; *q.link; len(q.buf)"},
	{name: "o", start: "o := &q.Cursor", looks: "o.pos; string(o.buf)"},
	{name: "p", start: "p := &i", looks: "*p"},
	{name: "f", start: "f := func(k int) int { i++; return k + i }", looks: "f(0)"},
	{name: "m", start: "m := map[int]int{1: 2}", looks: "len(m); m[0]; m[1]"},
	{name: "e", start: `var e sizer = word("x")`, looks: "e.size()"},
	{name: "out", start: "var out strings.Builder", looks: "out.String(); out.Len()"},
	{name: "buffer", start: "var buffer bytes.Buffer", looks: "buffer.String(); buffer.Len()"},
	{name: "own", start: "own := []byte(s)", looks: "string(own); at(own, 1)"},
	{name: "room", start: "room := make([]byte, 2*len(s)+2)", looks: "string(room); at(room, 1)"},
	{name: "filled", start: "filled := 0", looks: "filled"},
	{name: "cursor", start: "cursor := 0", looks: "cursor"},
	{name: "rest", start: "rest := s", looks: "rest; len(rest)"},
	{name: "level", looks: "level"},
	{name: "shared", looks: "string(shared); len(shared)"},
}

var sizedTypes = strings.Fields("int8 int16 int32 int64 uint8 uint16 uint32 uint64")

// A symbol of the grammar stands between ‹ and ›. Its leaves hold no symbol that can lead back to it.
// Both lists have an entry on each line, or between " | ".
//
// In one entry, T is one sized type, U another, and # a number of its own. Only ‹k›, ‹small› and ‹literal› are constants.
type symbol struct{ leaves, rules string }

var grammar = map[string]symbol{
	"k":       {leaves: "0 | 1 | 2 | 3 | 7 | 8 | 97 | 127"},
	"small":   {leaves: "1 | 2 | 3 | 5 | 8"},
	"literal": {leaves: `"" | "a" | "," | "ab" | "é" | "\xff" | " " | "1"`},
	"op":      {leaves: "+ | - | * | & | ^ | &^ | + | -"},
	"compare": {leaves: "< | <= | == | != | > | >="},
	"Int":     {leaves: "i | j | n | i | j | r.pos | q.pos | o.pos | *p | level | array[1] | q.cells[1] | *q.link | m[i&1]"},
	"Bytes":   {leaves: "b | c | d | b | d | r.buf | o.buf | shared"},
	"Ints":    {leaves: "v | w"},
	"String":  {leaves: "s | t | s | t | q.name"},
	"int": {leaves: "‹Int› | len(‹Bytes›) | len(‹String›) | ‹Int›", rules: `
		(‹int› ‹op› ‹int›) | (‹int› ‹op› ‹k›) | (‹int› + 1) | (‹int› - 1) | -(‹int›) | ^(‹int›) | (‹int›|‹k›)
		(‹int› / ‹small›) | (‹int› % ‹small›) | (‹int› / -‹small›) | (‹int› / (‹int›|1)) | (‹int› % (‹int›|1))
		(‹int› << ‹k›) | (‹int› >> ‹k›) | (‹int› << 62) | (‹int› >> ‹uint8›) | int(‹T›) | int(‹T›) | int(‹T› ‹op› ‹T›)
		min(‹int›, ‹int›) | max(‹int›, ‹k›) | len(‹string›) | len(‹bytes›) | cap(‹Bytes›) | len(‹ints›) | len(parts)
		at(‹ints›, ‹int›) | int(at(‹bytes›, ‹int›)) | table[‹int›&3] | array[uint(‹int›)%3] | len([]rune(‹string›))
		f(‹int›) | e.size() | o.moved() | doubled(‹int›) | depth(‹string›) | sum(‹ints›...) | sum(‹int›, ‹int›) | len(m)
		strings.Index(‹string›, ‹text›) | strings.LastIndex(‹string›, ‹text›) | strings.IndexByte(‹string›, ‹uint8›)
		strings.Count(‹string›, ‹text›) | strings.IndexAny(‹string›, ‹literal›) | strings.IndexRune(‹string›, ‹int32›)
		strings.LastIndexByte(‹string›, ‹uint8›) | strings.Compare(‹string›, ‹text›) | strings.IndexFunc(‹string›, unicode.IsSpace)
		bytes.IndexByte(‹bytes›, ‹uint8›) | bytes.Index(‹bytes›, ‹bytes›) | slices.Index(‹ints›, ‹int›) | copy(‹bytes›, ‹bytes›)
		utf8.RuneLen(‹int32›) | utf8.RuneCountInString(‹string›) | bits.Len(uint(‹int›)) | bits.TrailingZeros8(‹uint8›)
		int(unicode.ToUpper(‹int32›)) | out.Len() | buffer.Len()`},
	"sized": {leaves: "xT", rules: `
		(‹T› ‹op› ‹T›) | (‹T› ‹op› ‹k›) | (‹T›|‹T›) | -(‹T›) | ^(‹T›) | T(‹int›) | T(‹U›) | T(‹U›) | T(at(‹bytes›, ‹int›))
		(‹T› << ‹k›) | (‹T› >> ‹k›) | (‹T› << (‹uint8› & 15)) | (‹T› >> ‹uint8›) | (‹T› / ‹small›) | (‹T› % ‹small›)
		(‹T› / (‹T›|1)) | (‹T› % (‹T›|1)) | max(‹T›, ‹T›)`},
	"text": {leaves: "‹literal› | ‹literal› | ‹String›"},
	"string": {leaves: "‹String›", rules: `
		(‹string› + ‹text›) | (‹literal› + ‹string›) | string(‹bytes›) | string(rune(‹int›)) | string([]rune(‹string›))
		s[clamp(‹int›, len(s)):] | t[:clamp(‹int›, len(t))] | at(parts, ‹int›) | at(names, ‹int›) | min(‹string›, ‹text›)
		strings.TrimSpace(‹string›) | strings.ToLower(‹string›) | strings.ToUpper(‹string›) | strings.TrimPrefix(‹string›, ‹text›)
		strings.TrimSuffix(‹string›, ‹text›) | strings.Trim(‹string›, ‹literal›) | strings.TrimLeft(‹string›, ‹text›)
		strings.TrimRight(‹string›, ‹literal›) | strings.ReplaceAll(‹string›, ‹literal›, ‹literal›) | strings.Replace(‹string›, ‹text›, ‹literal›, 1)
		strings.Repeat(‹string›, ‹int›&3) | strings.Join(parts, ‹literal›) | strconv.Itoa(‹int›) | strconv.FormatUint(‹uint64›, 16)
		strconv.Quote(‹string›) | fmt.Sprintf("%d:%s", ‹int›, ‹string›) | path.Base(‹string›) | path.Clean(‹string›) | path.Ext(‹string›)
		strings.Map(func(x rune) rune { return x - ‹k› }, ‹string›) | out.String() | buffer.String()`},
	"bytes": {leaves: "‹Bytes›", rules: `
		[]byte(‹string›) | append(‹bytes›, ‹uint8›) | append(‹bytes›, ‹bytes›...) | append(‹bytes›, ‹text›...) | ‹Bytes›[:0] | []byte(nil)
		b[clamp(‹int›, len(b)):] | b[:clamp(‹int›, cap(b))] | d[:clamp(‹int›, cap(d))] | d[:len(d):len(d)] | d[len(d)/2:]
		make([]byte, ‹int›&3) | []byte{‹uint8›, ‹k›} | bytes.TrimSpace(‹bytes›) | bytes.TrimPrefix(‹bytes›, ‹bytes›) | bytes.Clone(‹bytes›)
		bytes.TrimRight(‹bytes›, ‹literal›) | bytes.ToUpper(‹bytes›) | utf8.AppendRune(‹bytes›, ‹int32›) | strconv.AppendInt(‹bytes›, ‹int64›, 10)
		binary.BigEndian.AppendUint16(‹bytes›, ‹uint16›) | buffer.Bytes() | buffer.Next(‹k›)`},
	"ints": {leaves: "‹Ints›", rules: `
		append(‹ints›, ‹int›) | append(‹ints›, ‹ints›...) | ‹Ints›[:0] | v[:cap(v)] | w[min(1, len(w)):] | array[:] | array[1:2] | q.cells[:]
		[]int{‹int›, ‹k›} | make([]int, ‹int›&3, 4) | slices.Clone(‹ints›)`},
	"bool": {leaves: "‹Int› ‹compare› ‹k› | ‹Int› ‹compare› len(‹String›) | ok", rules: `
		‹int› ‹compare› ‹int› | ‹int› ‹compare› ‹k› | ‹T› ‹compare› ‹T› | ‹T› ‹compare› ‹k› | ‹string› ‹compare› ‹text› | ‹bytes› == nil
		(‹bool› && ‹bool›) | (‹bool› || ‹bool›) | !(‹bool›) | p == &j | o == r | array == q.cells | e == sizer(o)
		strings.HasPrefix(‹string›, ‹text›) | strings.HasSuffix(‹string›, ‹text›) | strings.Contains(‹string›, ‹text›)
		strings.ContainsAny(‹string›, ‹literal›) | strings.EqualFold(‹string›, ‹text›) | bytes.Equal(‹bytes›, ‹bytes›)
		utf8.ValidString(‹string›) | unicode.IsLetter(‹int32›) | unicode.IsDigit(‹int32›)`},
	"step": {leaves: "‹Int› = ‹int› | ‹Int›++ | ‹Int› ‹op›= ‹int›", rules: `
		xT = ‹T› | xT ‹op›= ‹T› | xT++ | xT-- | ok = ‹bool› | ‹String› = ‹string› | ‹String› += ‹text› | ‹Bytes› = ‹bytes› | ‹Bytes› = ‹bytes›
		‹Ints› = ‹ints› | i, j = ‹int›, ‹int› | put(‹bytes›, ‹int›, ‹uint8›) | put(‹Bytes›, 0, ‹k›) | put(‹ints›, ‹int›, ‹int›) | put(‹Ints›, 1, ‹k›)
		if len(b) > 0 { b[0] = ‹uint8› } | if len(d) > 1 { d[1]++ } | if i >= 0 && i < len(s) { j += int(s[i]) } | array[‹int›&1] = ‹int›
		copy(‹bytes›, ‹bytes›) | copy(‹bytes›, ‹text›) | copy(‹ints›, ‹ints›) | clear(‹bytes›) | clear(‹ints›) | slices.Reverse(‹ints›) | slices.Sort(‹ints›)
		p = &j | p = &array[1] | p = &o.pos | p = &level | p = new(int) | p = q.link | q.link = p | if len(v) > 0 { p = &v[0] } | swap(p, &j)
		o = r | r = o | *o = *r | o = &Cursor{‹int›, ‹bytes›} | q.Cursor = *r | q.cells = array | array = q.cells | q = box{link: p}
		{ kept := q; q.pos++; q.cells[1]++; j += kept.pos + kept.cells[1] } | if len(v) > 2 { array = [3]int(v) }
		if len(v) > 1 { (*[2]int)(v)[1] = ‹int› } | o.skip(‹int›) | r.drop() | q.skip(1) | raise() | { g := o.skip; o = r; g(‹k›) }
		{ g := o.moved; o.pos++; i = g() } | e = o | e = word(‹string›) | if x, is := e.(*Cursor); is { x.pos++ }
		f = func(k int) int { j += k; return j } | f = doubled | f(‹int›) | m[‹int›] = ‹int› | delete(m, ‹int›) | j, ok = m[‹int›]
		if x, err := half(‹int›); err == errOdd { i = x } else { j = x } | if x, err := strconv.Atoi(‹string›); err == nil { i = x } else { j = x - 1 }
		parts = strings.Split(‹string›, ‹literal›) | parts = strings.Fields(‹string›) | parts = strings.SplitN(‹string›, ‹text›, 2)
		parts = append(parts, ‹string›) | put(parts, ‹int›, ‹text›) | s, t, ok = strings.Cut(‹string›, ‹text›) | b, d, ok = bytes.Cut(‹bytes›, ‹bytes›)
		xint32, i = utf8.DecodeRuneInString(‹string›) | xint32, i = utf8.DecodeLastRune(‹bytes›) | if len(d) > 1 { binary.LittleEndian.PutUint16(d, ‹uint16›) }
		out.WriteString(‹string›) | out.WriteByte(‹uint8›) | out.WriteRune(‹int32›) | out.Reset() | fmt.Fprint(&out, ‹int›)
		buffer.Write(‹bytes›) | buffer.WriteString(‹text›) | xuint8, _ = buffer.ReadByte() | buffer.Truncate(buffer.Len() / 2)
		buffer = *bytes.NewBuffer(‹bytes›) | buffer.Reset() | buffer.Read(‹Bytes›)`},
	"risk": {leaves: `
		j += int(‹String›[‹int›]) | ‹Bytes›[‹int›] = ‹k› | i = ‹int› / ‹int› | s = s[‹int›:] | b = b[‹int›:‹int›] | d = d[:‹int›:‹int›]
		j = table[‹T›] | j = 1 << ‹int› | v = make([]int, ‹int›%4) | xT %= ‹T› | t = parts[‹k›] | array = [3]int(‹ints›)`},
	// A scanning loop has a cursor k, and the byte x at it.
	"letter": {leaves: `'a' | 'a' | ',' | '1' | ' ' | 0xff`},
	"look": {leaves: `
		x == ‹letter› | x != ‹letter› | x > ‹letter› | ok | !ok | j == 1 | k == 0 | k == 1 | k == len(s)-1 | x&1 == 1 | out.Len() == 0
		k+1 < len(s) && s[k+1] == ‹letter› | k+2 < len(s) && s[k+2] == x | k > 0 && s[k-1] == x | strings.HasPrefix(s[min(k, len(s)):], "aa")
		k%3 == 1 | k == 3 | i > 1 | filled > 0 | out.Len() > 1 | k+2 <= len(s) && s[k:k+2] == "a,"`},
	"act": {leaves: `
		out.WriteByte(x) | out.WriteByte(x + ‹k›) | out.WriteString(‹literal›) | t += ‹literal› | t += string([]byte{x, x}) | t = ‹literal›
		ok = !ok | ok = ‹look› | j = (j + 1) % 3 | j = ‹k› | i++ | if k+1 < len(s) { k++ } | if ‹look› { break } | if ‹look› { continue }
		if ‹look› { k += 2; continue } | out.Reset() | i = 0 | k++ | own[k] = x + ‹k› | own[k]++ | own[filled] = x; filled++
		room[filled] = x; filled++ | room[filled] = ‹letter› | room[2*k+1] = x | if k > 0 { room[k-1] = x } | filled++`},
	"move": {leaves: "‹act› | if ‹look› { ‹act› } | if ‹look› { ‹act› } else { ‹act› } | if ‹look› { ‹act›; ‹act› }"},
	"scan": {leaves: `
		for k := 0; k < len(s); k++ { x := s[k]; _ = x; ‹move›; ‹move› } | for k := 1; k < len(s); k += 2 { x := s[k]; _ = x; ‹move›; ‹move› }
		for k := range len(s) { x := s[k]; _ = x; ‹move›; ‹move› } | for k, x := range []byte(s) { _, _ = k, x; ‹move›; ‹move›; ‹move› }
		for k := max(n, 0); k < len(s)-1; k++ { x := s[k]; _ = x; ‹move› } | for k, x := range own { _, _ = k, x; ‹move›; ‹move› }
		for ; cursor < len(s); cursor++ { k, x := cursor, s[cursor]; _, _ = k, x; ‹move›; if ‹look› { break }; cursor = k }
		for ; rest != ""; rest = rest[1:] { k, x := len(s)-len(rest), rest[0]; _, _ = k, x; ‹move›; if ‹look› { break } }
		for k, y := range s { x := byte(min(y, 0xff)); _, _ = k, x; ‹move›; if ‹look› { out.WriteRune(y) } }`},
	"statement": {leaves: "‹step›", rules: `
		‹step› | ‹step›; ‹step› | if ‹bool› { ‹statement› } | if ‹bool› { ‹statement› } else { ‹statement› } | if ‹bool› { ‹risk› }
		switch ‹int› { case 0: ‹step›; fallthrough; case 1, 2: ‹step›; default: ‹step› }
		for k# := 0; k# < len(s) && k# < 9; k#++ { ‹statement›; i += k# } | for range ‹int› & 3 { ‹statement› } | for range 5 { ‹step› }
		for k# := min(len(‹Bytes›), 9); k# > 0; k# -= 2 { if ‹bool› { continue }; ‹statement› } | for range 70 { ‹Int›++; xT += ‹k› }
		for k#, x# := range ‹string› { i, xint32 = k#, x#; if ‹bool› { break }; ‹step› } | for _, x# := range s { j += int(x#) }
		for k#, x# := range ‹Bytes› { j += int(x#) + k#; ‹step› } | for _, x# := range array { array[2]++; j += x# }
		for k# := range ‹Ints› { put(v, k#+1, at(v, k#)); ‹step› } | for _, x# := range parts { t += x# }
		for i >= 0 && i < len(s) && s[i] != ‹k› { i++ } | for len(b) > 0 && ‹bool› { b = b[len(b)/2+1:]; j++ }
		for k# := range upTo(‹int› & 3) { if ‹bool› { break }; j += k#; ‹step› } | for k# := range 3 { if k# == 1 { p = &k# } }
		for k# := 0; k# < 3; k#++ { if k# == 1 { f = func(int) int { return k# } } }
		{ at# := []int{‹k›}; for k# := range len(s) { if ‹bool› { at# = append(at#, k#+‹int›) }; at#[0]++ }; j = at#[len(at#)/2] }
		for k# := uint8(‹int›); k# > 0; k# /= 2 { ‹step› }
		outer#: for range 2 { for range 3 { ‹step›; if ‹bool› { continue outer# }; if ‹bool› { break outer# } } }
		{ k# := 0; again#: ‹step›; if k#++; k# < 3 && ‹bool› { goto again# } } | { if ‹bool› { goto done# }; { ‹statement› }; done#: }
		{ k# := 0; if ‹bool› { goto inner# }; top#: ‹step›; inner#: ‹step›; if k#++; k# < 3 { goto top# } }
		func() { defer func() { ‹step› }(); if ‹bool› { return }; ‹statement› }() | func() { defer o.skip(‹int›); ‹step› }()
		func() { for range 2 { defer func() { ‹step› }() }; ‹step› }()
		func() { defer func() { if recover() != nil { ‹step› } }(); ‹step›; ‹risk›; ‹step› }()
		func() { defer func() { recover() }(); ‹step›; if ‹bool› { panic(0) }; ‹step› }()`},
}
