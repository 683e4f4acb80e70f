package invariant

import (
	"slices"
	"strings"

	"github.com/weftsolver/weft/bridge"
	"github.com/weftsolver/weft/bridge/vet/internal/execute"
	"github.com/weftsolver/weft/bridge/vet/internal/outcome"
	"github.com/weftsolver/weft/bridge/vet/internal/query"
	"github.com/weftsolver/weft/bridge/vet/internal/term"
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

// withOldNames tells the earlier values of a loop's variables from their present ones.
func withOldNames(lemma *term.Term, loop *execute.Loop) *term.Term {
	renamed := term.Substitution{}
	term.Walk(func(t *term.Term) {
		isNamesake := func(x *term.Term) bool { return x.Text == t.Text }
		if t.Op == term.OpVar && !slices.Contains(loop.State, t) && slices.ContainsFunc(loop.State, isNamesake) {
			renamed[t] = t.Store.Var("old("+t.Text+")", t.Sort, t.Range, t.Epoch)
		}
	}, lemma)
	return renamed.Apply(lemma)
}

// Invariants returns those of the loops, in the order of their places.
func (p *Proof) Invariants() (invariants []outcome.Invariant) {
	for _, loop := range slices.SortedStableFunc(slices.Values(p.Loops), func(a, b *execute.Loop) int { return int(a.Pos - b.Pos) }) {
		var parts []string
		for _, lemma := range p.lemmas[loop] {
			parts = append(parts, withOldNames(lemma, loop).String())
		}
		if solution := p.solutions[loop]; solution != "" {
			parts = append(parts, solution)
		}
		invariant := outcome.Invariant{Loop: loop.Pos, Text: strings.Join(parts, " && ")}
		if parts != nil && !slices.Contains(invariants, invariant) {
			invariants = append(invariants, invariant)
		}
	}
	return invariants
}
