// Package omega decides conjunctions of linear constraints over integers and
// reals, bounded or not (Pugh, "The Omega Test: a fast and practical integer
// programming algorithm for dependence analysis").
//
// It solves equations exactly, and projects variables away while that is cheap.
// Before a costly step it shortens the columns by a change of basis and tries
// branch and bound on what is left. Every derived constraint remembers the inputs
// that it came from. It always ends, but may take exponential time: run it under
// [budget.Meter.Try].
package omega

import (
	"slices"

	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/internal/num"
	"github.com/weftsolver/weft/internal/simplex"
	"github.com/weftsolver/weft/sat"
)

// A Variable comes with a value that a model should stay close to.
type Variable struct {
	IsInt bool
	Near  num.Rat
}

// An Inequality says that the sum of Terms and Const is at least 0, or above 0 if Strict.
// Its terms name distinct variables by their index, and no coefficient is 0.
type Inequality struct {
	Terms  []simplex.Term
	Const  num.Rat
	Strict bool
}

// A Result holds a model, or the indices of inequalities that contradict each other.
type Result struct {
	Sat      bool
	Values   []num.Rat
	Conflict []int
}

// Solve decides the inequalities. Its first try at branch and bound may take about the given steps.
func Solve(meter *budget.Meter, vars []Variable, inequalities []Inequality, searchSteps int64) Result {
	s := &solver{meter: meter, vars: vars, inputs: len(inequalities), searchSteps: searchSteps}
	for _, v := range vars {
		s.values = append(s.values, v.Near)
	}
	system := make([]constraint, len(inequalities))
	for i, in := range inequalities {
		terms := slices.Clone(in.Terms)
		slices.SortFunc(terms, func(a, b simplex.Term) int { return int(a.Leaf - b.Leaf) })
		system[i] = constraint{form: form{Monomials: terms, Const: in.Const}, strict: in.Strict, origin: origin(i)}
	}
	if s.decide(system) {
		return Result{Sat: true, Values: s.values}
	}
	return Result{Conflict: s.sources(s.refutation)}
}

type solver struct {
	meter *budget.Meter
	vars  []Variable
	// values are targets on the way down, and a model on the way back.
	values      []num.Rat
	searchSteps int64
	inputs      int
	joins       [][2]origin
	ingredients []origin // of the equations that recipes speak of
	refutation  origin   // of the last failure
	steps       []step
}

// An origin is a set of inputs: the index of one, or inputs plus an index in joins.
type origin int32

const assumed origin = -1 // the empty set

func (s *solver) join(a, b origin) origin {
	if a == assumed || b == assumed || a == b {
		return max(a, b)
	}
	s.joins = append(s.joins, [2]origin{a, b})
	return origin(s.inputs + len(s.joins) - 1)
}

func (s *solver) sources(root origin) (inputs []int) {
	used := make([]bool, root+1)
	used[root] = true
	for o := int(root); o >= 0; o-- {
		switch {
		case !used[o]:
		case o < s.inputs:
			inputs = append(inputs, o)
		default:
			parts := s.joins[o-s.inputs]
			used[parts[0]], used[parts[1]] = true, true
		}
	}
	return inputs
}

// refute notes why the present system has no solution, and returns false.
func (s *solver) refute(why origin) bool {
	s.refutation = why
	return false
}

// decide leaves a model in values or a refutation. It may change the slice.
func (s *solver) decide(system []constraint) bool {
	start := len(s.steps)
	ok := s.reduce(system)
	for _, st := range slices.Backward(s.steps[start:]) {
		s.undo(st)
	}
	s.steps = s.steps[:start]
	return ok
}

// cheapGrowth is the number of constraints that a projection may add without other methods going first.
const cheapGrowth = 2

func (s *solver) reduce(system []constraint) bool {
	shortened, searched := false, false
	for {
		var ok bool
		system, ok = s.simplify(system)
		if !ok {
			return false
		}
		if len(system) == 0 {
			s.roundValues()
			return true
		}
		columns := s.columns(system)
		switch best := columns[0]; {
		case best.exact && (best.growth <= cheapGrowth || searched):
			system = s.project(system, columns)
			searched = searched && best.growth <= cheapGrowth
		case !shortened:
			shortened = true
			s.shorten(system, columns)
		case !searched:
			searched = true
			var verdict sat.Verdict
			system, verdict = s.search(system)
			if verdict != sat.Unknown {
				return verdict == sat.Sat
			}
		default:
			return s.splitCases(system, best)
		}
	}
}

func (s *solver) roundValues() {
	s.meter.Tick(len(s.vars))
	for i, v := range s.vars {
		if v.IsInt {
			s.values[i] = nearest(s.values[i])
		}
	}
}

func half() num.Rat { return num.Int(2).Inv() }

// nearest rounds to an integer, and halves toward zero.
func nearest(r num.Rat) num.Rat {
	switch {
	case r.IsInt():
		return r
	case r.Sign() < 0:
		return r.Add(half()).Floor()
	}
	return r.Sub(half()).Ceil()
}
