package final

// This file finds the transductions and calls that a finite transducer decides.

import (
	"github.com/weftsolver/weft/strings/internal/automata/fst"
	"github.com/weftsolver/weft/strings/internal/constraint"
	"github.com/weftsolver/weft/strings/internal/problem"
	"github.com/weftsolver/weft/strings/internal/procedures/chainfree"
	"github.com/weftsolver/weft/theory/term"
)

// A transduction is a term or a call that a transducer decides.
type transduction struct {
	machine *fst.Automaton // nil for a reversal
	tracks  []*term.Term
	call    *constraint.Call // nil for a term
}

// transductionOf returns the transduction that computes a word, if there is one.
func (k *Checker) transductionOf(w *term.Term) (transduction, bool) {
	if w.Op() == term.OpRev {
		return transduction{tracks: []*term.Term{w.Arg(0), w}}, true
	}
	if !constraint.IsTransduction(w) || w.Sort() != term.String {
		return transduction{}, false
	}
	machine := k.machines.Function(w)
	return transduction{machine: machine, tracks: []*term.Term{w.Arg(0), w}}, machine != nil
}

// transductions returns those of a set. What is missing is unfolded on demand.
func (k *Checker) transductions(set *constraint.Set) []transduction {
	var found []transduction
	for _, w := range set.Words {
		if d, ok := k.transductionOf(w); ok {
			found = append(found, d)
		}
	}
	for i, call := range set.Calls {
		if machine, tracks := k.machines.Automaton(call); machine != nil {
			found = append(found, transduction{machine: machine, tracks: tracks, call: &set.Calls[i]})
		}
	}
	return found
}

// relation returns d as a relation between what spell makes of its tracks.
func (d transduction) relation(spell func(*term.Term) problem.Word) problem.Relation {
	r := problem.Relation{Machine: d.machine, Reversed: d.machine == nil}
	for _, track := range d.tracks {
		r.Tracks = append(r.Tracks, spell(track))
	}
	return r
}

func (t *translation) addRelations() {
	found := t.transductions(t.set)
	for _, d := range found {
		r := d.relation(t.word)
		if d.call != nil {
			r.Why = t.because(d.call.Lit)
			for _, lit := range d.call.Given {
				r.Why = r.Why.Union(t.because(lit))
			}
		}
		if len(found) > 1 {
			r = t.nameDeniedOutput(r)
		}
		t.problem.Relations = append(t.problem.Relations, r)
	}
}

// nameDeniedOutput restates that a function does not give y as: it gives some z, and z is not y.
func (t *translation) nameDeniedOutput(r problem.Relation) problem.Relation {
	total := t.machines.DeniedFunction(r.Machine)
	if total == nil {
		return r
	}
	output := problem.Word{t.fresh(problem.Variable{}).Symbol()}
	t.problem.Disequations = append(t.problem.Disequations, problem.Equation{Left: output, Right: r.Tracks[1], Why: r.Why})
	return problem.Relation{Machine: total, Tracks: []problem.Word{r.Tracks[0], output}, Why: r.Why}
}

// transductionsHold reports whether the candidate model satisfies the transductions of a set.
func (k *Checker) transductionsHold(set *constraint.Set) bool {
	speller := k.newSpeller(set.Sort, nil)
	letters := func(w *term.Term) problem.Word { return problem.Letters(speller.text(w)) }
	env := &problem.Env{Meter: k.Meter}
	return all(k.transductions(set), func(d transduction) bool { return d.relation(letters).Holds(env, nil) })
}

// classify notes whether the chain-free procedure is sure to decide a translated component.
func (c *component) classify() {
	h := c.history()
	if !h.shape.relations || h.classified {
		return
	}
	class := chainfree.Chaining
	c.Meter.Try(proverSteps, func() { class = chainfree.Classify(c.Meter, c.translation.problem) })
	c.host.Stats().Add("class-"+class.String(), 1)
	h.classified = true
	h.hasChain = class == chainfree.Chaining
}
