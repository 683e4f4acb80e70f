package fst

// This file projects automata and reduces them. Reduction reads each label as a
// letter of its own, so it keeps the order in which the tapes are read.

import (
	"slices"

	"github.com/weftsolver/weft/internal/automaton"
	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/strings/internal/automata/charset"
	"github.com/weftsolver/weft/strings/internal/automata/nfa"
)

// silent, in place of a range, marks a label that reads nothing on the tapes shown. It meets no range.
var silent = charset.Range{Lo: 0, Hi: -1}

// Language returns the words that a accepts on one tape.
func (a *Automaton) Language(pool *nfa.Pool, tape int) *nfa.NFA {
	return a.relabel(pool, a.ranges(tape))
}

// ranges returns, by label, what it reads on a tape.
func (a *Automaton) ranges(tape int) []charset.Range {
	ranges := slices.Repeat([]charset.Range{silent}, len(a.labels))
	for i, l := range a.labels {
		if l.Reads(tape) {
			ranges[i].Lo, ranges[i].Hi = l.Range(tape)
		}
	}
	return ranges
}

// relabel returns the language of a with a range in place of each label.
func (a *Automaton) relabel(pool *nfa.Pool, ranges []charset.Range) *nfa.NFA {
	show := func(label int32) (charset.Range, bool) { return ranges[label], ranges[label] != silent }
	return pool.Reduce(automaton.Project(pool.Meter(), &a.skeleton, show))
}

// View returns the reduced automaton whose tape i shows view[i].
func (a *Automaton) View(meter *budget.Meter, view []Source) *Automaton {
	pool := nfa.NewPool(meter) // of its own, so that nothing outlives the call
	if len(view) == 1 && !view[0].Blank {
		return FromNFA(meter, a.Language(pool, view[0].Tape))
	}
	var shown labelSet
	ranges := slices.Repeat([]charset.Range{silent}, len(a.labels))
	for i, l := range a.labels {
		meter.Tick(len(view))
		if seen := l.View(view); len(seen.tapes) > 0 {
			id := shown.id(meter, seen)
			ranges[i] = charset.Range{Lo: id, Hi: id}
		}
	}
	var kept automaton.Index[*Label]
	reduced := automaton.Relabel(&a.relabel(pool, ranges).Graph, func(labels []int32, ids charset.Range) []int32 {
		meter.Tick(int(1 + ids.Hi - ids.Lo))
		for _, l := range shown.list[ids.Lo : ids.Hi+1] {
			labels = append(labels, kept.Number(l))
		}
		return labels
	})
	return &Automaton{*reduced, len(view), kept.Keys}
}

// Reduce returns a without dead ends and edges that read nothing, and with few states.
func (a *Automaton) Reduce(meter *budget.Meter) *Automaton { return a.View(meter, a.AllTapes()) }

// AllTapes returns the view that shows a as it is.
func (a *Automaton) AllTapes() []Source {
	view := make([]Source, a.tapes)
	for i := range view {
		view[i].Tape = i
	}
	return view
}

// Restrict returns the tuples of a whose word on each tape is in that tape's language.
// The result may have further tapes.
func (a *Automaton) Restrict(meter *budget.Meter, langs []*nfa.NFA) *Automaton {
	for tape, lang := range langs {
		if !lang.IsAll() {
			a = Join(meter, a, tape, FromNFA(meter, lang), 0)
		}
	}
	return a
}
