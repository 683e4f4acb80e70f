package horn

// This file drops from an invariant what the goals do not need.

import (
	"maps"
	"slices"

	"github.com/weftsolver/weft/bridge/internal/horn/clause"
	"github.com/weftsolver/weft/bridge/internal/horn/guess"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/theory/term"
)

// shortened returns a part of an invariant that is inductive and meets the goals too. It may stop early.
func (s *Search) shortened(invariant lemmas) lemmas {
	for _, p := range s.Predicates {
		invariant[p] = slices.Clone(invariant[p])
		slices.SortStableFunc(invariant[p], func(f, g *term.Term) int { return size(f) - size(g) })
	}
	s.Meter.Try(stageChecks*s.checkSteps, func() { invariant = s.demanded(invariant) })
	s.Meter.Try(stageChecks*s.checkSteps/growth, func() {
		for _, p := range s.Predicates {
			for _, f := range slices.Backward(invariant[p]) {
				fewer := maps.Clone(invariant)
				fewer[p] = slices.DeleteFunc(slices.Clone(fewer[p]), func(g *term.Term) bool { return g == f })
				if s.keepsAll(s.Uses(p), fewer) {
					invariant = fewer
				}
			}
		}
	})
	return invariant
}

func size(f *term.Term) (nodes int) {
	term.Walk(func(*term.Term) { nodes++ }, f)
	return nodes
}

// demanded starts from no lemma, and adds one for each way in which a clause fails.
func (s *Search) demanded(all lemmas) lemmas {
	kept := lemmas{}
	for todo := s.Goals(); len(todo) > 0; {
		c := todo[0]
		verdict, model := s.breaks(c, kept, kept.ofHead(c))
		if verdict == sat.Unsat {
			todo = todo[1:]
			continue
		}
		wanted := s.against(c, all, model)
		hasGrown := false
		for _, a := range c.Body {
			p := a.Predicate
			isKept := setOf(kept[p])
			added := slices.DeleteFunc(slices.Clone(wanted[p]), func(f *term.Term) bool { return isKept[f] })
			if len(added) > 0 {
				hasGrown = true
				kept[p] = append(kept[p], added...)
				todo = append(todo, slices.DeleteFunc(s.Rules(p), func(rule *clause.Clause) bool { return slices.Contains(todo, rule) })...)
			}
		}
		if !hasGrown { // it has all lemmas, with which it holds
			todo = todo[1:]
		}
	}
	return kept
}

// against returns the first lemma that a model of the body of c breaks. If it finds none, it returns all.
func (s *Search) against(c *clause.Clause, all lemmas, model *term.Model) lemmas {
	if model == nil {
		return all
	}
	for _, a := range c.Body {
		for i, f := range s.Rename(all[a.Predicate], a.Inwards()) {
			if guess.Holds(model, s.Not(f)) {
				return lemmas{a.Predicate: all[a.Predicate][i : i+1]}
			}
		}
	}
	return all
}
