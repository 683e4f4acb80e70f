package fst

// This file builds automata from others. The results keep every tape of their
// operands, side by side, so a run of the result holds a run of each operand.

import (
	"slices"

	"github.com/weftsolver/weft/internal/automaton"
	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/strings/internal/automata/charset"
	"github.com/weftsolver/weft/strings/internal/automata/nfa"
)

// A joiner makes the labels of a join, each once.
type joiner struct {
	meter    *budget.Meter
	a, b     *Automaton
	i, j     int
	inA, inB []charset.Range // by label: what it reads on the shared tape
	labels   labelSet
	met      map[labelPair]int32
}

// A labelPair holds a label of each operand.
type labelPair struct{ left, right int32 }

// waits stands in place of the label of an operand that does not move.
const waits = -1

// A product of more than manyEdges is trimmed before its labels are made, which cost far more than its edges.
const manyEdges = 1 << 12

// Join returns the tuples of a followed by tuples of b whose word on tape j is a's word on tape i.
func Join(meter *budget.Meter, a *Automaton, i int, b *Automaton, j int) *Automaton {
	meter.Tick(20 + len(a.labels) + len(b.labels))
	n := &joiner{meter: meter, a: a, b: b, i: i, j: j, inA: a.ranges(i), inB: b.ranges(j), met: map[labelPair]int32{}}
	pairing := automaton.Pairing[int32, int32, labelPair]{Meet: n.meet, LeftAlone: n.leftAlone, RightAlone: n.rightAlone}
	pairs, _ := automaton.Product(meter, &a.skeleton, &b.skeleton, pairing)
	if len(pairs.AllEdges()) > manyEdges {
		meter.Tick(2 * len(pairs.AllEdges()))
		pairs = pairs.Trim(nil)
	}
	joined := automaton.Relabel(pairs, n.appendID)
	return &Automaton{*joined, a.tapes + b.tapes, n.labels.list}
}

// meet asks only the shared tape, since no bound of a label is slack.
func (n *joiner) meet(left, right int32) (labelPair, bool) {
	_, meets := n.inA[left].Meet(n.inB[right])
	return labelPair{left, right}, meets
}

func (n *joiner) leftAlone(left int32) (labelPair, bool) {
	return labelPair{left, waits}, n.inA[left] == silent
}

func (n *joiner) rightAlone(right int32) (labelPair, bool) {
	return labelPair{waits, right}, n.inB[right] == silent
}

func (n *joiner) appendID(ids []int32, pair labelPair) []int32 {
	id, known := n.met[pair]
	if !known {
		l := n.label(pair.left, pair.right)
		n.meter.Tick(len(l.bound) * l.size() / 8)
		id = n.labels.id(n.meter, l)
		n.met[pair] = id
	}
	return append(ids, id)
}

func (n *joiner) label(left, right int32) *Label {
	if right == waits {
		return n.a.labels[left]
	}
	l := n.b.labels[right].shifted(n.a.tapes)
	if left == waits {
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
			l = l.shifted(tapes)
			if l.Reads(tapes) {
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
		if parts[at.part].Final(at.q) {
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
		return a.Final(at.q)
	}).Reduce(meter)
}

// AnyFinal, as the last argument of [Automaton.Between], keeps the final states as they are.
const AnyFinal State = -1

// Between returns the tuples that lead from one state to another.
func (a *Automaton) Between(meter *budget.Meter, from, to State) *Automaton {
	meter.Tick(a.Size() + len(a.AllEdges()))
	ends := []State{to}
	if to == AnyFinal {
		ends = a.Finals()
	}
	return &Automaton{*a.skeleton.Between([]State{from}, ends), a.tapes, a.labels}
}

// Reverse returns the tuples of a with every word reversed.
func (a *Automaton) Reverse(meter *budget.Meter) *Automaton {
	meter.Tick(2 * (a.Size() + len(a.AllEdges())))
	return &Automaton{*a.skeleton.Reverse(), a.tapes, a.labels}
}

// After returns the states in which a can be right after it has read a word of lang on a tape.
func (a *Automaton) After(meter *budget.Meter, tape int, lang *nfa.NFA) []State {
	ranges := a.ranges(tape)
	// An edge of the product says whether it reads the tape.
	product, pairs := automaton.Product(meter, &a.skeleton, &lang.Graph, automaton.Pairing[int32, charset.Range, bool]{
		LeftAlone: func(label int32) (reads, alone bool) { return false, ranges[label] == silent },
		Meet: func(label int32, letters charset.Range) (reads, meets bool) {
			_, meets = ranges[label].Meet(letters)
			return true, meets
		},
	})
	var states []State
	if lang.Final(0) {
		states = append(states, 0)
	}
	for _, e := range product.AllEdges() {
		if e.Label && lang.Final(pairs[e.To].Right()) {
			states = append(states, pairs[e.To].Left())
		}
	}
	slices.Sort(states)
	return slices.Compact(states)
}
