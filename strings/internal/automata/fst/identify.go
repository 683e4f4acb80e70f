package fst

// This file makes two tapes of one automaton equal, by remembering the letters by
// which one is ahead of the other. Where the delay is bounded, as in the
// intersection of length-preserving relations, that is exact. In general it is
// Post's correspondence problem, and a limit on the delay gives two approximations.

import (
	"encoding/binary"
	"slices"

	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/strings/internal/automata/charset"
)

// A queue holds ranges of letters. It is a string so that it can be part of a key.
type queue string

const rangeBytes = 8

func (q queue) len() int { return len(q) / rangeBytes }

func (q queue) push(lo, hi rune) queue {
	return q + queue(binary.LittleEndian.AppendUint64(make([]byte, 0, rangeBytes), uint64(lo)<<32|uint64(hi)))
}

func (q queue) pop() (lo, hi rune, rest queue) {
	both := binary.LittleEndian.Uint64([]byte(q[:rangeBytes]))
	return rune(both >> 32), rune(uint32(both)), q[rangeBytes:]
}

// SameLength reports whether the words on two tapes of a reduced automaton always have one length.
func (a *Automaton) SameLength(meter *budget.Meter, i, j int) bool {
	meter.Tick(a.Size() + 2*len(a.AllEdges()))
	delay, seen := make([]int, a.Size()), make([]bool, a.Size())
	seen[0] = true
	for todo := []State{0}; len(todo) > 0; todo = todo[1:] {
		q := todo[0]
		if a.Final(q) && delay[q] != 0 {
			return false
		}
		for _, e := range a.Edges(q) {
			d := delay[q]
			if a.labels[e.Label].Reads(i) {
				d++
			}
			if a.labels[e.Label].Reads(j) {
				d--
			}
			if !seen[e.To] {
				seen[e.To], delay[e.To], todo = true, d, append(todo, e.To)
			} else if delay[e.To] != d {
				return false
			}
		}
	}
	return true
}

// Limits bound what is remembered while one tape is ahead of another.
type Limits struct {
	Delay int // the number of letters
	Width int // the values tried for a letter that is tied to one on another tape
}

// copiesPerWidth, times the square of the width, bounds the copies made of each state.
// Otherwise a remembered letter that leads to the next would walk through the whole alphabet.
const copiesPerWidth = 16

func (l Limits) allow(a *Automaton, x *Explorer[lag], ahead queue) bool {
	return ahead.len() < l.Delay && x.states.Size() < a.Size()*copiesPerWidth*l.Width*l.Width
}

// A lag is a state together with the letters that only the leading tape has read.
type lag struct {
	q     State
	ahead queue
	lead  int  // 0 or 1, which of the two tapes
	loose bool // the tapes are no longer compared
}

// settled forgets which tape led, once neither does.
func (at lag) settled() lag {
	if at.ahead == "" {
		at.lead = 0
	}
	return at
}

type identifier struct {
	*Automaton
	pair    [2]int
	limits  Limits
	relaxed bool
	exact   bool
	samples []rune // the letters tried where not all could be
}

// Identify returns tuples of a whose words on tapes i and j are equal, and whether
// those are all. The word is on a new last tape; of tapes i and j, only the moments
// at which they are read are right.
func (a *Automaton) Identify(meter *budget.Meter, i, j int, limits Limits) (equal *Automaton, exact bool) {
	n := identifier{a, [2]int{i, j}, limits, false, true, nil}
	return Explore(meter, a.tapes+1, lag{}, n.expand), n.exact
}

// Approach returns tuples of a among which are all whose words on tapes i and j
// are equal. It compares the words until the limits are passed.
func (a *Automaton) Approach(meter *budget.Meter, i, j int, limits Limits) *Automaton {
	n := identifier{a, [2]int{i, j}, limits, true, true, nil}
	return Explore(meter, a.tapes, lag{}, n.expand)
}

