package languages

import (
	"github.com/weftsolver/weft/internal/certify"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

// ProveClause implements [certify.ClauseProver].
func (p *Prover) ProveClause(clause theory.Clause) *certify.Fact {
	switch clause.Rule.Name {
	case "regular-refinement", "regular-entailment", "empty-language", "language-bounds", "language-lengths", "patterns-together":
		if f := p.aboutOneWord(clause.Literals); f != nil {
			return f
		}
		return p.byRefinement(clause.Literals)
	case "pattern-inclusion":
		return p.proveInclusion(clause.Literals)
	case "peel", "power", "powers-commute", "unfold":
		return p.proveUnfolding(clause)
	}
	return nil
}

// byRefinement leaves a clause to [Prover.Object]. The solver may have simplified the length of a word in it.
func (p *Prover) byRefinement(clause []*term.Term) *certify.Fact {
	g := p.Goal(clause...)
	for _, atom := range p.atoms(clause...) {
		if word := p.subject(atom); word != nil {
			g.Relate(p.App(term.OpLen, word))
		}
	}
	return g.Prove()
}
