package reduce

import (
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/strings/internal/automata/charset"
	"github.com/weftsolver/weft/strings/internal/automata/regex"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

var (
	ruleOccurrence   = &theory.Rule{Name: "occurrence", Why: "a word that holds another is that one with something before and after", Defines: true}
	ruleIndexOf      = &theory.Rule{Name: "indexof", Why: "the index is the length of what precedes the first occurrence", Defines: true}
	ruleReplace      = &theory.Rule{Name: "replace", Why: "the first occurrence gives way to the replacement", Defines: true}
	ruleReplaceRegex = &theory.Rule{Name: "replace-re", Why: "the leftmost, shortest match gives way to the replacement", Defines: true}
	ruleNoOccurrence = &theory.Rule{Name: "no-occurrence", Why: "a word that does not hold another differs from it at every offset"}
)

var ruleMorphism = &theory.Rule{Name: "letter-by-letter", Why: "changing two words letter by letter keeps the one inside the other, and no longer than it"}

func (r *Reducer) containsFacts(t *term.Term) Axiom {
	whole, needle := r.Length(t.Arg(0)), r.Length(t.Arg(1))
	lengths := r.Ite(t, r.Le(needle, whole), r.Lt(zero, needle))
	if x, y, ok := r.Preimages(t.Arg(0), t.Arg(1)); ok {
		f := r.And(lengths, r.Implies(r.Make(term.OpContains, x, y), t))
		for _, h := range r.KeptPlaces(t.Arg(1), t.Arg(0)) {
			r.Hints.Cite(f, h.Rule, h.Terms...)
		}
		return Axiom{ruleMorphism, r.cite(f, "needle-length", t)}
	}
	return Axiom{ruleNeedleLength, r.cite(lengths, "needle-length", t)}
}

// A cut splits a word around the first occurrence of a needle, if there is one.
type cut struct {
	word, needle  *term.Term
	before, after *term.Term
	equation      *term.Term
}

func (r *Reducer) cut(s, needle *term.Term) cut {
	c := cut{word: s, needle: needle, before: r.named("before", s.Sort(), s, needle), after: r.named("after", s.Sort(), s, needle)}
	c.equation = r.Same(s, r.Concat(s.Sort(), c.before, needle, c.after))
	return c
}

// citeCut notes that f rests on the equation of a cut.
func (r *Reducer) citeCut(f *term.Term, c cut) *term.Term {
	return r.Hints.Cite(f, "occurrence", c.word, c.needle, c.before, c.after)
}

func (r *Reducer) citeFirstCut(f *term.Term, c cut) *term.Term {
	return r.Hints.Cite(r.citeCut(f, c), "first-occurrence", c.word, c.needle, c.before)
}

// firstCut also says that the needle occurs no earlier.
func (r *Reducer) firstCut(s, needle *term.Term) cut {
	c := r.cut(s, needle)
	almost := r.Concat(s.Sort(), c.before, r.Substr(needle, zero, r.Length(needle).Plus(-1)))
	c.equation = r.And(c.equation, r.Ite(r.IsEmpty(needle), r.IsEmpty(c.before), r.Not(r.Make(term.OpContains, almost, needle))))
	return c
}

func (r *Reducer) indexOf(t *term.Term) *term.Term {
	s, needle, from, at := t.Arg(0), t.Arg(1), linear.Of(t.Arg(2)), linear.Leaf(t)
	rest := r.Suffix(s, from)
	c := r.firstCut(rest, needle)
	found := r.And(r.Between(zero, from, r.Length(s)), r.Make(term.OpContains, rest, needle))
	f := r.Ite(found, r.And(c.equation, r.Equal(at, from.Add(r.Length(c.before)))), r.Le(at, missing))
	return r.cite(r.citeFirstCut(f, c), "indexof", t, rest, c.before)
}

// replace unfolds replace_all by one occurrence: the rest is a new term, defined when it matters.
func (r *Reducer) replace(t *term.Term) *term.Term {
	s, pattern, by := t.Arg(0), t.Arg(1), t.Arg(2)
	c := r.firstCut(s, pattern)
	found, rest := r.Make(term.OpContains, s, pattern), c.after
	ifFound, otherwise := "replace-first", "replace-nothing"
	if t.Op() == term.OpReplaceAll {
		ifFound, otherwise = "replace-all-first", "replace-all-nothing"
		found = r.And(found, r.Not(r.IsEmpty(pattern)))
		rest = r.Make(term.OpReplaceAll, c.after, pattern, by)
	}
	f := r.Ite(found, r.And(c.equation, r.Eq(t, r.Concat(s.Sort(), c.before, by, rest))), r.Eq(t, s))
	r.cite(f, ifFound, t, c.before, c.after)
	r.cite(f, otherwise, t)
	return r.citeFirstCut(f, c)
}

// replaceRegex says that a match is shortest, but not yet that it is leftmost; see [Reducer.NoEarlierMatch].
func (r *Reducer) replaceRegex(t *term.Term) *term.Term {
	p, s, pattern := r.Regexes, t.Arg(0), r.matches(t)
	if pattern == nil {
		return nil
	}
	before, match, after := r.matchCut(t)
	rest, entry := after, "replace-re"
	if t.Op() == term.OpReplaceReAll {
		rest, entry = r.Make(t.Op(), after, t.Arg(1), t.Arg(2)), "replace-re-all"
	}
	shortest := p.Inter(pattern, p.Comp(p.Concat(pattern, p.Any, p.All)))
	f := r.Ite(r.Member(s, p.Containing(pattern)), r.And(
		r.Same(s, r.Concat(term.String, before, match, after)), r.Member(match, shortest),
		r.Not(r.Member(before, p.Containing(pattern))), r.Eq(t, r.Concat(term.String, before, t.Arg(2), rest)),
	), r.Eq(t, s))
	r.Hints.Cite(f, "replaced-match", s, t.Arg(1), before, match, after)
	return r.cite(f, entry, t, before, after)
}

// matches returns the words that a regular replacement replaces, or nil if they are not known.
func (r *Reducer) matches(t *term.Term) *regex.Regex {
	p := r.Regexes
	if pattern := p.FromTerm(t.Arg(1)); pattern != nil {
		return p.Inter(pattern, p.Comp(p.Epsilon))
	}
	return nil
}

func (r *Reducer) matchCut(t *term.Term) (before, match, after *term.Term) {
	s, pattern := t.Arg(0), t.Arg(1)
	part := func(name string) *term.Term { return r.named(name, term.String, s, pattern) }
	return part("before-replaced"), part("replaced"), part("after-replaced")
}

// NoEarlierMatch says, of a regular replacement, that no match starts the given
// number of letters before the one that is replaced.
func (r *Reducer) NoEarlierMatch(t *term.Term, letters int64) Axiom {
	p, s, pattern := r.Regexes, t.Arg(0), r.matches(t)
	before, _, _ := r.matchCut(t)
	earlier := r.Member(r.Suffix(s, r.Length(before).Plus(-letters)), p.Concat(pattern, p.All))
	return Axiom{ruleReplaceRegex, r.Hints.Cite(r.Not(earlier), "no-earlier-replacement", s, t.Arg(1), r.Int(letters), before)}
}

// MatchStart returns where the definition of a regular replacement puts its match.
func (r *Reducer) MatchStart(t *term.Term) linear.Expr {
	before, _, _ := r.matchCut(t)
	return r.Length(before)
}

// NoOccurrence returns what follows, at one offset, if s does not contain needle.
func (r *Reducer) NoOccurrence(s, needle *term.Term, offset linear.Expr) Axiom {
	differs := r.Not(r.Same(r.Substr(s, offset, r.Length(needle)), needle))
	return Axiom{ruleNoOccurrence, r.Hints.Cite(differs, "no-occurrence", s, needle, r.Integer(offset))}
}

// LastMatch returns the formula that a replacement of all matches finds at most
// one, which ends its unfolding. It returns nil for other terms.
func (r *Reducer) LastMatch(t *term.Term) *term.Term {
	switch {
	case t.Op() == term.OpReplaceAll:
		return r.Or(r.IsEmpty(t.Arg(1)), r.Not(r.Make(term.OpContains, r.cut(t.Arg(0), t.Arg(1)).after, t.Arg(1))))
	case t.Op() == term.OpReplaceReAll && r.matches(t) != nil:
		_, _, after := r.matchCut(t)
		return r.Not(r.Member(after, r.Regexes.Containing(r.matches(t))))
	}
	return nil
}

var ruleWindowLetters = &theory.Rule{Name: "substr-letters", Why: "a substring of this text has only its letters"}

// WindowLetters says which letters a substring may have if it is taken from a given text.
func (r *Reducer) WindowLetters(window, text *term.Term) Axiom {
	var letters []charset.Range
	for _, c := range text.Runes() {
		letters = append(letters, charset.Range{Lo: c, Hi: c})
	}
	r.Meter.Tick(len(letters))
	class := r.Regexes.Class(charset.Of(letters...))
	f := r.Implies(r.Same(window.Arg(0), text), r.Member(window, r.Regexes.Star(class)))
	return Axiom{ruleWindowLetters, r.cite(f, "substr-letters", window, text, r.Regexes.Term(r.Store, class))}
}
