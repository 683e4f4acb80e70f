package syntax

import (
	"bytes"
	"fmt"
	"math/big"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A Kind is a class of tokens.
type Kind uint8

// The kinds.
const (
	End Kind = iota
	Open
	Close
	Symbol
	Keyword
	Numeral // may have a minus sign
	Decimal // may have a minus sign
	Bits    // #x… or #b…
	String
)

type class uint8

const (
	foreign class = iota
	space
	delimiter
	letter // of a symbol, other than a digit
	digit
)

var classes = func() (table [256]class) {
	for c, members := range [...]string{
		space:     " \t\n\v\f\r\x1a", // the last ends files on DOS
		delimiter: `()";|`,
		letter:    "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ~!@$%^&*_-+=<>.?/",
		digit:     "0123456789",
	} {
		for _, member := range []byte(members) {
			table[member] = class(c)
		}
	}
	return table
}()

// A Cursor stands on one token of a command. Its methods panic with an [*Error].
// A copy of a cursor remembers its position.
type Cursor struct {
	Kind   Kind
	Offset int // of the token

	text     []byte
	end      int // of the token
	previous int // the end of the token before
	encoding string
	bars     Bars
}

// Cursor returns a cursor on the first token.
func (c *Command) Cursor() Cursor {
	cursor := Cursor{text: c.Text, encoding: c.encoding, bars: c.bars}
	cursor.Next()
	return cursor
}

// Fail panics with an error at the given offset.
func Fail(offset int, format string, args ...any) {
	panic(&Error{Offset: offset, Cause: fmt.Sprintf(format, args...)})
}

// Raw returns the token as it is written.
func (c *Cursor) Raw() []byte { return c.text[c.Offset:c.end] }

// Name returns a symbol without its bars.
func (c *Cursor) Name() []byte {
	if c.text[c.Offset] == '|' {
		return c.text[c.Offset+1 : c.end-1]
	}
	return c.Raw()
}

// Is reports whether the token is written as word, so without bars.
func (c *Cursor) Is(word string) bool { return string(c.Raw()) == word }

// Since returns the text from offset to the end of the token before this one.
func (c *Cursor) Since(offset int) []byte { return c.text[offset:c.previous] }

// Jump moves past n bytes from the start of this token, where a token must end.
func (c *Cursor) Jump(n int) {
	c.end = c.Offset + n
	c.Next()
}

// Next moves to the next token.
func (c *Cursor) Next() {
	c.previous = c.end
	text, i := c.text, c.end
	for ; i < len(text); i++ {
		c.Offset, c.end = i, i+1
		switch text[i] {
		case ' ', '\n', '\t':
			continue
		case '(':
			c.Kind = Open
		case ')':
			c.Kind = Close
		case ';':
			for i < len(text)-1 && text[i] != '\n' {
				i++
			}
			continue
		case '"', '|':
			c.quoted(text[i])
		default:
			if classes[text[i]] == space {
				continue
			}
			c.word()
		}
		return
	}
	c.Kind, c.Offset, c.end = End, len(text), len(text)
}

func (c *Cursor) quoted(quote byte) {
	for {
		n := bytes.IndexByte(c.text[c.end:], quote)
		if n < 0 {
			Fail(c.Offset, "this quote is never closed")
		}
		c.end += n + 1
		if quote == '|' && c.bars.escapes(c.text[:c.end-1]) {
			continue
		}
		if quote == '|' || c.end == len(c.text) || c.text[c.end] != '"' {
			break
		}
		c.end++
	}
	c.Kind = String
	if quote == '|' {
		c.Kind = Symbol
		if at := bytes.IndexByte(c.Raw(), '\\'); at >= 0 && c.bars == StrictBars {
			Fail(c.Offset+at, "a quoted symbol cannot hold a backslash")
		}
	}
	if !utf8.Valid(c.Raw()) {
		for i := c.Offset; ; {
			i += utf8.RuneLen(c.runeAt(i))
		}
	}
}

func (c *Cursor) runeAt(offset int) rune {
	r, size := utf8.DecodeRune(c.text[offset:])
	if r == utf8.RuneError && size == 1 {
		Fail(offset, "the text here is not valid %s: save the file as UTF-8", c.encoding)
	}
	return r
}

func (c *Cursor) word() {
	text, i := c.text, c.Offset
	first := text[i]
	if first == ':' || first == '#' {
		i++
	}
	for i < len(text) && classes[text[i]] >= letter {
		i++
	}
	if i < len(text) && classes[text[i]] == foreign {
		r := c.runeAt(i)
		Fail(i, "the character %#U may occur only in a string literal or between bars", r)
	}
	c.end = i
	switch {
	case first == ':':
		c.Kind = Keyword
	case first == '#':
		c.Kind = Bits
	case classes[first] == digit:
		c.Kind = numberKind(c.Raw())
		if c.Kind == Symbol {
			Fail(c.Offset, "%s is neither a number nor a symbol", Excerpt(c.Raw()))
		}
	case first == '-':
		c.Kind = numberKind(c.Raw()[1:])
	default:
		c.Kind = Symbol
	}
}

func numberKind(word []byte) Kind {
	kind := Numeral
	for i, c := range word {
		if c == '.' && kind == Numeral && i > 0 && i < len(word)-1 {
			kind = Decimal
		} else if classes[c] != digit {
			return Symbol
		}
	}
	if len(word) == 0 {
		return Symbol
	}
	return kind
}

// Want fails unless the token is of the given kind, which what describes.
func (c *Cursor) Want(kind Kind, what string) {
	if c.Kind != kind {
		c.Unexpected(what)
	}
}

// Unexpected fails because the token is not what was expected.
func (c *Cursor) Unexpected(what string) {
	Fail(c.Offset, "expected %s, found %s", what, Excerpt(c.Raw()))
}

// Take moves past a token of the given kind and returns it as it is written.
func (c *Cursor) Take(kind Kind, what string) []byte {
	c.Want(kind, what)
	raw := c.Raw()
	c.Next()
	return raw
}

// Close moves past a closing parenthesis.
func (c *Cursor) Close() { c.Take(Close, "a closing parenthesis") }

// TakeSymbol moves past a symbol and returns it without bars.
func (c *Cursor) TakeSymbol(what string) (name string, offset int) {
	c.Want(Symbol, what)
	name, offset = string(c.Name()), c.Offset
	c.Next()
	return name, offset
}

// TakeCount moves past a numeral that fits 63 bits and returns it.
func (c *Cursor) TakeCount() int64 {
	c.Want(Numeral, "a numeral")
	n, err := strconv.ParseInt(string(c.Raw()), 10, 64)
	if err != nil || n < 0 {
		Fail(c.Offset, "%s is out of range", Excerpt(c.Raw()))
	}
	c.Next()
	return n
}

// Skip moves past one token, or one whole list.
func (c *Cursor) Skip() {
	for depth := 0; c.Kind != End; {
		depth += int(nesting[c.text[c.Offset]])
		c.Next()
		if depth <= 0 {
			return
		}
	}
}

// Tidy returns well-formed text without its comments and with single spaces.
func Tidy(text []byte, bars Bars) string {
	var b strings.Builder
	last := Open
	for c := (&Command{Text: text, bars: bars}).Cursor(); c.Kind != End; c.Next() {
		if last != Open && c.Kind != Close {
			b.WriteByte(' ')
		}
		b.Write(c.Raw())
		last = c.Kind
	}
	return b.String()
}

// IndexBitVectors returns well-formed text with each literal like #x05 written like (_ bv5 8).
func IndexBitVectors(text string, bars Bars) string {
	var b strings.Builder
	copied := 0
	for c := (&Command{Text: []byte(text), bars: bars}).Cursor(); c.Kind != End; c.Next() {
		if c.Kind != Bits {
			continue
		}
		digits := text[c.Offset+len("#x") : c.end]
		bitsPerDigit := 1
		if text[c.Offset+1] == 'x' {
			bitsPerDigit = 4
		}
		value, _ := new(big.Int).SetString(digits, 1<<bitsPerDigit)
		fmt.Fprintf(&b, "%s(_ bv%v %d)", text[copied:c.Offset], value, bitsPerDigit*len(digits))
		copied = c.end
	}
	return b.String() + text[copied:]
}

// Excerpt returns the start of text, fit for a message of one line.
func Excerpt[T string | []byte](text T) string {
	const longest = 60
	short := string(text[:min(len(text), longest)])
	if len(text) > longest {
		short += "..."
	}
	return strings.Map(func(r rune) rune {
		if r == utf8.RuneError || !unicode.IsPrint(r) {
			return '?'
		}
		return r
	}, short)
}

// Catch runs work that uses a cursor, and returns the fault that ended it, or nil.
func Catch(work func()) (fault *Error) {
	defer func() {
		switch raised := recover().(type) {
		case nil:
		case *Error:
			fault = raised
		default:
			panic(raised)
		}
	}()
	work()
	return nil
}

// FoldKeyword returns the form in which z3 compares the names of its options.
func FoldKeyword(key string) string { return strings.ReplaceAll(strings.ToLower(key), "-", "_") }
