// Package invariant proves that the checks of a run cannot fail, by invariants for its loops.
//
// Most loops need only bounds on their counters. Those are guessed from the code, and the guesses that are not
// inductive are dropped, as in Houdini (Flanagan and Leino). That takes one incremental solver, and shows for each
// check whether it holds. Loops that need more go to weft's engine for Horn clauses.
//
// No search is trusted: a check counts as proved only with a certificate.
package invariant

import (
	"math/big"
	"slices"

	"github.com/weftsolver/weft/bridge"
	"github.com/weftsolver/weft/bridge/vet/internal/execute"
	"github.com/weftsolver/weft/bridge/vet/internal/query"
	"github.com/weftsolver/weft/bridge/vet/internal/term"
)

// A Proof is the work on the checks of one run.
type Proof struct {
	*execute.Run
	// Open are the checks that have not been proved.
	Open []execute.Check
	// lemmas are inductive, once a method has returned.
	lemmas map[*execute.Loop][]*term.Term
	// solutions has what the engine for Horn clauses found.
	solutions map[*execute.Loop]string
}

// NewProof returns a proof of just those checks whose terms show that they hold.
func NewProof(run *execute.Run) *Proof {
	open := slices.DeleteFunc(slices.Clone(run.Checks), func(c execute.Check) bool { return c.Fails.Is(false) })
	return &Proof{Run: run, Open: open, lemmas: map[*execute.Loop][]*term.Term{}}
}

// ByBounds proves what it can from numbers and lengths. Rich guesses cost more.
func (p *Proof) ByBounds(budget *query.Budget, areRich bool) {
	if len(p.Open) > 0 && !p.IsOutOfFuel {
		budget.Run(p.Store, func() { p.byBounds(budget, areRich) })
	}
}

func (p *Proof) byBounds(budget *query.Budget, areRich bool) {
	attempt := *p
	attempt.lemmas = p.guesses(areRich)
	solver := query.NewSolver(budget, query.Coarse)
	if !attempt.weaken(solver) {
		return
	}
	open, closed := attempt.sift(solver)
	if len(closed) > 0 || len(p.lemmas) == 0 {
		attempt.dropImplied()
		if query.Refute(budget, query.Coarse, attempt.assumed(), attempt.broken().Or(p.anyFails(closed))) {
			p.Open, p.lemmas = open, attempt.lemmas
		}
	}
}

func (p *Proof) guesses(areRich bool) map[*execute.Loop][]*term.Term {
	roots := []*term.Term{p.anyFails(p.Open)}
	var terms []*term.Term
	isReached := map[*term.Term]bool{}
	for before := -1; before != len(terms); { // what matters, and the values that it gets
		before = len(terms)
		terms = nil
		term.Walk(func(t *term.Term) {
			terms = append(terms, t)
			isReached[t] = true
		}, roots...)
		roots = append(roots[:1], p.sources(isReached)...)
	}
	guesses := map[*execute.Loop][]*term.Term{}
	for _, loop := range p.Loops {
		guesses[loop] = p.lemmas[loop]
		if isReached[loop.Holds] {
			guesses[loop] = slices.Concat(p.lemmas[loop], candidates(loop, terms, areRich))
		}
	}
	return guesses
}

// sources returns the terms on which some variables of loops depend.
func (p *Proof) sources(matters map[*term.Term]bool) (terms []*term.Term) {
	for _, loop := range p.Loops {
		if matters[loop.Holds] {
			terms = append(terms, loop.Back.Taken)
		}
		for i, x := range loop.State {
			if matters[x] {
				terms = append(terms, loop.Entry.Values[i], loop.Back.Values[i])
			}
		}
	}
	return terms
}

func (p *Proof) anyFails(checks []execute.Check) *term.Term {
	fails := make([]*term.Term, len(checks))
	for i, c := range checks {
		fails[i] = c.Fails
	}
	return p.Store.Any(fails)
}

// assumed returns the formula that the lemmas hold at each head that is reached.
func (p *Proof) assumed() *term.Term {
	var all []*term.Term
	for _, loop := range p.Loops {
		all = append(all, loop.Holds.Implies(p.Store.All(p.lemmas[loop])))
	}
	return p.Store.All(all)
}

