// Package strings is weft's theory of strings and sequences.
//
// Programs use it through package bridge. What it exports ties the solver
// together, and cannot be called from outside the module.
package strings

import (
	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/internal/engine"
	"github.com/weftsolver/weft/internal/simplify"
	"github.com/weftsolver/weft/internal/strategy"
	"github.com/weftsolver/weft/strings/internal/constraint"
	"github.com/weftsolver/weft/strings/internal/fixed"
	"github.com/weftsolver/weft/strings/internal/reduce"
	"github.com/weftsolver/weft/strings/internal/refine"
	"github.com/weftsolver/weft/strings/internal/rewrite"
	"github.com/weftsolver/weft/strings/internal/transduce"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

// New returns a simplifier and a plugin for terms of store, which share their caches.
func New(store *term.Store, meter *budget.Meter, selection strategy.Selection) (*simplify.Simplifier, engine.Factory) {
	reducer := reduce.New(rewrite.New(store, meter))
	machines := transduce.New(reducer.Regexes, store, meter)
	return reducer.Simplifier, func(host *engine.Engine) theory.Plugin {
		p := &plugin{
			Reducer: reducer, host: host, selection: selection, machines: machines,
			classes: refine.New(host, reducer), fixed: fixed.New(host, reducer),
			splitter: constraint.Splitter{Host: host, Regexes: reducer.Regexes},
			schedule: newSchedule(meter), defined: map[definition]reduce.Axiom{},
			lengthEquations: map[*term.Term]*term.Term{}, spellings: map[*term.Term]int{},
		}
		p.classes.Transfer = p.image
		return p
	}
}
