// Package positions proves the lemmas of package fixed, from the steps that it has noted along the way of an element.
//
// Those steps speak of words as they stand. Only their lengths need simplifying, and the rest is arithmetic.
package positions

import (
	"github.com/weftsolver/weft/internal/certify"
	"github.com/weftsolver/weft/strings/internal/procedures/fixed"
	"github.com/weftsolver/weft/strings/internal/proofs/languages"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

// A Prover belongs to one refutation.
type Prover struct{ *certify.Prover }

// ProveClause implements [certify.ClauseProver].
func (p Prover) ProveClause(clause theory.Clause) *certify.Fact {
	if !fixed.IsTraced(clause.Rule) {
		return nil
	}
	g := p.Goal(clause.Literals...)
	p.splitEquations(g, clause.Literals)
	isMeasured := map[*term.Term]bool{}
	for _, h := range p.HintsFor(clause) {
		for _, t := range measured(p.Store, h.Rule, h.Terms) {
			if t.Sort().IsWord() && !isMeasured[t] {
				isMeasured[t] = true
				g.Relate(p.App(term.OpLen, t))
			}
		}
		if h.Rule != "regular" {
			g.Use(p.Step(h.Rule, h.Terms...))
		} else if word := h.Terms[0]; !p.Normal.Of(word).IsConst() {
			g.Promise(h.Terms[1:], func() *certify.Fact { return p.aboutOneWord(clause.Rule, word, h.Terms[1:]) })
		}
	}
	return g.Prove()
}

// splitEquations lets arithmetic prove an equation between numbers by its two inequalities.
func (p Prover) splitEquations(g *certify.Goal, literals []*term.Term) {
	for _, literal := range literals {
		if literal.Op() == term.OpEq && literal.Arg(0).Sort().IsNumeric() {
			g.Use(p.Step("equal-or-apart", literal.Args()...))
		}
	}
}

// measured returns the terms whose lengths a step speaks of, among others that are no words.
func measured(store *term.Store, rule string, args []*term.Term) []*term.Term {
	switch rule {
	case "regular", "element-of-unit":
		return nil
	case "element-of-window":
		return []*term.Term{args[0], store.App(term.OpSubstr, args[:3]...)}
	}
	return args
}

func (p Prover) aboutOneWord(rule *theory.Rule, word *term.Term, literals []*term.Term) *certify.Fact {
	if f := languages.Clause(p.Prover, word, literals...); f != nil {
		return f
	}
	return p.Hole(rule.Name, literals...)
}
