package quantifiers

// Instances and unfoldings speak of single letters. This file says when to ask the string theory for an automaton instead.

import (
	"slices"

	"github.com/weftsolver/weft/internal/hosting"
	"github.com/weftsolver/weft/internal/lifting"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

var (
	rulePositions   = &theory.Rule{Name: "positions", Why: "what holds at all positions leaves none for an automaton to object to"}
	ruleChain       = &theory.Rule{Name: "chain", Why: "a transitive relation between all neighbours holds between all elements"}
	ruleDerivatives = &theory.Rule{
		Name: "derivatives", Why: "on words of bytes, a function agrees with the transducer that unfolds it letter by letter",
	}
)

// How many models may break a quantifier before it gets its automaton. Single positions are
// quicker where they suffice, and the more so the more tracks there are.
const (
	refutationsBeforeWindow = 2
	refutationsBeforeTracks = 5
)

// scanOf returns nil if q is no scan.
func (p *plugin) scanOf(q *quantifier) lifting.Scan {
	if lifter, ok := hosting.PluginOf[lifting.Lifter](p.host.Host); ok && !q.wasRead {
		q.scan = lifter.Scan(q.Term)
		q.wasRead = true
	}
	return q.scan
}

// stateAutomaton does so for a scan if it is time, and reports whether that is news.
func (p *plugin) stateAutomaton(q *quantifier, isLong bool) bool {
	if q.hasAutomaton || q.refutations <= refutationsBeforeWindow && !isLong {
		return false
	}
	allGood := q.scan.Automaton(q.refutations > refutationsBeforeTracks || isLong)
	q.hasAutomaton = allGood != nil
	return q.hasAutomaton && p.host.Define(rulePositions, q.Term, p.Implies(q.Term, p.Simplify(allGood)))
}

// linkLandmarks relates the elements of a scan at any two landmarks where the model does not, and reports whether that is news.
func (p *plugin) linkLandmarks(q *quantifier, model *term.Model) (news bool) {
	for _, link := range q.scan.Links(p.landmarks()) {
		if isFalse(model, link) {
			news = p.define(ruleChain, q.Term, p.Implies(q.Term, link), 1+p.generations.of(q.Term)) || news
		}
	}
	return news
}

// defineByTransducers takes all calls in the assertions at once, since unfolding one would blur what the others' transducers say.
func (p *plugin) defineByTransducers() (news bool) {
	lifter, ok := hosting.PluginOf[lifting.Lifter](p.host.Host)
	for _, call := range slices.Clone(p.host.Relevant()) {
		if !ok || !isUnfoldable(call) || p.generations.of(call) > 0 {
			continue
		}
		isBytes, isTransduced := lifter.Transduce(call)
		if isBytes != nil && p.define(ruleDerivatives, call, p.Or(p.Not(isBytes), isTransduced), 0) {
			p.host.Prefer(isBytes, stopChecks)
			news = true
		}
	}
	return news
}
