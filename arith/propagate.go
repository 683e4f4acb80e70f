package arith

import (
	"github.com/weftsolver/weft/internal/num"
	"github.com/weftsolver/weft/internal/simplex"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/theory"
)

// Bounds imply atoms in two ways: on the same variable, and through the equation
// that defines a sum. Definitions are short and never change, unlike the rows of
// the tableau, so a reason can be worked out when it is asked for.

// maxPropagatedSum is the length of the longest sum that bounds are passed through.
const maxPropagatedSum = 12

type propagator struct {
	propagated int // the length of the trail of bounds that has been looked at
	seenAtoms  int
	pass       int64
}

// A cause says which bounds imply an atom.
type cause struct {
	sum   simplex.Var  // whose definition was used, or sameVariable
	side  simplex.Side // of the bound used, or of the terms of the definition
	trail int32        // the length of the trail of bounds at the time
}

const sameVariable simplex.Var = -1

var (
	ruleWeaker = &theory.Rule{Name: "arith-weaker-bound", Why: "a bound entails every weaker bound on the same sum"}
	ruleSum    = &theory.Rule{Name: "arith-sum-bound", Why: "bounds on the parts of a sum add up"}
)

func (p *plugin) propagateBounds() {
	p.pass++
	trail := p.simplex.Trail()
	for i := p.propagated; i < len(trail); i++ {
		if b := &trail[i]; b == p.simplex.Bound(b.Var, b.Side) {
			p.implyAtoms(b.Var, b.Side, b.Value, p.simplex.BoundThen(b.Var, b.Side, p.propagated),
				cause{sameVariable, b.Side, int32(len(trail))})
		}
	}
	for i := p.propagated; i < len(trail); i++ {
		p.propagateSum(trail[i].Var)
		for _, sum := range p.simplex.Uses(trail[i].Var) {
			p.propagateSum(sum)
		}
	}
	p.propagated = len(trail)
	for ; p.seenAtoms < len(p.atoms); p.seenAtoms++ {
		p.propagateNewAtom(int32(p.seenAtoms))
	}
}

func (p *plugin) propagateNewAtom(i int32) {
	a := &p.atoms[i]
	trail := int32(len(p.simplex.Trail()))
	if b := p.simplex.Bound(a.v, simplex.Upper); b != nil && b.Value.Cmp(a.limit) <= 0 {
		p.imply(i, simplex.Upper, cause{sameVariable, simplex.Upper, trail})
	} else if b := p.simplex.Bound(a.v, simplex.Lower); b != nil && b.Value.Cmp(a.limit) > 0 {
		p.imply(i, simplex.Lower, cause{sameVariable, simplex.Lower, trail})
	} else {
		p.propagateSum(a.v)
	}
}

// implyAtoms implies the atoms that a bound on v decides and the known bound does not.
func (p *plugin) implyAtoms(v simplex.Var, side simplex.Side, value simplex.Value, known *simplex.Bound, c cause) {
	atoms, i := p.vars[v].atoms, p.firstAtLeast(v, value)
	if side == simplex.Lower {
		i--
	}
	for ; 0 <= i && i < len(atoms); i += int(side.Sign()) {
		if known != nil && (p.atoms[atoms[i]].limit.Cmp(known.Value) >= 0) == (side == simplex.Upper) {
			return
		}
		p.imply(atoms[i], side, c)
	}
}

// imply makes an atom true for the upper side and false for the lower. If it has
// the other value already, the simplex finds the conflict.
func (p *plugin) imply(i int32, side simplex.Side, c cause) {
	p.host.Tick(1)
	a := &p.atoms[i]
	if p.host.Truth(a.lit) != sat.Unassigned {
		return
	}
	a.cause = c
	if a.why == nil {
		a.why = func() []sat.Lit { return p.explain(&p.atoms[i]) }
	}
	lit, rule := a.lit, ruleSum
	if side == simplex.Lower {
		lit = lit.Not()
	}
	switch {
	case p.restsOnTightening(a.v, c):
		rule = ruleRounding
	case c.sum == sameVariable:
		rule = ruleWeaker
	}
	p.host.Imply(rule, lit, a.why)
}

