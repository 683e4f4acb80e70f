package simplify

import (
	"slices"

	"github.com/weftsolver/weft/internal/hint"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

// maxCited is the most equations that a binding rests on before it gets a step of its own. Without
// that, each use of a variable in a long chain of bindings would cite the whole chain before it.
const maxCited = 32

// summarise records x = by if that rests on many equations, and has later steps cite it in their place.
func (p *pass) summarise(x, by *term.Term) {
	accepted := p.bound[x]
	// The cheap bound spares most bindings a walk of the whole chain.
	accepted.cites = p.citedAtMost(accepted.by)
	if accepted.cites < maxCited {
		return
	}
	// The bound counts an equation once for each way to it, so the exact number may still be small.
	denied := p.deniedEquations(accepted.by)
	accepted.cites = len(denied)
	if accepted.cites < maxCited {
		return
	}
	summary := p.Make(term.OpEq, x, by)
	literals := slices.Concat([]*term.Term{p.Not(accepted.fact)}, denied, []*term.Term{summary})
	p.Record(theory.Clause{Kind: theory.Propagation, Rule: RuleSubstitute, Literals: literals, Conclusion: summary})
	p.Hints.Cite(summary, hint.Solves, x, by)
	accepted.fact = summary
	accepted.by = by
	accepted.cites = 0
}

// citedAtMost bounds the number of [pass.deniedEquations] without following the chain of bindings.
func (p *pass) citedAtMost(from *term.Term) int {
	count := 0
	p.eachBinding(from, map[*term.Term]bool{}, func(used *proposal) { count += 1 + used.cites })
	return count
}

// deniedEquations returns the negations of the equations by which variables have been replaced in from.
func (p *pass) deniedEquations(from *term.Term) (denied []*term.Term) {
	seen := map[*term.Term]bool{}
	var deny func(*proposal)
	deny = func(used *proposal) {
		denied = append(denied, p.Not(used.fact))
		p.eachBinding(used.by, seen, deny)
	}
	p.eachBinding(from, seen, deny)
	return denied
}

// eachBinding visits the bindings of the variables that have been replaced in t, but for those already seen.
func (p *pass) eachBinding(t *term.Term, seen map[*term.Term]bool, visit func(*proposal)) {
	replaced := p.replaced[t]
	if seen[t] || replaced == nil || replaced == t {
		return
	}
	p.Meter.Tick(visitSteps)
	seen[t] = true
	if t.Op() == term.OpVar {
		visit(p.bound[t])
	}
	for _, arg := range t.Args() {
		p.eachBinding(arg, seen, visit)
	}
}

// recordStep states that from, with the equations of the bound variables in it, entails to.
func (p *pass) recordStep(from, to *term.Term) {
	clause := theory.Clause{Kind: theory.Propagation, Rule: RuleSimplify, Literals: []*term.Term{p.Not(from)}}
	denied := p.deniedEquations(from)
	if len(denied) > 0 {
		clause.Rule = RuleSubstitute
		clause.Literals = append(clause.Literals, denied...)
	}
	switch to {
	case p.Bool(true):
		return
	case p.Bool(false):
		clause.Kind = theory.Conflict
	default:
		clause.Literals = append(clause.Literals, to)
	}
	p.Record(clause)
}
