package final

// This file corrects the candidate model about regular replacements and searches, and about
// open memberships: those whose expression holds variables.

import (
	"slices"

	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/strings/internal/automata/word"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

func (k *Checker) checkRegularReplacement(t *term.Term) finding {
	pattern := k.Regexes.FromTerm(t.Arg(1))
	if pattern == nil {
		return k.checkAtValues(t)
	}
	w := k.texts(t, t.Arg(0), t.Arg(2))
	got, subject, replacement := w[0], w[1], w[2]
	firstMatch := func(text []rune) (int, int) { return k.Regexes.FirstMatch(pattern, text, true) }
	pieces := word.Split(subject, firstMatch, t.Op() == term.OpReplaceReAll)
	if isJoin(got, pieces, replacement) {
		return right
	}
	if k.boundReplacement(t) || k.defineOnce(t) {
		return corrected
	}
	late := k.position(k.MatchStart(t)) - len(pieces[0])
	return correctedIf(late > 0 && k.Define(t, k.NoEarlierMatch(t, int64(late))))
}

func (k *Checker) checkRegularSearch(t *term.Term) finding {
	pattern := k.Regexes.FromTerm(t.Arg(1))
	if pattern == nil {
		return k.checkAtValues(t)
	}
	subject, from := k.texts(t.Arg(0))[0], k.position(linear.Of(t.Arg(2)))
	want := -1
	if 0 <= from && from <= len(subject) {
		if start, _ := k.Regexes.FirstMatch(pattern, subject[from:], false); start >= 0 {
			want = from + start
		}
	}
	if k.host.Number(linear.Leaf(t)).Is(int64(want)) {
		return right
	}
	if k.defineOnce(t) {
		return corrected
	}
	late := k.position(linear.Leaf(t)) - want
	return correctedIf(late > 0 && k.Define(t, k.NoMatchBefore(t, int64(late))))
}

func (k *Checker) checkOpenMembership(t *term.Term) finding {
	if k.Regexes.FromTerm(t.Arg(1)) != nil {
		return right
	}
	closed, _ := k.atValues(t.Arg(1))
	language := k.Regexes.FromTerm(closed)
	switch {
	case language == nil:
		return wrong
	case k.Regexes.Matches(language, k.texts(t.Arg(0))[0]) == k.holds(t):
		return right
	case k.refuteByInclusion(k.textOf) || k.defineOnce(t):
		return corrected
	case k.holds(t) || k.Definition(t, false).Formula != nil: // the fault lies in a membership that it was unfolded into
		return wrong
	}
	return k.checkAtValues(t)
}

// atValues puts the strings' values into a regular expression, and says that they have them.
func (k *Checker) atValues(language *term.Term) (closed, condition *term.Term) {
	values := map[*term.Term]*term.Term{}
	var same []*term.Term
	term.Walk(func(t *term.Term) {
		for _, arg := range t.Args() {
			if t.Sort() == term.RegLan && arg.Sort() == term.String && !arg.IsConst() {
				values[arg] = k.Const(k.host.Value(arg))
				same = append(same, k.Same(arg, values[arg]))
			}
		}
	}, language)
	return k.Simplify(k.Substitute(language, values)), k.And(same...)
}

var ruleInstance = &theory.Rule{Name: "instance", Why: "with these values the expression is this constant one"}

// checkAtValues is the last resort for an expression with variables: it speaks of their current values only.
func (k *Checker) checkAtValues(t *term.Term) finding {
	closed, condition := k.atValues(t.Arg(1))
	if k.Regexes.FromTerm(closed) == nil {
		return wrong
	}
	args := slices.Clone(t.Args())
	args[1] = closed
	instance := k.Eq(t, k.Make(t.Op(), args...))
	if !k.host.Define(ruleInstance, t, k.Implies(condition, instance)) {
		return right // if the instance is
	}
	k.host.Prefer(condition, unfoldingChecks)
	return corrected
}
