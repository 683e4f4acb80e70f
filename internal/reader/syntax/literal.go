package syntax

import (
	"bytes"
	"strconv"
	"unicode/utf8"

	"github.com/weftsolver/weft/theory/term"
)

// Runes returns the code points that a string literal stands for. If the literal
// holds the like of \x41, an escape before SMT-LIB 2.6, oldEscape is its offset; else 0.
func (c *Cursor) Runes() (runes []rune, oldEscape int) {
	text := c.text[:c.end-1]
	runes = make([]rune, 0, len(text)-c.Offset-1)
	for i := c.Offset + 1; i < len(text); {
		r, size := utf8.DecodeRune(text[i:])
		switch {
		case r == '"':
			size = 2
		case r == '\\':
			r, size = escape(text[i:])
			if oldEscape == 0 && isOldEscape(text[i:]) {
				oldEscape = i
			}
		case r > term.MaxChar:
			Fail(i, "the character %U is beyond the SMT-LIB alphabet, which ends at U+2FFFF", r)
		}
		runes = append(runes, r)
		i += size
	}
	return runes, oldEscape
}

// escape reads text that starts with a backslash.
func escape(text []byte) (r rune, size int) {
	const longest = len(`\u{2FFFF}`)
	var digits []byte
	if bytes.HasPrefix(text, []byte(`\u{`)) {
		if end := bytes.IndexByte(text[:min(len(text), longest)], '}'); end > 0 {
			digits, size = text[3:end], end+1
		}
	} else if len(text) >= 6 && text[1] == 'u' {
		digits, size = text[2:6], 6
	}
	if r, ok := CodePoint(digits); ok {
		return r, size
	}
	return '\\', 1
}

func isOldEscape(text []byte) bool {
	if len(text) < 4 || text[1] != 'x' {
		return false
	}
	_, ok := CodePoint(text[2:4])
	return ok
}

// CodePoint reads hexadecimal digits that name a character of the SMT-LIB alphabet.
func CodePoint(digits []byte) (rune, bool) {
	if len(digits) == 0 {
		return 0, false
	}
	n, err := strconv.ParseUint(string(digits), 16, 32)
	return rune(n), err == nil && n <= term.MaxChar
}
