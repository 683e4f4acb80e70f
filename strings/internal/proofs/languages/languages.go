// Package languages proves what the solver says of regular languages and of memberships in them.
//
// Its functions return nil where a claim is false, is not about constant expressions, or takes too long.
package languages

import (
	"github.com/weftsolver/weft/internal/certify"
	"github.com/weftsolver/weft/internal/proof/kernel"
	"github.com/weftsolver/weft/theory/term"
)

// The checker reads a language from both ends in turn, each time with more steps, since either may be far easier.
const (
	firstSteps = 200_000
	lastSteps  = 100_000_000
	growth     = 8
)

// Clause proves a clause whose literals speak only of one string and constants: by memberships, equations, str.<, and
// bounds on its length, code or value, under any connectives. In the first three, it may stand between constants.
func Clause(p *certify.Prover, word *term.Term, literals ...*term.Term) (f *certify.Fact) {
	args := append([]*term.Term{word}, literals...)
	_ = kernel.Catch(func() {
		for steps := int64(firstSteps); steps < lastSteps*growth; steps *= growth {
			for _, rule := range []string{"regular", "regular-backwards"} {
				if p.Meter.Try(steps, func() { f = p.Step(rule, args...) }) {
					return
				}
			}
		}
	})
	return f
}

// Disjoint proves that some of the formulas is false. They are as for [Clause].
func Disjoint(p *certify.Prover, word *term.Term, formulas ...*term.Term) *certify.Fact {
	denials := make([]*term.Term, len(formulas))
	for i, f := range formulas {
		denials[i] = p.Not(f)
	}
	return Clause(p, word, denials...)
}
