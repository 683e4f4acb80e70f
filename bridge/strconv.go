package bridge

import (
	"math"
	"slices"
	"strconv"

	"github.com/weftsolver/weft/theory/term"
)

// Itoa returns x in decimal, as [strconv.Itoa] does.
func Itoa(x Int) Bytes {
	digits := func(n Int) Bytes { return app[Bytes](term.OpFromInt, n.n) }
	return If(x.Ge(IntOf(0)), digits(x), BytesOf("-").Concat(digits(x.Neg())))
}

// Atoi returns the number that [strconv.Atoi] returns where int has 64 bits, and
// the formula that its error is nil. So n is 0 after a syntax error, and the
// nearest int after a range error.
func Atoi(s Bytes) (n Int, ok Bool) {
	plus, minus, digits := Exactly(BytesOf("+")).Repeat(0, 1), Exactly(BytesOf("-")), byteRange('0', '9').Repeat(1, -1)
	// Atoi stops at the digit that overflows a uint64, whatever follows.
	overflow := numeralsAbove(math.MaxUint64).Concat(compile[Bytes](``))
	tooHigh := plus.Concat(numeralsAbove(math.MaxInt64).Union(overflow))
	tooLow := minus.Concat(numeralsAbove(-math.MinInt64).Union(overflow))
	value := func(numeral Bytes) Int { return app[Int](term.OpToInt, numeral.n) }
	signed := value(s.Slice(IntOf(1), s.Len()))

	n = If(s.In(minus.Concat(digits)), signed.Neg(), IntOf(0))
	n = If(s.In(digits), value(s), If(s.In(plus.Concat(digits)), signed, n))
	n = If(s.In(tooHigh), IntOf(math.MaxInt64), If(s.In(tooLow), IntOf(math.MinInt64), n))
	return n, And(s.In(plus.Union(minus).Concat(digits)), Not(s.In(tooHigh)), Not(s.In(tooLow)))
}

// numeralsAbove returns the digit strings that spell more than bound.
func numeralsAbove(bound uint64) Regexp[Bytes] {
	text, digit := []byte(strconv.FormatUint(bound, 10)), byteRange('0', '9')
	sameLength := regexpApp[Bytes](term.OpReNone)
	for i, d := range slices.Backward(text) {
		sameLength = byteRange(d, d).Concat(sameLength)
		if rest := len(text) - 1 - i; d < '9' {
			sameLength = sameLength.Union(byteRange(d+1, '9').Concat(digit.Repeat(rest, rest)))
		}
	}
	longer := byteRange('1', '9').Concat(digit.Repeat(len(text), -1))
	return byteRange('0', '0').Repeat(0, -1).Concat(sameLength.Union(longer))
}
