package fst

// This file builds automata from others. The results keep every tape of their
// operands, side by side, so a run of the result holds a run of each operand.

import (
	"slices"

	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/strings/internal/nfa"
)

// A pair is a state of a join.
type pair struct {
	a, b State
	// Moves that leave the shared tape alone commute, so those of a come first;
	// bMoved says that their turn is over.
	bMoved bool
}

type joiner struct {
	a, b     *Automaton
	i, j     int
	inA, inB []span
	met      map[[2]int32]int32 // by pair of labels, -1 for an operand that waits; -1 if they clash
}

// A span is what a label reads on the shared tape.
type span struct {
	lo, hi rune
	reads  bool
}

func (a *Automaton) spans(tape int) []span {
	spans := make([]span, len(a.labels))
	for i, l := range a.labels {
		if l.Reads(tape) {
			lo, hi := l.Range(tape)
			spans[i] = span{lo, hi, true}
		}
	}
	return spans
}

// Join returns the tuples of a followed by tuples of b whose word on tape j is a's word on tape i.
func Join(meter *budget.Meter, a *Automaton, i int, b *Automaton, j int) *Automaton {
	meter.Tick(20 + len(a.labels) + len(b.labels))
	n := joiner{a, b, i, j, a.spans(i), b.spans(j), map[[2]int32]int32{}}
	return Explore(meter, a.tapes+b.tapes, pair{}, n.expand)
}

func (n *joiner) expand(x *Explorer[pair], at pair) bool {
	right := n.b.Edges(at.b)
	aMovesAlone, aCanWait := false, n.a.final[at.a]
	for _, e := range n.a.Edges(at.a) {
		x.meter.Tick(1 + len(right)/4)
		s := n.inA[e.Label]
		if !s.reads {
			if aMovesAlone = true; !at.bMoved {
				n.edge(x, e.Label, -1, pair{e.To, at.b, false})
			}
			continue
		}
		aCanWait = true
		for _, f := range right {
			if t := n.inB[f.Label]; t.reads && t.lo <= s.hi && s.lo <= t.hi {
				n.edge(x, e.Label, f.Label, pair{e.To, f.To, false})
			}
		}
	}
	for _, f := range right {
		if aCanWait && !n.inB[f.Label].reads {
			n.edge(x, -1, f.Label, pair{at.a, f.To, aMovesAlone})
		}
	}
	return n.a.final[at.a] && n.b.final[at.b]
}

func (n *joiner) edge(x *Explorer[pair], left, right int32, to pair) {
	id, ok := n.met[[2]int32{left, right}]
	if !ok {
		id = -1
		if l := n.label(left, right); l != nil {
			x.meter.Tick(len(l.bound) * l.size() / 8)
			id = x.labels.id(x.meter, l)
		}
		n.met[[2]int32{left, right}] = id
	}
	if id >= 0 {
		x.edge(id, to)
	}
}

func (n *joiner) label(left, right int32) *Label {
	if right < 0 {
		return n.a.labels[left]
	}
	l := n.b.labels[right].shifted(n.a.tapes)
	if left < 0 {
		return l
	}
	return n.a.labels[left].Meet(l).Offset(n.i, n.a.tapes+n.j, 0)
}

// Compose returns the pairs (x, z) with (x, y) in a and (y, z) in b.
func Compose(meter *budget.Meter, a, b *Automaton) *Automaton {
	return Join(meter, a, 1, b, 0).View(meter, Tapes(0, 3))
}

// A place is a state of one of several automata.
type place struct {
	part int
	q    State
}

// Sequence runs the parts one after the other. Its tape 0 holds the concatenation
// of their tapes 0, and their own tapes follow.
func Sequence(meter *budget.Meter, parts ...*Automaton) *Automaton {
	tapes, labels := 1, make([][]*Label, len(parts))
	for i, part := range parts {
		for _, l := range part.labels {
			meter.Tick(2 * l.cost())
			if l = l.shifted(tapes); l.Reads(tapes) {
				l = l.echoed(0, tapes)
			}
			labels[i] = append(labels[i], l)
		}
		tapes += part.tapes
	}
	return Explore(meter, tapes, place{}, func(x *Explorer[place], at place) bool {
		if at.part == len(parts) {
			return true
		}
		for _, e := range parts[at.part].Edges(at.q) {
			x.Edge(labels[at.part][e.Label], place{at.part, e.To})
		}
		if parts[at.part].final[at.q] {
			x.Edge(Letters(), place{at.part + 1, 0})
		}
		return false
	})
}

func union(meter *budget.Meter, parts ...*Automaton) *Automaton {
	return Explore(meter, parts[0].tapes, place{part: -1}, func(x *Explorer[place], at place) bool {
		if at.part < 0 {
			for i := range parts {
				x.Edge(Letters(), place{i, 0})
			}
			return false
		}
		a := parts[at.part]
		for _, e := range a.Edges(at.q) {
			x.Edge(a.labels[e.Label], place{at.part, e.To})
		}
		return a.final[at.q]
	}).Reduce(meter)
}

// AnyFinal, as the last argument of [Automaton.Between], keeps the final states as they are.
const AnyFinal State = -1

// Between returns the tuples that lead from one state to another.
func (a *Automaton) Between(meter *budget.Meter, from, to State) *Automaton {
	out := Explore(meter, a.tapes, from, func(x *Explorer[State], q State) bool {
		for _, e := range a.Edges(q) {
			x.edge(e.Label, e.To)
		}
		return q == to || to == AnyFinal && a.final[q]
	})
	out.labels = a.labels
	return out
}

// Reverse returns the tuples of a with every word reversed.
func (a *Automaton) Reverse(meter *budget.Meter) *Automaton {
	meter.Tick(4 * len(a.edges))
	into := make([][]Edge, a.Size())
	for q := range State(a.Size()) {
		for _, e := range a.Edges(q) {
			into[e.To] = append(into[e.To], Edge{e.Label, q})
		}
	}
	return Explore(meter, a.tapes, AnyFinal, func(x *Explorer[State], q State) bool {
		if q != AnyFinal {
			for _, e := range into[q] {
				x.Edge(a.labels[e.Label], e.To)
			}
			return q == 0
		}
		for r, final := range a.final {
			if final {
				x.Edge(Letters(), State(r))
			}
		}
		return false
	})
}

// After returns the states in which a can be right after it has read a word of lang on a tape.
func (a *Automaton) After(meter *budget.Meter, tape int, lang *nfa.NFA) []State {
	var states []State
	if lang.Final(0) {
		states = append(states, 0)
	}
	spans := a.spans(tape)
	seen := map[[2]State]bool{{0, 0}: true}
	for todo := [][2]State{{0, 0}}; len(todo) > 0; todo = todo[1:] {
		visit := func(q, r State) {
			if meter.Tick(4); !seen[[2]State{q, r}] {
				seen[[2]State{q, r}], todo = true, append(todo, [2]State{q, r})
			}
		}
		for _, e := range a.Edges(todo[0][0]) {
			s := spans[e.Label]
			if !s.reads {
				visit(e.To, todo[0][1])
				continue
			}
			for _, f := range lang.Edges(todo[0][1]) {
				if meter.Tick(1); f.Lo <= s.hi && s.lo <= f.Hi {
					if visit(e.To, f.To); lang.Final(f.To) {
						states = append(states, e.To)
					}
				}
			}
		}
	}
	slices.Sort(states)
	return slices.Compact(states)
}
