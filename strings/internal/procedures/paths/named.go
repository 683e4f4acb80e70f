package paths

// This file finds the steps whose results are variables. Equations have no direction,
// so it guesses one: the newer variable is computed from the older. A wrong guess only
// makes the lemmas useless.

import (
	"slices"

	"github.com/weftsolver/weft/internal/formula"
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/theory/term"
)

// A conjunction is one case of a formula.
type conjunction = []*term.Term

// noteFirstChoices notes in which branching fact each term occurs first, counting from 1.
func (p *program) noteFirstChoices() {
	p.firstChoice = map[*term.Term]int{}
	for i, fact := range p.facts {
		if isBranching(fact) {
			p.noteFirstChoice(fact, i+1)
		}
	}
}

func (p *program) noteFirstChoice(t *term.Term, place int) {
	if t.IsGround() || p.firstChoice[t] != 0 {
		return
	}
	p.maker.Meter.Tick(2)
	p.firstChoice[t] = place
	for _, arg := range t.Args() {
		p.noteFirstChoice(arg, place)
	}
}

// isOlder compares two variables. Tools assert the steps in order, but some sort their declarations by name.
func (p *program) isOlder(x, y *term.Term) bool {
	if p.firstChoice == nil {
		p.noteFirstChoices()
	}
	ours, theirs := p.firstChoice[x], p.firstChoice[y]
	if ours == 0 || theirs == 0 || ours == theirs {
		return x.ID() < y.ID()
	}
	return ours < theirs
}

func (p *program) readNamedSteps() {
	var guarded []*term.Term // the variables that only some cases of a fact define
	implications := map[*term.Term][]implication{}
	for _, fact := range p.facts {
		if !isBranching(fact) {
			continue
		}
		cases := p.casesOf(fact, maxNesting)
		for _, v := range p.resultsOf(cases) {
			ways, others := p.waysFor(v, cases)
			if len(others) == 0 {
				p.define(v, &step{ways: ways, cover: conjunction{fact}})
				continue
			}
			if implications[v] == nil {
				guarded = append(guarded, v)
			}
			implications[v] = append(implications[v], implication{fact, ways, others})
		}
	}
	for _, v := range guarded {
		p.presume(v, implications[v])
	}
	for _, fact := range p.facts {
		if fact.Op() == term.OpEq {
			p.readEquation(fact)
		}
	}
}

func (p *program) readEquation(fact *term.Term) {
	if v, value := p.assignment(fact); v != nil && p.steps[v] == nil {
		p.define(v, &step{ways: []*way{{when: conjunction{fact}, value: value}}, cover: conjunction{fact}})
	}
}

func (p *program) define(v *term.Term, st *step) {
	p.steps[v] = st
	for _, w := range st.ways {
		_, parts := p.pattern(w, v)
		for _, f := range w.when {
			isPattern := f.Op() == term.OpEq && slices.Contains(f.Args(), parts)
			if isPattern || p.valueIn(f, v) != nil {
				p.defining[f] = true
			}
		}
	}
}

// An implication is a fact that gives a variable its value unless one of its other cases holds.
type implication struct {
	fact   *term.Term
	ways   []*way
	others []conjunction
}

// guardOf returns formulas that together rule out the other cases of an implication.
func (p *program) guardOf(i implication) (guard conjunction) {
	for _, other := range i.others {
		failure := p.maker.Not(p.maker.And(other...))
		if cases := p.casesOf(failure, maxNesting); len(cases) == 1 {
			guard = append(guard, cases[0]...)
		} else {
			guard = append(guard, failure)
		}
	}
	return guard
}

// presume makes a step of several implications, as if one of their guards had to hold.
func (p *program) presume(v *term.Term, implications []implication) {
	if p.steps[v] != nil || len(implications) < 2 || len(implications) > maxWays {
		return
	}
	st := &step{}
	var guards []*term.Term
	for _, i := range implications {
		guard := p.guardOf(i)
		for _, w := range i.ways {
			st.ways = append(st.ways, &way{when: slices.Concat(w.when, guard), value: w.value})
		}
		st.cover = append(st.cover, i.fact)
		guards = append(guards, p.maker.And(guard...))
	}
	isConstant := func(w *way) bool { return w.value.IsConst() }
	if v.Sort() == term.Int && all(st.ways, isConstant) { // more likely the guards themselves
		return
	}
	someGuard := p.maker.Or(guards...)
	p.presumed[someGuard] = !someGuard.IsConst()
	st.cover = append(st.cover, someGuard)
	p.define(v, st)
}

func all[T any](items []T, holds func(T) bool) bool {
	return !slices.ContainsFunc(items, func(item T) bool { return !holds(item) })
}

// casesOf returns conjunctions of which one holds if f does. It leaves a part whole that would make too many.
func (p *program) casesOf(f *term.Term, depth int) []conjunction {
	p.maker.Meter.Tick(4)
	atom, isPositive := formula.Atom(f)
	op := atom.Op()
	whole := []conjunction{{f}}
	if depth == 0 || op != term.OpAnd && op != term.OpOr && op != term.OpIte || len(atom.Args()) > maxWays {
		return whole
	}
	part := func(i int) []conjunction { return p.casesOf(p.maker.Signed(atom.Arg(i), isPositive), depth-1) }
	var cases []conjunction
	switch {
	case op == term.OpIte:
		then := combine([]conjunction{{atom.Arg(0)}}, part(1))
		cases = append(then, combine([]conjunction{{p.maker.Not(atom.Arg(0))}}, part(2))...)
	case isBranching(f):
		for i := 0; i < len(atom.Args()) && len(cases) <= maxWays; i++ {
			cases = append(cases, part(i)...)
		}
	default:
		cases = part(0)
		for i := 1; i < len(atom.Args()) && len(cases) <= maxWays; i++ {
			cases = combine(cases, part(i))
		}
	}
	if len(cases) > maxWays {
		return whole
	}
	return cases
}

