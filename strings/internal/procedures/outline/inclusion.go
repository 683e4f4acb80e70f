package outline

// This file refutes the claims that keep a word out of some languages, by an inclusion. Their
// variables become symbols. A symbol may also stand where a constant expression does, if
// its value in the candidate model matches that; this is then assumed.

import (
	"slices"

	"github.com/weftsolver/weft/strings/internal/automata/regex"
	"github.com/weftsolver/weft/strings/internal/constraint"
	"github.com/weftsolver/weft/strings/internal/terms/rewrite"
	"github.com/weftsolver/weft/theory/term"
)

// inclusionSteps bound the work on one word.
const inclusionSteps = 100_000

// Refute returns a valid clause that is false where the facts hold and
// the words have the given values, or nil if it finds none.
func (f *Facts) Refute(value func(*term.Term) []rune) (clause *term.Term) {
	for _, subject := range f.subjects {
		f.Meter.Try(inclusionSteps, func() { clause = f.refuteAbout(subject, value) })
		if clause != nil {
			break
		}
	}
	return clause
}

// An assumption is that the value of a symbol lies in a language.
type assumption struct {
	symbol   int
	language *regex.Regex
}

// A cover makes outlines that hold only words that they stand for.
type cover struct {
	*sketch
	allows func(assumption) bool
}

func (f *Facts) refuteAbout(subject *term.Term, value func(*term.Term) []rune) *term.Term {
	denials := slices.DeleteFunc(slices.Clone(f.claims[subject]), func(c claim) bool { return c.positive && f.language(c) == nil })
	symbols := f.variablesOf(denials)
	if len(denials) == 0 || len(symbols) > maxSymbols {
		return nil
	}
	ways := []func(*sketch) *regex.Regex{func(s *sketch) *regex.Regex { return s.plain(s.constraints(subject)) }}
	if subject.Op() == term.OpConcat || slices.Contains(symbols, subject) {
		ways = append(ways, func(s *sketch) *regex.Regex { return s.word(subject) })
	}
	for _, c := range f.claims[subject] {
		if c.positive && f.language(c) == nil {
			ways = append(ways, func(s *sketch) *regex.Regex { return s.expand(subject, c) })
		}
	}
	if len(symbols) == 0 { // the first way would ask what has no variables at all
		ways = ways[1:]
	}
	for _, way := range ways {
		s := &sketch{Facts: f, symbols: symbols}
		if clause := s.refute(way(s), denials, value); clause != nil {
			return clause
		}
	}
	return nil
}

// variablesOf returns the words, other than constants and concatenations, that the expressions of the claims spell.
func (f *Facts) variablesOf(claims []claim) (variables []*term.Term) {
	var visit func(*term.Term)
	visit = func(t *term.Term) {
		f.Meter.Tick(2 + len(variables))
		switch {
		case t.Sort() == term.RegLan && f.Regexes.FromTerm(t) == nil, t.Op() == term.OpConcat:
			for _, arg := range t.Args() {
				visit(arg)
			}
		case t.Sort() == term.String && !t.IsConst() && !slices.Contains(variables, t):
			variables = append(variables, t)
		}
	}
	for _, c := range claims {
		visit(c.expression)
	}
	return variables
}

// refute returns a clause, if the claims together deny every word of an outline.
func (s *sketch) refute(outline *regex.Regex, denials []claim, value func(*term.Term) []rune) *term.Term {
	isDenied := func(denials []claim, allows func(assumption) bool) bool {
		return s.Regexes.Subset(outline, s.Regexes.Union(each(denials, cover{s, allows}.denied)...))
	}
	var assumed []assumption
	holds := func(a assumption) bool {
		if !s.Regexes.Matches(a.language, value(s.symbols[a.symbol])) {
			return false
		}
		if !slices.Contains(assumed, a) {
			assumed = append(assumed, a)
		}
		return true
	}
	if !isDenied(denials, holds) {
		return nil
	}
	suffice := func(some []assumption) bool {
		return isDenied(denials, func(a assumption) bool { return a.language == s.Regexes.All || slices.Contains(some, a) })
	}
	denials = constraint.Shrink(denials, func(some []claim) bool { return isDenied(some, holds) })
	if suffice(nil) {
		assumed = nil
	}
	premises := slices.Clone(s.used)
	for _, a := range constraint.Shrink(assumed, suffice) {
		premises = append(premises, s.Member(s.symbols[a.symbol], a.language))
	}
	for _, c := range denials {
		premises = append(premises, c.literal)
	}
	return s.Not(s.And(premises...))
}

// denied returns words that a claim rules out.
func (c cover) denied(denial claim) *regex.Regex {
	if language := c.language(denial); language != nil {
		return c.constant(c.Regexes.Comp(language))
	}
	return c.open(denial.expression)
}

func (c cover) open(e *term.Term) *regex.Regex {
	c.Meter.Tick(8)
	if closed := c.Regexes.FromTerm(e); closed != nil {
		return c.constant(closed)
	}
	switch e.Op() {
	case term.OpToRe:
		return c.Regexes.Concat(each(rewrite.Parts(e.Arg(0)), c.word)...)
	case term.OpReConcat, term.OpReUnion, term.OpReInter, term.OpReStar, term.OpRePlus, term.OpReOpt, term.OpReLoop:
		return c.Regexes.Apply(e, each(operands(e), c.open))
	}
	return c.Regexes.None
}

// constant returns the words of a language, with symbols wherever one may stand for a part of the expression.
func (c cover) constant(language *regex.Regex) *regex.Regex {
	p := c.Regexes
	c.Meter.Tick(8)
	if len(c.symbols) == 0 {
		return language
	}
	var spelled *regex.Regex
	switch least, most := language.Counts(); language.Kind() {
	case regex.Concat:
		spelled = p.Concat(each(p.Segments(language), c.segment)...)
	case regex.Union:
		spelled = p.Union(each(language.Parts(), c.constant)...)
	case regex.Loop:
		body := c.constant(language.Parts()[0])
		spelled = p.Loop(body, least, most)
		if most == regex.Infinite {
			more := p.Star(p.Union(body, c.standIns(p.Star(language.Parts()[0]))))
			return p.Concat(more, p.Union(p.Loop(body, least, least), c.standIns(language)), more)
		}
	default:
		spelled = c.plain(language)
	}
	return p.Union(spelled, c.standIns(language))
}

func (c cover) segment(language *regex.Regex) *regex.Regex {
	if _, ok := language.OnlyWord(); ok {
		return c.plain(language)
	}
	return c.constant(language)
}

// standIns returns the symbols that may stand for a word of a language.
func (c cover) standIns(language *regex.Regex) *regex.Regex {
	var symbols []*regex.Regex
	for i := range c.symbols {
		if c.allows(assumption{i, language}) {
			symbols = append(symbols, c.symbol(i))
		}
	}
	return c.Regexes.Union(symbols...)
}
