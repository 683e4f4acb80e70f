package project

// This file takes a problem apart where its facts share nothing, or just one string.

import (
	"slices"

	"github.com/weftsolver/weft/internal/graph"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/strings/internal/solutions/tape"
	"github.com/weftsolver/weft/theory/term"
)

// separate sorts facts by the roots that shared unknowns lead to, other than the one to cut at, which may be nil.
// It reports false if two roots lead to each other. The groups of facts that lead to no root come apart.
func (p *projector) separate(facts []fact, cutAt *term.Term, roots ...*term.Term) (byRoot, apart [][]fact, areIndependent bool) {
	terms := append(slices.Clip(roots), termsOf(facts)...)
	var classes graph.Partition
	firstUse := map[*term.Term]int{}
	for i, t := range terms {
		p.Meter.Tick(4 + 4*len(p.unknowns(t)))
		for _, unknown := range p.unknowns(t) {
			if first, isUsed := firstUse[unknown]; isUsed {
				classes.Join(first, i)
			} else if unknown != cutAt {
				firstUse[unknown] = i
			}
		}
	}
	groups := make([][]fact, len(terms))
	for i, f := range facts {
		class := classes.Find(len(roots) + i)
		groups[class] = append(groups[class], f)
	}
	areIndependent = true
	for i := range roots {
		areIndependent = areIndependent && classes.Find(i) == i
	}
	apart = slices.DeleteFunc(groups[len(roots):], func(group []fact) bool { return group == nil })
	return groups[:len(roots)], apart, areIndependent
}

// dropUnrelated only asks whether the facts that have no bearing on the target can hold.
func (p *projector) dropUnrelated(q problem) (bound, bool) {
	related, unrelated, _ := p.separate(q.facts, nil, q.target)
	if len(unrelated) == 0 {
		return bound{}, false
	}
	isProved := true
	for _, group := range unrelated {
		verdict := p.decide(group)
		if verdict == sat.Unsat {
			return p.nothing(), true
		}
		isProved = isProved && verdict == sat.Sat
	}
	b := p.solve(problem{q.target, related[0]})
	b.IsExact = b.IsExact && isProved
	return b, true
}

// decide asks the oracle about linked facts, unless it cannot read them or they are easy.
func (p *projector) decide(facts []fact) sat.Verdict {
	terms := termsOf(facts)
	if variable, _ := p.definition(facts[0]); variable != nil && len(facts) == 1 {
		return sat.Sat
	}
	unknowns := p.unknownsOfAll(terms)
	member := slices.IndexFunc(facts, func(f fact) bool { return f.In != nil })
	if word := slices.IndexFunc(unknowns, isString); word >= 0 && (member >= 0 || len(unknowns) == 1) {
		switch b := p.solve(problem{unknowns[word], facts}); {
		case b.Words.IsEmpty():
			return sat.Unsat
		case b.IsExact:
			return sat.Sat
		}
	}
	for i, f := range facts {
		if f.In != nil {
			terms[i] = p.membership(f.Term, f.In)
		}
	}
	verdict, _, _ := p.newOracle().Decide(checkSteps, terms...)
	return verdict
}

// splitAtTarget intersects what the groups of facts allow that share only the target.
func (p *projector) splitAtTarget(q problem) (bound, bool) {
	if q.target.Op() != term.OpVar {
		return bound{}, false
	}
	_, groups, _ := p.separate(q.facts, q.target)
	isOwn := func(group []fact) bool { return p.isAbout(group[0], q.target) }
	others := slices.DeleteFunc(slices.Clone(groups), isOwn)
	if len(others) == 0 || len(groups) == 1 {
		return bound{}, false
	}
	own, _ := p.partition(q.facts, q.target)
	all := p.solve(problem{q.target, own})
	for _, group := range others {
		if all.Words.IsEmpty() {
			break
		}
		b := p.solve(problem{q.target, group})
		if !b.IsExact && !all.Words.IsAll() {
			p.Meter.Fits(func() { b = p.solveKnowing(problem{q.target, group}, all) })
		}
		p.vocabulary.Languages = append(p.vocabulary.Languages, b.Words)
		all = bound{Words: p.Automata.Intersect(all.Words, b.Words), IsExact: all.IsExact && b.IsExact}
	}
	return all, true
}

// solveKnowing lets a bound on the target limit what a tape must count. It skips the rule that would take the two apart again.
func (p *projector) solveKnowing(q problem, known bound) bound {
	q.facts = append(slices.Clip(q.facts), fact{Term: q.target, In: known.Words})
	for _, apply := range []rule{(*projector).solveEquation, (*projector).splitCases, (*projector).readTape} {
		if b, applies := apply(p, q); applies {
			return b
		}
	}
	return known
}

