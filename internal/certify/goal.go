package certify

// This file is a small solver whose every inference is a step. It knows connectives, equality, linear arithmetic
// and the entries of the table that are marked :fact, and works on the checker's normal forms. It is for single clauses.

import (
	"slices"

	"github.com/weftsolver/weft/internal/formula"
	"github.com/weftsolver/weft/internal/proof"
	"github.com/weftsolver/weft/theory/term"
)

// A Goal is a clause to be proved, with what may be used for it.
type Goal struct {
	p        *Prover
	skeleton *skeleton
	known    map[string]bool     // the clauses of the facts in use
	related  map[*term.Term]bool // the formulas that are tied to their simplified forms
	opened   map[*term.Term]bool // the terms that are tied to their forms with simplified arguments
	expanded map[*term.Term]bool // the terms whose facts are in use

	counterexample *Assignment
}

// Goal starts the proof of a clause.
func (p *Prover) Goal(clause ...*term.Term) *Goal {
	g := &Goal{p: p, skeleton: p.newSkeleton()}
	for _, literal := range clause {
		g.skeleton.deny(p.Normal.Of(literal))
	}
	return g
}

// Derive proves a clause, or a part of it, from the facts. It returns nil if it finds no way. Unless the
// clause is known to follow, call it within [Prover.Attempt]: integers and a plugin's objections may never end.
func (p *Prover) Derive(clause []*term.Term, from ...*Fact) *Fact {
	g := p.Goal(clause...)
	g.Use(from...)
	return g.Prove()
}

// Use adds facts. It skips nil.
func (g *Goal) Use(facts ...*Fact) {
	for _, f := range facts {
		if f != nil {
			g.skeleton.state(f.Clause, func() *Fact { return f })
		}
	}
}

// Promise adds a clause whose proof is made only if it is needed.
func (g *Goal) Promise(clause []*term.Term, prove func() *Fact) {
	forms := make([]*term.Term, len(clause))
	for i, literal := range clause {
		forms[i] = g.p.Normal.Of(literal)
	}
	g.skeleton.state(forms, prove)
}

// Relate adds that a term equals its simplified form.
func (g *Goal) Relate(t *term.Term) {
	if simplified := g.p.Simplify(t); !g.p.Same(t, simplified) {
		g.Promise([]*term.Term{g.p.Eq(t, simplified)}, func() *Fact { return g.p.Simplified(t) })
	}
}

// RelateAtoms does [Goal.Relate] for each atom of the formulas.
func (g *Goal) RelateAtoms(formulas ...*term.Term) {
	if g.related == nil {
		g.related = map[*term.Term]bool{}
	}
	for _, f := range formulas {
		if g.related[f] {
			continue
		}
		g.related[f] = true
		if isConnective(f) {
			g.RelateAtoms(f.Args()...)
		} else {
			g.Relate(f)
		}
	}
}

func isConnective(f *term.Term) bool { return f.Op() == term.OpNot || proof.ConnectiveClauses(f) > 0 }

// RelateParts adds, for each part of the terms that is not simplified, that it equals its simplified form, and itself
// with simplified arguments. So it meets the terms that the solver has put together from simplified parts.
func (g *Goal) RelateParts(terms ...*term.Term) {
	if g.opened == nil {
		g.opened = map[*term.Term]bool{}
	}
	for _, t := range terms {
		if g.opened[t] || t.IsBinder() || t.Sort() == term.RegLan {
			continue
		}
		g.opened[t] = true
		if isConnective(t) {
			g.RelateParts(t.Args()...)
			continue
		}
		g.Relate(t)
		g.relateArguments(t)
	}
}

func (g *Goal) relateArguments(t *term.Term) {
	p := g.p
	args := slices.Clone(t.Args())
	for i, arg := range t.Args() {
		args[i] = p.Simplify(arg)
		if args[i] != arg {
			g.RelateParts(arg)
		}
	}
	if inner := p.Store.With(t, args); !p.Same(t, inner) {
		g.Promise([]*term.Term{p.Eq(t, inner)}, func() *Fact { return p.Congruent(t, inner) })
	}
}

// ProveBoolean is [Goal.Prove] with connectives alone. If it returns nil, more may be added to the goal.
func (g *Goal) ProveBoolean() *Fact {
	if g.skeleton.isRefuted() {
		return g.skeleton.conclude()
	}
	return nil
}

// Prove is [Prover.Derive] for what has been added. If it returns nil, more may be added to the goal.
func (g *Goal) Prove() *Fact {
	for !g.skeleton.isRefuted() {
		a := g.assignment()
		// The cheap checks go first, and so do those that bring no new terms.
		// Congruence is checked again once the integers have whole values.
		checks := []func(*Assignment) bool{
			g.checkTransitivity, g.checkEqualNumbers, g.checkRationals, g.checkCongruence, g.expand,
			g.checkIntegers, g.checkDisequations, g.checkCongruence, g.putInConstants, g.askPlugins,
		}
		if !slices.ContainsFunc(checks, func(changes func(*Assignment) bool) bool { return changes(a) }) {
			g.counterexample = a
			return nil
		}
	}
	return g.skeleton.conclude()
}

// Counterexample returns the assignment at which [Goal.Prove] has given up.
func (g *Goal) Counterexample() *Assignment { return g.counterexample }

// learn uses a fact, and reports whether that is news.
func (g *Goal) learn(f *Fact) bool {
	if !g.isNews(f.Clause) {
		return false
	}
	g.Use(f)
	return true
}

// isNews reports whether a normal clause says something that the goal has not learnt, and notes it.
func (g *Goal) isNews(clause []*term.Term) bool {
	key := formula.Key(clause)
	if g.known[key] || slices.Contains(clause, g.p.Store.Bool(true)) {
		return false
	}
	if g.known == nil {
		g.known = map[string]bool{}
	}
	g.known[key] = true
	return true
}

func (g *Goal) learnAll(facts []*Fact) (isNews bool) {
	for _, f := range facts {
		isNews = g.learn(f) || isNews
	}
	return isNews
}

// expand adds what the table says of each term that has become relevant.
func (g *Goal) expand(a *Assignment) (isNews bool) {
	if g.expanded == nil {
		g.expanded = map[*term.Term]bool{}
	}
	for _, t := range a.Terms() {
		if !g.expanded[t] {
			g.expanded[t] = true
			isNews = g.learnAll(g.p.FactsOn(t)) || isNews
			isNews = g.decideArguments(t) || isNews
		}
	}
	return isNews
}

// decideArguments makes the formulas relevant that are arguments of an application, so that congruence knows their values.
func (g *Goal) decideArguments(t *term.Term) (isNews bool) {
	for _, arg := range t.Args() {
		if arg.Sort() == term.Bool && !arg.IsConst() && isApplication(t) {
			isNews = g.learn(g.p.Resolve([]*term.Term{arg, g.p.Not(arg)})) || isNews
		}
	}
	return isNews
}

func (g *Goal) askPlugins(a *Assignment) bool {
	for _, plugin := range g.p.plugins {
		if objector, ok := plugin.(Objector); ok && g.learnAll(objector.Object(g.p, a)) {
			return true
		}
	}
	return false
}
