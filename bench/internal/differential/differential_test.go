package differential

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

func TestRandomScripts(t *testing.T) {
	const scripts = 2000
	tester, verdicts := &Tester{Steps: 500_000}, map[sat.Verdict]int{}
	for seed := range uint64(scripts) {
		report := tester.Test(t.Context(), seed)
		require.NoError(t, report.Failure, "seed %d:\n%v", seed, report.Script)
		verdicts[report.Verdict]++
	}
	assert.Greater(t, verdicts[sat.Unsat], scripts/10)
	assert.Less(t, verdicts[sat.Unknown], scripts/50)
}

func TestRefutationsAreDoubted(t *testing.T) {
	s := term.NewStore()
	short := s.App(term.OpLe, s.App(term.OpLen, s.Var("x", term.String)), s.Int(1))
	assert.ErrorContains(t, refutable(Script{s, []*term.Term{short}}, 1, nil), "a random model satisfies it")

	contradiction := Script{s, []*term.Term{s.Bool(false)}}
	wrong := theory.Clause{Rule: &theory.Rule{Name: "wishful"}, Literals: []*term.Term{short}}
	assert.ErrorContains(t, refutable(contradiction, 1, []theory.Clause{wrong}), "wishful")
	assert.NoError(t, refutable(contradiction, 1, nil))
}

func TestShrinkKeepsOnlyWhatFails(t *testing.T) {
	s := term.NewStore()
	x := s.Var("x", term.String)
	reversed := s.App(term.OpRev, s.App(term.OpConcat, x, s.Str([]rune("ab"))))
	script := Script{s, []*term.Term{s.App(term.OpIsDigit, x), s.App(term.OpNot, s.App(term.OpIsDigit, reversed))}}
	shrunk := script.Shrink(func(s Script) bool { return strings.Contains(s.String(), "str.rev") })
	require.Len(t, shrunk.Assertions, 1)
	assert.Equal(t, "(str.is_digit (str.rev x))", shrunk.Assertions[0].String())
}

func TestPeerModelsAreChecked(t *testing.T) {
	s := term.NewStore()
	script := Script{s, []*term.Term{s.App(term.OpContains, s.Var("x", term.String), s.Str([]rune(")")))}}
	assert.True(t, holdsWith(t.Context(), script, `((true true) (x "a)"))`))
	assert.False(t, holdsWith(t.Context(), script, `((true true) (x "a("))`))
}
