package differential

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/theory/term"
)

func TestRandomScripts(t *testing.T) {
	const scripts = 500 // bench fuzz runs more
	tester, verdicts := &Tester{Steps: 500_000}, map[sat.Verdict]int{}
	certified := 0
	for seed := range uint64(scripts) {
		report := tester.Test(t.Context(), seed)
		require.NoError(t, report.Failure, "seed %d:\n%v", seed, report.Script)
		verdicts[report.Verdict]++
		certified += report.Certified
	}
	assert.Greater(t, certified, verdicts[sat.Unsat], "each is refuted in two ways, so this is over half")
	assert.Greater(t, verdicts[sat.Unsat], scripts/10)
	assert.Less(t, verdicts[sat.Unknown], scripts/50)
}

func TestRefutationsAreDoubted(t *testing.T) {
	s := term.NewStore()
	short := s.App(term.OpLe, s.App(term.OpLen, s.Var("x", term.String)), s.Int(1))
	assert.True(t, hasRandomModel(Script{Store: s, Assertions: []*term.Term{short}}, 1))
	assert.False(t, hasRandomModel(Script{Store: s, Assertions: []*term.Term{short, s.App(term.OpNot, short)}}, 1))

	claiming := func(literals ...string) error {
		e := explanation{Variables: []variable{{"x", "String"}}, Clauses: []clause{{"conflict", "sound", []string{"true"}}, {"conflict", "wishful", literals}}}
		return doubtClauses(t.Context(), Script{Store: s, Assertions: []*term.Term{short}}, 1, e)
	}
	assert.ErrorContains(t, claiming("(<= (str.len x) 1)"), "rule wishful")
	assert.ErrorContains(t, claiming("(<= (str.len y) 1)"), "cannot be read back")
	assert.NoError(t, claiming("(<= (str.len x) 1)", "(> (str.len x) 1)"))
	assert.NoError(t, claiming("(distinct ((_ re.^ 2147483647) re.allchar) ((_ re.^ 2147483648) re.allchar))"), "it is too large to evaluate")
}

func TestCertificatesAreCheckedAndHolesCounted(t *testing.T) {
	const source = "(declare-const p Bool)(assert p)(check-sat-assuming (false))"
	var c Certificates
	require.NoError(t, c.check(source, `(certificate :version 1 :check 1 (step 1 assume 1))`))
	require.NoError(t, c.check(source, `(certificate :version 1 :check 1 (step 1 hole "wishful"))`))
	assert.Equal(t, Certificates{Certified: 1, Holes: []string{"wishful"}}, c)
	assert.ErrorContains(t, c.check(source, `(certificate :version 1 :check 1 (step 1 assume 0))`), "rejected")
}

func TestEveryVariantExplainsItsRefutation(t *testing.T) {
	s := term.NewStore()
	x := s.Var("x", term.String)
	script := Script{Store: s, Assertions: []*term.Term{s.App(term.OpIsDigit, x), s.App(term.OpLt, s.Int(1), s.App(term.OpLen, x))}}
	for _, v := range variants {
		found, err := (&Tester{Steps: 500_000}).solve(t.Context(), script, v)
		require.NoError(t, err, v.name)
		assert.Equal(t, sat.Unsat, found.verdict, v.name)
		assert.Equal(t, 1, found.Certified, v.name)
		require.Len(t, found.explanations, 1, v.name)
		assert.NotEmpty(t, found.explanations[0].Clauses, v.name)
	}
}

func TestShrinkKeepsOnlyWhatFails(t *testing.T) {
	s := term.NewStore()
	x := s.Var("x", term.String)
	reversed := s.App(term.OpRev, s.App(term.OpConcat, x, s.Str([]rune("ab"))))
	script := Script{Store: s, Assertions: []*term.Term{s.App(term.OpIsDigit, x), s.App(term.OpNot, s.App(term.OpIsDigit, reversed))}}
	shrunk := script.Shrink(func(s Script) bool { return strings.Contains(s.String(), "str.rev") })
	require.Len(t, shrunk.Assertions, 1)
	assert.Equal(t, "(str.is_digit (str.rev x))", shrunk.Assertions[0].String())
}

func TestPeerModelsAreChecked(t *testing.T) {
	s := term.NewStore()
	script := Script{Store: s, Assertions: []*term.Term{s.App(term.OpContains, s.Var("x", term.String), s.Str([]rune(")")))}}
	assert.True(t, holdsWith(t.Context(), script, `((true true) (x "a)"))`))
	assert.False(t, holdsWith(t.Context(), script, `((true true) (x "a("))`))
}
