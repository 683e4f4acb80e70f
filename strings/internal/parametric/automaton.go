package parametric

import (
	"slices"

	"github.com/weftsolver/weft/strings/internal/nfa"
	"github.com/weftsolver/weft/theory/term"
)

type state = int32

// An automaton runs from state 0 to its one end. The slots that an edge reads hold
// the next elements of their tracks; its guard may choose the others freely. Every
// state lies on a path from the start to the end, and every guard is possible.
type automaton struct {
	slots []*term.Term
	edges []edge
	out   [][]int32 // by state
	end   state
	loose bool // it may accept more than its machine does
	// A join has the slots of its left operand followed by those of its right one.
	left, right language
}

type edge struct {
	from, to    state
	left, right int32  // of a join: the edges of its operands, or none
	reads       uint64 // a bit for each slot
	guard       *term.Term
	counts      string // a byte for each time that it adds one to a counter
}

const (
	none = -1
	// maxTracks is the number of slots that an edge can read.
	maxTracks = 64
	// maxEdges bounds the memory of one automaton, and of all that are kept.
	maxEdges = 1 << 19
)

func (e *edge) has(track int) bool { return e.reads>>track&1 == 1 }

// A language holds the words that one track reads between two states.
type language struct {
	*automaton
	track    int
	from, to state
}

func (a *automaton) on(track int) language { return language{a, track, 0, a.end} }

// A recipe names an automaton, so that it is built once for all final checks.
type recipe struct {
	kind        string
	term        *term.Term
	sort        term.Sort
	n, counter  int
	regular     *nfa.NFA
	left, right language
}

func (s *Solver) cached(r recipe, build func() *automaton) *automaton {
	a := s.automata[r]
	if s.Meter.Tick(6); a == nil {
		if a = build(); s.edges > maxEdges {
			clear(s.automata)
			s.edges = 0
		}
		s.automata[r], s.edges = a, s.edges+len(a.edges)+1
	}
	return a
}

// explore builds the automaton whose states are the keys that start leads to.
func explore[K comparable](s *Solver, slots []*term.Term, start, end K, expand func(K, func(edge, K))) *automaton {
	keys, index := []K{start}, map[K]state{start: 0}
	number := func(key K) state {
		q, ok := index[key]
		if !ok {
			q = state(len(keys))
			index[key], keys = q, append(keys, key)
		}
		return q
	}
	a := &automaton{slots: slots, end: number(end)}
	reached := start == end
	from := state(0)
	add := func(e edge, to K) {
		if s.Meter.Tick(24 + len(e.counts)/8); len(a.edges) > maxEdges {
			s.Meter.Abandon()
		}
		if s.isPossible(e.guard) {
			e.from, e.to = from, number(to)
			a.edges, reached = append(a.edges, e), reached || e.to == a.end
		}
	}
	for ; int(from) < len(keys); from++ {
		expand(keys[from], add)
	}
	if !reached {
		a.edges = nil
	}
	a.trim(s, len(keys))
	return a
}

func (a *automaton) link(states int) {
	a.out = make([][]int32, states)
	for i, e := range a.edges {
		a.out[e.from] = append(a.out[e.from], int32(i))
	}
}

// trim drops the states that do not lead to the end.
func (a *automaton) trim(s *Solver, states int) {
	a.link(states)
	useful := a.flipped().reach(s, a.end)
	number, kept := make([]state, states), state(0)
	for q := range number {
		if number[q] = kept; useful[q] || q == 0 {
			kept++
		}
	}
	a.edges = slices.DeleteFunc(a.edges, func(e edge) bool { return !useful[e.to] })
	for i := range a.edges {
		e := &a.edges[i]
		e.from, e.to = number[e.from], number[e.to]
	}
	a.end = number[a.end]
	a.link(int(kept))
}

// flipped returns a with each edge turned round, under the same number.
func (a *automaton) flipped() *automaton {
	b := &automaton{slots: a.slots, edges: slices.Clone(a.edges)}
	for i := range b.edges {
		e := &b.edges[i]
		e.from, e.to = e.to, e.from
	}
	b.link(len(a.out))
	return b
}

func (s *Solver) reverse(l language) language {
	flipped := s.cached(recipe{kind: "reverse", left: language{automaton: l.automaton}}, func() *automaton {
		s.Meter.Tick(4 * len(l.edges))
		return l.flipped()
	})
	return language{flipped, l.track, l.to, l.from}
}

// reach marks the states that paths from the given ones lead to.
func (a *automaton) reach(s *Solver, from ...state) []bool {
	seen := make([]bool, len(a.out))
	s.Meter.Tick(len(seen) / 8)
	for pending := slices.Clone(from); len(pending) > 0; pending = pending[1:] {
		if q := pending[0]; !seen[q] {
			seen[q] = true
			s.Meter.Tick(1 + len(a.out[q]))
			for _, i := range a.out[q] {
				pending = append(pending, a.edges[i].to)
			}
		}
	}
	return seen
}
