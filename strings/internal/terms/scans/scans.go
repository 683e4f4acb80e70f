// Package scans turns quantifiers over the positions of words into automata.
//
// A quantifier whose variable only marks a position in some words, between bounds, says that no
// window of those words is bad. An automaton can look for a bad window, and the string theory
// decides that for words of every length. The automaton sees the windows that lie wholly inside
// the words; the few others are left to single instances.
package scans

import (
	"slices"

	"github.com/weftsolver/weft/internal/formula"
	"github.com/weftsolver/weft/internal/hosting"
	"github.com/weftsolver/weft/internal/lifting"
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/theory/term"
)

// A letter is the element of a word at some distance from the variable.
type letter struct {
	word     *term.Term
	distance linear.Expr
	stand    *term.Term // a variable in its place: an element or, for a string, a word of length one
}

// A scan is a quantifier seen as a walk along words.
type scan struct {
	*hosting.Maker
	host     *hosting.Host
	position *term.Term
	from     []linear.Expr // the position is at least each of these
	until    []linear.Expr // and below each of these
	letters  []letter
	bad      *term.Term // over the stands of the letters

	hasTriedPairs bool
	isChain       sat.Truth // unassigned until it is asked
}

// Of returns nil if a closed forall is no scan.
func Of(host *hosting.Host, forall *term.Term) lifting.Scan {
	variables := forall.Bound()
	if len(variables) != 1 || variables[0].Sort() != term.Int || forall.Body().IsHard() {
		return nil
	}
	s := &scan{Maker: host.Maker(), host: host, position: variables[0]}
	if !s.read(forall.Body()) {
		return nil
	}
	return s
}

// Automaton implements [lifting.Scan].
func (s *scan) Automaton(maySpanWords bool) *term.Term {
	if s.hasTriedPairs || s.looksUpLetter() {
		return nil
	}
	allGood := s.windowAutomaton()
	switch {
	case allGood != nil:
	case s.overlaps():
		s.hasTriedPairs = true // a second attempt would fare no better
		allGood = s.pairLanguage()
	case maySpanWords:
		allGood = s.trackAutomaton()
	}
	return allGood
}

func (s *scan) length(word *term.Term) linear.Expr { return linear.Of(s.Make(term.OpLen, word)) }

func isClosed(t *term.Term) bool { return len(t.Loose()) == 0 }

// looksUpLetter reports whether a letter is an index into an array, or an argument of an uninterpreted
// function. With an automaton the string theory would have to choose their results, which it cannot. Instances can.
func (s *scan) looksUpLetter() (found bool) {
	hasLetter := map[*term.Term]bool{}
	for _, l := range s.letters {
		hasLetter[l.stand] = true
	}
	term.Walk(func(t *term.Term) {
		s.Meter.Tick(4)
		hasLetter[t] = hasLetter[t] || slices.ContainsFunc(t.Args(), func(arg *term.Term) bool { return hasLetter[arg] })
		isIndex := t.Op() == term.OpSelect && hasLetter[t.Arg(1)] && !hasLetter[t.Arg(0)]
		isArgument := t.Op() == term.OpApply && hasLetter[t]
		found = found || isIndex || isArgument
	}, s.bad)
	return found
}

// overlaps reports whether two letters come from one word. Their tracks would form a cycle, which no procedure decides.
func (s *scan) overlaps() bool {
	for i, l := range s.letters {
		if slices.ContainsFunc(s.letters[:i], func(other letter) bool { return other.word == l.word }) {
			return true
		}
	}
	return false
}

// read reports whether the body has the form of a scan.
func (s *scan) read(body *term.Term) bool {
	var tests []*term.Term
	for _, literal := range s.Operands(term.OpOr, body) {
		if !s.readBound(literal) {
			tests = append(tests, literal)
		}
	}
	good := s.Or(tests...)
	stands := map[*term.Term]*term.Term{}
	s.WalkOpen(good, func(t *term.Term) {
		if stand := s.readLetters(t); stand != nil {
			stands[t] = stand
		}
	})
	s.bad = s.Simplify(s.Not(s.Substitute(good, stands)))
	for _, l := range s.letters {
		s.from = append(s.from, l.distance.Neg())
	}
	return isClosed(s.bad) && len(s.letters) > 0 && len(s.letters) <= maxLetters
}

