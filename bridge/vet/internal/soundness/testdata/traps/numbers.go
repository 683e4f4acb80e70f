package traps

import "math"

var none []int

// fail panics if its argument is true.
func fail(is bool) {
	if is {
		_ = none[0]
	}
}

func SumOverflows(a, b int)      { fail(a > 0 && b > 0 && a+b < 0) }
func NegationOverflows(a int)    { fail(a < 0 && -a < 0) }
func QuotientOverflows(a, b int) { fail(a < 0 && b < 0 && a/b < 0) }
func QuotientByMinusOne(a int8)  { fail(a != 0 && a/-1 == a) }
func RemainderIsNegative(a int)  { _ = [3]int{}[a%3] }
func DivisionTruncates(a int)    { fail(a == -1 && a/2 == 0 && a>>1 == -1) }
func SquareWraps(a int)          { fail(a != 0 && a*a == 0) }
func ShiftBeyondWidth(a uint8)   { fail(a >= 64 && 1<<a == 0) }
func ShiftOfNegative(a uint8)    { fail(a >= 64 && -5>>a == -1) }
func ShiftCountIsHuge(a uint64)  { fail(a > math.MaxInt64 && uint8(1)<<a == 0) }
func UnsignedIndex(a uint64)     { _ = make([]int, 2)[min(int(a), 1)] }
func UnsignedSize(a uint)        { _ = make([]byte, min(int8(a), 1)) }
func SignExtends(a uint8)        { fail(uint16(int8(a)) > 255) }
func MaskOfNegative(a int)       { fail(a&-4 < 0 && a|1 < 0 && a^1 < 0 && a&^1 < 0) }
func ComplementUnsigned(a uint8) { fail(^a == 255) }
func LengthAboveCapacity(a int8) { _ = make([]int, a&3, 2) }
func SizeOfChannel(a int8)       { _ = make(chan int, a) }
func FloatRounds(a int)          { fail(a == math.MaxInt64 && int(float64(a-1000)) != a-1000) }
func FloatIsNoNumber(a int)      { x := float64(a) / float64(a); fail(x != x) }
func FloatInStruct(a int)        { x := struct{ f float64 }{float64(a) / float64(a)}; fail(x != x) }
func FloatInArray(a int)         { x := [1]float64{float64(a) / float64(a)}; fail(x != x) }
func FloatInInterface(a int)     { var x any = float64(a) / float64(a); fail(x != x) }
func FloatsDiffer(a int)         { fail(float64(a) != 0 && complex(float64(a), 0) != 0) }
func FloatMinimum(a int)         { fail(int(min(float64(a), 1)) == 1) }

func CounterWraps(s string) {
	n := uint8(254)
	for range s {
		n++
	}
	fail(n == 0)
}

func LoopRunsPastMaximum(limit int8) {
	for i := int8(120); i <= limit; i++ {
		_ = [128]int{}[i]
	}
}

func StrideSkipsEnd(s string) {
	for i := 0; i != len(s); i += 2 {
		_ = s[i]
	}
}

func LateRound() {
	for i := 0; i < 5000; i++ {
		_ = [4999]bool{}[i]
	}
}

func LateParity() {
	x, y := 0, 0
	for range 300 {
		x, y = y, x+1
	}
	fail(x == 150)
}
