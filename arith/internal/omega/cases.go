package omega

import (
	"slices"

	"github.com/weftsolver/weft/internal/num"
	"github.com/weftsolver/weft/internal/simplex"
)

// A strip stands for the equations "form = 0", "form = 1", and so on, count of them.
type strip struct {
	form  form
	count num.Rat
}

// fewCases is the number of equations that is quicker to try than the shadows are.
const fewCases = 8

// splitCases decides a system over integers in which no projection is exact.
func (s *solver) splitCases(system []constraint, col column) bool {
	narrow, narrowOrigin, hasNarrow := s.narrowest(system)
	if hasNarrow && narrow.count.Cmp(num.Int(fewCases)) <= 0 {
		return s.tryStrips(system, []strip{narrow}, narrowOrigin)
	}
	var bounds, rest []constraint
	s.meter.Tick(4 * len(system))
	for _, c := range system {
		if c.Coef(col.v).IsZero() {
			rest = append(rest, c)
		} else {
			bounds = append(bounds, c)
		}
	}
	if !s.decide(s.appendShadow(slices.Clone(rest), system, col, false)) {
		return false
	}
	if s.choose(col.v, bounds) {
		return true
	}
	if s.decide(s.appendShadow(rest, system, col, true)) {
		return s.choose(col.v, bounds)
	}
	strips, count := splinters(system, col, simplex.Lower)
	if other, n := splinters(system, col, simplex.Upper); n.Cmp(count) < 0 {
		strips, count = other, n
	}
	if hasNarrow && narrow.count.Cmp(count) < 0 {
		return s.tryStrips(system, []strip{narrow}, narrowOrigin)
	}
	// The refutation of the dark shadow names the bounds that force a solution into a splinter.
	return s.tryStrips(system, strips, s.refutation)
}

// narrowest finds the pair of opposite inequalities that leaves the fewest values between them.
func (s *solver) narrowest(system []constraint) (best strip, why origin, found bool) {
	for i := 1; i < len(system); i++ {
		if a, b := system[i-1], system[i]; direction(a.form) != direction(b.form) && compareLines(a.form, b.form) == 0 {
			if count := a.Const.Add(b.Const).Add(num.Int(1)); !found || count.Cmp(best.count) < 0 {
				best = strip{a.form, count}
				why = s.join(a.origin, b.origin)
				found = true
			}
		}
	}
	return best, why, found
}

// splinters returns the strips, along the bounds of one side, that hold all solutions outside the dark shadow.
func splinters(system []constraint, col column, side simplex.Side) (strips []strip, total num.Rat) {
	m := col.largest[side.Opposite()]
	for _, i := range col.bounds[side] {
		a := system[i].Coef(col.v).Abs()
		count := a.Mul(m).Sub(a).Sub(m).Quo(m).Floor().Add(num.Int(1))
		strips = append(strips, strip{system[i].form, count})
		total = total.Add(count)
	}
	return strips, total
}

// tryStrips decides a system whose solutions, for the given reason, all lie in the strips.
func (s *solver) tryStrips(system []constraint, strips []strip, why origin) bool {
	for _, st := range strips {
		for k := (num.Rat{}); k.Cmp(st.count) < 0; k = k.Add(num.Int(1)) {
			s.meter.Tick(4 * len(system))
			equation := constraint{form: form{Monomials: st.form.Monomials, Const: st.form.Const.Sub(k)}, equal: true, origin: assumed}
			if s.decide(append(slices.Clip(system), equation)) {
				return true
			}
			why = s.join(why, s.refutation)
		}
	}
	return s.refute(why)
}
