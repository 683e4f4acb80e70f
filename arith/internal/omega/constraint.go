package omega

import (
	"cmp"
	"slices"

	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/internal/num"
	"github.com/weftsolver/weft/internal/simplex"
)

type form = linear.Form[simplex.Var]

// A constraint compares a form with 0: it is at least 0, unless a flag says otherwise.
type constraint struct {
	form
	strict, equal bool
	normal        bool // normalize has nothing to do
	origin        origin
	// recipe writes an equation, while equations are solved, as a sum of multiples of those
	// that there were at the start. One that cancels out is no part of its origin.
	recipe form
}

// combine returns a*f + b*g, for a and b other than 0.
func (s *solver) combine(a num.Rat, f form, b num.Rat, g form) form {
	s.meter.Tick(6 + 3*(len(f.Monomials)+len(g.Monomials)))
	sum := f.Scale(a).AddScaled(b, g)
	for _, t := range sum.Monomials {
		simplex.Pay(s.meter, t.Coef)
	}
	simplex.Pay(s.meter, sum.Const)
	return sum
}

func (s *solver) scale(k num.Rat, f form) form { return s.combine(k, f, k, form{}) }

func (s *solver) evaluate(f form) num.Rat {
	s.meter.Tick(1 + len(f.Monomials))
	total := f.Const
	for _, t := range f.Monomials {
		total = total.Add(t.Coef.Mul(s.values[t.Leaf]))
		simplex.Pay(s.meter, total)
	}
	return total
}

func (s *solver) isReal(t simplex.Term) bool { return !s.vars[t.Leaf].IsInt }

// normalize makes the coefficients coprime integers, and over integers rounds the
// constant. It reports false if that shows c to be unsatisfiable.
func (s *solver) normalize(c *constraint) bool {
	if c.normal {
		return true
	}
	c.normal = true
	if len(c.Monomials) == 0 {
		sign := c.Const.Sign()
		return sign == 0 && !c.strict || sign > 0 && !c.equal
	}
	s.meter.Tick(2 * len(c.Monomials))
	if k := simplex.Primitive(s.meter, c.Monomials); !k.Is(1) {
		c.form = s.scale(k, c.form)
		c.recipe = c.recipe.Scale(k)
	}
	switch {
	case slices.ContainsFunc(c.Monomials, s.isReal):
	case c.equal:
		return c.Const.IsInt()
	case c.strict:
		c.Const = c.Const.Ceil().Sub(num.Int(1))
		c.strict = false
	default:
		c.Const = c.Const.Floor()
	}
	return true
}

// simplify solves the equations, and leaves one inequality for each direction,
// with those of opposite directions next to each other.
func (s *solver) simplify(system []constraint) (_ []constraint, ok bool) {
	for {
		system, ok = s.solveEquations(system)
		if !ok {
			return nil, false
		}
		system, ok = s.mergeParallel(system)
		if !ok {
			return nil, false
		}
		if !slices.ContainsFunc(system, func(c constraint) bool { return c.equal }) {
			return system, true
		}
	}
}

func direction(f form) int { return f.Monomials[0].Coef.Sign() }

// compareLines orders normal forms by their terms, up to sign.
func compareLines(f, g form) int {
	if c := cmp.Compare(len(f.Monomials), len(g.Monomials)); c != 0 {
		return c
	}
	flip := direction(f) != direction(g)
	for i, t := range f.Monomials {
		u := g.Monomials[i]
		if t.Leaf != u.Leaf {
			return cmp.Compare(t.Leaf, u.Leaf)
		}
		if flip {
			u.Coef = u.Coef.Neg()
		}
		if c := t.Coef.Cmp(u.Coef); c != 0 {
			return c * direction(f)
		}
	}
	return 0
}

func tightestFirst(a, b constraint) int {
	if c := compareLines(a.form, b.form); c != 0 {
		return c
	}
	if c := cmp.Or(direction(a.form)-direction(b.form), a.Const.Cmp(b.Const)); c != 0 || a.strict == b.strict {
		return c
	}
	if a.strict {
		return -1
	}
	return 1
}

func (s *solver) mergeParallel(system []constraint) ([]constraint, bool) {
	s.meter.Tick(12 * len(system))
	slices.SortFunc(system, tightestFirst)
	system = slices.CompactFunc(system, func(a, b constraint) bool {
		return direction(a.form) == direction(b.form) && compareLines(a.form, b.form) == 0
	})
	kept := system[:0]
	for _, c := range system {
		if n := len(kept) - 1; n >= 0 && compareLines(kept[n].form, c.form) == 0 {
			opposite := &kept[n]
			if room := opposite.Const.Add(c.Const).Sign(); room <= 0 {
				opposite.equal = true
				opposite.origin = s.join(opposite.origin, c.origin)
				if room < 0 || c.strict || opposite.strict {
					return nil, s.refute(opposite.origin)
				}
				continue
			}
		}
		kept = append(kept, c)
	}
	return kept, true
}
