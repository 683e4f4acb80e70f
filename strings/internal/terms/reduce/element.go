package reduce

// This file says where an element of a concatenation or a substring comes from.

import (
	"slices"

	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

var ruleReadThrough = &theory.Rule{Name: "read-through", Why: "an element of a concatenation or a substring is one of the word that it comes from"}

// minList is the length from which a read of a list of elements is defined at once.
// The procedures for words would try one position in each final check.
const minList = 8

// isList reports whether w spells out many elements.
func isList(w *term.Term) bool {
	units := 0
	for _, part := range w.Args() {
		if part.Op() == term.OpUnit {
			units++
		}
	}
	return w.Op() == term.OpConcat && units >= minList
}

// asUnit says that a substring of one element holds what a read gives.
func (r *Reducer) asUnit(t *term.Term) Axiom {
	w, at := t.Arg(0), linear.Of(t.Arg(1))
	inside := r.Between(zero, at, r.Length(w).Plus(-1))
	f := r.Ite(inside, r.Eq(t, r.Make(term.OpUnit, r.Element(w, at))), r.Le(linear.Leaf(r.App(term.OpLen, t)), zero))
	r.Hints.Cite(f, "letter-length", w, t.Arg(1))
	return Axiom{ruleReadThrough, r.Hints.Cite(f, "at-as-unit", w, t.Arg(1))}
}

// Origin returns where a read of a concatenation or a substring gets its element, if it is in range.
func (r *Reducer) Origin(read *term.Term) Axiom {
	w, at := read.Arg(0), linear.Of(read.Arg(1))
	inside := r.Between(zero, at, r.Length(w).Plus(-1))
	if w.Op() == term.OpSubstr {
		f := r.Simplify(r.Implies(inside, r.Same(read, r.Element(w.Arg(0), at.Add(linear.Of(w.Arg(1)))))))
		return Axiom{ruleReadThrough, r.cite(f, "element-of-window", w, read.Arg(1))}
	}
	parts := r.fewParts(w)
	f := r.Simplify(r.Implies(inside, r.elementOfParts(read, parts)))
	if r.Hints != nil {
		r.citeParts(f, parts, read.Arg(1))
	}
	return Axiom{ruleReadThrough, f}
}

// fewParts returns the parts of a concatenation, or the halves of a long list. The reads of
// those are defined in turn, so that no formula has many cases, and one path of them is relevant.
func (r *Reducer) fewParts(w *term.Term) []*term.Term {
	parts := w.Args()
	if len(parts) < 2*minList || !isList(w) {
		return parts
	}
	middle := len(parts) / 2
	return []*term.Term{r.Concat(w.Sort(), parts[:middle]...), r.Concat(w.Sort(), parts[middle:]...)}
}

func (r *Reducer) elementOfParts(read *term.Term, parts []*term.Term) (formula *term.Term) {
	at := linear.Of(read.Arg(1))
	start := r.Length(read.Arg(0))
	for _, part := range slices.Backward(parts) {
		end := start
		start = end.Sub(r.Length(part))
		element := r.Element(part, at.Sub(start))
		if part.Op() == term.OpUnit {
			element = part.Arg(0)
		}
		if formula == nil {
			formula = r.Same(read, element)
		} else {
			formula = r.Ite(r.Lt(at, end), r.Same(read, element), formula)
		}
	}
	return formula
}

func (r *Reducer) citeParts(f *term.Term, parts []*term.Term, at *term.Term) {
	for i, part := range parts {
		before, after := r.Concat(part.Sort(), parts[:i]...), r.Concat(part.Sort(), parts[i+1:]...)
		if part.Op() == term.OpUnit {
			r.Hints.Cite(f, "nth-of-unit", before, part.Arg(0), after, at)
		} else {
			r.Hints.Cite(f, "element-of-part", before, part, after, r.Integer(linear.Of(at).Sub(r.Length(before))), at)
		}
	}
}
