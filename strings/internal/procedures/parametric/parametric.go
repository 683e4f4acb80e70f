// Package parametric decides constraints by parametric automata and transducers:
// those whose guards are formulas over the current elements and over parameters,
// which are ordinary terms (Jeż, Lin, Markgraf and Rümmer, "Decision Procedures for
// Sequence Theories").
//
// Automata are built once, for all values of the parameters, and searched under the
// values of the candidate model. A search that fails has been stopped by guards that
// no element satisfies under those values, so its lemma says that one of them must
// have an element. That holds whatever the values, and leaves their choice to the
// element theory.
//
// [Solver.Solve] takes pre-images along a straight-line program. [Solver.Types] maps
// elements to finitely many letters, for the procedures that solve word equations.
package parametric

import (
	"github.com/weftsolver/weft/internal/machine"
	"github.com/weftsolver/weft/strings/internal/row"
	"github.com/weftsolver/weft/theory/term"
)

// A Solver keeps the automata of one engine. Its methods are for final checks.
type Solver struct {
	*row.View

	variables   map[slot]*term.Term
	slots       map[*term.Term]slot
	mentioned   map[*term.Term][]*term.Term
	projections map[*term.Term]*projection
	solutions   map[*term.Term]solution // by closed formula

	machines    map[*term.Func]*machine.Machine
	definitions map[*term.Term]*definition
	automata    map[recipe]*automaton
	edges       int // in automata
	outputs     map[output]*term.Term
	outputCalls map[*term.Term]bool
	lemmas      map[string]*Lemma         // by situation
	names       map[*term.Term]*term.Term // a fresh variable for each parameter that no assertion holds
	groups      row.Notes[group]

	valuation
}

// New returns a solver for one engine.
func New(view *row.View) *Solver {
	return &Solver{
		View:      view,
		variables: map[slot]*term.Term{}, slots: map[*term.Term]slot{}, mentioned: map[*term.Term][]*term.Term{},
		projections: map[*term.Term]*projection{}, solutions: map[*term.Term]solution{},
		machines: map[*term.Func]*machine.Machine{}, definitions: map[*term.Term]*definition{},
		automata: map[recipe]*automaton{}, outputs: map[output]*term.Term{}, outputCalls: map[*term.Term]bool{},
		lemmas: map[string]*Lemma{}, names: map[*term.Term]*term.Term{},
	}
}
