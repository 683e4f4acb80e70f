package traps

import (
	"slices"
	"sort"
	"unsafe"
)

type cursor struct {
	at   int
	text string
}

type twin struct {
	at   int
	text string
}

type node struct {
	n    int
	next *node
}

type number int

func PointersAlias(a, b *int)              { *a = 0; *b = 1; fail(*a == 1) }
func PointerIntoField(c *cursor, p *int)   { c.at = 0; *p = 1; fail(c.at == 1) }
func PointerIntoSlice(v []int, p *int)     { clear(v); *p = 1; fail(len(v) > 0 && v[0] == 1) }
func PointerOfOtherName(a *int, b *number) { *a = 0; *b = 1; fail(*a == 1) }
func StructOfOtherName(a *cursor, b *twin) { a.at = 0; *b = twin{at: 1}; fail(a.at == 1) }
func ArrayPointerIntoSlice(v []int, p *[1]int) {
	if len(v) > 0 {
		v[0] = 0
		*p = [1]int{1}
		fail(v[0] == 1)
	}
}

func BytePointerIntoText(b []byte, p *byte) {
	before := string(b)
	*p++
	fail(string(b) != before)
}

func SlicesOverlap(a, b []byte) {
	if len(a) > 1 && len(b) > 0 {
		a[1], b[0] = 0, 1
		fail(a[1] == 1)
	}
}

func AppendWritesInPlace(a []int) {
	b, c := append(a, 1), append(a, 2)
	fail(b[len(a)] == c[len(a)])
}

func AppendMoves(a []int) {
	if len(a) > 0 {
		b := append(a, 1)
		a[0], b[0] = 1, 2
		fail(a[0] == 1)
	}
}

func AppendLeavesRoom() { fail(cap(append([]byte(nil), 1)) > 1) }
func AppendOfNothing(a []int) {
	fail(append(a[:0:0], a[:0]...) != nil && append([]int(nil), a[:0]...) == nil)
}
func ConversionLeavesRoom(s string) {
	b := []byte(s)
	clear(b)
	fail(cap(b) > len(b) && len(s) > 0 && b[:len(b)+1][len(b)] == 0)
}
func RunesLeaveRoom(s string)      { r := []rune(s); fail(cap(r) > len(r)) }
func EmptyIsNotNil(s string)       { fail(s == "" && []byte(s) != nil) }
func HiddenElement(b []byte)       { fail(len(b) == 1 && b[:0][:1][0] == 'a') }
func StringHasNoCapacity(b []byte) { _ = string(b)[:cap(b)] }
func ShortForArray(b []byte)       { _ = [2]byte(b[:min(1, cap(b))]) }
func CopyOverlaps()                { b := []byte("abc"); copy(b[1:], b); fail(string(b) == "aab") }
func ArrayIsCopied()               { a := [1]int{}; b := a; a[0] = 1; fail(b[0] == 0) }
func NestedArrayIsCopied() {
	a := [2][2]int{}
	b := a[1]
	a[1][1] = 1
	a[0] = b
	fail(a[0][1] == 0 && a[1][1] == 1)
}
func ArraysAreEqual(n int)      { fail([1]int{n} == [1]int{1}) }
func BlankFieldIsIgnored(n int) { type t struct{ _, x int }; fail(t{n, 1} == t{n + 1, 1}) }
func SortMoves()                { v := []int{1, 0}; sort.Ints(v); fail(v[0] == 0) }
func SortSliceMoves() {
	v := []int{1, 0}
	sort.Slice(v, func(i, j int) bool { return v[i] < v[j] })
	fail(v[0] == 0)
}
func DeleteClearsTail()  { v := []int{1, 2}; _ = slices.Delete(v, 0, 1); fail(v[1] == 0) }
func UnsafeWrites()      { n := int64(0); *(*byte)(unsafe.Pointer(&n)) = 1; fail(n != 0) }
func UnsafeSliceWrites() { var c cursor; unsafe.Slice(&c.at, 1)[0] = 1; fail(c.at == 1) }
func UnsafeAddWrites() {
	v := [2]int{}
	*(*int)(unsafe.Add(unsafe.Pointer(&v[0]), 8)) = 1
	fail(v[1] == 1)
}
func UnsafeSizeIsNegative(n int8) { var c byte; _ = unsafe.Slice(&c, min(n, 1)) }
func UnsafeStringChanges() {
	b := []byte("a")
	s := unsafe.String(&b[0], 1)
	b[0] = 'b'
	fail(s[0] == 'b')
}

