// Package syntax splits SMT-LIB text into commands, and commands into tokens.
//
// No tree is built. A [Reader] finds where a command ends, which needs only its
// parentheses, literals and comments. A [Cursor] then walks over the text of the
// command in the reader's buffer. So memory is that of the longest command, and
// an error inside one command never disturbs the next.
package syntax

import (
	"bytes"
	"encoding/binary"
	"errors"
	"io"
	"unicode/utf8"
)

// The limits on one command.
const (
	MaxBytes = 256 << 20
	MaxDepth = 100_000 // of a term; the stack of a recursive walk stays far below Go's limit

	// commandDepth is room for the parentheses of a command around its terms.
	commandDepth = 4
)

// TooDeep is the cause of an error for passing [MaxDepth].
const TooDeep = "nesting is deeper than the limit of 100000"

// A Place is a position in a script. Both numbers start at 1, and columns count code points.
type Place struct{ Line, Column int }

func (p Place) after(text []byte) Place {
	if lines := bytes.Count(text, []byte{'\n'}); lines > 0 {
		p = Place{p.Line + lines, 1}
		text = text[bytes.LastIndexByte(text, '\n')+1:]
	}
	for len(text) >= 8 && binary.LittleEndian.Uint64(text)&0x8080808080808080 == 0 { // eight ASCII bytes at once
		p.Column += 8
		text = text[8:]
	}
	p.Column += utf8.RuneCount(text)
	return p
}

// An Error is a fault at an offset in the text of a command. Functions that work
// on a [Cursor] panic with it, and whoever runs the command recovers it.
type Error struct {
	Offset int
	Cause  string
	// Unsupported marks input that is right for some other solver.
	Unsupported bool
}

// A Command is the text from an opening parenthesis to its match.
type Command struct {
	Text     []byte // valid until the next call of [Reader.Next]
	Start    Place
	Err      *Error // if set, Text may be only a part, or no command at all
	encoding string
	bars     Bars
}

// PlaceOf returns the position of an offset in the text.
func (c *Command) PlaceOf(offset int) Place { return c.Start.after(c.Text[:min(offset, len(c.Text))]) }

// A Reader returns each command as soon as its last byte has arrived.
type Reader struct {
	// Bars may be set before the first command.
	Bars Bars

	source   decoder
	err      error
	maxBytes int

	buf        []byte
	start, pos int   // buf[start:pos] is scanned but not yet consumed
	place      Place // of start
	lineEnds   lineEnds

	depth   int
	closer  byte // that ends the literal, quoted symbol or comment being scanned; else 0
	opened  int  // the offset where that began
	tooDeep int  // the offset of the first parenthesis past the limit; else 0
}

// NewReader returns a reader of UTF-8, or of UTF-16 with a byte-order mark.
func NewReader(source io.Reader) *Reader {
	return &Reader{source: decoder{source: source}, maxBytes: MaxBytes, buf: make([]byte, 0, 32<<10), place: Place{1, 1}}
}

// Place returns the position up to which the input is consumed.
func (r *Reader) Place() Place { return r.place }

// Next returns the next command, or [io.EOF], or why the input cannot be read.
func (r *Reader) Next() (Command, error) {
	if cap(r.buf) > 4*maxRead { // a long command's memory is better spent on solving
		r.moveTo(make([]byte, 0, maxRead))
	}
	for r.depth > 0 && !r.scan() { // the rest of a command that was too long
		r.consume()
		if !r.fill() {
			return Command{}, r.err
		}
	}
	if !r.skipBlank() {
		return Command{}, r.err
	}
	if r.buf[r.pos] != '(' {
		return r.stray(), nil
	}
	r.pos++
	r.depth = 1
	r.tooDeep = 0
	for !r.scan() && r.pos-r.start <= r.maxBytes {
		if !r.fill() {
			if !errors.Is(r.err, io.EOF) {
				return Command{}, r.err
			}
			return r.take(r.unfinished()), nil
		}
	}
	switch {
	case r.pos-r.start > r.maxBytes:
		return r.take(&Error{Cause: "the command is longer than the limit of 256 MiB"}), nil
	case r.tooDeep > 0:
		return r.take(&Error{Offset: r.tooDeep, Cause: TooDeep}), nil
	}
	return r.take(nil), nil
}

func (r *Reader) unfinished() *Error {
	switch r.closer {
	case '"':
		return &Error{Offset: r.opened, Cause: "the input ends inside this string literal"}
	case '|':
		return &Error{Offset: r.opened, Cause: "the input ends inside this quoted symbol"}
	}
	return &Error{Cause: "the input ends before this parenthesis is closed"}
}

