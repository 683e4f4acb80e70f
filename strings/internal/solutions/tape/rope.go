package tape

// This file holds the values of strings, and the three things done with one: to measure it, to cut it, and to test it.

import (
	"slices"

	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/strings/internal/automata/image"
	"github.com/weftsolver/weft/strings/internal/automata/marked"
	"github.com/weftsolver/weft/strings/internal/automata/nfa"
	"github.com/weftsolver/weft/theory/term"
)

// A rope is the concatenation of its pieces.
type rope []piece

// A piece is a text that is not empty, the output of a transducer, an unknown string, or else a factor of the tape.
type piece struct {
	text []rune

	term  *term.Term // the unknown string, or one that applies the transducer
	input rope       // of the transducer

	from, to marked.Mark
	variable int // the index of the one that the factor lies in
}

func (p piece) isFactor() bool { return p.text == nil && p.term == nil }

func (p piece) isUnknown() bool { return p.term != nil && p.input == nil }

// keepsLength reports whether the piece is the output of a transducer that maps each letter by itself to one.
func (p piece) keepsLength() bool {
	if p.input == nil {
		return false
	}
	switch p.term.Op() {
	case term.OpToLower, term.OpToUpper, term.OpRev:
		return true
	case term.OpReplaceAll:
		return isLetter(p.term.Arg(1)) && isLetter(p.term.Arg(2))
	}
	return false
}

func isLetter(s *term.Term) bool { return s.IsConst() && len(s.Runes()) == 1 }

func (r rope) equal(s rope) bool {
	return slices.EqualFunc(r, s, func(p, q piece) bool {
		return p.from == q.from && p.to == q.to && p.term == q.term && slices.Equal(p.text, q.text) && p.input.equal(q.input)
	})
}

func constant(text []rune) rope {
	if len(text) == 0 {
		return nil
	}
	return rope{{text: text}}
}

// text returns the letters of a rope that is a constant.
func (r rope) text() (text []rune, isConstant bool) {
	for _, p := range r {
		if p.text == nil {
			return nil, false
		}
		text = append(text, p.text...)
	}
	return text, true
}

func (r rope) marks() (marks []marked.Mark) {
	for _, p := range r {
		if p.isFactor() {
			marks = append(marks, p.from, p.to)
		}
		marks = append(marks, p.input.marks()...)
	}
	return marks
}

// IsTransduction reports whether a string is a function of its first argument alone that keeps languages regular both ways.
func (c *Compiler) IsTransduction(s *term.Term) bool {
	return s.Op() == term.OpRev || image.HasRelation(s) && c.Machines.Function(s) != nil
}

// Transduction relates the first argument of a transduction to its value.
func (c *Compiler) Transduction(s *term.Term) image.Relation { return c.Images.Relation(s, 0, nil) }

// output returns what the transducer of a term makes of a rope.
func (t *tape) output(transduction *term.Term, input rope) rope {
	text, isConstant := input.text()
	if !isConstant {
		return rope{{term: transduction, input: input}}
	}
	output := t.Images.Image(t.Transduction(transduction), t.Automata.Word(text))
	return constant(output.ShortestWord())
}

// length is a sum of positions, and of a new variable for each piece that the tape cannot measure.
func (t *tape) length(r rope) (sum linear.Expr) {
	for _, p := range r {
		switch {
		case p.text != nil:
			sum = sum.Plus(int64(len(p.text)))
		case p.isFactor():
			sum = sum.Add(t.position(p.to)).Sub(t.position(p.from))
		case p.keepsLength():
			sum = sum.Add(t.length(p.input))
		default:
			sum = sum.Add(linear.Leaf(t.Fresh("length", term.Int)))
		}
	}
	return sum
}

func (r rope) canBeCut() bool {
	return !slices.ContainsFunc(r, func(p piece) bool { return p.term != nil && (!p.keepsLength() || !p.input.canBeCut()) })
}

// A cut is one way to divide a rope.
type cut struct {
	guard       marked.Relation
	left, right rope
}

// cuts returns all ways to divide a rope that can be cut. Within a factor, they put a mark at the place.
func (t *tape) cuts(guard marked.Relation, r rope, m marked.Mark) (cuts []cut) {
	if len(r) == 0 {
		return []cut{{guard: guard}}
	}
	for i, p := range r {
		for _, c := range t.cutsOfPiece(guard, p, m) {
			t.Meter.Tick(8 * len(r))
			cuts = append(cuts, cut{c.guard, slices.Concat(r[:i], c.left), slices.Concat(c.right, r[i+1:])})
		}
	}
	return cuts
}

