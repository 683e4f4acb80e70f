package portable_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/internal/portable"
	"github.com/weftsolver/weft/theory/term"
)

func TestRespelledTermsKeepTheirValues(t *testing.T) {
	s := term.NewStore()
	x, y, z := s.Var("x", term.String), s.Var("y", term.String), s.Var("z", term.String)
	choice := s.App(term.OpIte, s.App(term.OpEq, y, z), s.App(term.OpToRe, y), s.App(term.OpReAllChar))
	texts := []string{"", "a", "b", "c", "ab", "abab"}
	for _, original := range []*term.Term{
		s.App(term.OpLastIndexOf, x, y), s.App(term.OpInRe, x, s.App(term.OpReRange, y, z)), s.App(term.OpInRe, x, choice),
	} {
		respelled := portable.New(s, func(stem string) string { return stem }).Rewrite(original)
		require.NotEqual(t, original.String(), respelled.String())
		for choices := range len(texts) * len(texts) * len(texts) {
			model := term.NewModel()
			for _, v := range []*term.Term{x, y, z} {
				model.Set(v, term.StringValue([]rune(texts[choices%len(texts)])))
				choices /= len(texts)
			}
			same, err := model.Eval(s.App(term.OpEq, original, respelled))
			require.NoError(t, err)
			require.True(t, same.Bool(), "%v", respelled)
		}
	}
}
