package syntax

import (
	"bytes"
	"math"
	"slices"
)

// Spans knows where each short list of a text ends. Its zero value knows none.
type Spans struct {
	text    []byte
	lengths []uint16 // by the offset of an opening parenthesis
	open    []int32
}

// Measure finds the lists of text, which must be a whole command or empty.
func (s *Spans) Measure(text []byte) {
	lengths, open := slices.Grow(s.lengths[:0], len(text))[:len(text)], s.open[:0]
	for i := 0; i < len(text); i++ {
		switch c := text[i]; {
		case c == '(':
			open = append(open, int32(i))
		case c == ')' && len(open) > 0:
			start := int(open[len(open)-1])
			open = open[:len(open)-1]
			lengths[start] = 0
			if i-start < math.MaxUint16 {
				lengths[start] = uint16(i + 1 - start)
			}
		case closers[c] != 0:
			i += 1 + bytes.IndexByte(text[i+1:], closers[c])
		}
	}
	s.text, s.lengths, s.open = text, lengths, open
}

// At returns the list that opens at offset, or nothing if it is long or was not measured.
func (s *Spans) At(offset int) []byte {
	if offset >= len(s.text) {
		return nil
	}
	return s.text[offset : offset+int(s.lengths[offset])]
}
