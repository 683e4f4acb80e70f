package bitvector

// This file is the search on bits. Circuits live in a side solver, which assumes the atoms
// as the main search has assigned them, so that a conflict names the user's atoms and no
// bit. That enumerates the branches of a formula one by one. So the circuit of an atom
// that is in many conflicts moves into the main search, which can then learn about single bits.

import (
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

var (
	ruleBits    = &theory.Rule{Name: "bv-bits", Why: "no values of the vectors satisfy all of these"}
	ruleCircuit = &theory.Rule{Name: "bv-circuit", Why: "a comparison of vectors is this formula over their bits"}
)

const (
	// lazyRounds is the number of wrong guesses in one final check after which all atoms are
	// blasted. Mending one atom may break the next, all along a chain.
	lazyRounds = 4
	// lazyConflicts is the number of conflicts after which the circuit of an atom moves into the main search.
	lazyConflicts = 8
)

// findValues blasts the atoms that a guess gets wrong, until one gets all of them right.
func (p *plugin) findValues(n needs) theory.Outcome {
	for round := 1; ; round++ {
		if !p.solveCircuits(n) {
			return theory.Refined
		}
		g := p.newGuess(n)
		if !p.blastWrong(n, g) {
			g.publish(n)
			return theory.Accepted
		}
		if round == lazyRounds {
			p.blastAll(n)
		}
	}
}

// blastWrong reports whether g is wrong about an atom or a number.
func (p *plugin) blastWrong(n needs, g *guess) bool {
	isWrong := false
	for _, atom := range n.atoms {
		if holds(atom, g.value) != p.isTrue(atom) {
			p.isBlasted[atom] = true
			isWrong = true
		}
	}
	for _, x := range n.counted {
		if g.value(x).Cmp(p.numberOf(x)) != 0 {
			p.circuits.of(x)
			isWrong = true
		}
	}
	return isWrong
}

// blastAll spares the atoms that arithmetic has, and the disequations, which most values satisfy.
func (p *plugin) blastAll(n needs) {
	for _, atom := range n.atoms {
		isDisequation := atom.Op() == term.OpEq && !p.isTrue(atom)
		if !p.isNumeric[atom] && !isDisequation {
			p.isBlasted[atom] = true
		}
	}
}

func (p *plugin) assumeAtoms(n needs) []assumption {
	var assumed []assumption
	for _, atom := range n.atoms {
		if p.isBlasted[atom] || p.circuits.isLeafBit[atom] {
			assumed = append(assumed, assumption{p.Signed(p.circuits.ofAtom(atom), p.isTrue(atom)), atom})
		}
	}
	return assumed
}

// assumeNumbers pins the bits of each counted vector that has some.
func (p *plugin) assumeNumbers(n needs) []assumption {
	var assumed []assumption
	for _, x := range n.counted {
		assumed = append(assumed, p.pin(x, p.numberOf(x))...)
	}
	return assumed
}

// solveCircuits finds bits that agree with the blasted atoms and with arithmetic, or refines the search and reports false.
func (p *plugin) solveCircuits(n needs) bool {
	assumed := p.assumeAtoms(n)
	assumed = append(assumed, p.assumeNumbers(n)...)
	found := p.solveSide(n, assumed)
	switch {
	case found == nil:
		return true
	case len(found.vectors) == 0:
		p.refute(found.atoms)
	default:
		p.reconcile(n, found)
	}
	return false
}

func (p *plugin) refute(atoms []*term.Term) {
	because := make([]sat.Lit, len(atoms))
	for i, atom := range atoms {
		because[i] = p.host.TrueLiteral(atom)
	}
	p.host.Conflict(ruleBits, because...)
	for _, atom := range atoms {
		p.clashes[atom]++
		if p.clashes[atom] > lazyConflicts {
			p.moveCircuit(atom)
		}
	}
}

func (p *plugin) moveCircuit(atom *term.Term) {
	p.define(ruleCircuit, atom, p.Eq(atom, p.circuits.ofAtom(atom)), atom)
}