func (n *identifier) expand(x *Explorer[lag], at lag) bool {
	for _, e := range n.Edges(at.q) {
		x.meter.Tick(8 + at.ahead.len() + len(n.samples)/4)
		l, to := n.labels[e.Label], at
		to.q = e.To
		if at.loose {
			x.Edge(l, to)
			continue
		}
		if at.ahead == "" && !l.Reads(n.pair[0]) {
			to.lead = 1
		}
		leading, lagging := n.pair[to.lead], n.pair[1-to.lead]
		pushes := l.Reads(leading)
		if l.Reads(lagging) {
			if at.ahead == "" {
				l, pushes = l.Offset(leading, lagging, 0), false
			} else {
				var lo, hi rune
				lo, hi, to.ahead = at.ahead.pop()
				l = l.Within(lagging, lo, hi)
			}
			if l == nil {
				continue
			}
			if !n.relaxed {
				l = l.echoed(n.tapes, lagging)
			}
		}
		if pushes {
			n.push(x, l, to)
			continue
		}
		x.Edge(l, to.settled())
	}
	return n.Final(at.q) && at.ahead == ""
}

func (n *identifier) push(x *Explorer[lag], l *Label, to lag) {
	if !n.limits.allow(n.Automaton, x, to.ahead) {
		n.exact = false
		if n.relaxed {
			x.Edge(l, lag{q: to.q, loose: true})
		}
		return
	}
	leading := n.pair[to.lead]
	parts, all := l.Detach(leading, l.tapes, n.limits.Width)
	x.meter.Tick(len(parts) * l.cost())
	n.exact = n.exact && all
	if !all && n.relaxed {
		parts = []*Label{l}
	}
	for _, part := range parts {
		if lo, hi := part.Range(leading); all || n.relaxed || n.sample(lo) {
			x.Edge(part, lag{q: to.q, ahead: to.ahead.push(lo, hi), lead: to.lead})
		}
	}
}

// samplesPerWidth keeps the letters of an approximation few, since each multiplies the states.
const samplesPerWidth = 4

func (n *identifier) sample(c rune) bool {
	if !slices.Contains(n.samples, c) && len(n.samples) < samplesPerWidth*n.limits.Width {
		n.samples = append(n.samples, c)
	}
	return slices.Contains(n.samples, c)
}

// Distinguish returns tuples of a whose words on tapes i and j differ. It finds
// some if there are any and the delay is large enough.
func (a *Automaton) Distinguish(meter *budget.Meter, i, j, delay int) *Automaton {
	pair := [2]int{i, j}
	return Explore(meter, a.tapes, lag{}, func(x *Explorer[lag], at lag) bool {
		for _, e := range a.Edges(at.q) {
			x.meter.Tick(8 + at.ahead.len())
			l, to := a.labels[e.Label], at
			to.q = e.To
			if at.loose {
				x.Edge(l, to)
				continue
			}
			if at.ahead == "" && !l.Reads(i) {
				to.lead = 1
			}
			leading, lagging := pair[to.lead], pair[1-to.lead]
			pushes := l.Reads(leading)
			if l.Reads(lagging) {
				other, c := leading, rune(0) // the letter must be that on other, plus c
				pushes = pushes && at.ahead != ""
				if at.ahead != "" {
					other = Zero
					c, _, to.ahead = at.ahead.pop()
				}
				x.Edge(l.AtMost(lagging, other, c-1), lag{q: e.To, loose: true})
				x.Edge(l.AtMost(other, lagging, -c-1), lag{q: e.To, loose: true})
				l = l.Offset(lagging, other, c)
			}
			switch {
			case !pushes:
				x.Edge(l, to.settled())
			case l != nil && (Limits{delay, delay}).allow(a, x, to.ahead):
				pushSamples(x, l, leading, to)
			}
		}
		return a.Final(at.q) && (at.loose || at.ahead != "")
	})
}

// pushSamples remembers two values of a letter: whatever it is compared with differs from one of them.
func pushSamples(x *Explorer[lag], l *Label, tape int, to lag) {
	lo, hi := l.Range(tape)
	samples := 0
	for c := range (charset.Set{{Lo: lo, Hi: hi}}).Each {
		x.Edge(l.Within(tape, c, c), lag{q: to.q, ahead: to.ahead.push(c, c), lead: to.lead})
		samples++
		if samples == 2 {
			return
		}
	}
}
