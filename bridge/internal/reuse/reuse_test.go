package reuse_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/bridge/internal/reuse"
	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/internal/randterm"
	"github.com/weftsolver/weft/theory/term"
)

func allHold(model *term.Model, formulas []*term.Term) bool {
	return !slices.ContainsFunc(formulas, func(f *term.Term) bool {
		truth, err := model.Eval(f)
		return err != nil || !truth.Bool()
	})
}

// Random values mostly break the formulas. Whatever a solution claims, evaluating all of them must agree.
func TestClaimsAgreeWithTheEvaluator(t *testing.T) {
	claims := map[bool]int{}
	for seed := range uint64(300) {
		g := randterm.NewWide(term.NewStore(), seed)
		solution := reuse.New(new(budget.Meter))
		var formulas []*term.Term
		for range 12 {
			formulas = formulas[:len(formulas)-g.IntN(1+len(formulas))/2]
			solution.Cut(len(formulas))
			guard := g.Term(term.Bool, 0)
			formulas = append(formulas, g.Store.App(term.OpOr, guard, g.Term(term.Bool, 2)))
			if slices.ContainsFunc(formulas, (*term.Term).IsHard) {
				break
			}
			solution.Load(formulas, nil)
			region := solution.Broken(1000)
			require.Equal(t, allHold(solution.Model(), formulas), region == nil, "seed %d", seed)
			if region == nil {
				continue
			}
			adopt := solution.Adopt
			if g.IntN(2) == 0 && region.Grow() {
				adopt = region.Adopt
			}
			isConfirmed := adopt(g.Model(formulas...))
			claims[isConfirmed]++
			if !isConfirmed {
				solution, formulas = reuse.New(new(budget.Meter)), nil
			}
			require.True(t, allHold(solution.Model(), formulas), "seed %d", seed)
		}
	}
	assert.Greater(t, min(claims[true], claims[false]), 100)
}

func TestARegionGrowsAlongItsSymbols(t *testing.T) {
	store := term.NewStore()
	x, y, z, other := store.Var("x", term.Int), store.Var("y", term.Int), store.Var("z", term.Int), store.Var("other", term.Int)
	atMost := func(a, b *term.Term) *term.Term { return store.App(term.OpLe, a, b) }
	retired := store.App(term.OpImplies, store.Var("on", term.Bool), atMost(x, other))
	background := []*term.Term{atMost(x, y), atMost(y, z), atMost(other, store.Int(1)), retired}
	goal := atMost(store.Int(1), x)
	solution := reuse.New(new(budget.Meter))
	solution.Load(background, []*term.Term{goal})
	assert.False(t, solution.Broken(3).Grow(), "without room")

	region := solution.Broken(100)
	isZero := func(v *term.Term) *term.Term { return store.App(term.OpEq, v, store.Int(0)) }
	for i, want := range [][]*term.Term{
		{goal, background[0], isZero(y)},
		{goal, background[0], background[1], isZero(z)},
		{goal, background[0], background[1]},
	} {
		require.True(t, region.Grow())
		formulas, err := region.Formulas(store)
		require.NoError(t, err)
		assert.Equal(t, want, formulas)
		assert.Equal(t, i == 2, region.IsClosed())
	}
}

func TestALanguageIsNotKept(t *testing.T) {
	store := term.NewStore()
	language, model := store.Var("r", term.RegLan), term.NewModel()
	model.Define(language, store.App(term.OpReAll))
	solution := reuse.New(new(budget.Meter))
	solution.Load([]*term.Term{store.App(term.OpInRe, store.Str(nil), language)}, nil)
	assert.False(t, solution.Adopt(model))
}
