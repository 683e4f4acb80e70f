// Package certify makes certificates. Nothing here is trusted: package proof checks them.
//
// The search records its clauses, each with a rule, and spends nothing on proofs. After unsat, a [Prover] finds the
// clauses that the refutation needs, and proves just those in the checker's rules. What it cannot prove is a hole.
package certify

import (
	"cmp"
	"slices"

	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/internal/hint"
	"github.com/weftsolver/weft/internal/proof"
	"github.com/weftsolver/weft/internal/proof/kernel"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

// A Solver is the one that found the refutation.
type Solver interface {
	Store() *term.Store
	Simplify(t *term.Term) *term.Term
	Hints() *hint.Book
	// Refute returns clauses that contradict the simplified formulas, from a search of its own.
	Refute(formulas []*term.Term) (clauses []theory.Clause, isRefuted bool)
}

// A plugin helps to prove what it has stated by having some of the next three methods.

// A ClauseProver proves clauses for which hints and the table do not suffice. It returns nil for all others.
type ClauseProver interface {
	ProveClause(p *Prover, clause theory.Clause) *Fact
}

// A RewriteProver proves that a term with simplified arguments equals what it was rewritten to, or returns nil.
type RewriteProver interface {
	ProveRewrite(p *Prover, from, to *term.Term) *Fact
}

// An Objector returns facts that rule out an assignment which equality and arithmetic accept, if it knows any.
type Objector interface {
	Object(p *Prover, a *Assignment) []*Fact
}

// A Prover belongs to one refutation and one goroutine. Its methods that make a step panic with
// a [*kernel.Rejection] if the checker refuses it. That ends the current [Prover.Attempt].
type Prover struct {
	*kernel.Context
	Meter *budget.Meter

	solver     Solver
	plugins    []theory.Plugin
	assertions []*term.Term
	checker    *proof.Checker
	facts      int
	unproved   []theory.Clause
	nesting    int // of searches within the proof of a clause

	choices     map[*term.Term]*Fact // by the constant that a step defines, or makes a witness
	rewrites    rewrites
	indexed     map[use][]trigger
	naturals    map[*term.Term]*Fact // by length
	bounds      bounds
	constraints map[*term.Term]constraint
}

// New returns a prover for the assertions, with the assumptions among them.
func New(solver Solver, plugins []theory.Plugin, meter *budget.Meter, assertions []*term.Term) *Prover {
	checker := proof.NewChecker(solver.Store(), assertions, meter.Tick)
	return &Prover{
		Context: checker.Context, Meter: meter, solver: solver, plugins: plugins, assertions: assertions, checker: checker,
		choices: map[*term.Term]*Fact{}, constraints: map[*term.Term]constraint{},
		naturals: map[*term.Term]*Fact{}, indexed: map[use][]trigger{},
		bounds:   bounds{proved: map[*term.Term][]*Fact{}},
		rewrites: rewrites{proved: map[*term.Term]*Fact{}, open: map[*term.Term]bool{}},
	}
}

// A Fact is a step that the checker has accepted.
type Fact struct {
	// Clause is in the checker's normal form, and Written is as the rule spells it.
	Clause, Written kernel.Clause
	// HasHole says that this step is a hole, or rests on one.
	HasHole bool

	rule     string
	args     []kernel.Arg
	premises []*Fact
	serial   int
}

// Apply makes a step.
func (p *Prover) Apply(rule string, args []kernel.Arg, premises ...*Fact) *Fact {
	p.Tick(20 + 2*len(args) + len(premises))
	f := &Fact{rule: rule, args: args, premises: premises, HasHole: rule == "hole"}
	clauses := make([]kernel.Clause, len(premises))
	for i, premise := range premises {
		clauses[i] = premise.Clause
		f.HasHole = f.HasHole || premise.HasHole
	}
	f.Written, f.Clause = p.checker.Apply(rule, args, clauses)
	p.facts++
	f.serial = p.facts
	return f
}

// Step makes a step that has only terms as its arguments, such as an instance of an entry of the table.
func (p *Prover) Step(rule string, args ...*term.Term) *Fact {
	return p.Apply(rule, kernel.Terms(args...))
}

// Resolve makes the step to a clause from premises that are in the order of unit propagation.
// [Prover.Derive] finds that order itself.
func (p *Prover) Resolve(clause []*term.Term, premises ...*Fact) *Fact {
	return p.Apply("resolve", kernel.Terms(clause...), premises...)
}

// Hole states a clause without proof.
func (p *Prover) Hole(rule string, clause ...*term.Term) *Fact {
	tracef("hole %s: %v", rule, clause)
	return p.Step("hole", append([]*term.Term{p.Store.Str([]rune(rule))}, clause...)...)
}

// Attempt returns what prove does, or nil if that takes more than the steps or makes one that the checker refuses.
func (p *Prover) Attempt(steps int64, prove func() *Fact) (f *Fact) {
	err := kernel.Catch(func() {
		if !p.Meter.Try(steps, func() { f = prove() }) {
			tracef("an attempt took over %d steps", steps)
		}
	})
	if err != nil {
		tracef("an attempt was rejected: %v", err)
	}
	return f
}

// Simplify returns the solver's form of a term, and [Prover.Simplified] the proof.
func (p *Prover) Simplify(t *term.Term) *term.Term { return p.solver.Simplify(t) }

// Same reports whether the checker takes two terms for one.
func (p *Prover) Same(x, y *term.Term) bool { return x == y || p.Normal.Of(x) == p.Normal.Of(y) }

// Certificate returns the steps that a fact rests on, in the order in which they were made.
func (f *Fact) Certificate() proof.Certificate {
	needed := []*Fact{f}
	index := map[*Fact]int{f: 0}
	for i := 0; i < len(needed); i++ {
		for _, premise := range needed[i].premises {
			if _, ok := index[premise]; !ok {
				index[premise] = 0
				needed = append(needed, premise)
			}
		}
	}
	slices.SortFunc(needed, func(a, b *Fact) int { return cmp.Compare(a.serial, b.serial) })
	steps := make(proof.Certificate, len(needed))
	for i, fact := range needed {
		index[fact] = i
		steps[i] = proof.Step{Rule: fact.rule, Args: fact.args}
		for _, premise := range fact.premises {
			steps[i].Premises = append(steps[i].Premises, index[premise])
		}
	}
	return steps
}
