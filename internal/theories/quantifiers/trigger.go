package quantifiers

// A trigger is a list of patterns that together hold all variables of a quantifier. Where
// the author gave none, the smallest applications in the body serve, as in Detlefs, Nelson
// and Saxe, "Simplify: a theorem prover for program checking".

import (
	"slices"

	"github.com/weftsolver/weft/internal/theories/quantifiers/ematch"
	"github.com/weftsolver/weft/theory/term"
)

type trigger struct {
	patterns []*term.Term
	// An eager trigger fires for each match. Any other would fire too often, and
	// does so only where the candidate model breaks the instance.
	isEager bool
}

// A head is all of an application but its arguments.
type head struct {
	op term.Op
	fn *term.Func
}

func headOf(t *term.Term) head { return head{t.Op(), t.Func()} }

// openTermsOf returns the subterms of a body that hold variables of the quantifier and no others, arguments first.
func (p *plugin) openTermsOf(q *quantifier) []*term.Term {
	if q.open == nil {
		p.WalkOpen(q.Body(), func(t *term.Term) {
			if isSubset(t.Loose(), q.Bound()) {
				q.open = append(q.open, t)
			}
		})
	}
	return q.open
}

func (p *plugin) triggersOf(q *quantifier) []trigger {
	if q.triggers != nil {
		return q.triggers
	}
	triggers := []trigger{}
	for _, given := range q.Patterns() {
		isUnusable := func(t *term.Term) bool { return !ematch.IsPattern(t) }
		if holdsAll(given, q.Bound()) && !slices.ContainsFunc(given.Args(), isUnusable) {
			triggers = append(triggers, trigger{given.Args(), true})
		}
	}
	if len(triggers) == 0 && !p.options.NoInference {
		triggers = append(triggers, p.inferTriggers(q)...)
	}
	q.triggers = triggers
	return triggers
}

// isLookUp picks the applications whose results a model may choose quite freely. They make the best triggers.
func isLookUp(t *term.Term) bool {
	switch t.Op() {
	case term.OpApply, term.OpSelect, term.OpStore, term.OpNth, term.OpField, term.OpConstruct:
		return true
	case term.OpContains:
		return t.Arg(1).Op() == term.OpUnit
	}
	return false
}

func (p *plugin) inferTriggers(q *quantifier) []trigger {
	open, forbidden := p.openTermsOf(q), attribute(q.Term, ":no-pattern")
	patterns := filter(open, func(t *term.Term) bool { return ematch.IsPattern(t) && !slices.Contains(forbidden, t) })
	isSafe := func(t *term.Term) bool { return isLookUp(t) && !p.hasOffset(t) && !p.mayLoop(t, open) }
	var groups [][]*term.Term
	// Without models, a trigger either fires for each match or never. So the risky ones are a last resort.
	if p.options.TriggersOnly {
		groups = p.cover(q.Bound(), filter(patterns, isSafe))
	}
	if groups == nil {
		groups = p.cover(q.Bound(), filter(patterns, isLookUp))
	}
	if groups == nil {
		groups = p.cover(q.Bound(), patterns)
	}
	var triggers []trigger
	for _, group := range groups {
		triggers = append(triggers, trigger{group, p.options.TriggersOnly || len(filter(group, isSafe)) == len(group)})
	}
	return triggers
}

// maxGroups bounds the triggers of several patterns, each of which costs a join to match.
const maxGroups = 3

// cover returns groups of the smallest patterns that hold all variables: single ones, if there are such.
func (p *plugin) cover(variables, patterns []*term.Term) (groups [][]*term.Term) {
	patterns = filter(patterns, func(t *term.Term) bool { return !p.hasSmallerPart(t, patterns) })
	for _, t := range patterns {
		if holdsAll(t, variables) {
			groups = append(groups, []*term.Term{t})
		}
	}
	if groups != nil {
		return groups
	}
	slices.SortStableFunc(patterns, func(a, b *term.Term) int { return len(b.Loose()) - len(a.Loose()) })
	for _, first := range patterns[:min(len(patterns), maxGroups)] {
		group := completeGroup(variables, first, patterns)
		if group != nil && !slices.ContainsFunc(groups, func(other []*term.Term) bool { return isSubset(other, group) }) {
			groups = append(groups, group)
		}
	}
	return groups
}

func completeGroup(variables []*term.Term, first *term.Term, patterns []*term.Term) []*term.Term {
	group := []*term.Term{first}
	covered := first.Loose()
	for _, t := range patterns {
		if !isSubset(t.Loose(), covered) {
			group = append(group, t)
			covered = slices.Concat(covered, t.Loose())
		}
	}
	if !isSubset(variables, covered) {
		return nil
	}
	return group
}

// hasSmallerPart reports whether one of the patterns lies inside t and has the same variables.
func (p *plugin) hasSmallerPart(t *term.Term, patterns []*term.Term) (found bool) {
	p.WalkOpen(t, func(part *term.Term) {
		found = found || part != t && holdsAll(part, t.Loose()) && slices.Contains(patterns, part)
	})
	return found
}

func (p *plugin) hasOffset(pattern *term.Term) (found bool) {
	p.WalkOpen(pattern, func(part *term.Term) { found = found || ematch.IsSum(part) })
	return found
}

// mayLoop reports whether an instance brings a larger term that the pattern matches, as f(x+1) for f(x).
func (p *plugin) mayLoop(pattern *term.Term, open []*term.Term) bool {
	p.Meter.Tick(len(open))
	return slices.ContainsFunc(open, func(t *term.Term) bool {
		fits, grows := compareShapes(pattern, t)
		return fits && grows
	})
}

// compareShapes reports whether t has the shape of a pattern, and whether a variable then stands for an open compound term.
func compareShapes(pattern, t *term.Term) (fits, grows bool) {
	switch {
	case pattern.IsBound():
		return true, !isClosed(t) && !t.IsBound()
	case isClosed(pattern) || pattern == t:
		return pattern == t, false
	case headOf(pattern) != headOf(t) || len(pattern.Args()) != len(t.Args()):
		return false, false
	}
	for i, arg := range pattern.Args() {
		argFits, argGrows := compareShapes(arg, t.Arg(i))
		if !argFits {
			return false, false
		}
		grows = grows || argGrows
	}
	return true, grows
}
