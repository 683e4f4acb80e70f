// Package scanner sums up a loop that reads a text from left to right, as a finite transducer.
//
// Such a loop has a cursor, looks a few bytes ahead, remembers one of finitely many things, and appends to texts or
// fills buffers. Escapers, unescapers and validators are of this kind. The solver decides much about transducers,
// round trips included, for which it would find no invariant. A loop over runes is only outlined.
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
	limits := unlimited.likelyLimits()
	if unlimited.mayBeTransducer() {
		if exits := unlimited.asTransducer(limits, mayGoOn); exits != nil {
			return exits
		}
	}
	if loop.NeedsAll {
		return nil
	}
	r := unlimited.upTo(limits[0])
	if o := r.outline(mayGoOn); o != nil {
		return r.eachExit(o.describe)
	}
	return nil
}

func (r *reader) asTransducer(limits []*term.Term, mayGoOn func() bool) []Exit {
	for _, wanted := range attempts {
		for _, limit := range limits {
			limited := r.upTo(limit)
			if e := limited.explore(wanted, mayGoOn); e != nil {
				return limited.eachExit(e.describe)
			}
		}
	}
	return nil
}

// eachExit has the exits described. The one at the bottom, if any, comes after at least one round.
func (r *reader) eachExit(describe func(exit *Exit, number int, state []*term.Term)) []Exit {
	isInOrder := r.start.Le(r.limit)
	if r.atBottom != none {
		isInOrder = r.start.Lt(r.limit)
	}
	isInText := r.start.AtLeast(0).And(isInOrder, r.limit.Le(r.text.Len()))
	exits := make([]Exit, len(r.exits))
	for i := range exits {
		exits[i] = Exit{Premise: isInText, IsAfterRound: i == r.atBottom}
		if i == r.atBottom {
			describe(&exits[i], i, r.Next)
		} else {
			describe(&exits[i], i, r.State)
		}
	}
	return exits
}

func (r *reader) input() *term.Term { return r.text.Slice(r.start, r.limit) }
