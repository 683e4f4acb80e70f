package bridge

// This file defines cuts and the borders of runes, and what other helpers share.

import (
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/weftsolver/weft/bridge/internal/expr"
	"github.com/weftsolver/weft/bridge/internal/pattern"
	"github.com/weftsolver/weft/theory/term"
)

var (
	cutFirst  = expr.Helper{Name: "cut", Format: "Cut(%v, %v)", Results: []string{"before", "after"}, Condition: isFirstCut, Compute: firstCut}
	cutLast   = expr.Helper{Name: "cut-last", Format: "CutLast(%v, %v)", Results: []string{"before", "after"}, Condition: isLastCut, Compute: lastCut}
	markRunes = expr.Helper{Name: "runes", Format: "the runes of %v", Marks: true, Results: []string{"marked"}, Condition: isMarking, Compute: marking}
)

func byteValues(texts ...string) []term.Value {
	values := make([]term.Value, len(texts))
	for i, text := range texts {
		values[i] = expr.ByteValue(text)
	}
	return values
}

func concatenated(parts []*expr.Node) Bytes {
	switch len(parts) {
	case 0:
		return BytesOf("")
	case 1:
		return wrap[Bytes](parts[0])
	}
	return app[Bytes](term.OpConcat, parts...)
}

func isEmpty(s Bytes) Bool { return s.Eq(BytesOf("")) }

// A cut claims that s is before, sep and after.
type cut struct{ s, sep, before, after Bytes }

func cutOf(args, results []*expr.Node) cut {
	return cut{wrap[Bytes](args[0]), wrap[Bytes](args[1]), wrap[Bytes](results[0]), wrap[Bytes](results[1])}
}

// holds also says that sep does not occur in passed or, if it is empty, that skipped is.
func (c cut) holds(skipped, passed Bytes) Bool {
	return If(c.s.Contains(c.sep),
		And(c.s.Eq(c.before.Concat(c.sep, c.after)), If(isEmpty(c.sep), isEmpty(skipped), Not(passed.Contains(c.sep)))),
		And(c.before.Eq(c.s), isEmpty(c.after)))
}

func isFirstCut(args, results []*expr.Node) *expr.Node {
	c := cutOf(args, results)
	return c.holds(c.before, c.before.Concat(c.sep.Slice(IntOf(0), c.sep.Len().Sub(IntOf(1))))).n
}

func firstCut(args []term.Value) ([]term.Value, error) {
	before, after, _ := strings.Cut(expr.ByteString(args[0]), expr.ByteString(args[1]))
	return byteValues(before, after), nil
}

func isLastCut(args, results []*expr.Node) *expr.Node {
	c := cutOf(args, results)
	return c.holds(c.after, c.sep.Slice(IntOf(1), c.sep.Len()).Concat(c.after)).n
}

func lastCut(args []term.Value) ([]term.Value, error) {
	s, sep := expr.ByteString(args[0]), expr.ByteString(args[1])
	if i := strings.LastIndex(s, sep); i >= 0 {
		return byteValues(s[:i], s[i+len(sep):]), nil
	}
	return byteValues(s, ""), nil
}

// markCode is no byte, so it can stand between the parts of a text.
const markCode = pattern.Mark

func runeMark() Bytes { return constant[Bytes](term.StringValue([]rune{markCode})) }

// isMarking says that marks surround single bytes and valid sequences, and never break a valid sequence up.
func isMarking(args, results []*expr.Node) *expr.Node {
	s, marked := wrap[Bytes](args[0]), wrap[Bytes](results[0])
	mark, anything := Exactly(runeMark()), compile[Bytes](``)
	unit := byteRange(0, 0xFF).Union(multibyte())
	unmarked := app[Bytes](term.OpReplaceAll, marked.n, runeMark().n, BytesOf("").n)
	return And(unmarked.Eq(s), marked.In(mark.Concat(unit.Concat(mark).Repeat(0, -1))),
		Not(marked.In(anything.Concat(longRunes(mark), anything)))).n
}

func marking(args []term.Value) ([]term.Value, error) {
	marked := []rune{markCode}
	for s := expr.ByteString(args[0]); s != ""; {
		_, size := utf8.DecodeRuneInString(s)
		marked, s = append(append(marked, expr.ByteValue(s[:size]).Runes()...), markCode), s[size:]
	}
	return []term.Value{term.StringValue(marked)}, nil
}

// longRunes returns the valid sequences of two to four bytes, with a text of gap between each two.
func longRunes(gap Regexp[Bytes]) Regexp[Bytes] {
	tail := byteRange(0x80, 0xBF)
	start := func(lo, hi, nextLo, nextHi byte) Regexp[Bytes] {
		return byteRange(lo, hi).Concat(gap, byteRange(nextLo, nextHi))
	}
	ofThree := start(0xE0, 0xE0, 0xA0, 0xBF).Union(start(0xE1, 0xEC, 0x80, 0xBF), start(0xED, 0xED, 0x80, 0x9F), start(0xEE, 0xEF, 0x80, 0xBF))
	ofFour := start(0xF0, 0xF0, 0x90, 0xBF).Union(start(0xF1, 0xF3, 0x80, 0xBF), start(0xF4, 0xF4, 0x80, 0x8F))
	return start(0xC2, 0xDF, 0x80, 0xBF).Union(ofThree.Concat(gap, tail), ofFour.Concat(gap, tail, gap, tail))
}

// splitsNoRune returns the formula that no valid sequence begins in before and ends in after.
func splitsNoRune(before, after Bytes) Bool {
	mark, anything := Exactly(runeMark()), compile[Bytes](``)
	split := longRunes(mark.Repeat(0, 1)).Intersect(anything.Concat(mark, anything))
	return Not(before.Concat(runeMark(), after).In(anything.Concat(split, anything)))
}

// A transduction is a function of Go with a machine that relates each text to its result, and to no other.
type transduction struct {
	name, format string
	machine      func() *expr.Machine
	compute      func(string) term.Value
}

func (t transduction) apply(s Bytes) *expr.Node {
	if v, ok := s.n.Constant(); ok {
		return expr.Const(t.compute(expr.ByteString(v)))
	}
	h := expr.Helper{
		Name: t.name, Format: t.format, Marks: t.name == fieldsName, Results: []string{"result"},
		Condition: func(args, results []*expr.Node) *expr.Node {
			return expr.Phrased(t.machine().Call(args[0], results[0]), "%v is what Go computes", results[0])
		},
		Compute: func(args []term.Value) ([]term.Value, error) {
			return []term.Value{t.compute(expr.ByteString(args[0]))}, nil
		},
	}
	return h.Call(s.n)[0]
}

// phrased returns t as a term that explanations call by a phrase, in which each %v stands for the next argument.
func phrased[T Sort[T]](t T, format string, args ...Term) T {
	for _, arg := range args {
		if arg.Err() != nil {
			return wrap[T](arg.node())
		}
	}
	return wrap[T](expr.Phrased(t.node(), format, nodes(args)...))
}

// quoted returns a Go string literal for the format of a phrase.
func quoted(s string) string { return strings.ReplaceAll(strconv.Quote(s), "%", "%%") }
