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
	// Sums from a whole vertex can have large coefficients, so they take turns with variables.
	sum, ok = p.obstacle(depth%2 == 1)
	if !ok {
		sum = linear.Leaf(leafOf[p.simplex.Narrowest(fractional)])
	}
	return sum, p.valueOf(sum), true
}

// A lattice holds the constraints on integers, in variables that Euclid's algorithm changes until each equation fixes one.
type lattice struct {
	*Problem
	rows     []linear.Expr // without their constants and the fixed variables; the equations stand first
	origins  []int         // by row: its constraint
	meanings map[*term.Term]linear.Expr
}

// obstacle returns a sum with a fractional value: one that the equations fix, one that an inequality
// bounds once it is rounded, or if asked one that the constraints which lie on their bounds fix together.
func (p *Problem) obstacle(atVertex bool) (sum linear.Expr, ok bool) {
	l := lattice{Problem: p, meanings: map[*term.Term]linear.Expr{}}
	l.addRows(true)
	equations := len(l.rows)
	l.addRows(false)
	for i := range l.rows {
		if i < equations {
			sum, ok = l.fix(i)
		} else {
			sum, ok = l.round(i)
		}
		if ok {
			return sum, true
		}
	}
	for i := equations; atVertex && !ok && i < len(l.rows); i++ {
		if p.simplex.Tight(p.rows[l.origins[i]]) != nil {
			sum, ok = l.fix(i)
		}
	}
	return sum, ok
}

func (l *lattice) addRows(areFixed bool) {
	for _, index := range l.active {
		sum := linear.Expr{Monomials: l.Constraints[index].Sum.Monomials}
		if sum.HasIntLeaves() && l.simplex.IsFixed(l.Problem.rows[index]) == areFixed {
			l.rows = append(l.rows, sum)
			l.origins = append(l.origins, index)
		}
	}
}

// meaning returns a sum of changed variables in the first ones.
func (l *lattice) meaning(changed linear.Expr) (sum linear.Expr) {
	for _, m := range changed.Monomials {
		part, ok := l.meanings[m.Leaf]
		if !ok {
			part = linear.Leaf(m.Leaf)
		}
		sum = sum.AddScaled(m.Coef, part)
	}
	return sum
}

// fix leaves one variable in a row. If its value is whole, it leaves the later rows too.
func (l *lattice) fix(row int) (sum linear.Expr, isFractional bool) {
	rows := l.rows[row:]
	for len(rows[0].Monomials) > 1 {
		pivot, shift := euclidStep(rows[0])
		l.meanings[pivot] = l.meaning(shift.Add(linear.Leaf(pivot)))
		l.subtract(rows, pivot, shift)
	}
	if rows[0].IsConst() {
		return sum, false
	}
	fixed := rows[0].Monomials[0].Leaf
	sum = l.meaning(linear.Leaf(fixed))
	l.subtract(rows, fixed, linear.Leaf(fixed))
	return sum, !l.valueOf(sum).IsInt()
}

// round divides an inequality by what divides its coefficients, and reports whether no whole number lies between its value and its bound.
func (l *lattice) round(row int) (sum linear.Expr, cutsOff bool) {
	var content num.Rat
	for _, m := range l.rows[row].Monomials {
		content = num.GCD(content, m.Coef)
	}
	if content.IsZero() || content.Is(1) {
		return sum, false
	}
	sum = l.meaning(l.rows[row].Scale(content.Inv()))
	original := l.Constraints[l.origins[row]].Sum
	value := l.valueOf(sum).Real
	slack := l.valueOf(original).Real.Add(original.Const).Neg()
	return sum, value.Add(slack.Quo(content)).Floor().Cmp(value) < 0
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
