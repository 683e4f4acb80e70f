package rewrite_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/internal/randterm"
	"github.com/weftsolver/weft/strings/internal/terms/rewrite/rewritetest"
	"github.com/weftsolver/weft/theory/term"
)

func TestRewritingKeepsValues(t *testing.T) {
	for seed := range uint64(4000) {
		g := randterm.New(term.NewStore(), seed)
		r, formulas := rewritetest.New(g.Store, &budget.Meter{}), g.Assertions(false)
		for range 8 {
			model := g.Model(formulas...)
			term.Walk(func(original *term.Term) {
				if original.Sort() == term.RegLan {
					return
				}
				rewritten := r.Simplify(original)
				want, err := model.Eval(original)
				require.NoError(t, err)
				if got, _ := model.Eval(rewritten); !got.Equal(want) {
					t.Fatalf("seed %d: %v is %v, but %v is %v", seed, original, want, rewritten, got)
				}
			}, formulas...)
		}
	}
}

func TestOnlyCoreOperatorsRemain(t *testing.T) {
	gone := []term.Op{
		term.OpXor, term.OpImplies, term.OpDistinct, term.OpSub, term.OpNeg, term.OpAbs, term.OpIsInt,
		term.OpAt, term.OpPrefixOf, term.OpSuffixOf, term.OpIsDigit, term.OpLexLe,
	}
	for seed := range uint64(500) {
		g := randterm.New(term.NewStore(), seed)
		r := rewritetest.New(g.Store, &budget.Meter{})
		for _, f := range g.Assertions(false) {
			term.Walk(func(u *term.Term) { require.NotContains(t, gone, u.Op(), "seed %d", seed) }, r.Simplify(f))
		}
	}
}

func TestNormalForms(t *testing.T) {
	s := term.NewStore()
	r := rewritetest.New(s, &budget.Meter{})
	x, y, app := s.Var("x", term.String), s.Var("y", term.String), s.App
	text := func(literal string) *term.Term { return s.Str([]rune(literal)) }
	for _, tt := range []struct {
		term *term.Term
		want string
	}{
		{app(term.OpEq, app(term.OpIte, app(term.OpEq, x, y), s.Int(1), s.Int(0)), s.Int(0)), "(not (= x y))"},
		{app(term.OpSubstr, app(term.OpConcat, x, text("ab"), y), app(term.OpLen, x), s.Int(1)), `"a"`},
		{app(term.OpAt, app(term.OpSubstr, x, s.Int(2), s.Int(5)), s.Int(1)), "(str.substr x 3 1)"},
		{app(term.OpEq, app(term.OpConcat, text("ab"), x), app(term.OpConcat, text("a"), y)), `(= y (str.++ "b" x))`},
		{app(term.OpPrefixOf, text("ab"), x), `(str.in_re x (re.++ (str.to_re "ab") re.all))`},
		{app(term.OpEq, app(term.OpToInt, x), s.Int(7)), `(str.in_re x (re.++ (re.* (str.to_re "0")) (str.to_re "7")))`},
		{app(term.OpContains, app(term.OpConcat, x, text("a"), y), app(term.OpConcat, x, text("a"))), "true"},
		{app(term.OpContains, app(term.OpRev, x), app(term.OpRev, y)), "(str.contains x y)"},
	} {
		assert.Equal(t, tt.want, r.Simplify(tt.term).String(), "%v", tt.term)
	}
}

func TestDoublingStaysSmall(t *testing.T) {
	s := term.NewStore()
	r := rewritetest.New(s, &budget.Meter{})
	word := s.App(term.OpConcat, s.Var("x", term.String), s.Str([]rune("a")))
	for range 100 {
		word = s.App(term.OpConcat, word, word)
	}
	assert.Equal(t, "(+ (* 1267650600228229401496703205376 (str.len x)) 1267650600228229401496703205376)",
		r.Simplify(s.App(term.OpLen, word)).String())
}
