package equations

import (
	"github.com/weftsolver/weft/strings/internal/problem"
	"github.com/weftsolver/weft/strings/internal/row"
	"github.com/weftsolver/weft/theory/term"
)

// findContext collects the true arithmetic literals that are connected to the problem.
func (t *Translation) findContext() {
	if !t.Problem.Counted() {
		return
	}
	walk := t.NewWalk()
	for _, f := range t.Problem.Side {
		row.Leaves(f, walk.Reach)
	}
	for i, v := range t.Problem.Vars {
		if v.Code != nil {
			walk.Reach(v.Code)
		}
		switch {
		case v.Length == nil || walk.HasReached(v.Length):
		case t.hasOnlySmallBounds(v.Length):
			t.boundByLanguage(problem.Var(i))
		default:
			walk.Reach(v.Length)
		}
	}
	t.Context = walk.Literals()
}

// maxRegularBound is the largest bound on a length that becomes part of a language, whose automaton it multiplies.
const maxRegularBound = 8

func (t *Translation) hasOnlySmallBounds(length *term.Term) bool {
	for _, atom := range t.AtomsOf(length) {
		bound, isConstant := atom.Arg(1).Int64()
		if !isConstant || bound > maxRegularBound || atom.Op() == term.OpDivides || atom.Arg(0) != length {
			return false
		}
	}
	return true
}

// boundByLanguage frees a variable from arithmetic, by stating the bounds on its length as languages.
func (t *Translation) boundByLanguage(v problem.Var) {
	regexes := t.Regexes
	for _, atom := range t.AtomsOf(t.Problem.Vars[v].Length) {
		bound, _ := atom.Arg(1).Int64()
		language := regexes.Loop(regexes.Any, 0, bound)
		if atom.Op() == term.OpEq {
			language = regexes.Loop(regexes.Any, bound, bound)
		}
		lit := t.State.TrueLiteral(atom)
		if !lit.Positive() {
			language = regexes.Comp(language)
		}
		t.restrictVariable(v, language, t.Because(lit))
	}
	t.Problem.Vars[v].Length = nil
}
