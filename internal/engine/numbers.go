package engine

// Under a guide, arithmetic hears at once of the equalities between reached numbers: each final check that
// it would otherwise wait for decides all the open formulas. Each class has a representative, which is
// equated with every number that joins it.

import (
	"github.com/weftsolver/weft/internal/equality"
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/internal/undo"
	"github.com/weftsolver/weft/theory/term"
)

type numberClasses struct {
	equal   undo.Queue[[2]*node]
	sums    undo.Queue[*node] // that are arguments, and have been reached
	changes []representation
}

// A representation holds the former representative of the class with some root.
type representation struct{ root, before *node }

type numbersMark struct {
	equal, sums undo.Mark
	changes     int
}

func (c *numberClasses) mark() numbersMark {
	return numbersMark{c.equal.Mark(), c.sums.Mark(), len(c.changes)}
}

func (c *numberClasses) isBehind() bool { return len(c.equal.Waiting())+len(c.sums.Waiting()) > 0 }

func (c *numberClasses) restore(to numbersMark) {
	for i := len(c.changes) - 1; i >= to.changes; i-- {
		c.changes[i].root.representative = c.changes[i].before
	}
	c.changes = c.changes[:to.changes]
	c.equal.Restore(to.equal)
	c.sums.Restore(to.sums)
}

// representativeOf returns a reached or constant member of a root's class, or nil.
func representativeOf(root *node) *node {
	if root.representative == nil && root.isPresent() {
		return root
	}
	return root.representative
}

// join adds a number, unless that is nil, to the class of root. A constant is the best representative.
func (c *numberClasses) join(root, number *node) {
	known := representativeOf(root)
	if number == nil || known == number {
		return
	}
	if known != nil {
		c.equal.Add([2]*node{known, number})
	}
	if known == nil || number.term.IsConst() {
		c.changes = append(c.changes, representation{root, root.representative})
		root.representative = number
	}
}

// admitNumber is for a node that has been reached.
func (e *Engine) admitNumber(n *node) {
	if !n.term.Sort().IsNumeric() || n.term.IsConst() {
		return
	}
	q := e.equalities
	if m := q.find(n.term); m != equality.None {
		e.guide.numbers.join(q.members[q.graph.Root(m)], n)
		if op := n.term.Op(); op == term.OpAdd || op == term.OpMul {
			e.guide.numbers.sums.Add(n)
		}
	}
}

// equateNumbers makes the equations, which the graph then implies.
func (e *Engine) equateNumbers() {
	for _, sum := range e.guide.numbers.sums.TakeAll() {
		e.reduce(sum.term)
	}
	for _, pair := range e.guide.numbers.equal.TakeAll() {
		if equation := e.equate(pair[0], pair[1]); !equation.isReached {
			e.keepDeduction(equation)
		}
	}
}

// equate returns the equation of two numbers, awake and known to the graph.
func (e *Engine) equate(a, b *node) *node {
	e.Tick(4)
	l := e.equalities.links[keyOf([2]*node{a, b})]
	if l == nil || !l.equation.active {
		l = e.equalities.link(a.term, b.term)
		e.encode(l.equation.term)
	}
	return l.equation
}

// reduce links a sum to what is left of it once its leaves are replaced by the constants that they equal, one at a time.
// Each link has the equation of its leaf. Otherwise, where |s| = 1, triggers would take i - |s| + 1 for a new index,
// and go on to i - 2|s| + 2 without end.
func (e *Engine) reduce(sum *term.Term) {
	q := e.equalities
	rest := linear.Of(sum)
	for _, m := range rest.Monomials {
		e.Tick(2)
		constant := q.Constant(m.Leaf)
		if constant == nil || m.Leaf == sum {
			continue
		}
		rest = rest.AddScaled(m.Coef, linear.Of(constant).Sub(linear.Leaf(m.Leaf)))
		reduced := rest.Term(e.build.Store, sum.Sort())
		e.equate(e.node(sum), e.node(reduced))
		sum = reduced
	}
}
