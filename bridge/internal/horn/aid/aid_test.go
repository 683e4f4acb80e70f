package aid_test

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/bridge/internal/horn/aid"
	"github.com/weftsolver/weft/internal/formula"
	"github.com/weftsolver/weft/theory/term"
)

func TestTheAidsHoldOfAllValues(t *testing.T) {
	b := formula.Builder{Store: term.NewStore()}
	s, rest, i, j := b.Var("s", term.String), b.Var("rest", term.String), b.Var("i", term.Int), b.Var("j", term.Int)
	plus := func(x *term.Term, n int64) *term.Term { return b.App(term.OpAdd, x, b.Int(n)) }
	window := func(from, to *term.Term) *term.Term {
		return b.App(term.OpSubstr, s, from, b.App(term.OpSub, to, from))
	}
	end, zero := b.App(term.OpLen, s), b.Int(0)
	random := rand.New(rand.NewPCG(1, 0))
	for name, c := range map[string]struct {
		terms []*term.Term
		facts int
		isCut bool
	}{
		"prefix":          {[]*term.Term{window(zero, i), window(zero, plus(i, 1))}, 1, true},
		"two strides":     {[]*term.Term{window(j, i), window(j, b.Ite(b.Eq(i, j), plus(i, 1), plus(i, 3)))}, 2, false},
		"suffix":          {[]*term.Term{window(i, end), window(plus(i, -2), end)}, 1, true},
		"overlong suffix": {[]*term.Term{b.App(term.OpSubstr, s, i, j), b.App(term.OpSubstr, s, plus(i, 1), j)}, 1, true},
		"rest":            {[]*term.Term{window(zero, b.App(term.OpSub, end, b.App(term.OpLen, rest))), b.App(term.OpSuffixOf, rest, s)}, 0, true},
		"table and digit": {[]*term.Term{b.App(term.OpAt, b.Str([]rune("0110x")), i), b.App(term.OpFromInt, plus(j, 6))}, 2, false},
	} {
		aids := aid.For(b, c.terms...)
		require.Len(t, aids.Facts, c.facts, name)
		require.Equal(t, c.isCut, aids.Cut != nil, name)
		all := b.And(aids.Facts...)
		if c.isCut {
			all = b.And(all, b.Implies(aids.Cut.IsInside, aids.Cut.Fact))
		}
		for range 500 {
			model := term.NewModel()
			model.Set(s, term.StringValue([]rune("abcde")[random.IntN(6):]))
			model.Set(rest, term.StringValue([]rune("axcde")[random.IntN(6):]))
			model.Set(i, term.IntValue(random.Int64N(10)-2))
			model.Set(j, term.IntValue(random.Int64N(10)-2))
			holds, err := model.Eval(all)
			require.NoError(t, err)
			require.True(t, holds.Bool(), name)
		}
	}
}
