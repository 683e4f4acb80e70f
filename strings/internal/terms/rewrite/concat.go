package rewrite

import (
	"slices"

	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/strings/internal/automata/word"
	"github.com/weftsolver/weft/theory/term"
)

// Past these sizes, concatenations stay nested and constants apart. Otherwise a
// word that is doubled again and again would be spelled out.
const (
	maxInlinedParts = 256
	maxJoinedRunes  = 1 << 16
)

// Parts returns the operands of a concatenation, s itself, or nothing for the empty word.
func Parts(s *term.Term) []*term.Term {
	switch {
	case s.Op() == term.OpConcat:
		return s.Args()
	case isEmpty(s):
		return nil
	}
	return []*term.Term{s}
}

func isEmpty(s *term.Term) bool { return s.IsConst() && len(s.Runes()) == 0 }

// Concat returns the concatenation of words of the given sort.
func (r *Rewriter) Concat(sort term.Sort, words ...*term.Term) *term.Term {
	var parts []*term.Term
	var text []rune // of the constants not yet in parts
	flush := func() {
		if len(text) > 0 {
			r.Meter.Tick(len(text) / 4)
			parts, text = append(parts, r.Str(slices.Clip(text))), nil
		}
	}
	for _, w := range words {
		inlined := Parts(w)
		if len(inlined) > maxInlinedParts && len(words) > 1 {
			inlined = []*term.Term{w}
		}
		r.Meter.Tick(len(inlined))
		for _, part := range inlined {
			if part.IsConst() && len(text)+len(part.Runes()) <= maxJoinedRunes {
				text = append(text, part.Runes()...)
				continue
			}
			flush()
			parts = append(parts, part)
		}
	}
	flush()
	if len(parts) == 0 {
		return r.Empty(sort)
	}
	return r.App(term.OpConcat, parts...)
}

func (r *Rewriter) length(s *term.Term) *term.Term {
	switch s.Op() {
	case term.OpConst:
		return r.Int(int64(len(s.Runes())))
	case term.OpUnit:
		return r.Int(1)
	case term.OpConcat:
		return r.Integer(r.totalLength(s.Args()))
	case term.OpRev, term.OpUpdate, term.OpToLower, term.OpToUpper:
		return r.Make(term.OpLen, s.Arg(0))
	case term.OpReplace, term.OpReplaceAll:
		if r.Length(s.Arg(1)).Sub(r.Length(s.Arg(2))).Is(0) {
			return r.Make(term.OpLen, s.Arg(0))
		}
	case term.OpIte:
		if s.Arg(1).IsConst() && s.Arg(2).IsConst() {
			return r.Ite(s.Arg(0), r.length(s.Arg(1)), r.length(s.Arg(2)))
		}
	}
	return nil
}

func (r *Rewriter) totalLength(parts []*term.Term) linear.Expr {
	lengths := make([]linear.Expr, len(parts))
	for i, part := range parts {
		lengths[i] = r.Length(part)
	}
	return linear.Sum(lengths)
}

// A side is a list of parts that can be worked on from either end.
type side struct {
	parts []*term.Term
	back  bool
}

func newSide(s *term.Term) side { return side{parts: slices.Clone(Parts(s))} }

func (s *side) end() *term.Term {
	if s.back {
		return s.parts[len(s.parts)-1]
	}
	return s.parts[0]
}

func (s *side) drop() {
	if s.back {
		s.parts = s.parts[:len(s.parts)-1]
	} else {
		s.parts = s.parts[1:]
	}
}

// cutText removes n letters from the constant at the end, and returns them.
func (r *Rewriter) cutText(s *side, n int) []rune {
	text := s.end().Runes()
	r.Meter.Tick(len(text) / 4)
	switch {
	case n == len(text):
		s.drop()
		return text
	case s.back:
		s.parts[len(s.parts)-1] = r.Str(text[:len(text)-n])
		return text[len(text)-n:]
	}
	s.parts[0] = r.Str(text[n:])
	return text[:n]
}

