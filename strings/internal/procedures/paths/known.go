package paths

// This file says what the facts, and the conditions of a way, tell of a single word.

import (
	"slices"

	"github.com/weftsolver/weft/internal/formula"
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/strings/internal/automata/charset"
	"github.com/weftsolver/weft/strings/internal/automata/nfa"
	"github.com/weftsolver/weft/strings/internal/automata/regex"
	"github.com/weftsolver/weft/theory/term"
)

// A restriction is a part of a fact that puts a word in a language whenever its guards hold.
type restriction struct {
	language *regex.Regex
	guards   []*term.Term
	fact     *term.Term
}

const (
	// maxCounted is the largest length or offset that becomes states of an automaton.
	maxCounted = 24
	// maxGuards bounds the guards of a restriction.
	maxGuards = 8
	// compileSteps bounds the work on the automaton of one expression of the query.
	compileSteps = 200_000
)

// noteRestrictions takes note of what f, a part of a fact that holds under the guards, says of single words.
func (s *survey) noteRestrictions(fact, f *term.Term, guards []*term.Term, depth int) {
	s.Meter.Tick(4)
	if word, language := s.membershipIn(f, depth); word != nil {
		s.restrictions[word] = append(s.restrictions[word], restriction{language, guards, fact})
		return
	}
	atom, isPositive := formula.Atom(f)
	op := atom.Op()
	if depth == 0 || op != term.OpAnd && op != term.OpOr && op != term.OpIte || isBranching(f) && len(guards)+len(atom.Args()) > maxGuards {
		return
	}
	for i, arg := range atom.Args() {
		further := slices.Clip(guards)
		switch {
		case op == term.OpIte && i == 0:
			continue
		case op == term.OpIte:
			further = append(further, s.Signed(atom.Arg(0), i == 1))
		case isBranching(f):
			for _, other := range slices.Concat(atom.Args()[:i], atom.Args()[i+1:]) {
				further = append(further, s.Signed(other, !isPositive))
			}
		}
		s.noteRestrictions(fact, s.Signed(arg, isPositive), further, depth/2)
	}
}

// membershipIn reads a formula as one that holds exactly if a word is in a language, or returns nil.
func (s *survey) membershipIn(f *term.Term, depth int) (*term.Term, *regex.Regex) {
	switch op := f.Op(); {
	case op == term.OpNot:
		if word, language := s.membershipIn(f.Arg(0), depth); word != nil {
			return word, s.Regexes.Comp(language)
		}
	case op == term.OpInRe:
		if language := s.Regexes.FromTerm(f.Arg(1)); language != nil {
			return f.Arg(0), language
		}
	case op == term.OpEq && f.Arg(0).Sort() == term.String && f.Arg(1).IsConst():
		return f.Arg(0), s.Regexes.Word(f.Arg(1).Runes())
	case (op == term.OpEq || op == term.OpLe) && f.Arg(0).Op() == term.OpToCode:
		return s.codesIn(f)
	case op == term.OpEq || op == term.OpLe:
		return s.countsIn(f)
	case (op == term.OpAnd || op == term.OpOr) && depth > 0:
		return s.membershipInAll(f, depth/2)
	}
	return nil, nil
}

// codesIn reads a comparison of a code, which is -1 for all words but letters.
func (s *survey) codesIn(comparison *term.Term) (*term.Term, *regex.Regex) {
	code, isConstant := linear.Of(comparison.Arg(1)).Int64()
	if !isConstant || code < 0 || code >= charset.Max {
		return nil, nil
	}
	word := comparison.Arg(0).Arg(0)
	if comparison.Op() == term.OpEq {
		return word, s.Regexes.Letter(rune(code))
	}
	return word, s.Regexes.Comp(s.Regexes.Class(charset.Set{{Lo: rune(code) + 1, Hi: charset.Max}}))
}

// countsIn reads a comparison of a length, of a letter count, or of the remainder of either.
func (s *survey) countsIn(comparison *term.Term) (*term.Term, *regex.Regex) {
	left := comparison.Arg(0)
	if left.Sort() != term.Int || !comparison.Arg(1).IsConst() {
		return nil, nil
	}
	n, isSmall := small(linear.Of(comparison.Arg(1)))
	period := int64(0)
	if isSmall && left.Op() == term.OpMod {
		period, isSmall = small(linear.Of(left.Arg(1)))
		isSmall = isSmall && n < period
		left = left.Arg(0)
	}
	if !isSmall {
		return nil, nil
	}
	word, letters := countedLetters(linear.Of(left))
	if word == nil {
		return nil, nil
	}
	p := s.Regexes
	others := p.Star(p.Class(letters.Complement()))
	one := p.Concat(p.Class(letters), others)
	least := int64(0)
	if comparison.Op() == term.OpEq {
		least = n
	}
	return word, p.Concat(others, p.Loop(one, least, n), p.Star(p.Loop(one, period, period)))
}

