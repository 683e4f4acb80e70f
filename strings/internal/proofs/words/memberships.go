package words

// This file rewrites and splits memberships.

import (
	"slices"

	"github.com/weftsolver/weft/internal/proof/regular"
	"github.com/weftsolver/weft/strings/internal/automata/nfa"
	"github.com/weftsolver/weft/theory/term"
)

// A membership that has been rewritten is positive, has no constant at either end, and is the only one of its word.

func (s *search) languageOf(membership *term.Term) *regular.Expr {
	return s.exprs.FromTerm(membership.Arg(1))
}

func (s *search) member(subject *term.Term, language *regular.Expr) *term.Term {
	if language == s.exprs.None || language == s.exprs.All {
		return s.Store.Bool(language == s.exprs.All)
	}
	return s.build(term.OpInRe, subject, s.termOf(language))
}

// membershipOf returns the literal that puts a word in a language, or nil.
func (s *search) membershipOf(subject *term.Term, literals []*term.Term) *term.Term {
	i := slices.IndexFunc(literals, func(f *term.Term) bool { return f.Op() == term.OpInRe && f.Arg(0) == subject && f.Arg(1).IsGround() })
	if i < 0 {
		return nil
	}
	return literals[i]
}

func (d *draft) rewriteMembership(literal *term.Term) bool {
	w := d.tracks(literal)[0]
	hasConstantEnd := w[0].IsConst() || w[len(w)-1].IsConst()
	if literal.Op() == term.OpNot || hasConstantEnd || d.member(literal.Arg(0), d.languageOf(literal)) != literal {
		return d.restate(literal, w)
	}
	subject, language := literal.Arg(0), d.languageOf(literal)
	if subject.Op() == term.OpRev {
		mirrored := d.member(subject.Arg(0), d.exprs.Reverse(language))
		return d.trade(literal, []*term.Term{mirrored}, d.regular(subject.Arg(0), d.Not(literal), mirrored))
	}
	if other := d.membershipOf(subject, without(d.literals, literal)); other != nil {
		both := d.member(subject, d.canonical(d.exprs.Inter(language, d.languageOf(other))))
		d.literals = without(d.literals, other)
		return d.trade(literal, []*term.Term{both}, d.regular(subject, d.Not(literal), d.Not(other), both))
	}
	if isLetter(w[0]) {
		rest, why := d.derivative(w[0], literal.Arg(1), d.literals)
		if rest == nil {
			return false
		}
		tail := d.join(term.String, w[1:])
		after := d.build(term.OpInRe, tail, rest)
		return d.trade(literal, []*term.Term{after}, append(why, d.cite("member-after", w[0], tail, literal.Arg(1), rest))...)
	}
	if d.isWord[subject] {
		return d.settle(literal)
	}
	return false
}

// settle sees that the language of a variable has no word, or one.
func (d *draft) settle(literal *term.Term) bool {
	x, language := literal.Arg(0), d.languageOf(literal)
	if d.isEmpty(language) {
		return d.refute(d.regular(x, d.Not(literal)))
	}
	text, isOnly := d.onlyWord(language)
	if !isOnly {
		return false
	}
	only := d.Eq(x, d.Store.Str(text))
	return d.trade(literal, []*term.Term{only}, d.regular(x, d.Not(literal), only))
}

// restate turns a literal about a word and constants into a membership of what stands between that word's outer constants.
func (d *draft) restate(literal *term.Term, w word) bool {
	for w[0].IsConst() {
		w = w[1:]
	}
	for w[len(w)-1].IsConst() {
		w = w[:len(w)-1]
	}
	subject := d.join(term.String, w)
	plain := d.member(subject, d.exprs.Satisfying(subject, literal))
	return d.trade(literal, []*term.Term{plain}, d.regular(subject, d.Not(literal), plain))
}

// derivative returns the words that follow a letter in a language, or nil if the literals leave that open.
func (s *search) derivative(letter, language *term.Term, literals []*term.Term) (rest *term.Term, why []lemma) {
	codes, why := s.codes(letter, literals)
	whole := s.exprs.FromTerm(language)
	if codes.lo > codes.hi || len(inside(codes, s.borders(whole))) > 0 {
		return nil, nil
	}
	rest = s.termOf(s.exprs.Derivative(whole, rune(codes.lo)))
	args := []*term.Term{s.elementOf(letter), s.number(codes.lo), s.number(codes.hi), language, rest}
	return rest, append(why, s.cite("derivative", args...))
}

