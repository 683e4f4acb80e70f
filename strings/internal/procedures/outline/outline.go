// Package outline describes a word by one regular expression, from the literals that speak
// of it, though their expressions may hold variables.
//
// A variable can stay in an outline as a symbol: a letter of its own, from the top of the
// alphabet. An inclusion between outlines survives when words take the place of symbols, so it
// holds for all values. The letters that are given up lose nothing, as long as no expression
// tells them from the letter just below.
package outline

import (
	"slices"

	"github.com/weftsolver/weft/internal/formula"
	"github.com/weftsolver/weft/strings/internal/automata/charset"
	"github.com/weftsolver/weft/strings/internal/automata/image"
	"github.com/weftsolver/weft/strings/internal/automata/nfa"
	"github.com/weftsolver/weft/strings/internal/automata/regex"
	"github.com/weftsolver/weft/strings/internal/terms/rewrite"
	"github.com/weftsolver/weft/theory/term"
)

// A claim is a literal that puts a word in the language of an expression, or keeps it out.
type claim struct {
	literal    *term.Term
	expression *term.Term
	positive   bool
}

// Facts are literals, sorted by the words that they speak of.
type Facts struct {
	*rewrite.Rewriter
	subjects []*term.Term
	claims   map[*term.Term][]claim
}

// Gather returns the facts among some literals: memberships, substring tests, and equations with concatenations.
func Gather(r *rewrite.Rewriter, literals []*term.Term) *Facts {
	f := &Facts{Rewriter: r, claims: map[*term.Term][]claim{}}
	for _, literal := range literals {
		r.Meter.Tick(4)
		atom, positive := formula.Atom(literal)
		if len(atom.Args()) != 2 || atom.Arg(0).Sort() != term.String {
			continue
		}
		a, b := atom.Arg(0), atom.Arg(1)
		switch atom.Op() {
		case term.OpInRe:
			f.add(a, claim{literal, b, positive})
		case term.OpContains:
			anything := r.App(term.OpReAll)
			f.add(a, claim{literal, r.App(term.OpReConcat, anything, r.App(term.OpToRe, b), anything), positive})
		case term.OpEq:
			if a.Op() == term.OpConcat {
				a, b = b, a
			}
			if b.Op() == term.OpConcat || b.IsConst() {
				f.add(a, claim{literal, r.App(term.OpToRe, b), positive})
			}
		}
	}
	return f
}

func (f *Facts) add(subject *term.Term, c claim) {
	if f.claims[subject] == nil {
		f.subjects = append(f.subjects, subject)
	}
	f.claims[subject] = append(f.claims[subject], c)
}

// language returns what a claim says, or nil if its expression holds variables.
func (f *Facts) language(c claim) *regex.Regex {
	language := f.Regexes.FromTerm(c.expression)
	if language == nil || c.positive {
		return language
	}
	return f.Regexes.Comp(language)
}

// Of returns a language that holds the value of w, and the literals that say so.
// Without images it does not look into replacements.
func (f *Facts) Of(images *image.Engine, w *term.Term) (*regex.Regex, []*term.Term) {
	s := &sketch{Facts: f, images: images}
	return s.word(w), s.used
}

// ImageOf returns the values that the arguments of a replacement leave it, and the literals that say so.
func (f *Facts) ImageOf(images *image.Engine, replacement *term.Term) (*nfa.NFA, []*term.Term) {
	s := &sketch{Facts: f, images: images}
	return s.image(replacement), s.used
}

// A sketch makes outlines that hold at least the words that they stand for.
type sketch struct {
	*Facts
	images    *image.Engine // or nil
	symbols   []*term.Term
	expanding []*term.Term
	used      []*term.Term // the literals that the outlines rest on
}

const (
	// maxSymbols is the number of letters that are given up.
	maxSymbols = 64
	// lastPlain is the highest letter that stands for itself beside symbols.
	lastPlain = charset.Max - maxSymbols
	// maxDepth bounds how many words, each a part of the last, are described by their own parts.
	maxDepth = 4
)

