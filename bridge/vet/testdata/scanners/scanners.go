// Package scanners has a loop of each form that weftvet sums up. All its fuzz targets hold.
package scanners

import (
	"bytes"
	"fmt"
	"strings"
	"unicode"
)

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

func isHex(c byte) bool { return isDigit(c) || 'a' <= c && c <= 'f' }

// Shell quotes s for a shell.
func Shell(s string) string { return "'" + strings.ReplaceAll(s, "'", `'\''`) + "'" }

// Unshell reads a text that is a concatenation, and looks one byte ahead.
func Unshell(s string) (string, bool) {
	var b strings.Builder
	quoted := false
	for i := 0; i < len(s); i++ {
		switch c := s[i]; {
		case c == '\'':
			quoted = !quoted
		case c == '\\' && !quoted && i+1 < len(s):
			i++
			b.WriteByte(s[i])
		default:
			b.WriteByte(c)
		}
	}
	return b.String(), !quoted
}

// CSV returns one of two texts.
func CSV(s string) string {
	if !strings.ContainsAny(s, "\",\n") {
		return s
	}
	return `"` + strings.ReplaceAll(s, `"`, `""`) + `"`
}

// UnCSV undoes CSV.
func UnCSV(s string) string {
	if len(s) < 2 || s[0] != '"' {
		return s
	}
	return strings.ReplaceAll(s[1:len(s)-1], `""`, `"`)
}

// UUID compares its position with constants.
func UUID(s string) bool {
	if len(s) != 36 {
		return false
	}
	for i := 0; i < len(s); i++ {
		if i == 8 || i == 13 || i == 18 || i == 23 {
			if s[i] != '-' {
				return false
			}
		} else if !isHex(s[i]) {
			return false
		}
	}
	return true
}

// MAC divides its position.
func MAC(s string) bool {
	for i := range len(s) {
		if i%3 == 2 {
			if s[i] != ':' {
				return false
			}
		} else if !isHex(s[i]) {
			return false
		}
	}
	return len(s) == 17
}

// Float has a loop that starts where another has stopped.
func Float(s string) bool {
	i := 0
	if i < len(s) && s[i] == '-' {
		i++
	}
	start := i
	for i < len(s) && isDigit(s[i]) {
		i++
	}
	if i == start {
		return false
	}
	if i < len(s) && s[i] == '.' {
		i++
		start = i
		for i < len(s) && isDigit(s[i]) {
			i++
		}
		if i == start {
			return false
		}
	}
	return i == len(s)
}

// Duration slices at its cursor.
func Duration(s string) bool {
	i := 0
	for i < len(s) && isDigit(s[i]) {
		i++
	}
	return i > 0 && (s[i:] == "ms" || s[i:] == "s")
}

// FileName writes some bytes in place.
func FileName(s string) string {
	b := []byte(s)
	for i, c := range b {
		if c == '/' || c == '\\' || c < 0x20 {
			b[i] = '_'
		}
	}
	return string(b)
}

// Lower reads and writes the same byte.
func Lower(s string) string {
	b := []byte(s)
	for i := range b {
		if 'A' <= b[i] && b[i] <= 'Z' {
			b[i] += 32
		}
	}
	return string(b)
}

// Rot13 fills a new buffer.
func Rot13(s string) string {
	out := make([]byte, len(s))
	for i := 0; i < len(s); i++ {
		c := s[i]
		switch {
		case 'a' <= c && c <= 'm':
			c += 13
		case 'n' <= c && c <= 'z':
			c -= 13
		}
		out[i] = c
	}
	return string(out)
}

// Squeeze writes behind the byte that it reads.
func Squeeze(b []byte) []byte {
	n := 0
	for _, c := range b {
		if c != '\r' {
			b[n] = c
			n++
		}
	}
	return b[:n]
}

// JS formats some runes.
func JS(s string) string {
	var b strings.Builder
	for _, r := range s {
		switch {
		case r == '<' || r == '>' || r < 0x20 || r == 0x2028:
			fmt.Fprintf(&b, `\u%04x`, r)
		case r == '"' || r == '\\':
			b.WriteByte('\\')
			b.WriteRune(r)
		default:
			b.WriteRune(r)
		}
	}
	return b.String()
}

// Slug asks whether it has written anything.
func Slug(s string) string {
	var b strings.Builder
	dash := false
	for _, r := range s {
		if 'a' <= r && r <= 'z' || '0' <= r && r <= '9' {
			if dash && b.Len() > 0 {
				b.WriteByte('-')
			}
			dash = false
			b.WriteRune(r)
		} else {
			dash = true
		}
	}
	return b.String()
}

// Name tests the classes of runes.
func Name(s string) bool {
	for _, r := range s {
		if !unicode.IsLetter(r) && !unicode.IsDigit(r) && r != '_' {
			return false
		}
	}
	return s != ""
}

