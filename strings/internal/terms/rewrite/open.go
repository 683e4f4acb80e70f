package rewrite

// This file rewrites open memberships: those whose expression holds variables.

import (
	"slices"

	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/strings/internal/automata/regex"
	"github.com/weftsolver/weft/theory/term"
)

// openMembership rewrites the membership in an expression that holds variables.
func (r *Rewriter) openMembership(s, language *term.Term) *term.Term {
	in := func(i int) *term.Term { return r.Make(term.OpInRe, s, language.Arg(i)) }
	switch language.Op() {
	case term.OpToRe:
		return r.Same(s, language.Arg(0))
	case term.OpIte:
		return r.Ite(language.Arg(0), in(1), in(2))
	case term.OpReComp:
		return r.Not(in(0))
	case term.OpReDiff:
		return r.And(in(0), r.Not(in(1)))
	case term.OpReOpt:
		return r.Or(r.IsEmpty(s), in(0))
	case term.OpReRange:
		code := func(t *term.Term) linear.Expr { return linear.Of(r.Make(term.OpToCode, t)) }
		return r.And(r.Le(linear.Int(0), code(language.Arg(0))), r.Between(code(language.Arg(0)), code(s), code(language.Arg(1))))
	case term.OpReUnion, term.OpReInter:
		cases := make([]*term.Term, len(language.Args()))
		for i := range cases {
			cases[i] = in(i)
		}
		if language.Op() == term.OpReUnion {
			return r.Or(cases...)
		}
		return r.And(cases...)
	case term.OpReConcat:
		return r.openConcat(s, language)
	}
	return nil
}

// openConcat recognises a test for a substring, and a pattern without choices of
// length. Other patterns are kept whole, so that they can be compared with each other.
func (r *Rewriter) openConcat(s, language *term.Term) *term.Term {
	p, factors := r.Regexes, language.Args()
	last := len(factors) - 1
	if last > 1 && p.FromTerm(factors[0]) == p.All && p.FromTerm(factors[last]) == p.All {
		middle := r.App(term.OpReConcat, factors[1:last]...)
		if needle := r.onlyWord(middle); needle != nil {
			r.Hints.Cite(r.App(term.OpInRe, s, language), "in-surroundings", s, needle, factors[0], middle, factors[last])
			return r.Make(term.OpContains, s, needle)
		}
	}
	if !slices.ContainsFunc(factors, r.variesInLength) {
		return r.Peel(s, language)
	}
	return nil
}

// onlyWord returns the word of an expression that only joins words, or nil.
func (r *Rewriter) onlyWord(language *term.Term) *term.Term {
	if language.Op() == term.OpToRe {
		return language.Arg(0)
	}
	if language.Op() != term.OpReConcat || slices.ContainsFunc(language.Args(), func(f *term.Term) bool { return f.Op() != term.OpToRe }) {
		return nil
	}
	var words []*term.Term
	for _, factor := range language.Args() {
		words = append(words, factor.Arg(0))
	}
	return r.Concat(term.String, words...)
}

// joinWords spells an open concatenation of words as one word, so that a loop around it is seen to repeat one.
func (r *Rewriter) joinWords(language *term.Term) *term.Term {
	if language.IsGround() {
		return nil
	}
	if spelled := r.onlyWord(language); spelled != nil {
		return r.App(term.OpToRe, spelled)
	}
	return nil
}

// Peel returns the meaning of a membership whose expression starts or ends with a factor of known length, or nil.
func (r *Rewriter) Peel(s, language *term.Term) *term.Term {
	if language.Op() != term.OpReConcat {
		return nil
	}
	factors := language.Args()
	split := func(at linear.Expr, count int) *term.Term {
		head := r.Make(term.OpInRe, r.Substr(s, linear.Int(0), at), r.App(term.OpReConcat, factors[:count]...))
		return r.And(head, r.Make(term.OpInRe, r.Suffix(s, at), r.App(term.OpReConcat, factors[count:]...)))
	}
	if n, ok := r.MatchLength(factors[0]); ok {
		return split(n, 1)
	}
	if n, ok := r.MatchLength(factors[len(factors)-1]); ok {
		return split(r.Length(s).Sub(n), len(factors)-1)
	}
	return nil
}

func (r *Rewriter) variesInLength(language *term.Term) bool {
	_, ok := r.MatchLength(language)
	return !ok
}

// MatchLength returns the length that all matches of an expression have.
func (r *Rewriter) MatchLength(language *term.Term) (linear.Expr, bool) {
	if language.Op() == term.OpToRe {
		return r.Length(language.Arg(0)), true
	}
	if known := r.Regexes.FromTerm(language); known != nil {
		least, most := known.Bounds()
		return linear.Int(least), least == most && most < regex.Infinite
	}
	return linear.Int(1), language.Op() == term.OpReRange
}
