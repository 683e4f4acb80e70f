package paths

// This file rewrites a sum of measures across one step.

import (
	"slices"

	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/strings/internal/constraint"
	"github.com/weftsolver/weft/theory/term"
)

// maxFunctions bounds the functions that a measure applies to its word.
const maxFunctions = 4

// chosenIn returns the choice that a measure is made from, by functions that distribute over concatenation, or nil.
func (a *analysis) chosenIn(t *term.Term) *term.Term {
	for range maxFunctions {
		switch t.Op() {
		case term.OpLen, term.OpReplaceAll, term.OpRev, term.OpToLower, term.OpToUpper:
			t = t.Arg(0)
		}
	}
	if !a.isChoice(t) {
		return nil
	}
	return t
}

// measureOf returns a measure of chosen with another value in its place.
func (a *analysis) measureOf(measure, chosen, value *term.Term) *term.Term {
	if measure == chosen {
		return value
	}
	args := slices.Clone(measure.Args())
	args[0] = a.measureOf(args[0], chosen, value)
	return a.With(measure, args)
}

func (a *analysis) latestIn(sum linear.Expr) (latest *term.Term) {
	for _, m := range sum.Monomials {
		if chosen := a.chosenIn(m.Leaf); latest == nil || a.height(chosen) >= a.height(latest) {
			latest = chosen
		}
	}
	return latest
}

// undo finds what a sum equals on each branch of a choice. It also undoes the other choices that a branch decides.
func (a *analysis) undo(sum linear.Expr, latest *term.Term) *sumRange {
	st := a.step(latest)
	r := &sumRange{why: st.grounds()}
	for _, b := range st.branches {
		parts := []linear.Expr{{Const: sum.Const}}
		for _, m := range sum.Monomials {
			a.Meter.Tick(16)
			parts = append(parts, a.along(m.Leaf, latest, b).Scale(m.Coef))
		}
		r.branches = append(r.branches, a.split(linear.Sum(parts), b.when, &r.why))
	}
	return r
}

// along returns what a measure equals on a branch to latest.
func (a *analysis) along(measure, latest *term.Term, taken *branch) linear.Expr {
	chosen := a.chosenIn(measure)
	b := taken
	if chosen != latest {
		b = a.branchUnder(chosen, taken.when)
	}
	if b == nil {
		return linear.Leaf(measure)
	}
	of := func(value *term.Term) linear.Expr { return linear.Of(a.Simplify(a.measureOf(measure, chosen, value))) }
	if b.subject == nil {
		return of(b.value)
	}
	return of(b.value).Add(of(b.subject)).Sub(of(b.pattern))
}

// branchUnder returns the branch to chosen that the conditions entail, or nil.
func (a *analysis) branchUnder(chosen *term.Term, when []*term.Term) *branch {
	if chosen == nil {
		return nil
	}
	for _, b := range a.step(chosen).branches {
		if constraint.All(b.when, func(f *term.Term) bool { return slices.Contains(when, f) }) {
			return b
		}
	}
	return nil
}

// split parts a sum on a branch with the given conditions, and adds the grounds for its interval to why.
func (a *analysis) split(sum linear.Expr, when []*term.Term, why *grounds) split {
	var earlier, inputs []linear.Expr
	for _, m := range sum.Monomials {
		if a.chosenIn(m.Leaf) != nil {
			earlier = append(earlier, linear.Leaf(m.Leaf).Scale(m.Coef))
		} else {
			inputs = append(inputs, a.withoutIdleReplacement(m.Leaf, when, why).Scale(m.Coef))
		}
	}
	others := linear.Sum(inputs)
	rest := exactly(sum.Const.Add(others.Const))
	for _, m := range others.Monomials {
		rest = rest.plus(a.intervalOfInput(m.Leaf, when, why).times(m.Coef))
	}
	return split{a.Integer(linear.Sum(earlier)), rest}
}

// withoutIdleReplacement turns the length after a replacement into that before, if the word cannot hold the pattern.
func (a *analysis) withoutIdleReplacement(leaf *term.Term, when []*term.Term, why *grounds) linear.Expr {
	if leaf.Op() != term.OpLen || leaf.Arg(0).Op() != term.OpReplaceAll || leaf.Arg(0).Sort() != term.String {
		return linear.Leaf(leaf)
	}
	word, pattern := leaf.Arg(0).Arg(0), leaf.Arg(0).Arg(1)
	holding := a.pool.Concat(a.pool.All(), a.known(pattern, when, why), a.pool.All())
	if a.pool.Intersect(a.operand(word, when, why), holding).IsEmpty() {
		return a.Length(word)
	}
	return linear.Leaf(leaf)
}

func (a *analysis) intervalOfInput(leaf *term.Term, when []*term.Term, why *grounds) interval {
	switch {
	case leaf.Op() != term.OpLen:
		return anyInteger
	case leaf.Arg(0).Sort() != term.String:
		return anyLength
	}
	return intervalOf(a.pool.Lengths(a.operand(leaf.Arg(0), when, why)))
}
