package explain

// The solver names each field or cell that is only read. A reader knows it better as the query spells it.
// With that spelling put back throughout, the clauses stay valid and contradictory, and those about the names say nothing.

import (
	"slices"

	"github.com/weftsolver/weft/internal/normal"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

func withoutPartNames(store *term.Store, clauses []Clause) []Clause {
	reads := readsByName(store, clauses)
	if len(reads) == 0 {
		return clauses
	}
	respell := func(terms []*term.Term) []*term.Term {
		var respelled []*term.Term
		for _, t := range terms {
			respelled = append(respelled, store.Substitute(t, reads))
		}
		return respelled
	}
	var kept []Clause
	for _, c := range clauses {
		if c.isStepOf(normal.RuleNamePart) || c.isStepOf(normal.RuleReadPart) {
			continue
		}
		c.Literals = respell(c.Literals)
		var steps []theory.Step
		for _, step := range c.Steps {
			steps = append(steps, theory.Step{Fact: store.Substitute(step.Fact, reads), From: respell(step.From)})
		}
		c.Steps = steps
		kept = append(kept, c)
	}
	return kept
}

// isStepOf is false for a shortened conflict, which only credits a rule.
func (c *Clause) isStepOf(rule *theory.Rule) bool { return c.Rule == rule && !c.Shortened }

// readsByName returns the read that each name stands for, with no name left in it.
func readsByName(store *term.Store, clauses []Clause) map[*term.Term]*term.Term {
	var definitions []*term.Term
	for _, c := range clauses {
		if c.isStepOf(normal.RuleNamePart) {
			definitions = append(definitions, c.Literals[0])
		}
	}
	// A record is named before its own fields are.
	slices.SortFunc(definitions, func(a, b *term.Term) int { return a.Arg(0).ID() - b.Arg(0).ID() })
	reads := map[*term.Term]*term.Term{}
	for _, definition := range definitions {
		reads[definition.Arg(0)] = store.Substitute(definition.Arg(1), reads)
	}
	return reads
}
