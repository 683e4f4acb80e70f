package certify

// This file checks an assignment against linear arithmetic.

import (
	"slices"

	"github.com/weftsolver/weft/internal/certify/farkas"
	"github.com/weftsolver/weft/internal/formula"
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/internal/num"
	"github.com/weftsolver/weft/internal/proof"
	"github.com/weftsolver/weft/theory/term"
)

// A constraint is what the checker reads in a literal.
type constraint struct {
	farkas.Constraint
	isComparison bool
}

func (p *Prover) constraintOf(literal *term.Term) constraint {
	c, ok := p.constraints[literal]
	if ok {
		return c
	}
	if bound, ok := proof.BoundOf(p.Normal, literal); ok {
		sum := linear.Expr{Const: num.FromBig(bound.Sum.Constant)}
		for leaf, k := range bound.Sum.Coefficients {
			sum.Monomials = append(sum.Monomials, linear.Monomial{Leaf: leaf, Coef: num.FromBig(k)})
		}
		slices.SortFunc(sum.Monomials, func(a, b linear.Monomial) int { return a.Leaf.ID() - b.Leaf.ID() })
		c = constraint{farkas.Constraint{Sum: sum, Op: bound.Op}, true}
	}
	p.constraints[literal] = c
	return c
}

func (p *Prover) isNatural(length *term.Term) *term.Term {
	return p.Normal.Of(p.App(term.OpLe, p.Store.Int(0), length))
}

func (g *Goal) checkRationals(a *Assignment) bool {
	var constraints []farkas.Constraint
	isBounded := map[*term.Term]bool{}
	var add func(literal *term.Term)
	add = func(literal *term.Term) {
		c := g.p.constraintOf(literal)
		if !c.isComparison {
			return
		}
		a.comparisons = append(a.comparisons, literal)
		constraints = append(constraints, c.Constraint)
		for _, m := range c.Sum.Monomials {
			if m.Leaf.Op() == term.OpLen && !isBounded[m.Leaf] {
				isBounded[m.Leaf] = true
				add(g.p.isNatural(m.Leaf))
			}
		}
	}
	for _, literal := range a.Literals {
		add(literal)
	}
	if constraints == nil {
		return false
	}
	a.problem = farkas.New(g.p.Meter, constraints)
	if contradiction := a.problem.Relax(); contradiction != nil {
		return g.learnContradiction(a, contradiction)
	}
	a.values = a.problem.Values()
	return false
}

func (g *Goal) checkIntegers(a *Assignment) (isNews bool) {
	if a.problem == nil {
		return false
	}
	contradictions := a.problem.Branch()
	for _, c := range a.problem.Constraints[len(a.comparisons):] {
		a.comparisons = append(a.comparisons, g.p.App(term.OpLe, c.Sum.Term(g.p.Store, term.Int), g.p.Store.Int(0)))
	}
	for _, contradiction := range contradictions {
		isNews = g.learnContradiction(a, contradiction) || isNews
	}
	a.values = a.problem.Values()
	return isNews
}

func (g *Goal) learnContradiction(a *Assignment, contradiction farkas.Contradiction) (isNews bool) {
	var args []*term.Term
	for _, part := range contradiction {
		comparison := a.comparisons[part.Index]
		args = append(args, g.p.Store.Const(linear.Value(term.Int, part.Weight)), comparison)
		monomials := a.problem.Constraints[part.Index].Sum.Monomials
		if leaf := monomials[0].Leaf; leaf.Op() == term.OpLen && comparison == g.p.isNatural(leaf) {
			isNews = g.learn(g.p.Step("length-natural", leaf.Arg(0))) || isNews
		}
	}
	return g.learn(g.p.Step("linear", args...)) || isNews
}

// checkDisequations splits those that the values break.
func (g *Goal) checkDisequations(a *Assignment) bool {
	var facts []*Fact
	for _, literal := range a.Literals {
		atom, positive := formula.Atom(literal)
		if positive || atom.Op() != term.OpEq || !atom.Arg(0).Sort().IsNumeric() {
			continue
		}
		if a.Number(atom.Arg(0)).Cmp(a.Number(atom.Arg(1))) == 0 {
			facts = append(facts, g.p.Step("equal-or-apart", atom.Args()...))
		}
	}
	return g.learnAll(facts)
}