// broken returns the formula that some edge leads to a state in which a lemma is false.
func (p *Proof) broken() *term.Term {
	var cases []*term.Term
	for _, loop := range p.Loops {
		for _, edge := range []execute.Edge{loop.Entry, loop.Back} {
			cases = append(cases, edge.Taken.And(p.Store.All(p.after(loop, edge)).Not()))
		}
	}
	return p.Store.Any(cases)
}

// after returns a loop's lemmas about the state to which an edge leads.
func (p *Proof) after(loop *execute.Loop, edge execute.Edge) []*term.Term {
	return along(loop, edge).ApplyAll(p.lemmas[loop])
}

// along returns the substitution that gives a loop's variables the values to which an edge leads.
func along(loop *execute.Loop, edge execute.Edge) term.Substitution {
	substitution := term.Substitution{}
	for i, x := range loop.State {
		substitution[x] = edge.Values[i]
	}
	return substitution
}

// weaken drops lemmas until the rest are inductive, and reports whether it got there.
func (p *Proof) weaken(solver *query.Solver) bool {
	type way struct {
		loop *execute.Loop
		edge execute.Edge
	}
	var ways []way
	for _, loop := range slices.SortedFunc(slices.Values(p.Loops), func(a, b *execute.Loop) int { return a.Holds.Epoch - b.Holds.Epoch }) {
		ways = append(ways, way{loop, loop.Entry}, way{loop, loop.Back})
	}
	for settled, i := 0, 0; settled < len(ways); i = (i + 1) % len(ways) {
		dropped, ok := p.keepAlong(solver, ways[i].loop, ways[i].edge)
		if !ok {
			return false
		}
		if dropped {
			settled = 0
		}
		settled++
	}
	return true
}

// keepAlong drops the lemmas of a loop that an edge does not keep.
func (p *Proof) keepAlong(solver *query.Solver, loop *execute.Loop, edge execute.Edge) (dropped, ok bool) {
	for {
		wanted := p.after(loop, edge)
		isBroken := edge.Taken.And(p.Store.All(wanted).Not())
		if isBroken.Is(false) {
			return dropped, true
		}
		verdict, model := solver.Check(p.assumed(), isBroken)
		if verdict != bridge.Sat {
			return dropped, verdict == bridge.Unsat
		}
		var kept []*term.Term
		for i, lemma := range p.lemmas[loop] {
			if model.Holds(wanted[i]) {
				kept = append(kept, lemma)
			}
		}
		if len(kept) == len(wanted) {
			return dropped, false
		}
		p.lemmas[loop] = kept
		dropped = true
	}
}

// sift parts the open checks into those that may fail in spite of the lemmas, and the others.
func (p *Proof) sift(solver *query.Solver) (open, closed []execute.Check) {
	closed = slices.Clone(p.Open)
	for len(closed) > 0 {
		verdict, model := solver.Check(p.assumed(), p.anyFails(closed))
		if verdict == bridge.Unsat {
			break
		}
		before := len(closed)
		if verdict == bridge.Sat {
			closed = slices.DeleteFunc(closed, func(c execute.Check) bool { return model.Holds(c.Fails) })
		}
		if len(closed) == before {
			return p.Open, nil
		}
	}
	return slices.DeleteFunc(slices.Clone(p.Open), func(c execute.Check) bool { return slices.Contains(closed, c) }), closed
}

// dropImplied keeps, of the bounds on one sum, the tightest.
func (p *Proof) dropImplied() {
	for loop, lemmas := range p.lemmas {
		var kept []*term.Term
		for _, lemma := range lemmas {
			implies := func(other *term.Term) bool { return isTighter(other, lemma) }
			if !slices.Contains(kept, lemma) && !slices.ContainsFunc(lemmas, implies) {
				kept = append(kept, lemma)
			}
		}
		p.lemmas[loop] = kept
	}
}

func isTighter(f, g *term.Term) bool {
	if f.Op == term.OpNot && g.Op == term.OpNot {
		return isTighter(g.Args[0], f.Args[0])
	}
	if f.Op != term.OpAtMost0 || g.Op != term.OpAtMost0 {
		return false
	}
	a, b := f.Args[0].Linear(), g.Args[0].Linear()
	return a.Constant.Cmp(b.Constant) > 0 && slices.Equal(a.Atoms, b.Atoms) &&
		slices.EqualFunc(a.Weights, b.Weights, func(x, y *big.Int) bool { return x.Cmp(y) == 0 })
}