func (t *tape) cutsOfPiece(guard marked.Relation, p piece, m marked.Mark) (cuts []cut) {
	switch {
	case p.text != nil:
		for i := range len(p.text) + 1 {
			cuts = append(cuts, cut{guard, constant(p.text[:i]), constant(p.text[i:])})
		}
	case p.isFactor():
		left, right := p, p
		left.to, right.from = m, m
		isInside := t.relations.Spells([]marked.Piece{{From: p.from, To: m}, {From: m, To: p.to}}, t.Automata.All())
		cuts = []cut{{t.relations.And(guard, isInside), rope{left}, rope{right}}}
	default:
		for _, c := range t.cuts(guard, p.input, m) {
			if p.term.Op() == term.OpRev {
				c.left, c.right = c.right, c.left
			}
			cuts = append(cuts, cut{c.guard, t.output(p.term, c.left), t.output(p.term, c.right)})
		}
	}
	return cuts
}

// cutsAt returns the cuts whose left side has a given length.
func (t *tape) cutsAt(guard marked.Relation, r rope, offset linear.Expr, m marked.Mark) (cuts []cut) {
	switch {
	case guard.IsEmpty():
		return nil
	case offset.Is(0):
		return []cut{{guard: guard, right: r}}
	}
	for _, c := range t.cuts(guard, r, m) {
		c.guard = t.isZero(c.guard, t.length(c.left).Sub(offset), true)
		if !c.guard.IsEmpty() {
			cuts = append(cuts, c)
		}
	}
	return cuts
}

// within returns the part of a guard in which a rope lies in a language.
func (t *tape) within(guard marked.Relation, r rope, language *nfa.NFA) marked.Relation {
	if guard.IsEmpty() {
		return guard
	}
	return t.relations.And(guard, t.spells(r, language, map[suffixTest]marked.Relation{}))
}

// A suffixTest asks whether the last pieces of a rope lie in a language.
type suffixTest struct {
	pieces   int
	language *nfa.NFA
}

// spells takes at once the pieces that follow each other on the tape. After those, it tries each state of the language.
func (t *tape) spells(r rope, language *nfa.NFA, done map[suffixTest]marked.Relation) marked.Relation {
	if text, isConstant := r.text(); isConstant {
		return t.relations.Constant(language.Accepts(text))
	}
	row := r.row()
	switch {
	case language.IsAll() || language.IsEmpty():
		return t.relations.Constant(language.IsAll())
	case len(row) == len(r):
		return t.relations.Spells(row, language)
	case len(r) == 1 && r[0].isUnknown():
		return t.relax(t.always())
	case len(r) == 1:
		return t.spells(r[0].input, t.Images.PreImage(t.Transduction(r[0].term), language), map[suffixTest]marked.Relation{})
	}
	test := suffixTest{len(r), language}
	if known, isKnown := done[test]; isKnown {
		return known
	}
	head, tail := r[:max(1, len(row))], r[max(1, len(row)):]
	var cases []marked.Relation
	for q := range nfa.State(language.Size()) {
		first := t.spells(head, t.Automata.Between(language, 0, q), map[suffixTest]marked.Relation{})
		if !first.IsEmpty() {
			cases = append(cases, t.relations.And(first, t.spells(tail, t.Automata.Between(language, q, nfa.AnyFinal), done)))
		}
	}
	done[test] = t.anyOf(cases)
	return done[test]
}

// row returns the first pieces of a rope, as long as they are texts, or factors that are known to lie in order.
func (r rope) row() (row []marked.Piece) {
	var factors []piece
	for _, p := range r {
		if p.term != nil || p.isFactor() && !follows(factors, p) {
			break
		}
		if p.isFactor() {
			factors = append(factors, p)
		}
		row = append(row, marked.Piece{From: p.from, To: p.to, Text: p.text})
	}
	return row
}

// follows reports that a factor lies after some that are in order, and shares a mark at most with the end of the last.
func follows(factors []piece, next piece) bool {
	if len(factors) == 0 {
		return true
	}
	last, passed := factors[len(factors)-1], rope(factors).marks()
	isAfter := last.to == next.from || last.variable < next.variable && !slices.Contains(passed, next.from)
	return isAfter && !slices.Contains(passed, next.to)
}