func combine(ours, theirs []conjunction) (both []conjunction) {
	for _, a := range ours {
		for _, b := range theirs {
			both = append(both, slices.Concat(a, b))
		}
	}
	return both
}

// resultsOf returns the variables without a step that some of the cases compute, and none reads.
func (p *program) resultsOf(cases []conjunction) []*term.Term {
	var results, read []*term.Term
	for _, when := range cases {
		p.maker.Meter.Tick(len(when) * (1 + len(results)/8))
		for _, f := range when {
			v, value := p.assignment(f)
			if v == nil {
				continue
			}
			if subject, _ := p.pattern(&way{when: when, value: value}, v); subject != nil {
				read = append(read, subject)
			}
			if p.steps[v] == nil && !slices.Contains(results, v) {
				results = append(results, v)
			}
		}
	}
	return slices.DeleteFunc(results, func(v *term.Term) bool { return slices.Contains(read, v) })
}

// assignment reads a formula as variable = value, or returns nil.
func (p *program) assignment(f *term.Term) (variable, value *term.Term) {
	if f.Op() == term.OpLe && f.Arg(0).Op() == term.OpLen && f.Arg(1) == p.maker.Int(0) { // how x = "" is written
		if word := f.Arg(0).Arg(0); word.Op() == term.OpVar {
			return word, p.maker.Empty(word.Sort())
		}
	}
	if f.Op() != term.OpEq || !isCarried(f.Arg(0).Sort()) {
		return nil, nil
	}
	x, y := f.Arg(0), f.Arg(1)
	switch {
	case x.Sort() == term.Int:
		return p.solveForNewest(f)
	case y.Op() == term.OpVar && (x.Op() != term.OpVar || p.isOlder(x, y)):
		return y, x
	case x.Op() == term.OpVar:
		return x, y
	}
	return nil, nil
}

// valueIn returns what a formula makes v equal to, or nil.
func (p *program) valueIn(f, v *term.Term) *term.Term {
	variable, value := p.assignment(f)
	switch {
	case variable == v:
		return value
	case value == v && v.Sort().IsWord():
		return variable
	}
	return nil
}

// waysFor parts the cases into those that give v a value and the others.
func (p *program) waysFor(v *term.Term, cases []conjunction) (ways []*way, others []conjunction) {
	for _, when := range cases {
		p.maker.Meter.Tick(4 * len(when))
		i := slices.IndexFunc(when, func(f *term.Term) bool { return p.valueIn(f, v) != nil })
		remainder := &way{when: when, value: v}
		switch subject, _ := p.pattern(remainder, v); {
		case i >= 0:
			ways = append(ways, &way{when: when, value: p.valueIn(when[i], v)})
		case subject != nil:
			ways = append(ways, remainder)
		default:
			others = append(others, when)
		}
	}
	return ways, others
}

// pattern finds, beside the way's equation for the result, one that takes another word apart
// into variables of the value, as s = l·"ab"·r does beside result = l·"ba"·r. A way whose value is
// the result itself has only the latter equation, as in s = result·"/".
func (p *program) pattern(w *way, result *term.Term) (subject, parts *term.Term) {
	if result.Op() != term.OpVar || !result.Sort().IsWord() {
		return nil, nil
	}
	for _, f := range w.when {
		if f.Op() != term.OpEq || slices.Contains(f.Args(), result) {
			continue
		}
		for i, side := range f.Args() {
			other := f.Arg(1 - i)
			isOlder := other.Op() != term.OpVar || p.isOlder(other, result)
			if side.Op() == term.OpConcat && other.Op() != term.OpConcat && isOlder && isRearranged(side, w.value) {
				return other, side
			}
		}
	}
	return nil, nil
}

// isRearranged reports whether one of two words is made of some of the variables of the other.
func isRearranged(a, b *term.Term) bool {
	ours, theirs := unknownParts(a), unknownParts(b)
	if len(ours) > len(theirs) {
		ours, theirs = theirs, ours
	}
	isForeign := func(part *term.Term) bool { return part.Op() != term.OpVar || !slices.Contains(theirs, part) }
	return len(ours) > 0 && len(theirs) <= maxWays && !slices.ContainsFunc(ours, isForeign)
}

func unknownParts(word *term.Term) []*term.Term {
	parts := []*term.Term{word}
	if word.Op() == term.OpConcat {
		parts = slices.Clone(word.Args())
	}
	return slices.DeleteFunc(parts, (*term.Term).IsConst)
}

// solveForNewest reads an equation of integers as one for its newest variable.
func (p *program) solveForNewest(equation *term.Term) (variable, value *term.Term) {
	zero := linear.Of(equation.Arg(0)).Sub(linear.Of(equation.Arg(1)))
	newest := -1
	for i, m := range zero.Monomials {
		if m.Leaf.Op() == term.OpVar && (newest < 0 || p.isOlder(zero.Monomials[newest].Leaf, m.Leaf)) {
			newest = i
		}
	}
	if newest < 0 || !zero.Monomials[newest].Coef.Abs().Is(1) || !zero.HasIntLeaves() {
		return nil, nil
	}
	m := zero.Monomials[newest]
	return m.Leaf, linear.Leaf(m.Leaf).AddScaled(m.Coef.Neg(), zero).Term(p.maker.Store, term.Int)
}
