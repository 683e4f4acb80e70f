package words

// This file rewrites equations.

import (
	"slices"

	"github.com/weftsolver/weft/internal/certify"
	"github.com/weftsolver/weft/internal/formula"
	"github.com/weftsolver/weft/internal/num"
	"github.com/weftsolver/weft/strings/internal/terms/rewrite"
	"github.com/weftsolver/weft/theory/term"
)

// sides is an equation, spelled out.
type sides struct {
	literal     *term.Term
	sort        term.Sort
	left, right word
}

func (s *search) sidesOf(literal *term.Term) sides {
	return sides{literal, literal.Arg(0).Sort(), s.spell(literal.Arg(0)), s.spell(literal.Arg(1))}
}

func (d *draft) rewriteEquation(literal *term.Term) bool {
	if d.inert[literal] {
		return false
	}
	e := d.sidesOf(literal)
	d.Tick(2 * (len(e.left) + len(e.right)))
	if d.cancel(e) || d.equateLetters(e) || d.cut(e, front) || d.cut(e, back) || d.weigh(e) {
		return true
	}
	d.inert[literal] = true
	return false
}

func commonSymbols(x, y word, from end) int {
	n := 0
	for n < min(len(x), len(y)) && x.at(n, from) == y.at(n, from) {
		n++
	}
	return n
}

func (d *draft) cancel(e sides) bool {
	n := commonSymbols(e.left, e.right, front)
	m := commonSymbols(e.left[n:], e.right[n:], back)
	if n+m == 0 {
		return false
	}
	left, suffix := e.left[n:].cut(len(e.left)-n-m, front)
	x, y := d.join(e.sort, left), d.join(e.sort, e.right[n:len(e.right)-m])
	return d.trade(e.literal, []*term.Term{d.Eq(x, y)}, d.cite("cancel-ends", d.join(e.sort, e.left[:n]), x, y, d.join(e.sort, suffix)))
}

func (d *draft) equateLetters(e sides) bool {
	if len(e.left) != 1 || len(e.right) != 1 || !isLetter(e.left[0]) || !isLetter(e.right[0]) {
		return false
	}
	same, why := d.sameLetter(e.left[0], e.right[0])
	return d.trade(e.literal, []*term.Term{same}, why)
}

// sameLetter returns the equation of the codes or elements of two letters, and why it stands for theirs.
func (s *search) sameLetter(x, y *term.Term) (*term.Term, lemma) {
	rule := "same-element"
	if x.Sort() == term.String {
		rule = "same-letter"
	}
	return s.equal(s.elementOf(x), s.elementOf(y)), s.cite(rule, s.elementOf(x), s.elementOf(y))
}

// cut splits an equation where both sides, read from one end, have met the same variables and as many letters.
func (d *draft) cut(e sides, from end) bool {
	surplus := map[*term.Term]int{} // letters count for nil
	count := func(symbol *term.Term, by int) {
		if isLetter(symbol) {
			symbol = nil
		}
		surplus[symbol] += by
		if surplus[symbol] == 0 {
			delete(surplus, symbol)
		}
	}
	for n := 1; n <= min(len(e.left), len(e.right)) && n < max(len(e.left), len(e.right)); n++ {
		count(e.left.at(n-1, from), 1)
		count(e.right.at(n-1, from), -1)
		if len(surplus) == 0 {
			return d.cutAt(e, n, from)
		}
	}
	return false
}

func (d *draft) cutAt(e sides, n int, from end) bool {
	nearLeft, farLeft := e.left.cut(n, from)
	nearRight, farRight := e.right.cut(n, from)
	x, u := d.join(e.sort, nearLeft), d.join(e.sort, farLeft)
	y, v := d.join(e.sort, nearRight), d.join(e.sort, farRight)
	if isEven := d.equal(d.length(x), d.length(y)); !isEven.IsConst() {
		d.lemmas = append(d.lemmas, d.arithmetic(append(d.unlessLetters(nearLeft, nearRight), isEven)))
	}
	why := d.cite("cut-equation", x, u, y, v)
	if from == back {
		why = d.cite("cut-equation", u, x, v, y)
	}
	return d.trade(e.literal, []*term.Term{d.Eq(x, y), d.Eq(u, v)}, why)
}

// A balance says how much more often each symbol occurs on the left than on the right.
type balance struct {
	symbols word
	surplus map[*term.Term]int64
}

func balanceOf(e sides) balance {
	b := balance{symbols: formula.Set(slices.Concat(e.left, e.right)), surplus: map[*term.Term]int64{}}
	for _, symbol := range e.left {
		b.surplus[symbol]++
	}
	for _, symbol := range e.right {
		b.surplus[symbol]--
	}
	return b
}

// canOffset tests by sign and divisor whether the symbols of unknown weight can make up for an excess.
func (b balance) canOffset(excess int64, isUnknown func(*term.Term) bool) bool {
	var divisor int64
	isOpposed := false
	for _, symbol := range b.symbols {
		if k := b.surplus[symbol]; isUnknown(symbol) {
			divisor = num.GCD64(divisor, max(k, -k))
			isOpposed = isOpposed || k*excess < 0
		}
	}
	return excess == 0 || isOpposed && excess%divisor == 0
}

// weigh compares the lengths of the sides, and how often they have each letter.
func (d *draft) weigh(e sides) bool {
	b := balanceOf(e)
	isLong := func(symbol *term.Term) bool { return !isLetter(symbol) }
	excess := int64(0)
	for _, symbol := range b.symbols {
		if isLetter(symbol) {
			excess += b.surplus[symbol]
		}
	}
	unless := append(d.unlessLetters(e.left, e.right), d.Not(e.literal))
	evenness := d.cite("equal-lengths", e.literal.Args()...)
	if !b.canOffset(excess, isLong) {
		return d.refute(d.arithmetic(unless, evenness))
	}
	for _, symbol := range b.symbols {
		if symbol.IsConst() && !b.canOffset(b.surplus[symbol], func(other *term.Term) bool { return !other.IsConst() }) {
			return d.refute(d.counting(e, symbol))
		}
	}
	if excess != 0 || len(e.left)+len(e.right) == 1 {
		return false
	}
	for _, x := range b.symbols {
		isOpposed := func(other *term.Term) bool { return isLong(other) && b.surplus[other]*b.surplus[x] < 0 }
		if d.isWord[x] && b.surplus[x] != 0 && !slices.ContainsFunc(b.symbols, isOpposed) {
			empty := d.Store.Empty(e.sort)
			d.lemmas = append(d.lemmas, d.arithmetic(append(unless, d.Eq(x, empty)), evenness, d.cite("length-zero", x)))
			d.moves = append(d.moves, move{variable: x})
			return d.substitute(x, empty)
		}
	}
	return false
}

// counting refutes an equation by the number of one letter.
func (s *search) counting(e sides, letter *term.Term) lemma {
	return func() *certify.Fact {
		facts := []*certify.Fact{
			s.Step("equal-lengths", e.literal.Args()...),
			s.Step("count-sides", e.literal.Arg(0), e.literal.Arg(1), letter),
		}
		for _, side := range e.literal.Args() {
			parts := rewrite.Parts(side)
			for i, part := range parts {
				if !part.IsConst() {
					facts = append(facts, s.Step("count-bound", part, letter))
				}
				if i+1 < len(parts) {
					facts = append(facts, s.Step("count-parts", part, s.join(e.sort, parts[i+1:]), letter))
				}
			}
		}
		return s.Derive([]*term.Term{s.Not(e.literal)}, facts...)
	}
}
