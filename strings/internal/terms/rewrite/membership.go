package rewrite

import (
	"slices"

	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/internal/num"
	"github.com/weftsolver/weft/strings/internal/automata/charset"
	"github.com/weftsolver/weft/strings/internal/automata/regex"
	"github.com/weftsolver/weft/strings/internal/automata/word"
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
	case r.needsDelimiter(s, language):
		return r.Bool(false)
	case r.needsDelimiter(s, opposite):
		return r.Bool(true)
	case language.Kind() == regex.Comp || opposite.IsStar():
		return r.Not(r.Member(s, opposite))
	}
	if letters, ok := language.Repeats(); ok && language.IsStar() {
		if split := r.overAlphabet(s, language, letters); split != nil {
			return split
		}
	}
	if rest, narrowed := r.StripConstants(s, language); rest != s {
		return r.Member(rest, narrowed)
	}
	if split := r.countByLength(s, language); split != nil {
		return split
	}
	if split := r.splitCountedUnion(s, language); split != nil {
		return split
	}
	return r.App(term.OpInRe, s, p.Term(r.Store, language))
}

// minSplitCount is the loop bound from which a case of a union costs more than all that the search spends on an atom.
const minSplitCount = 32

// splitCountedUnion gives each case of a union that has a large loop a membership of its own, where its count can be seen.
func (r *Rewriter) splitCountedUnion(s *term.Term, language *regex.Regex) *term.Term {
	if language.Kind() != regex.Union || language.LargestCount() < minSplitCount {
		return nil
	}
	var claims []*term.Term
	var others []*regex.Regex
	for _, part := range language.Parts() {
		if part.LargestCount() < minSplitCount {
			others = append(others, part)
		} else {
			claims = append(claims, r.Member(s, part))
		}
	}
	return r.Or(append(claims, r.Member(s, r.Regexes.Union(others...)))...)
}

// MaxCountedRepeats is the loop bound past which arithmetic counts better than derivatives do.
const MaxCountedRepeats = 2048

// countByLength turns the bounds of a large loop into bounds on the length
// of s, if its body and all other factors have one length each.
func (r *Rewriter) countByLength(s *term.Term, language *regex.Regex) *term.Term {
	if language.LargestCount() <= MaxCountedRepeats {
		return nil
	}
	if language.Kind() == regex.Inter {
		var claims []*term.Term
		for _, part := range language.Parts() {
			claims = append(claims, r.Member(s, part))
		}
		return r.And(claims...)
	}
	factors := language.Factors()
	at := slices.IndexFunc(factors, func(f *regex.Regex) bool { return f.LargestCount() > MaxCountedRepeats })
	if factors[at].Kind() != regex.Loop {
		return nil
	}
	body := factors[at].Parts()[0]
	width, widest := body.Bounds()
	others, othersAtMost := r.Regexes.Concat(slices.Concat(factors[:at], factors[at+1:])...).Bounds()
	if width != widest || others != othersAtMost || max(width, others) == regex.Infinite || body.LargestCount() > MaxCountedRepeats {
		return nil
	}
	least, most := factors[at].Counts()
	size := r.Length(s).Plus(-others)
	factors[at] = r.Regexes.Star(body)
	claims := []*term.Term{r.Member(s, r.Regexes.Concat(factors...)), r.Le(linear.Int(least).Scale(num.Int(width)), size)}
	if most < regex.Infinite {
		claims = append(claims, r.Le(size, linear.Int(most).Scale(num.Int(width))))
	}
	return r.Simplify(r.And(claims...))
}

// StripConstants moves the constants at both ends of s into the language.
func (r *Rewriter) StripConstants(s *term.Term, language *regex.Regex) (*term.Term, *regex.Regex) {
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
