package quantifiers

// This file proves theorems for certificates, by the checker's rule of descent. Its premise must hold
// for all values, so the solver refutes it once more for the theorem's own constants, which witness its failure.

import (
	"slices"

	"github.com/weftsolver/weft/internal/certify"
	"github.com/weftsolver/weft/internal/proof"
	"github.com/weftsolver/weft/internal/proof/kernel"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

// premiseSteps leaves room for a search that goes another way than the one that found the theorem.
const premiseSteps = 8 * inductionSteps

// ProveClause implements [certify.ClauseProver].
func (p *plugin) ProveClause(prover *certify.Prover, clause theory.Clause) *certify.Fact {
	c, isCited := p.cited[clause.Conclusion]
	if !isCited || clause.Rule != ruleInduction {
		return nil
	}
	if p.descents == nil || p.descents.Prover != prover {
		p.descents = &descents{p.proofs(prover), map[*theorem]*certify.Fact{}}
	}
	instance := p.descents.instance(c)
	if instance == nil {
		return nil
	}
	return prover.DeriveSimplified(clause.Literals, instance)
}

type descents struct {
	proofs
	proved map[*theorem]*certify.Fact // each has one literal, a forall; nil if there is no proof
}

// instance proves that one of the claims fails at the values of a corollary, or returns nil.
func (d *descents) instance(c corollary) *certify.Fact {
	general, isKnown := d.proved[c.theorem]
	if !isKnown {
		general = d.prove(c.theorem)
		d.proved[c.theorem] = general
	}
	if general == nil {
		return nil
	}
	instance := d.Step("instance", append([]*term.Term{general.Written[0]}, c.values...)...)
	return d.Resolve(instance.Written[1:], general, instance)
}

func (d *descents) prove(t *theorem) *certify.Fact {
	var variables []*term.Term
	for _, x := range t.variables {
		variables = append(variables, d.Store.BoundVar("x", x.Sort()))
	}
	renaming := zip(t.variables, variables)
	open := func(closed *term.Term) *term.Term { return d.Store.Substitute(closed, renaming) }
	var claims, denials []*term.Term
	for _, claim := range t.claims {
		claims = append(claims, open(claim))
		denials = append(denials, d.Not(open(claim)))
	}
	measures := []*term.Term{open(t.measure)}
	situation := []kernel.Arg{{List: kernel.Terms(claims...)}, {List: kernel.Terms(measures...)}}
	outcomes := slices.Clone(denials)
	for _, sequel := range t.sequels {
		values := substitution{}
		written := []*term.Term{d.Store.Int(0)}
		for _, x := range filter(t.variables, func(x *term.Term) bool { return sequel[x] != nil }) {
			values[renaming[x]] = open(sequel[x])
			written = append(written, renaming[x], open(sequel[x]))
		}
		situation = append(situation, kernel.Arg{List: kernel.Terms(written...)})
		outcomes = append(outcomes, proof.Sequel(d.Context, measures, claims, measures, values))
	}
	premise := d.premise(t, variables, outcomes)
	if premise == nil {
		return nil
	}
	descent := d.Apply("descent", []kernel.Arg{{List: situation}}, premise)
	return d.generalize(d.forall(variables, denials), nil, descent)
}

func (d *descents) forall(variables, literals []*term.Term) *term.Term {
	return d.Store.Quantify(term.OpForall, variables, d.Store.App(term.OpOr, literals...))
}

// premise proves that one of the outcomes holds for all values of the variables, or returns nil.
func (d *descents) premise(t *theorem, variables, outcomes []*term.Term) *certify.Fact {
	always := d.forall(variables, outcomes)
	g := d.Goal(outcomes...)
	g.Use(d.Witness(always, t.variables...), d.opened(always))
	clause := []*term.Term{d.Store.Instantiate(always, t.variables...)}
	for _, lemma := range t.lemmas {
		stated := theory.Clause{Rule: lemma.rule, Conclusion: lemma.formula, Literals: []*term.Term{lemma.formula}}
		clause = append(clause, d.Not(lemma.formula))
		g.Promise(stated.Literals, func() *certify.Fact { return d.Prove(stated) })
	}
	g.Use(d.Search(premiseSteps, clause...))
	return g.ProveBoolean()
}