func (s *sketch) symbol(i int) *regex.Regex { return s.Regexes.Letter(lastPlain + 1 + rune(i)) }

func (s *sketch) word(w *term.Term) *regex.Regex {
	s.Meter.Tick(8)
	if i := slices.Index(s.symbols, w); i >= 0 {
		return s.symbol(i)
	}
	if w.IsConst() {
		return s.plain(s.Regexes.Word(w.Runes()))
	}
	shape := s.shape(w)
	switch {
	case shape == nil:
		return s.plain(s.constraints(w))
	case len(s.symbols) == 0:
		return s.Regexes.Inter(shape, s.constraints(w))
	}
	return shape // two outlines with symbols may have no word in common, though their instances have
}

// shape describes w by the words that it is made of, or returns nil.
func (s *sketch) shape(w *term.Term) *regex.Regex {
	if w.Op() == term.OpConcat {
		return s.Regexes.Concat(each(w.Args(), s.word)...)
	}
	if s.images != nil && isReplacement(w) {
		return s.images.Spell(s.image(w))
	}
	for _, c := range s.claims[w] {
		if c.positive && s.language(c) == nil && len(s.expanding) < maxDepth && !slices.Contains(s.expanding, w) {
			return s.expand(w, c)
		}
	}
	return nil
}

func isReplacement(w *term.Term) bool {
	op := w.Op()
	return op == term.OpReplace || op == term.OpReplaceAll || op == term.OpReplaceRe || op == term.OpReplaceReAll
}

func (s *sketch) image(replacement *term.Term) *nfa.NFA {
	languageOf := func(w *term.Term) *nfa.NFA { return s.Regexes.Automaton(s.word(w)) }
	return s.images.Image(s.images.Relation(replacement, 0, languageOf), languageOf(replacement.Arg(0)))
}

func (s *sketch) expand(w *term.Term, c claim) *regex.Regex {
	s.used = append(s.used, c.literal)
	s.expanding = append(s.expanding, w)
	defer func() { s.expanding = s.expanding[:len(s.expanding)-1] }()
	return s.expression(c.expression)
}

// constraints returns what the claims without variables say of w.
func (s *sketch) constraints(w *term.Term) *regex.Regex {
	var languages []*regex.Regex
	for _, c := range s.claims[w] {
		if language := s.language(c); language != nil {
			languages = append(languages, language)
			s.used = append(s.used, c.literal)
		}
	}
	return s.Regexes.Inter(languages...)
}

func (s *sketch) expression(e *term.Term) *regex.Regex {
	s.Meter.Tick(8)
	if closed := s.Regexes.FromTerm(e); closed != nil {
		return s.plain(closed)
	}
	switch e.Op() {
	case term.OpToRe:
		return s.word(e.Arg(0))
	case term.OpReInter, term.OpReDiff:
		return s.expression(e.Arg(0))
	case term.OpReConcat, term.OpReUnion, term.OpReStar, term.OpRePlus, term.OpReOpt, term.OpReLoop:
		return s.Regexes.Apply(e, each(operands(e), s.expression))
	}
	return s.plain(s.Regexes.All)
}

// plain keeps the words of a language that hold no symbol.
func (s *sketch) plain(language *regex.Regex) *regex.Regex {
	p := s.Regexes
	if len(s.symbols) == 0 {
		return language
	}
	borders := p.Borders(language)
	if borders[len(borders)-2] > lastPlain { // it tells the highest letters apart
		s.Meter.Abandon()
	}
	return p.Inter(language, p.Star(p.Class(charset.Set{{Lo: 0, Hi: lastPlain}})))
}

// operands returns the arguments of an expression that are expressions.
func operands(e *term.Term) []*term.Term {
	if e.Op() == term.OpReLoop {
		return e.Args()[:1]
	}
	return e.Args()
}

func each[T any](items []T, describe func(T) *regex.Regex) []*regex.Regex {
	languages := make([]*regex.Regex, len(items))
	for i, item := range items {
		languages[i] = describe(item)
	}
	return languages
}
