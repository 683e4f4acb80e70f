package project

// This file spells languages. The regular expressions of a query often make a short one for its answer.

import (
	"slices"

	"github.com/weftsolver/weft/strings/internal/automata/nfa"
	"github.com/weftsolver/weft/strings/internal/automata/regex"
	"github.com/weftsolver/weft/strings/internal/solutions/spell"
	"github.com/weftsolver/weft/strings/internal/terms/premise"
	"github.com/weftsolver/weft/theory/term"
)

// noteVocabulary keeps the expression of each membership, and that of each fact that only combines memberships of the target.
func (p *projector) noteVocabulary(q problem) {
	combined := map[*term.Term]*regex.Regex{}
	term.Walk(func(t *term.Term) {
		p.Meter.Tick(2)
		if t.Op() != term.OpInRe {
			combined[t] = p.combine(t, combined)
			return
		}
		r := p.Regexes.FromTerm(t.Arg(1))
		if r != nil {
			p.vocabulary.Expressions = append(p.vocabulary.Expressions, r)
		}
		if t.Arg(0) == q.target {
			combined[t] = r
		}
	}, q.terms()...)
	for _, f := range q.facts {
		if r := combined[f.Term]; r != nil {
			p.vocabulary.Expressions = append(p.vocabulary.Expressions, r)
		}
	}
}

// combine applies a connective to the expressions of its arguments, or returns nil.
func (p *projector) combine(t *term.Term, combined map[*term.Term]*regex.Regex) *regex.Regex {
	if !premise.IsConnective(t) || slices.ContainsFunc(t.Args(), func(arg *term.Term) bool { return combined[arg] == nil }) {
		return nil
	}
	parts := make([]*regex.Regex, len(t.Args()))
	for i, arg := range t.Args() {
		parts[i] = combined[arg]
	}
	return premise.Combine(p.Regexes, t.Op(), parts)
}

func (p *projector) expression(words *nfa.NFA) *term.Term {
	return p.Regexes.Term(p.Store, spell.Shortest(p.Regexes, words, p.vocabulary))
}

func (p *projector) membership(word *term.Term, words *nfa.NFA) *term.Term {
	return p.App(term.OpInRe, word, p.expression(words))
}
