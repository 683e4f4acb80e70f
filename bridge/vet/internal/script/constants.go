package script

import (
	"fmt"
	"go/types"
	"strconv"
	"strings"

	"github.com/weftsolver/weft/bridge/vet/internal/outcome"
)

// longRun is the length from which strings.Repeat is shorter than the bytes themselves.
const longRun = 24

// constant writes a value as an untyped constant, or as nil.
func constant(t types.Type, v outcome.Value) string {
	switch v := v.(type) {
	case outcome.Int:
		return v.String()
	case outcome.Bool:
		return strconv.FormatBool(bool(v))
	}
	switch {
	case Is(t, types.IsString):
		return quote(TextOf(v))
	case Is(t, types.IsBoolean):
		return "false"
	case Is(t, types.IsNumeric):
		return "0"
	}
	return "nil"
}

// quote writes a string, with long runs of one byte folded.
func quote(text string) string {
	var parts []string
	written := 0
	for start := 0; start < len(text); {
		end := start
		for end < len(text) && text[end] == text[start] {
			end++
		}
		if end-start >= longRun {
			if written < start {
				parts = append(parts, literal(text[written:start]))
			}
			parts = append(parts, fmt.Sprintf("strings.Repeat(%s, %d)", literal(text[start:start+1]), end-start))
			written = end
		}
		start = end
	}
	if written < len(text) || parts == nil {
		parts = append(parts, literal(text[written:]))
	}
	return strings.Join(parts, "+")
}

// literal escapes all but ASCII, since a failure may hang on a letter that looks like another.
func literal(text string) string {
	quoted := strconv.QuoteToASCII(text)
	isPlain := !strings.ContainsFunc(text, func(r rune) bool { return r < ' ' || r > '~' || r == '`' })
	if isPlain && len(quoted) > len(text)+len(`""`) {
		return "`" + text + "`"
	}
	return quoted
}
