package engine

import (
	"slices"

	"github.com/weftsolver/weft/internal/equality"
	"github.com/weftsolver/weft/internal/formula"
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

// Theories that choose values by themselves, as arithmetic and strings do, hear of an
// equality only through an atom. Atoms for all pairs would be too many, so one is made
// when a final check finds a deduced equality between relevant terms, or when a plugin
// sees that the candidate model needs a pair decided (de Moura and Bjørner,
// "Model-based theory combination").

// A link ties two terms to the formula that says they are equal.
type link struct {
	sides    [2]*node
	equation *node
	isShared bool
}

// registerEquation hands an equation atom to the graph.
func (q *equalities) registerEquation(n *node) {
	a, b := n.term.Arg(0), n.term.Arg(1)
	switch {
	case q.engine.config.numbersOnly || a.Sort() == term.RegLan:
	case a.Sort().IsNumeric():
		q.registerNumericEquation(n)
	default:
		q.graph.Equate(q.member(a), q.member(b), n.lit)
	}
}

// registerNumericEquation keeps x = y and x = c waiting until a side is in the graph,
// so that arithmetic without functions pays nothing for it.
func (q *equalities) registerNumericEquation(n *node) {
	a, b := formula.Sides(n.term)
	if a == nil && q.engine.guide.isGuiding {
		a, b = q.solvedSides(n.term)
	}
	if a == nil {
		return
	}
	l := &link{sides: [2]*node{q.engine.node(a), q.engine.node(b)}, equation: n}
	for _, side := range l.sides {
		if side.term.IsConst() {
			continue
		}
		side.waiting = append(side.waiting, l)
		if q.find(side.term) != equality.None {
			q.admitNumericEquations(side)
		}
	}
}

// solvedSides reads an equation as "the latest application equals a sum", or returns nil. That is
// how instances define their terms, and the sum is often an argument elsewhere.
func (q *equalities) solvedSides(equation *term.Term) (application, sum *term.Term) {
	zero := linear.Of(equation.Arg(0)).Sub(linear.Of(equation.Arg(1)))
	last := slices.MaxFunc(zero.Monomials, func(a, b linear.Monomial) int { return a.Leaf.ID() - b.Leaf.ID() })
	if last.Leaf.Op() != term.OpApply || !last.Coef.Abs().Is(1) || last.Leaf.Sort() != equation.Arg(0).Sort() {
		return nil, nil
	}
	rest := linear.Leaf(last.Leaf).AddScaled(last.Coef.Neg(), zero)
	return last.Leaf, rest.Term(q.engine.build.Store, last.Leaf.Sort())
}

func (q *equalities) admitNumericEquations(n *node) {
	waiting := n.waiting
	n.waiting = nil
	for _, l := range waiting {
		q.install(l)
	}
}

func keyOf(sides [2]*node) [2]*node {
	if sides[0].term.ID() > sides[1].term.ID() {
		slices.Reverse(sides[:])
	}
	return sides
}

// install hands a link to the graph, unless its sides have one.
func (q *equalities) install(l *link) *link {
	key := keyOf(l.sides)
	if known := q.links[key]; known != nil {
		return known
	}
	if q.links == nil {
		q.links = map[[2]*node]*link{}
	}
	q.links[key] = l
	q.graph.Equate(q.member(l.sides[0].term), q.member(l.sides[1].term), l.equation.lit)
	return l
}

// link returns the link between two terms, with its equation awake.
func (q *equalities) link(a, b *term.Term) *link {
	e := q.engine
	equation := e.encode(e.Simplify(e.build.Eq(a, b)))
	return q.install(&link{sides: [2]*node{e.node(a), e.node(b)}, equation: equation})
}

func (q *equalities) Share(a, b *term.Term) bool {
	e := q.engine
	if a == b || a.Sort() == term.Bool { // formulas are tied to their literals already
		return false
	}
	if l := q.links[keyOf([2]*node{e.node(a), e.node(b)})]; l != nil && l.isShared && l.equation.active {
		return false
	}
	defer e.config.Meter.Resume(e.config.Meter.Suspend())
	l := q.link(a, b)
	e.encode(l.equation.term)
	if !l.isShared {
		l.isShared = true
		q.shared = append(q.shared, l)
		e.vars[l.equation.lit.Var()].hoped = truthOf(l.equation.lit.Positive())
	}
	e.guide.owe(duty{l.equation, l.applies, deduced})
	e.progress++
	e.config.Stats.Add("shared-equations", 1)
	return true
}

func truthOf(holds bool) sat.Truth {
	if holds {
		return sat.True
	}
	return sat.False
}

// shareDeduced tells the theories of the equalities that no atom states.
// The engine sees by its own progress whether there were any.
func (q *equalities) shareDeduced() theory.Outcome {
	e := q.engine
	for merge := range q.graph.Deduced() {
		a, b := q.members[merge.A], q.members[merge.B]
		sort := a.term.Sort()
		switch {
		case sort == term.Bool || e.valuerOf(sort) != nil || !e.isRelevant(a) || !e.isRelevant(b):
		case sort.IsNumeric() && e.guide.isGuiding:
		case a.isDefined && b.isDefined:
			e.Lemma(ruleCongruence, e.build.Eq(a.term, b.term), q.Why(a.term, b.term)...)
		default:
			q.Share(a.term, b.term)
		}
	}
	return theory.Accepted
}

// addShortcuts makes the atoms that the graph wants for its explanations.
func (q *equalities) addShortcuts() {
	for {
		a, b, ok := q.graph.NextWanted()
		if !ok {
			return
		}
		if q.term(a).Sort() != term.Bool && q.members[a].active && q.members[b].active {
			q.link(q.term(a), q.term(b))
		}
	}
}

func (e *Engine) valuerOf(sort term.Sort) theory.Valuer {
	for _, v := range e.valuers {
		if v.Owns(sort) {
			return v
		}
	}
	return nil
}
