package engine

import (
	"github.com/weftsolver/weft/internal/equality"
	"github.com/weftsolver/weft/internal/grow"
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

// A node is the engine's view of a term. What each walk reads comes first, to share a line of the cache.
type node struct {
	term        *term.Term
	args        []*node
	lit         sat.Lit
	visitRound  int32
	valueRound  int32
	isAuxiliary bool // in the round of its last visit
	isDefined   bool // see [theory.Equalities.AddDefined]
	registered  bool // it has its literal and clauses, and the plugins know it
	active      bool // some open scope uses it

	// These serve the guide.
	urgency        urgency
	isReached      bool
	isJustified    bool
	isWatching     bool  // it is among the watchers of its own literal and those of its parts
	representative *node // of the numbers in its class, at a root

	chosen       int32   // of a wide junction: the place of the part that was last decided
	bounds       []*node // of an arithmetic equation: the two inequalities
	definitions  []definition
	value        *term.Value
	consequences []*lemma // the lemmas stated while it was registered
	waiting      []*link  // of a number outside the equality graph: its equations
}

type definition struct {
	fact
	active bool
}

// A fact is a formula that has been turned into clauses.
type fact struct {
	formula *node
	parts   []*node // the subformulas whose literals those clauses hold
}

type variable struct {
	node     *node
	watchers []watcher // the formulas that its value may justify
	owners   uint32    // a bit for each plugin that wants its assignments
	hoped    sat.Truth // the value to try first, if no plugin suggests one
	reason   reason    // if a theory has implied it
}

// A reason explains an implied literal on demand. The equality graph learns the rule only by explaining.
type reason struct {
	rule    *theory.Rule
	because func() []sat.Lit
	claim   equality.Claim // if because is nil
}

var (
	ruleConnective = &theory.Rule{Name: "connective", Why: "a variable stands for a formula, and has its truth value"}
	ruleAssertion  = &theory.Rule{Name: "assertion", Why: "it was asserted"}
	ruleSplit      = &theory.Rule{Name: "split", Why: "a formula is true or false"}
	ruleIte        = &theory.Rule{Name: "ite", Why: "a conditional equals the branch that its condition picks"}
	ruleEquation   = &theory.Rule{Name: "equation-bounds", Why: "two numbers are equal exactly when each is at most the other"}
)

func (e *Engine) node(t *term.Term) *node {
	n := e.findNode(t)
	if n == nil {
		n = &node{term: t}
		*e.nodes.At(t.ID()) = n
		e.nodeCount++
	}
	return n
}

// findNode returns nil if the engine has not met t.
func (e *Engine) findNode(t *term.Term) *node { return e.nodes.Get(t.ID()) }

func isConnective(t *term.Term) bool {
	switch t.Op() {
	case term.OpNot, term.OpAnd, term.OpOr:
		return true
	case term.OpEq, term.OpIte:
		return t.Arg(1).Sort() == term.Bool
	}
	return t.IsConst() && t.Sort() == term.Bool
}

// encode registers t and its subterms, or wakes them if a popped scope did so before.
func (e *Engine) encode(t *term.Term) *node {
	n := e.node(t)
	if n.active {
		return n
	}
	e.Tick(24)
	e.encodeArgs(n)
	if n.active { // the definition of an argument holds t
		return n
	}
	n.active = true
	e.activated = append(e.activated, activation{node: n})
	if n.registered {
		e.wake(n)
		return n
	}
	n.registered = true
	switch {
	case t.Op() == term.OpNot:
		n.lit = n.args[0].lit.Not()
		return n
	case t.Sort() == term.Bool:
		n.lit = e.sink.NewVar().Lit()
		e.vars = grow.Append(e.vars, variable{node: n})
	}
	switch {
	case isConnective(t):
		e.defineConnective(n)
		return n
	case t.Op() == term.OpEq && t.Arg(0).Sort().IsNumeric():
		e.defineEquation(n)
		e.equalities.registerEquation(n)
		return n
	case t.Op() == term.OpEq:
		e.equalities.registerEquation(n)
	}
	outer := e.registering
	e.registering = n
	for i, p := range e.plugins {
		if p.Register(t, n.lit) && t.Sort() == term.Bool {
			e.vars[n.lit.Var()].owners |= 1 << i
		}
	}
	e.registering = outer
	if t.Op() == term.OpIte && !e.config.numbersOnly {
		e.Define(ruleIte, t, e.cases(t, t))
	}
	return n
}

// cases says that t equals the branch that a conditional picks. It looks through
// nested ones when it first meets them, since a long chain of equations would fill the simplex.
func (e *Engine) cases(t, conditional *term.Term) *term.Term {
	var branches [2]*term.Term
	for i, branch := range conditional.Args()[1:] {
		e.Tick(8)
		if branch.Op() == term.OpIte && e.findNode(branch) == nil {
			e.node(branch)
			branches[i] = e.cases(t, branch)
		} else {
			branches[i] = e.build.Eq(t, branch)
		}
	}
	return e.build.Ite(conditional.Arg(0), branches[0], branches[1])
}

func (e *Engine) encodeArgs(n *node) {
	t := n.term
	if t.Op() == term.OpIte && t.Sort() != term.Bool { // its definition brings them
		return
	}
	if t.IsBinder() { // only instances of its body have a meaning
		return
	}
	args := make([]*node, 0, len(t.Args()))
	for _, arg := range t.Args() {
		sort := arg.Sort()
		if sort == term.RegLan && arg.IsGround() || e.config.numbersOnly && sort != term.Bool && !sort.IsNumeric() {
			continue
		}
		if arg.Op() == term.OpLambda && t.Op().Theory() == term.TheoryBinders { // the function of a map or a fold
			continue
		}
		args = append(args, e.encode(arg))
	}
	n.args = args
}

func (e *Engine) defineConnective(n *node) {
	out := n.lit
	switch op := n.term.Op(); op {
	case term.OpConst:
		e.addClause(ruleConnective, signed(out, n.term.Value().Bool()))
	case term.OpAnd, term.OpOr:
		e.defineAnd(ruleConnective, signed(out, op == term.OpAnd), n.args, op == term.OpAnd)
	case term.OpEq:
		e.defineIte(out, n.args[0].lit, n.args[1].lit, n.args[1].lit.Not())
	case term.OpIte:
		e.defineIte(out, n.args[0].lit, n.args[1].lit, n.args[2].lit)
	}
}

func signed(l sat.Lit, positive bool) sat.Lit {
	if positive {
		return l
	}
	return l.Not()
}

func (e *Engine) defineAnd(rule *theory.Rule, out sat.Lit, args []*node, positive bool) {
	long := append(make([]sat.Lit, 0, len(args)+1), out)
	for _, arg := range args {
		l := signed(arg.lit, positive)
		e.addClause(rule, out.Not(), l)
		long = append(long, l.Not())
	}
	e.addClause(rule, long...)
}

func (e *Engine) defineIte(out, cond, then, otherwise sat.Lit) {
	e.addClause(ruleConnective, cond.Not(), then.Not(), out)
	e.addClause(ruleConnective, cond.Not(), then, out.Not())
	e.addClause(ruleConnective, cond, otherwise.Not(), out)
	e.addClause(ruleConnective, cond, otherwise, out.Not())
}

// defineEquation spares arithmetic all disequations: it sees only bounds.
func (e *Engine) defineEquation(n *node) {
	x, y := linear.Of(n.term.Arg(0)), linear.Of(n.term.Arg(1))
	below, above := e.encode(e.build.Le(x, y)), e.encode(e.build.Le(y, x))
	n.bounds = []*node{below, above}
	e.defineAnd(ruleEquation, n.lit, n.bounds, true)
	e.record(ruleEquation, below.lit, n.lit)
	e.record(ruleEquation, above.lit, n.lit)
	e.record(ruleEquation, n.lit, below.lit, above.lit)
}

// require adds clauses that say: one of the escapes holds, or f does.
func (e *Engine) require(rule *theory.Rule, f *term.Term, escapes ...sat.Lit) fact {
	var made fact
	made.formula = e.unfold(rule, f, escapes, maxUnfold, &made.parts)
	return made
}

// maxUnfold bounds how deep the top of a formula is turned into clauses without
// naming its parts. Unbounded, shared parts would be visited exponentially often.
const maxUnfold = 3

func (e *Engine) unfold(rule *theory.Rule, f *term.Term, escapes []sat.Lit, depth int, parts *[]*node) *node {
	name := func(part *term.Term) *node {
		n := e.encode(part)
		*parts = append(*parts, n)
		return n
	}
	op := f.Op()
	escapes = escapes[:len(escapes):len(escapes)]
	if depth == 0 || op != term.OpAnd && op != term.OpOr && op != term.OpIte {
		n := name(f)
		e.addClause(rule, append(escapes, n.lit)...)
		return n
	}
	args := make([]*node, len(f.Args()))
	switch op {
	case term.OpAnd:
		for i, arg := range f.Args() {
			args[i] = e.unfold(rule, arg, escapes, depth-1, parts)
		}
	case term.OpOr:
		for i, arg := range f.Args() {
			args[i] = name(arg)
			escapes = append(escapes, args[i].lit)
		}
		e.addClause(rule, escapes...)
	default:
		args[0] = name(f.Arg(0))
		args[1] = e.unfold(rule, f.Arg(1), append(escapes, args[0].lit.Not()), depth-1, parts)
		args[2] = e.unfold(rule, f.Arg(2), append(escapes, args[0].lit), depth-1, parts)
	}
	return &node{term: f, args: args} // without a literal, so not among e.nodes
}
