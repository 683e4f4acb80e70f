package words

// This file refutes an equation by the languages of its sides, which saves splitting it state by state.

import (
	"slices"

	"github.com/weftsolver/weft/internal/certify"
	"github.com/weftsolver/weft/internal/proof/regular"
	"github.com/weftsolver/weft/theory/term"
)

func (s *search) separate(literals []*term.Term) *split {
	for _, literal := range s.ofKind(equation, literals) {
		hasLanguage := func(x *term.Term) bool { return s.isWord[x] && s.membershipOf(x, literals) != nil }
		if literal.Arg(0).Sort() != term.String || !slices.ContainsFunc(literal.Loose(), hasLanguage) {
			continue
		}
		left, right := s.outlineOf(literal.Arg(0), literals), s.outlineOf(literal.Arg(1), literals)
		if s.isEmpty(s.exprs.Inter(left.language, right.language)) {
			return &split{lemmas: []lemma{func() *certify.Fact { return s.disjoint(literal, left, right) }}}
		}
	}
	return nil
}

// An outline is a concatenation, with a language for each part.
type outline struct {
	parts     []*term.Term
	languages []*term.Term
	language  *regular.Expr
	premises  []*term.Term // by part; nil if it needs none
}

func (s *search) outlineOf(side *term.Term, literals []*term.Term) outline {
	o := outline{parts: []*term.Term{side}}
	if side.Op() == term.OpConcat {
		o.parts = side.Args()
	}
	var factors []*regular.Expr
	for _, part := range o.parts {
		language := s.App(term.OpReAll)
		premise := s.membershipOf(part, literals)
		switch {
		case premise != nil:
			language = premise.Arg(1)
		case part.IsConst():
			language = s.App(term.OpToRe, part)
		case isLetter(part):
			language = s.App(term.OpReAllChar)
			premise = s.isOneLetter(part)
		}
		o.languages = append(o.languages, language)
		o.premises = append(o.premises, premise)
		factors = append(factors, s.exprs.FromTerm(language))
	}
	o.language = s.exprs.Concat(factors...)
	return o
}

// disjoint proves that an equation is false, or else one of the premises of the outlines.
func (s *search) disjoint(literal *term.Term, left, right outline) *certify.Fact {
	clause := []*term.Term{s.Not(literal)}
	var lemmas []lemma
	var wholes []*term.Term
	for _, o := range []outline{left, right} {
		var tail, rest *term.Term
		for i, part := range slices.Backward(o.parts) {
			claim := []*term.Term{s.App(term.OpInRe, part, o.languages[i])}
			if o.premises[i] != nil {
				claim = append(claim, s.Not(o.premises[i]))
				clause = append(clause, s.Not(o.premises[i]))
			}
			if !part.IsConst() {
				lemmas = append(lemmas, s.regular(part, claim...))
			}
			if tail == nil {
				tail, rest = part, o.languages[i]
				continue
			}
			lemmas = append(lemmas, s.cite("in-concatenation", part, tail, o.languages[i], rest))
			tail, rest = s.App(term.OpConcat, part, tail), s.App(term.OpReConcat, o.languages[i], rest)
		}
		wholes = append(wholes, rest)
	}
	x, y := literal.Arg(0), literal.Arg(1)
	inLeft, inRight := s.App(term.OpInRe, y, wholes[0]), s.App(term.OpInRe, y, wholes[1])
	lemmas = append(lemmas, s.cite("congruence", s.App(term.OpInRe, x, wholes[0]), inLeft))
	if !y.IsConst() {
		lemmas = append(lemmas, s.regular(y, s.Not(inLeft), s.Not(inRight)))
	}
	return s.Derive(clause, prove(lemmas)...)
}
