package path

import (
	"math/big"

	"github.com/weftsolver/weft/bridge/vet/internal/term"
)

// learn notes, on a path that is still being made, what follows if f has a truth value.
func (p *Path) learn(f *term.Term, holds bool) { p.learnWithin(f, holds, deepestDecision) }

func (p *Path) learnWithin(f *term.Term, holds bool, depth int) {
	if f.Op == term.OpNot {
		p.learnWithin(f.Args[0], !holds, depth)
		return
	}
	if holds {
		p.note(f, always)
	} else {
		p.note(f, never)
	}
	switch {
	case f.Op == term.OpAtMost0 || f.Op == term.OpIs0:
		p.learnComparison(f, holds)
	case depth > 0 && holds && (f.Op == term.OpAnd || f.Op == term.OpHint):
		for _, g := range f.Args {
			p.learnWithin(g, true, depth-1)
		}
	}
}

func (p *Path) learnComparison(f *term.Term, holds bool) {
	x := f.Args[0]
	within := p.Range(x)
	switch {
	case f.Op == term.OpIs0 && holds:
		within = never
	case holds:
		within.Hi = never.Hi
	case f.Op == term.OpAtMost0 || within.Lo.Sign() == 0:
		within.Lo = always.Lo
	case within.Hi.Sign() == 0:
		within.Hi = big.NewInt(-1)
	}
	p.narrow(x, within)
}

// narrow notes a range for x, and what follows for the atoms of a sum.
func (p *Path) narrow(x *term.Term, within term.Range) {
	if x.Op != term.OpSum {
		p.note(x, within)
		return
	}
	if p.Range(x).Within(within) {
		return
	}
	minus := big.NewInt(-1)
	within = within.Add(term.Range{Lo: x.Number, Hi: x.Number}.Scale(minus))
	core, sign := coreOf(x)
	p.note(core, within.Scale(sign))
	if len(x.Args) > mostAtoms {
		return
	}
	for i, atom := range x.Args {
		if x.Weights[i].CmpAbs(minus) != 0 {
			continue
		}
		rest := within
		for j, other := range x.Args {
			if j != i {
				rest = rest.Add(p.Range(other).Scale(x.Weights[j]).Scale(minus))
			}
		}
		p.note(atom, rest.Scale(x.Weights[i]))
	}
}

// mostAtoms is the length of the longest sum whose range is passed on to its atoms, which takes quadratic time.
const mostAtoms = 4

// note keeps a range that says something new. An empty one is left to the solver.
func (p *Path) note(t *term.Term, within term.Range) {
	known := p.known(t)
	within = within.Meet(known)
	if !within.IsEmpty() && !known.Within(within) {
		p.facts = append(p.facts, fact{t, within})
		p.terms = t.Store.Count()
	}
}
