package traps

import (
	"strings"
	"testing"
)

func check(t testing.TB, is bool) {
	t.Helper()
	if !is {
		t.Fail()
	}
}

func FuzzThroughHelper(f *testing.F) { f.Fuzz(func(t *testing.T, s string) { check(t, s != "a") }) }
func FuzzPanics(f *testing.F) {
	f.Fuzz(func(t *testing.T, s string) {
		if s == "a" {
			panic(0)
		}
	})
}
func FuzzNilPointer(f *testing.F) {
	f.Fuzz(func(t *testing.T, s string) {
		var p *int
		if s != "" {
			p = new(int)
		}
		*p = 1
	})
}
func FuzzNilField(f *testing.F) {
	f.Fuzz(func(t *testing.T, s string) {
		var n node
		if s == "a" {
			n.n = n.next.n
		}
	})
}
func FuzzNilArray(f *testing.F) {
	f.Fuzz(func(t *testing.T, s string) {
		var p *[1]int
		if s == "a" {
			_ = p[:]
		}
	})
}
func FuzzNilMap(f *testing.F) {
	f.Fuzz(func(t *testing.T, s string) { var m map[string]int; m[s] = 1 })
}
func FuzzNilFunction(f *testing.F) {
	f.Fuzz(func(t *testing.T, s string) {
		var g func()
		if s == "a" {
			g()
		}
	})
}
func FuzzNilInterface(f *testing.F) {
	f.Fuzz(func(t *testing.T, s string) {
		var e error
		if s == "a" {
			_ = e.Error()
		}
	})
}
func FuzzNilBuilder(f *testing.F) {
	f.Fuzz(func(t *testing.T, s string) { var b *strings.Builder; b.WriteString(s) })
}
func FuzzCopiedBuilder(f *testing.F) {
	f.Fuzz(func(t *testing.T, s string) { var a strings.Builder; a.WriteString(s); b := a; b.WriteString(s) })
}
func FuzzAssertion(f *testing.F) { f.Fuzz(func(t *testing.T, s string) { _ = any(s).(int) }) }
func FuzzUncomparable(f *testing.F) {
	f.Fuzz(func(t *testing.T, b []byte) {
		if any(b) == any(b) {
			t.Log()
		}
	})
}
func FuzzUnhashable(f *testing.F) { f.Fuzz(func(t *testing.T, b []byte) { _ = map[any]int{}[b] }) }
func FuzzClosesTwice(f *testing.F) {
	f.Fuzz(func(t *testing.T, s string) { c := make(chan int); close(c); close(c) })
}
func FuzzLibraryPanics(f *testing.F) {
	f.Fuzz(func(t *testing.T, n int8) { _ = strings.Repeat("a", int(n)) })
}
func FuzzGrowPanics(f *testing.F) {
	f.Fuzz(func(t *testing.T, n int8) { new(strings.Builder).Grow(int(n)) })
}
func FuzzHugeSize(f *testing.F) {
	f.Fuzz(func(t *testing.T, n int) {
		if n > 1<<60 {
			_ = make([]int, n)
		}
	})
}
func FuzzDeferred(f *testing.F) {
	f.Fuzz(func(t *testing.T, s string) { defer func() { check(t, s != "a") }() })
}
func FuzzDeferredAfterSkip(f *testing.F) {
	f.Fuzz(func(t *testing.T, s string) { defer t.Fail(); t.Skip() })
}
func FuzzCleanup(f *testing.F) {
	f.Fuzz(func(t *testing.T, s string) { t.Cleanup(func() { check(t, s != "a") }) })
}
func FuzzSubtest(f *testing.F) {
	f.Fuzz(func(t *testing.T, s string) { t.Run("", func(t *testing.T) { check(t, s != "a") }) })
}
func FuzzMethodValue(f *testing.F) {
	f.Fuzz(func(t *testing.T, s string) { report := t.Errorf; report("") })
}
func FuzzFloat(f *testing.F) { f.Fuzz(func(t *testing.T, x float64) { check(t, x/x == x/x) }) }

func FuzzKeepsState(f *testing.F) {
	runs := 0
	f.Fuzz(func(t *testing.T, s string) {
		runs++
		check(t, runs < 3)
	})
}

func FuzzKeepsMemory(f *testing.F) {
	seen := []int{0}
	f.Fuzz(func(t *testing.T, s string) {
		check(t, seen[0] == 0)
		seen[0] = 1
	})
}

var setByTarget = 0

func FuzzKeepsGlobal(f *testing.F) {
	f.Fuzz(func(t *testing.T, s string) {
		check(t, setByTarget == 0)
		setByTarget = 1
	})
}

func FuzzCapturesWhatABranchSkips(f *testing.F) {
	var cells [1]int
	if strings.ToUpper("a") == "a" {
		cells[0] = 1
	}
	view := cells[:]
	f.Fuzz(func(t *testing.T, s string) { check(t, view[0] == 1) })
}

func FuzzCapturesAnEarlyCopy(f *testing.F) {
	var c cursor
	early := c
	c.at = 1
	f.Fuzz(func(t *testing.T, s string) { check(t, early.at == 1) })
}

func FuzzCapturesAnEarlyArray(f *testing.F) {
	var c [1]int
	early := []([1]int){c}
	c[0] = 1
	f.Fuzz(func(t *testing.T, s string) { check(t, early[0][0] == 1) })
}
