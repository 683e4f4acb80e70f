package guess

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/bridge/internal/horn/clause"
	"github.com/weftsolver/weft/bridge/internal/horn/state"
	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/internal/num"
	"github.com/weftsolver/weft/theory/term"
)

func TestEachDomainGuessesWhatItsStatesShare(t *testing.T) {
	s := term.NewStore()
	x, y := s.Var("x", term.Int), s.Var("y", term.Int)
	at := func(m, n int64) *state.State {
		atom := clause.Atom{Predicate: &clause.Predicate{Params: []*term.Term{x, y}}, Args: []*term.Term{s.Int(m), s.Int(n)}}
		return state.Assumed(new(budget.Meter), atom, term.NewModel())
	}
	for want, domain := range map[string]Domain{
		"(= (+ (* 3 x) (* (- 1) y)) (- 1))": &hull{store: s, unseen: []linear.Expr{linear.Leaf(x), linear.Leaf(y)}},
		"(<= x 9)":                          &bounds{s, []template{{sum: linear.Leaf(x), thresholds: around([]num.Rat{num.Int(10)})}}},
		"(= (mod y 6) 4)":                   &congruence{store: s, sum: linear.Leaf(y)},
		"(< x y)":                           newSurvivors([]*term.Term{s.App(term.OpLt, x, s.Int(2)), s.App(term.OpLt, x, y)}),
	} {
		for _, n := range []int64{1, 5, 3} {
			domain.Add(at(n, 3*n+1))
		}
		require.Empty(t, domain.Broken(at(7, 22)), want)
		broken := domain.Broken(at(20, 5))
		require.Len(t, broken, 1, want)
		require.Equal(t, want, broken[0].String())
	}
}
