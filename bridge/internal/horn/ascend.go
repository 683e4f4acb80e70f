package horn

// This file finds an inductive invariant among the guesses of a stage, if there is one that meets a goal. A domain is shown each state
// by which a clause leaves its guesses (Reps, Sagiv and Yorsh, "Symbolic implementation of the best transformer"). Of thousands of
// guesses, a check holds only those that some counterexample has called for (Neider, Saha, Garg and Madhusudan, "Sorcar").

import (
	"slices"

	"github.com/weftsolver/weft/bridge/internal/horn/clause"
	"github.com/weftsolver/weft/bridge/internal/horn/guess"
	"github.com/weftsolver/weft/bridge/internal/horn/state"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/theory/term"
)

// runLength is the number of states that the evaluator computes from each that a check has found.
const runLength = 8

type ascent struct {
	*problem
	domains map[*clause.Predicate]guess.Domain
	dropped map[*term.Term]bool // guesses that a state has broken, or that defy a check
	weights map[*term.Term]int

	needed   lemmas              // the guesses that are being checked
	weakened []*clause.Predicate // that have lost one since the last check
	todo     []*clause.Clause
}

func newAscent(p *problem, stage guess.Stage) *ascent {
	a := &ascent{problem: p, domains: stage(), dropped: map[*term.Term]bool{}, weights: map[*term.Term]int{}}
	for _, predicate := range p.Predicates {
		for _, s := range p.runner.Samples[predicate] {
			a.domains[predicate].Add(s)
		}
	}
	return a
}

// proveGoals proves those that the domains can.
func (a *ascent) proveGoals() {
	for _, goal := range a.open {
		a.needed, a.todo = lemmas{}, []*clause.Clause{goal}
		if a.settle(goal) {
			a.noteProved(goal)
		}
	}
}

// excludes reports whether it has proved a guess that s breaks.
func (a *ascent) excludes(s *state.State) bool {
	for f := a.against(s, nil).guess; f != nil; f = a.against(s, nil).guess {
		a.needed, a.todo = lemmas{}, nil
		a.need(s.Predicate, f)
		a.settle(nil)
		if !a.dropped[f] {
			return true
		}
	}
	return false
}

// settle checks until the needed guesses are inductive, and then makes them known. It stops short if the goal cannot be met.
func (a *ascent) settle(goal *clause.Clause) bool {
	for len(a.todo) > 0 {
		c := a.todo[0]
		verdict, model := a.check(c)
		if verdict == sat.Unsat {
			a.todo = a.todo[1:]
			continue
		}
		if verdict == sat.Sat && a.strengthen(c, model) {
			continue
		}
		if c == goal {
			return false
		}
		if verdict == sat.Sat {
			a.admit(c, model)
		}
		a.enqueue(a.relying(goal))
	}
	for _, p := range a.Predicates {
		a.learn(p, a.needed[p])
	}
	return true
}

// relying returns the clauses that must be checked again once a guess is gone.
func (a *ascent) relying(goal *clause.Clause) (clauses []*clause.Clause) {
	if goal != nil {
		clauses = append(clauses, goal)
	}
	for _, p := range a.weakened {
		clauses = append(clauses, slices.DeleteFunc(a.Uses(p), func(c *clause.Clause) bool { return c.Head == nil })...)
	}
	a.weakened = nil
	return clauses
}

func (a *ascent) enqueue(clauses []*clause.Clause) {
	for _, c := range clauses {
		if !slices.Contains(a.todo, c) {
			a.todo = append(a.todo, c)
		}
	}
}

func (a *ascent) need(p *clause.Predicate, f *term.Term) {
	a.needed[p] = append(a.needed[p], f)
	a.enqueue(a.Rules(p))
}

// drop gives up the needed guesses of p that pass a test, and reports whether there were any.
func (a *ascent) drop(p *clause.Predicate, isLost func(*term.Term) bool) (hasDropped bool) {
	for _, f := range a.needed[p] {
		if isLost(f) {
			hasDropped = true
			a.dropped[f] = true
			a.needed[p] = without(a.needed[p], f)
			a.weakened = append(a.weakened, p)
		}
	}
	return hasDropped
}

// check halves the guesses for the head that are too hard together. It drops one that is too hard alone, and then gives Unknown.
func (a *ascent) check(c *clause.Clause) (sat.Verdict, *term.Model) {
	for parts := [][]*term.Term{a.needed.ofHead(c)}; len(parts) > 0; parts = parts[1:] {
		wanted := parts[0]
		verdict, model := a.breaks(c, wanted, a.known, a.needed)
		switch {
		case verdict == sat.Unsat:
		case verdict == sat.Sat || c.Head == nil:
			return verdict, model
		case len(wanted) > 1:
			parts = append(parts, wanted[:len(wanted)/2], wanted[len(wanted)/2:])
		default:
			a.drop(c.Head.Predicate, func(f *term.Term) bool { return f == wanted[0] })
			return sat.Unknown, nil
		}
	}
	return sat.Unsat, nil
}

// strengthen calls for a guess that a model of the body of c breaks, and reports whether there is one.
func (a *ascent) strengthen(c *clause.Clause, model *term.Model) bool {
	focus := a.focus(c, model)
	var best candidate
	for _, atom := range c.Body {
		s := state.Assumed(a.Meter, atom, model)
		if s == nil {
			continue
		}
		if found := a.against(s, focus.on(atom)); found.guess != nil && (best.guess == nil || found.cost < best.cost) {
			best = found
		}
	}
	if best.guess != nil {
		a.need(best.predicate, best.guess)
	}
	return best.guess != nil
}

// admit shows the domains the state that a model gives to the head of c, and some that follow from it.
func (a *ascent) admit(c *clause.Clause, model *term.Model) {
	head := *c.Head
	inwards := head.Inwards()
	if !a.drop(head.Predicate, func(f *term.Term) bool { return !state.Holds(model, a.Substitute(f, inwards)) }) {
		a.drop(head.Predicate, func(*term.Term) bool { return true }) // or the same model would come again
	}
	a.runner.Remember(c, model)
	var premises []*state.State
	for _, atom := range c.Body {
		premises = append(premises, state.Assumed(a.Meter, atom, model))
	}
	if slices.Contains(premises, nil) {
		return
	}
	s := state.Derived(a.Meter, c, model, premises)
	if s != nil && len(premises) == 0 {
		a.runner.Keep(s) // later stages need not find it again
	}
	for turn := 0; s != nil && turn < runLength; turn++ {
		a.domains[s.Predicate].Add(s)
		a.drop(s.Predicate, s.Breaks)
		s = a.runner.Successor(s)
	}
}
