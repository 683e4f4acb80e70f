package bitvector

// This file proves clauses and rewrites for certificates. It has three means: the checker's
// circuits, its polynomials (both in proofs_bits.go), and the numbers of vectors (proofs_numbers.go).

import (
	"slices"

	"github.com/weftsolver/weft/internal/certify"
	"github.com/weftsolver/weft/internal/formula"
	"github.com/weftsolver/weft/internal/hint"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

// firstTrySteps, some tens of milliseconds, are what one means gets before the next has its turn.
const firstTrySteps = 2_000_000

type proofs struct {
	*certify.Prover
	plugin   *plugin
	numbers  map[numbering]*certify.Fact
	circuits map[*term.Term]*certify.Fact // by atom, with the leaves that the search has
}

func (p *plugin) proofsFor(prover *certify.Prover) *proofs {
	if p.proofs == nil || p.proofs.Prover != prover {
		p.proofs = &proofs{prover, p, map[numbering]*certify.Fact{}, map[*term.Term]*certify.Fact{}}
	}
	return p.proofs
}

// ProveClause implements [certify.ClauseProver].
func (p *plugin) ProveClause(prover *certify.Prover, clause theory.Clause) *certify.Fact {
	if clause.Rule == ruleBits {
		return p.proofsFor(prover).refuteAtoms(clause.Literals)
	}
	if !slices.Contains([]*theory.Rule{ruleCircuit, ruleNumber, ruleEstimate, ruleComparison, ruleDigits}, clause.Rule) {
		return nil
	}
	var facts []*certify.Fact
	for _, h := range p.Hints.For(clause.Conclusion) {
		if h.Rule == hint.About {
			facts = append(facts, p.proofsFor(prover).factsFor(clause.Rule, h.Terms[0])...)
		}
	}
	return prover.DeriveSimplified(clause.Literals, facts...)
}

func (p *proofs) factsFor(rule *theory.Rule, subject *term.Term) []*certify.Fact {
	switch {
	case subject.Sort() == term.Bool && rule == ruleCircuit:
		return []*certify.Fact{p.circuitOf(subject)}
	case subject.Sort() == term.Bool:
		return []*certify.Fact{p.comparison(subject, asUnsigned)}
	case rule == ruleDigits:
		return p.digits(subject)
	case rule == ruleEstimate:
		return p.estimate(subject)
	}
	return []*certify.Fact{p.number(subject, asUnsigned)}
}

// refuteAtoms lets circuits and arithmetic take turns, as the search does.
func (p *proofs) refuteAtoms(clause []*term.Term) *certify.Fact {
	var atoms []*term.Term
	for _, literal := range clause {
		atom, _ := formula.Atom(literal)
		atoms = append(atoms, atom)
	}
	byBits := func() *certify.Fact {
		g := p.Goal(clause...)
		for _, atom := range atoms {
			g.Use(p.circuitOf(atom))
		}
		return g.ProveBoolean()
	}
	if f := p.Attempt(firstTrySteps, byBits); f != nil {
		return f
	}
	if f := p.Attempt(firstTrySteps, func() *certify.Fact { return p.byNumbers(clause, atoms) }); f != nil {
		return f
	}
	return byBits()
}

// ProveRewrite implements [certify.RewriteProver].
func (p *plugin) ProveRewrite(prover *certify.Prover, from, to *term.Term) *certify.Fact {
	switch {
	case from.Op() == term.OpMod && p.remainder(from) != from:
		return p.proofsFor(prover).rewriteRemainder(from, to)
	case isAtom(from) || from.Op().Theory() == term.TheoryBitVectors:
		return p.proofsFor(prover).rewrite(from, to)
	}
	return nil
}

func (p *proofs) rewrite(from, to *term.Term) *certify.Fact {
	if f := p.RewriteByTable(from, to); f != nil {
		return f
	}
	r := p.plugin
	switch op := from.Op(); {
	case op == term.OpBVToNat || op == term.OpBVToInt:
		return p.rewriteConversion(from, to)
	case isAtom(from) && r.originOfSides(from) == fromIntegers:
		return p.via(from, r.compareNumbers(from), to, p.comparison(from, asUnsigned))
	case isAtom(from) && r.isCounting(from.Args()...):
		return p.via(from, r.compareCounters(from), to, p.comparison(from, asCounter))
	}
	if f := p.equate(from, to, 1); f != nil {
		return f
	}
	if f := p.rewriteStepwise(from, to); f != nil {
		return f
	}
	for _, depth := range deeperCuts {
		if f := p.equate(from, to, depth); f != nil {
			return f
		}
	}
	if from.Sort() == term.Bool {
		return p.byNumbers([]*term.Term{p.Eq(from, to)}, atomsOf(from, to))
	}
	return p.byNumbers([]*term.Term{p.Eq(from, to)}, []*term.Term{p.Eq(from, to)})
}

// rewriteStepwise proves just the first step of the rewriter, and leaves the rest to the proofs of other rewrites.
func (p *proofs) rewriteStepwise(from, to *term.Term) *certify.Fact {
	if from.Op() == term.OpEq {
		if f := p.rewriteEquation(from, to); f != nil && !f.HasHole {
			return f
		}
	}
	next := newRewriter(p.plugin.Lazy()).Rewrite(from)
	if p.Same(next, from) || p.Same(next, to) || !p.Same(p.Simplify(next), to) {
		return nil
	}
	why := p.equate(from, next, 1)
	if why == nil {
		why = p.equate(from, next, 2)
	}
	if f := p.via(from, next, to, why); f != nil && !f.HasHole {
		return f
	}
	return nil
}

func (p *proofs) via(from, next, to *term.Term, why *certify.Fact) *certify.Fact {
	if why == nil {
		return nil
	}
	return p.Via(from, next, to, why)
}

// atomsOf returns the comparisons of vectors that the connectives of some formulas join.
func atomsOf(formulas ...*term.Term) (atoms []*term.Term) {
	seen := map[*term.Term]bool{}
	for ; len(formulas) > 0; formulas = formulas[1:] {
		switch f := formulas[0]; {
		case seen[f] || f.Sort() != term.Bool:
		case isAtom(f):
			atoms = append(atoms, f)
		case term.OpNot <= f.Op() && f.Op() <= term.OpIte:
			formulas = append(formulas, f.Args()...)
		}
		seen[formulas[0]] = true
	}
	return atoms
}
