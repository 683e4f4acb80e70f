package cube

// This file compares cubes, and makes them weaker.

import (
	"iter"
	"slices"

	"github.com/weftsolver/weft/internal/formula"
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/theory/term"
)

// AsBounds returns a cube with two bounds for each equation on integers, so that either can be left out.
func AsBounds(build formula.Builder, literals []*term.Term) (result []*term.Term) {
	for _, literal := range literals {
		if sum, isEquation := Zero(literal); isEquation {
			result = append(result, build.Le(sum, linear.Expr{}), build.Le(linear.Expr{}, sum))
		} else {
			result = append(result, literal)
		}
	}
	return result
}

// Merged yields the cubes that have the sum of two bounds in their place.
// So x ≥ 5 and y ≤ 4 become x > y, which may hold in every round.
func Merged(build formula.Builder, literals []*term.Term) iter.Seq[[]*term.Term] {
	return func(yield func([]*term.Term) bool) {
		for i, f := range literals {
			for j, g := range literals[:i] {
				x, isBoundX := Bound(f)
				y, isBoundY := Bound(g)
				if !isBoundX || !isBoundY || x.Add(y).IsConst() {
					continue
				}
				sum := []*term.Term{build.Le(x.Add(y), linear.Expr{})}
				if !yield(slices.Concat(literals[:j], literals[j+1:i], literals[i+1:], sum)) {
					return
				}
			}
		}
	}
}

// Implies reports whether each literal of the weaker cube follows from one of the stronger.
func Implies(stronger, weaker []*term.Term) bool {
	for _, g := range weaker {
		if !slices.ContainsFunc(stronger, func(f *term.Term) bool { return f == g || isTighter(f, g) }) {
			return false
		}
	}
	return true
}

func isTighter(f, g *term.Term) bool {
	x, isBoundX := Bound(f)
	y, isBoundY := Bound(g)
	gap := x.Sub(y)
	return isBoundX && isBoundY && gap.IsConst() && gap.Const.Sign() >= 0
}
