// Package reduce gives the extended functions their meaning in terms of
// equations, regular constraints and lengths.
//
// Each function has cheap facts, stated as soon as a term is met, and a full
// definition, stated only once a candidate model gets the term wrong. A formula
// about a term is built without rewriting that term, which could undo it.
package reduce

import (
	"slices"

	"github.com/weftsolver/weft/internal/hint"
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/strings/internal/terms/rewrite"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

// An Axiom is a formula with the rule that it follows from.
type Axiom struct {
	Rule    *theory.Rule
	Formula *term.Term
}

// A Reducer shares fresh variables between all terms that cut a word in the same place.
type Reducer struct {
	*rewrite.Rewriter
	fresh map[freshKey]*term.Term
}

type freshKey struct {
	role string
	a, b *term.Term
}

// New returns a reducer that builds its formulas with r.
func New(r *rewrite.Rewriter) *Reducer { return &Reducer{r, map[freshKey]*term.Term{}} }

// variable returns the one fresh variable for a role and one or two terms.
func (r *Reducer) variable(role string, sort term.Sort, a, b *term.Term) *term.Term {
	key := freshKey{role, a, b}
	if r.fresh[key] == nil {
		r.fresh[key] = r.Fresh(role, sort)
	}
	return r.fresh[key]
}

// named returns the fresh variable that stands for what the checker's table has under that name.
func (r *Reducer) named(name string, sort term.Sort, a, b *term.Term) *term.Term {
	v := r.variable(name, sort, a, b)
	r.Hints.Name(v, name, a, b)
	return v
}

// cite notes an entry of the checker's table from which f follows. Its arguments are those of t, and then the others.
func (r *Reducer) cite(f *term.Term, entry string, t *term.Term, others ...*term.Term) *term.Term {
	if r.Hints == nil {
		return f
	}
	return r.Hints.Cite(f, entry, slices.Concat(t.Args(), others)...)
}

var zero, one, missing = linear.Int(0), linear.Int(1), linear.Int(-1)

var (
	ruleSubstrLength = &theory.Rule{Name: "substr-length", Why: "a substring is as long as asked for, or ends with the word, or is empty"}
	ruleIndexBounds  = &theory.Rule{Name: "indexof-bounds", Why: "a match lies inside the word, at or after the start of the search"}
	ruleCodeRange    = &theory.Rule{Name: "code-range", Why: "only a word of one letter has a code"}
	ruleFromCode     = &theory.Rule{Name: "from-code", Why: "a code point spells the letter with that code, any other number the empty word"}
	ruleNumeral      = &theory.Rule{Name: "numeral", Why: "exactly the words of digits stand for numbers"}
	ruleFromInt      = &theory.Rule{Name: "from-int", Why: "a number spells itself without leading zeros, a negative one the empty word"}
	ruleNeedleLength = &theory.Rule{Name: "needle-length", Why: "a word holds the empty word, and nothing longer than itself"}
	ruleReplaced     = &theory.Rule{Name: "replace-length", Why: "a replacement changes the length by that of the new text less that of the old"}
	ruleOrder        = &theory.Rule{Name: "order", Why: "of two different words exactly one comes first"}
)

// Facts returns what is cheap to say of t, or an axiom without a formula.
func (r *Reducer) Facts(t *term.Term) Axiom {
	switch t.Op() {
	case term.OpSubstr:
		if t.Arg(2) == r.Int(1) && isList(t.Arg(0)) {
			return r.asUnit(t)
		}
		return Axiom{ruleSubstrLength, r.substrLength(t)}
	case term.OpIndexOf:
		return r.indexBounds(t, "indexof-bounds", linear.Of(t.Arg(2)), r.Length(t.Arg(0)).Sub(r.Length(t.Arg(1))))
	case term.OpLastIndexOf:
		return r.indexBounds(t, "last-indexof-bounds", zero, r.Length(t.Arg(0)).Sub(r.Length(t.Arg(1))))
	case term.OpIndexOfRe:
		return r.indexBounds(t, "indexof-re-bounds", linear.Of(t.Arg(2)), r.Length(t.Arg(0)))
	case term.OpNth:
		if isList(t.Arg(0)) {
			return r.Origin(t)
		}
	case term.OpToCode:
		code := linear.Leaf(t)
		f := r.And(r.Between(missing, code, linear.Int(term.MaxChar)), r.Eq(r.Equal(r.Length(t.Arg(0)), one), r.Le(zero, code)))
		return Axiom{ruleCodeRange, r.cite(f, "code-range", t)}
	case term.OpFromCode:
		code := linear.Of(t.Arg(0))
		spelled := r.Equal(linear.Leaf(r.App(term.OpToCode, t)), code)
		f := r.Ite(r.Between(zero, code, linear.Int(term.MaxChar)), spelled, r.IsEmpty(t))
		return Axiom{ruleFromCode, r.cite(f, "from-code", t)}
	case term.OpToInt:
		n := linear.Leaf(t)
		hasValue := r.asLanguage(t, r.Le(zero, n), r.Numerals())
		signs := r.And(r.Le(missing, n), hasValue)
		r.Hints.Cite(signs, "to-int-least", t.Arg(0))
		return Axiom{ruleNumeral, r.Hints.Cite(signs, hint.Also, hasValue)}
	case term.OpFromInt:
		return Axiom{ruleFromInt, r.Hints.Cite(r.fromInt(t), "printed", t.Arg(0))}
	case term.OpContains:
		return r.containsFacts(t)
	case term.OpInRe:
		return r.openFacts(t)
	case term.OpReplaceAll:
		return r.replacedLength(t)
	case term.OpReplace:
		change, size := r.Length(t.Arg(2)).Sub(r.Length(t.Arg(1))), r.Length(t).Sub(r.Length(t.Arg(0)))
		return Axiom{ruleReplaced, r.cite(r.Or(r.Equal(size, zero), r.Equal(size, change)), "replace-length", t)}
	case term.OpLexLt:
		a, b := t.Arg(0), t.Arg(1)
		reversed := r.App(term.OpLexLt, b, a)
		if reversed.ID() > t.ID() {
			f := r.Ite(r.Same(a, b), r.Not(r.Or(t, reversed)), r.Not(r.Eq(t, reversed)))
			return Axiom{ruleOrder, r.cite(f, "order-total", t)}
		}
	}
	return Axiom{}
}

func (r *Reducer) substrLength(t *term.Term) *term.Term {
	size, from, n := linear.Leaf(r.App(term.OpLen, t)), linear.Of(t.Arg(1)), linear.Of(t.Arg(2))
	rest := r.Length(t.Arg(0)).Sub(from)
	inside := r.And(r.Le(zero, from), r.Lt(zero, rest), r.Lt(zero, n))
	if n.Is(1) {
		return r.Hints.Cite(r.Ite(inside, r.Equal(size, one), r.Le(size, zero)), "letter-length", t.Arg(0), t.Arg(1))
	}
	f := r.Ite(inside, r.Ite(r.Le(n, rest), r.Equal(size, n), r.Equal(size, rest)), r.Le(size, zero))
	return r.cite(f, "substr-length", t)
}

// Definition returns the full meaning of t, or an axiom without a formula if t
// has none that is finite. For a predicate it covers just the given truth value.
func (r *Reducer) Definition(t *term.Term, truth bool) Axiom {
	switch t.Op() {
	case term.OpContains:
		if truth {
			c := r.cut(t.Arg(0), t.Arg(1))
			return Axiom{ruleOccurrence, r.citeCut(r.Implies(t, c.equation), c)}
		}
	case term.OpIndexOf:
		return Axiom{ruleIndexOf, r.indexOf(t)}
	case term.OpLastIndexOf:
		return Axiom{ruleLastIndexOf, r.lastIndexOf(t)}
	case term.OpIndexOfRe:
		return Axiom{ruleIndexOfRegex, r.indexOfRegex(t)}
	case term.OpReplace, term.OpReplaceAll:
		return Axiom{ruleReplace, r.replace(t)}
	case term.OpReplaceRe, term.OpReplaceReAll:
		return Axiom{ruleReplaceRegex, r.replaceRegex(t)}
	case term.OpUpdate:
		return Axiom{ruleUpdate, r.update(t)}
	case term.OpLexLt:
		return Axiom{ruleFirstDifference, r.less(t)}
	case term.OpInRe:
		return r.openDefinition(t, truth)
	}
	return Axiom{}
}

var (
	ruleUpdate          = &theory.Rule{Name: "update", Why: "an update overwrites one stretch and keeps the rest"}
	ruleFirstDifference = &theory.Rule{Name: "first-difference", Why: "words are ordered by the letters after their longest common prefix", Defines: true}
	ruleDifference      = &theory.Rule{Name: "difference", Why: "different words differ in length or at some position", Defines: true}
)

func (r *Reducer) update(t *term.Term) *term.Term {
	s, i := t.Arg(0), linear.Of(t.Arg(1))
	f := r.Ite(r.Between(zero, i, r.Length(s).Plus(-1)), r.Eq(t, r.Patched(s, i, t.Arg(2))), r.Eq(t, s))
	r.cite(f, "update-inside", t)
	return r.cite(f, "update-outside", t)
}

func (r *Reducer) less(t *term.Term) *term.Term {
	a, b := t.Arg(0), t.Arg(1)
	first, second := a, b
	if a.ID() > b.ID() {
		first, second = b, a
	}
	common := r.named("first-difference", term.Int, first, second)
	at := linear.Leaf(common)
	x, y := linear.Of(r.Element(a, at)), linear.Of(r.Element(b, at)) // -1 past the end
	f := r.Ite(r.Same(a, b), r.Not(t), r.And(
		r.Between(zero, at, r.Length(a)), r.Le(at, r.Length(b)), r.Same(r.Substr(a, zero, at), r.Substr(b, zero, at)),
		r.Ite(t, r.Lt(x, y), r.Lt(y, x))))
	r.cite(f, "order-total", t)
	return r.Hints.Cite(f, hint.Chosen, common)
}

// Difference returns what follows if the words a and b are not equal.
func (r *Reducer) Difference(a, b *term.Term) Axiom {
	differAt := func(at linear.Expr) *term.Term {
		size := r.Length(a)
		differs := r.And(r.Between(zero, at, size.Plus(-1)), r.Not(r.Eq(r.Element(a, at), r.Element(b, at))))
		return r.Or(r.Not(r.Equal(size, r.Length(b))), differs)
	}
	if r.IsShort(a) || r.IsShort(b) {
		return Axiom{ruleDifference, r.Hints.Cite(differAt(zero), "short-difference", a, b)}
	}
	at := r.named("difference", term.Int, a, b)
	return Axiom{ruleDifference, r.Hints.Cite(differAt(linear.Leaf(at)), hint.Chosen, at)}
}
