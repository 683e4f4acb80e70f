package guess

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/internal/num"
	"github.com/weftsolver/weft/theory/term"
)

func TestEachDomainGuessesWhatItsStatesShare(t *testing.T) {
	s := term.NewStore()
	x, y := s.Var("x", term.Int), s.Var("y", term.Int)
	for want, domain := range map[string]Domain{
		"(= (+ (* 3 x) (* (- 1) y)) (- 1))": &hull{store: s, unseen: []linear.Expr{linear.Leaf(x), linear.Leaf(y)}},
		"(<= x 9)":                          &bounds{s, []template{{sum: linear.Leaf(x), thresholds: around([]num.Rat{num.Int(10)})}}},
		"(= (mod y 6) 4)":                   &congruence{store: s, sum: linear.Leaf(y)},
		"(< x y)":                           newSurvivors([]*term.Term{s.App(term.OpLt, x, s.Int(2)), s.App(term.OpLt, x, y)}),
	} {
		for _, n := range []int64{1, 5, 3} {
			state := term.NewModel()
			state.Set(x, term.IntValue(n))
			state.Set(y, term.IntValue(3*n+1))
			domain.Add(state)
		}
		require.Len(t, domain.Guesses(), 1, want)
		require.Equal(t, want, domain.Guesses()[0].String())
	}
}
