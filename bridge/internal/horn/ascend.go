package horn

// This file finds the strongest inductive invariant that a domain can state. It starts from false, and shows the domain
// each state by which a clause leaves the guesses (Reps, Sagiv and Yorsh, "Symbolic implementation of the best transformer").

import (
	"slices"

	"github.com/weftsolver/weft/bridge/internal/horn/clause"
	"github.com/weftsolver/weft/bridge/internal/horn/guess"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/theory/term"
)

// runLength is the number of states that the evaluator computes from each that a check has found. They cost far less.
const runLength = 12

type ascent struct {
	*Search
	domains       map[*clause.Predicate]guess.Domain
	deterministic map[*clause.Predicate][]*clause.Clause // the rules that the evaluator can run, by their body
	dropped       map[*term.Term]bool                    // guesses that need no check, or defy one
	guesses       lemmas
	assumed       lemmas // what is known, and the guesses
	todo          []*clause.Clause
}

// ascend returns what is known, together with the inductive guesses of a stage.
func (s *Search) ascend(stage guess.Stage) lemmas {
	a := &ascent{
		Search: s, domains: map[*clause.Predicate]guess.Domain{}, deterministic: map[*clause.Predicate][]*clause.Clause{},
		dropped: map[*term.Term]bool{s.Bool(true): true}, guesses: lemmas{}, assumed: lemmas{},
	}
	for _, c := range s.Clauses {
		a.enqueue(c)
		if c.Head != nil && c.IsDeterministic() {
			a.deterministic[c.Body[0].Predicate] = append(a.deterministic[c.Body[0].Predicate], c)
		}
	}
	for _, p := range s.Predicates {
		a.domains[p] = stage.Domain(p)
		a.refresh(p)
	}
	for len(a.todo) > 0 {
		c := a.todo[0]
		a.todo = a.todo[1:]
		a.check(c)
	}
	return a.assumed
}

func (a *ascent) enqueue(c *clause.Clause) {
	if c.Head != nil && !slices.Contains(a.todo, c) {
		a.todo = append(a.todo, c)
	}
}

// refresh asks the domain of p again. If its guesses have changed, the clauses about p need a new check.
func (a *ascent) refresh(p *clause.Predicate) {
	seen := setOf(a.known[p])
	var guesses []*term.Term
	for _, f := range a.domains[p].Guesses() {
		a.Meter.Tick(8)
		if !seen[f] && !a.dropped[f] {
			seen[f] = true
			guesses = append(guesses, f)
		}
	}
	if !slices.Equal(guesses, a.guesses[p]) {
		for _, c := range append(a.Uses(p), a.Rules(p)...) {
			a.enqueue(c)
		}
	}
	a.guesses[p] = guesses
	a.assumed[p] = slices.Concat(a.known[p], guesses)
}

// check weakens the guesses for the head of c, unless c keeps them. Guesses that are too hard together are halved.
func (a *ascent) check(c *clause.Clause) {
	p := c.Head.Predicate
	for parts := [][]*term.Term{a.guesses[p]}; len(parts) > 0; parts = parts[1:] {
		wanted := parts[0]
		verdict, model := a.breaks(c, a.assumed, wanted)
		switch {
		case verdict == sat.Sat:
			a.enqueue(c)
			a.admit(*c.Head, model)
			return
		case verdict == sat.Unsat:
		case len(wanted) > 1:
			parts = append(parts, wanted[:len(wanted)/2], wanted[len(wanted)/2:])
		default:
			a.dropped[wanted[0]] = true
			a.refresh(p)
		}
	}
}

// admit shows the domains the state that a model gives to a head, and some that follow from it.
func (a *ascent) admit(head clause.Atom, model *term.Model) {
	p := head.Predicate
	before := a.guesses[p]
	// The model serves as the state, since it also has the values of divisions by zero and the like.
	if a.assign(model, head.Params, model, head.Args) {
		a.run(p, model)
	}
	for _, q := range a.Predicates {
		a.refresh(q)
	}
	if slices.Equal(before, a.guesses[p]) { // the evaluator has failed, and the same state would come again
		for _, f := range before {
			a.dropped[f] = true
		}
		a.refresh(p)
	}
}

func (a *ascent) run(p *clause.Predicate, state *term.Model) {
	for turn := 0; state != nil && turn < runLength; turn++ {
		a.domains[p].Add(state)
		p, state = a.successor(p, state, turn)
	}
}

// successor returns the next state by a deterministic rule, or nil. The rules take turns at being tried first.
func (a *ascent) successor(p *clause.Predicate, state *term.Model, turn int) (*clause.Predicate, *term.Model) {
	rules := a.deterministic[p]
	for i := range rules {
		c := rules[(turn+i)%len(rules)]
		values, next := term.NewModel(), term.NewModel()
		if a.assign(values, c.Body[0].Args, state, p.Params) && guess.Holds(values, a.And(c.Constraints...)) &&
			a.assign(next, c.Head.Params, values, c.Head.Args) {
			return c.Head.Predicate, next
		}
	}
	return nil, nil
}

// maxStateSize ends a run in which a value doubles again and again.
const maxStateSize = 1 << 12

// assign gives variables the values that some terms have in another model, and reports whether it could.
func (a *ascent) assign(to *term.Model, variables []*term.Term, from *term.Model, terms []*term.Term) bool {
	to.Tick = a.Meter.Tick
	for i, t := range terms {
		value, err := from.Eval(t)
		if err != nil || to != from && value.Size() > maxStateSize {
			return false
		}
		to.Set(variables[i], value)
	}
	return true
}
