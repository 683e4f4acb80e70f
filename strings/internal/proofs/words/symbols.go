package words

// This file takes words and literals apart.

import (
	"slices"

	"github.com/weftsolver/weft/internal/formula"
	"github.com/weftsolver/weft/internal/proof"
	"github.com/weftsolver/weft/theory/term"
)

// variables holds the bound variables of a search.
type variables struct {
	isWord   map[*term.Term]bool
	elements map[term.Sort][]*term.Term // each stands for the code or the element of one letter
	copies   map[term.Sort][]*term.Term // each stands for a word that is read elsewhere too
	frozen   map[term.Sort][]*term.Term // each stands for the end of a track, and is never read
	laps     []*term.Term               // each counts the rounds through one cycle
}

func newVariables() variables {
	return variables{
		isWord: map[*term.Term]bool{}, elements: map[term.Sort][]*term.Term{},
		copies: map[term.Sort][]*term.Term{}, frozen: map[term.Sort][]*term.Term{},
	}
}

// unused returns the first variable of a list that no formula has, so that like situations are spelled alike.
func (s *search) unused(list []*term.Term, sort term.Sort, formulas []*term.Term) (variable *term.Term, longer []*term.Term) {
	for _, v := range list {
		if !someMentions(formulas, v) {
			return v, list
		}
	}
	variable = s.Store.BoundVar("v", sort)
	return variable, append(list, variable)
}

// newElement returns a variable for one letter of a word of the given sort.
func (s *search) newElement(of term.Sort, formulas []*term.Term) (element *term.Term) {
	sort := term.Int
	if of != term.String {
		sort = of.Elem()
	}
	element, s.elements[sort] = s.unused(s.elements[sort], sort, formulas)
	return element
}

// newWord returns a variable of a pool.
func (s *search) newWord(pool map[term.Sort][]*term.Term, sort term.Sort, formulas []*term.Term) (x *term.Term) {
	x, pool[sort] = s.unused(pool[sort], sort, formulas)
	s.isWord[x] = true
	return x
}

func (s *search) isFrozen(x *term.Term) bool { return slices.Contains(s.frozen[x.Sort()], x) }

// A word is a list of symbols: letters, variables and transductions.
type word []*term.Term

// spell returns a list that the caller must not change.
func (s *search) spell(t *term.Term) word {
	w, isKnown := s.spellings[t]
	if isKnown {
		return w
	}
	switch {
	case t.Op() == term.OpConcat:
		for _, part := range t.Args() {
			w = append(w, s.spell(part)...)
		}
	case !t.IsConst():
		w = word{t}
	case t.Sort() == term.String:
		for _, c := range t.Runes() {
			w = append(w, s.Store.Str([]rune{c}))
		}
	}
	s.Tick(4 + len(w))
	s.spellings[t] = slices.Clip(w)
	return s.spellings[t]
}

func (s *search) join(sort term.Sort, w word) *term.Term {
	if len(w) == 0 {
		return s.Store.Empty(sort)
	}
	return s.build(term.OpConcat, w...)
}

// An end is one of the two from which a word can be read.
type end bool

const front, back end = false, true

func (w word) at(i int, from end) *term.Term {
	if from == back {
		return w[len(w)-1-i]
	}
	return w[i]
}

// cut returns the first n symbols from an end, and the others.
func (w word) cut(n int, from end) (near, far word) {
	if from == back {
		return w[len(w)-n:], w[:len(w)-n]
	}
	return w[:n], w[n:]
}

// lead counts the letters at the front.
func (w word) lead() int {
	n := 0
	for n < len(w) && isLetter(w[n]) {
		n++
	}
	return n
}

func isLetter(symbol *term.Term) bool {
	return symbol.IsConst() || symbol.Op() == term.OpFromCode || symbol.Op() == term.OpUnit
}

// elementOf returns the code or the element of a letter.
func (s *search) elementOf(letter *term.Term) *term.Term {
	if letter.IsConst() {
		return s.number(int64(letter.Runes()[0]))
	}
	return letter.Arg(0)
}

func (s *search) letterOf(sort term.Sort, element *term.Term) *term.Term {
	if sort == term.String {
		return s.build(term.OpFromCode, element)
	}
	return s.build(term.OpUnit, element)
}

// isOneLetter stands among the literals for each letter that has a code: str.from_code may also give the empty word.
func (s *search) isOneLetter(letter *term.Term) *term.Term {
	return s.equal(s.length(letter), s.number(1))
}

// codeIn returns the code of which a literal says that it has a letter, or nil.
func codeIn(literal *term.Term) *term.Term {
	if literal.Op() == term.OpEq && literal.Arg(0).Op() == term.OpLen && literal.Arg(0).Arg(0).Op() == term.OpFromCode {
		return literal.Arg(0).Arg(0).Arg(0)
	}
	return nil
}

func isCode(t *term.Term, literals []*term.Term) bool {
	return slices.ContainsFunc(literals, func(literal *term.Term) bool { return codeIn(literal) == t })
}

// unlessLetters returns the literals by which some letter of the words is none.
func (s *search) unlessLetters(words ...word) (literals []*term.Term) {
	for _, symbol := range slices.Concat(words...) {
		if symbol.Op() == term.OpFromCode {
			literals = append(literals, s.Normal.Not(s.isOneLetter(symbol)))
		}
	}
	return literals
}

// size returns the length of a word, given that its letters are such.
func (s *search) size(w word) *term.Term {
	parts := []*term.Term{s.number(0)}
	for _, symbol := range w {
		if isLetter(symbol) {
			parts = append(parts, s.number(1))
		} else {
			parts = append(parts, s.App(term.OpLen, symbol))
		}
	}
	return s.build(term.OpAdd, parts...)
}

// isSpelled reports whether a term is a word of symbols, and not an element that happens to be a word.
func (s *search) isSpelled(t *term.Term) bool {
	isOther := func(symbol *term.Term) bool { return !isLetter(symbol) && !s.isWord[symbol] && !isTransduction(symbol) }
	return t.Sort().IsWord() && !slices.ContainsFunc(s.spell(t), isOther)
}

// A kind says which rules apply to a literal.
type kind uint8

const (
	condition kind = iota // on elements and closed terms; left to the general prover
	equation
	disequation
	membership
	call
	junction // of formulas of which some are no conditions
)

func (s *search) kindOf(literal *term.Term) kind {
	atom, isPositive := formula.Atom(literal)
	switch {
	case proof.ConnectiveClauses(atom) > 0:
		if slices.ContainsFunc(atom.Args(), func(f *term.Term) bool { return s.kindOf(f) != condition }) {
			return junction
		}
	case atom.IsTransducerCall():
		return call
	case atom.Op() == term.OpInRe && s.isSpelled(atom.Arg(0)) && !atom.Arg(0).IsConst() && atom.Arg(1).IsGround():
		return membership
	case atom.Op() != term.OpEq || !s.isSpelled(atom.Arg(0)) || !s.isSpelled(atom.Arg(1)):
	case isPositive:
		return equation
	default:
		return disequation
	}
	return condition
}

// tracks returns the words that a literal holds at its top.
func (s *search) tracks(literal *term.Term) (tracks []word) {
	atom, _ := formula.Atom(literal)
	for _, arg := range atom.Args() {
		if s.isSpelled(arg) {
			tracks = append(tracks, s.spell(arg))
		}
	}
	return tracks
}

func (s *search) ofKind(k kind, literals []*term.Term) (found []*term.Term) {
	for _, literal := range literals {
		if s.kindOf(literal) == k {
			found = append(found, literal)
		}
	}
	return found
}
