package counting

import (
	"slices"

	"github.com/weftsolver/weft/strings/internal/problem"
)

// A factor ab lies within a variable or across a border. Which borders have one
// depends only on the shape of each variable, so the shapes are enumerated.

// A shape says whether a word is empty, starts with b and ends with a.
type shape uint8

const (
	startsWithB shape = 1 << iota
	endsWithA
	empty
)

const (
	// maxShaped bounds the variables of an equation, each of which has five shapes.
	maxShaped = 4
	// maxFactors bounds the factors tried on one equation.
	maxFactors = 32
)

// refuteFactors shows that the sides differ in the number of some factor of two letters, whatever the languages.
func (s *system) refuteFactors(e problem.Equation, vars []weight) bool {
	var inside sum
	for _, w := range vars {
		inside.add(w.excess, interval{})
	}
	if len(vars) > maxShaped || inside.rises && inside.falls && inside.divisor == 1 {
		return false
	}
	var tried [][2]problem.Symbol
	for _, side := range [2]problem.Word{e.Left, e.Right} {
		for i := 1; i < len(side) && len(tried) < maxFactors; i++ {
			factor := [2]problem.Symbol{side[i-1], side[i]}
			if factor[0].IsVar() || factor[1].IsVar() || slices.Contains(tried, factor) {
				continue
			}
			if tried = append(tried, factor); !s.someShapesBalance(e, vars, factor, inside) {
				return true
			}
		}
	}
	return false
}

func (s *system) someShapesBalance(e problem.Equation, vars []weight, factor [2]problem.Symbol, inside sum) bool {
	shapes := make([]shape, len(vars))
	for {
		s.env.Meter.Tick(1 + (len(e.Left)+len(e.Right))/2)
		inside.constant = acrossBorders(e.Left, vars, shapes, factor) - acrossBorders(e.Right, vars, shapes, factor)
		if inside.mayBeZero() {
			return true
		}
		i := slices.IndexFunc(shapes, func(h shape) bool { return h != empty })
		if i < 0 {
			return false
		}
		shapes[i]++
		clear(shapes[:i])
	}
}

func acrossBorders(w problem.Word, vars []weight, shapes []shape, factor [2]problem.Symbol) (count int64) {
	afterA := false
	for _, symbol := range w {
		starts, ends := symbol == factor[1], symbol == factor[0]
		if symbol.IsVar() {
			h := shapes[slices.IndexFunc(vars, func(v weight) bool { return v.symbol == symbol })]
			if h == empty {
				continue
			}
			starts, ends = h&startsWithB != 0, h&endsWithA != 0
		}
		if afterA && starts {
			count++
		}
		afterA = ends
	}
	return count
}
