// Package scanner sums up a loop that reads a text from left to right, as a finite transducer.
//
// Such a loop has a cursor, looks a few bytes ahead, remembers one of finitely many things, and appends to texts.
// Escapers, unescapers and validators are of this kind. The solver decides much about transducers, round trips
// included, for which it would find no invariant.
package scanner

import "github.com/weftsolver/weft/bridge/vet/internal/term"

// A Loop is one round from any state.
type Loop struct {
	// State are the variables at its head, First their values in the first round, and Next in the following one.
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
	// Texts are those that the loop has built, and Results has a term for each.
	Texts, Results []*term.Term
	// IsAfterRound says that it follows a whole round, whose conditions Fact makes needless.
	IsAfterRound bool
}

// Summarise returns what holds at each exit, or nil unless the loop is a scanner.
// It asks now and then whether it may go on.
func Summarise(loop Loop, mayGoOn func() bool) []Exit {
	unlimited := recognise(loop)
	if unlimited == nil {
		return nil
	}
	for _, limit := range unlimited.likelyLimits() {
		r := unlimited.upTo(limit)
		atBottom := r.unrotate()
		m := r.explore(mayGoOn)
		if m == nil {
			continue
		}
		exits := make([]Exit, len(loop.Exits))
		for i := range exits {
			exits[i] = r.exit(m, i, atBottom)
		}
		return exits
	}
	return nil
}

// exit returns what holds at the exit with a number. The one at the bottom, if any, comes after at least one round.
func (r *reader) exit(m *machine, number, atBottom int) Exit {
	s := r.text.Store
	input := r.text.Slice(r.start, r.limit)
	isInOrder := r.start.Le(r.limit)
	if atBottom >= 0 {
		isInOrder = r.start.Lt(r.limit)
	}
	exit := Exit{Premise: r.start.AtLeast(0).And(isInOrder, r.limit.Le(r.text.Len())), IsAfterRound: number == atBottom}
	state := r.State
	if exit.IsAfterRound {
		state = r.Next
	}
	for i, at := range r.appended {
		exit.Texts = append(exit.Texts, state[at])
		exit.Results = append(exit.Results, s.Concat(r.First[at], m.output(i).Of(input)))
	}
	var ways []*term.Term
	for i, end := range m.ends {
		if end.exit != number {
			continue
		}
		way := []*term.Term{m.reaches(i).Of(input)}
		for j, at := range r.steering {
			way = append(way, state[at].Eq(end.control[j]))
		}
		ways = append(ways, s.All(way))
	}
	exit.Fact = s.Any(ways)
	return exit
}
