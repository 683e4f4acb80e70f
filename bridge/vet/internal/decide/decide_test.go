package decide

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/bridge/vet/internal/fixture"
	"github.com/weftsolver/weft/bridge/vet/internal/outcome"
)

// Each function's name starts with its verdict.
const source = `package p

import (
	"bytes"
	"fmt"
	"slices"
	"sort"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

func ProvedReverse[T any](s []T) {
	for i, j := 0, len(s)-1; i < j; i, j = i+1, j-1 {
		s[i], s[j] = s[j], s[i]
	}
}

func ProvedBisect(s []int, x int) int {
	lo, hi := 0, len(s)
	for lo < hi {
		if mid := int(uint(lo+hi) >> 1); s[mid] < x {
			lo = mid + 1
		} else {
			hi = mid
		}
	}
	return lo
}

func ProvedHex(b []byte) string {
	out := make([]byte, 2*len(b))
	for i, c := range b {
		out[2*i], out[2*i+1] = "0123456789abcdef"[c>>4], "0123456789abcdef"[c&15]
	}
	return string(out)
}

func ProvedParens(s string) (out []string) {
	var open []int
	for i := 0; i < len(s); i++ {
		switch s[i] {
		case '(':
			open = append(open, i)
		case ')':
			if len(open) == 0 {
				return nil
			}
			start := open[len(open)-1]
			open = open[:len(open)-1]
			out = append(out, s[start+1:i])
		}
	}
	return out
}

func ProvedKMP(p string) []int {
	f := make([]int, len(p))
	k := 0
	for i := 1; i < len(p); i++ {
		for k > 0 && p[i] != p[k] {
			k = f[k-1]
		}
		if p[i] == p[k] {
			k++
		}
		f[i] = k
	}
	return f
}

func ProvedItoa(n uint64) string {
	var buf [20]byte
	i := len(buf)
	for n >= 10 {
		i--
		buf[i] = byte('0' + n%10)
		n /= 10
	}
	i--
	buf[i] = byte('0' + n)
	return string(buf[i:])
}

func ProvedBackward(s []int) (t int) {
	for i := range slices.Backward(s) {
		t += s[i]
	}
	return t
}

func ProvedFieldsSeq(s string) (b []byte) {
	for f := range strings.FieldsSeq(s) {
		b = append(b, f[0])
	}
	return b
}

func ProvedSortSlice(s []string) {
	sort.Slice(s, func(i, j int) bool { return s[i] < s[j] })
}

type span struct{ lo, hi int }

func ProvedSpans(s string) (out []string) {
	var spans []span
	start := 0
	for i := range len(s) {
		if s[i] == ',' {
			spans = append(spans, span{start, i})
			start = i + 1
		}
	}
	for _, p := range spans {
		out = append(out, s[p.lo:p.hi])
	}
	return out
}

func ProvedPair(s string) string {
	if parts := strings.SplitN(s, "=", 2); strings.Contains(s, "=") {
		return parts[1]
	}
	return ""
}

func ProvedLines(b []byte) (n int) {
	for i := bytes.IndexByte(b, '\n'); i >= 0; i = bytes.IndexByte(b, '\n') {
		b = b[i+1:]
		n++
	}
	return n
}

var days = []int{31, 28, 31}

func ProvedTable(month uint) int { return 365 / days[month%3] }

type Ring[T any] struct {
	items []T
	next  int
}

func ProvedRing[T any](r *Ring[T], x T) {
	if r.next >= 0 && r.next < len(r.items) {
		r.items[r.next] = x
		r.next = (r.next + 1) % len(r.items)
		r.items[r.next] = x
	}
}

func ProvedDigits(n uint32) string {
	var buffer [10]byte
	i := len(buffer)
	for ; n > 0; n /= 10 {
		i--
		buffer[i] = byte('0' + n%10)
	}
	return string(buffer[i:])
}

func ProvedFirstField(s string) byte {
	for _, field := range strings.Fields(s) {
		return field[0]
	}
	return 0
}

func ProvedRecursion(s string) int {
	if len(s) < 2 {
		return 0
	}
	return ProvedRecursion(s[1:len(s)-1]) + 1
}

func ProvedPrinted(n int) byte {
	var b bytes.Buffer
	fmt.Fprintf(&b, "%d", n)
	return b.String()[0]
}

func ProvedFunctionIsNoInterface(f *func(int), s *fmt.Stringer) bool {
	*f = func(int) {}
	_, isError := (*s).(error)
	return isError || strings.HasPrefix((*s).String()[0:], "a")
}

func ProvedInterfaceIsNoFunction(f *func(string) string, g *func(int) int, v *any) string {
	*v = 1
	*g = func(n int) int { return n }
	return (*f)("a")[0:]
}

func FailsPrinted(err error) int {
	var b bytes.Buffer
	fmt.Fprintf(&b, "%v", err)
	return days[b.Len()]
}

func FailsWhenShared(a, b *[]int) int {
	if len(*a) == 0 {
		return 0
	}
	*b = nil
	return (*a)[0]
}

func FailsInCallee(b []byte) uint16 { return pair(b[:min(len(b), 2)]) }

func pair(b []byte) uint16 { return uint16(b[0])<<8 | uint16(b[1]) }

func FailsOnNumeral(s string) int {
	if n, err := strconv.Atoi(s); err == nil && n > 0 && n <= 4 {
		return days[n-1]
	}
	return 0
}

func FailsLate(s string) (counts [20]int) {
	n := 0
	for _, r := range s {
		if r == ',' {
			n++
		}
		counts[n]++
	}
	return counts
}

func FailsOnOverflow(s string) int {
	var n uint32
	for i := range len(s) {
		if s[i] < '0' || s[i] > '9' || s[0] == '0' {
			return 0
		}
		n = n*10 + uint32(s[i]-'0')
	}
	return 1000 / (int(n) + 1 - min(len(s), 1))
}

func FailsBeyondTheRunes(s string, n int) string {
	if n < 0 || len(s) <= n {
		return s
	}
	return string([]rune(s)[:n])
}

func FailsAfterManyRounds(s string) (kinds [200]byte) {
	depth := 0
	for i := range len(s) {
		if s[i] == '[' {
			kinds[depth] = s[i]
			depth++
		}
	}
	return kinds
}

func FailsOnALongerCapital(s string) string {
	if s == "" {
		return ""
	}
	r, _ := utf8.DecodeRuneInString(s)
	return s[len(string(unicode.ToUpper(r))):]
}

func UnknownMap(m map[string]int) int { return days[m["month"]] }
`

