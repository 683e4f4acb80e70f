package arith

// An equation such as x = 4q + 2 leaves x one residue, here modulo 4. Two residues that disagree are a conflict
// which the simplex cannot see. The Omega test can, but only in a final check, which reads the whole
// problem. So once it has found some conflicts, new equations are compared with their neighbours during the search.

import (
	"slices"

	"github.com/weftsolver/weft/internal/num"
	"github.com/weftsolver/weft/internal/simplex"
)

const (
	// conflictsBeforeResidues is how many conflicts of the Omega test show that residues are worth a look.
	conflictsBeforeResidues = 4
	// maxComparedSums is the most sums that a leaf may have, if their residues are to be compared.
	maxComparedSums = 16
)

// A residue says that a leaf equals value plus a multiple of modulus.
type residue struct{ value, modulus num.Rat }

func (r residue) agreesWith(other residue) bool {
	return divides(num.GCD(r.modulus, other.modulus), r.value.Sub(other.value))
}

// checkResidues looks at the equations of the variables that new bounds have fixed.
func (p *plugin) checkResidues(news []simplex.Bound) {
	if p.integers.conflicts < conflictsBeforeResidues {
		return
	}
	for i := range news {
		v := news[i].Var
		if !p.simplex.IsFixed(v) {
			continue
		}
		if !p.checkEquation(v) {
			return
		}
		for _, sum := range p.simplex.Uses(v) {
			if !p.checkEquation(sum) {
				return
			}
		}
	}
}

func (p *plugin) isShortEquation(sum simplex.Var) bool {
	p.host.Tick(1)
	return len(p.simplex.Sum(sum)) <= maxPropagatedSum && p.simplex.IsInt(sum) && p.simplex.IsFixed(sum)
}

// checkEquation compares the residues that a sum gives its leaves with those that other sums give them.
// It reports false after a conflict.
func (p *plugin) checkEquation(sum simplex.Var) bool {
	if !p.isShortEquation(sum) {
		return true
	}
	for _, t := range p.simplex.Sum(sum) {
		others := p.simplex.Uses(t.Leaf)
		if len(others) > maxComparedSums || p.simplex.IsFixed(t.Leaf) {
			continue
		}
		own, ok := p.residueOf(t.Leaf, sum)
		if !ok {
			continue
		}
		for _, other := range others {
			if other == sum || !p.isShortEquation(other) {
				continue
			}
			if rival, ok := p.residueOf(t.Leaf, other); ok && !own.agreesWith(rival) {
				p.conflict(ruleOmega, p.fixingReasons(sum, other))
				return false
			}
		}
	}
	return true
}

// residueOf solves an equation for an open leaf, if its coefficient is 1 or -1 and the other open ones have a common factor.
func (p *plugin) residueOf(leaf, sum simplex.Var) (r residue, ok bool) {
	p.host.Tick(2 * len(p.simplex.Sum(sum)))
	var sign num.Rat
	r.value = p.fixedValue(sum)
	for _, t := range p.simplex.Sum(sum) {
		switch {
		case t.Leaf == leaf:
			sign = t.Coef
		case p.simplex.IsFixed(t.Leaf):
			r.value = r.value.AddMul(t.Coef.Neg(), p.fixedValue(t.Leaf))
		default:
			r.modulus = num.GCD(r.modulus, t.Coef)
		}
	}
	r.value = r.value.Mul(sign)
	simplex.Pay(p.host.Meter(), r.value)
	return r, sign.Abs().Is(1) && !r.modulus.Is(1)
}

func (p *plugin) fixedValue(v simplex.Var) num.Rat {
	return p.simplex.Bound(v, simplex.Lower).Value.Real
}

// fixingReasons returns those of the bounds of some equations and of their fixed leaves.
func (p *plugin) fixingReasons(sums ...simplex.Var) (reasons []simplex.Reason) {
	for _, sum := range sums {
		definition := p.simplex.Sum(sum)
		for i := range len(definition) + 1 {
			if v := equationTerm(sum, definition, i).Leaf; p.simplex.IsFixed(v) {
				reasons = append(reasons, p.simplex.Bound(v, simplex.Lower).Reason, p.simplex.Bound(v, simplex.Upper).Reason)
			}
		}
	}
	slices.Sort(reasons)
	return slices.Compact(reasons)
}
