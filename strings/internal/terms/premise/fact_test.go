package premise

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/strings/internal/automata/regex"
	"github.com/weftsolver/weft/theory/term"
)

func TestFactsAgreeWithTheEvaluator(t *testing.T) {
	s := term.NewStore()
	reader := Reader{Regexes: regex.NewPool(new(budget.Meter))}
	x := s.Var("x", term.String)
	isAB := s.App(term.OpEq, x, s.Str([]rune("ab")))
	isShort := s.App(term.OpLe, s.App(term.OpLen, x), s.Int(1))
	isPair := s.App(term.OpEq, s.App(term.OpLen, x), s.Int(2))
	allA := s.App(term.OpInRe, x, s.App(term.OpReStar, s.App(term.OpToRe, s.Str([]rune("a")))))
	for _, f := range []*term.Term{
		s.App(term.OpOr, isAB, isShort), s.App(term.OpAnd, isPair, s.App(term.OpNot, allA)),
		s.App(term.OpEq, isPair, allA), s.App(term.OpIte, allA, isShort, isAB),
	} {
		fact, ok := reader.Fact(f)
		require.True(t, ok)
		require.Same(t, x, fact.Word)
		for _, word := range []string{"", "a", "b", "aa", "ab", "ba", "aaa", "abb"} {
			model := term.NewModel()
			model.Set(x, term.StringValue([]rune(word)))
			want, err := model.Eval(f)
			require.NoError(t, err)
			require.Equal(t, want.Bool(), reader.Regexes.Matches(fact.Language, []rune(word)), "%v on %q", f, word)
		}
	}
	otherWord := s.App(term.OpEq, s.Var("y", term.String), s.Str([]rune("ab")))
	require.False(t, reader.IsFact(s.App(term.OpOr, isAB, otherWord)))
}
