package omega

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/internal/num"
	"github.com/weftsolver/weft/internal/simplex"
	_ "github.com/weftsolver/weft/internal/testseed"
)

const dimension, radius = 3, 7

func inequality(constant int64, coefs ...int64) Inequality {
	in := Inequality{Const: num.Int(constant)}
	for v, k := range coefs {
		if k != 0 {
			in.Terms = append(in.Terms, simplex.Term{Leaf: simplex.Var(v), Coef: num.Int(k)})
		}
	}
	return in
}

// drawSlabs draws thin slabs, in which integers are scarce.
func drawSlabs(t *rapid.T) (system []Inequality) {
	number := func(lo, hi int64) int64 { return rapid.Int64Range(lo, hi).Draw(t, "number") }
	for range number(1, 4) {
		a, b, c, k := number(-13, 13), number(-13, 13), number(-13, 13), number(-30, 30)
		system = append(system, inequality(k, a, b, c))
		system[len(system)-1].Strict = number(0, 3) == 3
		if width := number(0, 20); width < 16 {
			system = append(system, inequality(width-k, -a, -b, -c))
		}
	}
	return system
}

func satisfies(values []num.Rat, system []Inequality) bool {
	for _, in := range system {
		total := in.Const
		for _, t := range in.Terms {
			total = total.Add(t.Coef.Mul(values[t.Leaf]))
		}
		if total.Sign() < 0 || in.Strict && total.IsZero() {
			return false
		}
	}
	return true
}

// hasPoint enumerates a grid, in steps of a third for reals.
func hasPoint(vars []Variable, system []Inequality) bool {
	const width = 2*radius + 1
	values := make([]num.Rat, dimension)
	for point := range int64(width * width * width) {
		for i, v := range vars {
			if values[i], point = num.Int(point%width-radius), point/width; !v.IsInt {
				values[i] = values[i].Quo(num.Int(3))
			}
		}
		if satisfies(values, system) {
			return true
		}
	}
	return false
}

func requireRight(t *rapid.T, vars []Variable, system []Inequality, result Result) {
	if result.Sat {
		require.True(t, satisfies(result.Values, system))
		for i, v := range vars {
			require.True(t, !v.IsInt || result.Values[i].IsInt())
		}
		return
	}
	var core []Inequality
	for _, i := range result.Conflict {
		core = append(core, system[i])
	}
	require.False(t, hasPoint(vars, core))
	require.False(t, Solve(new(budget.Meter), vars, core, 10_000).Sat)
}

func TestModelsAndConflictsAreRight(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		for range 5 {
			vars, system := make([]Variable, dimension), drawSlabs(t)
			for i := range vars {
				near := num.Int(rapid.Int64Range(-9, 9).Draw(t, "near")).Quo(num.Int(2))
				vars[i] = Variable{IsInt: rapid.IntRange(0, 5).Draw(t, "sort") < 5, Near: near}
			}
			requireRight(t, vars, system, Solve(new(budget.Meter), vars, system, 0))
		}
	})
}

// The search usually gets there first, so this calls the shadows and splinters directly.
func TestCaseSplitsAreRight(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		for range 5 {
			vars, inputs := []Variable{{IsInt: true}, {IsInt: true}, {IsInt: true}}, drawSlabs(t)
			s := &solver{meter: new(budget.Meter), vars: vars, values: make([]num.Rat, dimension), inputs: len(inputs)}
			var system []constraint
			for i, in := range inputs {
				if c := (constraint{form: form{Monomials: in.Terms, Const: in.Const}, strict: in.Strict, origin: origin(i)}); len(c.Monomials) > 0 {
					s.normalize(&c)
					system = append([]constraint{c}, system...)
				} else {
					inputs[i] = Inequality{}
				}
			}
			system = rapid.Permutation(system).Draw(t, "order")
			columns := s.columns(system)
			if len(columns) == 0 || columns[len(columns)-1].exact {
				continue
			}
			result := Result{Sat: s.splitCases(system, columns[len(columns)-1]), Values: s.values}
			if !result.Sat {
				result.Conflict = s.sources(s.refutation)
			}
			requireRight(t, vars, inputs, result)
		}
	})
}

func TestConflictLeavesOutWhatItDoesNotUse(t *testing.T) {
	vars := []Variable{{IsInt: true}, {IsInt: true}, {IsInt: true}}
	// Pugh's example has real solutions but no whole one.
	result := Solve(new(budget.Meter), vars, []Inequality{
		inequality(-27, 11, 13), inequality(45, -11, -13), inequality(5, 1, 1, -1), inequality(10, 7, -9), inequality(4, -7, 9),
	}, 0)
	require.ElementsMatch(t, []int{0, 1, 3, 4}, result.Conflict)
}

// Over x, d, t, p and q: the equation t = 2d is substituted into both sums, and cancels when they meet.
func TestConflictLeavesOutAnEquationThatCancels(t *testing.T) {
	inequalities := []Inequality{
		inequality(0, 0, -2, 1), inequality(0, 0, 2, -1),
		inequality(0, 1, 0, 1, -10), inequality(0, -1, 0, -1, 10),
		inequality(3, 1, 0, 1, 0, -10), inequality(-3, -1, 0, -1, 0, 10),
	}
	result := Solve(&budget.Meter{}, slices.Repeat([]Variable{{IsInt: true}}, 5), inequalities, 1000)
	require.False(t, result.Sat)
	require.ElementsMatch(t, []int{2, 3, 4, 5}, result.Conflict)
}
