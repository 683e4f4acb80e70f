package paths

// This file finds the steps that equations may stand for: one equation, a disjunction or conditional
// of them, or several implications. An equation has no direction, so it lists every reading.

import (
	"slices"

	"github.com/weftsolver/weft/internal/formula"
	"github.com/weftsolver/weft/internal/graph"
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/strings/internal/constraint"
	"github.com/weftsolver/weft/strings/internal/terms/premise"
	"github.com/weftsolver/weft/strings/internal/terms/rewrite"
	"github.com/weftsolver/weft/theory/term"
)

const (
	// maxBranches bounds those of one step.
	maxBranches = 64
	// maxNesting bounds the connectives that are looked through: shared parts are visited once for each path.
	maxNesting = 8
)

// A cube is a conjunction of formulas.
type cube = []*term.Term

// A definition is a step that some facts allow for a variable.
type definition struct {
	step
	variable  *term.Term
	equations []*term.Term // that its branches are made of
	others    []cube       // the cases of its fact that give the variable no value
}

type equationReader struct{ *rewrite.Rewriter }

func definitionsIn(rewriter *rewrite.Rewriter, facts []*term.Term) (definitions []*definition) {
	r := equationReader{rewriter}
	memberships := premise.Reader{Regexes: r.Regexes}
	var guarded []*definition
	for _, fact := range facts {
		isWordEquation := fact.Op() == term.OpEq && fact.Arg(0).Sort().IsWord()
		if !isBranching(fact) && !isWordEquation || memberships.IsFact(fact) {
			continue
		}
		cases := r.casesOf(fact, maxNesting)
		for _, v := range r.candidatesIn(cases) {
			switch d := r.define(v, fact, cases); {
			case len(d.others) == 0:
				definitions = append(definitions, d)
			case len(d.branches) > 0:
				guarded = append(guarded, d)
			}
		}
	}
	for _, implications := range graph.Linked(guarded, guardedPairs) {
		if d := r.join(implications); d != nil {
			definitions = append(definitions, d)
		}
	}
	return definitions
}

func isJunction(op term.Op) bool { return op == term.OpAnd || op == term.OpOr || op == term.OpIte }

func isBranching(f *term.Term) bool {
	atom, isPositive := formula.Atom(f)
	return atom.Op() == term.OpIte || atom.Op() == term.OpOr && isPositive || atom.Op() == term.OpAnd && !isPositive
}

// casesOf returns cubes of which one holds if f does. It leaves a part whole that would make too many.
func (r equationReader) casesOf(f *term.Term, depth int) []cube {
	r.Meter.Tick(4)
	atom, isPositive := formula.Atom(f)
	op := atom.Op()
	whole := []cube{{f}}
	if depth == 0 || !isJunction(op) || len(atom.Args()) > maxBranches {
		return whole
	}
	part := func(i int) []cube { return r.casesOf(r.Signed(atom.Arg(i), isPositive), depth-1) }
	var cases []cube
	switch {
	case op == term.OpIte:
		cases = append(product([]cube{{atom.Arg(0)}}, part(1)), product([]cube{{r.Not(atom.Arg(0))}}, part(2))...)
	case isBranching(f):
		for i := 0; i < len(atom.Args()) && len(cases) <= maxBranches; i++ {
			cases = append(cases, part(i)...)
		}
	default:
		cases = part(0)
		for i := 1; i < len(atom.Args()) && len(cases) <= maxBranches; i++ {
			cases = product(cases, part(i))
		}
	}
	if len(cases) > maxBranches {
		return whole
	}
	return cases
}

func product(ours, theirs []cube) (both []cube) {
	for _, a := range ours {
		for _, b := range theirs {
			both = append(both, slices.Concat(a, b))
		}
	}
	return both
}

// candidatesIn returns the variables that some case equates with something.
func (r equationReader) candidatesIn(cases []cube) (variables []*term.Term) {
	for _, f := range slices.Concat(cases...) {
		r.Meter.Tick(4 + len(variables))
		for _, v := range r.unknownsOf(f) {
			if v.Op() == term.OpVar && !slices.Contains(variables, v) {
				variables = append(variables, v)
			}
		}
	}
	return variables
}

// unknownsOf returns the terms that an equation can be solved for.
func (r equationReader) unknownsOf(f *term.Term) (unknowns []*term.Term) {
	switch {
	case f.Op() == term.OpLe && f.Arg(0).Op() == term.OpLen && f.Arg(1) == r.Int(0): // how x = "" is written
		return f.Arg(0).Args()
	case f.Op() != term.OpEq || !isCarried(f.Arg(0).Sort()):
		return nil
	case f.Arg(0).Sort().IsWord():
		return f.Args()
	}
	if zero := difference(f); zero.HasIntLeaves() {
		for _, m := range zero.Monomials {
			if m.Coef.Abs().Is(1) {
				unknowns = append(unknowns, m.Leaf)
			}
		}
	}
	return unknowns
}

