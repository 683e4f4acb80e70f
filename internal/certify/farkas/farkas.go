// Package farkas refutes linear constraints by weighted sums, and over the integers by branches that each end in one.
package farkas

import (
	"slices"

	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/internal/num"
	"github.com/weftsolver/weft/internal/simplex"
	"github.com/weftsolver/weft/theory/term"
)

// A Constraint says "Sum Op 0", where Op is =, <= or <.
type Constraint struct {
	Sum linear.Expr
	Op  term.Op
}

// A Contradiction has a weight for some constraints, by their index, with which they add up to a false one.
type Contradiction []Weighted

// Weighted is a part of a [Contradiction].
type Weighted struct {
	Index  int
	Weight num.Rat
}

// A Problem is a conjunction of constraints.
type Problem struct {
	// Constraints grows by those of the branches, in pairs of which one always holds.
	Constraints []Constraint

	meter   *budget.Meter
	simplex *simplex.Solver
	leaves  []*term.Term
	vars    map[*term.Term]simplex.Var
	rows    []simplex.Var // by constraint: its sum without the constant
	active  []int         // the constraints in force
}

// New returns a problem whose constraints all have some variable.
func New(meter *budget.Meter, constraints []Constraint) *Problem {
	return &Problem{Constraints: constraints, meter: meter, simplex: simplex.New(meter), vars: map[*term.Term]simplex.Var{}}
}

// maxChecks bounds how often [Problem.Relax] looks for a solution. Fewer find fewer conflicts at once.
const maxChecks = 64

// Relax returns sets of constraints, by their indices, that have no solution in the rationals. It goes on
// without the last of each set, to find more. If there is none, all have a solution. Call it once, and first.
func (p *Problem) Relax() (conflicts [][]int) {
	batch := 1 + len(p.Constraints)/maxChecks
	for start := 0; start < len(p.Constraints); start += batch {
		p.simplex.Push()
		isFeasible := true
		for i := start; isFeasible && i < min(start+batch, len(p.Constraints)); i++ {
			isFeasible = p.assert(i)
		}
		if !isFeasible || !p.simplex.Check() {
			conflicts = append(conflicts, p.blamed())
			p.simplex.Pop(1)
		}
	}
	return conflicts
}

// Values returns the solution that was found last.
func (p *Problem) Values() map[*term.Term]num.Rat {
	values := make(map[*term.Term]num.Rat, len(p.leaves))
	delta := p.simplex.Infinitesimal()
	for _, leaf := range p.leaves {
		values[leaf] = p.simplex.Value(p.vars[leaf]).At(delta)
	}
	return values
}

func (p *Problem) leaf(t *term.Term) simplex.Var {
	v, ok := p.vars[t]
	if !ok {
		v = p.simplex.NewLeaf(simplex.Reals) // rounding by the simplex would have no weights
		p.vars[t] = v
		p.leaves = append(p.leaves, t)
	}
	return v
}

func (p *Problem) assert(index int) bool {
	c := p.Constraints[index]
	factor := num.Int(1)
	var row simplex.Var
	if len(c.Sum.Monomials) == 1 {
		row = p.leaf(c.Sum.Monomials[0].Leaf)
		factor = c.Sum.Monomials[0].Coef
	} else {
		sum := make([]simplex.Term, len(c.Sum.Monomials))
		for i, m := range c.Sum.Monomials {
			sum[i] = simplex.Term{Leaf: p.leaf(m.Leaf), Coef: m.Coef}
		}
		row = newSum(p.simplex, sum)
	}
	p.rows = append(p.rows, row)
	p.active = append(p.active, index)
	bound := simplex.Value{Real: c.Sum.Const.Neg()}
	if c.Op == term.OpLt {
		bound.Delta = num.Int(-1)
	}
	bound = bound.Scale(factor.Inv())
	side := simplex.Upper.Times(factor)
	if c.Op == term.OpEq && !p.simplex.Assert(row, side.Opposite(), bound, simplex.Reason(index)) {
		return false
	}
	return p.simplex.Assert(row, side, bound, simplex.Reason(index))
}

