package optimize_test

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/bridge/internal/optimize"
	"github.com/weftsolver/weft/bridge/internal/solver"
	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/theory/term"
)

func problemOf(t *testing.T, store *term.Store, formulas []*term.Term, objectives ...optimize.Objective) optimize.Problem {
	s := solver.New(store, solver.Options{})
	for _, f := range formulas {
		s.Assert(f)
	}
	check := func(steps int64, assumptions ...*term.Term) solver.Result {
		return s.Check(t.Context(), steps, assumptions...)
	}
	return optimize.Problem{Store: store, Formulas: formulas, Check: check, Objectives: objectives}
}

// A box has two variables with 16 values each, and draws sums and comparisons of them.
type box struct {
	*term.Store
	random           *rand.Rand
	x, y             *term.Term
	add, mul, atMost term.Op
	value            func(n int64) term.Value
}

const boxSide = 16

func newBox(seed uint64) (box, []*term.Term) {
	b := box{Store: term.NewStore(), random: rand.New(rand.NewPCG(seed, 0))}
	if seed%2 == 0 {
		b.x, b.y = b.Var("x", term.BitVec(4)), b.Var("y", term.BitVec(4))
		b.add, b.mul, b.atMost = term.OpBVAdd, term.OpBVMul, term.OpBVULe
		b.value = func(n int64) term.Value { return term.BitVecValue(4, big.NewInt(n)) }
		return b, nil
	}
	b.x, b.y = b.Var("x", term.Int), b.Var("y", term.Int)
	b.add, b.mul, b.atMost = term.OpAdd, term.OpMul, term.OpLe
	b.value = func(n int64) term.Value { return term.IntValue(n - boxSide/2) }
	var bounds []*term.Term
	for _, v := range []*term.Term{b.x, b.y} {
		bounds = append(bounds, b.App(term.OpLe, b.Const(b.value(0)), v), b.App(term.OpLe, v, b.Const(b.value(boxSide-1))))
	}
	return b, bounds
}

func (b box) constant() *term.Term { return b.Const(b.value(b.random.Int64N(boxSide))) }

func (b box) sum() *term.Term {
	return b.App(b.add, b.App(b.mul, b.constant(), b.x), b.App(b.mul, b.constant(), b.y))
}

// bestByEnumeration returns the values of the objectives in the best model, or nil.
func (b box) bestByEnumeration(t *testing.T, formulas []*term.Term, objectives []optimize.Objective) []int64 {
	var best, bestCosts []int64
	for point := range int64(boxSide * boxSide) {
		model := term.NewModel()
		model.Set(b.x, b.value(point%boxSide))
		model.Set(b.y, b.value(point/boxSide))
		holds, err := model.Eval(b.App(term.OpAnd, formulas...))
		require.NoError(t, err)
		if !holds.Bool() {
			continue
		}
		var values, costs []int64
		for _, o := range objectives {
			value, err := model.Eval(o.Term)
			require.NoError(t, err)
			n, isInt := value.Int64()
			if !isInt {
				n = value.Unsigned().Int64()
			}
			values = append(values, n)
			if o.Maximize {
				n = -n
			}
			costs = append(costs, n)
		}
		if best == nil || slices.Compare(costs, bestCosts) < 0 {
			best = values
			bestCosts = costs
		}
	}
	return best
}

func TestOptimaAgreeWithEnumeration(t *testing.T) {
	verdicts := map[sat.Verdict]int{}
	for seed := range uint64(120) {
		b, formulas := newBox(seed)
		for range 5 {
			formulas = append(formulas, b.App(term.OpOr, b.App(b.atMost, b.sum(), b.constant()), b.App(term.OpEq, b.sum(), b.constant())))
		}
		objectives := []optimize.Objective{{Term: b.sum(), Maximize: b.random.IntN(2) == 0}, {Term: b.sum(), Maximize: b.random.IntN(2) == 0}}
		result, optima := optimize.Solve(t.Context(), problemOf(t, b.Store, formulas, objectives...))
		verdicts[result.Verdict]++
		want := b.bestByEnumeration(t, formulas, objectives)
		if want == nil {
			require.Equal(t, sat.Unsat, result.Verdict, "seed %d", seed)
			continue
		}
		require.Equal(t, sat.Sat, result.Verdict, "seed %d: %v", seed, result.Cause)
		for i, optimum := range optima {
			require.True(t, optimum.IsProved())
			require.Equal(t, want[i], optimum.Reached.Int64(), "seed %d", seed)
		}
	}
	require.Greater(t, verdicts[sat.Sat], 60)
}

