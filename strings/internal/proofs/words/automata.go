package words

// This file finds languages. Derivatives are the checker's own, so that it recognises them at once; automata are the solver's.

import (
	"slices"

	"github.com/weftsolver/weft/internal/certify"
	"github.com/weftsolver/weft/internal/proof/regular"
	"github.com/weftsolver/weft/strings/internal/automata/nfa"
	"github.com/weftsolver/weft/strings/internal/automata/regex"
	"github.com/weftsolver/weft/theory/term"
)

const (
	// automatonSteps bound one question about a language. Without its answer, the search reads letter by letter.
	automatonSteps = 1_000_000
	// maxSpelledSize bounds the expression for a part of an automaton.
	maxSpelledSize = 4000
)

type automata struct {
	exprs   *regular.Pool
	regexes *regex.Pool

	terms     map[*regular.Expr]*term.Term
	emptiness map[*regular.Expr]bool
	minimal   map[*regular.Expr]*nfa.NFA // nil if it is too large
	first     map[*nfa.NFA]*regular.Expr // by minimal automaton
}

func newAutomata(p *certify.Prover) automata {
	return automata{
		exprs: regular.NewPool(p.Context), regexes: regex.NewPool(p.Meter), terms: map[*regular.Expr]*term.Term{},
		emptiness: map[*regular.Expr]bool{}, minimal: map[*regular.Expr]*nfa.NFA{}, first: map[*nfa.NFA]*regular.Expr{},
	}
}

func (s *search) termOf(e *regular.Expr) *term.Term {
	if s.terms[e] == nil {
		s.terms[e] = s.Normal.Of(s.spellLanguage(e))
	}
	return s.terms[e]
}

func (s *search) spellLanguage(e *regular.Expr) *term.Term {
	var parts []*term.Term
	for _, part := range e.Parts {
		parts = append(parts, s.termOf(part))
	}
	switch e.Kind {
	case regular.None:
		return s.App(term.OpReNone)
	case regular.Epsilon:
		return s.App(term.OpToRe, s.Store.Empty(term.String))
	case regular.Class:
		for pair := range slices.Chunk(e.Letters, 2) {
			parts = append(parts, s.App(term.OpReRange, s.Store.Str([]rune{pair[0]}), s.Store.Str([]rune{pair[1] - 1})))
		}
		return s.App(term.OpReUnion, parts...)
	case regular.Loop:
		parts = append(parts, s.number(e.Lo))
		if e.Hi != regular.Unbounded {
			parts = append(parts, s.number(e.Hi))
		}
	}
	return s.App(operators[e.Kind], parts...)
}

var operators = map[regular.Kind]term.Op{
	regular.Concat: term.OpReConcat, regular.Union: term.OpReUnion, regular.Inter: term.OpReInter,
	regular.Comp: term.OpReComp, regular.Loop: term.OpReLoop,
}

// borders returns the letters whose derivative differs from that of the letter before.
func (s *search) borders(e *regular.Expr) []rune {
	return slices.DeleteFunc(slices.Clone(s.exprs.Borders(e)), func(c rune) bool {
		return c == 0 || s.exprs.Derivative(e, c) == s.exprs.Derivative(e, c-1)
	})
}

// isEmpty may miss that a large language is.
func (s *search) isEmpty(e *regular.Expr) bool {
	isEmpty, isKnown := s.emptiness[e]
	if !isKnown {
		s.Meter.Try(automatonSteps, func() { isEmpty = s.exprs.IsEmpty(e) })
		s.emptiness[e] = isEmpty
	}
	return isEmpty
}

func (s *search) onlyWord(e *regular.Expr) (text []rune, isOnly bool) {
	if e.Least != e.Most {
		return nil, false
	}
	for _, factor := range s.exprs.Factors(e) {
		if factor.Kind != regular.Class || len(factor.Letters) != 2 || factor.Letters[0]+1 != factor.Letters[1] {
			return nil, false
		}
		text = append(text, factor.Letters[0])
	}
	return text, true
}

func (s *search) compile(e *regular.Expr) *nfa.NFA {
	return s.regexes.Automaton(s.regexes.FromTerm(s.termOf(e)))
}

// automatonOf returns the minimal one, or nil if that is too large.
func (s *search) automatonOf(e *regular.Expr) *nfa.NFA {
	a, isKnown := s.minimal[e]
	if !isKnown {
		s.Meter.Try(automatonSteps, func() {
			a = s.regexes.Automata().Determinize(s.compile(e))
		})
		s.minimal[e] = a
	}
	return a
}

// canonical returns one expression for each language, once there are parts of automata, whose intersections would never repeat.
func (s *search) canonical(e *regular.Expr) *regular.Expr {
	if len(s.first) == 0 {
		return e
	}
	a := s.automatonOf(e)
	switch {
	case a == nil:
		return e
	case a.IsEmpty():
		return s.exprs.None
	case s.first[a] != nil:
		return s.first[a]
	}
	if text, isOnly := a.OnlyWord(); isOnly {
		e = s.exprs.Word(text)
	}
	s.first[a] = e
	return e
}

// A border is a state of a deterministic automaton, given by the words that lead to it and those that it accepts.
type border struct{ before, after *regular.Expr }

// bordersWithin returns the states of a language's automaton that some of the heads lead to.
func (s *search) bordersWithin(language, heads *regular.Expr) (borders []border, fits bool) {
	whole, via := s.automatonOf(language), s.automatonOf(heads)
	if whole == nil || via == nil || whole.IsEmpty() || via.IsEmpty() {
		return nil, whole != nil && via != nil
	}
	pool := s.regexes.Automata()
	for _, q := range pool.After(whole, []nfa.State{0}, via) {
		b := border{s.expressionOf(pool.Between(whole, 0, q)), s.derivativeAt(language, whole, q)}
		if b.before == nil {
			return nil, false
		}
		borders = append(borders, b)
	}
	return borders, true
}

// derivativeAt returns the words that a state of a language's automaton accepts.
func (s *search) derivativeAt(language *regular.Expr, a *nfa.NFA, q nfa.State) *regular.Expr {
	return s.exprs.After(language, s.regexes.Automata().Between(a, 0, q).ShortestWord())
}

// expressionOf returns nil if it finds no short one.
func (s *search) expressionOf(a *nfa.NFA) *regular.Expr {
	a = s.regexes.Automata().Determinize(a)
	if s.first[a] != nil {
		return s.first[a]
	}
	spelled := s.regexes.FromAutomaton(a, maxSpelledSize)
	if spelled == nil {
		return nil
	}
	s.first[a] = s.exprs.FromTerm(s.regexes.Term(s.Store, spelled))
	s.minimal[s.first[a]] = a
	return s.first[a]
}

func (s *search) lengthsIn(e *regular.Expr) (lengths nfa.Lengths, fits bool) {
	fits = s.Meter.Try(automatonSteps, func() {
		lengths = s.regexes.Automata().Lengths(s.compile(e))
	})
	return lengths, fits
}
