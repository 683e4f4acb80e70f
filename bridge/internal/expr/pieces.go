package expr

// This file evaluates a term in one integer variable for all its values at once, as a piecewise linear function.

import (
	"errors"
	"fmt"

	"github.com/weftsolver/weft/theory/term"
)

// A Line is a linear function. A formula is the constant 0 or 1.
type Line struct{ Slope, Offset int64 }

// At returns the value at x.
func (l Line) At(x int64) int64 { return l.Slope*x + l.Offset }

// A Piece is a line from Lo to Hi.
type Piece struct {
	Line
	Lo, Hi int64
}

const (
	// maxCoefficient keeps each product of two coefficients, or of one and a rune, within 64 bits.
	maxCoefficient = 1 << 31
	// maxPieces is over ten times what the largest table of package unicode needs.
	maxPieces = 1 << 15
)

var errCoefficient = errors.New("a number is beyond 32 bits")

// Pieces returns n as a function of the variable x, from 0 to a limit below 2^31.
func Pieces(n, x *Node, limit int64) ([]Piece, error) {
	if err := n.Err(); err != nil {
		return nil, err
	}
	var pieces []Piece
	for lo, tried := int64(0), 0; lo <= limit; tried++ {
		if tried == maxPieces {
			return nil, fmt.Errorf("it has more than %d cases", maxPieces)
		}
		s := stretch{x: x, lo: lo, hi: limit, known: map[*Node]Line{}}
		line := s.line(n)
		if s.err != nil {
			return nil, s.err
		}
		if last := len(pieces) - 1; last >= 0 && pieces[last].Line == line {
			pieces[last].Hi = s.hi
		} else {
			pieces = append(pieces, Piece{line, lo, s.hi})
		}
		lo = s.hi + 1
	}
	return pieces, nil
}

// A stretch evaluates at lo, and lowers hi so that each comparison comes out the same all the way.
type stretch struct {
	x      *Node
	lo, hi int64
	known  map[*Node]Line
	err    error
}

func (s *stretch) line(n *Node) Line {
	l, isKnown := s.known[n]
	if !isKnown {
		l = s.bounded(s.compute(n))
		s.known[n] = l
	}
	return l
}

func (s *stretch) bounded(l Line) Line {
	if max(l.Slope, -l.Slope, l.Offset, -l.Offset) > maxCoefficient {
		return s.fail(errCoefficient)
	}
	return l
}

func (s *stretch) fail(err error) Line {
	if s.err == nil {
		s.err = err
	}
	return Line{}
}

func (s *stretch) holds(n *Node) bool { return s.line(n).Offset != 0 }

func truth(b bool) Line {
	if b {
		return Line{Offset: 1}
	}
	return Line{}
}

func (s *stretch) compute(n *Node) Line {
	if n == s.x {
		return Line{Slope: 1}
	}
	switch n.op {
	case term.OpConst:
		return s.constant(n.leaf.value)
	case term.OpIte:
		if s.holds(n.args[0]) {
			return s.line(n.args[1])
		}
		return s.line(n.args[2])
	case term.OpNot:
		return truth(!s.holds(n.args[0]))
	case term.OpImplies:
		return truth(!s.holds(n.args[0]) || s.holds(n.args[1]))
	case term.OpAnd, term.OpOr:
		decisive := n.op == term.OpOr
		for _, arg := range n.args {
			if s.holds(arg) == decisive {
				return truth(decisive)
			}
		}
		return truth(!decisive)
	case term.OpNeg:
		return minus(Line{}, s.line(n.args[0]))
	case term.OpEq, term.OpLe, term.OpLt, term.OpAdd, term.OpSub, term.OpMul, term.OpDiv, term.OpMod:
		if len(n.args) == 2 {
			return s.binary(n.op, s.line(n.args[0]), s.line(n.args[1]))
		}
	}
	return s.fail(fmt.Errorf("it holds %.60v", n))
}

func (s *stretch) constant(v term.Value) Line {
	switch {
	case v.Sort() == term.Bool:
		return truth(v.Bool())
	case v.Sort() != term.Int:
		return s.fail(fmt.Errorf("it holds %.60v", v))
	case v.Rat().Num().BitLen() > 32:
		return s.fail(errCoefficient)
	}
	return Line{Offset: v.Rat().Num().Int64()}
}

func minus(a, b Line) Line { return Line{a.Slope - b.Slope, a.Offset - b.Offset} }

func (s *stretch) binary(op term.Op, a, b Line) Line {
	switch {
	case op == term.OpEq:
		return truth(s.isAtMost(a, b) && s.isAtMost(b, a))
	case op == term.OpLe:
		return truth(s.isAtMost(a, b))
	case op == term.OpLt:
		return truth(!s.isAtMost(b, a))
	case op == term.OpAdd:
		return Line{a.Slope + b.Slope, a.Offset + b.Offset}
	case op == term.OpSub:
		return minus(a, b)
	case op == term.OpMul && (a.Slope == 0 || b.Slope == 0):
		return Line{a.Slope*b.Offset + b.Slope*a.Offset, a.Offset * b.Offset}
	case op == term.OpMul || b.Slope != 0 || b.Offset <= 0:
		return s.fail(errors.New("it is not linear, or divides by a number that is not positive"))
	}
	quotient := floorDiv(a.At(s.lo), b.Offset)
	remainder := minus(a, Line{Offset: quotient * b.Offset})
	s.isAtMost(Line{}, remainder)
	s.isAtMost(b, remainder)
	if op == term.OpDiv {
		return Line{Offset: quotient}
	}
	return remainder
}

// isAtMost reports whether a ≤ b at lo, and ends the stretch before that changes.
func (s *stretch) isAtMost(a, b Line) bool {
	excess := minus(a, b)
	now := excess.At(s.lo)
	switch {
	case now <= 0 && excess.Slope > 0:
		s.hi = min(s.hi, s.lo+-now/excess.Slope)
	case now > 0 && excess.Slope < 0:
		s.hi = min(s.hi, s.lo+(now-1)/-excess.Slope)
	}
	return now <= 0
}

func floorDiv(a, b int64) int64 {
	if a%b < 0 {
		return a/b - 1
	}
	return a / b
}
