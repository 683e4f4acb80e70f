package simplify

import (
	"github.com/weftsolver/weft/internal/formula"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

// A Binding says that a variable was replaced everywhere.
type Binding struct{ Var, By *term.Term }

// An Eliminator turns assertions into facts, and on the way solves top-level
// equations for their variables. Bindings hold for later assertions too.
type Eliminator struct {
	*Simplifier
	// Record, if set, is told each step as a valid clause.
	Record func(theory.Clause)

	bindings []Binding
	bound    map[*term.Term]*proposal
	facts    []*term.Term
	bodies   []*term.Term // of the definitions called by what is being rewritten

	// A variable of a fact that has been handed out can no longer be replaced.
	frozen      map[*term.Term]bool
	frozenOrder []*term.Term
	frozenFacts int
}

// A Scope is a state that [Eliminator.Restore] can return to.
type Scope struct{ bindings, facts, frozen int }

// Scope returns the current state.
func (e *Eliminator) Scope() Scope {
	e.freezeFacts()
	return Scope{len(e.bindings), len(e.facts), len(e.frozenOrder)}
}

// Restore forgets the assertions made since s.
func (e *Eliminator) Restore(s Scope) {
	for _, b := range e.bindings[s.bindings:] {
		delete(e.bound, b.Var)
	}
	for _, t := range e.frozenOrder[s.frozen:] {
		delete(e.frozen, t)
	}
	e.bindings = e.bindings[:s.bindings]
	e.facts = e.facts[:s.facts]
	e.frozenOrder = e.frozenOrder[:s.frozen]
	e.frozenFacts = s.facts
}

// Bindings returns what a model must add to that of the facts.
func (e *Eliminator) Bindings() []Binding { return e.bindings }

func (e *Eliminator) freezeFacts() {
	for ; e.frozenFacts < len(e.facts); e.frozenFacts++ {
		e.freeze(e.facts[e.frozenFacts])
	}
}

func (e *Eliminator) freeze(t *term.Term) {
	if t.IsGround() || e.frozen[t] {
		return
	}
	e.Meter.Tick(visitSteps)
	if e.frozen == nil {
		e.frozen = map[*term.Term]bool{}
	}
	e.frozen[t] = true
	e.frozenOrder = append(e.frozenOrder, t)
	for _, arg := range t.Args() {
		e.freeze(arg)
	}
	if formula.IsRecursiveCall(t) {
		e.freeze(t.Func().Body)
	}
}

// The rules of the steps before the search. Such a clause denies a formula, then the equations of its bindings.
var (
	RuleSimplify   = &theory.Rule{Name: "simplify", Why: "both formulas mean the same"}
	RuleSubstitute = &theory.Rule{Name: "substitute", Why: "equals may replace equals"}
)

// maxRounds bounds how often replacing variables may bring further equations to the top.
const maxRounds = 16

// Assert returns facts that, with the bindings, are equivalent to the formulas.
func (e *Eliminator) Assert(formulas []*term.Term) []*term.Term {
	facts := e.Solve(e.Conjuncts(formulas))
	e.HandOut(facts)
	return facts
}

// Conjuncts applies the bindings to the formulas, simplifies them, and splits them at conjunctions.
func (e *Eliminator) Conjuncts(formulas []*term.Term) []*term.Term {
	return e.split(e.newPass().apply(formulas))
}

// Solve turns equations among the results of [Eliminator.Conjuncts] into bindings, and returns the facts that are left.
func (e *Eliminator) Solve(facts []*term.Term) []*term.Term {
	e.freezeFacts()
	facts = e.split(e.withCommonEquations(facts))
	for range maxRounds {
		pass := e.newPass()
		if !pass.propose(facts) {
			break
		}
		facts = e.split(pass.apply(facts))
		if len(pass.accepted) == 0 {
			break
		}
	}
	return append(facts, e.bindingsInBodies()...)
}

// HandOut notes that the facts are in use, so that no later equation is solved for one of their variables.
func (e *Eliminator) HandOut(facts []*term.Term) { e.facts = append(e.facts, facts...) }

// Rewrite applies the bindings to each formula, and simplifies it. Equations for
// the bindings that cannot be applied follow the results.
func (e *Eliminator) Rewrite(formulas []*term.Term) []*term.Term {
	return append(e.newPass().apply(formulas), e.bindingsInBodies()...)
}

// bindingsInBodies returns the equations of the bound variables that recursive definitions still speak of.
func (e *Eliminator) bindingsInBodies() (equations []*term.Term) {
	seen := map[*term.Term]bool{}
	for ; len(e.bodies) > 0; e.bodies = e.bodies[1:] {
		t := e.bodies[0]
		e.Meter.Tick(rebuildSteps)
		if t.IsGround() || seen[t] {
			continue
		}
		seen[t] = true
		e.bodies = append(e.bodies, t.Args()...)
		if formula.IsRecursiveCall(t) {
			e.bodies = append(e.bodies, t.Func().Body)
		}
		accepted := e.bound[t]
		if accepted != nil {
			equations = append(equations, accepted.fact)
			e.bodies = append(e.bodies, accepted.by)
		}
	}
	return equations
}

func (e *Eliminator) split(formulas []*term.Term) []*term.Term {
	var out []*term.Term
	seen := map[*term.Term]bool{e.Bool(true): true}
	var split func(*term.Term)
	split = func(f *term.Term) {
		if seen[f] {
			return
		}
		seen[f] = true
		atom, positive := formula.Atom(f)
		if atom.Op() == term.OpAnd && positive || atom.Op() == term.OpOr && !positive {
			for _, arg := range atom.Args() {
				split(e.Signed(arg, positive))
			}
			return
		}
		out = append(out, f)
	}
	for _, f := range formulas {
		split(f)
	}
	if seen[e.Bool(false)] {
		return []*term.Term{e.Bool(false)}
	}
	return out
}
