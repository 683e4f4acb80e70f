package invariant

import (
	"slices"
	"strings"

	"github.com/weftsolver/weft/bridge"
	"github.com/weftsolver/weft/bridge/vet/internal/execute"
	"github.com/weftsolver/weft/bridge/vet/internal/outcome"
	"github.com/weftsolver/weft/bridge/vet/internal/query"
)

// Shorten drops, for the reader, the lemmas that a finished proof can do without.
func (p *Proof) Shorten(budget *query.Budget) {
	solver := query.NewSolver(budget, query.Coarse)
	fails := p.anyFails(p.Checks)
	for _, loop := range p.Loops {
		for i := len(p.lemmas[loop]) - 1; i >= 0; i-- {
			all := p.lemmas[loop]
			p.lemmas[loop] = slices.Delete(slices.Clone(all), i, i+1)
			if verdict, _ := solver.Check(p.assumed(), p.broken().Or(fails)); verdict != bridge.Unsat {
				p.lemmas[loop] = all
			}
		}
	}
}

// Invariants returns those of the loops, in the order of their places.
func (p *Proof) Invariants() (invariants []outcome.Invariant) {
	for _, loop := range slices.SortedStableFunc(slices.Values(p.Loops), func(a, b *execute.Loop) int { return int(a.Pos - b.Pos) }) {
		var parts []string
		for _, lemma := range p.lemmas[loop] {
			parts = append(parts, lemma.String())
		}
		if solution := p.solutions[loop]; solution != "" {
			parts = append(parts, solution)
		}
		if invariant := (outcome.Invariant{Loop: loop.Pos, Text: strings.Join(parts, " && ")}); parts != nil && !slices.Contains(invariants, invariant) {
			invariants = append(invariants, invariant)
		}
	}
	return invariants
}