// take consumes a command. The offset of err moves along when the line ends before it shrink.
func (r *Reader) take(err *Error) Command {
	text := r.buf[r.start:r.pos]
	if err == nil {
		text = r.lineEnds.unifyCommand(text)
	} else {
		head := r.lineEnds.unifyCommand(text[:err.Offset])
		tail := r.lineEnds.unifyCommand(text[err.Offset:])
		err.Offset = len(head)
		text = append(head, tail...)
	}
	c := Command{Text: text, Start: r.place, Err: err, encoding: r.source.encoding, bars: r.Bars}
	r.place = r.place.after(text)
	r.start = r.pos
	return c
}

// consume drops text that is part of no command.
func (r *Reader) consume() {
	r.place = r.place.after(r.lineEnds.unifyBlank(r.buf[r.start:r.pos]))
	r.start = r.pos
}

// maxRead bounds how far the buffer runs ahead of the command.
const maxRead = 1 << 20

func (r *Reader) moveTo(room []byte) {
	r.buf = append(room, r.buf[r.start:]...)
	r.pos -= r.start
	r.start = 0
}

// fill reads more input, and reports whether there was any.
func (r *Reader) fill() bool {
	switch full := len(r.buf) == cap(r.buf); {
	case full && len(r.buf)-r.start > cap(r.buf)/2:
		r.moveTo(make([]byte, 0, min(4*cap(r.buf), r.maxBytes+maxRead)))
	case full:
		r.moveTo(r.buf[:0])
	}
	for r.err == nil {
		var n int
		n, r.err = r.source.Read(r.buf[len(r.buf):min(cap(r.buf), len(r.buf)+maxRead)])
		if n > 0 {
			r.buf = r.buf[:len(r.buf)+n]
			return true
		}
	}
	return false
}

// skipBlank consumes space and comments, and reports whether something follows.
func (r *Reader) skipBlank() bool {
	for inComment := false; ; r.pos++ {
		if r.pos == len(r.buf) {
			r.consume()
			if !r.fill() {
				return false
			}
		}
		switch c := r.buf[r.pos]; {
		case inComment || c == ';':
			inComment = !isLineEnd(c)
		case c == byteOrderMark[0] && r.lookingAt(byteOrderMark): // where files were joined
			r.pos += len(byteOrderMark) - 1
		case classes[c] != space:
			r.consume()
			return true
		}
	}
}

func (r *Reader) lookingAt(text string) bool {
	for len(r.buf)-r.pos < len(text) {
		if !r.fill() {
			return false
		}
	}
	return string(r.buf[r.pos:r.pos+len(text)]) == text
}

// stray takes text outside any command, up to the next command or line.
func (r *Reader) stray() Command {
	const longest = 4096
	for r.pos-r.start < longest && (r.pos < len(r.buf) || r.fill()) {
		if c := r.buf[r.pos]; c == '(' || isLineEnd(c) || c == ';' {
			break
		}
		r.pos++
	}
	if r.buf[r.start] == ')' {
		return r.take(&Error{Cause: "this parenthesis closes nothing"})
	}
	return r.take(&Error{Cause: "expected a command in parentheses, found " + Excerpt(bytes.TrimSpace(r.buf[r.start:r.pos]))})
}

// nesting says how a byte changes the depth, so that parentheses cost no branch.
var nesting = [256]int8{'(': 1, ')': -1}

var closers = [256]byte{'"': '"', '|': '|', ';': '\n'}

// scan advances through the buffer and reports whether the command has ended.
// A doubled quote scans as two literals, which end at the same place.
func (r *Reader) scan() bool {
	for r.pos < len(r.buf) && r.depth > 0 {
		if r.closer == 0 {
			r.scanPlain()
		} else if i := indexOfCloser(r.buf[r.pos:], r.closer); i >= 0 {
			if r.closer != '|' || !r.Bars.escapes(r.buf[r.start:r.pos+i]) {
				r.closer = 0
			}
			r.pos += i + 1
		} else {
			r.pos = len(r.buf)
		}
	}
	return r.depth == 0
}

func indexOfCloser(text []byte, closer byte) int {
	if isLineEnd(closer) {
		return bytes.IndexAny(text, "\r\n")
	}
	return bytes.IndexByte(text, closer)
}

func (r *Reader) scanPlain() {
	depth := r.depth
	for i, c := range r.buf[r.pos:] {
		depth += int(nesting[c])
		if depth > MaxDepth+commandDepth && r.tooDeep == 0 {
			r.tooDeep = r.pos + i - r.start
		}
		if depth == 0 || closers[c] != 0 {
			r.closer = closers[c]
			r.opened = r.pos + i - r.start
			r.pos = r.pos + i + 1
			r.depth = depth
			return
		}
	}
	r.pos, r.depth = len(r.buf), depth
}
