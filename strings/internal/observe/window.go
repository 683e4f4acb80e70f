package observe

// This file guesses the languages that rest on numbers: of the stretch that a cursor has passed, of a letter by its code, of a numeral.

import (
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/internal/num"
	"github.com/weftsolver/weft/strings/internal/automata/charset"
	"github.com/weftsolver/weft/strings/internal/automata/image"
	"github.com/weftsolver/weft/strings/internal/automata/nfa"
	"github.com/weftsolver/weft/theory/term"
)

// maxStride is the most letters by which the ends of a stretch are taken to move in one round.
const maxStride = 6

// A stretch is where a substring lies in the model.
type stretch struct{ from, to int }

func (p *path) stretchOf(window *term.Term) stretch {
	start := clamped(linear.Number(p.eval(window.Arg(1))), len(p.value(window.Arg(0))))
	return stretch{start, start + len(p.value(window))}
}

// clamped returns the number from 0 to most that is nearest to n.
func clamped(n num.Rat, most int) int {
	if n.Cmp(num.Int(int64(most))) > 0 {
		return most
	}
	small, _ := n.Int64()
	return int(max(0, small))
}

// whole returns what is stated of the windows that take in all of a word, as that of a cursor at the end does.
func (p *path) whole(word *term.Term) *nfa.NFA {
	language := p.pool.All()
	for _, other := range p.subjects {
		if other.Op() == term.OpSubstr && other.Arg(0) == word && !other.Arg(2).IsConst() && len(p.value(other)) == len(p.value(word)) {
			language = p.pool.Intersect(language, p.stated[other])
		}
	}
	return language
}

// window prefers to move the ends of a stretch whose language is stated.
func (p *path) window(t *term.Term) *nfa.NFA {
	word, at := t.Arg(0), p.stretchOf(t)
	switch {
	case at.from == at.to:
		return p.pool.Epsilon()
	case word.IsConst() && t.Arg(2) == p.Int(1):
		return p.tableLetter(word.Runes(), p.rangeOf(linear.Of(t.Arg(1))))
	case t.Arg(2).IsConst() && at.to-at.from <= maxStride:
		return p.letters(word, at)
	}
	language := p.Images.Image(p.Images.Relation(t, 0, p.language), p.language(word))
	for _, other := range p.subjects {
		if other != t && other.Op() == term.OpSubstr && other.Arg(0) == word && !other.Arg(2).IsConst() {
			language = p.pool.Intersect(language, p.moved(other, t))
		}
	}
	return language
}

// moved returns the language of one window by that of another, if their ends are a few letters apart for all values.
func (p *path) moved(old, t *term.Term) *nfa.NFA {
	isNear := func(x, y linear.Expr) bool {
		gap := x.Sub(y)
		return gap.IsConst() && gap.Const.Abs().Cmp(num.Int(maxStride)) <= 0
	}
	start := func(t *term.Term) linear.Expr { return linear.Of(t.Arg(1)) }
	end := func(t *term.Term) linear.Expr { return start(t).Add(linear.Of(t.Arg(2))) }
	word := t.Arg(0)
	was, is := p.stretchOf(old), p.stretchOf(t)
	if !isNear(start(old), start(t)) || !isNear(end(old), end(t)) || was.to < is.from || is.to < was.from {
		return p.pool.All()
	}
	between := func(from, to int, role image.Role) image.Piece {
		return image.Piece{Role: role, Language: p.letters(word, stretch{from, to})}
	}
	return p.spliced([]image.Piece{
		between(is.from, was.from, image.Added), between(was.from, is.from, image.Dropped),
		{Role: image.Kept, Language: p.pool.All()},
		between(was.to, is.to, image.Added), between(is.to, was.to, image.Dropped),
	}, p.stated[old])
}

