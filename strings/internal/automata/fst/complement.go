package fst

// Rational relations are not closed under complement, but functions and
// length-preserving relations have rational complements.

import (
	"encoding/binary"
	"slices"

	"github.com/weftsolver/weft/internal/automaton"
	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/strings/internal/automata/charset"
	"github.com/weftsolver/weft/strings/internal/automata/nfa"
)

// MaxDetached is the number of values for which a letter may be remembered by a
// state each, where an exact result is needed. It covers bytes.
const MaxDetached = 256

// Complement returns the tuples that a reduced automaton rejects. It returns nil
// unless a has one tape, is a function in either direction, or preserves lengths.
func (a *Automaton) Complement(pool *nfa.Pool) *Automaton {
	meter := pool.Meter()
	if a.tapes == 1 {
		return FromNFA(meter, pool.Complement(a.Language(pool, 0)))
	}
	if a.tapes == 2 {
		if a.IsFunction(meter) {
			return a.complementFunction(pool)
		}
		if inverse := a.View(meter, Tapes(1, 0)); inverse.IsFunction(meter) {
			return inverse.complementFunction(pool).View(meter, Tapes(1, 0))
		}
	}
	for tape := 1; tape < a.tapes; tape++ {
		if !a.SameLength(meter, 0, tape) {
			return nil
		}
	}
	a = a.synchronous(meter)
	if a == nil {
		return nil
	}
	return union(meter, a.complementSynchronous(meter), unevenLengths(meter, a.tapes))
}

// IsFunction reports whether the word on tape 0 of two determines that on tape 1.
func (a *Automaton) IsFunction(meter *budget.Meter) bool {
	return Join(meter, a, 0, a, 0).AlwaysEqual(meter, 1, 3)
}

// AlwaysEqual reports whether the words on two tapes are equal in every tuple. That
// holds exactly if one is ahead of the other by the same letters whenever a state
// is reached (Béal, Carton, Prieur and Sakarovitch, "Squaring transducers").
func (a *Automaton) AlwaysEqual(meter *budget.Meter, i, j int) bool {
	pairs := a.View(meter, Tapes(i, j))
	ahead, seen := make([][2]queue, pairs.Size()), make([]bool, pairs.Size())
	seen[0] = true
	for todo := []State{0}; len(todo) > 0; todo = todo[1:] {
		q := todo[0]
		if pairs.Final(q) && ahead[q] != [2]queue{} {
			return false
		}
		for _, e := range pairs.Edges(q) {
			meter.Tick(8 + ahead[q][0].len() + ahead[q][1].len())
			next, ok := afterEqual(ahead[q], pairs.labels[e.Label])
			if !ok || seen[e.To] && ahead[e.To] != next {
				return false
			}
			if !seen[e.To] {
				seen[e.To], ahead[e.To], todo = true, next, append(todo, e.To)
			}
		}
	}
	return true
}

// afterEqual returns what each tape is ahead by after l, unless l lets them differ.
func afterEqual(ahead [2]queue, l *Label) ([2]queue, bool) {
	if ahead == [2]queue{} && len(l.tapes) == 2 {
		return ahead, l.Bound(0, 1) == 0 && l.Bound(1, 0) == 0
	}
	for _, tape := range l.tapes {
		lo, hi := l.Range(tape)
		if lo != hi {
			return ahead, false
		}
		ahead[tape] = ahead[tape].push(lo, hi)
	}
	if ahead[0] == "" || ahead[1] == "" {
		return ahead, true
	}
	c, _, rest0 := ahead[0].pop()
	d, _, rest1 := ahead[1].pop()
	return [2]queue{rest0, rest1}, c == d
}

// complementFunction accepts an input outside the domain, or any output but the right one.
func (a *Automaton) complementFunction(pool *nfa.Pool) *Automaton {
	meter := pool.Meter()
	outside := Sequence(meter, FromNFA(meter, pool.Complement(a.Language(pool, 0))), FromNFA(meter, pool.All()))
	return union(meter, outside.View(meter, Tapes(1, 2)), Compose(meter, a, Different(meter)))
}

// Different accepts the pairs of different words.
func Different(meter *budget.Meter) *Automaton {
	const equal, onlyFirst, onlySecond, apart = 0, 1, 2, 3
	return Explore(meter, 2, equal, func(x *Explorer[int], q int) bool {
		switch q {
		case equal:
			x.Edge(Copy(0, charset.Max, 0), equal)
			x.Edge(Letters(0, 1).AtMost(0, 1, -1), apart)
			x.Edge(Letters(0, 1).AtMost(1, 0, -1), apart)
		case apart:
			x.Edge(Letters(0, 1), apart)
		}
		if q != onlySecond {
			x.Edge(Letters(0), onlyFirst)
		}
		if q != onlyFirst {
			x.Edge(Letters(1), onlySecond)
		}
		return q != equal
	})
}

