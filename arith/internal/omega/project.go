package omega

import (
	"cmp"
	"slices"

	"github.com/weftsolver/weft/internal/num"
	"github.com/weftsolver/weft/internal/simplex"
)

// maxConstraints bounds the memory of one projection.
const maxConstraints = 1 << 15

// A column says how a variable occurs in a system of inequalities.
type column struct {
	v       simplex.Var
	bounds  [2][]int32 // by side: the constraints that bound it
	largest [2]num.Rat // by side: the size of its largest coefficient
	exact   bool       // a solution of its projection always extends to it
	growth  int        // of the system, if it is projected
}

// columns lists the variables that occur, the best to project first. Reals go before all integers.
func (s *solver) columns(system []constraint) []column {
	var columns []column
	place, hasReal := make([]int32, len(s.vars)), false
	s.meter.Tick(len(s.vars) / 8)
	for i, c := range system {
		s.meter.Tick(4 * len(c.Monomials))
		for _, t := range c.Monomials {
			if place[t.Leaf] == 0 {
				columns = append(columns, column{v: t.Leaf})
				place[t.Leaf] = int32(len(columns))
				hasReal = hasReal || s.isReal(t)
			}
			col, side := &columns[place[t.Leaf]-1], simplex.Lower.Times(t.Coef)
			col.bounds[side] = append(col.bounds[side], int32(i))
			if size := t.Coef.Abs(); size.Cmp(col.largest[side]) > 0 {
				col.largest[side] = size
			}
		}
	}
	for i := range columns {
		col := &columns[i]
		lower, upper := len(col.bounds[simplex.Lower]), len(col.bounds[simplex.Upper])
		col.growth = lower*upper - lower - upper
		col.exact = !s.vars[col.v].IsInt || lower*upper == 0 ||
			!hasReal && (col.largest[simplex.Lower].Is(1) || col.largest[simplex.Upper].Is(1))
	}
	s.meter.Tick(16 * len(columns))
	slices.SortFunc(columns, betterColumn)
	return columns
}

func betterColumn(a, b column) int {
	switch {
	case a.exact && !b.exact:
		return -1
	case b.exact && !a.exact:
		return 1
	case a.exact:
		return cmp.Or(a.growth-b.growth, int(a.v-b.v))
	}
	weight := func(c column) num.Rat {
		return slices.MinFunc(c.largest[:], num.Rat.Cmp).Mul(num.Int(int64(c.growth + 2)))
	}
	return cmp.Or(weight(a).Cmp(weight(b)), int(a.v-b.v))
}

// project eliminates the first column, and with it all exact ones that do not
// make the system grow and share no constraint with another that goes.
func (s *solver) project(system []constraint, columns []column) []constraint {
	var result []constraint
	gone := make([]bool, len(system))
	for i, col := range columns {
		if i > 0 && (!col.exact || col.growth > 0) {
			break
		}
		all := slices.Concat(col.bounds[:]...)
		if slices.ContainsFunc(all, func(c int32) bool { return gone[c] }) {
			continue
		}
		bounds := make([]constraint, len(all))
		for j, c := range all {
			gone[c] = true
			bounds[j] = system[c]
		}
		s.steps = append(s.steps, step{v: col.v, bounds: bounds})
		result = s.appendShadow(result, system, col, false)
	}
	for i, c := range system {
		if !gone[i] {
			result = append(result, c)
		}
	}
	return result
}

// appendShadow combines each lower bound of a column with each upper bound. The real
// shadow says that they do not cross; the dark one, that they leave room for an integer.
func (s *solver) appendShadow(result, system []constraint, col column, dark bool) []constraint {
	if len(result)+col.growth > maxConstraints {
		s.meter.Abandon()
	}
	one := num.Int(1)
	for _, i := range col.bounds[simplex.Lower] {
		for _, j := range col.bounds[simplex.Upper] {
			lower, upper := &system[i], &system[j]
			a, b := lower.Coef(col.v), upper.Coef(col.v).Neg()
			f := s.combine(b, lower.form, a, upper.form)
			if dark {
				f.Const = f.Const.Sub(a.Sub(one).Mul(b.Sub(one)))
			}
			result = append(result, constraint{form: f, strict: lower.strict || upper.strict, origin: s.join(lower.origin, upper.origin)})
		}
	}
	return result
}

// choose moves v as little as it can to satisfy the constraints, and reports whether it could.
func (s *solver) choose(v simplex.Var, bounds []constraint) bool {
	var limits [2]*simplex.Value
	target, isInt := s.values[v], s.vars[v].IsInt
	for _, c := range bounds {
		k := c.Coef(v)
		side, limit := simplex.Lower.Times(k), simplex.Value{Real: target.Sub(s.evaluate(c.form).Quo(k))}
		if c.strict {
			limit.Delta = num.Int(-side.Sign())
		}
		if isInt {
			limit = limit.Inward(side)
		}
		if limits[side] == nil || side.Beyond(*limits[side], limit) {
			limits[side] = &limit
		}
	}
	for _, side := range [2]simplex.Side{simplex.Lower, simplex.Upper} {
		limit, other := limits[side], limits[side.Opposite()]
		if limit == nil || !side.Beyond(simplex.Value{Real: target}, *limit) {
			continue
		}
		value := limit.Real.Add(limit.Delta)
		if other != nil && side.Opposite().Beyond(simplex.Value{Real: value}, *other) {
			if isInt {
				return false
			}
			value = limit.Real.Add(other.Real).Mul(half())
		}
		s.values[v] = value
	}
	return true
}