// countedLetters reads a sum as the number of some letters in a string, or returns nil.
func countedLetters(sum linear.Expr) (*term.Term, charset.Set) {
	if len(sum.Monomials) == 0 || len(sum.Monomials) > 2 || !sum.Const.Is(0) {
		return nil, nil
	}
	length := sum.Monomials[0]
	if length.Leaf.Op() != term.OpLen || length.Leaf.Arg(0).Sort() != term.String || !length.Coef.Is(1) {
		return nil, nil
	}
	word := length.Leaf.Arg(0)
	if len(sum.Monomials) == 1 {
		return word, charset.All()
	}
	rest := sum.Monomials[1]
	if rest.Leaf.Op() != term.OpLen || !rest.Coef.Is(-1) {
		return nil, nil
	}
	without := rest.Leaf.Arg(0)
	isText := func(t *term.Term, letters int) bool { return t.IsConst() && len(t.Runes()) == letters }
	if without.Op() != term.OpReplaceAll || without.Arg(0) != word || !isText(without.Arg(1), 1) || !isText(without.Arg(2), 0) {
		return nil, nil
	}
	return word, charset.Single(without.Arg(1).Runes()[0])
}

func (s *survey) membershipInAll(junction *term.Term, depth int) (*term.Term, *regex.Regex) {
	var subject *term.Term
	var languages []*regex.Regex
	for _, part := range junction.Args() {
		s.Meter.Tick(2)
		word, language := s.membershipIn(part, depth)
		if word == nil || subject != nil && word != subject {
			return nil, nil
		}
		subject = word
		languages = append(languages, language)
	}
	if junction.Op() == term.OpAnd {
		return subject, s.Regexes.Inter(languages...)
	}
	return subject, s.Regexes.Union(languages...)
}

// known returns a language that holds a word on a way with the given conditions, and adds the facts used to why.
func (s *survey) known(word *term.Term, when []*term.Term, why *grounds) *nfa.NFA {
	language := s.pool.All()
	for _, r := range s.restrictions[word] {
		s.Meter.Tick(2)
		if all(r.guards, func(guard *term.Term) bool { return s.follows(guard, when, why) }) {
			language = s.pool.Intersect(language, s.automaton(r.language))
			why.facts = append(why.facts, r.fact)
		}
	}
	if word.Op() == term.OpFromInt && s.isNatural(word.Arg(0), why) {
		language = s.pool.Intersect(language, s.automaton(s.Numerals()))
	}
	for _, condition := range when {
		if subject, stated := s.membershipIn(condition, maxNesting); subject == word {
			language = s.pool.Intersect(language, s.automaton(stated))
		}
	}
	return language
}

// isNatural reports whether the facts keep an input from being negative, and adds those to why.
func (s *survey) isNatural(number *term.Term, why *grounds) bool {
	if s.height(number) > 0 {
		return false
	}
	isNegative := s.Lt(linear.Of(number), linear.Int(0))
	used, isRefuted := s.excerptAround(s.isChosen, isNegative).refute(isNegative)
	why.add(used)
	return isRefuted
}

// automaton returns one for a language, or for all words if that is too costly.
func (s *survey) automaton(language *regex.Regex) *nfa.NFA {
	a := s.automata[language]
	if a != nil {
		return a
	}
	a = s.pool.All()
	s.Meter.Try(compileSteps, func() {
		if exact := s.Regexes.Automaton(language); exact.Size() <= maxGoalStates {
			a = exact
			s.noteSpelling(exact, language)
		}
	})
	s.automata[language] = a
	return a
}

// noteSpelling has lemmas use the query's own expression for a language.
func (s *survey) noteSpelling(a *nfa.NFA, language *regex.Regex) {
	if s.spellings[a] == nil {
		s.spellings[a] = language
	}
}

// maxSpelling bounds the size of the expression in a new atom.
const maxSpelling = 20_000

// in returns the formula that a word is in a language. It abandons the work if that has no short expression.
func (s *survey) in(word *term.Term, language *nfa.NFA) *term.Term {
	if word.IsConst() {
		return s.Bool(language.Accepts(word.Runes()))
	}
	spelling, known := s.spellings[language]
	if !known {
		spelling = s.Regexes.FromAutomaton(language, maxSpelling)
		s.spellings[language] = spelling
	}
	if spelling == nil {
		s.Meter.Abandon()
	}
	return s.Member(word, spelling)
}

// ofLength returns the automaton of the words whose length lies between two bounds.
func (s *survey) ofLength(least, most int64) *nfa.NFA {
	return s.Regexes.Automaton(s.Regexes.Loop(s.Regexes.Any, least, most))
}
