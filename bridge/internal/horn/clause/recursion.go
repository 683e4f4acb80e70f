package clause

import (
	"slices"

	"github.com/weftsolver/weft/theory/term"
)

// MayLackSolution reports whether t calls a recursive definition that no function may meet, such as f(x) = 1 + f(x).
//
// One that calls itself only in tail position always has a solution: any constant will do
// where the recursion does not end (Manolios and Moore, "Partial Functions in ACL2").
func MayLackSolution(t *term.Term) bool {
	return t.Op() == term.OpApply && t.Func().General && !isTailRecursive(t.Func())
}

func isTailRecursive(f *term.Func) bool {
	isOpen := func(t *term.Term) bool { return !dependsOnlyOn(f.Params, t) }
	tails, seen := []*term.Term{f.Body}, map[*term.Term]bool{}
	for ; len(tails) > 0; tails = tails[1:] {
		t := tails[0]
		inner := []*term.Term{t}
		switch {
		case seen[t]:
			continue
		case t.Op() == term.OpIte:
			inner = t.Args()[:1]
			tails = append(tails, t.Args()[1:]...)
		case t.Op() == term.OpApply && t.Func() == f:
			inner = t.Args()
		}
		seen[t] = true
		if slices.ContainsFunc(inner, isOpen) {
			return false
		}
	}
	return true
}

// dependsOnlyOn reports whether t has no call, no other variable and no open operator, so that no model can change its meaning.
func dependsOnlyOn(params []*term.Term, t *term.Term) bool {
	isPlain := true
	term.Walk(func(part *term.Term) {
		isOtherVariable := part.Op() == term.OpVar && !slices.Contains(params, part)
		if isOtherVariable || part.Op() == term.OpApply || part.IsOpen() {
			isPlain = false
		}
	}, t)
	return isPlain
}