// letters returns the language of a short stretch of a word, by what is stated of the windows of a fixed size that lie in it.
func (p *path) letters(word *term.Term, at stretch) *nfa.NFA {
	if at.to <= at.from {
		return p.pool.Epsilon()
	}
	letter := p.Regexes.Class(p.language(word).Letters())
	some := func(count int) *nfa.NFA {
		return p.Regexes.Automaton(p.Regexes.Loop(letter, int64(count), int64(count)))
	}
	language := some(at.to - at.from)
	for _, other := range p.subjects {
		if other.Op() != term.OpSubstr || other.Arg(0) != word || !other.Arg(2).IsConst() {
			continue
		}
		if inner := p.stretchOf(other); at.from <= inner.from && inner.from < inner.to && inner.to <= at.to {
			language = p.pool.Intersect(language, p.pool.Concat(some(inner.from-at.from), p.stated[other], some(at.to-inner.to)))
		}
	}
	return language
}

// readBound notes that a leaf is at most a constant, above it, or equal to it.
func (p *path) readBound(atom *term.Term, holds bool) {
	leaf, limit := atom.Arg(0), linear.Number(atom.Arg(1).Value())
	var stated linear.Range
	switch {
	case atom.Op() == term.OpEq:
		stated = linear.Between(limit, limit)
	case holds:
		stated.High = linear.Bound{At: limit, IsFinite: true}
	default:
		stated.Low = linear.Bound{At: limit.Add(num.Int(1)), IsFinite: true}
	}
	p.bounds[leaf] = meet(p.bounds[leaf], stated)
	if leaf.Op() == term.OpToCode && len(p.value(leaf.Arg(0))) == 1 {
		p.state(leaf.Arg(0), p.letterIn(stated))
	}
}

func meet(r, s linear.Range) linear.Range {
	if !r.Low.IsFinite || s.Low.IsFinite && s.Low.At.Cmp(r.Low.At) > 0 {
		r.Low = s.Low
	}
	if !r.High.IsFinite || s.High.IsFinite && s.High.At.Cmp(r.High.At) < 0 {
		r.High = s.High
	}
	return r
}

func (p *path) rangeOf(sum linear.Expr) linear.Range {
	total := linear.Between(sum.Const, sum.Const)
	for _, m := range sum.Monomials {
		own := meet(new(linear.Ranges).Of(linear.Leaf(m.Leaf)), p.bounds[m.Leaf])
		if dividend, divisor, ok := linear.Division(m.Leaf); ok && m.Leaf.Op() == term.OpDiv {
			own = meet(own, p.rangeOf(dividend).Div(divisor))
		}
		total = total.AddScaled(m.Coef, own)
	}
	return total
}

// within returns the ends of the part of a range that lies from 0 to most.
func within(r linear.Range, most int) (low, high int) {
	r = meet(r, linear.Between(num.Rat{}, num.Int(int64(most))))
	return clamped(r.Low.At, most), clamped(r.High.At, most)
}

func (p *path) letterIn(codes linear.Range) *nfa.NFA {
	low, high := within(codes, term.MaxChar)
	return p.pool.Char(charset.Of(charset.Range{Lo: rune(low), Hi: rune(high)}))
}

func (p *path) tableLetter(table []rune, positions linear.Range) *nfa.NFA {
	low, high := within(positions, len(table)-1)
	var letters []charset.Range
	for _, letter := range table[low : high+1] {
		letters = append(letters, charset.Range{Lo: letter, Hi: letter})
	}
	return p.pool.Char(charset.Of(letters...))
}

// numeralIn is exact only for single digits.
func (p *path) numeralIn(values linear.Range) *nfa.NFA {
	const base = 10
	digits := func(low, high int) *nfa.NFA {
		return p.pool.Char(charset.Of(charset.Range{Lo: '0' + rune(low), Hi: '0' + rune(high)}))
	}
	low, high := within(values, base)
	numerals := p.pool.Empty()
	if low < base {
		numerals = digits(low, min(high, base-1))
	}
	if high < base {
		return numerals
	}
	more := p.Regexes.Automaton(p.Regexes.Star(p.Regexes.Class(digits(0, base-1).Letters())))
	return p.pool.Union(numerals, p.pool.Concat(digits(1, base-1), digits(0, base-1), more))
}