func TestVerdicts(t *testing.T) {
	program := fixture.Load(t, fixture.Files{"p.go": source}.Write(t), ".")
	decider := NewProgram(0)
	for _, f := range program.Packages[0].Functions {
		if f.Name == "pair" {
			continue
		}
		got := decider.Function(t.Context(), f.SSA, Options{})
		assert.True(t, strings.HasPrefix(strings.ToLower(f.Name), string(got.Verdict)), "%s: %s: %s", f.Name, got.Verdict, got.Reason)
		switch f.Name {
		case "FailsOnNumeral":
			require.NotNil(t, got.Failure)
			assert.Equal(t, []outcome.Value{outcome.String("4")}, got.Failure.Call.Arguments)
			refused := decider.Function(t.Context(), f.SSA, Options{Confirm: func(outcome.Failure) bool { return false }})
			assert.Equal(t, outcome.Unknown, refused.Verdict)
		case "FailsBeyondTheRunes":
			require.NotNil(t, got.Failure)
			s, n := got.Failure.Call.Arguments[0].(outcome.String), got.Failure.Call.Arguments[1].(outcome.Int)
			assert.Panics(t, func() { _ = string([]rune(s)[:n.Int64()]) })
		case "ProvedReverse":
			assert.Len(t, got.Checks, 4)
			shortened := decider.Function(t.Context(), f.SSA, Options{ShortensInvariants: true})
			require.Len(t, shortened.Invariants, 1)
			assert.ElementsMatch(t, []string{"0 <= i", "j < len(s)"}, strings.Split(shortened.Invariants[0].Text, " && "))
		}
	}
}

func TestTheInputForAHugeArrayListsFewElements(t *testing.T) {
	const huge = "package p\n\nfunc F(scratch *[1 << 25]byte, i int) int { return i / int(scratch[3]-7) }\n"
	program := fixture.Load(t, fixture.Files{"p.go": huge}.Write(t), ".")
	got := NewProgram(0).Function(t.Context(), program.Packages[0].Functions[0].SSA, Options{})
	require.NotNil(t, got.Failure, got.Reason)
	scratch := got.Failure.Call.Arguments[0].(*outcome.Pointer).Target.(*outcome.Array)
	assert.Equal(t, 1<<25, scratch.Len)
	assert.Len(t, scratch.Elements, 1)
	assert.EqualValues(t, 7, scratch.Elements[3].(outcome.Int).Int64())
}
