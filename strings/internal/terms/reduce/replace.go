package reduce

// This file says what holds of a replacement of all matches, however many there are. No
// transducer computes it if the pattern or the new text is a variable, and unfolding may not end.

import (
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

var (
	ruleAllReplaced = &theory.Rule{Name: "replace-all-length", Why: "each match changes the length by that of the new text less that of the old"}
	ruleLeftovers   = &theory.Rule{Name: "replace-all-text", Why: "if anything is replaced the new text occurs, and a replaced letter remains only there"}
)

// replacedLength bounds the length of a replace_all that no transducer computes.
func (r *Reducer) replacedLength(t *term.Term) Axiom {
	s, pattern, by := t.Arg(0), t.Arg(1), t.Arg(2)
	if pattern.IsConst() && by.IsConst() {
		return Axiom{}
	}
	each := r.Length(by).Sub(r.Length(pattern))
	total := r.Length(t).Sub(r.Length(s))
	// The first match has made its whole change, and any others have gone the same way.
	changed := r.And(r.Le(r.Length(by), r.Length(t)),
		r.Implies(r.Le(each, zero), r.Le(total, each)), r.Implies(r.Le(zero, each), r.Le(each, total)))
	return Axiom{ruleAllReplaced, r.cite(r.Ite(r.hasMatch(t), changed, r.Eq(t, s)), "replace-all-length", t)}
}

func (r *Reducer) hasMatch(t *term.Term) *term.Term {
	return r.And(r.Make(term.OpContains, t.Arg(0), t.Arg(1)), r.Not(r.IsEmpty(t.Arg(1))))
}

// ReplacedText says which of its arguments occur in a replace_all.
func (r *Reducer) ReplacedText(t *term.Term) Axiom {
	pattern, by := t.Arg(1), t.Arg(2)
	holds := func(whole, part *term.Term) *term.Term { return r.Make(term.OpContains, whole, part) }
	isGone := r.And(r.Equal(r.Length(pattern), one), r.Not(holds(by, pattern)))
	f := r.And(r.Implies(r.hasMatch(t), holds(t, by)), r.Implies(isGone, r.Not(holds(t, pattern))))
	r.cite(f, "replace-all-inserts", t)
	return Axiom{ruleLeftovers, r.cite(f, "replace-all-removes", t)}
}

var ruleScaledLength = &theory.Rule{Name: "replace-all-count", Why: "matches do not overlap, so their number is bounded by the length"}

// ReplacedAtMost bounds the change in length of a replace_all, if its pattern and its new text have the given lengths.
func (r *Reducer) ReplacedAtMost(t *term.Term, old, fresh int64) Axiom {
	have := func(w *term.Term, n int64) *term.Term { return r.Equal(r.Length(w), linear.Int(n)) }
	times := func(w *term.Term, n int64) linear.Expr { return r.Length(w).Scale(linear.Int(n).Const) }
	total := r.Length(t).Sub(r.Length(t.Arg(0)))
	bound := r.And(r.Le(r.Length(t.Arg(2)), linear.Int(fresh)), r.Le(linear.Int(old), r.Length(t.Arg(1))))
	longest := r.Implies(bound, r.Le(times(t, old), times(t.Arg(0), max(old, fresh))))
	exact := r.And(r.Le(times(t.Arg(0), min(old, fresh)), times(t, old)), r.Divides(linear.Int(fresh-old), total))
	f := r.And(longest, r.Implies(r.And(have(t.Arg(1), old), have(t.Arg(2), fresh)), exact))
	r.cite(f, "replace-all-at-most", t, r.Int(old), r.Int(fresh))
	return Axiom{ruleScaledLength, r.cite(f, "replace-all-exactly", t, r.Int(old), r.Int(fresh))}
}