// readBound recognises a literal that holds for all positions on one side of a bound.
func (s *scan) readBound(literal *term.Term) bool {
	atom, positive := formula.Atom(literal)
	if atom.Op() != term.OpLe || atom.Arg(0).Sort() != term.Int {
		return false
	}
	excess := linear.Of(atom.Arg(0)).Sub(linear.Of(atom.Arg(1))) // the literal fails where this is positive
	if !positive {
		excess = excess.Neg().Plus(1)
	}
	if rest, ok := s.distanceOf(excess); ok {
		s.from = append(s.from, rest.Neg().Plus(1))
		return true
	}
	if rest, ok := s.distanceOf(excess.Neg()); ok {
		s.until = append(s.until, rest.Neg())
		return true
	}
	return false
}

// distanceOf reads a sum as the position plus something closed.
func (s *scan) distanceOf(sum linear.Expr) (linear.Expr, bool) {
	distance := sum.Sub(linear.Leaf(s.position))
	return distance, isClosed(s.Integer(distance))
}

// maxLetters bounds those that one window reads.
const maxLetters = 6

// readLetters returns t with stands for the letters that it reads, or nil if it reads none.
func (s *scan) readLetters(t *term.Term) *term.Term {
	switch t.Op() {
	case term.OpNth:
		return s.standFor(t, 0)
	case term.OpSubstr:
		if t.Arg(2) != s.Int(1) {
			return nil
		}
		stand := s.standFor(t, 0)
		if stand != nil && t.Sort().IsSeq() {
			return s.App(term.OpUnit, stand)
		}
		return stand
	case term.OpEq, term.OpLe:
		if s.asksForNegativeCode(t) {
			return s.Bool(false)
		}
		if t.Op() == term.OpEq {
			return s.readFactor(t.Arg(0), t.Arg(1))
		}
	}
	return nil
}

// asksForNegativeCode reports whether a comparison needs a negative code of a letter, which only one outside its word has.
func (s *scan) asksForNegativeCode(comparison *term.Term) bool {
	code := comparison.Arg(0)
	bound, isConstant := comparison.Arg(1).Int64()
	if code.Op() != term.OpToCode || !isConstant || bound >= 0 {
		return false
	}
	return code.Arg(0).Op() == term.OpSubstr && s.readLetters(code.Arg(0)) != nil
}

// readFactor spells out, letter by letter, that a part of a string is a constant.
func (s *scan) readFactor(part, constant *term.Term) *term.Term {
	text := constant.Runes()
	if part.Op() != term.OpSubstr || len(text) < 2 || len(text) > maxLetters || part.Arg(2) != s.Int(int64(len(text))) {
		return nil
	}
	var equations []*term.Term
	for i := range text {
		stand := s.standFor(part, i)
		if stand == nil {
			return nil
		}
		equations = append(equations, s.Eq(stand, s.Str(text[i:i+1])))
	}
	return s.And(equations...)
}

// standFor returns the stand of the letter some way behind the place that t reads, or nil if that is no letter of the scan.
func (s *scan) standFor(t *term.Term, further int) *term.Term {
	word := t.Arg(0)
	distance, ok := s.distanceOf(linear.Of(t.Arg(1)).Plus(int64(further)))
	if !ok || !isClosed(word) {
		return nil
	}
	isSame := func(l letter) bool { return l.word == word && l.distance.Sub(distance).Is(0) }
	if i := slices.IndexFunc(s.letters, isSame); i >= 0 {
		return s.letters[i].stand
	}
	sort := word.Sort()
	if sort.IsSeq() {
		sort = sort.Elem()
	}
	stand := s.Fresh("letter", sort)
	s.letters = append(s.letters, letter{word, distance, stand})
	return stand
}

// track returns the part of a word that windows of some width cover, if they start at the letter l.
func (s *scan) track(l letter, width int) *term.Term {
	first := s.greatest(s.from)
	length := s.length(l.word)
	if len(s.until) > 0 {
		length = s.least(s.until).Sub(first).Plus(int64(width - 1))
	}
	return s.Make(term.OpSubstr, l.word, s.Integer(first.Add(l.distance)), s.Integer(length))
}

func (s *scan) greatest(numbers []linear.Expr) linear.Expr {
	greatest := numbers[0]
	for _, n := range numbers[1:] {
		greatest = linear.Of(s.Make(term.OpIte, s.Le(greatest, n), s.Integer(n), s.Integer(greatest)))
	}
	return greatest
}

func (s *scan) least(numbers []linear.Expr) linear.Expr {
	var negated []linear.Expr
	for _, n := range numbers {
		negated = append(negated, n.Neg())
	}
	return s.greatest(negated).Neg()
}