// Env treats its first rune apart.
func Env(s string) bool {
	for i, r := range s {
		if r != '_' && (r < 'A' || r > 'Z') && (i == 0 || r < '0' || r > '9') {
			return false
		}
	}
	return s != ""
}

// TrimZeros cuts from the front of its text.
func TrimZeros(s string) string {
	for len(s) > 1 && s[0] == '0' {
		s = s[1:]
	}
	return s
}

// Like escapes the wildcards of SQL.
func Like(s string) string {
	var out []byte
	for _, c := range []byte(s) {
		if c == '%' || c == '_' || c == '\\' {
			out = append(out, '\\')
		}
		out = append(out, c)
	}
	return string(out)
}

// Unlike has no cursor but what is left of its text.
func Unlike(s string) string {
	var out []byte
	for len(s) > 0 {
		if s[0] == '\\' && len(s) > 1 {
			s = s[1:]
		}
		out = append(out, s[0])
		s = s[1:]
	}
	return string(out)
}

// Quote puts s in quotes.
func Quote(s string) string {
	var b strings.Builder
	b.WriteByte('"')
	for i := 0; i < len(s); i++ {
		if s[i] == '"' || s[i] == '\\' {
			b.WriteByte('\\')
		}
		b.WriteByte(s[i])
	}
	b.WriteByte('"')
	return b.String()
}

// End may step past the end of its text.
func End(s string) int {
	for i := 1; i < len(s); i++ {
		if s[i] == '\\' {
			i++
		} else if s[i] == '"' {
			return i + 1
		}
	}
	return -1
}

// Unquote may read beyond the bound of its loop.
func Unquote(s string) (string, bool) {
	if len(s) < 2 || s[0] != '"' || s[len(s)-1] != '"' {
		return "", false
	}
	var b strings.Builder
	for i := 1; i < len(s)-1; i++ {
		if s[i] == '\\' {
			i++
		}
		b.WriteByte(s[i])
	}
	return b.String(), true
}

// Colon returns from within its loop.
func Colon(s string) (string, string, bool) {
	for i := 0; i < len(s); i++ {
		if s[i] == ':' {
			return s[:i], s[i+1:], true
		}
	}
	return s, "", false
}

// Version counts digits and dots.
func Version(s string) bool {
	dots, n := 0, 0
	for _, c := range []byte(s) {
		switch {
		case isDigit(c):
			n++
		case c == '.' && n > 0:
			dots++
			n = 0
		default:
			return false
		}
	}
	return dots == 2 && n > 0
}

// Stuff frames bytes as SLIP does.
func Stuff(b []byte) []byte {
	var out []byte
	for _, c := range b {
		switch c {
		case 0xC0:
			out = append(out, 0xDB, 0xDC)
		case 0xDB:
			out = append(out, 0xDB, 0xDD)
		default:
			out = append(out, c)
		}
	}
	return append(out, 0xC0)
}

// Unstuff returns the bytes of a buffer.
func Unstuff(b []byte) []byte {
	var out bytes.Buffer
	esc := false
	for _, c := range b {
		switch {
		case esc && c == 0xDC:
			out.WriteByte(0xC0)
			esc = false
		case esc:
			out.WriteByte(0xDB)
			esc = false
		case c == 0xDB:
			esc = true
		case c == 0xC0:
			return out.Bytes()
		default:
			out.WriteByte(c)
		}
	}
	return nil
}

// Percent reads at most three runes.
func Percent(s string) (int, bool) {
	if s == "" || len(s) > 3 {
		return 0, false
	}
	n := 0
	for _, c := range s {
		if c < '0' || c > '9' {
			return 0, false
		}
		n = n*10 + int(c-'0')
	}
	return n, n <= 100
}

// Unescape looks five bytes ahead.
func Unescape(s string) string {
	var b strings.Builder
	for i := 0; i < len(s); i++ {
		switch {
		case strings.HasPrefix(s[i:], "&amp;"):
			b.WriteByte('&')
			i += 4
		case i+4 <= len(s) && s[i:i+4] == "&lt;":
			b.WriteByte('<')
			i += 3
		default:
			b.WriteString(s[i : i+1])
		}
	}
	return b.String()
}

// Trailer reads a shrinking slice of bytes.
func Trailer(b []byte) []byte {
	for len(b) > 0 && b[0] != ';' {
		b = b[1:]
	}
	return b
}

// Tail reads only once it has written.
func Tail(s string) string {
	var b strings.Builder
	for i := 0; i < len(s); i++ {
		if b.Len() > 0 && s[i] != '<' {
			b.WriteByte(s[i])
		} else {
			b.WriteByte('?')
		}
	}
	return b.String()
}

// EndsInDigit remembers its last round, and tests its bound at the bottom.
func EndsInDigit(s string) (was bool) {
	for i := range len(s) {
		was = isDigit(s[i])
	}
	return was
}
