package bridge

// This file ties numerals to their values in bases other than 10. A value
// that does not overflow lies in the last few digits, which are summed.

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/weftsolver/weft/bridge/internal/expr"
	"github.com/weftsolver/weft/theory/term"
)

// digitValue returns -1 for what is no digit in any base.
func digitValue(c byte) int {
	return max(strings.IndexByte("0123456789abcdefghijklmnopqrstuvwxyz", c), strings.IndexByte("0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ", c))
}

// digits returns the values of as many of the last digits of s as a number can have, the last one first.
func (f notation) digits(s Bytes) []Int {
	digits := make([]Int, len(strconv.FormatUint(ones(f.bits), f.base)))
	for place := range digits {
		digits[place] = f.digit(s.At(s.Len().Sub(intOf(place + 1))))
	}
	return digits
}

func (f notation) sumOfDigits(s Bytes) Int {
	sum := IntOf(0)
	for _, digit := range slices.Backward(f.digits(s)) {
		sum = sum.Mul(intOf(f.base)).Add(digit)
	}
	return sum
}

// digitRuns lists the stretches of codes whose values follow each other.
var digitRuns = []struct{ firstCode, firstValue, lastValue int }{{'0', 0, 9}, {'a', 10, 35}, {'A', 10, 35}}

// digit returns the value of the digit with a code, or 0 if there is none. It is a
// variable with bounds, so that arithmetic finds the digits of a number before their codes.
func (f notation) digit(code Int) Int {
	value := IntOf(0)
	for _, run := range digitRuns {
		if run.firstValue < f.base {
			inRun := code.Add(intOf(run.firstValue - run.firstCode))
			value = If(inRun.within(run.firstValue, min(run.lastValue, f.base-1)), inRun, value)
		}
	}
	sort := sortOf[Int]()
	h := expr.Helper{
		Name: fmt.Sprint("digit", f.base), Sort: &sort, Format: "Digit(%v)", Results: []string{"value"},
		Condition: func(args, results []*expr.Node) *expr.Node {
			digit := wrap[Int](results[0])
			return And(digit.within(0, f.base-1), digit.Eq(wrap[Int](args[0]))).n
		},
		Compute: func(args []term.Value) ([]term.Value, error) { return args, nil },
	}
	return phrased(wrap[Int](h.Call(value.n)[0]), h.Format, code)
}

// hexadecimal returns the digits of a natural number of at most so many bits.
func hexadecimal(natural Int, bits int) Bytes {
	h := expr.Helper{
		Name: fmt.Sprint("hex", bits), Format: "FormatInt(%v, 16)", Results: []string{"digits"},
		Condition: func(args, results []*expr.Node) *expr.Node {
			return isHexadecimal(wrap[Bytes](results[0]), wrap[Int](args[0]), bits).n
		},
		Compute: func(args []term.Value) ([]term.Value, error) { return byteValues(args[0].Rat().Num().Text(16)), nil },
	}
	return wrap[Bytes](h.Call(natural.n)[0])
}

func isHexadecimal(text Bytes, natural Int, bits int) Bool {
	const digitBits = 4
	f := notation{16, bits}
	shape := fmt.Sprintf(`^(?:0|[1-9a-f][0-9a-f]{0,%d})$`, bits/digitBits-1)
	facts := []Bool{text.Matches(shape), f.sumOfDigits(text).Eq(natural)}
	for place, digit := range f.digits(text) { // these follow, but only by a long argument
		weight := uintOf(1 << (digitBits * place))
		facts = append(facts, digit.Eq(natural.Div(weight).Mod(intOf(f.base))))
		if place > 0 {
			facts = append(facts, text.Len().Le(intOf(place)).Eq(natural.Lt(weight)))
		}
	}
	return And(facts...)
}
