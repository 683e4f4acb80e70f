// Package helper defines functions on bytes by a condition, as bridge.Define does. These may have
// several results, and Go computes them for constants and in models, where Define has to solve.
package helper

import (
	"strings"

	"github.com/weftsolver/weft/bridge"
	"github.com/weftsolver/weft/bridge/internal/door"
	"github.com/weftsolver/weft/bridge/internal/expr"
	"github.com/weftsolver/weft/theory/term"
)

// A Function takes texts to texts.
type Function struct {
	// Name is for explanations. Functions with one name and key are the same.
	Name, Key string
	Results   []string
	// Holds must be true of exactly one choice of results for all arguments, and keep them to bytes.
	Holds func(args, results []bridge.Bytes) bridge.Bool
	// Compute returns that choice. It may leave out the last results, if they only serve Holds.
	Compute func(args []string) []string
}

// Call returns the results that Compute does.
func (f *Function) Call(args ...bridge.Bytes) []bridge.Bytes {
	var nodes []*expr.Node
	var constants []string
	for _, arg := range args {
		nodes = append(nodes, door.Node(arg))
		if text, ok := Constant(arg); ok {
			constants = append(constants, text)
		}
	}
	if len(constants) == len(args) {
		return each(f.Compute(constants), bridge.BytesOf)
	}
	h := &expr.Helper{
		Name: f.Name, Key: f.Key, Results: f.Results, Format: callFormat(f.Name, len(args)),
		Condition: func(args, results []*expr.Node) *expr.Node { return door.Node(f.Holds(texts(args), texts(results))) },
		Compute: func(args []term.Value) ([]term.Value, error) {
			return each(f.Compute(each(args, expr.ByteString)), expr.ByteValue), nil
		},
	}
	return texts(h.Call(nodes...))
}

func callFormat(name string, args int) string {
	return name + "(%v" + strings.Repeat(", %v", args-1) + ")"
}

// Called returns a result as a term that explanations cite as a call, and not by what it is made of.
func Called[R, A door.Term](result R, name string, args ...A) R {
	nodes := each(args, func(arg A) *expr.Node { return door.Node(arg) })
	for _, n := range nodes {
		if n.Err() != nil {
			return door.Wrap[R](n)
		}
	}
	return door.Wrap[R](expr.Phrased(door.Node(result), callFormat(name, len(args)), nodes...))
}

// Unary returns the function of one text whose only result holds describes and compute finds.
func Unary(name string, compute func(string) string, holds func(in, out bridge.Bytes) bridge.Bool) *Function {
	return &Function{
		Name: name, Results: []string{"result"},
		Holds:   func(args, results []bridge.Bytes) bridge.Bool { return holds(args[0], results[0]) },
		Compute: func(args []string) []string { return []string{compute(args[0])} },
	}
}

func texts(nodes []*expr.Node) []bridge.Bytes { return each(nodes, door.Wrap[bridge.Bytes]) }

func each[A, B any](all []A, convert func(A) B) []B {
	converted := make([]B, len(all))
	for i, a := range all {
		converted[i] = convert(a)
	}
	return converted
}

// Constant returns the value of s, if it is a constant.
func Constant(s bridge.Bytes) (string, bool) {
	v, ok := door.Node(s).Constant()
	if !ok {
		return "", false
	}
	return expr.ByteString(v), true
}

// Is returns the formula that s is a given text.
func Is(s bridge.Bytes, text string) bridge.Bool { return s.Eq(bridge.BytesOf(text)) }

// Text returns the set of one text.
func Text(text string) bridge.Regexp[bridge.Bytes] { return bridge.Exactly(bridge.BytesOf(text)) }

// ByteBut returns the texts of one byte that is not among the excluded ones.
func ByteBut(excluded string) bridge.Regexp[bridge.Bytes] {
	return bridge.ByteClass(func(b byte) bool { return strings.IndexByte(excluded, b) < 0 })
}

// Without returns the texts that hold none of the excluded bytes.
func Without(excluded string) bridge.Regexp[bridge.Bytes] { return ByteBut(excluded).Repeat(0, -1) }

// Between returns the formula that a code is from lo to hi.
func Between(code bridge.Int, lo, hi rune) bridge.Bool {
	if lo == hi {
		return code.Eq(bridge.IntOf(int64(lo)))
	}
	return bridge.And(code.Ge(bridge.IntOf(int64(lo))), code.Le(bridge.IntOf(int64(hi))))
}

// Among returns the formula that a code is one of the bytes for which in holds.
func Among(code bridge.Int, in func(byte) bool) bridge.Bool {
	var ranges []bridge.Bool
	for lo := rune(0); lo <= 0xFF; lo++ {
		end := lo
		for end <= 0xFF && in(byte(end)) {
			end++
		}
		if end > lo {
			ranges = append(ranges, Between(code, lo, end-1))
		}
		lo = end
	}
	return bridge.Or(ranges...)
}

// Codes returns the bytes of a text, for a transducer to write.
func Codes(text string) []bridge.Int {
	return each([]byte(text), func(b byte) bridge.Int { return bridge.IntOf(int64(b)) })
}
