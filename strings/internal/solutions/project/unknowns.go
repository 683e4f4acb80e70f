package project

// This file finds the unknowns of terms and facts.

import (
	"slices"

	"github.com/weftsolver/weft/internal/formula"
	"github.com/weftsolver/weft/strings/internal/solutions/tape"
	"github.com/weftsolver/weft/theory/term"
)

// unknowns returns the free variables of a term, sorted. One more stands for all else that a model chooses.
func (p *projector) unknowns(t *term.Term) []*term.Term {
	list, isKnown := p.unknownsOf[t]
	if isKnown {
		return list
	}
	if t.Op() == term.OpVar && !t.IsBound() {
		list = append(list, t)
	}
	if tape.IsUninterpreted(t) {
		list = append(list, p.interpretation)
	}
	for _, arg := range t.Args() {
		list = append(list, p.unknowns(arg)...)
	}
	p.Meter.Tick(4 + 2*len(list))
	list = formula.Set(list)
	p.unknownsOf[t] = list
	return list
}

func (p *projector) unknownsOfAll(terms []*term.Term) (all []*term.Term) {
	for _, t := range terms {
		all = append(all, p.unknowns(t)...)
	}
	p.Meter.Tick(2 * len(all))
	return formula.Set(all)
}

func (p *projector) holds(t, unknown *term.Term) bool { return slices.Contains(p.unknowns(t), unknown) }

// isAbout reports whether a fact has no unknown but one.
func (p *projector) isAbout(f fact, unknown *term.Term) bool {
	return slices.Equal(p.unknowns(f.Term), []*term.Term{unknown})
}

// partition returns the facts about one unknown alone, and the others.
func (p *projector) partition(facts []fact, unknown *term.Term) (own, others []fact) {
	for _, f := range facts {
		if p.isAbout(f, unknown) {
			own = append(own, f)
		} else {
			others = append(others, f)
		}
	}
	return own, others
}

func isString(t *term.Term) bool { return t.Sort() == term.String }
