package traps

import "sort"

// Each of these has a closure that is safe in the calls that are easy to see.

func upTo(n int) func(func(int) bool) {
	return func(yield func(int) bool) {
		for i := 0; i <= n && i < 9 && yield(i); i++ {
		}
	}
}

func IteratorYieldsOneMore(s string) (sum byte) {
	for i := range upTo(len(s)) {
		sum += s[i]
	}
	return sum
}

var kept func(int) bool

func keeping() func(func(int) bool) { return func(yield func(int) bool) { kept = yield } }

func IteratorKeepsTheBody(s string) {
	keeping()(func(i int) bool { return s[i] == 0 })
}

func byteOf(s string) func(int) bool { return func(i int) bool { return s[i] == 0 } }

func ReturnedClosureIsKept(s string) { kept = byteOf(s) }

func ReturnedClosureIsDeferred(s string) { defer byteOf(s)(0) }

func SortsByAnotherSlice(s, other []int) {
	sort.Slice(s, func(i, j int) bool { return other[i] < other[j] })
}

func SortShrinksItsSlice(n uint8) {
	s := []int{3, 2, int(n)}
	sort.Slice(s, func(i, j int) bool {
		isLess := s[i] < s[j]
		s = s[:1]
		return isLess
	})
}

func SortMovesElements(text string) string {
	s := []int{9, 0}
	sort.Slice(s, func(i, j int) bool { return s[i] < s[j] })
	return text[s[1]:]
}

func HalvesOnceMore(n uint8) {
	var digits [7]byte
	for i, x := 0, n|0x80; x > 0; i, x = i+1, x/2 {
		digits[i] = x & 1
	}
}