// splitMembership splits on the first letter of a word, or on the state that its first part leads to.
func (s *search) splitMembership(literals []*term.Term) *split {
	memberships := s.ofKind(membership, literals)
	for _, literal := range memberships {
		if first := s.spell(literal.Arg(0))[0]; isLetter(first) {
			return s.splitLetter(literals, first, s.borders(s.languageOf(literal)))
		}
	}
	for _, literal := range memberships {
		if len(s.spell(literal.Arg(0))) > 1 {
			if result := s.splitByState(literals, literal); result != nil {
				return result
			}
		}
	}
	return nil
}

// splitByState returns nil if the automaton is too large.
func (s *search) splitByState(literals []*term.Term, literal *term.Term) *split {
	w := s.spell(literal.Arg(0))
	head, tail := w[0], s.join(term.String, w[1:])
	own := s.exprs.All
	var unless []*term.Term
	if known := s.membershipOf(head, literals); known != nil {
		own = s.languageOf(known)
		unless = append(unless, s.Not(known))
	}
	borders, fits := s.bordersWithin(s.languageOf(literal), own)
	if !fits {
		return nil
	}
	result := &split{}
	missed := []*regular.Expr{own}
	for _, b := range borders {
		before, after := s.member(head, b.before), s.member(tail, b.after)
		s.add(result, &sequel{}, without(literals, literal), []*term.Term{before, after})
		result.lemmas = append(result.lemmas, s.crossing(literal, head, tail, b)...)
		missed = append(missed, s.exprs.Comp(b.before))
		unless = append(unless, before)
	}
	stray := border{s.exprs.Inter(missed...), s.exprs.None}
	result.lemmas = append(result.lemmas, s.regular(head, append(unless, s.member(head, stray.before))...))
	result.lemmas = append(result.lemmas, s.crossing(literal, head, tail, stray)...)
	return result
}

// crossing shows that the tail of a membership comes after a border if its head comes before it.
func (s *search) crossing(literal, head, tail *term.Term, b border) []lemma {
	before, after := s.termOf(b.before), s.termOf(b.after)
	astray := s.App(term.OpInRe, literal.Arg(0), s.App(term.OpReConcat, before, s.App(term.OpReComp, after)))
	return []lemma{
		s.cite("member-split", head, tail, before, after),
		s.regular(literal.Arg(0), s.Not(literal), s.Not(astray)),
		s.trivially(head, b.before), s.trivially(tail, b.after),
	}
}

// trivially decides a membership in the language of all words or of none, which [search.member] does not spell.
func (s *search) trivially(subject *term.Term, language *regular.Expr) lemma {
	value := s.member(subject, language)
	if !value.IsConst() || subject.IsConst() {
		return given(nil)
	}
	return s.regular(subject, s.Eq(s.App(term.OpInRe, subject, s.termOf(language)), value))
}

// lengthsOf returns what a membership says of the length of its variable.
func (s *search) lengthsOf(membership *term.Term) (*term.Term, lemma) {
	x := membership.Arg(0)
	size := s.length(x)
	lengths, fits := s.lengthsIn(s.languageOf(membership))
	if !fits {
		return s.Store.Bool(true), given(nil)
	}
	options := []*term.Term{s.Store.Bool(false)}
	for _, p := range lengths {
		claims := []*term.Term{s.App(term.OpLe, s.number(p.First), size)}
		if p.Last != nfa.Unbounded {
			claims = append(claims, s.App(term.OpLe, size, s.number(p.Last)))
		}
		if p.Step > 1 && p.First != p.Last {
			claims = append(claims, s.Eq(s.App(term.OpMod, size, s.number(p.Step)), s.number(p.First%p.Step)))
		}
		options = append(options, s.App(term.OpAnd, claims...))
	}
	claim := s.build(term.OpOr, options...)
	return claim, s.regular(x, s.Not(membership), claim)
}
