package farkas

// This file branches on sums of integers. Where the constraints that define a vertex have no whole solution, it finds a sum
// that shows why (Dillig, Dillig and Aiken, "Cuts from Proofs"). Branching on variables alone may never end.

import (
	"slices"

	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/internal/num"
	"github.com/weftsolver/weft/internal/simplex"
	"github.com/weftsolver/weft/theory/term"
)

// maxDepth ends a dive along an unbounded ray, long before the stack does.
const maxDepth = 200

// Branch continues [Problem.Relax] over the integers. It returns contradictions that together cover all
// branches, or nil: then [Problem.Values] is a solution, which is whole unless the branches went too deep.
func (p *Problem) Branch() []Contradiction {
	var found []Contradiction
	if p.branch(&found, 0) == nil {
		return nil
	}
	return found
}

// branch returns the constraints that the refutation rests on, or nil.
func (p *Problem) branch(found *[]Contradiction, depth int) (used []int) {
	sum, value, ok := p.fractionalSum(depth)
	if !ok || depth == maxDepth {
		return nil
	}
	below := sum.Sub(linear.Expr{Const: value.Floor()})
	sides := []linear.Expr{below, below.Neg().Plus(1)}
	if value.Real.Sign() < 0 { // towards zero first
		slices.Reverse(sides)
	}
	for _, side := range sides {
		index := len(p.Constraints)
		p.Constraints = append(p.Constraints, Constraint{Sum: side, Op: term.OpLe})
		causes := p.suppose(index, found, depth)
		if !slices.Contains(causes, index) {
			return causes
		}
		used = append(used, slices.DeleteFunc(causes, func(i int) bool { return i == index })...)
	}
	return slices.Compact(slices.Sorted(slices.Values(used)))
}

func (p *Problem) suppose(index int, found *[]Contradiction, depth int) (used []int) {
	p.simplex.Push()
	if p.assert(index) && p.simplex.Check() {
		used = p.branch(found, depth+1)
	} else {
		contradiction := p.conflict()
		*found = append(*found, contradiction)
		for _, part := range contradiction {
			used = append(used, part.Index)
		}
	}
	if used != nil {
		p.simplex.Pop(1)
		p.active = p.active[:len(p.active)-1]
	}
	return used
}

func (p *Problem) valueOf(sum linear.Expr) (value simplex.Value) {
	for _, m := range sum.Monomials {
		value = value.AddScaled(m.Coef, p.simplex.Value(p.vars[m.Leaf]))
	}
	return value
}

// fractionalSum returns a sum that must be whole and is not, if there is one.
func (p *Problem) fractionalSum(depth int) (sum linear.Expr, value simplex.Value, ok bool) {
	var fractional []simplex.Var
	leafOf := map[simplex.Var]*term.Term{}
	for _, leaf := range p.leaves {
		if v := p.vars[leaf]; leaf.Sort() == term.Int && !p.simplex.Value(v).IsInt() {
			fractional = append(fractional, v)
			leafOf[v] = leaf
		}
	}
	if fractional == nil {
		return sum, value, false
	}
	// Sums from inequalities can have large coefficients, so they take turns with variables.
	sum, ok = p.obstacle(p.tightSums(depth%2 == 1))
	if !ok {
		sum = linear.Leaf(leafOf[p.simplex.Narrowest(fractional)])
	}
	return sum, p.valueOf(sum), true
}

// tightSums returns the sums of integers that equations fix, followed if asked by those that lie on a bound.
func (p *Problem) tightSums(withInequalities bool) []linear.Expr {
	var fixed, bounded []linear.Expr
	for _, index := range p.active {
		c := p.Constraints[index]
		sum := linear.Expr{Monomials: c.Sum.Monomials}
		switch {
		case !sum.HasIntLeaves():
		case p.simplex.IsFixed(p.rows[index]):
			fixed = append(fixed, sum)
		case withInequalities && p.simplex.Tight(p.rows[index]) != nil:
			bounded = append(bounded, sum)
		}
	}
	return append(fixed, bounded...)
}

// obstacle changes variables, by Euclid's algorithm, until each row fixes one of
// them. It returns what the first with a fractional value stands for.
func (p *Problem) obstacle(rows []linear.Expr) (linear.Expr, bool) {
	meanings := map[*term.Term]linear.Expr{}
	meaning := func(leaf *term.Term) linear.Expr {
		if sum, ok := meanings[leaf]; ok {
			return sum
		}
		return linear.Leaf(leaf)
	}
	for ; len(rows) > 0; rows = rows[1:] {
		for len(rows[0].Monomials) > 1 {
			pivot, shift := euclidStep(rows[0])
			changed := meaning(pivot)
			for _, m := range shift.Monomials {
				changed = changed.AddScaled(m.Coef, meaning(m.Leaf))
			}
			meanings[pivot] = changed
			p.subtract(rows, pivot, shift)
		}
		if rows[0].IsConst() {
			continue
		}
		fixed := rows[0].Monomials[0].Leaf
		if !p.valueOf(meaning(fixed)).IsInt() {
			return meaning(fixed), true
		}
		p.subtract(rows, fixed, linear.Leaf(fixed))
	}
	return linear.Expr{}, false
}

// euclidStep picks the variable with the least coefficient, and the multiples of the others that it can take in.
func euclidStep(row linear.Expr) (pivot *term.Term, shift linear.Expr) {
	least := slices.MinFunc(row.Monomials, func(a, b linear.Monomial) int { return a.Coef.Abs().Cmp(b.Coef.Abs()) })
	for _, m := range row.Monomials {
		if m.Leaf != least.Leaf {
			shift = shift.AddScaled(m.Coef.Quo(least.Coef).Add(half).Floor(), linear.Leaf(m.Leaf))
		}
	}
	return least.Leaf, shift
}

var half = num.Int(2).Inv()

// subtract replaces a variable by itself less a sum, in all rows.
func (p *Problem) subtract(rows []linear.Expr, leaf *term.Term, sum linear.Expr) {
	p.meter.Tick(len(rows))
	for i, row := range rows {
		if k := linear.Form[*term.Term](row).Coef(leaf); !k.IsZero() {
			p.meter.Tick((len(row.Monomials) + len(sum.Monomials)) * (1 + k.Words()))
			rows[i] = row.AddScaled(k.Neg(), sum)
		}
	}
}
