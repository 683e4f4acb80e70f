package arith

// The SAT core gives every atom a value, also those of lemmas that no longer apply, and the simplex
// obeys them all. Where such idle bounds keep turning up in conflicts over the integers, the search
// would go through all their combinations. It then gives the Omega test the needed atoms alone.

import (
	"slices"

	"github.com/weftsolver/weft/arith/internal/omega"
	"github.com/weftsolver/weft/internal/formula"
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/internal/simplex"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/theory/term"
)

const (
	// idleConflictsToFocus is how many conflicts with idle bounds show that these are in the way.
	idleConflictsToFocus = 8
	// testSteps are enough for one test of a few dozen atoms, and focusSteps for a few hundred.
	testSteps  = 200_000
	focusSteps = 4 * testSteps
	// maxDoublings keeps the count of idle conflicts from overflowing.
	maxDoublings = 40
)

type focus struct {
	idleConflicts int
	failures      int // each doubles the idle conflicts that it takes to try again
}

func (p *plugin) noteIdleBounds(conflict []sat.Lit) {
	isIdle := func(lit sat.Lit) bool {
		atom, _ := formula.Atom(p.host.Formula(lit))
		return !p.host.Needs(atom)
	}
	if slices.ContainsFunc(conflict, isIdle) {
		p.focus.idleConflicts++
	}
}

// isFocused leaves out reals and products, whose values must be those of the simplex.
func (p *plugin) isFocused() bool {
	return p.focus.idleConflicts >= idleConflictsToFocus<<p.focus.failures && !p.hasReal && len(p.lazy) == 0
}

// decideNeeded publishes whole values that satisfy the needed atoms, or reports a conflict, or runs out of steps.
func (p *plugin) decideNeeded() sat.Verdict {
	r := p.neededRegion()
	var result omega.Result
	meter := p.host.Meter()
	if !meter.Try(focusSteps, func() { result = omega.Solve(meter, r.variables, r.inequalities, testSteps/8) }) {
		p.focus = focus{failures: min(p.focus.failures+1, maxDoublings)}
		return sat.Unknown
	}
	if !result.Sat {
		r.refute(result.Conflict, testSteps)
		return sat.Unsat
	}
	p.publishValues()
	for i, v := range r.leaves {
		p.host.SetValue(p.vars[v].term, linear.Value(term.Int, result.Values[i]))
	}
	return sat.Sat
}

func (p *plugin) neededRegion() *region {
	r := newRegion(p)
	for _, t := range p.host.Needed() {
		p.host.Tick(1)
		if op := t.Op(); op != term.OpLe && op != term.OpLt {
			continue
		}
		lit := p.host.TrueLiteral(t)
		if a := p.atom(lit); a != nil {
			side, limit := p.boundOf(a, lit)
			r.addBound(a.v, r.freeTerms(a.v), &simplex.Bound{Value: limit, Side: side, Reason: simplex.Reason(lit)})
		}
	}
	return r
}

// freeTerms returns v over the leaves of the region, and takes these in with no bound but that a length is not negative.
func (r *region) freeTerms(v simplex.Var) []simplex.Term {
	terms := slices.Clone(r.simplex.Sum(v))
	if terms == nil {
		terms = unit(v)
	}
	r.host.Tick(8 * len(terms))
	for i, t := range terms {
		if _, ok := r.index[t.Leaf]; !ok {
			r.index[t.Leaf] = r.addLeaf(t.Leaf, true)
			if r.vars[t.Leaf].term.Op() == term.OpLen {
				r.addBound(t.Leaf, unit(r.index[t.Leaf]), &simplex.Bound{Side: simplex.Lower, Reason: simplex.Axiom})
			}
		}
		terms[i].Leaf = r.index[t.Leaf]
	}
	return terms
}
