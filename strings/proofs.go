package strings

// This file hands the requests for certificates to the packages under internal/proofs.

import (
	"github.com/weftsolver/weft/internal/certify"
	"github.com/weftsolver/weft/strings/internal/proofs/domains"
	"github.com/weftsolver/weft/strings/internal/proofs/languages"
	"github.com/weftsolver/weft/strings/internal/proofs/numerals"
	"github.com/weftsolver/weft/strings/internal/proofs/positions"
	"github.com/weftsolver/weft/strings/internal/proofs/rewrites"
	"github.com/weftsolver/weft/strings/internal/proofs/words"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

// proofs lists the ways to prove things in one refutation. They are tried in order.
type proofs struct {
	prover     *certify.Prover
	clauses    []func(theory.Clause) *certify.Fact
	rewrites   []func(from, to *term.Term) *certify.Fact
	objections []func(*certify.Assignment) []*certify.Fact
	words      *words.Prover
}

func (p *plugin) proofsFor(prover *certify.Prover) *proofs {
	if p.proofs.prover == prover {
		return &p.proofs
	}
	regular := languages.New(prover, p.Rewriter)
	values := numerals.New(prover, regular, p.Rewriter)
	equations := words.New(prover)
	p.proofs = proofs{
		prover: prover,
		clauses: []func(theory.Clause) *certify.Fact{
			regular.ProveClause,
			positions.Prover{Prover: prover}.ProveClause,
			domains.Prover{Prover: prover, Rules: p.Rewriter}.ProveClause,
			values.ProveClause,
			equations.ProveClause,
		},
		rewrites: []func(from, to *term.Term) *certify.Fact{
			rewrites.New(prover, p.Rewriter).Prove,
			regular.ProveRewrite,
			values.ProveRewrite,
		},
		objections: []func(*certify.Assignment) []*certify.Fact{regular.Object, values.Object, equations.Object},
		words:      equations,
	}
	return &p.proofs
}

// ProveClause implements [certify.ClauseProver].
func (p *plugin) ProveClause(prover *certify.Prover, clause theory.Clause) *certify.Fact {
	for _, prove := range p.proofsFor(prover).clauses {
		if f := prove(clause); f != nil {
			return f
		}
	}
	return nil
}

// ProveRewrite implements [certify.RewriteProver].
func (p *plugin) ProveRewrite(prover *certify.Prover, from, to *term.Term) (holed *certify.Fact) {
	for _, prove := range p.proofsFor(prover).rewrites {
		f := prove(from, to)
		if f != nil && !f.HasHole {
			return f
		}
		if holed == nil {
			holed = f
		}
	}
	return holed
}

// Object implements [certify.Objector].
func (p *plugin) Object(prover *certify.Prover, a *certify.Assignment) []*certify.Fact {
	if p.proofsFor(prover).words.IsBusy() {
		return nil
	}
	for _, object := range p.proofsFor(prover).objections {
		if facts := object(a); len(facts) > 0 {
			return facts
		}
	}
	return nil
}
