package horn

// This file chooses among the guesses that a counterexample breaks.
// Most of them hold of the samples by chance, and each such choice costs checks.

import (
	"math"
	"slices"

	"github.com/weftsolver/weft/bridge/internal/horn/clause"
	"github.com/weftsolver/weft/bridge/internal/horn/state"
	"github.com/weftsolver/weft/theory/term"
)

// A guess costs so much more if one of its variables only shares a constraint with what has failed, or not even that.
const (
	nearCost = 3
	farCost  = 6
)

type candidate struct {
	predicate *clause.Predicate
	guess     *term.Term
	cost      int
}

// A focus gives some variables a lower cost than farCost.
type focus map[*term.Term]int

// focus returns that of a counterexample to c: to the guesses for its head, or to the claim that a goal states last.
func (a *ascent) focus(c *clause.Clause, model *term.Model) focus {
	failed := c.Constraints[max(0, len(c.Constraints)-1):]
	if c.Head != nil {
		wanted := a.Rename(a.needed.ofHead(c), c.Head.Inwards())
		failed = slices.DeleteFunc(wanted, func(f *term.Term) bool { return state.Holds(model, f) })
	}
	costs := focus{}
	central := clause.Variables(failed...)
	for _, f := range c.Constraints {
		variables := clause.Variables(f)
		a.Meter.Tick(4 * len(variables))
		if slices.ContainsFunc(variables, func(x *term.Term) bool { return slices.Contains(central, x) }) {
			for _, x := range variables {
				costs[x] = nearCost
			}
		}
	}
	for _, x := range central {
		costs[x] = 0
	}
	return costs
}

// on returns the focus on the parameters of an atom.
func (f focus) on(atom clause.Atom) focus {
	costs := focus{}
	for i, x := range atom.Args {
		if cost, isNear := f[x]; isNear {
			costs[atom.Params[i]] = cost
		}
	}
	return costs
}

func (f focus) costOf(guess *term.Term) (most int) {
	for _, x := range clause.Variables(guess) {
		cost, isNear := f[x]
		if !isNear {
			return farCost
		}
		most = max(most, cost)
	}
	return most
}

// against returns the cheapest new guess that s breaks, if there is one.
func (a *ascent) against(s *state.State, near focus) (best candidate) {
	p := s.Predicate
	for _, f := range a.domains[p].Broken(s) {
		a.Meter.Tick(10)
		isTooDear := best.guess != nil && a.weight(f) >= best.cost
		if isTooDear || a.dropped[f] || slices.Contains(a.needed[p], f) || slices.Contains(a.known[p], f) {
			continue
		}
		if cost := a.weight(f) + near.costOf(f); best.guess == nil || cost < best.cost {
			best = candidate{p, f, cost}
		}
	}
	return best
}

// weight is the size of a term, in which a language or a window counts as one. So a guess
// about the letters of a word comes before the many chance relations between numbers.
func (a *ascent) weight(t *term.Term) int {
	if t.Sort() == term.RegLan || t.Op() == term.OpSubstr {
		return 1
	}
	if a.weights[t] == 0 {
		a.Meter.Tick(4)
		weight := 1
		for _, arg := range t.Args() {
			weight = min(weight+a.weight(arg), math.MaxInt16)
		}
		a.weights[t] = weight
	}
	return a.weights[t]
}
