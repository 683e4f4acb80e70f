// Package scanner sums up a loop that reads a text from left to right, as a finite transducer.
//
// Such a loop has a cursor, looks a few bytes ahead, remembers one of finitely many things, and appends to texts or
// fills buffers. Escapers, unescapers and validators are of this kind. The solver decides much about transducers,
// round trips included, for which it would find no invariant.
package scanner

import "github.com/weftsolver/weft/bridge/vet/internal/term"

// A Loop is one round from any state.
type Loop struct {
	// State are the variables at its head, First their values in the first round, and Next in the following one.
	// A text among them may hold all bytes of an array that the loop writes.
	State, First, Next []*term.Term
	// Exits are the formulas under which it takes each of its exits, and Continues that for the next round.
	Exits     []*term.Term
	Continues *term.Term
	// Epoch is that of the state.
	Epoch int
	// Outliving are the terms of a round that later code may use.
	Outliving []*term.Term
	// NeedsAll says that a summary is of no use if it passes over some variable.
	NeedsAll bool
}

// An Exit is what holds in the round that takes an exit, provided that Premise does.
type Exit struct {
	Premise, Fact *term.Term
	// Results are about what the loop has built.
	Results []Result
	// IsAfterRound says that it follows a whole round, whose conditions Fact makes needless.
	IsAfterRound bool
}

// A Result states a term over the loop's state by what the loop has read.
type Result struct{ Of, Value *term.Term }

// Summarise returns what holds at each exit, or nil unless the loop is a scanner.
// It asks now and then whether it may go on.
func Summarise(loop Loop, mayGoOn func() bool) []Exit {
	unlimited := recognise(loop)
	if unlimited == nil {
		return nil
	}
	for _, wanted := range attempts {
		for _, limit := range unlimited.likelyLimits() {
			if exits := unlimited.upTo(limit).summarise(wanted, mayGoOn); exits != nil {
				return exits
			}
		}
	}
	return nil
}

func (r *reader) summarise(wanted attempt, mayGoOn func() bool) (exits []Exit) {
	atBottom := r.unrotate()
	m := r.explore(wanted, mayGoOn)
	if m == nil {
		return nil
	}
	for i := range r.exits {
		exits = append(exits, r.exit(m, i, atBottom))
	}
	return exits
}

// exit returns what holds at the exit with a number. The one at the bottom, if any, comes after at least one round.
func (r *reader) exit(m *machine, number, atBottom int) Exit {
	isInOrder := r.start.Le(r.limit)
	if atBottom >= 0 {
		isInOrder = r.start.Lt(r.limit)
	}
	isInText := r.start.AtLeast(0).And(isInOrder, r.limit.Le(r.text.Len()))
	exit := Exit{Premise: isInText.And(m.tellsOf(r.input())), IsAfterRound: number == atBottom}
	state := r.State
	if exit.IsAfterRound {
		state = r.Next
	}
	for i, o := range r.written {
		exit.Results = append(exit.Results, o.results(r.First, state, m.output(i).Of(r.input()))...)
	}
	position := state[r.cursor].Add(r.offset)
	var ways []*term.Term
	for _, e := range m.distinctEnds(number, r.areAlike) {
		ways = append(ways, r.endsAt(m, e, position).And(r.remembers(e, state)))
	}
	exit.Fact = position.Store.Any(ways)
	if r.tellsPosition {
		exit.Fact = exit.Fact.And(r.areInStep(state, position))
	}
	for _, rest := range r.rests {
		exit.Fact = exit.Fact.And(rest.holds(state, exit.IsAfterRound))
	}
	return exit
}

func (r *reader) input() *term.Term { return r.text.Slice(r.start, r.limit) }

// areAlike reports whether later code has no use for the difference between two ends.
func (r *reader) areAlike(a, b end) bool {
	return a.remembersAs(b) && (!r.tellsPosition || a.stopsAs(b))
}

func (r *reader) remembers(e end, state []*term.Term) *term.Term {
	var all []*term.Term
	for i, at := range r.steering {
		all = append(all, state[at].Eq(e.control[i]))
	}
	return r.text.Store.All(all)
}

// endsAt returns what holds of the text if the loop comes to an end at a position. If it can, it speaks of all the input,
// which spares the solver a cut. Otherwise it speaks just of what was passed, so that the texts of two loops do not overlap.
func (r *reader) endsAt(m *machine, e end, position *term.Term) *term.Term {
	isAlike := func(other end) bool { return r.areAlike(e, other) }
	if !r.tellsPosition {
		return m.reaches(isAlike).Of(r.input())
	}
	lastSeen := position.Plus(int64(e.ahead))
	if e.isAtLimit {
		return lastSeen.Eq(r.limit).And(m.reaches(isAlike).Of(r.input()))
	}
	passed := r.text.Slice(r.start, position)
	return r.start.Le(position).And(lastSeen.Le(r.limit), m.passes(isAlike, e.ahead).Of(passed))
}
