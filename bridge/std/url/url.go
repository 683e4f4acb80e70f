// Package url is the part of Go's package net/url that escapes and unescapes, on terms.
// Each function is a transducer, so round trips are decided for texts of any length.
package url

import (
	"net/url"
	"strings"
	"sync"

	"github.com/weftsolver/weft/bridge"
	"github.com/weftsolver/weft/bridge/std/internal/helper"
)

// PathEscape returns s as a segment of a URL's path.
func PathEscape(s bridge.Bytes) bridge.Bytes { return pathEscape.Call(s)[0] }

// QueryEscape returns s as a key or a value of a URL's query.
func QueryEscape(s bridge.Bytes) bridge.Bytes { return queryEscape.Call(s)[0] }

// PathUnescape undoes [PathEscape]. Unless two hexadecimal digits follow each percent sign, it returns "" and false.
func PathUnescape(s bridge.Bytes) (text bridge.Bytes, ok bridge.Bool) {
	return pathUnescape.Call(s)[0], s.In(wellFormed)
}

// QueryUnescape is like [PathUnescape], but also turns each plus sign into a space.
func QueryUnescape(s bridge.Bytes) (text bridge.Bytes, ok bridge.Bool) {
	return queryUnescape.Call(s)[0], s.In(wellFormed)
}

var (
	pathEscape    = escaping("PathEscape", url.PathEscape)
	queryEscape   = escaping("QueryEscape", url.QueryEscape)
	pathUnescape  = unescaping("PathUnescape", url.PathUnescape)
	queryUnescape = unescaping("QueryUnescape", url.QueryUnescape)
)

type transducer = bridge.Transducer[bridge.Bytes, bridge.Int]

// A writing is what an edge makes of a byte: a constant text, and then the byte raised by a shift.
type writing struct {
	before string
	shift  int64
}

// addEdges adds edges for the bytes that image maps to a text, one for all those that are written alike.
func addEdges(t *transducer, from int, image func(byte) (text string, ok bool)) {
	var writings []writing
	bytes := map[writing]string{}
	for b := range int64(0x100) {
		text, ok := image(byte(b))
		if !ok {
			continue
		}
		last := len(text) - 1
		w := writing{text[:last], int64(text[last]) - b}
		if bytes[w] == "" {
			writings = append(writings, w)
		}
		bytes[w] += string([]byte{byte(b)})
	}
	for _, w := range writings {
		t.Edge(from, 0, func(c bridge.Int) (bridge.Bool, []bridge.Int) {
			guard := helper.Among(c, func(b byte) bool { return strings.IndexByte(bytes[w], b) >= 0 })
			return guard, append(helper.Codes(w.before), c.Add(bridge.IntOf(w.shift)))
		})
	}
}

func escaping(name string, escape func(string) string) *helper.Function {
	machine := sync.OnceValue(func() *transducer {
		var t transducer
		addEdges(&t, 0, func(b byte) (string, bool) { return escape(string([]byte{b})), true })
		t.Final(0)
		return &t
	})
	return helper.Unary(name, escape, func(in, out bridge.Bytes) bridge.Bool { return machine().Relates(in, out) })
}

const hexDigits = "0123456789ABCDEF"

// digitValue returns the value of a hexadecimal digit of either case, or -1.
func digitValue(b byte) int {
	return max(strings.IndexByte(hexDigits, b), strings.IndexByte(strings.ToLower(hexDigits), b))
}

var wellFormed = helper.ByteBut("%").Union(
	helper.Text("%").Concat(bridge.ByteClass(func(b byte) bool { return digitValue(b) >= 0 }).Repeat(2, 2))).Repeat(0, -1)

func unescaping(name string, unescape func(string) (string, error)) *helper.Function {
	machine := sync.OnceValue(func() *transducer { return unescaper(unescape) })
	compute := func(s string) string {
		text, _ := unescape(s)
		return text
	}
	return helper.Unary(name, compute, func(in, out bridge.Bytes) bridge.Bool {
		return bridge.If(in.In(wellFormed), machine().Relates(in, out), helper.Is(out, ""))
	})
}

func unescaper(unescape func(string) (string, error)) *transducer {
	const afterPercent, afterDigit = 1, 2 // the latter has a state for each value
	after := func(read string) func(byte) (string, bool) {
		return func(b byte) (string, bool) {
			text, err := unescape(read + string([]byte{b}))
			return text, err == nil
		}
	}
	var t transducer
	addEdges(&t, 0, after(""))
	t.Edge(0, afterPercent, func(c bridge.Int) (bridge.Bool, []bridge.Int) { return c.Eq(bridge.IntOf('%')), nil })
	for value, digit := range hexDigits {
		t.Edge(afterPercent, afterDigit+value, func(c bridge.Int) (bridge.Bool, []bridge.Int) {
			return helper.Among(c, func(b byte) bool { return digitValue(b) == value }), nil
		})
		addEdges(&t, afterDigit+value, after("%"+string(digit)))
	}
	t.Final(0)
	return &t
}
