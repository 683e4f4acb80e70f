// Package solutionstest serves the tests of the packages that find languages.
package solutionstest

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/internal/language"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/strings/internal/automata/nfa"
	"github.com/weftsolver/weft/strings/internal/automata/regex"
	"github.com/weftsolver/weft/strings/internal/automata/regex/regextest"
	"github.com/weftsolver/weft/strings/internal/proofs/prooftest"
	"github.com/weftsolver/weft/strings/internal/solutions/spell"
	"github.com/weftsolver/weft/theory/term"
)

// Read returns a formula as [prooftest.Read] does, and its variable x.
func Read(t *testing.T, text string) (store *term.Store, x, formula *term.Term) {
	t.Helper()
	prover, f := prooftest.Read(t, `(or (str.is_digit x) `+text+")")
	return prover.Store, f.Arg(0).Arg(0), f.Arg(1)
}

// RequireLanguage fails unless an automaton and a pattern agree on all words of printable ASCII letters.
func RequireLanguage(t *testing.T, pattern string, words *nfa.NFA) {
	t.Helper()
	p := regex.NewPool(&budget.Meter{})
	printable := func(a *nfa.NFA) *nfa.NFA {
		return p.Automata().Determinize(p.Automata().Intersect(a, p.Automaton(regextest.Parse(p, "[ -~]*"))))
	}
	found := p.Automata().Reduce(&words.Graph)
	if printable(found) != printable(p.Automaton(regextest.Parse(p, pattern))) {
		require.Fail(t, "the languages differ", "want %s, got %s", pattern, spell.Pattern(p, found, false))
	}
}

// NoOracle returns one that decides nothing, so that all must come from elimination.
func NoOracle() language.Oracle { return ignorant{} }

type ignorant struct{}

func (ignorant) Assert(*term.Term) {}

func (ignorant) Decide(int64, ...*term.Term) (verdict sat.Verdict, model *term.Model, isLate bool) {
	return sat.Unknown, nil, false
}
