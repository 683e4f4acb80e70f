package reduce

// This file defines the last occurrence of a word, and the first match of a regular expression.

import (
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

var (
	ruleLastIndexOf    = &theory.Rule{Name: "last-indexof", Why: "the index is the length of what precedes the last occurrence", Defines: true}
	ruleIndexOfRegex   = &theory.Rule{Name: "indexof-re", Why: "the index is the length of what precedes the first match", Defines: true}
	ruleNoEarlierMatch = &theory.Rule{Name: "no-earlier-match", Why: "no match starts between the start of the search and the first match"}
)

// indexBounds says that a search gives -1, or a position from least to most.
func (r *Reducer) indexBounds(t *term.Term, entry string, least, most linear.Expr) Axiom {
	at := linear.Leaf(t)
	found := r.And(r.Le(zero, least), r.Between(least, at, most))
	return Axiom{ruleIndexBounds, r.cite(r.And(r.Le(missing, at), r.Or(r.Le(at, missing), found)), entry, t)}
}

func (r *Reducer) lastIndexOf(t *term.Term) *term.Term {
	s, needle, at := t.Arg(0), t.Arg(1), linear.Leaf(t)
	before := r.named("before-last", s.Sort(), s, needle)
	after := r.named("after-last", s.Sort(), s, needle)
	later := r.Concat(s.Sort(), r.Suffix(needle, one), after)
	found := r.And(
		r.Same(s, r.Concat(s.Sort(), before, needle, after)),
		r.Equal(at, r.Length(before)),
		r.Ite(r.IsEmpty(needle), r.IsEmpty(after), r.Not(r.Make(term.OpContains, later, needle))))
	return r.cite(r.Ite(r.Make(term.OpContains, s, needle), found, r.Le(at, missing)), "last-indexof", t, before, after)
}

// indexOfRegex returns nil if the expression holds variables. Unless all matches are equally
// long, it still allows an earlier match that ends past the index; see [Reducer.NoMatchBefore].
func (r *Reducer) indexOfRegex(t *term.Term) *term.Term {
	p := r.Regexes
	pattern := p.FromTerm(t.Arg(1))
	if pattern == nil {
		return nil
	}
	s, from, at := t.Arg(0), linear.Of(t.Arg(2)), linear.Leaf(t)
	inside := r.Between(zero, from, r.Length(s))
	if pattern.Nullable() {
		return r.cite(r.Ite(inside, r.Equal(at, from), r.Le(at, missing)), "indexof-re-empty", t)
	}
	rest := r.Suffix(s, from)
	before := r.named("before-match", term.String, rest, t.Arg(1))
	onwards := r.named("from-match", term.String, rest, t.Arg(1))
	// A match within this stretch would start too early.
	shortest, _ := pattern.Bounds()
	unmatched := r.Concat(term.String, before, r.Substr(onwards, zero, linear.Int(shortest-1)))
	startsWithMatch := p.Concat(pattern, p.All)
	found := r.And(
		r.Same(rest, r.Concat(term.String, before, onwards)),
		r.Equal(at, from.Add(r.Length(before))),
		r.Member(onwards, startsWithMatch),
		r.Implies(r.Member(rest, startsWithMatch), r.IsEmpty(before)),
		r.Not(r.Member(unmatched, p.Containing(pattern))))
	f := r.Ite(r.And(inside, r.Member(rest, p.Containing(pattern))), found, r.Le(at, missing))
	r.Hints.Cite(f, "first-match", rest, t.Arg(1), r.Int(shortest-1), before, onwards)
	return r.cite(f, "indexof-re", t, rest, before, onwards)
}

// NoMatchBefore says, of a search for a constant regular expression, that no
// match starts the given number of letters before the index.
func (r *Reducer) NoMatchBefore(t *term.Term, letters int64) Axiom {
	p := r.Regexes
	from, start := linear.Of(t.Arg(2)), linear.Leaf(t).Plus(-letters)
	searched := r.And(r.Le(zero, from), r.Le(from, start))
	matches := r.Member(r.Suffix(t.Arg(0), start), p.Concat(p.FromTerm(t.Arg(1)), p.All))
	return Axiom{ruleNoEarlierMatch, r.cite(r.Implies(searched, r.Not(matches)), "no-match-before", t, r.Integer(start))}
}
