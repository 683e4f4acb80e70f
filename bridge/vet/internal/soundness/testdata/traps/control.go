package traps

import (
	"errors"
	"fmt"
	"io"
	"maps"
	"reflect"
	"runtime"
	"slices"
	"sort"
	"strings"
	"sync"
	"sync/atomic"

	"example.com/p/other"
)

func DeferredFails(s string)  { defer func() { _ = s[0] }() }
func DeferredCallee(s string) { defer other.Head(s) }
func DeferredSeesLater()      { i := 0; defer func() { _ = "a"[i] }(); i = 1 }
func DeferredAfterPanic()     { i := 1; defer func() { _ = "a"[i] }(); func() { panic(0) }(); i = 0 }
func DeferredAfterNil(isNil bool) {
	p, i := new(int), 1
	if isNil {
		p = nil
	}
	defer func() { _ = "a"[i] }()
	*p = 0
	i = 0
}
func DeferredAfterCallback(f func()) { i := 1; defer func() { _ = "a"[i] }(); f(); i = 0 }
func DeferredAfterAssertion(e any)   { i := 1; defer func() { _ = "a"[i] }(); _ = e.(int); i = 0 }
func DeferredInLoop() {
	n := 0
	func() {
		for range 3 {
			defer func() { n++ }()
		}
	}()
	fail(n == 3)
}
func DeferredInOrder() {
	n := 0
	func() { defer func() { n *= 2 }(); defer func() { n++ }() }()
	fail(n == 2)
}
func DeferredChangesResult() { fail(func() (n int) { defer func() { n++ }(); return 1 }() == 2) }
func DeferredOnOneBranch(is bool) {
	n := 0
	func() {
		if is {
			defer func() { n++ }()
		}
	}()
	fail(n == 0)
}

func recovered(s string) (n int) {
	defer func() { recover() }()
	n = 1
	_ = s[0]
	return 0
}

func rescuer() { recover() }

func RecoveryReturns(s string) { _ = "a"[recovered(s)] }
func RecoveryOfPanic()         { fail(func() (n int) { defer rescuer(); n = 1; panic(0) }() == 1) }
func RecoveryOfNil() {
	var p *int
	fail(func() (n int) { defer rescuer(); n = 1; return *p }() == 1)
}
func RecoveryTooDeep(s string)     { defer func() { rescuer() }(); _ = s[0] }
func RecoveryTooLate(s string)     { _ = s[0]; defer rescuer() }
func RecoveryPanicsAgain(s string) { defer func() { panic(recover()) }(); _ = s[0] }
func RecoveryOnOneBranch(s string, is bool) {
	defer func() {
		if is {
			recover()
		}
	}()
	_ = s[0]
}
func RecoveryInTheLibrary() {
	n := 0
	_ = fmt.Sprint(stringer(func() { n = 1; panic(0) }))
	fail(n == 1)
}

type stringer func()

func (s stringer) String() string { s(); return "" }

type marked struct{ n int }

func (m *marked) Error() string               { m.n++; return "" }
func (m *marked) Is(error) bool               { m.n++; return true }
func (m *marked) Write(p []byte) (int, error) { m.n++; return 0, nil }

type broken string

func (b broken) Error() string { return string(b[0]) }

