package syntax

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf16"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	_ "github.com/weftsolver/weft/internal/testseed"
)

// drain describes each command by its place and its text or error.
func drain(r *Reader) (found []string) {
	for {
		c, err := r.Next()
		switch {
		case errors.Is(err, io.EOF):
			return found
		case err != nil:
			return append(found, err.Error())
		case c.Err != nil:
			found = append(found, fmt.Sprint(c.PlaceOf(c.Err.Offset), " ", c.Err.Cause))
		default:
			found = append(found, fmt.Sprint(c.Start, " ", string(c.Text)))
		}
	}
}

func commandsOf(input []byte) []string { return drain(NewReader(bytes.NewReader(input))) }

func wide(text string, bigEndian bool) (b []byte) {
	for _, unit := range utf16.Encode([]rune(text)) {
		if bigEndian {
			unit = unit<<8 | unit>>8
		}
		b = append(b, byte(unit), byte(unit>>8))
	}
	return b
}

func TestCommands(t *testing.T) {
	for input, want := range map[string][]string{
		"":                          nil,
		"; only (a comment":         nil,
		"(a)(b (c))\n  (d)":         {"{1 1} (a)", "{1 4} (b (c))", "{2 3} (d)"},
		`(a ")"" (" |)"|)(b)`:       {`{1 1} (a ")"" (" |)"|)`, "{1 17} (b)"},
		"(a ; )\xff\"\n)":           {"{1 1} (a ; )\xff\"\n)"},
		"(é😀) (b)":                  {"{1 1} (é😀)", "{1 6} (b)"},
		"(a)\n\uFEFF(b)\x1a":        {"{1 1} (a)", "{2 2} (b)"},
		"(a)))\n(b)":                {"{1 1} (a)", "{1 4} this parenthesis closes nothing", "{2 1} (b)"},
		"sat now(b)":                {"{1 1} expected a command in parentheses, found sat now", "{1 8} (b)"},
		"(a (b)":                    {"{1 1} the input ends before this parenthesis is closed"},
		"(a\n \"b)":                 {"{2 2} the input ends inside this string literal"},
		"(a |b)":                    {"{1 4} the input ends inside this quoted symbol"},
		"(\x00a\x00)\x00":           {ErrEncoding.Error()},
		"\xff\xfe\x00\x00(\x00\x00": {ErrEncoding.Error()},
	} {
		assert.Equal(t, want, commandsOf([]byte(input)), "%q", input)
	}
}

func TestEncodingsAndLineEndsReadAlike(t *testing.T) {
	pieces := []string{"(", ")", "(a b)", `"`, "|", ";", "\n", "\n", " ", "é", "😀", "x", strings.Repeat("y", 3000)}
	rapid.Check(t, func(t *rapid.T) {
		text := "; the first line shows how lines end\n" + strings.Join(rapid.SliceOfN(rapid.SampledFrom(pieces), 0, 60).Draw(t, "pieces"), "")
		saved := strings.ReplaceAll(text, "\n", rapid.SampledFrom([]string{"\n", "\r\n", "\r"}).Draw(t, "line end"))
		marked := byteOrderMark + saved
		for _, input := range [][]byte{[]byte(saved), []byte(marked), wide(marked, false), wide(marked, true)} {
			require.Equal(t, commandsOf([]byte(text)), commandsOf(input))
			require.Equal(t, commandsOf([]byte(text)), drain(NewReader(iotest.OneByteReader(bytes.NewReader(input)))))
		}
	})
}

func TestQuotedTextKeepsOtherLineEndsThanTheScripts(t *testing.T) {
	const mixed = "a\rb\r\nc\nd"
	for before, want := range map[string]string{
		"":             mixed,
		"(a)\n":        mixed,
		"(a)\r\n(b)\n": mixed,
		"(a \"\r\")":   mixed,
		"(a)\r\n":      "a\rb\nc\nd",
		"(a ;\"\r\n)":  "a\rb\nc\nd",
		"; \"\r":       "a\nb\n\nc\nd",
	} {
		for _, quote := range []string{`"`, "|"} {
			found := drain(NewReader(iotest.OneByteReader(strings.NewReader(before + "(" + quote + mixed + quote + ")"))))
			_, got, _ := strings.Cut(found[len(found)-1], "} ")
			assert.Equal(t, "("+quote+want+quote+")", got, "after %q", before)
		}
	}
}

func TestReaderNeverReadsAhead(t *testing.T) {
	for _, input := range [][]byte{[]byte("()"), []byte(`(echo "")`), wide(byteOrderMark+"(a)", false), []byte("\r(a)")} {
		rest := strings.NewReader("(more)")
		_, err := NewReader(io.MultiReader(bytes.NewReader(input), rest)).Next()
		require.NoError(t, err)
		assert.Equal(t, len("(more)"), rest.Len(), "%q", input)
	}
}

