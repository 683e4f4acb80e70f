package quantifiers

// This file proves the rewrites of binders for certificates. The rules show their first step to a lazy
// maker, and each new quantifier is then proved from the old one at its own variables, and the other way round.

import (
	"slices"

	"github.com/weftsolver/weft/internal/certify"
	"github.com/weftsolver/weft/internal/proof/kernel"
	"github.com/weftsolver/weft/theory/term"
)

type proofs struct {
	*certify.Prover
	lazy *plugin
}

func (p *plugin) proofs(prover *certify.Prover) proofs {
	return proofs{prover, &plugin{Maker: p.Lazy()}}
}

// ProveRewrite implements [certify.RewriteProver].
func (p *plugin) ProveRewrite(prover *certify.Prover, from, to *term.Term) *certify.Fact {
	if !from.IsHard() || from.Op() == term.OpApply {
		return nil
	}
	ps := p.proofs(prover)
	if (from.Op() == term.OpMap || from.Op() == term.OpFold) && isNeedlessStart(from) {
		return prover.Via(from, ps.lazy.fromZero(from), to, prover.Step("restart", from))
	}
	next := ps.lazy.Rewrite(from)
	var why *certify.Fact
	switch {
	case next == from:
		return nil
	case prover.Same(from, next):
		return prover.Via(from, next, to, nil)
	case from.Op() == term.OpForall:
		why = ps.reshaped(from, next)
	case from.Op() == term.OpSelect:
		why = prover.Step("instance", from.Args()...)
	}
	if why == nil {
		return nil
	}
	return prover.Via(from, next, to, why)
}

// reshaped proves that a quantifier equals what [plugin.rewriteForall] makes of it, or returns nil.
func (p proofs) reshaped(from, next *term.Term) *certify.Fact {
	clause := p.lazy.Operands(term.OpOr, from.Body())
	values := slices.Clone(from.Bound())
	var forwards, backwards []*certify.Fact
	x, solution := p.lazy.solvedVariable(from, clause)
	if x != nil {
		values[slices.Index(values, x)] = solution
		backwards = append(backwards, p.Step("replace", from.Body(), x, solution))
	}
	forwards = append(forwards, p.Step("instance", append([]*term.Term{from}, values...)...))
	made := p.newQuantifiers(from, next, x)
	for _, q := range made {
		backwards = append(backwards, p.opened(q))
	}
	for i, inner := range clause {
		if inner.Op() == term.OpForall && x == nil && len(made) == 1 && slices.Contains(made[0].Bound(), inner.Bound()[0]) {
			others := append(slices.Delete(slices.Clone(clause), i, i+1), p.Not(next))
			forwards = append(forwards, p.opened(inner))
			backwards = append(backwards, p.generalize(inner, others, backwards...))
		}
	}
	g := p.Goal(p.Eq(from, next))
	g.Use(forwards[0], p.generalize(from, []*term.Term{p.Not(next)}, backwards...))
	for _, q := range made {
		g.Use(p.generalize(q, []*term.Term{p.Not(from), next}, forwards...))
	}
	return g.ProveBoolean()
}

// newQuantifiers returns those in a step of the rewriter that bind the variables of the old one. One of these may be solved.
func (p proofs) newQuantifiers(from, next, solved *term.Term) []*term.Term {
	if solved != nil && len(from.Bound()) == 1 {
		return nil
	}
	if next.Op() == term.OpForall {
		return []*term.Term{next}
	}
	return filter(next.Args(), func(q *term.Term) bool { return q.Op() == term.OpForall && slices.Equal(q.Bound(), from.Bound()) })
}

// opened is the instance of a quantifier at its own variables.
func (p proofs) opened(q *term.Term) *certify.Fact {
	return p.Step("instance", append([]*term.Term{q}, q.Bound()...)...)
}

// generalize proves that a quantifier or one of the other formulas holds, from facts about its body. It may return nil.
func (p proofs) generalize(q *term.Term, others []*term.Term, facts ...*certify.Fact) *certify.Fact {
	body := p.Derive(append(slices.Clone(others), q.Body()), facts...)
	if body == nil {
		return nil
	}
	return p.Apply("generalize", kernel.Terms(append([]*term.Term{q}, others...)...), body)
}
