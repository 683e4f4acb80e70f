package certify

// This file makes the steps that the solver has cited, and gives its fresh constants their meanings.

import (
	"slices"

	"github.com/weftsolver/weft/internal/hint"
	"github.com/weftsolver/weft/internal/proof/table"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

// proveByHints takes the steps that were cited for the clause or its conclusion, which are about their simplified form.
func (p *Prover) proveByHints(clause theory.Clause) *Fact {
	for _, key := range p.hintKeys(clause) {
		if facts := p.Hinted(key); facts != nil {
			return p.DeriveSimplified(clause.Literals, facts...)
		}
	}
	return nil
}

// hintKeys returns the terms under which the solver may have left hints for a clause, the more specific one first.
func (p *Prover) hintKeys(clause theory.Clause) []*term.Term {
	return []*term.Term{hint.Clause(p.Store, clause.Literals), clause.Conclusion}
}

func (p *Prover) hasHints(clause theory.Clause) bool {
	return slices.ContainsFunc(p.hintKeys(clause), func(key *term.Term) bool { return p.solver.Hints().For(key) != nil })
}

// DeriveSimplified is [Prover.Derive] for a clause that follows once the facts are simplified.
func (p *Prover) DeriveSimplified(clause []*term.Term, from ...*Fact) *Fact {
	from = slices.DeleteFunc(slices.Clone(from), func(f *Fact) bool { return f == nil })
	g := p.Goal(clause...)
	g.Use(from...)
	if f := g.ProveBoolean(); f != nil {
		return f
	}
	for _, f := range from {
		g.RelateAtoms(f.Written...)
	}
	if f := g.ProveBoolean(); f != nil {
		return f
	}
	g.RelateAtoms(clause...)
	if f := g.ProveBoolean(); f != nil {
		return f
	}
	for _, f := range from {
		g.RelateParts(f.Written...)
	}
	return g.Prove()
}

// Hinted makes the steps that were cited for a term.
func (p *Prover) Hinted(t *term.Term) (facts []*Fact) {
	for _, h := range p.solver.Hints().For(t) {
		switch h.Rule {
		case hint.Solves, hint.About:
		case hint.Define, hint.Chosen:
			facts = append(facts, p.Choice(h.Terms[0]))
		case hint.Witness:
			facts = append(facts, p.Choice(h.Terms[1]))
		case hint.Also:
			facts = append(facts, p.Hinted(h.Terms[0])...)
		default:
			facts = append(facts, p.withoutDefinitions(p.Step(h.Rule, h.Terms...)))
		}
	}
	return facts
}

// HintsFor returns what was cited for a clause as a whole; see [hint.Clause].
func (p *Prover) HintsFor(clause theory.Clause) []hint.Hint {
	return p.solver.Hints().For(hint.Clause(p.Store, clause.Literals))
}

// withoutDefinitions drops the conditions of a fact that say what fresh constants stand for.
func (p *Prover) withoutDefinitions(f *Fact) *Fact {
	var definitions []*Fact
	rest := slices.DeleteFunc(slices.Clone(f.Written), func(literal *term.Term) bool {
		equation := p.Normal.Not(literal)
		if equation.Op() != term.OpEq || !equation.Arg(0).IsFresh() {
			return false
		}
		definition := p.Choice(equation.Arg(0))
		if definition == nil || !p.Same(definition.Written[0], equation) {
			return false
		}
		definitions = append(definitions, definition)
		return true
	})
	if definitions == nil {
		return f
	}
	return p.Resolve(rest, append(definitions, f)...)
}

// Choice returns the step that gives a fresh constant of the solver its meaning, or nil if none was cited.
func (p *Prover) Choice(constant *term.Term) *Fact {
	if f := p.choices[constant]; f != nil {
		return f
	}
	h, ok := p.solver.Hints().Meaning(constant)
	switch {
	case !ok:
		return nil
	case h.Rule == hint.Define:
		return p.Define(constant, h.Terms[1])
	case h.Rule == hint.Witness:
		return p.Witness(h.Terms[0], h.Terms[1:]...)
	case table.Abbreviation(h.Rule) != nil:
		return p.Define(constant, table.Abbreviation(h.Rule).Instance(p.Context, h.Terms))
	}
	return p.witnessOfEntry(constant, h)
}

// witnessOfEntry returns the instance of an entry that ends in an "exists", with the constant for its variable.
func (p *Prover) witnessOfEntry(constant *term.Term, h hint.Hint) *Fact {
	exists := p.Step(h.Rule, append(slices.Clone(h.Terms), p.Store.BoundVar("witness", constant.Sort()))...)
	last := len(exists.Written) - 1
	witness := p.Witness(exists.Written[last], constant)
	p.choices[constant] = p.Resolve(append(slices.Clone(exists.Written[:last]), witness.Written[1]), exists, witness)
	return p.choices[constant]
}

// Define makes a new constant stand for a term.
func (p *Prover) Define(constant, meaning *term.Term) *Fact {
	p.chooseWithin(meaning)
	p.choices[constant] = p.Step("define", constant, meaning)
	return p.choices[constant]
}

// Witness makes new constants the witnesses of a quantifier.
func (p *Prover) Witness(quantifier *term.Term, constants ...*term.Term) *Fact {
	p.chooseWithin(quantifier)
	f := p.Step("witness", append([]*term.Term{quantifier}, constants...)...)
	for _, constant := range constants {
		p.choices[constant] = f
	}
	return f
}

// chooseWithin gives the fresh constants of a term their meanings, which the checker wants before others depend on them.
func (p *Prover) chooseWithin(t *term.Term) {
	term.Walk(func(part *term.Term) {
		p.Tick(2)
		if part.IsFresh() {
			p.Choice(part)
		}
	}, t)
}
