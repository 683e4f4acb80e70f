package arith

// This file notes for certificates why the lemmas on products and divisibility hold.

import (
	"slices"

	"github.com/weftsolver/weft/internal/hint"
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/theory/term"
)

// because notes the instance of an entry of the checker's table from which a formula follows, and returns the formula.
func (p *plugin) because(f *term.Term, entry string, args ...linear.Expr) *term.Term {
	if p.host.Hints() == nil {
		return f
	}
	sort := term.Int
	if slices.ContainsFunc(args, func(x linear.Expr) bool { return !isIntegral(x) }) {
		sort = term.Real
	}
	terms := make([]*term.Term, len(args))
	for i, x := range args {
		terms[i] = x.Term(p.build.Store, sort)
	}
	return p.host.Hints().Cite(f, entry, terms...)
}

// all returns a conjunction that has the hints of its parts.
func (p *plugin) all(parts ...*term.Term) *term.Term {
	whole := p.build.And(parts...)
	for _, part := range parts {
		if part != whole {
			p.host.Hints().Cite(whole, hint.Also, part)
		}
	}
	return whole
}
