package rewrite

import (
	"slices"

	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/strings/internal/charset"
	"github.com/weftsolver/weft/strings/internal/regex"
	"github.com/weftsolver/weft/strings/internal/word"
	"github.com/weftsolver/weft/theory/term"
)

// Member returns the formula that s is in a language.
func (r *Rewriter) Member(s *term.Term, language *regex.Regex) *term.Term {
	return r.Make(term.OpInRe, s, r.Regexes.Term(r.Store, language))
}

func (r *Rewriter) membership(s, spelled *term.Term) *term.Term {
	p := r.Regexes
	language := p.FromTerm(spelled)
	switch {
	case language == nil:
		return r.openMembership(s, spelled)
	case s.IsConst():
		return r.Bool(p.Matches(language, s.Runes()))
	case s.Op() == term.OpIte && (s.Arg(1).IsConst() || s.Arg(2).IsConst()):
		return r.Ite(s.Arg(0), r.Member(s.Arg(1), language), r.Member(s.Arg(2), language))
	case s.Op() == term.OpRev:
		return r.Member(s.Arg(0), p.Reverse(language))
	}
	if r.IsShort(s) {
		language = p.Short(language)
	}
	if text, ok := language.OnlyWord(); ok {
		return r.Same(s, r.Str(text))
	}
	switch opposite := p.Comp(language); {
	case language == p.None || language == p.All:
		return r.Bool(language == p.All)
	case language.Kind() == regex.Comp || opposite.IsStar():
		return r.Not(r.Member(s, opposite))
	}
	if letters, ok := language.Repeats(); ok && language.IsStar() {
		if split := r.overAlphabet(s, language, letters); split != nil {
			return split
		}
	}
	if rest, narrowed := r.stripConstants(s, language); rest != s {
		return r.Member(rest, narrowed)
	}
	return r.App(term.OpInRe, s, p.Term(r.Store, language))
}

// stripConstants moves the constants at both ends of s into the language.
func (r *Rewriter) stripConstants(s *term.Term, language *regex.Regex) (*term.Term, *regex.Regex) {
	p, parts := r.Regexes, Parts(s)
	if parts[0].IsConst() {
		language, parts = p.After(language, parts[0].Runes()), parts[1:]
	}
	if last := len(parts) - 1; parts[last].IsConst() {
		language, parts = p.Reverse(p.After(p.Reverse(language), word.Reversed(parts[last].Runes()))), parts[:last]
	}
	return r.Concat(term.String, parts...), language
}

// overAlphabet splits the claim that all of s is written in the given letters.
func (r *Rewriter) overAlphabet(s *term.Term, language *regex.Regex, letters charset.Set) *term.Term {
	switch s.Op() {
	case term.OpConcat:
		claims := make([]*term.Term, len(s.Args()))
		for i, part := range s.Args() {
			claims[i] = r.Member(part, language)
		}
		return r.And(claims...)
	case term.OpReplace, term.OpReplaceAll:
		if r.And(r.Member(s.Arg(1), language), r.Member(s.Arg(2), language)) == r.Bool(true) {
			return r.Member(s.Arg(0), language)
		}
	case term.OpFromInt:
		if !letters.Complement().Meets('0', '9') {
			return r.Bool(true)
		}
	}
	return nil
}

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
		return r.openConcat(s, language.Args())
	}
	return nil
}