func everyTape(tapes int) *Label {
	all := make([]int, tapes)
	for i := range all {
		all[i] = i
	}
	return Letters(all...)
}

// unevenLengths accepts the tuples in which one word is shorter than another.
func unevenLengths(meter *budget.Meter, tapes int) *Automaton {
	const even = -1 // any other key is a tape that has ended
	return Explore(meter, tapes, even, func(x *Explorer[int], ended int) bool {
		if ended == even {
			x.Edge(everyTape(tapes), even)
		}
		for short := range tapes {
			for long := range tapes {
				if long != short && (ended == even || ended == short) {
					x.Edge(Letters(long), short)
				}
			}
		}
		return ended != even
	})
}

// synchronous returns a length-preserving automaton in a form whose every edge
// reads every tape, or nil if too many letters would have to be remembered.
func (a *Automaton) synchronous(meter *budget.Meter) *Automaton {
	type key struct {
		q     State
		ahead int // an index into aheads
	}
	aheads, index, exact := [][]queue{make([]queue, a.tapes)}, map[string]int{}, true
	out := Explore(meter, a.tapes, key{}, func(x *Explorer[key], at key) bool {
		for _, e := range a.Edges(at.q) {
			l := a.labels[e.Label]
			if at.ahead == 0 && len(l.tapes) == a.tapes {
				x.Edge(l, key{e.To, 0})
				continue
			}
			parts := l.DetachAll(meter, l.tapes, l.tapes)
			exact = exact && parts != nil
			for _, part := range parts {
				ahead, column := advance(aheads[at.ahead], part)
				var name []byte
				for _, q := range ahead {
					name = append(binary.AppendUvarint(name, uint64(len(q))), q...)
				}
				meter.Tick(len(name))
				if len(name) > a.tapes && index[string(name)] == 0 {
					index[string(name)], aheads = len(aheads), append(aheads, ahead)
				}
				x.Edge(column, key{e.To, index[string(name)]})
			}
		}
		return a.Final(at.q)
	})
	if !exact {
		return nil
	}
	return out.Reduce(meter)
}

// DetachAll is [Label.Detach] for several tapes. It returns nil past [MaxDetached] labels.
func (l *Label) DetachAll(meter *budget.Meter, tapes, others []int) []*Label {
	parts := []*Label{l}
	for _, tape := range tapes {
		var finer []*Label
		for _, part := range parts {
			more, all := part.Detach(tape, others, MaxDetached)
			meter.Tick(len(more) * l.cost())
			finer = append(finer, more...)
			if !all || len(finer) > MaxDetached {
				return nil
			}
		}
		parts = finer
	}
	return parts
}

// advance queues the letters of l, and takes off one from each tape if all have one.
func advance(ahead []queue, l *Label) ([]queue, *Label) {
	ahead = slices.Clone(ahead)
	for _, tape := range l.tapes {
		ahead[tape] = ahead[tape].push(l.Range(tape))
	}
	if slices.Contains(ahead, "") {
		return ahead, Letters()
	}
	column := everyTape(len(ahead))
	for tape, q := range ahead {
		lo, hi, rest := q.pop()
		column, ahead[tape] = column.Within(tape, lo, hi), rest
	}
	return ahead, column
}

// complementSynchronous returns the tuples of equally long words that a rejects.
func (a *Automaton) complementSynchronous(meter *budget.Meter) *Automaton {
	columns := automaton.Algebra[*Label]{
		All:   everyTape(a.tapes),
		Minus: (*Label).minus,
		Meet: func(l, m *Label) (*Label, bool) {
			meter.Tick(2 * l.cost())
			both := l.Meet(m)
			return both, both != nil
		},
	}
	spelled := automaton.Relabel(&a.skeleton, func(labels []*Label, id int32) []*Label { return append(labels, a.labels[id]) })
	complement := automaton.Complement(meter, spelled, columns.Minterms(meter))
	var labels labelSet
	numbered := automaton.Relabel(complement, func(ids []int32, l *Label) []int32 { return append(ids, labels.id(meter, l)) })
	return &Automaton{*numbered, a.tapes, labels.list}
}
