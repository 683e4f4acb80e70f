// Package prooftest serves the tests of the packages that make certificates.
package prooftest

import (
	"github.com/weftsolver/weft/arith"
	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/internal/certify"
	"github.com/weftsolver/weft/internal/engine"
	"github.com/weftsolver/weft/internal/hint"
	"github.com/weftsolver/weft/internal/stats"
	"github.com/weftsolver/weft/strings"
	"github.com/weftsolver/weft/theory/term"
)

// NewProver returns a prover with the plugins for arithmetic and strings, and no assertions.
func NewProver(store *term.Store) *certify.Prover {
	meter := &budget.Meter{}
	e := engine.New(engine.Config{
		Store: store, Meter: meter, Stats: &stats.Table{}, Record: true, Hints: hint.NewBook(),
		Plugins: []engine.Factory{arith.New, strings.New}, Arithmetic: arith.New,
	})
	return certify.New(e, e.Plugins(), meter, nil)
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
