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
	exit.Fact = r.endsBy(m, number, state).And(r.stopsAt(m, number, position), r.areInStep(state, position))
	for _, rest := range r.rests {
		exit.Fact = exit.Fact.And(rest.holds(state, exit.IsAfterRound))
	}
	return exit
}

func (r *reader) input() *term.Term { return r.text.Slice(r.start, r.limit) }

// endsBy returns the formula that the input leads to an exit, and to what the state remembers.
func (r *reader) endsBy(m *machine, exit int, state []*term.Term) *term.Term {
	s := r.text.Store
	var ways []*term.Term
	for _, e := range m.distinctEnds(exit, end.remembersAs) {
		way := []*term.Term{m.reaches(e.remembersAs).Of(r.input())}
		for j, at := range r.steering {
			way = append(way, state[at].Eq(e.control[j]))
		}
		ways = append(ways, s.All(way))
	}
	return s.Any(ways)
}

// stopsAt returns the formula that the loop takes an exit with its cursor at a position.
func (r *reader) stopsAt(m *machine, exit int, position *term.Term) *term.Term {
	var ways []*term.Term
	for _, e := range m.distinctEnds(exit, end.stopsAs) {
		lastSeen := position.Plus(int64(e.ahead))
		if e.isAtLimit {
			ways = append(ways, lastSeen.Eq(r.limit).And(m.reaches(e.stopsAs).Of(r.input())))
			continue
		}
		passed := r.text.Slice(r.start, position)
		ways = append(ways, r.start.Le(position).And(lastSeen.Le(r.limit), m.passes(e).Of(passed)))
	}
	return r.text.Store.Any(ways)
}
