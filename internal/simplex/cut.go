package simplex

import "github.com/weftsolver/weft/internal/num"

// A Cut says that, given the bounds named by Reasons, the sum of Terms is at least Least.
type Cut struct {
	Terms   []Term
	Least   num.Rat
	Reasons []Reason
}

// Gomory returns the mixed-integer cut from the row of an integer whose value is
// fractional. The present values break it. There is none if the row has a
// variable that matters and is not at a closed bound.
func (s *Solver) Gomory(v Var) (cut Cut, ok bool) {
	x, one := &s.vars[v], num.Int(1)
	if x.state != basic || !x.value.Delta.IsZero() {
		return Cut{}, false
	}
	f0 := fraction(x.value.Real)
	cut.Least = one
	for _, e := range x.row {
		s.meter.Tick(10)
		Pay(s.meter, e.coef)
		y := &s.vars[e.v]
		if y.isInt && e.coef.IsInt() && y.value.IsInt() {
			continue
		}
		b := s.Tight(e.v)
		if b == nil || !b.Value.Delta.IsZero() {
			return Cut{}, false
		}
		// The distance from the bound has this coefficient in "v + sum = value".
		inward := num.Int(-b.Side.Sign())
		a := e.coef.Mul(inward).Neg()
		if y.isInt {
			a = fraction(a)
			if a.Cmp(f0) > 0 {
				a = a.Sub(one)
			}
		}
		weight := a.Quo(f0)
		if a.Sign() < 0 {
			weight = a.Quo(f0.Sub(one))
		}
		weight = weight.Mul(inward)
		cut.Terms = append(cut.Terms, Term{Leaf: e.v, Coef: weight})
		cut.Reasons = append(cut.Reasons, b.Reason)
		cut.Least = cut.Least.Add(weight.Mul(b.Value.Real))
	}
	return cut, true
}

func fraction(r num.Rat) num.Rat { return r.Sub(r.Floor()) }

// Tight returns a bound that the value of v lies on, or nil.
func (s *Solver) Tight(v Var) *Bound {
	for _, side := range [2]Side{Lower, Upper} {
		if b := s.Bound(v, side); b != nil && b.Value.Cmp(s.Value(v)) == 0 {
			return b
		}
	}
	return nil
}
