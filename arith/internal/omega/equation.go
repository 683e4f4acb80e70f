package omega

import (
	"slices"

	"github.com/weftsolver/weft/internal/num"
	"github.com/weftsolver/weft/internal/simplex"
)

// A step records how to get a variable's value back from a model of what came after.
type step struct {
	v      simplex.Var
	shift  form         // the variable was replaced by itself plus this; or
	bounds []constraint // it was projected out of these
}

func (s *solver) undo(st step) {
	if st.bounds != nil {
		s.choose(st.v, st.bounds)
	} else {
		s.values[st.v] = s.values[st.v].Add(s.evaluate(st.shift))
	}
}

// substitute replaces v by v + shift. If shift holds -v, that eliminates v, and shift is a multiple
// of an equation, with the given recipe. If it does not hold v, it is a change of basis.
func (s *solver) substitute(system []constraint, v simplex.Var, shift, recipe form) {
	s.steps = append(s.steps, step{v: v, shift: shift})
	if shift.Coef(v).IsZero() {
		s.values[v] = s.values[v].Sub(s.evaluate(shift))
	}
	s.meter.Tick(len(system))
	why := s.originOf(recipe)
	for i := range system {
		c := &system[i]
		k := c.Coef(v)
		if k.IsZero() {
			continue
		}
		c.form = s.combine(num.Int(1), c.form, k, shift)
		c.normal = false
		if c.equal {
			c.recipe = s.combine(num.Int(1), c.recipe, k, recipe)
		} else {
			c.origin = s.join(c.origin, why)
		}
	}
}

func (s *solver) originOf(recipe form) origin {
	why := assumed
	for _, t := range recipe.Monomials {
		why = s.join(why, s.ingredients[t.Leaf])
	}
	return why
}

// startRecipes makes each equation its own only ingredient.
func (s *solver) startRecipes(system []constraint) {
	s.ingredients = s.ingredients[:0]
	for i := range system {
		if c := &system[i]; c.equal {
			c.recipe = form{Monomials: []simplex.Term{{Leaf: simplex.Var(len(s.ingredients)), Coef: num.Int(1)}}}
			s.ingredients = append(s.ingredients, c.origin)
		}
	}
}

// solveEquations leaves normal inequalities that hold variables.
func (s *solver) solveEquations(system []constraint) ([]constraint, bool) {
	s.startRecipes(system)
	for {
		s.meter.Tick(len(system))
		simplest := -1
		for i := range system {
			c := &system[i]
			isPossible := s.normalize(c)
			switch {
			case !isPossible && c.equal:
				return nil, s.refute(s.originOf(c.recipe))
			case !isPossible:
				return nil, s.refute(c.origin)
			case c.equal && len(c.Monomials) > 0 && (simplest < 0 || complexity(c.form) < complexity(system[simplest].form)):
				simplest = i
			}
		}
		if simplest < 0 {
			return slices.DeleteFunc(system, func(c constraint) bool { return len(c.Monomials) == 0 }), true
		}
		s.solveEquation(system, simplest)
	}
}

// complexity orders equations by their length, with x = y before the others of two variables: it lets most cancel.
func complexity(f form) int {
	rank := 2 * len(f.Monomials)
	if len(f.Monomials) == 2 && f.Const.IsZero() && f.Monomials[0].Coef.Add(f.Monomials[1].Coef).IsZero() {
		rank--
	}
	return rank
}

// solveEquation eliminates a variable by a normal equation. Over integers, changes
// of basis first run Euclid's algorithm on the coefficients until one is 1 or -1.
func (s *solver) solveEquation(system []constraint, i int) {
	for {
		c := system[i]
		pivot := slices.MinFunc(c.Monomials, func(a, b simplex.Term) int { return a.Coef.Abs().Cmp(b.Coef.Abs()) })
		if j := slices.IndexFunc(c.Monomials, s.isReal); j >= 0 {
			pivot = c.Monomials[j]
		}
		factor := pivot.Coef.Inv().Neg()
		shift := s.scale(factor, c.form)
		if s.isReal(pivot) || pivot.Coef.Abs().Is(1) {
			s.substitute(system, pivot.Leaf, shift, c.recipe.Scale(factor))
			return
		}
		var whole form
		for _, t := range shift.Monomials {
			t.Coef = nearest(t.Coef)
			if t.Leaf != pivot.Leaf && !t.Coef.IsZero() {
				whole.Monomials = append(whole.Monomials, t)
			}
		}
		s.substitute(system, pivot.Leaf, whole, form{})
	}
}