// openConcat peels factors of known length off the ends, and recognises contains.
func (r *Rewriter) openConcat(s *term.Term, factors []*term.Term) *term.Term {
	last, start := len(factors)-1, linear.Int(0)
	if n, ok := r.matchLength(factors[0]); ok {
		head, rest := r.Substr(s, start, n), r.Suffix(s, n)
		return r.And(r.Make(term.OpInRe, head, factors[0]), r.Make(term.OpInRe, rest, r.App(term.OpReConcat, factors[1:]...)))
	}
	if n, ok := r.matchLength(factors[last]); ok {
		cut := r.Length(s).Sub(n)
		rest, tail := r.Substr(s, start, cut), r.Suffix(s, cut)
		return r.And(r.Make(term.OpInRe, tail, factors[last]), r.Make(term.OpInRe, rest, r.App(term.OpReConcat, factors[:last]...)))
	}
	inner := factors[1:last]
	if p := r.Regexes; p.FromTerm(factors[0]) != p.All || p.FromTerm(factors[last]) != p.All ||
		slices.ContainsFunc(inner, func(f *term.Term) bool { return f.Op() != term.OpToRe }) {
		return nil
	}
	words := make([]*term.Term, len(inner))
	for i, f := range inner {
		words[i] = f.Arg(0)
	}
	return r.Make(term.OpContains, s, r.Concat(term.String, words...))
}

// matchLength returns the length that all matches of an expression have.
func (r *Rewriter) matchLength(language *term.Term) (linear.Expr, bool) {
	if language.Op() == term.OpToRe {
		return r.Length(language.Arg(0)), true
	}
	if known := r.Regexes.FromTerm(language); known != nil {
		least, most := known.Bounds()
		return linear.Int(least), least == most && most < regex.Infinite
	}
	return linear.Int(1), language.Op() == term.OpReRange
}

// liftLanguageIte moves a conditional language outwards, where a membership will split on it.
func (r *Rewriter) liftLanguageIte(t *term.Term) *term.Term {
	for i, arg := range t.Args() {
		if arg.Op() == term.OpIte && arg.Sort() == term.RegLan {
			branch := func(language *term.Term) *term.Term {
				args := slices.Clone(t.Args())
				args[i] = language
				return r.Make(t.Op(), args...)
			}
			return r.Ite(arg.Arg(0), branch(arg.Arg(1)), branch(arg.Arg(2)))
		}
	}
	return nil
}

func (r *Rewriter) languageEquation(t *term.Term) *term.Term {
	p := r.Regexes
	if x, y := p.FromTerm(t.Arg(0)), p.FromTerm(t.Arg(1)); x != nil && y != nil {
		return r.Bool(p.Subset(x, y) && p.Subset(y, x))
	}
	if x, y := t.Arg(0), t.Arg(1); x.Op() == term.OpToRe && y.Op() == term.OpToRe {
		return r.Same(x.Arg(0), y.Arg(0))
	}
	return r.liftLanguageIte(t)
}

// before returns the words that sort before text.
func (r *Rewriter) before(text []rune) *regex.Regex {
	p, language := r.Regexes, r.Regexes.None
	for _, c := range slices.Backward(text) {
		smaller := p.Class(charset.Set{{Lo: c, Hi: charset.Max}}.Complement())
		language = p.Union(p.Epsilon, p.Concat(smaller, p.All), p.Concat(p.Letter(c), language))
	}
	return language
}

// maxComparedText bounds the constants that str.< turns into a nested expression.
const maxComparedText = 1000

func (r *Rewriter) less(a, b *term.Term) *term.Term {
	x, y := newSide(a), newSide(b)
	for len(x.parts) > 0 && len(y.parts) > 0 {
		if x.end() == y.end() {
			x.drop()
			y.drop()
			continue
		}
		if !x.end().IsConst() || !y.end().IsConst() {
			break
		}
		n := min(len(x.end().Runes()), len(y.end().Runes()))
		if order := slices.Compare(r.cutText(&x, n), r.cutText(&y, n)); order != 0 {
			return r.Bool(order < 0)
		}
	}
	switch restA, restB := r.Concat(term.String, x.parts...), r.Concat(term.String, y.parts...); {
	case restA != a:
		return r.Make(term.OpLexLt, restA, restB)
	case b.IsConst() && len(b.Runes()) <= maxComparedText:
		return r.Member(a, r.before(b.Runes()))
	case a.IsConst() && len(a.Runes()) <= maxComparedText:
		return r.Not(r.Member(b, r.Regexes.Union(r.before(a.Runes()), r.Regexes.Word(a.Runes()))))
	}
	return nil
}
