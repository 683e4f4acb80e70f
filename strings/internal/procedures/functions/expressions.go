package functions

// This file corrects the candidate model about regular replacements and searches, and about
// open memberships: those whose expression holds variables.

import (
	"slices"

	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/strings/internal/automata/word"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

func (k *checker) checkRegularReplacement(t *term.Term) bool {
	pattern := k.Regexes.FromTerm(t.Arg(1))
	if pattern == nil {
		return k.checkAtValues(t)
	}
	w := k.Texts(t, t.Arg(0), t.Arg(2))
	got, subject, replacement := w[0], w[1], w[2]
	firstMatch := func(text []rune) (int, int) { return k.Regexes.FirstMatch(pattern, text, true) }
	pieces := word.Split(subject, firstMatch, t.Op() == term.OpReplaceReAll)
	if isJoin(got, pieces, replacement) {
		return true
	}
	if k.correct(t) {
		return false
	}
	if late := k.Position(k.MatchStart(t)) - len(pieces[0]); late > 0 {
		k.out.Axiom(t, k.NoEarlierMatch(t, int64(late)))
	}
	return false
}

func (k *checker) checkRegularSearch(t *term.Term) bool {
	pattern := k.Regexes.FromTerm(t.Arg(1))
	if pattern == nil {
		return k.checkAtValues(t)
	}
	subject, from := k.Texts(t.Arg(0))[0], k.Position(linear.Of(t.Arg(2)))
	want := -1
	if 0 <= from && from <= len(subject) {
		if start, _ := k.Regexes.FirstMatch(pattern, subject[from:], false); start >= 0 {
			want = from + start
		}
	}
	if k.State.Number(linear.Leaf(t)).Is(int64(want)) {
		return true
	}
	if k.defineOnce(t) {
		return false
	}
	if late := k.Position(linear.Leaf(t)) - want; late > 0 {
		k.out.Axiom(t, k.NoMatchBefore(t, int64(late)))
	}
	return false
}

func (k *checker) checkOpenMembership(t *term.Term) bool {
	if k.Regexes.FromTerm(t.Arg(1)) != nil {
		return true
	}
	closed, _ := k.atValues(t.Arg(1))
	language := k.Regexes.FromTerm(closed)
	switch {
	case language == nil:
		return false
	case k.Regexes.Matches(language, k.Texts(t.Arg(0))[0]) == k.Holds(t):
		return true
	case k.refuteByInclusion(k.textOf) || k.defineOnce(t):
		return false
	case k.Holds(t) || k.Definition(t, false).Formula != nil: // the fault lies in a membership that it was unfolded into
		return false
	}
	return k.checkAtValues(t)
}

// atValues puts the strings' values into a regular expression, and says that they have them.
func (k *checker) atValues(language *term.Term) (closed, condition *term.Term) {
	values := map[*term.Term]*term.Term{}
	var same []*term.Term
	term.Walk(func(t *term.Term) {
		for _, arg := range t.Args() {
			if t.Sort() == term.RegLan && arg.Sort() == term.String && !arg.IsConst() {
				values[arg] = k.Const(k.State.Value(arg))
				same = append(same, k.Same(arg, values[arg]))
			}
		}
	}, language)
	return k.Simplify(k.Substitute(language, values)), k.And(same...)
}

var ruleInstance = &theory.Rule{Name: "instance", Why: "with these values the expression is this constant one"}

// checkAtValues is the last resort for an expression with variables: it speaks of their current values only.
func (k *checker) checkAtValues(t *term.Term) bool {
	closed, condition := k.atValues(t.Arg(1))
	if k.Regexes.FromTerm(closed) == nil {
		return false
	}
	args := slices.Clone(t.Args())
	args[1] = closed
	instance := k.Eq(t, k.Make(t.Op(), args...))
	if !k.out.Define(ruleInstance, t, k.Implies(condition, instance)) {
		return true // it is stated already, so t is right if its instance is
	}
	k.out.Prefer(condition, unfoldingChecks)
	return false
}
