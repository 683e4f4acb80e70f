package omega

import (
	"slices"

	"github.com/weftsolver/weft/internal/num"
	"github.com/weftsolver/weft/internal/simplex"
)

// A thin region that lies askew defeats both branching and projection. Taking
// multiples of one integer column from another, as Gauss reduces a lattice, turns
// it along the axes and makes the coefficients small. No solution is lost or gained.

const (
	maxShortenedColumns = 64
	maxSweeps           = 200
)

func (s *solver) shorten(system []constraint, columns []column) {
	var vars []simplex.Var
	for _, col := range columns {
		if s.vars[col.v].IsInt && len(vars) < maxShortenedColumns {
			vars = append(vars, col.v)
		}
	}
	gram := s.gram(system, vars)
	for sweep, changed := 0, true; changed && sweep < maxSweeps; sweep++ {
		changed = false
		s.meter.Tick(len(vars) * len(vars))
		for i := range vars {
			for j := range vars {
				if i == j || gram[i][j].IsZero() {
					continue
				}
				simplex.Pay(s.meter, gram[j][j])
				if k := nearest(gram[i][j].Quo(gram[j][j])).Neg(); !k.IsZero() {
					s.substitute(system, vars[j], form{Monomials: []simplex.Term{{Leaf: vars[i], Coef: k}}}, form{})
					s.addColumn(gram, i, k, j)
					changed = true
				}
			}
		}
	}
}

// openWidth is how far, in steps of its variables, an inequality without an opposite is taken to let them go.
const openWidth = 16

// weights returns whole factors that give all constraints about the same range, so that thin strips count most.
func (s *solver) weights(system []constraint) []num.Rat {
	s.meter.Tick(8 * len(system))
	widths := make([]num.Rat, len(system))
	for i, c := range system {
		if i > 0 && compareLines(system[i-1].form, c.form) == 0 {
			widths[i] = c.Const.Add(system[i-1].Const).Floor().Add(num.Int(1))
			widths[i-1] = widths[i]
			continue
		}
		for _, t := range c.Monomials {
			widths[i] = widths[i].Add(t.Coef.Abs().Mul(num.Int(openWidth)))
		}
	}
	widest := slices.MaxFunc(widths, num.Rat.Cmp)
	for i, width := range widths {
		widths[i] = widest.Quo(width).Ceil()
		simplex.Pay(s.meter, widest)
	}
	return widths
}

// gram returns the weighted inner products of the columns of the variables.
func (s *solver) gram(system []constraint, vars []simplex.Var) [][]num.Rat {
	gram, row := make([][]num.Rat, len(vars)), make([]num.Rat, len(vars))
	for i := range gram {
		s.meter.Tick(len(vars))
		gram[i] = make([]num.Rat, len(vars))
	}
	for r, weight := range s.weights(system) {
		s.meter.Tick(len(vars))
		for i, v := range vars {
			row[i] = system[r].Coef(v).Mul(weight)
		}
		for i, a := range row {
			if a.IsZero() {
				continue
			}
			s.meter.Tick(len(row))
			for j, b := range row {
				gram[i][j] = gram[i][j].Add(a.Mul(b))
				simplex.Pay(s.meter, gram[i][j])
			}
		}
	}
	return gram
}

// addColumn updates the inner products after k times column j was added to column i.
func (s *solver) addColumn(gram [][]num.Rat, i int, k num.Rat, j int) {
	s.meter.Tick(2 * len(gram))
	for l := range gram {
		gram[i][l] = gram[i][l].Add(k.Mul(gram[j][l]))
		simplex.Pay(s.meter, gram[i][l])
	}
	gram[i][i] = gram[i][i].Add(k.Mul(gram[i][j]))
	for l := range gram {
		gram[l][i] = gram[i][l]
	}
}