func FormatCallsBack()       { m := &marked{}; _ = fmt.Sprintf("%v", m); fail(m.n > 0) }
func ErrorfCallsBack()       { m := &marked{}; _ = fmt.Errorf("%w", m); fail(m.n > 0) }
func FormatCallsBackDeeply() { m := &marked{}; _ = fmt.Sprint([]error{m}); fail(m.n > 0) }
func IsCallsBack()           { m := &marked{}; fail(errors.Is(m, io.EOF) && m.n > 0) }
func IsUnwraps()             { fail(errors.Is(fmt.Errorf("%w", io.EOF), io.EOF)) }
func IsOfNil()               { fail(errors.Is(nil, nil)) }
func JoinOfNil()             { fail(errors.Join(nil) == nil) }
func AsWrites()              { var m *marked; errors.As(&marked{}, &m); fail(m != nil) }
func PrintCallsBack()        { m := &marked{}; fmt.Fprint(m, "a"); fail(m.n > 0) }
func ScanWrites()            { n := 0; fmt.Sscan("1", &n); fail(n == 1) }
func ReflectionWrites()      { n := 0; reflect.ValueOf(&n).Elem().SetInt(1); fail(n == 1) }
func AtomicWrites()          { var n int32; atomic.AddInt32(&n, 1); fail(n == 1) }
func AtomicTypeWrites()      { var n atomic.Int32; n.Add(1); fail(n.Load() == 1) }
func OnceCalls()             { n := 0; new(sync.Once).Do(func() { n = 1 }); fail(n == 1) }
func OnceCallsOnce() {
	n, o := 0, new(sync.Once)
	o.Do(func() {})
	o.Do(func() { n = 1 })
	fail(n == 0)
}
func OnceFails(s string) { new(sync.Once).Do(func() { _ = s[0] }) }
func MapCallsBack()      { n := 0; strings.Map(func(r rune) rune { n++; return r }, "ab"); fail(n == 2) }
func MapFails(s string)  { strings.Map(func(r rune) rune { return rune("a"[r]) }, s) }
func IndexFuncCallsBack(s string) {
	n := 0
	strings.IndexFunc(s, func(rune) bool { n++; return false })
	fail(n == 2)
}
func TrimFuncFails(s string)    { strings.TrimFunc(s, func(r rune) bool { return [128]bool{}[r] }) }
func FieldsFuncFails(s string)  { strings.FieldsFunc(s, func(r rune) bool { return [128]bool{}[r] }) }
func SortFuncFails(v []int)     { slices.SortFunc(v, func(a, b int) int { return a / b }) }
func MethodFails(s string)      { var e error = broken(s); _ = e.Error() }
func CalleeFails(s string)      { other.Head(s) }
func MethodValueFails(s string) { f := broken(s).Error; f() }
func MethodValueCopies()        { c := cursor{at: 1}; f := c.position; c.at = 0; fail(f() == 1) }
func (c cursor) position() int  { return c.at }

func ReturnedLiteralFails(s string) func() { return func() { _ = s[0] } }
func ReturnedLiteralSeesItself() func() {
	i := 0
	return func() { _ = "a"[i]; i++ }
}
func LiteralIsCalledAgain(give func(func(int))) {
	f := func(i int) { _ = "a"[i] }
	f(0)
	give(f)
}

func ErrorsDiffer()              { fail(errors.New("a") != errors.New("a")) }
func ErrorsOfCallers(a, b error) { fail(a != nil && b != nil && a != b) }
func ErrorMayBeSentinel(a error) { fail(a == io.EOF) }
func TypedNil()                  { var m *marked; var e error = m; fail(e != nil) }
func BoxesAreEqual(n int)        { fail(any(n) == any(1)) }
func BoxesDiffer(n int)          { fail(any(n) != any(int64(n))) }
func TypeSwitchOnNil(e any) {
	switch e.(type) {
	case nil:
		fail(true)
	}
}
func AssertionToInterface()    { _, is := any(&marked{}).(io.Writer); fail(is) }
func AssertionGivesZero(e any) { n, _ := e.(int); _ = 1 / n }

func GoroutineWrites() {
	n, done := 0, make(chan bool)
	start := make(chan bool)
	go func() { <-start; n = 1; close(done) }()
	n = 0
	close(start)
	<-done
	fail(n == 1)
}

func GoroutineWritesUnderLock() {
	var lock sync.Mutex
	var group sync.WaitGroup
	n := 0
	lock.Lock()
	group.Go(func() { lock.Lock(); n = 1; lock.Unlock() })
	n = 0
	lock.Unlock()
	group.Wait()
	fail(n == 1)
}

type guarded struct {
	sync.Mutex
	items []int
}

func (g *guarded) TrapUnlockedBetween() {
	g.Lock()
	isEmpty := len(g.items) == 0
	g.Unlock()
	for range 1000 {
		runtime.Gosched()
	}
	g.Lock()
	defer g.Unlock()
	if !isEmpty {
		_ = g.items[0]
	}
}

func ReceiveLetsOthersRun(c *cursor, ask, answer chan bool) {
	c.at = 0
	ask <- true
	<-answer
	fail(c.at == 1)
}

