package traps

import (
	"bytes"
	"strings"
	"testing"
)

// These look like transducers, and claim what would hold of one.

func FuzzReadsWhatItHasWritten(f *testing.F) {
	f.Fuzz(func(t *testing.T, s string) {
		b := []byte(s)
		for i := 0; i+1 < len(b); i++ {
			b[i+1] = b[i]
		}
		check(t, len(s) != 3 || b[2] == s[1])
	})
}

func FuzzWritesFasterThanItReads(f *testing.F) {
	f.Fuzz(func(t *testing.T, s string) {
		b, n := []byte(s+s), 0
		for i := 0; i < len(s); i++ {
			c := b[i]
			b[n], b[n+1] = c, c
			n += 2
		}
		check(t, !strings.Contains(s, "a") || bytes.Contains(b[:n], []byte("a")))
	})
}

func FuzzWritesAheadOfItsCounter(f *testing.F) {
	f.Fuzz(func(t *testing.T, s string) {
		b, n := make([]byte, len(s)+1), 0
		for i := 0; i < len(s); i++ {
			b[n] = 'b'
			if s[i] == 'a' {
				n++
			}
		}
		check(t, b[n] == 0)
	})
}

func FuzzStartsBeforeItsBuffer(f *testing.F) {
	f.Fuzz(func(t *testing.T, s string) {
		b := make([]byte, len(s))
		for i := 0; i < len(s); i++ {
			if i > 0 {
				b[i-1] = s[i]
			}
		}
		check(t, len(s) < 2 || strings.HasPrefix(string(b), "\x00"))
	})
}

func FuzzWritesThroughTwoSlices(f *testing.F) {
	f.Fuzz(func(t *testing.T, s string) {
		b := []byte(s + "b")
		rest := b[1:]
		for i := range rest {
			rest[i] = b[i]
		}
		check(t, string(rest) == s)
	})
}

func FuzzWritesAsItLeaves(f *testing.F) {
	f.Fuzz(func(t *testing.T, s string) {
		b := []byte(s)
		for i := range b {
			if b[i] == 'a' {
				b[i] = 'b'
				break
			}
			b[i] = 'c'
		}
		check(t, !bytes.Contains(b, []byte("b")) || strings.Contains(s, "b"))
	})
}

func FuzzRunsOutOfRoom(f *testing.F) {
	f.Fuzz(func(t *testing.T, s string) {
		var b [2]byte
		for i := 0; i < len(s); i++ {
			b[i] = s[i]
		}
	})
}

func FuzzAsksForRoom(f *testing.F) {
	f.Fuzz(func(t *testing.T, s string) {
		b, n := make([]byte, len(s)/2), 0
		for i := 0; i < len(s); i++ {
			if n < len(b) {
				b[n] = s[i]
				n++
			}
		}
		check(t, string(b[:n]) == s)
	})
}

func FuzzStepsPastTheEnd(f *testing.F) {
	f.Fuzz(func(t *testing.T, s string) {
		i := 0
		for i < len(s) {
			if s[i] == 'a' {
				i++
			}
			i++
		}
		check(t, i == len(s))
	})
}

func FuzzReadsBeyondItsBound(f *testing.F) {
	f.Fuzz(func(t *testing.T, s string) {
		var b strings.Builder
		for i := 0; i < len(s)-1; i++ {
			if s[i] == 'a' {
				i++
			}
			b.WriteByte(s[i])
		}
		check(t, s == "" || !strings.Contains(b.String(), "\xff") || strings.Contains(s[:len(s)-1], "\xff"))
	})
}

func FuzzCountsBeyondItsCap(f *testing.F) {
	f.Fuzz(func(t *testing.T, s string) {
		n := 0
		for _, c := range []byte(s + "aaaaaa") {
			if c == 'a' {
				n++
			}
		}
		check(t, n < 8)
	})
}

func FuzzAsksHowMuchItHasWritten(f *testing.F) {
	f.Fuzz(func(t *testing.T, s string) {
		var b strings.Builder
		for i := 0; i < len(s); i++ {
			if b.Len() > 1 && s[i] == 'a' {
				b.WriteByte('!')
			}
			b.WriteByte('.')
		}
		check(t, !strings.Contains(b.String(), "!"))
	})
}

func FuzzRuneOfSeveralBytes(f *testing.F) {
	f.Fuzz(func(t *testing.T, s string) {
		isOdd := false
		for _, r := range s {
			if r < 0x80 {
				return
			}
			isOdd = !isOdd
		}
		check(t, isOdd == (len(s)%2 == 1))
	})
}

func FuzzInvalidByteIsARune(f *testing.F) {
	f.Fuzz(func(t *testing.T, s string) {
		var b strings.Builder
		for _, r := range s {
			b.WriteRune(r)
		}
		check(t, !strings.Contains(b.String(), "\xef") || strings.Contains(s, "\xef"))
	})
}

func FuzzLowByteOfARune(f *testing.F) {
	f.Fuzz(func(t *testing.T, s string) {
		var out []byte
		for _, r := range s {
			if r != 'i' {
				out = append(out, byte(r)&0x7f)
			}
		}
		check(t, !bytes.Contains(out, []byte("i")))
	})
}

func FuzzGoesOnAtItsLimit(f *testing.F) {
	f.Fuzz(func(t *testing.T, s string, quote byte) {
		var b strings.Builder
		for i := 0; i < len(s) || b.Len() == 0; i++ {
			if i >= len(s) {
				b.WriteByte('!')
			} else if s[i] == quote {
				b.WriteByte('.')
			}
		}
		check(t, !strings.Contains(b.String(), "!"))
	})
}

func FuzzWritesItsTally(f *testing.F) {
	f.Fuzz(func(t *testing.T, s string) {
		var out []byte
		n := 5
		for i := 0; i < len(s); i++ {
			if s[i] == 'a' {
				n++
			}
			out = append(out, byte(n))
		}
		check(t, !bytes.Contains(out, []byte{8}))
	})
}
