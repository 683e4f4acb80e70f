package pattern

// This file builds the transducer of strings.Map for any piecewise linear mapping.

import (
	"fmt"
	"slices"
	"unicode"
	"unicode/utf8"

	"github.com/weftsolver/weft/bridge/internal/expr"
)

// maxMoved bounds the runes that get a path of their own. A change of case has some 1,500.
const maxMoved = 10_000

var identity = expr.Line{Slope: 1}

// CheckMapping says why [MapPieces] would be too large, or returns nil.
func CheckMapping(pieces []expr.Piece) error {
	moved := int64(0)
	for _, p := range pieces {
		if p.Slope != 0 && p.Line != identity {
			moved += p.Hi - p.Lo + 1
		}
	}
	if moved > maxMoved {
		return fmt.Errorf("it sends more than %d runes to different places", maxMoved)
	}
	return nil
}

// AsRune returns what strings.Map makes of a mapping's result: -1 for nothing, or else a valid rune.
func AsRune(n int64) rune {
	switch {
	case n < 0:
		return -1
	case n > unicode.MaxRune || !utf8.ValidRune(rune(n)):
		return utf8.RuneError
	}
	return rune(n)
}

// MapPieces returns the machine of strings.Map, for pieces that cover all runes.
func MapPieces(name string, pieces []expr.Piece) *expr.Machine {
	r := rewriter{initial: {{to: accepting}}, accepting: nil}
	for _, p := range pieces {
		runes := class{{rune(p.Lo), rune(p.Hi)}}
		switch {
		case p.Line == identity:
			r.add(initial, move{to: initial, reads: runes, copies: true})
		case p.Slope == 0:
			r.add(initial, writing(runes, AsRune(p.Offset)))
		default:
			for from := p.Lo; from <= p.Hi; from++ {
				r.add(initial, moving(rune(from), AsRune(p.At(from))))
			}
		}
	}
	return r.decoded(writeRuneError).machine(name)
}

// Writes reports whether a byte may be part of what [MapPieces] writes. It is exact for ASCII.
func Writes(pieces []expr.Piece, b byte) bool {
	return b >= utf8.RuneSelf || slices.ContainsFunc(pieces, func(p expr.Piece) bool {
		if p.Slope == 0 {
			return p.Offset == int64(b)
		}
		from := (int64(b) - p.Offset) / p.Slope
		return p.Lo <= from && from <= p.Hi && p.At(from) == int64(b)
	})
}

// writing returns the move that writes one rune, or nothing for -1, in place of each of a class.
func writing(runes class, image rune) move {
	m := move{to: initial, reads: runes}
	if image >= 0 {
		m.writes = codes(string(image))
	}
	return m
}

func moving(from, image rune) move {
	if image < 0 || from == utf8.RuneError { // which also stands for invalid bytes, and those cannot be shifted
		return writing(class{{from, from}}, image)
	}
	return move{to: initial, reads: class{{from, from}}, copies: true, shift: image - from}
}