func CallbackWrites(c *cursor, f func())             { c.at = 0; f(); fail(c.at == 1) }
func CallbackKeepsPointer(give func(*int), f func()) { n := 0; give(&n); n = 0; f(); fail(n == 1) }
func CallbackChangesItsMind(f func() int)            { fail(f() != f()) }
func ReaderClaimsTooMuch(r io.Reader)                { b := make([]byte, 1); n, _ := r.Read(b); _ = b[:n] }
func WriterWrites(w io.Writer)                       { b := []byte{1}; w.Write(b); _ = 1 / b[0] }

func descend(s string, i int) int {
	if i < 50 {
		return descend(s, i+1)
	}
	return int(s[i])
}

func count(c *cursor, n int) {
	if n > 0 {
		count(c, n-1)
		c.at++
	}
}

func RecursionFails(s string) { descend(s, 0) }
func RecursionWrites()        { var c cursor; count(&c, 40); fail(c.at == 40) }
func RecursionOfLiteral() {
	var f func(int)
	f = func(i int) { _ = [40]int{}[i]; f(i + 1) }
	f(0)
}

func IntoTheLoop(is bool) {
	i := 0
	if is {
		goto middle
	}
top:
	i++
middle:
	i += 2
	if i < 10 {
		goto top
	}
	fail(i == 11)
}

func RangeEvaluatesOnce(v []int) {
	for i := range v {
		_ = v[i]
		v = v[:0]
	}
}

func RangeOverMap() {
	n := 0
	for k := range maps.Keys(map[int]int{1: 1, 2: 2}) {
		n += k
	}
	fail(n == 3)
}

func RangeOverFunction(s string) {
	for part := range strings.SplitSeq(s, "a") {
		_ = part[0]
	}
}

func RangeOverCallersFunction(each func(func(int) bool)) {
	for i := range each {
		_ = "a"[i]
	}
}

func RangeSkipsBytes(s string) {
	last := -1
	for i := range s {
		fail(i == last+2)
		last = i
	}
}

func once1(yield func() bool) { yield() }

func deferInBody(n *int) {
	for range once1 {
		defer func() { *n = 1 }()
	}
	*n = 0
}

func recoverInBody() (n int) {
	for range once1 {
		defer rescuer()
	}
	n = 1
	panic(0)
}

func DeferredInRangeBody() { n := 0; deferInBody(&n); fail(n == 1) }
func RecoveryInRangeBody() { fail(recoverInBody() == 1) }

type byFirst []string

func (b byFirst) Len() int           { return len(b) }
func (b byFirst) Swap(i, j int)      { b[i], b[j] = b[j], b[i] }
func (b byFirst) Less(i, j int) bool { return b[i][0] < b[j][0] }

func isSmall(r rune) bool  { return [128]bool{}[r] }
func isEqual(a, b int) int { return a / b }
func always()              { fail(true) }

var handlers = map[string]func(){"": always}

var chosen = always

func choose(f func()) { chosen = f }

func wording(e error, depth int) string {
	if depth > 0 {
		return wording(e, depth-1)
	}
	return e.Error()
}

func newBroken(s string) error { defer func() { recover() }(); return broken(s) }

func NamedFunctionIsCalledBack(s string) { strings.IndexFunc(s, isSmall) }
func NamedFunctionSorts(v []int)         { slices.SortFunc(v, isEqual) }
func NamedFunctionRunsOnce()             { new(sync.Once).Do(always) }
func NamedFunctionInMap(s string)        { m := map[string]func(){"": always}; m[s]() }
func NamedFunctionInTable(s string)      { handlers[s]() }
func NamedFunctionInVariable()           { chosen() }
func NamedFunctionIsDeferred(is bool) {
	f := rescuer
	if is {
		f = always
	}
	defer f()
}
func MethodIsDeferred(s string)       { var e error = broken(s); defer e.Error() }
func MethodSorts(v []string)          { sort.Sort(byFirst(v)) }
func MethodIsCalledFarAway(s string)  { wording(broken(s), 9) }
func MethodOfBoxFromFarAway(s string) { _ = newBroken(s).Error() }
func MethodInLoop(s string) {
	var e error
	for i := 0; i < len(s)+20; i++ {
		if e != nil {
			_ = e.Error()
		}
		e = broken(s)
	}
}
