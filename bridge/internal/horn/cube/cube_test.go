package cube_test

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/bridge/internal/horn/clause"
	"github.com/weftsolver/weft/bridge/internal/horn/cube"
	"github.com/weftsolver/weft/bridge/internal/horn/state"
	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/internal/formula"
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/theory/term"
)

func TestAProjectionHoldsInTheModelAndExtendsToOne(t *testing.T) {
	s := &clause.System{Builder: formula.Builder{Store: term.NewStore()}, Meter: new(budget.Meter)}
	x, y := s.Var("x", term.Int), s.Var("y", term.Int)
	at := func(m, n int64) *term.Model {
		model := term.NewModel()
		model.Set(x, term.IntValue(m))
		model.Set(y, term.IntValue(n))
		return model
	}
	random := rand.New(rand.NewPCG(1, 0))
	atom := func() *term.Term {
		sides := []*term.Term{x, y, s.App(term.OpMul, s.Int(2), y), s.App(term.OpIte, s.App(term.OpLt, x, y), x, y), s.Int(0)}
		op := []term.Op{term.OpLe, term.OpLt, term.OpEq, term.OpDistinct}[random.IntN(4)]
		return s.App(op, sides[random.IntN(len(sides))], s.App(term.OpAdd, sides[random.IntN(len(sides))], s.Int(random.Int64N(5)-2)))
	}
	wider := 0
	for range 200 {
		f := s.App(term.OpAnd, s.App(term.OpImplies, atom(), atom()), atom())
		m := random.Int64N(7) - 3
		model := at(m, random.Int64N(7)-3)
		f = s.Signed(f, state.Holds(model, f))
		c := cube.New(s, model, f)
		c.Project([]*term.Term{x})
		projection := s.And(c.Literals...)
		require.NotContains(t, clause.Variables(projection), y)
		require.True(t, state.Holds(model, projection), "%v of %v", projection, f)
		for other := int64(-4); other <= 4; other++ {
			if other == m || !state.Holds(at(other, 0), projection) {
				continue
			}
			wider++
			extends := false
			for n := int64(-12); n <= 12 && !extends; n++ {
				extends = state.Holds(at(other, n), f)
			}
			require.True(t, extends, "%v of %v, at %d", projection, f, other)
		}
	}
	require.Greater(t, wider, 200)
}

func TestTwoBoundsMergeIntoAWeakerOne(t *testing.T) {
	b := formula.Builder{Store: term.NewStore()}
	x, y := linear.Leaf(b.Var("x", term.Int)), linear.Leaf(b.Var("y", term.Int))
	bounds := cube.AsBounds(b, []*term.Term{b.Equal(x, linear.Int(5)), b.Le(y, linear.Int(4))})
	var merged [][]*term.Term
	for literals := range cube.Merged(b, bounds) {
		merged = append(merged, literals)
	}
	require.Contains(t, merged, []*term.Term{b.Le(x, linear.Int(5)), b.Lt(y, x)})
	require.True(t, cube.Implies(bounds, []*term.Term{b.Le(linear.Int(3), x)}))
	require.False(t, cube.Implies(bounds, []*term.Term{b.Le(linear.Int(6), x)}))
}
