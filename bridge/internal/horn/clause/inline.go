package clause

// This file removes the predicates that no goal needs, and inlines those that are no loop heads. A predicate
// goes only if a formula without quantifiers can stand for it, so that a model stays easy to read and to check.

import (
	"maps"
	"slices"

	"github.com/weftsolver/weft/internal/formula"
	"github.com/weftsolver/weft/theory/term"
)

const (
	// maxGrowth is the number of clauses by which inlining one predicate may enlarge a system.
	maxGrowth = 4
	// maxClaims bounds the goals that are made of one, since each has checks of its own.
	maxClaims = 8
)

// A Solution gives each predicate a formula over its parameters.
type Solution map[*Predicate]*term.Term

// Predicates returns those of a solution, in the order in which they were read.
func (s Solution) Predicates() []*Predicate {
	return slices.SortedFunc(maps.Keys(s), func(p, q *Predicate) int { return p.Call.ID() - q.Call.ID() })
}

// A definition gives the formula of a removed predicate by its clauses, which are renamed to its parameters.
type definition struct {
	predicate *Predicate
	clauses   []*Clause
	isWeakest bool // the clauses are its uses, and it holds wherever they allow; else it holds where they derive it
}

// Reduce slices, inlines, and splits goals. [System.Complete] brings the predicates back.
func (s *System) Reduce() {
	needed := s.needed()
	for _, p := range slices.Clone(s.Predicates) {
		if !needed[p] {
			s.remove(definition{predicate: p, isWeakest: true})
		}
	}
	heads := s.loopHeads()
	for count := -1; count != len(s.Predicates); {
		count = len(s.Predicates)
		for _, p := range slices.Clone(s.Predicates) {
			if !heads[p] {
				s.inline(p)
			}
		}
	}
	for _, goal := range s.Goals() {
		s.splitGoal(goal)
	}
}

// splitGoal makes a goal of each part of what a goal claims, since the parts may need invariants of different kinds.
// Its last disjunction counts as the claim, wherever that stands among the constraints.
func (s *System) splitGoal(goal *Clause) {
	for at, constraint := range slices.Backward(goal.Constraints) {
		parts, isConjunction := partsOf(formula.Atom(constraint))
		if isConjunction || len(parts) < 2 || len(parts) > maxClaims {
			continue
		}
		s.Clauses = slices.DeleteFunc(s.Clauses, func(c *Clause) bool { return c == goal })
		for _, part := range parts {
			claim := *goal
			claim.Constraints = slices.Clone(goal.Constraints)
			claim.Constraints[at] = s.Signed(part.formula, part.holds)
			s.Clauses = append(s.Clauses, &claim)
		}
		return
	}
}

// Complete extends a solution of the reduced system to the predicates that were removed.
func (s *System) Complete(reduced Solution) Solution {
	solution := maps.Clone(reduced)
	for _, d := range slices.Backward(s.removed) {
		solution[d.predicate] = s.formulaOf(d, solution)
	}
	return solution
}

func (s *System) formulaOf(d definition, solution Solution) *term.Term {
	var cases []*term.Term
	for _, c := range d.clauses {
		parts := slices.Clone(c.Constraints)
		if d.isWeakest && c.Head != nil {
			parts = append(parts, s.Not(s.Substitute(solution[c.Head.Predicate], c.Head.Inwards())))
		}
		if !d.isWeakest {
			for _, a := range c.Body {
				parts = append(parts, s.Substitute(solution[a.Predicate], a.Inwards()))
			}
		}
		cases = append(cases, s.And(parts...))
	}
	return s.Signed(s.Or(cases...), !d.isWeakest)
}

func (s *System) where(test func(*Clause) bool) (clauses []*Clause) {
	s.Meter.Tick(len(s.Clauses))
	for _, c := range s.Clauses {
		if test(c) {
			clauses = append(clauses, c)
		}
	}
	return clauses
}

// Rules returns the clauses whose head is p.
func (s *System) Rules(p *Predicate) []*Clause {
	return s.where(func(c *Clause) bool { return c.Defines(p) })
}

// Uses returns the clauses that have p in their body.
func (s *System) Uses(p *Predicate) []*Clause {
	return s.where(func(c *Clause) bool { return c.Uses(p) })
}

