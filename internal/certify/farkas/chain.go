package farkas

// Most conflicts are chains, in which the weight of one constraint forces that of the next. They need no simplex.

import (
	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/internal/num"
	"github.com/weftsolver/weft/internal/simplex"
	"github.com/weftsolver/weft/theory/term"
)

// A column is a variable that must cancel.
type column struct {
	total num.Rat // of its coefficients in the constraints that have a weight
	// unweighted counts the other constraints, and the next two add up their indices and coefficients. So they name the last one.
	unweighted, index int
	coefficient       num.Rat
}

// chainWeights is [Weights] if a weight for the first constraint forces all that are needed. Else it returns nil.
func chainWeights(meter *budget.Meter, constraints []Constraint) []num.Rat {
	columns := map[*term.Term]column{}
	for i, c := range constraints {
		meter.Tick(4 * len(c.Sum.Monomials))
		for _, m := range c.Sum.Monomials {
			old := columns[m.Leaf]
			columns[m.Leaf] = column{unweighted: old.unweighted + 1, index: old.index + i, coefficient: old.coefficient.Add(m.Coef)}
		}
	}
	weights := make([]simplex.Term, len(constraints))
	var pending []*term.Term
	weigh := func(i int, weight num.Rat) {
		weights[i].Coef = weight
		for _, m := range constraints[i].Sum.Monomials {
			old := columns[m.Leaf]
			columns[m.Leaf] = column{old.total.Add(weight.Mul(m.Coef)), old.unweighted - 1, old.index - i, old.coefficient.Sub(m.Coef)}
			pending = append(pending, m.Leaf)
		}
	}
	for weigh(0, num.Int(1)); len(pending) > 0; pending = pending[1:] {
		if c := columns[pending[0]]; c.unweighted == 1 {
			weigh(c.index, c.total.Neg().Quo(c.coefficient))
		}
	}
	for _, c := range columns {
		if !c.total.IsZero() {
			return nil
		}
	}
	return refuting(constraints, weights, simplex.Primitive(meter, weights))
}

// refuting returns the weights times the factor or its opposite, whichever makes the sum of the constraints false, or else nil.
func refuting(constraints []Constraint, weights []simplex.Term, factor num.Rat) []num.Rat {
	for _, k := range []num.Rat{factor, factor.Neg()} {
		scaled := make([]num.Rat, len(weights))
		var total num.Rat
		isAllowed, isStrict := true, false
		for i, c := range constraints {
			scaled[i] = weights[i].Coef.Mul(k)
			total = total.Add(scaled[i].Mul(c.Sum.Const))
			isAllowed = isAllowed && (c.Op == term.OpEq || scaled[i].Sign() >= 0)
			isStrict = isStrict || c.Op == term.OpLt && scaled[i].Sign() > 0
		}
		if isAllowed && (total.Sign() > 0 || isStrict && total.IsZero()) {
			return scaled
		}
	}
	return nil
}
