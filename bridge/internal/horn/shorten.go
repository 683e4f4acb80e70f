package horn

// This file drops from an invariant what the goals do not need.

import (
	"maps"
	"slices"

	"github.com/weftsolver/weft/bridge/internal/horn/clause"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/theory/term"
)

// shorten drops known lemmas, longest first, as long as the rest is inductive and meets the goals.
// It may stop early, so as not to take much longer than the steps that the search took.
func (p *problem) shorten(searched int64) {
	p.Meter.Try(firstCheckSteps+searched, func() {
		for _, predicate := range p.Predicates {
			for _, f := range slices.SortedStableFunc(slices.Values(p.known[predicate]), longerFirst) {
				fewer := maps.Clone(p.known)
				fewer[predicate] = without(fewer[predicate], f)
				if p.keepsAll(p.Uses(predicate), fewer) {
					p.known = fewer
				}
			}
		}
	})
}

// keepsAll reports whether some clauses are shown to hold with an invariant put in.
func (p *problem) keepsAll(clauses []*clause.Clause, invariant lemmas) bool {
	return !slices.ContainsFunc(clauses, func(c *clause.Clause) bool {
		verdict, _ := p.breaks(c, invariant.ofHead(c), invariant)
		return verdict != sat.Unsat
	})
}

func longerFirst(f, g *term.Term) int { return size(g) - size(f) }

func size(f *term.Term) (nodes int) {
	term.Walk(func(*term.Term) { nodes++ }, f)
	return nodes
}
