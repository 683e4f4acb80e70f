// Package premise reads the assertions from the top, for procedures that work on the
// user's own formulas and not on what definitions and lemmas have made of them.
package premise

import (
	"slices"

	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/internal/formula"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/theory/term"
)

// A Host has assertions, and values for their atoms.
type Host interface {
	Assertions() []*term.Term
	Literal(formula *term.Term) sat.Lit
	Truth(lit sat.Lit) sat.Truth
	Build() formula.Builder
	Meter() *budget.Meter
}

// Conjuncts returns the formulas that the assertions are a conjunction of.
func Conjuncts(host Host) []*term.Term {
	return Chosen(host, func(*term.Term) bool { return true })
}

// Chosen returns, in a final check, true formulas that entail the assertions. It splits all
// conjunctions. Of other connectives it takes the true branch, unless they are to stay whole.
func Chosen(host Host, staysWhole func(*term.Term) bool) []*term.Term {
	w := walk{host: host, build: host.Build(), staysWhole: staysWhole, seen: map[*term.Term]bool{}}
	for _, f := range host.Assertions() {
		w.visit(f)
	}
	return w.found
}

type walk struct {
	host       Host
	build      formula.Builder
	staysWhole func(*term.Term) bool
	seen       map[*term.Term]bool
	found      []*term.Term
}

func (w *walk) visit(f *term.Term) {
	if w.seen[f] {
		return
	}
	w.seen[f] = true
	w.host.Meter().Tick(2)
	t, positive := formula.Atom(f)
	switch op := t.Op(); {
	case op == term.OpAnd && positive, op == term.OpOr && !positive:
		for _, arg := range t.Args() {
			w.visit(w.build.Signed(arg, positive))
		}
	case !IsConnective(t) || w.staysWhole(f):
		w.found = append(w.found, f)
	case op == term.OpEq:
		w.visit(w.asItIs(t.Arg(0)))
		w.visit(w.asItIs(t.Arg(1)))
	case op == term.OpIte:
		branch := t.Arg(2)
		if w.holds(t.Arg(0)) {
			branch = t.Arg(1)
		}
		w.visit(w.asItIs(t.Arg(0)))
		w.visit(w.build.Signed(branch, positive))
	default:
		w.host.Meter().Tick(len(t.Args()))
		if i := slices.IndexFunc(t.Args(), func(arg *term.Term) bool { return w.holds(arg) == positive }); i >= 0 {
			w.visit(w.build.Signed(t.Arg(i), positive))
		}
	}
}

func (w *walk) holds(f *term.Term) bool { return w.host.Truth(w.host.Literal(f)) == sat.True }

// asItIs returns f or its negation, whichever is true.
func (w *walk) asItIs(f *term.Term) *term.Term { return w.build.Signed(f, w.holds(f)) }

// IsConnective reports whether t is a formula whose arguments are all formulas.
func IsConnective(t *term.Term) bool {
	switch t.Op() {
	case term.OpNot, term.OpAnd, term.OpOr:
		return true
	case term.OpEq, term.OpIte:
		return t.Arg(1).Sort() == term.Bool
	}
	return false
}
