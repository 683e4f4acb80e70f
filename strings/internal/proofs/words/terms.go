package words

// This file builds terms in the checker's normal form, and sets of them.

import (
	"slices"

	"github.com/weftsolver/weft/theory/term"
)

func (s *search) denials(formulas []*term.Term) []*term.Term {
	clause := make([]*term.Term, len(formulas))
	for i, f := range formulas {
		clause[i] = s.Normal.Not(f)
	}
	return clause
}

// build applies an operator, and returns the normal form.
func (s *search) build(op term.Op, args ...*term.Term) *term.Term {
	return s.Normal.Of(s.App(op, args...))
}

func (s *search) equal(x, y *term.Term) *term.Term { return s.build(term.OpEq, x, y) }

func (s *search) number(n int64) *term.Term { return s.Store.Int(n) }

func (s *search) length(t *term.Term) *term.Term { return s.build(term.OpLen, t) }

// An assignment gives terms their replacements.
type assignment = map[*term.Term]*term.Term

func (s *search) under(values assignment, t *term.Term) *term.Term {
	return s.Normal.Of(s.Substitute(t, values))
}

func mentions(t, variable *term.Term) bool { return slices.Contains(t.Loose(), variable) }

func someMentions(formulas []*term.Term, variable *term.Term) bool {
	return slices.ContainsFunc(formulas, func(f *term.Term) bool { return mentions(f, variable) })
}
