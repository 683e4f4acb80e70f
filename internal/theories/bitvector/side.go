package bitvector

// This file runs the side solver. Circuits are bad at what arithmetic finds easy, such as a
// long chain of comparisons, or that a remainder is below its divisor. So once they have
// taken a while, the same atoms are put to arithmetic, with bounds for what is not linear.

import (
	"math/big"

	"github.com/weftsolver/weft/internal/hosting"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

// An assumption is a formula for a side solver. Its source is an atom, or a vector whose bit it pins.
type assumption struct{ formula, source *term.Term }

// A clash lists the sources of assumptions that contradict each other.
type clash struct{ atoms, vectors []*term.Term }

const (
	// quickSteps, some ten milliseconds, are what circuits get before arithmetic has its turn.
	quickSteps = 400_000
	// stepsPerCell are added for each cell, to encode it and to give it a value a few times.
	stepsPerCell = 150
	// arithmeticSteps bound that turn.
	arithmeticSteps = 2_000_000
	// maxDoublings keeps a budget from overflowing.
	maxDoublings = 24
)

// solveSide returns nil if the assumptions hold together. The side solver then has a model of them.
func (p *plugin) solveSide(n needs, assumed []assumption) *clash {
	if len(assumed) == 0 && p.side == nil {
		return nil
	}
	var found *clash
	solve := func() { found = solveOn(p.sideSolver(), assumed) }
	// A solver that is stopped is lost with all it has learned, so waste must stay a part of the work.
	steps := int64(quickSteps+stepsPerCell*p.circuits.cells) << p.doublings
	if p.Meter.Try(steps, solve) {
		return found
	}
	p.side = nil
	suggested, refuted := p.askArithmetic(n)
	if refuted != nil {
		return refuted
	}
	if suggested != nil && solveOn(p.sideSolver(), append(suggested, assumed...)) == nil {
		return nil
	}
	p.doublings = min(p.doublings+1, maxDoublings)
	solve()
	return found
}

func (p *plugin) sideSolver() theory.Subsolver {
	if p.side == nil {
		p.side = p.host.Nested(theory.NumbersOnly)
	}
	return p.side
}

// solveOn is for formulas that the solver decides.
func solveOn(solver theory.Subsolver, assumed []assumption) *clash {
	formulas := make([]*term.Term, len(assumed))
	for i, a := range assumed {
		formulas[i] = a.formula
	}
	if solver.Solve(formulas...) != sat.Unsat {
		return nil
	}
	found := &clash{}
	for _, i := range solver.Failed() {
		source := assumed[i].source
		switch last := len(found.vectors) - 1; {
		case source.Sort() == term.Bool:
			found.atoms = append(found.atoms, source)
		case last < 0 || found.vectors[last] != source:
			found.vectors = append(found.vectors, source)
		}
	}
	return found
}

// pin says that those bits of x which a circuit reads are as in value.
func (p *plugin) pin(x *term.Term, value *big.Int) []assumption {
	var assumed []assumption
	for i, bit := range p.circuits.vectors[x] {
		if bit != nil {
			assumed = append(assumed, assumption{p.Signed(bit, value.Bit(i) == 1), x})
		}
	}
	return assumed
}

// askArithmetic relaxes the atoms to linear arithmetic. It returns a refutation, or pins
// for the leaves that may satisfy the circuits, or neither if its steps run out.
func (p *plugin) askArithmetic(n needs) (suggested []assumption, refuted *clash) {
	p.host.Stats().Add("bv-relaxations", 1)
	var assumed []assumption
	for _, atom := range n.atoms {
		assumed = append(assumed, assumption{p.Signed(p.Simplify(p.compareNumbers(atom)), p.isTrue(atom)), atom})
	}
	facts := p.factsOfNumbers(n.vectors)
	var solver theory.Subsolver
	finished := p.Meter.Try(arithmeticSteps, func() {
		solver = p.host.Nested(theory.NumbersOnly)
		solver.Assert(facts)
		refuted = solveOn(solver, assumed)
	})
	if !finished || refuted != nil {
		return nil, refuted
	}
	for _, x := range n.vectors {
		if isLeaf(x) {
			suggested = append(suggested, p.pin(x, hosting.Number(solver, p.unsigned(x)).Big().Num())...)
		}
	}
	return suggested, nil
}

// factsOfNumbers returns what linear arithmetic can say of the vectors that are unknowns to it.
func (p *plugin) factsOfNumbers(vectors []*term.Term) *term.Term {
	var facts []*term.Term
	for _, x := range vectors {
		if !isLinear(x) && !x.IsConst() {
			facts = append(facts, p.inRange(x), p.estimate(x))
		}
	}
	return p.And(facts...)
}

// minStaleCells is the number of unused cells below which they slow no search down.
const minStaleCells = 2000

// dropStaleCircuits starts afresh when most circuits belong to other branches or to closed
// scopes, since the side solver gives a value to every gate that it has seen.
func (p *plugin) dropStaleCircuits(n needs) {
	if p.circuits.cells <= minStaleCells {
		return
	}
	used := p.circuits.cellsOf(n.vectors) + p.circuits.cellsOf(n.atoms)
	if p.circuits.cells > 4*used+minStaleCells {
		p.circuits.forget()
		p.side = nil
	}
}
