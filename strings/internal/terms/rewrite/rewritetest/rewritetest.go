// Package rewritetest serves the tests that need a rewriter, but no engine.
package rewritetest

import (
	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/internal/hosting"
	"github.com/weftsolver/weft/internal/simplify"
	"github.com/weftsolver/weft/strings/internal/terms/rewrite"
	"github.com/weftsolver/weft/theory/term"
)

// New returns a rewriter with a simplifier of its own.
func New(store *term.Store, meter *budget.Meter) *rewrite.Rewriter {
	simplifier := simplify.New(store, meter)
	r := rewrite.For(&hosting.Maker{Builder: simplifier.Builder, Meter: meter, Simplify: simplifier.Simplify})
	simplifier.Rewriters = append(simplifier.Rewriters, r)
	return r
}
