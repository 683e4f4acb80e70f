// Package hosting gives weft's own plugins shorthands over [theory.Host].
package hosting

import (
	"slices"

	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/internal/formula"
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/internal/num"
	"github.com/weftsolver/weft/internal/stats"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

// A Host is a [theory.Host] with the methods of its services at hand.
type Host struct {
	theory.Host
	search
	narrator
	effort theory.Effort
}

// These names keep the embedded fields from hiding the methods that return them.
type (
	search   = theory.Search
	narrator = theory.Narrator
)

// Of wraps a host.
func Of(host theory.Host) *Host {
	return &Host{Host: host, search: host.Search(), narrator: host.Narrator(), effort: host.Effort()}
}

// Build returns a builder of formulas that need no simplification.
func (h *Host) Build() formula.Builder { return formula.Builder{Store: h.Store()} }

// Meter returns the meter of the solve.
func (h *Host) Meter() *budget.Meter { return h.effort.Meter }

// Stats returns the statistics of the solve.
func (h *Host) Stats() *stats.Table { return h.effort.Stats }

// Tick counts steps without the cost of a call through the interface.
func (h *Host) Tick(steps int) { h.effort.Meter.Tick(steps) }

// Needed returns the relevant terms followed by the auxiliary ones.
func (h *Host) Needed() []*term.Term {
	if len(h.Auxiliary()) == 0 {
		return h.Relevant()
	}
	return slices.Concat(h.Relevant(), h.Auxiliary())
}

// TrueLiteral returns the literal of an assigned atom, or its negation, whichever is true.
func (h *Host) TrueLiteral(atom *term.Term) sat.Lit {
	lit := h.Literal(atom)
	if h.Truth(lit) == sat.True {
		return lit
	}
	return lit.Not()
}

// Number returns the value of a linear expression in the candidate model.
func (h *Host) Number(x linear.Expr) num.Rat { return Number(h.Host, x) }

// Values returns the values of terms in the candidate model.
func (h *Host) Values(terms []*term.Term) []term.Value { return Values(h.Host, terms) }

// A Model gives values to terms: a host in a final check, or a subsolver after Sat.
type Model interface {
	Value(t *term.Term) term.Value
}

// Number returns the value of a linear expression in a model.
func Number(model Model, x linear.Expr) num.Rat {
	return x.Eval(func(leaf *term.Term) num.Rat { return linear.Number(model.Value(leaf)) })
}

// Values returns the values of terms in a model.
func Values(model Model, terms []*term.Term) []term.Value {
	values := make([]term.Value, len(terms))
	for i, t := range terms {
		values[i] = model.Value(t)
	}
	return values
}

// PluginOf returns the first plugin of a host or a subsolver that has some role.
func PluginOf[Role any](engine any) (role Role, isFound bool) {
	if owner, ok := engine.(interface{ Plugins() []theory.Plugin }); ok {
		for _, p := range owner.Plugins() {
			role, isFound = p.(Role)
			if isFound {
				break
			}
		}
	}
	return role, isFound
}
