package scanner

// This file states what holds where a loop that is a transducer takes an exit.

import "github.com/weftsolver/weft/bridge/vet/internal/term"

// describe says what holds at an exit, whose state is given.
func (e *explorer) describe(exit *Exit, number int, state []*term.Term) {
	exit.Premise = exit.Premise.And(e.tellsOf(e.input()))
	for i, o := range e.written {
		if o.start != nil {
			exit.Premise = exit.Premise.And(o.start.AtLeast(0), o.start.Le(e.First[o.at].Len()))
		}
		exit.Results = append(exit.Results, o.results(e.First, state, e.output(i).Of(e.input()))...)
	}
	position := state[e.cursor].Add(e.offset)
	var ways []*term.Term
	for _, way := range e.distinctEnds(number, e.areAlike) {
		ways = append(ways, e.endsAt(way, position).And(e.remembers(way.control, state)))
	}
	exit.Fact = position.Store.Any(ways)
	if !e.tellsPosition {
		return
	}
	exit.Fact = exit.Fact.And(e.areInStep(state, position))
	for _, rest := range e.rests {
		exit.Fact = exit.Fact.And(rest.holds(state, exit.IsAfterRound))
	}
}

// areAlike reports whether later code has no use for the difference between two ends.
func (e *explorer) areAlike(a, b end) bool {
	return a.remembersAs(b) && (!e.tellsPosition || a.stopsAs(b))
}

// endsAt returns what holds of the text if the loop comes to an end at a position. If it can, it speaks of all the input,
// which spares the solver a cut. Otherwise it speaks just of what was passed, so that the texts of two loops do not overlap.
func (e *explorer) endsAt(way end, position *term.Term) *term.Term {
	isAlike := func(other end) bool { return e.areAlike(way, other) }
	if !e.tellsPosition {
		return e.reaches(e.input(), isAlike)
	}
	lastSeen := position.Plus(int64(way.ahead))
	if way.isAtLimit {
		return lastSeen.Eq(e.limit).And(e.reaches(e.input(), isAlike))
	}
	passed := e.text.Slice(e.start, position)
	return e.start.Le(position).And(lastSeen.Le(e.limit), e.passes(passed, isAlike, way.ahead))
}
