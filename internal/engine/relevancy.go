package engine

import (
	"slices"

	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/theory/term"
)

// relevancy lists the terms that justify an assignment: all conjuncts of a true
// conjunction, but only one of a false one, and only the chosen branch of an ite.
type relevancy struct {
	round     int32
	visited   []*term.Term
	essential int       // visited[:essential] is relevant, the rest auxiliary
	atoms     []sat.Lit // the true literals of the visited atoms
	decisive  int       // atoms[:decisive] are relevant
	equations []*node

	disjunctions []*term.Term // the true ones among the visited
	binding      int          // disjunctions[:binding] are relevant
	inAuxiliary  bool         // the relevant terms are all found
}

// Relevant implements [theory.Host].
func (e *Engine) Relevant() []*term.Term { return e.visited[:e.essential:e.essential] }

// Auxiliary implements [theory.Host].
func (e *Engine) Auxiliary() []*term.Term { return e.visited[e.essential:] }

// Needs implements [theory.Search].
func (e *Engine) Needs(t *term.Term) bool {
	n := e.findNode(t)
	return n != nil && n.visitRound == e.round
}

// Disjunctions implements [theory.Search].
func (e *Engine) Disjunctions() []*term.Term { return e.disjunctions[:e.binding:e.binding] }

func (e *Engine) findRelevant() {
	e.round++
	e.inAuxiliary = false
	e.visited = e.visited[:0]
	e.atoms = e.atoms[:0]
	e.equations = e.equations[:0]
	e.disjunctions = e.disjunctions[:0]
	for _, n := range e.roots {
		e.justify(n, true)
	}
	for _, n := range e.assumed {
		e.justify(n, true)
	}
	for _, n := range e.guide.deductions {
		e.justify(n, true)
	}
	e.justifyShared()
	e.essential = len(e.visited)
	e.decisive = len(e.atoms)
	e.binding = len(e.disjunctions)
	e.inAuxiliary = true
	for _, p := range e.preferred.open {
		e.justify(p.formula, true)
	}
	// A lemma's premises may turn up only under a later lemma.
	for waiting, before := e.lemmas, -1; before != len(e.visited); {
		before = len(e.visited)
		waiting = e.justifyLemmas(waiting)
	}
	for _, n := range e.equations {
		e.justifyJunction(n.bounds, e.holds(n), true)
	}
	e.Tick(2*len(e.visited) + len(e.lemmas))
}

// justifyShared visits the shared equations between relevant terms, whose definitions may bring more such terms.
func (e *Engine) justifyShared() {
	for waiting := e.equalities.shared; len(waiting) > 0; {
		e.Tick(len(waiting))
		var rest []*link
		for _, l := range waiting {
			switch {
			case !l.equation.active:
			case e.isRelevant(l.sides[0]) && e.isRelevant(l.sides[1]):
				e.visit(l.equation)
			default:
				rest = append(rest, l)
			}
		}
		if len(rest) == len(waiting) {
			return
		}
		waiting = rest
	}
}

func (e *Engine) isRelevant(n *node) bool {
	return n.term.IsConst() || n.visitRound == e.round && !n.isAuxiliary
}

func (e *Engine) justifyLemmas(lemmas []*lemma) (waiting []*lemma) {
	for _, l := range lemmas {
		switch {
		case slices.ContainsFunc(l.premises, func(p sat.Lit) bool { return e.Truth(p) != sat.True }):
		case slices.ContainsFunc(l.premises, func(p sat.Lit) bool { return e.vars[p.Var()].node.visitRound != e.round }):
			waiting = append(waiting, l)
		default:
			e.justify(l.formula, true)
		}
	}
	return waiting
}

func (e *Engine) holds(n *node) bool { return e.Truth(n.lit) == sat.True }

func (e *Engine) visit(n *node) { e.justify(n, n.term.Sort() == term.Bool && e.holds(n)) }

// justify visits a node; value is its truth value if it is a formula.
func (e *Engine) justify(n *node, value bool) {
	if n.visitRound == e.round {
		return
	}
	n.visitRound = e.round
	n.isAuxiliary = e.inAuxiliary
	t := n.term
	switch op := t.Op(); {
	case op == term.OpNot:
		e.justify(n.args[0], !value)
	case op == term.OpAnd || op == term.OpOr:
		if op == term.OpOr && value {
			e.disjunctions = append(e.disjunctions, t)
		}
		e.justifyJunction(n.args, value, op == term.OpAnd)
	case op == term.OpIte && t.Sort() == term.Bool:
		e.visit(n.args[0])
		if e.holds(n.args[0]) {
			e.justify(n.args[1], value)
		} else {
			e.justify(n.args[2], value)
		}
	case op == term.OpIte: // its definition leads to the chosen branch
		e.collect(n, value)
	default:
		for _, arg := range n.args {
			e.visit(arg)
		}
		if !t.IsConst() && !isConnective(t) {
			e.collect(n, value)
		}
	}
}

func (e *Engine) collect(n *node, value bool) {
	e.visited = append(e.visited, n.term)
	if n.term.Sort() == term.Bool {
		e.atoms = append(e.atoms, signed(n.lit, value))
	}
	if n.bounds != nil {
		e.equations = append(e.equations, n)
	}
	for _, d := range n.definitions {
		e.justify(d.formula, true)
	}
}

func (e *Engine) justifyJunction(args []*node, value, isAnd bool) {
	if value == isAnd {
		for _, arg := range args {
			e.justify(arg, value)
		}
		return
	}
	var choice *node
	for _, arg := range args {
		if e.holds(arg) != value || e.guide.isGuiding && !arg.isReached {
			continue
		}
		if e.vars[arg.lit.Var()].node.visitRound == e.round {
			return
		}
		if choice == nil {
			choice = arg
		}
	}
	e.justify(choice, value)
}
