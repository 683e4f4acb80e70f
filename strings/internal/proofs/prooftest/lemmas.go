package prooftest

// This file asks that the lemmas of some rules be proved, whether a refutation needs them or not.

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/internal/randterm"
	"github.com/weftsolver/weft/internal/reader/elab"
	"github.com/weftsolver/weft/internal/reader/syntax"
	"github.com/weftsolver/weft/theory/term"
)

const declarations = `(declare-const x String) (declare-const y String) (declare-const z String) (declare-const w String)
(declare-const i Int) (declare-const j Int) (declare-const p Bool) (declare-const s (Seq Int)) (declare-const t (Seq Int))`

// Read returns a prover, and a formula over the strings x, y, z and w, the integers i and j, p, and the sequences s and t.
func Read(t *testing.T, formula string) (Prover, *term.Term) {
	t.Helper()
	store := term.NewStore()
	env := elab.New(store)
	reader := syntax.NewReader(strings.NewReader(declarations + "(assert " + formula + ")"))
	for {
		command, err := reader.Next()
		require.NoError(t, err)
		cursor := command.Cursor()
		cursor.Next()
		env.Begin(&cursor, command.Text)
		if name, _ := cursor.TakeSymbol("a command"); !env.Declaration(name) {
			return NewProver(store), env.Formula()
		}
	}
}

// lemmasPerRule of one search are proved. The later ones are much like them.
const lemmasPerRule = 4

// proveLemmas returns the rule of each lemma that it has tried.
func (p Prover) proveLemmas(t *testing.T, formulas []*term.Term, rules []string) (tried []string) {
	t.Helper()
	counts := map[string]int{}
	for _, clause := range p.Lemmas(formulas...) {
		name := clause.Rule.Name
		counts[name]++
		if slices.Contains(rules, name) && counts[name] <= lemmasPerRule {
			tried = append(tried, name)
			assert.Empty(t, Holes(p.Prove(clause)), "%s gave %v in a search on %v", name, clause.Literals, formulas)
		}
	}
	return tried
}

// LemmasAreProved asks that a search on a formula, as for [Read], state lemmas of the rule, and that none is a hole.
func LemmasAreProved(t *testing.T, rule, formula string) {
	t.Helper()
	p, f := Read(t, formula)
	assert.NotEmpty(t, p.proveLemmas(t, []*term.Term{f}, []string{rule}), "%s does not fire on %s", rule, formula)
}

// RandomLemmasAreProved is [LemmasAreProved] for some rules and so many random scripts.
func RandomLemmasAreProved(t *testing.T, scripts uint64, rules ...string) {
	t.Helper()
	var tried []string
	for seed := range scripts {
		g := randterm.New(term.NewStore(), seed)
		assertions := g.Assertions(seed%2 == 0)
		tried = append(tried, NewProver(g.Store, assertions...).proveLemmas(t, assertions, rules)...)
	}
	assert.Subset(t, slices.Compact(slices.Sorted(slices.Values(tried))), rules, "some rule does not fire")
}
