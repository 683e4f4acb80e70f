// Package strings is weft's theory of strings and sequences, as a plugin.
//
// It leaves lengths to the plugin of package arith, which must be asked before it.
// Most programs use both through package bridge.
package strings

import (
	"github.com/weftsolver/weft/internal/hosting"
	"github.com/weftsolver/weft/internal/strategy"
	"github.com/weftsolver/weft/strings/internal/automata/image"
	"github.com/weftsolver/weft/strings/internal/automata/transduce"
	"github.com/weftsolver/weft/strings/internal/final"
	"github.com/weftsolver/weft/strings/internal/row"
	"github.com/weftsolver/weft/strings/internal/search/order"
	"github.com/weftsolver/weft/strings/internal/search/refine"
	"github.com/weftsolver/weft/strings/internal/terms/reduce"
	"github.com/weftsolver/weft/strings/internal/terms/rewrite"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

// A Strategy selects procedures by the names of the command's flags. Only, if set,
// is the one that word equations go to; Without lists those that are switched off.
type Strategy = strategy.Selection

// Procedures lists the names that a [Strategy] can switch off.
func Procedures() []string {
	var names []string
	for _, name := range final.Names() {
		names = append(names, string(name))
	}
	return names
}

// New returns the plugin for a host, with all its procedures.
func New(host theory.Host) theory.Plugin { return NewWith(host, Strategy{}) }

// NewWith returns the plugin for a host, with the selected procedures.
func NewWith(h theory.Host, selection Strategy) theory.Plugin {
	host := hosting.Of(h)
	reducer := reduce.New(rewrite.For(host.Maker()))
	machines := transduce.New(reducer.Regexes, host.Store(), host.Meter())
	images := image.New(reducer.Regexes, machines, reducer.Length)
	view := &row.View{Reducer: reducer, State: host, Machines: machines, Images: images, UnfoldsCalls: !selection.Runs(strategy.Parametric)}
	classes := refine.New(host, reducer, images)
	orders := order.New(view)
	return &plugin{
		Reducer:         reducer,
		host:            host,
		selection:       selection,
		images:          images,
		classes:         classes,
		checker:         final.New(host, view, orders, classes, selection),
		facts:           row.NewReply(h, view),
		orders:          orders,
		lengthEquations: map[*term.Term]*term.Term{},
	}
}

var (
	_ theory.Rewriter = (*plugin)(nil)
	_ theory.Surveyor = (*plugin)(nil)
	_ theory.Listener = (*plugin)(nil)
)
