package certify

// This file checks an assignment against linear arithmetic.

import (
	"slices"

	"github.com/weftsolver/weft/internal/certify/farkas"
	"github.com/weftsolver/weft/internal/formula"
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/internal/num"
	"github.com/weftsolver/weft/internal/proof"
	"github.com/weftsolver/weft/theory"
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

// natural proves that a length in normal form is not negative.
func (p *Prover) natural(length *term.Term) *Fact {
	if p.naturals[length] == nil {
		p.naturals[length] = p.Step("length-natural", length.Arg(0))
	}
	return p.naturals[length]
}

func (p *Prover) isNatural(length *term.Term) *term.Term { return p.natural(length).Clause[0] }

// proveLinear is the fast way for the many clauses whose literals deny comparisons that have no solution in the rationals.
func (p *Prover) proveLinear(clause theory.Clause) *Fact {
	comparisons := make([]*term.Term, len(clause.Literals))
	constraints := make([]farkas.Constraint, len(clause.Literals))
	for i, literal := range clause.Literals {
		comparisons[i] = p.Normal.Not(p.Normal.Of(literal))
		c := p.constraintOf(comparisons[i])
		if !c.isComparison {
			return nil
		}
		constraints[i] = c.Constraint
	}
	var args []*term.Term
	for i, weight := range farkas.Weights(p.Meter, constraints) {
		if !weight.IsZero() {
			args = append(args, p.Store.Const(linear.Value(term.Int, weight)), comparisons[i])
		}
	}
	if args == nil {
		return nil
	}
	return p.Step("linear", args...)
}

func (g *Goal) checkRationals(a *Assignment) (isNews bool) {
	constraints := make([]farkas.Constraint, 0, len(a.Literals))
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
	if len(constraints) == 0 {
		return false
	}
	a.problem = farkas.New(g.p.Meter, constraints)
	conflicts := a.problem.Relax()
	for _, indices := range conflicts {
		weigh := func() farkas.Contradiction { return farkas.Explain(g.p.Meter, constraints, indices) }
		isNews = g.learnConflict(a, indices, weigh) || isNews
	}
	if conflicts == nil {
		a.values = a.problem.Values()
	}
	return isNews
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

func (g *Goal) learnContradiction(a *Assignment, contradiction farkas.Contradiction) bool {
	indices := make([]int, len(contradiction))
	for i, part := range contradiction {
		indices[i] = part.Index
	}
	return g.learnConflict(a, indices, func() farkas.Contradiction { return contradiction })
}

// learnConflict denies some of the comparisons. Their weights are asked for only if the proof needs that.
func (g *Goal) learnConflict(a *Assignment, indices []int, weigh func() farkas.Contradiction) bool {
	p, comparisons := g.p, a.comparisons
	clause := make([]*term.Term, len(indices))
	isNews := false
	for i, index := range indices {
		clause[i] = p.Normal.Not(p.Normal.Of(comparisons[index]))
		leaf := a.problem.Constraints[index].Sum.Monomials[0].Leaf
		if leaf.Op() == term.OpLen && comparisons[index] == p.isNatural(leaf) {
			isNews = g.learn(p.natural(leaf)) || isNews
		}
	}
	if !g.isNews(clause) {
		return isNews
	}
	g.skeleton.state(clause, func() *Fact {
		var args []*term.Term
		for _, part := range weigh() {
			args = append(args, p.Store.Const(linear.Value(term.Int, part.Weight)), comparisons[part.Index])
		}
		return p.Step("linear", args...)
	})
	return true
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

// checkEqualNumbers follows chains of equations between two leaves, or a leaf and a constant.
// The simplex would take a split and two conflicts for each, and three rounds of the goal.
func (g *Goal) checkEqualNumbers(a *Assignment) bool {
	chains := &Assignment{p: g.p, numbers: map[*term.Term]int{}}
	var denied [][2]*term.Term
	for _, literal := range a.Literals {
		atom, positive := formula.Atom(literal)
		switch x, y := g.p.sidesOf(atom); {
		case x == nil:
		case positive:
			chains.join(x, y)
		default:
			denied = append(denied, [2]*term.Term{x, y})
		}
	}
	var facts []*Fact
	for _, sides := range denied {
		if chains.Root(sides[0]) == chains.Root(sides[1]) {
			facts = append(facts, chains.Connect(sides[0], sides[1]))
		}
	}
	return g.learnAll(facts)
}

// sidesOf returns the two integer leaves, or the leaf and the constant, that an atom equates; or nil.
func (p *Prover) sidesOf(atom *term.Term) (x, y *term.Term) {
	if atom.Op() != term.OpEq || atom.Arg(0).Sort() != term.Int {
		return nil, nil
	}
	sum := p.constraintOf(atom).Sum
	switch m := sum.Monomials; {
	case !sum.HasIntLeaves():
	case len(m) == 1 && m[0].Coef.Abs().Is(1) && sum.Const.IsInt():
		return m[0].Leaf, p.Store.Const(linear.Value(term.Int, sum.Const.Mul(m[0].Coef).Neg()))
	case len(m) == 2 && sum.Const.IsZero() && m[0].Coef.Add(m[1].Coef).IsZero():
		return m[0].Leaf, m[1].Leaf
	}
	return nil, nil
}