func newSum(s *simplex.Solver, sum []simplex.Term) simplex.Var {
	slices.SortFunc(sum, func(a, b simplex.Term) int { return int(a.Leaf - b.Leaf) })
	return s.NewSum(sum)
}

func (p *Problem) blamed() (indices []int) {
	for _, reason := range slices.Compact(slices.Sorted(slices.Values(p.simplex.Conflict()))) {
		indices = append(indices, int(reason))
	}
	return indices
}

func (p *Problem) conflict() Contradiction { return Explain(p.meter, p.Constraints, p.blamed()) }

// Explain returns the weights for a conflict that [Problem.Relax] has found among the constraints.
func Explain(meter *budget.Meter, all []Constraint, indices []int) Contradiction {
	constraints := make([]Constraint, len(indices))
	for i, index := range indices {
		constraints[i] = all[index]
	}
	var found Contradiction
	for i, weight := range Weights(meter, constraints) {
		if !weight.IsZero() {
			found = append(found, Weighted{indices[i], weight})
		}
	}
	if found == nil {
		panic("farkas: a conflict of the simplex has no weights")
	}
	return found
}

// Weights returns coprime integers with which the constraints add up to a false one, or nil if there are none.
// The simplex keeps no weights, so that the search pays nothing for them.
func Weights(meter *budget.Meter, constraints []Constraint) []num.Rat {
	if len(constraints) == 0 {
		return nil
	}
	if weights := chainWeights(meter, constraints); weights != nil {
		return weights
	}
	return dualWeights(meter, constraints)
}

func dualWeights(meter *budget.Meter, constraints []Constraint) []num.Rat {
	dual := simplex.New(meter)
	isFeasible := true
	require := func(v simplex.Var, side simplex.Side, bound int64) {
		isFeasible = isFeasible && dual.Assert(v, side, simplex.Value{Real: num.Int(bound)}, simplex.Axiom)
	}
	var leaves []*term.Term
	columns := map[*term.Term][]simplex.Term{}
	var constant, margin []simplex.Term // the margin also counts each strict constraint
	weights := make([]simplex.Term, len(constraints))
	for i, c := range constraints {
		w := dual.NewLeaf(simplex.Reals)
		weights[i].Leaf = w
		if c.Op != term.OpEq {
			require(w, simplex.Lower, 0)
		}
		for _, m := range c.Sum.Monomials {
			if columns[m.Leaf] == nil {
				leaves = append(leaves, m.Leaf)
			}
			columns[m.Leaf] = append(columns[m.Leaf], simplex.Term{Leaf: w, Coef: m.Coef})
		}
		constant = appendTerm(constant, w, c.Sum.Const)
		if c.Op == term.OpLt {
			margin = appendTerm(margin, w, c.Sum.Const.Add(num.Int(1)))
		} else {
			margin = appendTerm(margin, w, c.Sum.Const)
		}
	}
	if margin == nil {
		return nil
	}
	for _, leaf := range leaves {
		cancelled := newSum(dual, columns[leaf])
		require(cancelled, simplex.Lower, 0)
		require(cancelled, simplex.Upper, 0)
	}
	if constant != nil {
		require(newSum(dual, constant), simplex.Lower, 0)
	}
	require(newSum(dual, margin), simplex.Lower, 1)
	if !isFeasible || !dual.Check() {
		return nil
	}
	return wholeValues(meter, dual, weights)
}

func appendTerm(sum []simplex.Term, v simplex.Var, k num.Rat) []simplex.Term {
	if k.IsZero() {
		return sum
	}
	return append(sum, simplex.Term{Leaf: v, Coef: k})
}

func wholeValues(meter *budget.Meter, s *simplex.Solver, unknowns []simplex.Term) []num.Rat {
	for i, u := range unknowns {
		unknowns[i].Coef = s.Value(u.Leaf).Real
	}
	factor := simplex.Primitive(meter, unknowns)
	values := make([]num.Rat, len(unknowns))
	for i, u := range unknowns {
		values[i] = u.Coef.Mul(factor)
	}
	return values
}
