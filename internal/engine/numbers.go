package engine

// Under a guide, arithmetic hears at once of the equalities between reached numbers: each final check that
// it would otherwise wait for decides all the open formulas. Each class has a representative, which is
// equated with every number that joins it.

import (
	"github.com/weftsolver/weft/internal/equality"
	"github.com/weftsolver/weft/internal/undo"
)

type numberClasses struct {
	equal   undo.Queue[[2]*node]
	changes []representation
}

// A representation holds the former representative of the class with some root.
type representation struct{ root, before *node }

type numbersMark struct {
	equal   undo.Mark
	changes int
}

func (c *numberClasses) mark() numbersMark { return numbersMark{c.equal.Mark(), len(c.changes)} }

func (c *numberClasses) restore(to numbersMark) {
	for i := len(c.changes) - 1; i >= to.changes; i-- {
		c.changes[i].root.representative = c.changes[i].before
	}
	c.changes = c.changes[:to.changes]
	c.equal.Restore(to.equal)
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
	if q := e.equalities; n.member != equality.None && n.term.Sort().IsNumeric() && !n.term.IsConst() {
		e.guide.numbers.join(q.members[q.graph.Root(n.member)], n)
	}
}

// equateNumbers makes the equations, which the graph then implies.
func (e *Engine) equateNumbers() {
	for _, pair := range e.guide.numbers.equal.TakeAll() {
		e.Tick(4)
		l := e.equalities.links[keyOf(pair)]
		if l == nil || !l.equation.active {
			l = e.equalities.link(pair[0].term, pair[1].term)
			e.encode(l.equation.term)
		}
		if !l.equation.isReached {
			e.keepDeduction(l.equation)
		}
	}
}
