package engine

import (
	"iter"

	"github.com/weftsolver/weft/internal/equality"
	"github.com/weftsolver/weft/internal/paged"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

// equalities joins the congruence closure to terms and literals. It is the
// [theory.Equalities] of the plugins, and the observer of the graph.
type equalities struct {
	engine    *Engine
	graph     *equality.Graph
	places    paged.Table[equality.Node] // by the ID of the term
	members   []*node                    // by equality.Node
	terms     []*term.Term               // those of the members, which spares Root a look at them
	symbols   map[head]equality.Symbol
	listeners []theory.Listener
	links     map[[2]*node]*link
	shared    []*link
}

// A head is all of an application but its arguments.
type head struct {
	op   term.Op
	fn   *term.Func
	sort term.Sort
}

var (
	ruleTransitivity = &theory.Rule{Name: "transitivity", Why: "things equal to the same thing are equal"}
	ruleCongruence   = &theory.Rule{Name: "congruence", Why: "a function has one result for equal arguments"}
	ruleConstants    = &theory.Rule{Name: "constants", Why: "nothing equals two different constants"}
)

func newEqualities(e *Engine) *equalities {
	q := &equalities{engine: e, members: make([]*node, 1), terms: make([]*term.Term, 1)}
	q.graph = equality.New(q, e.config.Meter)
	return q
}

// Equalities implements [theory.Host].
func (e *Engine) Equalities() theory.Equalities { return e.equalities }

// member returns the place of a term in the graph, and gives it one if it has none.
func (q *equalities) member(t *term.Term) equality.Node {
	if known := q.find(t); known != equality.None {
		return known
	}
	n := q.engine.node(t)
	m := q.graph.Add(t.IsConst())
	*q.places.At(t.ID()) = m
	q.members = append(q.members, n)
	q.terms = append(q.terms, t)
	if t.Sort() == term.Bool && !t.IsConst() {
		lit := q.engine.Literal(t)
		q.graph.Equate(m, q.member(q.engine.build.Bool(true)), lit)
		q.graph.Equate(m, q.member(q.engine.build.Bool(false)), lit.Not())
	}
	q.admitNumericEquations(n)
	return m
}

// find returns the place of a term in the graph, or None.
func (q *equalities) find(t *term.Term) equality.Node { return q.places.Get(t.ID()) }

func (q *equalities) term(m equality.Node) *term.Term { return q.terms[m] }

func (q *equalities) Add(t *term.Term) {
	defer q.engine.config.Meter.Resume(q.engine.config.Meter.Suspend())
	if !q.engine.node(t).registered {
		q.engine.encode(t)
	}
	m := q.member(t)
	if len(t.Args()) == 0 || q.graph.IsApplication(m) {
		return
	}
	args := make([]equality.Node, len(t.Args()))
	for i, arg := range t.Args() {
		args[i] = q.member(arg)
	}
	q.graph.Apply(m, q.symbol(t), args)
}

func (q *equalities) AddDefined(t *term.Term) {
	q.Add(t)
	q.engine.node(t).isDefined = true
}

func (q *equalities) symbol(t *term.Term) equality.Symbol {
	key := head{t.Op(), t.Func(), t.Sort()}
	symbol, ok := q.symbols[key]
	if !ok {
		if q.symbols == nil {
			q.symbols = map[head]equality.Symbol{}
		}
		symbol = equality.Symbol(len(q.symbols))
		q.symbols[key] = symbol
	}
	return symbol
}

func (q *equalities) Merge(rule *theory.Rule, a, b *term.Term, because func() []sat.Lit) {
	defer q.engine.config.Meter.Resume(q.engine.config.Meter.Suspend())
	q.graph.Infer(q.member(a), q.member(b), &equality.Inference{Rule: rule, Because: because})
	if !q.engine.clashed {
		q.graph.Close()
	}
}

func (q *equalities) Root(t *term.Term) *term.Term {
	if m := q.find(t); m != equality.None {
		return q.term(q.graph.Root(m))
	}
	return t
}

func (q *equalities) Class(t *term.Term) iter.Seq[*term.Term] {
	return func(yield func(*term.Term) bool) {
		first := q.find(t)
		if first == equality.None {
			yield(t)
			return
		}
		for m := range q.graph.Class(first) {
			if !yield(q.term(m)) {
				return
			}
		}
	}
}

func (q *equalities) Constant(t *term.Term) *term.Term {
	if t.IsConst() {
		return t
	}
	if constant := q.graph.Constant(q.find(t)); constant != equality.None {
		return q.term(constant)
	}
	return nil
}

func (q *equalities) Why(a, b *term.Term) []sat.Lit {
	if a == b {
		return nil
	}
	return q.graph.Explain(equality.Equal(q.find(a), q.find(b))).Literals
}

// Truth implements [equality.Observer]. Offline, plugins hear only of the relevant literals.
func (q *equalities) Truth(lit sat.Lit) sat.Truth {
	e := q.engine
	if e.online == nil && e.vars[lit.Var()].node.visitRound != e.round {
		return sat.Unassigned
	}
	return e.Truth(lit)
}

// Imply implements [equality.Observer].
func (q *equalities) Imply(lit sat.Lit, claim equality.Claim) bool {
	e := q.engine
	truth := e.Truth(lit)
	if truth == sat.True {
		return true
	}
	e.imply(lit, reason{claim: claim})
	// An offline round costs a whole solve, so it should find all the conflicts that it can.
	return truth != sat.False || e.online == nil
}

// Clash implements [equality.Observer].
func (q *equalities) Clash(claim equality.Claim) {
	proof := q.graph.Explain(claim)
	q.engine.Conflict(ruleOf(proof, claim), proof.Literals...)
}

// ruleOf names a proof by the least obvious of its steps.
func ruleOf(proof equality.Proof, claim equality.Claim) *theory.Rule {
	switch {
	case proof.Rule != nil:
		return proof.Rule
	case proof.Congruences:
		return ruleCongruence
	case claim.OnConstants():
		return ruleConstants
	}
	return ruleTransitivity
}

// Merged implements [equality.Observer].
func (q *equalities) Merged(kept, absorbed equality.Node) {
	sort := q.term(kept).Sort()
	g := &q.engine.guide
	if g.isGuiding && sort.IsNumeric() {
		g.numbers.join(q.members[kept], representativeOf(q.members[absorbed]))
	}
	for _, follower := range g.followers {
		follower.Joined(q.term(kept), q.term(absorbed))
	}
	if sort == term.Bool {
		return
	}
	for _, listener := range q.listeners {
		listener.Merged(q.term(kept), q.term(absorbed))
	}
}
