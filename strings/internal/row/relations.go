package row

// This file tells the transductions and calls that a finite transducer decides from the others.

import (
	"github.com/weftsolver/weft/strings/internal/automata/fst"
	"github.com/weftsolver/weft/strings/internal/constraint"
	"github.com/weftsolver/weft/strings/internal/problem"
	"github.com/weftsolver/weft/theory/term"
)

// A Transduction is a term or a call that a transducer decides.
type Transduction struct {
	Machine *fst.Automaton // nil for a reversal
	Tracks  []*term.Term
	Call    *constraint.Call // nil for a term
}

// TransductionOf returns the transduction that computes a word, if there is one.
func (v *View) TransductionOf(w *term.Term) (Transduction, bool) {
	if w.Op() == term.OpRev {
		return Transduction{Tracks: []*term.Term{w.Arg(0), w}}, true
	}
	if !constraint.IsTransduction(w) || w.Sort() != term.String {
		return Transduction{}, false
	}
	machine := v.Machines.Function(w)
	return Transduction{Machine: machine, Tracks: []*term.Term{w.Arg(0), w}}, machine != nil
}

// Transductions returns those of a set. What is missing is unfolded on demand.
func (v *View) Transductions(set *constraint.Set) []Transduction {
	var found []Transduction
	for _, w := range set.Words {
		if d, ok := v.TransductionOf(w); ok {
			found = append(found, d)
		}
	}
	for i, call := range set.Calls {
		if machine, tracks := v.Machines.Automaton(call); machine != nil {
			found = append(found, Transduction{Machine: machine, Tracks: tracks, Call: &set.Calls[i]})
		}
	}
	return found
}

// Relation returns d as a relation between what spell makes of its tracks.
func (d Transduction) Relation(spell func(*term.Term) problem.Word) problem.Relation {
	r := problem.Relation{Machine: d.Machine, Reversed: d.Machine == nil}
	for _, track := range d.Tracks {
		r.Tracks = append(r.Tracks, spell(track))
	}
	return r
}

// TransductionsHold reports whether the candidate model satisfies the transductions of a set.
func (v *View) TransductionsHold(set *constraint.Set) bool {
	speller := v.newSpeller(set.Sort, nil)
	letters := func(w *term.Term) problem.Word { return problem.Letters(speller.text(w)) }
	env := &problem.Env{Meter: v.Meter}
	return constraint.All(v.Transductions(set), func(d Transduction) bool { return d.Relation(letters).Holds(env, nil) })
}

// ParametricCalls returns the calls that no finite transducer decides: they are on
// sequences, or their guards have parameters or too many letters for a table.
func (v *View) ParametricCalls(set *constraint.Set) []constraint.Call {
	if v.UnfoldsCalls {
		return nil
	}
	var calls []constraint.Call
	for _, call := range set.Calls {
		if automaton, _ := v.Machines.Automaton(call); automaton == nil {
			calls = append(calls, call)
		}
	}
	return calls
}

// HasParametricCalls reports whether p has a relevant one.
func (p *Problem) HasParametricCalls() bool { return len(p.ParametricCalls(&p.Relevant)) > 0 }
