package syntax

// This file makes every line end in \n. A string literal or quoted symbol keeps
// its characters, since clients send a carriage return as it is. The exception is
// the form that ended the script's latest line: an editor has put that there.

import "bytes"

type lineEnd uint8

const (
	lf lineEnd = iota
	crlf
	cr
)

func isLineEnd(c byte) bool { return c == '\n' || c == '\r' }

// lineEnds rewrites the pieces of a script, in their order and in place.
type lineEnds struct {
	latest  lineEnd // outside quotes
	afterCR bool    // the last byte was a \r outside quotes, so a \n belongs to it
}

func (l *lineEnds) changesNothing(text []byte) bool {
	return l.latest == lf && bytes.IndexByte(text, '\r') < 0
}

// unifyBlank is for text in which nothing is quoted.
func (l *lineEnds) unifyBlank(text []byte) []byte {
	if l.changesNothing(text) {
		return text
	}
	kept := text[:0]
	for _, c := range text {
		kept = l.appendUnquoted(kept, c)
	}
	return kept
}

// unifyCommand is for text that starts outside quotes and comments.
func (l *lineEnds) unifyCommand(text []byte) []byte {
	if l.changesNothing(text) {
		return text
	}
	kept := text[:0]
	var closer byte
	for i, c := range text {
		if closer == '"' || closer == '|' {
			kept = l.appendQuoted(kept, text[i:])
		} else {
			kept = l.appendUnquoted(kept, c)
		}
		switch {
		case closer == 0:
			closer = closers[c]
		case closer == c, isLineEnd(closer) && isLineEnd(c):
			closer = 0
		}
	}
	return kept
}

func (l *lineEnds) appendUnquoted(kept []byte, c byte) []byte {
	endsPair := l.afterCR && c == '\n'
	l.afterCR = c == '\r'
	switch {
	case endsPair:
		l.latest = crlf
		return kept
	case c == '\r':
		l.latest = cr
		return append(kept, '\n')
	case c == '\n':
		l.latest = lf
	}
	return append(kept, c)
}

// appendQuoted deals with the first byte of rest.
func (l *lineEnds) appendQuoted(kept, rest []byte) []byte {
	switch {
	case l.latest == cr && rest[0] == '\r':
		return append(kept, '\n')
	case l.latest == crlf && bytes.HasPrefix(rest, []byte("\r\n")):
		return kept
	}
	return append(kept, rest[0])
}
