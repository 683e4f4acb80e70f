package bitvector

// This file decides which atoms go to arithmetic. The view as a number starts at the
// conversions to and from integers, and spreads through the linear atoms that share an unknown.

import "github.com/weftsolver/weft/theory/term"

// maxBlastedWidth is the width above which a linear atom goes to arithmetic in any case.
const maxBlastedWidth = 512

// handToArithmetic reports whether it has defined an atom.
func (p *plugin) handToArithmetic(n needs) bool {
	var candidates []*term.Term
	seeds := n.counted
	for _, atom := range n.atoms {
		if p.isNumeric[atom] || p.circuits.isLeafBit[atom] || p.originOfSides(atom)&fromCircuits != 0 {
			continue
		}
		candidates = append(candidates, atom)
		if widthOf(atom.Arg(0)) > maxBlastedWidth && !isPlainEquation(atom) {
			seeds = append(seeds, atom)
		}
	}
	if len(seeds) == 0 || len(candidates) == 0 {
		return false
	}
	reached := p.reach(seeds, candidates)
	isNews := false
	for _, atom := range candidates {
		if reached[atom] {
			p.isNumeric[atom] = true
			isNews = p.defineComparison(atom) || isNews
		}
	}
	return isNews
}

// defineComparison reports whether the meaning of atom is news to arithmetic.
func (p *plugin) defineComparison(atom *term.Term) bool {
	return p.define(ruleComparison, atom, p.Eq(atom, p.Simplify(p.compareNumbers(atom))), atom)
}

// isPlainEquation reports whether atom equates two leaves or constants.
func isPlainEquation(atom *term.Term) bool {
	isPlain := func(x *term.Term) bool { return isLeaf(x) || x.IsConst() }
	return atom.Op() == term.OpEq && isPlain(atom.Arg(0)) && isPlain(atom.Arg(1))
}

// reach returns the terms that are connected to the seeds, within the linear atoms given.
func (p *plugin) reach(seeds, atoms []*term.Term) map[*term.Term]bool {
	neighbours := map[*term.Term][]*term.Term{}
	var connect func(t *term.Term)
	connect = func(t *term.Term) {
		p.host.Tick(8)
		for _, x := range operands(t) {
			if x.IsConst() {
				continue
			}
			isNew := neighbours[x] == nil
			neighbours[x] = append(neighbours[x], t)
			neighbours[t] = append(neighbours[t], x)
			if isNew && !isLeaf(x) {
				connect(x)
			}
		}
	}
	for _, atom := range atoms {
		connect(atom)
	}
	reached := map[*term.Term]bool{}
	for pending := append([]*term.Term(nil), seeds...); len(pending) > 0; pending = pending[1:] {
		if t := pending[0]; !reached[t] {
			reached[t] = true
			pending = append(pending, neighbours[t]...)
		}
	}
	return reached
}