func TestLongCommandIsSkipped(t *testing.T) {
	const tooLong = "{1 1} the command is longer than the limit of 256 MiB"
	for size, want := range map[int]string{100_000: "{1 1} (", 100_001: tooLong, 5_000_000: tooLong} {
		r := NewReader(strings.NewReader(`("` + strings.Repeat("(", size-4) + "\")\n(b)"))
		r.maxBytes = 100_000
		found := drain(r)
		require.Len(t, found, 2)
		assert.True(t, strings.HasPrefix(found[0], want), size)
		assert.Equal(t, "{2 1} (b)", found[1])
		assert.LessOrEqual(t, cap(r.buf), r.maxBytes+maxRead)
	}
}

func TestBufferShrinksAfterLongCommand(t *testing.T) {
	r := NewReader(strings.NewReader("(" + strings.Repeat("a", 9<<20) + ")" + strings.Repeat("(b)      ", 200_000)))
	assert.Len(t, drain(r), 200_001)
	assert.LessOrEqual(t, cap(r.buf), 4*maxRead)
}

func TestReadErrorIsPassedOn(t *testing.T) {
	source := io.MultiReader(strings.NewReader("(a)(b"), iotest.ErrReader(errors.New("disk")))
	assert.Equal(t, []string{"{1 1} (a)", "disk"}, drain(NewReader(source)))
}

func faultOf(f func()) (fault *Error) {
	defer func() {
		if r := recover(); r != nil {
			fault = r.(*Error)
		}
	}()
	f()
	return nil
}

func TestTokenKinds(t *testing.T) {
	for text, want := range map[string]Kind{
		"0": Numeral, "007": Numeral, "-1": Numeral, "1.50": Decimal, "-0.5": Decimal, "#xA0": Bits, "#b1": Bits,
		"-": Symbol, "-1x": Symbol, "-1.": Symbol, ".5": Symbol, "|1|": Symbol, "||": Symbol, "$a@1<b>": Symbol,
		":a.b": Keyword, `""`: String, `""""`: String, "\"a\n;\"": String,
	} {
		c := (&Command{Text: []byte(" ;c\n" + text + " ")}).Cursor()
		assert.Equal(t, want, c.Kind, text)
		assert.Equal(t, text, string(c.Raw()))
	}
}

func TestLiterals(t *testing.T) {
	for text, want := range map[string]string{
		`a""b`: `a"b`, `\u0041\u{42}\u{00043}`: "ABC", `\u{2FFFF}`: "\U0002FFFF", `é😀`: "é😀", `\u{5c}u{41}`: `\u{41}`,
		`\\u0041`: `\A`, `\u00411`: "A1", `\`: `\`, `\n\x41\101`: `\n\x41\101`,
		`\u{}`: `\u{}`, `\u{30000}`: `\u{30000}`, `\u{000041}`: `\u{000041}`, `\u{4g}`: `\u{4g}`, `\u{41`: `\u{41`,
		`\u004`: `\u004`, `\u+041`: `\u+041`, `\u{4_1}`: `\u{4_1}`, `\U0041`: `\U0041`,
	} {
		c := (&Command{Text: []byte(`"` + text + `" 1}`)}).Cursor()
		runes, _ := c.Runes()
		assert.Equal(t, want, string(runes), text)
	}
}

func TestBrokenUTF16IsNamed(t *testing.T) {
	input := append(append(wide(byteOrderMark+`("`, false), 0x00, 0xD8), wide(`")`, false)...)
	command, err := NewReader(bytes.NewReader(input)).Next()
	require.NoError(t, err)
	fault := faultOf(func() { c := command.Cursor(); c.Skip() })
	assert.Equal(t, &Error{Offset: 2, Cause: "the text here is not valid UTF-16: save the file as UTF-8"}, fault)
}

// FuzzReader checks that how the input arrives does not matter, and that reader, cursor and spans agree on where lists end.
func FuzzReader(f *testing.F) {
	f.Add([]byte("(assert (= x \"a\"\"\\u{41})\" |b;|)) ; c\r\n(exit"))
	f.Add(wide(byteOrderMark+"(a \"😀\")\r(b 1.5 :k #x1)", true))
	f.Fuzz(func(t *testing.T, input []byte) {
		whole := commandsOf(input)
		if bytes.IndexByte(input[:min(4, len(input))], 0) < 0 { // the hint at an encoding sees only what has arrived
			require.Equal(t, whole, drain(NewReader(iotest.OneByteReader(bytes.NewReader(input)))))
		}
		r := NewReader(bytes.NewReader(input))
		for command, err := r.Next(); err == nil; command, err = r.Next() {
			if command.Err == nil {
				faultOf(func() { checkTokens(t, command) })
			}
		}
	})
}

func checkTokens(t *testing.T, command Command) {
	var spans Spans
	spans.Measure(command.Text)
	for c := command.Cursor(); c.Kind != End; c.Next() {
		if c.Kind == String {
			runes, _ := c.Runes()
			require.LessOrEqual(t, len(runes), len(c.Raw())-2)
		}
		if c.Kind == Open && c.Offset < 100 && len(command.Text) < 1<<15 {
			end := c
			end.Skip()
			require.Equal(t, end.Since(c.Offset), spans.At(c.Offset))
			require.Equal(t, c.Offset == 0, end.Kind == End)
		}
	}
}