func difference(comparison *term.Term) linear.Expr {
	return linear.Of(comparison.Arg(0)).Sub(linear.Of(comparison.Arg(1)))
}

// solve returns what an equation makes one of its unknowns equal to.
func (r equationReader) solve(f, v *term.Term) *term.Term {
	switch {
	case f.Op() == term.OpLe:
		return r.Empty(v.Sort())
	case v.Sort().IsWord():
		return f.Arg(1 - slices.Index(f.Args(), v))
	}
	zero := difference(f)
	own := slices.IndexFunc(zero.Monomials, func(m linear.Monomial) bool { return m.Leaf == v })
	return r.Integer(linear.Leaf(v).AddScaled(zero.Monomials[own].Coef.Neg(), zero))
}

// define parts the cases of a fact into those that give v a value and the others.
func (r equationReader) define(v, fact *term.Term, cases []cube) *definition {
	d := &definition{variable: v, step: step{cover: cube{fact}}}
	for _, when := range cases {
		r.Meter.Tick(8 * len(when))
		b := &branch{when: when, value: v}
		if i := slices.IndexFunc(when, func(f *term.Term) bool { return slices.Contains(r.unknownsOf(f), v) }); i >= 0 {
			b.value = r.solve(when[i], v)
			d.equations = append(d.equations, when[i])
		}
		if match := b.findPattern(v); match != nil {
			d.equations = append(d.equations, match)
		}
		if b.value == v && b.subject == nil {
			d.others = append(d.others, when)
		} else {
			d.branches = append(d.branches, b)
		}
	}
	return d
}

// findPattern sets the subject and the pattern of a branch, and returns their equation, if there is one.
func (b *branch) findPattern(result *term.Term) *term.Term {
	for _, f := range b.when {
		if f.Op() != term.OpEq || !result.Sort().IsWord() || slices.Contains(f.Args(), result) {
			continue
		}
		for i, side := range f.Args() {
			if other := f.Arg(1 - i); side.Op() == term.OpConcat && other.Op() != term.OpConcat && isRearranged(side, b.value) {
				b.subject, b.pattern = other, side
				return f
			}
		}
	}
	return nil
}

// isRearranged reports whether one of two words is made of some of the variables of the other.
func isRearranged(a, b *term.Term) bool {
	ours := slices.DeleteFunc(slices.Clone(rewrite.Parts(a)), (*term.Term).IsConst)
	theirs := slices.DeleteFunc(slices.Clone(rewrite.Parts(b)), (*term.Term).IsConst)
	if len(ours) > len(theirs) {
		ours, theirs = theirs, ours
	}
	isShared := func(part *term.Term) bool { return part.Op() == term.OpVar && slices.Contains(theirs, part) }
	return len(ours) > 0 && len(theirs) <= maxBranches && constraint.All(ours, isShared)
}

// guardedPairs pairs the variable of an implication with each one in its guard. Implications that share a pair belong together.
func guardedPairs(d *definition) (pairs [][2]*term.Term) {
	for _, v := range variablesIn(slices.Concat(d.others...)...) {
		pairs = append(pairs, [2]*term.Term{d.variable, v})
	}
	return pairs
}

func variablesIn(terms ...*term.Term) (variables []*term.Term) {
	term.Walk(func(t *term.Term) {
		if t.Op() == term.OpVar {
			variables = append(variables, t)
		}
	}, terms...)
	return variables
}

// join makes one step of several implications, or returns nil. That one of their guards holds is part of its cover.
func (r equationReader) join(implications []*definition) *definition {
	if len(implications) < 2 || len(implications) > maxBranches {
		return nil
	}
	joined := &definition{variable: implications[0].variable}
	var guards []*term.Term
	for _, d := range implications {
		guard := r.guardOf(d)
		for _, b := range d.branches {
			b.when = slices.Concat(b.when, guard)
		}
		joined.branches = append(joined.branches, d.branches...)
		joined.cover = append(joined.cover, d.cover...)
		joined.equations = append(joined.equations, d.equations...)
		guards = append(guards, r.And(guard...))
	}
	isConstant := func(b *branch) bool { return b.value.IsConst() }
	if joined.variable.Sort() == term.Int && constraint.All(joined.branches, isConstant) { // more likely the guards themselves
		return nil
	}
	joined.cover = append(joined.cover, r.Or(guards...))
	return joined
}

// guardOf returns formulas that together rule out the other cases of an implication.
func (r equationReader) guardOf(d *definition) (guard cube) {
	for _, other := range d.others {
		failure := r.Not(r.And(other...))
		if cases := r.casesOf(failure, maxNesting); len(cases) == 1 {
			guard = append(guard, cases[0]...)
		} else {
			guard = append(guard, failure)
		}
	}
	return guard
}
