package horn

// This file holds what the searches for an invariant share: the lemmas so far, the goals that are left, and the checks.

import (
	"slices"

	"github.com/weftsolver/weft/bridge/internal/horn/aid"
	"github.com/weftsolver/weft/bridge/internal/horn/clause"
	"github.com/weftsolver/weft/bridge/internal/horn/state"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/theory/term"
)

// lemmas gives predicates a conjunction each.
type lemmas map[*clause.Predicate][]*term.Term

// A problem is a system of clauses, or its relaxation.
type problem struct {
	*clause.System
	solver     Solver
	hasWords   bool
	deciders   map[*clause.Clause]Decider
	runner     *state.Runner // nil until the first walk
	checkSteps int64
	undecided  int // checks so far

	known   lemmas           // inductive
	open    []*clause.Clause // the goals that are neither proved nor reached
	proved  []*clause.Clause
	reached []*state.State // by goals
}

func newProblem(system *clause.System, solver Solver) *problem {
	return &problem{
		System: system, solver: solver, hasWords: system.HasWords(), deciders: map[*clause.Clause]Decider{},
		checkSteps: firstCheckSteps, known: lemmas{}, open: system.Goals(),
	}
}

func (p *problem) noteProved(goal *clause.Clause) {
	if slices.Contains(p.open, goal) {
		p.open = without(p.open, goal)
		p.proved = append(p.proved, goal)
	}
}

func (p *problem) noteReached(s *state.State) {
	p.open = without(p.open, s.Rule)
	p.reached = append(p.reached, s)
}

// learn adds lemmas that are inductive together with the known.
func (p *problem) learn(predicate *clause.Predicate, formulas []*term.Term) {
	for _, f := range formulas {
		if !slices.Contains(p.known[predicate], f) {
			p.known[predicate] = append(p.known[predicate], f)
		}
	}
}

// decide checks some formulas together with the constraints of c.
func (p *problem) decide(c *clause.Clause, formulas []*term.Term) (verdict sat.Verdict, model *term.Model) {
	if slices.Contains(formulas, p.Bool(false)) {
		return sat.Unsat, nil
	}
	if p.hasWords { // they need the normal form that only a whole formula gets
		verdict, model = p.decideOnWords(slices.Concat(c.Constraints, formulas))
	} else {
		if p.deciders[c] == nil {
			p.deciders[c] = p.solver.Given(c.Constraints)
		}
		verdict, model = p.deciders[c](p.checkSteps, formulas...)
	}
	if verdict == sat.Unknown {
		p.undecided++
	}
	return verdict, model
}

func (p *problem) decideOnWords(formulas []*term.Term) (sat.Verdict, *term.Model) {
	aids := aid.For(p.Builder, formulas...)
	all := p.And(append(formulas, aids.Facts...)...)
	cut := aids.Cut
	if cut == nil {
		return p.solver.Decide(p.checkSteps, all)
	}
	if verdict, model := p.solver.Decide(p.checkSteps, all, p.Not(cut.IsInside)); verdict != sat.Unsat {
		return verdict, model
	}
	return p.solver.Decide(p.checkSteps, all, cut.IsInside, clause.Generalized(p.Store, cut.Fact, cut.Parts))
}

// breaks looks for values at which the body of c meets the assumed lemmas, and its head breaks one of the wanted.
func (p *problem) breaks(c *clause.Clause, wanted []*term.Term, assumed ...lemmas) (sat.Verdict, *term.Model) {
	if c.Head != nil && len(wanted) == 0 {
		return sat.Unsat, nil
	}
	var premises []*term.Term
	for _, a := range c.Body {
		inwards := a.Inwards()
		for _, l := range assumed {
			premises = append(premises, p.Rename(l[a.Predicate], inwards)...)
		}
	}
	if c.Head == nil {
		return p.decide(c, premises)
	}
	isPremise := setOf(slices.Concat(premises, c.Constraints))
	open := slices.DeleteFunc(p.Rename(wanted, c.Head.Inwards()), func(f *term.Term) bool { return isPremise[f] })
	return p.decide(c, append(premises, p.Not(p.And(open...))))
}

func (l lemmas) ofHead(c *clause.Clause) []*term.Term {
	if c.Head == nil {
		return nil
	}
	return l[c.Head.Predicate]
}

func setOf(terms []*term.Term) map[*term.Term]bool {
	set := make(map[*term.Term]bool, len(terms))
	for _, t := range terms {
		set[t] = true
	}
	return set
}

// without returns a copy of a list that lacks an item.
func without[T comparable](list []T, item T) []T {
	return slices.DeleteFunc(slices.Clone(list), func(other T) bool { return other == item })
}
