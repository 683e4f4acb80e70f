package words

// This file walks the graph of situations again, and carries along what is known of the lengths.

import (
	"cmp"
	"slices"

	"github.com/weftsolver/weft/internal/certify"
	"github.com/weftsolver/weft/internal/formula"
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/theory/term"
)

// A node is a situation with formulas on the lengths of its variables. It is one situation of the proof.
type node struct {
	at      *situation
	lengths []*term.Term
	lemmas  []lemma
	arcs    []arc
	index   int

	leader      *term.Term // the variable that has just lost another one as its prefix or suffix, or nil
	usesContext bool       // some lemma does
}

// An arc leads to a node by one case.
type arc struct {
	to     *node
	by     *sequel
	values assignment
}

type nodeKey struct {
	at      *situation
	lengths string
}

// A walk ends once all its paths are refuted or have joined others.
type walk struct {
	*search
	limit       int
	accelerates bool
	isCutShort  bool // by its limit

	nodes   []*node
	byKey   map[nodeKey]*node
	pending []*node
}

func (s *search) newWalk(limit int, accelerates bool) *walk {
	return &walk{search: s, limit: limit, accelerates: accelerates, byKey: map[nodeKey]*node{}}
}

// from returns the nodes of a proof, or nil.
func (w *walk) from(start *situation) []*node {
	first := w.newNode(start, nil)
	q := start.split.cases[0]
	first.lemmas = start.split.lemmas
	first.arcs = []arc{{w.node(q.to, w.links), q, q.values}}
	for visited := 0; len(w.pending) > 0; {
		n := w.pending[0]
		w.pending = w.pending[1:]
		if !n.at.isDead {
			visited++
		}
		w.isCutShort = visited > w.limit || !w.countsLengths && !n.at.isDead
		if w.isCutShort || !w.visit(n) {
			return nil
		}
	}
	return w.nodes
}

func (w *walk) newNode(at *situation, lengths []*term.Term) *node {
	w.Tick(20 + 2*len(lengths))
	n := &node{at: at, lengths: lengths, index: len(w.nodes)}
	w.nodes = append(w.nodes, n)
	return n
}

func (w *walk) node(at *situation, lengths []*term.Term) *node {
	lengths = formula.Set(lengths)
	if at.isDead {
		lengths = nil
	}
	key := nodeKey{at, formula.Key(lengths)}
	if w.byKey[key] == nil {
		w.byKey[key] = w.newNode(at, lengths)
		w.pending = append(w.pending, w.byKey[key])
	}
	return w.byKey[key]
}

// visit reports false if the node may have a solution.
func (w *walk) visit(n *node) bool {
	next := w.expand(n.at)
	isCrucial := next.isOpen || len(next.cases) > 1 || w.accelerates && n.leader != nil
	if !n.at.isDead && isCrucial && w.refuteByLengths(n) {
		return true
	}
	if next.isOpen {
		return false
	}
	if w.accelerates && !n.at.isDead {
		if r := cmp.Or(w.regionOf(n.at, n.leader), w.regionOf(n.at, nil)); r != nil {
			w.accelerate(n, r)
			return true
		}
	}
	n.lemmas = slices.Clone(next.lemmas)
	for _, q := range next.cases {
		w.follow(n, q)
	}
	return true
}

// follow adds the arc for a case, unless the lengths plainly rule it out.
func (w *walk) follow(n *node, q *sequel) {
	// A case that renames nothing and does not branch is part of its parent's proof, since a node costs more than its lemmas.
	if q.to.isDead && len(q.values) == 0 && len(q.to.split.cases) <= 1 {
		n.lemmas = append(n.lemmas, q.to.split.lemmas...)
		n.usesContext = n.usesContext || len(q.to.split.cases) == 0
		for _, next := range q.to.split.cases {
			w.follow(n, next)
		}
		return
	}
	var lengths []*term.Term
	if !q.to.isDead {
		lengths = w.guarded(n, q, w.moved(n, q))
	}
	if slices.Contains(lengths, w.Store.Bool(false)) {
		return
	}
	to := w.node(q.to, slices.DeleteFunc(lengths, isTrivial))
	if !takesLetters(q) {
		to.leader = q.peeled()
	}
	n.arcs = append(n.arcs, arc{to, q, q.values})
}

// moved returns a node's formulas on lengths after the moves of a case, and adds the lemmas for that.
func (s *search) moved(n *node, q *sequel) []*term.Term {
	lengths := slices.Clone(n.lengths)
	for _, m := range q.moves {
		if !someMentions(lengths, m.variable) {
			continue
		}
		old, size := s.length(m.variable), s.size(m.image)
		n.lemmas = append(n.lemmas, s.measuring(m, q.values))
		for i, f := range lengths {
			if mentions(f, m.variable) {
				lengths[i] = s.under(assignment{old: size}, f)
				n.lemmas = append(n.lemmas, s.replacement(f, old, size, q.values))
			}
		}
	}
	return lengths
}

// measuring says that a variable is as long as the image that it equals.
func (s *search) measuring(m move, values assignment) lemma {
	return func() *certify.Fact {
		image := s.under(values, s.join(m.variable.Sort(), m.image))
		isEven := s.equal(s.length(m.variable), s.under(values, s.size(m.image)))
		clause := append(s.unlessLetters(s.spell(image)), s.Not(s.Eq(m.variable, image)), isEven)
		return s.arithmetic(clause, s.cite("equal-lengths", m.variable, image))()
	}
}

// guarded adds what a case says of the variables that the lengths already speak of.
func (s *search) guarded(n *node, q *sequel, lengths []*term.Term) []*term.Term {
	matters := func(claim *term.Term) bool {
		return someMentions(lengths, claim.Loose()[0])
	}
	if q.tie != nil {
		lengths = append(lengths, q.tie)
	}
	for _, guard := range q.guards {
		if matters(guard) {
			lengths = append(lengths, guard)
		}
	}
	for _, membership := range q.released {
		if matters(membership) {
			claim, why := s.lengthsOf(membership)
			lengths = append(lengths, claim)
			n.lemmas = append(n.lemmas, why)
		}
	}
	return lengths
}

// isTrivial reports whether a formula is true, or gives a sum of lengths a lower bound that is not positive.
func isTrivial(f *term.Term) bool {
	b, isBound := boundOf(f)
	if !isBound || b.op != term.OpLe || b.isPositive || b.value >= 0 {
		return f.IsConst()
	}
	isOther := func(m linear.Monomial) bool { return m.Leaf.Op() != term.OpLen || m.Coef.Sign() < 0 }
	return !slices.ContainsFunc(linear.Of(b.subject).Monomials, isOther)
}

// refuteByLengths gives arithmetic a node's formulas, and what its equations and memberships say of lengths.
func (s *search) refuteByLengths(n *node) bool {
	formulas, onLetters := s.conditions(n.at.literals)
	formulas = append(formulas, n.lengths...)
	var lemmas []lemma
	for _, literal := range n.at.literals {
		switch k := s.kindOf(literal); {
		case k == equation:
			formulas = append(formulas, s.equal(s.length(literal.Arg(0)), s.length(literal.Arg(1))))
			lemmas = append(lemmas, s.cite("equal-lengths", literal.Args()...))
		case k == membership && s.isWord[literal.Arg(0)]:
			claim, why := s.lengthsOf(literal)
			formulas = append(formulas, claim)
			lemmas = append(lemmas, why)
		}
	}
	f := s.contradiction(formula.Set(formulas), onLetters...)
	if f != nil {
		n.lemmas = append(lemmas, given(f))
	}
	return f != nil
}
