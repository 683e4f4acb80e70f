package bitvector

// This file ties the two views of a vector together, when the number that arithmetic has
// chosen clashes with the circuits. The tie is costly, so all else is tried first.

import (
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/internal/num"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

var ruleDigits = &theory.Rule{Name: "bv-digits", Why: "the bits of a vector are the binary digits of its number"}

const (
	// maxDetours bounds the mirrors and hints that put off the tie for one vector. There may be no end of them.
	maxDetours = 8
	// hintChecks is the number of final checks that a hint lasts.
	hintChecks = 8
)

// reconcile changes the search so that a clash does not come again. The atoms may contradict
// each other whatever the numbers are, if need be with the inequalities that hold between
// those. Or arithmetic may accept the numbers that the circuits prefer. Or bounds on the
// operators may be enough.
func (p *plugin) reconcile(n needs, found *clash) {
	for _, atom := range n.atoms {
		if widthOf(atom.Arg(0)) <= maxBlastedWidth {
			p.isBlasted[atom] = true
		}
	}
	assumed := p.assumeAtoms(n)
	if contradiction := p.solveSide(n, assumed); contradiction != nil {
		p.refute(contradiction.atoms)
		return
	}
	if p.mayDetour(found.vectors) && (p.mirrorInequalities(n) || p.hint(n)) {
		return
	}
	if p.defineEstimates(n, found.atoms) {
		return
	}
	for _, atom := range found.atoms {
		p.moveCircuit(atom)
	}
	for _, x := range found.vectors {
		p.define(ruleDigits, p.App(term.OpBVToNat, x), p.digits(x), x)
	}
}

// mayDetour counts a detour for each vector, and reports whether some vector had one left.
func (p *plugin) mayDetour(vectors []*term.Term) bool {
	isAllowed := false
	for _, x := range vectors {
		p.clashes[x]++
		isAllowed = isAllowed || p.clashes[x] <= maxDetours
	}
	return isAllowed
}

// hint reports whether the search will try the side solver's values.
func (p *plugin) hint(n needs) bool {
	var equations []*term.Term
	for _, x := range n.counted {
		if p.circuits.vectors[x] != nil {
			value := linear.Expr{Const: num.FromBigInt(p.readBits(x))}
			equations = append(equations, p.Equal(p.numberLeaf(x), value))
		}
	}
	return p.host.Prefer(p.And(equations...), hintChecks)
}

// defineEstimates tells arithmetic what it can know without any bit, and reports whether that
// is news. Of the atoms it takes only those that divide, whose circuits are the largest.
func (p *plugin) defineEstimates(n needs, atoms []*term.Term) bool {
	isNews := false
	for _, atom := range atoms {
		if !p.isNumeric[atom] && p.originOfSides(atom)&fromDivision != 0 {
			isNews = p.defineComparison(atom) || isNews
		}
	}
	for _, x := range n.counted {
		if !isLinear(x) {
			isNews = p.define(ruleEstimate, p.App(term.OpBVToNat, x), p.estimate(x), x) || isNews
		}
	}
	return isNews
}

// digits says that the bits of x are the binary digits of its number.
func (p *plugin) digits(x *term.Term) *term.Term {
	var facts []*term.Term
	for i, bit := range p.circuits.of(x) {
		p.host.Tick(16 + i/16)
		facts = append(facts, p.digit(x, i, bit))
	}
	return p.And(facts...)
}

// digit says so of one bit. A digit is the difference of two quotients, so that the sums are short and bounds pass through them.
func (r *rewriter) digit(x *term.Term, i int, bit *term.Term) *term.Term {
	zero, one := linear.Int(0), linear.Int(1)
	quotient := func(shift int) linear.Expr {
		switch shift {
		case 0:
			return r.numberLeaf(x)
		case widthOf(x):
			return zero
		}
		return linear.Leaf(r.App(term.OpDiv, r.App(term.OpBVToNat, x), r.Integer(linear.Expr{Const: modulus(shift)})))
	}
	digit := quotient(i).AddScaled(num.Int(-2), quotient(i+1))
	return r.And(r.Between(zero, digit, one), r.Eq(bit, r.Le(one, digit)))
}
