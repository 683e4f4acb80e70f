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
	language := k.Regexes.FromTerm(k.instanceOf(t.Arg(1)).closed)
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

// An instance is a regular expression with the values of its strings put in.
type instance struct {
	written, closed *term.Term   // before and after simplifying
	condition       *term.Term   // says that the strings have those values
	pairs           []*term.Term // each string, and then its value
}

func (k *checker) instanceOf(language *term.Term) (in instance) {
	values := map[*term.Term]*term.Term{}
	var same []*term.Term
	term.Walk(func(t *term.Term) {
		for _, arg := range t.Args() {
			if t.Sort() == term.RegLan && arg.Sort() == term.String && !arg.IsConst() {
				values[arg] = k.Const(k.State.Value(arg))
				same = append(same, k.Same(arg, values[arg]))
				in.pairs = append(in.pairs, arg, values[arg])
			}
		}
	}, language)
	in.written = k.Substitute(language, values)
	in.closed = k.Simplify(in.written)
	in.condition = k.And(same...)
	return in
}

var ruleInstance = &theory.Rule{Name: "instance", Why: "with these values the expression is this constant one"}

// checkAtValues is the last resort for an expression with variables: it speaks of their current values only.
func (k *checker) checkAtValues(t *term.Term) bool {
	in := k.instanceOf(t.Arg(1))
	if k.Regexes.FromTerm(in.closed) == nil {
		return false
	}
	argsWith := func(language *term.Term) []*term.Term { return slices.Replace(slices.Clone(t.Args()), 1, 2, language) }
	lemma := k.Implies(in.condition, k.Eq(t, k.Make(t.Op(), argsWith(in.closed)...)))
	if k.Hints != nil {
		k.Hints.Cite(lemma, "replace", append([]*term.Term{t.Arg(1)}, in.pairs...)...)
		k.Hints.Cite(lemma, "congruence", t, k.App(t.Op(), argsWith(in.written)...))
	}
	if !k.out.Define(ruleInstance, t, lemma) {
		return true // it is stated already, so t is right if its instance is
	}
	k.out.Prefer(in.condition, unfoldingChecks)
	return false
}
