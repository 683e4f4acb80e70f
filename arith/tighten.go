package arith

// This file rounds bounds during the search. From 0 <= x <= 255 the simplex learns only that
// x div 256 lies between -1 and 1, and leaves the rest to branching, in every final check anew.
// So where a query divides, the bounds that a sum passes on to its leaves are rounded and
// asserted. Such a bound has no atom. A conflict names the atoms that it was worked out from.

import (
	"slices"

	"github.com/weftsolver/weft/internal/simplex"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/theory"
)

var ruleRounding = &theory.Rule{Name: "arith-rounding", Why: "these bounds add up, and a bound on an integer may be rounded inwards"}

// maxTighteningRounds bounds how many sums a bound passes through in one propagation. Around
// a cycle of sums, bounds may creep on for as long as the numbers are large.
const maxTighteningRounds = 12

// firstTightening is the reason of tightenings[0]. The reasons below it are literals.
const firstTightening simplex.Reason = 1 << 30

// A tightening is a bound on a leaf that follows from others.
type tightening struct {
	leaf  simplex.Var
	cause cause
	cited int64 // the last citation that has opened it
}

type tightener struct {
	tightenings []tightening // in the order of the trail
	citation    int64
	divides     bool // some leaf is a quotient by a constant
	mayTighten  bool // in this round of propagation
	hasClashed  bool // in this propagation
}

// canTighten reports whether a bound that is derived for v would be asserted.
func (p *plugin) canTighten(v simplex.Var) bool {
	return p.mayTighten && p.simplex.Sum(v) == nil && p.simplex.IsInt(v)
}

func (p *plugin) tighten(leaf simplex.Var, side simplex.Side, value simplex.Value, c cause) {
	reason := firstTightening + simplex.Reason(len(p.tightenings))
	p.tightenings = append(p.tightenings, tightening{leaf: leaf, cause: c})
	if !p.simplex.Assert(leaf, side, value, reason) {
		p.conflict(ruleRounding, p.simplex.Conflict())
		p.tightenings = p.tightenings[:len(p.tightenings)-1]
		p.mayTighten = false
		p.hasClashed = true
	}
}

// dropTightenings forgets those that the trail has lost.
func (p *plugin) dropTightenings() {
	kept := len(p.tightenings)
	for kept > 0 && int(p.tightenings[kept-1].cause.trail) >= len(p.simplex.Trail()) {
		kept--
	}
	p.tightenings = p.tightenings[:kept]
}

func isTightening(r simplex.Reason) bool { return r >= firstTightening }

// restsOnTightening reports whether a bound on v may have been drawn from a rounded one.
func (p *plugin) restsOnTightening(v simplex.Var, c cause) bool {
	if c.sum == sameVariable {
		return isTightening(p.simplex.BoundThen(v, c.side, int(c.trail)).Reason)
	}
	return len(p.tightenings) > 0
}

// literals returns the atoms behind some reasons, in a buffer that the next call overwrites.
func (p *plugin) literals(reasons []simplex.Reason) []sat.Lit {
	p.startCitation()
	for _, r := range reasons {
		p.cite(r)
	}
	return p.endCitation()
}

func (p *plugin) startCitation() {
	p.lits = p.lits[:0]
	p.citation++
}

func (p *plugin) endCitation() []sat.Lit {
	if len(p.tightenings) > 0 { // two of them may rest on one atom
		slices.Sort(p.lits)
		p.lits = slices.Compact(p.lits)
	}
	return p.lits
}

func (p *plugin) cite(r simplex.Reason) {
	switch {
	case r == simplex.Axiom:
	case !isTightening(r):
		p.lits = append(p.lits, sat.Lit(r))
	case p.tightenings[r-firstTightening].cited != p.citation:
		t := &p.tightenings[r-firstTightening]
		t.cited = p.citation
		p.citeCause(t.leaf, t.cause)
	}
}

// citeCause cites the bounds from which one on v was drawn.
func (p *plugin) citeCause(v simplex.Var, c cause) {
	if c.sum == sameVariable {
		p.cite(p.simplex.BoundThen(v, c.side, int(c.trail)).Reason)
		return
	}
	definition := p.simplex.Sum(c.sum)
	p.host.Tick(len(definition))
	for i := range len(definition) + 1 {
		if t := equationTerm(c.sum, definition, i); t.Leaf != v {
			p.cite(p.simplex.BoundThen(t.Leaf, c.side.Times(t.Coef), int(c.trail)).Reason)
		}
	}
}
