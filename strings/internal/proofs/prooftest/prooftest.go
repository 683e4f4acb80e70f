// Package prooftest serves the tests of the packages that make certificates.
package prooftest

import (
	"github.com/weftsolver/weft/arith"
	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/internal/certify"
	"github.com/weftsolver/weft/internal/engine"
	"github.com/weftsolver/weft/internal/hint"
	"github.com/weftsolver/weft/internal/hosting"
	"github.com/weftsolver/weft/internal/stats"
	"github.com/weftsolver/weft/strings"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

// searchSteps bounds a search whose lemmas are wanted, and not its verdict.
const searchSteps = 300_000

// A Prover has the plugins for arithmetic and strings, and no assertions.
type Prover struct {
	*certify.Prover
	engine *engine.Engine
}

// NewProver returns one for the terms of a store. Its steps may name the values of declared sorts that the assertions hold.
func NewProver(store *term.Store, assertions ...*term.Term) Prover {
	meter := &budget.Meter{}
	e := engine.New(engine.Config{
		Store: store, Meter: meter, Stats: &stats.Table{}, Record: true, Hints: hint.NewBook(),
		Plugins: []engine.Factory{arith.New, strings.New}, Arithmetic: arith.New,
	})
	return Prover{certify.New(e, e.Plugins(), meter, assertions), e}
}

// Maker returns one whose hints the prover reads.
func (p Prover) Maker() *hosting.Maker { return hosting.Of(p.engine).Maker() }

// Lemmas returns the clauses that a short search on the formulas states, needed or not.
func (p Prover) Lemmas(formulas ...*term.Term) []theory.Clause {
	p.Meter.Try(searchSteps, func() {
		for _, f := range formulas {
			p.engine.Assert(p.Simplify(f))
		}
		p.engine.Solve()
	})
	return p.engine.Clauses()
}

// Holes returns the rules that a fact rests on without proof.
func Holes(f *certify.Fact) (rules []string) {
	for _, step := range f.Certificate() {
		if step.Rule == "hole" {
			rules = append(rules, string(step.Args[0].Term.Runes()))
		}
	}
	return rules
}
