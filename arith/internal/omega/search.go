package omega

import (
	"github.com/weftsolver/weft/internal/num"
	"github.com/weftsolver/weft/internal/simplex"
	"github.com/weftsolver/weft/sat"
)

// laterSteps is the effort of each branch and bound after the first.
const laterSteps = 4000

// A relaxation is a system in a simplex solver, with the present values as its origin.
type relaxation struct {
	*solver
	simplex *simplex.Solver
	system  []constraint
	leaves  []simplex.Var // the variable that each leaf stands for
	sums    []simplex.Var // by constraint
	limits  []simplex.Value
}

// search tries branch and bound, and then to round the centre of a unit cube. If
// neither decides, it returns the system without its redundant inequalities.
func (s *solver) search(system []constraint) ([]constraint, sat.Verdict) {
	r := s.relax(system)
	r.simplex.Push()
	for i := range system {
		r.require(i)
	}
	steps := s.searchSteps
	s.searchSteps = laterSteps
	switch verdict := r.simplex.Branch(steps); {
	case verdict == sat.Unsat:
		s.refutation = assumed
		for _, i := range r.simplex.Conflict() {
			s.refutation = s.join(s.refutation, system[i].origin)
		}
		return nil, sat.Unsat
	case verdict == sat.Sat || r.findCube():
		delta := r.simplex.Infinitesimal()
		for leaf, v := range r.leaves {
			s.values[v] = s.values[v].Add(r.simplex.Value(simplex.Var(leaf)).At(delta))
		}
		s.roundValues()
		return nil, sat.Sat
	}
	r.simplex.Pop(1)
	return r.essential(), sat.Unknown
}

func (s *solver) relax(system []constraint) *relaxation {
	s.roundValues()
	r := &relaxation{solver: s, simplex: simplex.New(s.meter), system: system}
	leafOf := make([]simplex.Var, len(s.vars)) // plus 1
	for _, c := range system {
		for _, t := range c.Monomials {
			if leafOf[t.Leaf] == 0 {
				domain := simplex.Integers
				if s.isReal(t) {
					domain = simplex.Reals
				}
				leafOf[t.Leaf] = 1 + r.simplex.NewLeaf(domain)
				r.leaves = append(r.leaves, t.Leaf)
			}
		}
	}
	for _, c := range system {
		sum := make([]simplex.Term, len(c.Monomials))
		for i, t := range c.Monomials {
			sum[i] = simplex.Term{Leaf: leafOf[t.Leaf] - 1, Coef: t.Coef}
		}
		limit := simplex.Value{Real: s.evaluate(c.form).Neg()}
		if c.strict {
			limit.Delta = num.Int(1)
		}
		r.sums = append(r.sums, r.simplex.NewSum(sum))
		r.limits = append(r.limits, limit)
	}
	return r
}

// require cannot fail, since each constraint has a sum of its own.
func (r *relaxation) require(i int) {
	r.simplex.Assert(r.sums[i], simplex.Lower, r.limits[i], simplex.Reason(i))
}

// findCube looks for a point that stays a solution however its integers are rounded
// (Bromberger and Weidenbach, "Fast Cube Tests for LIA Constraint Solving").
func (r *relaxation) findCube() bool {
	for i, c := range r.system {
		limit := r.limits[i]
		r.meter.Tick(2 * len(c.Monomials))
		for _, t := range c.Monomials {
			if !r.isReal(t) {
				limit.Real = limit.Real.Add(t.Coef.Abs().Mul(half()))
			}
		}
		r.simplex.Assert(r.sums[i], simplex.Lower, limit, simplex.Axiom)
	}
	return r.simplex.Check()
}

// essential drops each inequality that the others left entail.
func (r *relaxation) essential() []constraint {
	var kept []constraint
	for i, c := range r.system {
		r.simplex.Push()
		for j := i + 1; j < len(r.system); j++ {
			r.require(j)
		}
		below := r.limits[i].Sub(simplex.Value{Delta: num.Int(1)})
		if r.simplex.IsInt(r.sums[i]) {
			below = below.Inward(simplex.Upper)
		}
		r.simplex.Assert(r.sums[i], simplex.Upper, below, simplex.Axiom)
		needed := r.simplex.Check()
		r.simplex.Pop(1)
		if needed {
			kept = append(kept, c)
			r.require(i)
		}
	}
	return kept
}
