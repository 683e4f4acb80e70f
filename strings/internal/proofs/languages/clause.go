package languages

import (
	"github.com/weftsolver/weft/internal/certify"
	"github.com/weftsolver/weft/theory"
)

// ProveClause implements [certify.ClauseProver].
func (p *Prover) ProveClause(clause theory.Clause) *certify.Fact {
	switch clause.Rule.Name {
	case "regular-refinement", "regular-entailment", "empty-language", "language-bounds", "language-lengths",
		"patterns-together", "pattern-inclusion", "repeat-count", "overlaps":
		if f := p.aboutOneWord(clause.Literals); f != nil {
			return f
		}
		return p.Derive(clause.Literals)
	}
	return nil
}