// equationTerm returns term i of the equation "definition - sum = 0".
func equationTerm(sum simplex.Var, definition []simplex.Term, i int) simplex.Term {
	if i < len(definition) {
		return definition[i]
	}
	return simplex.Term{Leaf: sum, Coef: num.Int(-1)}
}

func (p *plugin) propagateSum(sum simplex.Var) {
	p.host.Tick(1)
	if x := &p.vars[sum]; x.visited != p.pass {
		x.visited = p.pass
		if definition := p.simplex.Sum(sum); definition != nil && len(definition) <= maxPropagatedSum {
			p.propagateSide(sum, definition, simplex.Lower)
			p.propagateSide(sum, definition, simplex.Upper)
		}
	}
}

// propagateSide bounds each term of a sum's equation by the bounds of all others on one side.
func (p *plugin) propagateSide(sum simplex.Var, definition []simplex.Term, side simplex.Side) {
	first, last := 0, len(definition) // the terms that can be bounded
	for i := range len(definition) + 1 {
		if t := equationTerm(sum, definition, i); p.simplex.Bound(t.Leaf, side.Times(t.Coef)) == nil {
			if first == last {
				return
			}
			first, last = i, i
		}
	}
	if first == last && !p.wantsBound(equationTerm(sum, definition, first).Leaf) {
		return
	}
	p.host.Tick(2 * len(definition))
	var total simplex.Value
	for i := range len(definition) + 1 {
		t := equationTerm(sum, definition, i)
		if b := p.simplex.Bound(t.Leaf, side.Times(t.Coef)); b != nil {
			total.Accumulate(t.Coef, &b.Value)
			simplex.Pay(p.host.Meter(), total.Real)
		}
	}
	for i := first; i <= last; i++ {
		if t := equationTerm(sum, definition, i); !p.hasRoom(t, &total, side) && p.wantsBound(t.Leaf) {
			p.boundTerm(t, total, cause{sum, side, int32(len(p.simplex.Trail()))})
		}
	}
}

// hasRoom reports whether t can go all the way from its bound on one side to the other, without taking the
// total of its equation past zero. Then it gets no new bound, which is the common case, and shows without a division.
func (p *plugin) hasRoom(t simplex.Term, total *simplex.Value, side simplex.Side) bool {
	own := side.Times(t.Coef)
	from, to := p.simplex.Bound(t.Leaf, own), p.simplex.Bound(t.Leaf, own.Opposite())
	if from == nil || to == nil {
		return false
	}
	left := total.Real.AddMul(t.Coef, to.Value.Real.Sub(from.Value.Real))
	if left.IsZero() {
		return !p.hasReal
	}
	return int64(left.Sign()) == side.Sign()
}

func (p *plugin) wantsBound(v simplex.Var) bool { return p.canTighten(v) || p.hasOpenAtom(v) }

// hasOpenAtom reports whether v may have an atom without a value.
func (p *plugin) hasOpenAtom(v simplex.Var) bool {
	const worthScanning = 4
	atoms := p.vars[v].atoms
	if len(atoms) > worthScanning {
		return true
	}
	for _, i := range atoms {
		if p.host.Truth(p.atoms[i].lit) == sat.Unassigned {
			return true
		}
	}
	return false
}

// boundTerm draws the conclusion for t, given the total of the bounds of an equation's terms.
func (p *plugin) boundTerm(t simplex.Term, total simplex.Value, c cause) {
	own := c.side.Times(t.Coef)
	value, side := total.Scale(t.Coef.Inv().Neg()), own.Opposite()
	if b := p.simplex.Bound(t.Leaf, own); b != nil {
		value = value.Add(b.Value)
	}
	// Only the sign of the infinitesimal part has a meaning.
	value.Delta = num.Int(int64(value.Delta.Sign()))
	if p.simplex.IsInt(t.Leaf) {
		value = value.Inward(side)
	}
	known := p.simplex.Bound(t.Leaf, side)
	if known != nil && !side.Beyond(known.Value, value) {
		return
	}
	p.implyAtoms(t.Leaf, side, value, known, c)
	if p.canTighten(t.Leaf) {
		p.tighten(t.Leaf, side, value, c)
	}
}

func (p *plugin) explain(a *atom) []sat.Lit {
	p.startCitation()
	p.citeCause(a.v, a.cause)
	return p.endCitation()
}
