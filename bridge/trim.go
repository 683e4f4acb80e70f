package bridge

// This file holds the functions that look for the first or last rune of a set.
// Each splits its text into a run of runes from one class, and the rest.

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/weftsolver/weft/bridge/internal/expr"
	"github.com/weftsolver/weft/theory/term"
)

// ContainsAny returns the formula that some rune of chars is in s.
func (s Bytes) ContainsAny(chars string) Bool {
	return phrased(s.Matches(runeSet{chars: chars}.class()), "ContainsAny(%v, "+quoted(chars)+")", s)
}

// IndexAny returns the position of the first rune of s that is in chars, or -1.
func (s Bytes) IndexAny(chars string) Int {
	call := "IndexAny(%v, " + quoted(chars) + ")"
	skipped, _ := runeSet{chars: chars, negated: true}.leading(s, call, "before", "rest")
	return phrased(If(s.ContainsAny(chars), skipped.Len(), IntOf(-1)), call, s)
}

// Trim returns s without the runes of cutset at both ends.
func (s Bytes) Trim(cutset string) Bytes {
	return phrased(s.TrimLeft(cutset).TrimRight(cutset), "Trim(%v, "+quoted(cutset)+")", s)
}

// TrimLeft returns s without the runes of cutset at its start.
func (s Bytes) TrimLeft(cutset string) Bytes {
	call := "TrimLeft(%v, " + quoted(cutset) + ")"
	_, rest := runeSet{chars: cutset}.leading(s, call, "trimmed", "rest")
	return phrased(rest, call, s)
}

// TrimRight returns s without the runes of cutset at its end.
func (s Bytes) TrimRight(cutset string) Bytes {
	call := "TrimRight(%v, " + quoted(cutset) + ")"
	rest, _ := runeSet{chars: cutset}.trailing(s, call, "rest", "trimmed")
	return phrased(rest, call, s)
}

// TrimSpace returns s without the Unicode white space at both ends.
func (s Bytes) TrimSpace() Bytes {
	return phrased(wrap[Bytes](trimSpace.Call(s.n)[1]), trimSpace.Format, s)
}

// A runeSet holds the runes of chars, or all others. An invalid byte is U+FFFD.
type runeSet struct {
	chars   string
	negated bool
}

func (set runeSet) has(r rune) bool { return strings.ContainsRune(set.chars, r) != set.negated }

// class returns the set as a pattern.
func (set runeSet) class() string {
	members, negated := "", set.negated
	for _, r := range set.chars {
		switch {
		case strings.ContainsRune("\t\n\r", r):
			members += strings.Trim(strconv.QuoteRune(r), "'")
		case r < ' ' || r > '~':
			members += fmt.Sprintf(`\x{%x}`, r)
		case strings.ContainsRune(`\[]^-`, r):
			members += `\` + string(r)
		default:
			members += string(r)
		}
	}
	if members == "" {
		members, negated = `\s\S`, !negated
	}
	if negated {
		return "[^" + members + "]"
	}
	return "[" + members + "]"
}

// leading splits s after its longest prefix in the set. The call and the names are for explanations.
func (set runeSet) leading(s Bytes, call string, names ...string) (run, rest Bytes) {
	holds := func(run, rest Bytes) Bool {
		return And(run.Matches("^"+set.class()+"*$"), Not(rest.Matches("^"+set.class())))
	}
	border := func(s string) int { return len(s) - len(strings.TrimLeftFunc(s, set.has)) }
	return set.split(s, expr.Helper{Name: "leading", Format: call, Results: names}, holds, border)
}

// trailing splits s before its longest suffix in the set.
func (set runeSet) trailing(s Bytes, call string, names ...string) (rest, run Bytes) {
	holds := func(rest, run Bytes) Bool {
		return And(run.Matches("^"+set.class()+"*$"), Not(rest.Matches(set.class()+"$")))
	}
	border := func(s string) int { return len(strings.TrimRightFunc(s, set.has)) }
	return set.split(s, expr.Helper{Name: "trailing", Format: call, Results: names}, holds, border)
}

// split completes a helper whose two results make up s, and calls it.
func (set runeSet) split(s Bytes, h expr.Helper, holds func(left, right Bytes) Bool, border func(string) int) (left, right Bytes) {
	h.Name += set.class()
	h.Condition = func(args, results []*expr.Node) *expr.Node {
		left, right := wrap[Bytes](results[0]), wrap[Bytes](results[1])
		condition := And(wrap[Bytes](args[0]).Eq(left.Concat(right)), holds(left, right))
		if strings.ContainsRune(set.chars, utf8.RuneError) { // else a valid rune of chars lies at the border
			condition = And(condition, splitsNoRune(left, right))
		}
		return condition.n
	}
	h.Compute = func(args []term.Value) ([]term.Value, error) {
		text := expr.ByteString(args[0])
		at := border(text)
		return byteValues(text[:at], text[at:]), nil
	}
	parts := h.Call(s.n)
	return wrap[Bytes](parts[0]), wrap[Bytes](parts[1])
}

var trimSpace = expr.Helper{Name: "trim", Format: "TrimSpace(%v)", Results: []string{"left", "middle", "right"}, Condition: isTrimming, Compute: trimming}

// space is the class of unicode.IsSpace. Its spellings are runes wherever they
// occur, since UTF-8 never uses their first bytes inside a sequence.
const space = `[\t-\r\x{85}\pZ]`

func isTrimming(args, results []*expr.Node) *expr.Node {
	s, left, middle, right := wrap[Bytes](args[0]), wrap[Bytes](results[0]), wrap[Bytes](results[1]), wrap[Bytes](results[2])
	one := compile[Bytes](`^` + space + `$`)
	spaces, anything := one.Repeat(0, -1), compile[Bytes](``)
	return And(s.Eq(left.Concat(middle, right)), left.In(spaces), right.In(spaces),
		Not(middle.In(one.Concat(anything).Union(anything.Concat(one)))), isEmpty(middle).Implies(isEmpty(right))).n
}

func trimming(args []term.Value) ([]term.Value, error) {
	s := expr.ByteString(args[0])
	rest := strings.TrimLeftFunc(s, unicode.IsSpace)
	middle := strings.TrimRightFunc(rest, unicode.IsSpace)
	return byteValues(s[:len(s)-len(rest)], middle, rest[len(middle):]), nil
}