func ListIsCyclic(a *node) {
	if a.next != nil {
		a.n, a.next.n = 0, 1
		fail(a.n == 1)
	}
}

func RoundsAllocate() {
	var last *node
	for i := range 40 {
		fresh := &node{n: i, next: last}
		fail(i == 39 && last != fresh && last.n == 38 && last.next.n == 37)
		last = fresh
	}
}

func RoundsShareNothing(s string) {
	var kept *int
	for range s {
		n := 0
		if kept != nil {
			*kept = 1
			fail(n == 0)
		}
		kept = &n
	}
}

func RoundWritesThroughOldPointer(s string) {
	a, b := 0, 0
	p := &a
	for range s {
		*p = 1
		p = &b
	}
	fail(b == 1)
}

func RoundWritesOnlyLater(s string) {
	v, isLater := []int{0}, false
	for range s {
		if isLater {
			v[0] = 1
		}
		isLater = true
	}
	fail(v[0] == 1)
}

func RoundEscapesLocal(s string) {
	n := 0
	holder := []*int{new(int)}
	for range s {
		*holder[0] = 1
		holder[0] = &n
	}
	fail(n == 1)
}

func RowsShareMemory() {
	rows := make([][]int, 2)
	row := []int{0}
	for i := range rows {
		rows[i] = row
	}
	rows[0][0] = 1
	fail(rows[1][0] == 1)
}

func ThroughMap()       { n := 0; m := map[int]*int{0: &n}; *m[0] = 1; fail(n == 1) }
func ThroughInterface() { n := 0; var e any = &n; *e.(*int) = 1; fail(n == 1) }
func ThroughChannel()   { n := 0; c := make(chan *int, 1); c <- &n; *<-c = 1; fail(n == 1) }
func ThroughSelect() {
	n := 0
	c := make(chan *int, 1)
	select {
	case c <- &n:
	default:
	}
	*<-c = 1
	fail(n == 1)
}

func MapsAlias()            { a := map[int]int{}; b := a; b[0] = 1; fail(len(a) == 1 && a[0] == 1) }
func MapLosesKey()          { m := map[int]int{0: 1}; clear(m); _ = 1 / m[0] }
func MapLengthChanges()     { m := map[int]int{}; n := len(m); m[1] = 1; fail(len(m) != n) }
func ChannelLengthChanges() { c := make(chan int, 1); n := len(c); c <- 1; fail(len(c) != n) }

type holder[T any] struct {
	at    int
	items []T
}

func (h *holder[T]) TrapParameterIsTheFieldsType(p *T, v T) { h.at = 0; *p = v; fail(h.at != 0) }

func ParameterIsInt[T any](v []T, w []int) {
	if len(v) > 0 && len(w) > 0 {
		w[0] = 1
		clear(v)
		_ = 1 / w[0]
	}
}

func ParametersDiffer[T comparable](a, b T)          { fail(a != b) }
func ParameterIsNoNumber[T comparable](a T)          { fail(a != a) }
func ParameterIsNarrow[T int | int8](a T)            { fail(a == 127 && a+1 < 0) }
func ParameterDivides[T int | float64](a T)          { _ = 1 / a }
func ParameterConverts[T int | int8](a T)            { fail(int(a) == 2) }
func ParameterIsText[T string | []byte](a T)         { _ = a[len(a)] }
func ParameterIsSliced[T string | []byte](a T)       { _ = a[1:] }
func ParameterIsArray[T [1]int | [2]int](a T, i int) { _ = a[i&1] }
func ParameterIsIndex[T int | int8](i T)             { _ = "ab"[i] }
func ParameterIsSize[T int | int8](n T)              { _ = make([]int, min(n, 1)) }

func BlankStructIsIgnored(n int) {
	type inner struct{ n int }
	type t struct {
		_ inner
		_ *int
	}
	fail(t{inner{n}, &n} == t{inner{n + 1}, nil})
}

func BlankInArrayIsIgnored() {
	type t struct{ _ [1]byte }
	fail(t{[1]byte{1}} == t{[1]byte{2}})
}

func ParameterSeenAsInt[T any](v T) {
	kept := new(T)
	if p, isInt := any(kept).(*int); isInt {
		*p = 0
		*kept = v
		fail(*p != 0)
	}
}