// cancel removes what two equal words share at one end. It returns the equations
// between elements that this needs, which may be just false.
func (r *Rewriter) cancel(x, y *side, back bool) (needs []*term.Term) {
	for x.back, y.back = back, back; len(x.parts) > 0 && len(y.parts) > 0; {
		switch a, b := x.end(), y.end(); {
		case a.IsConst() && b.IsConst():
			n := min(len(a.Runes()), len(b.Runes()))
			if !slices.Equal(r.cutText(x, n), r.cutText(y, n)) {
				return []*term.Term{r.Bool(false)}
			}
			continue
		case a.Op() == term.OpUnit && b.Op() == term.OpUnit:
			needs = append(needs, r.Same(a.Arg(0), b.Arg(0)))
		case a != b:
			return needs
		}
		x.drop()
		y.drop()
	}
	return needs
}

func (r *Rewriter) equation(x, y *term.Term) *term.Term {
	if isEmpty(y) {
		return r.IsEmpty(x)
	}
	left, right := newSide(x), newSide(y)
	needs := append(r.cancel(&left, &right, false), r.cancel(&left, &right, true)...)
	if restX, restY := r.Concat(x.Sort(), left.parts...), r.Concat(x.Sort(), right.parts...); restX != x || restY != y {
		return r.And(append(needs, r.Same(restX, restY))...)
	}
	if excess := r.Length(x).Sub(r.Length(y)); r.positive(excess) || r.positive(excess.Neg()) {
		return r.Bool(false)
	}
	if !y.IsConst() {
		return nil
	}
	text := y.Runes()
	switch x.Op() {
	case term.OpFromInt:
		if n, ok := word.Number(text); ok {
			canonical := slices.Equal(word.Numeral(n), text)
			return r.And(r.Bool(canonical), r.Same(x.Arg(0), r.Integer(linear.Expr{Const: n})))
		}
	case term.OpFromCode:
		return r.Same(x.Arg(0), r.Int(int64(text[0])))
	case term.OpRev:
		return r.Same(x.Arg(0), r.Str(word.Reversed(text)))
	}
	if !r.constantsFit(x, text) {
		return r.Bool(false)
	}
	return nil
}

// constantsFit reports whether the constant parts of s occur in text, in order.
func (r *Rewriter) constantsFit(s *term.Term, text []rune) bool {
	r.Meter.Tick(len(text) / 4)
	from := 0
	for _, part := range Parts(s) {
		if part.IsConst() {
			from = word.Index(text, part.Runes(), from)
			if from < 0 {
				return false
			}
			from += len(part.Runes())
		}
	}
	return true
}

func (r *Rewriter) mapParts(op term.Op, sort term.Sort, parts []*term.Term) *term.Term {
	mapped := make([]*term.Term, len(parts))
	for i, part := range parts {
		mapped[i] = r.Make(op, part)
	}
	return r.Concat(sort, mapped...)
}

func (r *Rewriter) reverse(s *term.Term) *term.Term {
	switch {
	case r.IsShort(s):
		return s
	case s.IsConst():
		return r.Str(word.Reversed(s.Runes()))
	case s.Op() == term.OpRev:
		return s.Arg(0)
	case s.Op() == term.OpConcat:
		return r.mapParts(term.OpRev, s.Sort(), word.Reversed(s.Args()))
	}
	return nil
}

func (r *Rewriter) fold(op term.Op, s *term.Term) *term.Term {
	switch s.Op() {
	case term.OpConst:
		return r.Str(word.Fold(s.Runes(), op == term.OpToUpper))
	case term.OpToLower, term.OpToUpper:
		return r.Make(op, s.Arg(0))
	case term.OpFromInt:
		return s
	case term.OpConcat:
		return r.mapParts(op, term.String, s.Args())
	}
	return nil
}
