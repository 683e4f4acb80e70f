package numeral

// Arithmetic knows no powers. This file tells it, at the points where its proposals are
// wrong, how a number and the count of its digits bound each other.

import (
	"slices"

	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/internal/num"
	"github.com/weftsolver/weft/strings/internal/automata/nfa"
	"github.com/weftsolver/weft/strings/internal/automata/word"
	"github.com/weftsolver/weft/theory/term"
)

// measureBounds defines boundSize, and boundDigits as far as that is a constant.
func (g *group) measureBounds() {
	if len(g.comparisons) == 0 {
		return
	}
	largest := num.Int(1)
	var sizes []linear.Expr
	for _, c := range g.comparisons {
		if !c.bound.IsConst() {
			sizes = append(sizes, c.bound, c.bound.Neg())
		} else if c.bound.Const.Abs().Cmp(largest) > 0 {
			largest = c.bound.Const.Abs()
		}
	}
	g.boundSize = linear.Expr{Const: largest}
	g.boundDigits = linear.Int(g.countDigits(largest))
	if len(sizes) == 0 {
		return
	}
	sizes = append(sizes, g.boundSize)
	g.boundSize = linear.Leaf(g.Fresh("size", term.Int))
	g.boundDigits = linear.Leaf(g.Fresh("digits", term.Int))
	var isReached []*term.Term
	for _, size := range sizes {
		g.arithmetic.Assert(g.Le(size, g.boundSize))
		isReached = append(isReached, g.Le(g.boundSize, size))
	}
	g.arithmetic.Assert(g.Or(isReached...))
	g.arithmetic.Assert(g.Le(linear.Int(1), g.boundDigits))
	g.tellLastDigits()
}

// tellLastDigits gives arithmetic the digits that the numerals in equations can end in.
// The automaton sees them last, and would refute one value of the other side at a time.
func (g *group) tellLastDigits() {
	for _, n := range g.numerals {
		isEquated := func(c comparison) bool {
			slot := g.slotFlushRight(n.Word)
			return c.relation == equal && !c.bound.IsConst() && slot >= 0 && c.weights[slot] != 0
		}
		if !slices.ContainsFunc(g.comparisons, isEquated) {
			continue
		}
		language := g.Vars[n.Word].Lang
		var options []*term.Term
		for digit := range rune(base) {
			if len(language.StepBack(language.Finals(), '0'+digit)) > 0 {
				options = append(options, g.Equal(g.mod(linear.Leaf(n.Value), num.Int(base)), linear.Int(int64(digit))))
			}
		}
		if len(options) < base {
			g.arithmetic.Assert(g.Implies(g.selector, g.Or(options...)))
		}
	}
}

func (s *solver) countDigits(n num.Rat) int64 {
	s.Meter.Tick(4 + n.Words()*n.Words())
	return int64(len(word.Numeral(n)))
}

// magnitudeLemmas corrects the proposal. Timelines can be made from it if it counts the digits of all bounds correctly.
func (s *solver) magnitudeLemmas() (lemmas []*term.Term, isReady bool) {
	isReady = true
	isMixed := false
	for _, g := range s.groups {
		if g.boundDigits.IsConst() {
			continue
		}
		isMixed = true
		if digits := s.countDigits(s.number(g.boundSize)); digits != s.small(g.boundDigits) {
			lemmas = append(lemmas, s.aroundMagnitude(g.boundSize, g.boundDigits, digits))
			isReady = false
		}
	}
	if isMixed { // else the values that arithmetic proposes play no part
		for _, n := range s.numerals {
			lemmas = append(lemmas, s.boundByLength(n))
		}
	}
	return lemmas, isReady
}

// maxLowerDigits ends the lemmas that raise a value. Each may lead only to the next, all the way up a long word.
const maxLowerDigits = 20

// boundByLength returns a lemma against a value that is too large or too small for its word, or else true.
func (s *solver) boundByLength(n Numeral) *term.Term {
	value, length := linear.Leaf(n.Value), s.lengthOf(n.Word)
	digits := s.countDigits(s.number(value))
	if digits > s.small(length) {
		return s.Implies(s.Le(length, linear.Int(digits-1)), s.Lt(value, power(digits-1)))
	}
	zeros, isBounded := s.leadingZeros(s.Vars[n.Word].Lang)
	significant := length.Plus(-zeros) // or more
	if !isBounded || digits > maxLowerDigits || digits >= s.small(significant) {
		return s.Bool(true)
	}
	isLarger := s.Implies(s.Lt(linear.Int(digits), significant), s.Le(power(digits), value))
	return s.Implies(s.languages[n.Word], s.And(isLarger, s.Le(lineBelow(significant, digits+1), value)))
}

// leadingZeros returns the most zeros that a word of a language starts with.
func (s *solver) leadingZeros(language *nfa.NFA) (most int64, isBounded bool) {
	states := []nfa.State{0}
	for zeros := range int64(language.Size()) {
		s.Meter.Tick(1 + len(states))
		states = language.Step(nil, states, '0')
		if len(states) == 0 {
			return zeros, true
		}
	}
	return 0, false
}

// lineBelow returns the line through the least numbers with count digits and with one more. No number lies below it.
func lineBelow(digits linear.Expr, count int64) linear.Expr {
	least := power(count - 1)
	return least.AddScaled(least.Const.Mul(num.Int(base-1)), digits.Plus(-count))
}

func power(exponent int64) linear.Expr { return linear.Expr{Const: word.PowerOfTen(int(exponent))} }

// aroundMagnitude says, of a positive number and the count of its digits, when that count is the given one.
func (s *solver) aroundMagnitude(number, digits linear.Expr, count int64) *term.Term {
	return s.And(
		s.Eq(s.Le(power(count-1), number), s.Le(linear.Int(count), digits)),
		s.Eq(s.Lt(number, power(count)), s.Le(digits, linear.Int(count))),
		s.Le(lineBelow(digits, count), number))
}
