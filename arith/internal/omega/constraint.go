package omega

import (
	"cmp"
	"slices"

	"github.com/weftsolver/weft/arith/internal/simplex"
	"github.com/weftsolver/weft/internal/num"
)

// A form is an immutable sum of terms, sorted by variable, and a constant.
type form struct {
	terms    []simplex.Term
	constant num.Rat
}

// A constraint compares a form with 0: it is at least 0, unless a flag says otherwise.
type constraint struct {
	form
	strict, equal bool
	normal        bool // normalize has nothing to do
	origin        origin
}

func (f form) coef(v simplex.Var) num.Rat {
	for _, t := range f.terms {
		if t.Var == v {
			return t.Coef
		} else if t.Var > v {
			break
		}
	}
	return num.Rat{}
}

// combine returns a*f + b*g, for a and b other than 0.
func (s *solver) combine(a num.Rat, f form, b num.Rat, g form) form {
	x, y := f.terms, g.terms
	s.meter.Tick(6 + 3*(len(x)+len(y)))
	terms := make([]simplex.Term, 0, len(x)+len(y))
	for len(x)+len(y) > 0 {
		var t simplex.Term
		switch {
		case len(y) == 0 || len(x) > 0 && x[0].Var < y[0].Var:
			t, x = simplex.Term{Var: x[0].Var, Coef: a.Mul(x[0].Coef)}, x[1:]
		case len(x) == 0 || y[0].Var < x[0].Var:
			t, y = simplex.Term{Var: y[0].Var, Coef: b.Mul(y[0].Coef)}, y[1:]
		default:
			t, x, y = simplex.Term{Var: x[0].Var, Coef: a.Mul(x[0].Coef).Add(b.Mul(y[0].Coef))}, x[1:], y[1:]
		}
		if simplex.Pay(s.meter, t.Coef); !t.Coef.IsZero() {
			terms = append(terms, t)
		}
	}
	constant := a.Mul(f.constant).Add(b.Mul(g.constant))
	simplex.Pay(s.meter, constant)
	return form{terms, constant}
}

func (s *solver) scale(k num.Rat, f form) form { return s.combine(k, f, k, form{}) }

func (s *solver) evaluate(f form) num.Rat {
	s.meter.Tick(1 + len(f.terms))
	total := f.constant
	for _, t := range f.terms {
		total = total.Add(t.Coef.Mul(s.values[t.Var]))
		simplex.Pay(s.meter, total)
	}
	return total
}

func (s *solver) isReal(t simplex.Term) bool { return !s.vars[t.Var].IsInt }

// normalize makes the coefficients coprime integers, and over integers rounds the
// constant. It reports false if that shows c to be unsatisfiable.
func (s *solver) normalize(c *constraint) bool {
	if c.normal {
		return true
	}
	c.normal = true
	if len(c.terms) == 0 {
		sign := c.constant.Sign()
		return sign == 0 && !c.strict || sign > 0 && !c.equal
	}
	s.meter.Tick(2 * len(c.terms))
	if k := simplex.Primitive(s.meter, c.terms); !k.Is(1) {
		c.form = s.scale(k, c.form)
	}
	switch {
	case slices.ContainsFunc(c.terms, s.isReal):
	case c.equal:
		return c.constant.IsInt()
	case c.strict:
		c.constant, c.strict = c.constant.Ceil().Sub(num.Int(1)), false
	default:
		c.constant = c.constant.Floor()
	}
	return true
}

// simplify solves the equations, and leaves one inequality for each direction,
// with those of opposite directions next to each other.
func (s *solver) simplify(system []constraint) (_ []constraint, ok bool) {
	for {
		if system, ok = s.solveEquations(system); !ok {
			return nil, false
		}
		if system, ok = s.mergeParallel(system); !ok {
			return nil, false
		}
		if !slices.ContainsFunc(system, func(c constraint) bool { return c.equal }) {
			return system, true
		}
	}
}

func (f form) direction() int { return f.terms[0].Coef.Sign() }

// compareLines orders normal forms by their terms, up to sign.
func compareLines(f, g form) int {
	if c := cmp.Compare(len(f.terms), len(g.terms)); c != 0 {
		return c
	}
	flip := f.direction() != g.direction()
	for i, t := range f.terms {
		u := g.terms[i]
		if t.Var != u.Var {
			return cmp.Compare(t.Var, u.Var)
		}
		if flip {
			u.Coef = u.Coef.Neg()
		}
		if c := t.Coef.Cmp(u.Coef); c != 0 {
			return c * f.direction()
		}
	}
	return 0
}

func tightestFirst(a, b constraint) int {
	if c := compareLines(a.form, b.form); c != 0 {
		return c
	}
	if c := cmp.Or(a.direction()-b.direction(), a.constant.Cmp(b.constant)); c != 0 || a.strict == b.strict {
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
		return a.direction() == b.direction() && compareLines(a.form, b.form) == 0
	})
	kept := system[:0]
	for _, c := range system {
		if n := len(kept) - 1; n >= 0 && compareLines(kept[n].form, c.form) == 0 {
			opposite := &kept[n]
			if room := opposite.constant.Add(c.constant).Sign(); room <= 0 {
				opposite.equal, opposite.origin = true, s.join(opposite.origin, c.origin)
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