// imageOfTarget builds the values of the target from those of its parts.
func (p *projector) imageOfTarget(q problem) (bound, bool) {
	if p.IsTransduction(q.target) {
		b := p.solve(problem{q.target.Arg(0), q.facts})
		b.Words = p.Images.Image(p.Transduction(q.target), b.Words)
		return b, true
	}
	if word := p.Dominator(q.target); word != nil && (word.Op() != term.OpVar || len(p.unknownsOfAll(q.terms())) > 1) {
		name := p.nameOf(word)
		outer := p.substitute(problem{target: q.target}, word, name)
		return p.solveGiven(outer, name, p.solve(problem{word, q.facts})), true
	}
	if q.target.Op() != term.OpConcat {
		return bound{}, false
	}
	byPart, _, areIndependent := p.separate(q.facts, nil, q.target.Args()...)
	if !areIndependent {
		return bound{}, false
	}
	parts := make([]bound, len(byPart))
	for i, facts := range byPart {
		parts[i] = p.solve(problem{q.target.Arg(i), facts})
	}
	return tape.Fold(parts, bound{}, func(a, b bound) bound {
		return bound{Words: p.Automata.Concat(a.Words, b.Words), IsExact: a.IsExact && b.IsExact}
	}), true
}

// nameOf returns a variable for the value of a term.
func (p *projector) nameOf(t *term.Term) *term.Term {
	if p.names[t] == nil {
		p.names[t] = p.Var("value", t.Sort())
	}
	return p.names[t]
}

// splitAtVariable replaces the facts that reach the target only through one string by the language of that string.
func (p *projector) splitAtVariable(q problem) (bound, bool) {
	for _, v := range p.unknownsOfAll(q.terms()) {
		if v == q.target || !isString(v) {
			continue
		}
		near, far, _ := p.separate(q.facts, v, q.target)
		beyond := slices.Concat(far...)
		if _, others := p.partition(beyond, v); len(others) > 0 {
			return p.solveGiven(problem{q.target, near[0]}, v, p.solve(problem{v, beyond})), true
		}
	}
	return bound{}, false
}

// subterms returns those with free variables for which a test holds, the outer ones first.
func (p *projector) subterms(q problem, test func(*term.Term) bool) (found []*term.Term) {
	term.Walk(func(t *term.Term) {
		p.Meter.Tick(4)
		if t != q.target && len(t.Args()) > 0 && len(t.Loose()) == 0 && len(p.unknowns(t)) > 0 && test(t) {
			found = append(found, t)
		}
	}, q.terms()...)
	slices.Reverse(found)
	return found
}

// cutOff puts a string variable, or a term on it, in place of a subterm. It reports false unless
// that parts the subterm's unknowns from the target, and then returns the facts on each side.
func (p *projector) cutOff(q problem, t, name, by *term.Term) (near problem, far []fact, isApart bool) {
	near = p.substitute(q, t, by)
	byRoot, _, isApart := p.separate(near.facts, nil, p.App(term.OpConcat, near.target, name), t)
	return problem{near.target, byRoot[0]}, byRoot[1], isApart && len(p.unknownsOfAll(q.terms())) > len(p.unknowns(t))
}

// splitAtTerm is [projector.splitAtVariable] for a string that has no name.
func (p *projector) splitAtTerm(q problem) (bound, bool) {
	for _, word := range p.subterms(q, isString) {
		name := p.Var("word", term.String)
		if near, far, isApart := p.cutOff(q, word, name, name); isApart {
			return p.solveGiven(near, name, p.solve(problem{word, far})), true
		}
	}
	return bound{}, false
}

// splitAtIndex does the same for the result of a search, which is -1 or the length of what lies before the match.
func (p *projector) splitAtIndex(q problem) (bound, bool) {
	isSearch := func(t *term.Term) bool {
		return slices.Contains([]term.Op{term.OpIndexOf, term.OpIndexOfRe, term.OpLastIndexOf}, t.Op()) && isString(t.Arg(0))
	}
	for _, index := range p.subterms(q, isSearch) {
		name := p.Var("before", term.String)
		near, far, isApart := p.cutOff(q, index, name, p.App(term.OpLen, name))
		if !isApart {
			continue
		}
		isFound := p.App(term.OpLe, p.Int(0), index)
		before := p.solve(problem{p.App(term.OpSubstr, index.Arg(0), p.Int(0), index), far}.with(isFound))
		missed := p.solve(p.substitute(q, index, p.Int(-1)).with(p.Not(isFound)))
		return p.union(p.solveGiven(near, name, before), missed), true
	}
	return bound{}, false
}