func TestProvesThatThereIsNoOptimum(t *testing.T) {
	store := term.NewStore()
	x, y, s := store.Var("x", term.Int), store.Var("y", term.Int), store.Var("s", term.String)
	formulas := []*term.Term{
		store.App(term.OpEq, x, store.App(term.OpMul, store.Int(3), y)),
		store.App(term.OpInRe, s, store.App(term.OpRePlus, store.App(term.OpToRe, store.Str([]rune("ab"))))),
	}
	for _, objective := range []optimize.Objective{{Term: x}, {Term: store.App(term.OpLen, s), Maximize: true}} {
		result, optima := optimize.Solve(t.Context(), problemOf(t, store, formulas, objective))
		require.Equal(t, sat.Sat, result.Verdict, result.Cause)
		require.True(t, optima[0].Unbounded)
	}
}

func TestAFarBoundIsNoRay(t *testing.T) {
	store := term.NewStore()
	x := store.Var("x", term.Int)
	far := new(big.Int).Lsh(big.NewInt(1), 70)
	formulas := []*term.Term{store.App(term.OpOr,
		store.App(term.OpLe, x, store.Int(5)),
		store.App(term.OpLe, x, store.Number(term.Int, new(big.Rat).SetInt(far))))}
	problem := problemOf(t, store, formulas, optimize.Objective{Term: x, Maximize: true})
	result, optima := optimize.Solve(t.Context(), problem)
	require.Equal(t, sat.Sat, result.Verdict, result.Cause)
	require.Equal(t, optimize.Optimum{Reached: far, Limit: far}, optima[0])

	problem = problemOf(t, store, formulas, optimize.Objective{Term: x, Maximize: true}) // with a solver that knows no model
	problem.Steps = result.Steps / 4
	result, optima = optimize.Solve(t.Context(), problem)
	require.ErrorIs(t, result.Cause, budget.ErrSteps)
	require.NotNil(t, result.Candidate)
	require.False(t, optima[0].IsProved())
}

func TestIndependentObjectivesAreConfirmedTogether(t *testing.T) {
	const pairs = 10
	s := term.NewStore()
	var formulas []*term.Term
	var objectives []optimize.Objective
	for i := range int64(pairs) {
		x, y := s.Var("x", term.Int), s.Var("y", term.Int)
		formulas = append(formulas, s.App(term.OpLe, s.App(term.OpAdd, x, y), s.Int(1000+i)), s.App(term.OpLe, s.Int(7), y))
		objectives = append(objectives, optimize.Objective{Term: x, Maximize: true}, optimize.Objective{Term: y, Maximize: true})
	}
	problem, checks := problemOf(t, s, formulas, objectives...), 0
	check := problem.Check
	problem.Check = func(steps int64, demands ...*term.Term) solver.Result {
		checks++
		return check(steps, demands...)
	}
	result, optima := optimize.Solve(t.Context(), problem)
	require.Equal(t, sat.Sat, result.Verdict)
	require.Equal(t, 3, checks)
	for i := range int64(pairs) {
		require.Equal(t, 993+i, optima[2*i].Reached.Int64())
		require.Equal(t, int64(7), optima[2*i+1].Reached.Int64())
	}
}

// The parts are made to miss what Check knows, so that their guesses are too good or too poor.
func TestWrongGuessesAreNotTaken(t *testing.T) {
	for _, guessed := range []int64{40, 60} {
		s := term.NewStore()
		var told, held []*term.Term
		var objectives []optimize.Objective
		for i := range 6 {
			x := s.Var("x", term.Int)
			held = append(held, s.App(term.OpLe, x, s.Int(50)))
			told = append(told, held[i])
			if i == 3 {
				told[i] = s.App(term.OpLe, x, s.Int(guessed))
			}
			objectives = append(objectives, optimize.Objective{Term: x, Maximize: true})
		}
		problem := problemOf(t, s, held, objectives...)
		problem.Formulas = told
		_, optima := optimize.Solve(t.Context(), problem)
		for _, optimum := range optima {
			require.True(t, optimum.IsProved())
			require.Equal(t, int64(50), optimum.Reached.Int64())
		}
	}
}
