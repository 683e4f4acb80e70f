package rewrite

// A field is the part of a word from where a search starts up to what it finds. It cannot hold what was searched for.

import (
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/strings/internal/automata/regex"
	"github.com/weftsolver/weft/theory/term"
)

// DelimiterOf returns the needle whose first occurrence ends a field, or nil if s is no field.
func DelimiterOf(s *term.Term) *term.Term {
	if s.Op() != term.OpSubstr {
		return nil
	}
	end := linear.Of(s.Arg(1)).Add(linear.Of(s.Arg(2)))
	if len(end.Monomials) != 1 || !end.Const.Is(0) || !end.Monomials[0].Coef.Is(1) {
		return nil
	}
	search := end.Monomials[0].Leaf
	if search.Op() != term.OpIndexOf || search.Arg(0) != s.Arg(0) || search.Arg(2) != s.Arg(1) {
		return nil
	}
	return search.Arg(1)
}

// fieldSteps bounds the comparison of a language with a delimiter.
const fieldSteps = 2000

// needsDelimiter reports that s is a field, and that every word of the language holds its delimiter.
func (r *Rewriter) needsDelimiter(s *term.Term, language *regex.Regex) (needs bool) {
	delimiter := DelimiterOf(s)
	if delimiter == nil || !isShortText(delimiter) || isEmpty(delimiter) || language.Nullable() {
		return false
	}
	p := r.Regexes
	r.Meter.Try(fieldSteps, func() { needs = p.Subset(language, p.Containing(p.Word(delimiter.Runes()))) })
	return needs
}