// Goals returns the clauses without a head.
func (s *System) Goals() []*Clause { return s.Rules(nil) }

// needed returns the predicates on which a goal depends.
func (s *System) needed() map[*Predicate]bool {
	needed := map[*Predicate]bool{}
	for todo := s.Goals(); len(todo) > 0; todo = todo[1:] {
		for _, a := range todo[0].Body {
			if !needed[a.Predicate] {
				needed[a.Predicate] = true
				todo = append(todo, s.Rules(a.Predicate)...)
			}
		}
	}
	return needed
}

// loopHeads returns the targets of the back edges in a depth-first search from the facts.
func (s *System) loopHeads() map[*Predicate]bool {
	heads, seen, isOpen := map[*Predicate]bool{}, map[*Predicate]bool{}, map[*Predicate]bool{}
	var follow func([]*Clause)
	follow = func(clauses []*Clause) {
		for _, c := range clauses {
			if c.Head == nil {
				continue
			}
			p := c.Head.Predicate
			heads[p] = heads[p] || isOpen[p]
			if !seen[p] {
				seen[p], isOpen[p] = true, true
				follow(s.Uses(p))
				isOpen[p] = false
			}
		}
	}
	follow(s.where(func(c *Clause) bool { return len(c.Body) == 0 }))
	follow(s.Clauses)
	return heads
}

func (s *System) remove(d definition) {
	p := d.predicate
	s.Meter.Tick(len(s.Clauses))
	s.removed = append(s.removed, d)
	s.Predicates = slices.DeleteFunc(s.Predicates, func(q *Predicate) bool { return q == p })
	s.Clauses = slices.DeleteFunc(s.Clauses, func(c *Clause) bool { return c.Defines(p) || c.Uses(p) })
}

func (s *System) inline(p *Predicate) {
	rules, uses := s.Rules(p), s.Uses(p)
	isUsedTwice := func(c *Clause) bool {
		return slices.ContainsFunc(c.Body[c.indexOf(p)+1:], func(a Atom) bool { return a.Predicate == p })
	}
	if len(rules)*len(uses) > len(rules)+len(uses)+maxGrowth || slices.ContainsFunc(uses, isUsedTwice) {
		return
	}
	d, isDefined := s.strongest(p, rules)
	if !isDefined {
		d, isDefined = s.weakest(p, uses)
	}
	if !isDefined {
		return
	}
	s.remove(d)
	for _, rule := range rules {
		for _, use := range uses {
			s.Clauses = append(s.Clauses, s.resolvent(rule, use))
		}
	}
}

func (c *Clause) indexOf(p *Predicate) int {
	return slices.IndexFunc(c.Body, func(a Atom) bool { return a.Predicate == p })
}

// strongest defines p by its rules, if their heads show all their variables.
func (s *System) strongest(p *Predicate, rules []*Clause) (definition, bool) {
	d := definition{predicate: p}
	for _, rule := range rules {
		c := s.renamed(rule, rule.Head.Outwards())
		if !p.Owns(c.Terms()...) {
			return d, false
		}
		for i, arg := range c.Head.Args {
			c.Constraints = append(c.Constraints, s.Eq(p.Params[i], arg))
		}
		d.clauses = append(d.clauses, c)
	}
	return d, true
}

// weakest defines p by its uses, if they are deterministic.
func (s *System) weakest(p *Predicate, uses []*Clause) (definition, bool) {
	d := definition{predicate: p, isWeakest: true}
	for _, use := range uses {
		if !use.IsDeterministic() {
			return d, false
		}
		d.clauses = append(d.clauses, s.renamed(use, use.Body[0].Outwards()))
	}
	return d, true
}

// resolvent puts the body of a rule in place of its head in a use.
func (s *System) resolvent(rule, use *Clause) *Clause {
	rule = s.Copy(rule, Renaming{})
	at := use.indexOf(rule.Head.Predicate)
	passed := Renaming{}
	for i, x := range use.Body[at].Args {
		passed[x] = rule.Head.Args[i]
	}
	c := s.renamed(use, passed)
	c.Body = slices.Replace(c.Body, at, at+1, rule.Body...)
	c.Constraints = slices.Concat(rule.Constraints, c.Constraints)
	c.Origins = slices.Concat(rule.Origins, c.Origins)
	return s.normalized(c)
}
