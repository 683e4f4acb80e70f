package engine

// This file serves the making of certificates; see package certify.

import (
	"github.com/weftsolver/weft/internal/hint"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

// Hints returns the book of [Config.Hints].
func (e *Engine) Hints() *hint.Book { return e.config.Hints }

// Plugins returns those that the engine has made.
func (e *Engine) Plugins() []theory.Plugin { return e.plugins }

// Refute searches apart from the assertions, and returns theory clauses that contradict the formulas, if it finds such.
func (e *Engine) Refute(formulas []*term.Term) (clauses []theory.Clause, isRefuted bool) {
	config := e.nestedConfig()
	config.Record = true
	nested := New(config)
	for _, f := range formulas {
		nested.Assert(f)
	}
	isRefuted = nested.Solve().Verdict == sat.Unsat
	return nested.Clauses(), isRefuted
}
