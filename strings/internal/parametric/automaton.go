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

func (l language) sort(s *Solver) term.Sort { return s.slots[l.slots[l.track]].sort }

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

// join runs two automata side by side, with one track in common. Its language on
// that track is their intersection; on another track of a transducer, the pre-image.
func (s *Solver) join(left, right language) *automaton {
	return s.cached(recipe{kind: "join", left: left, right: right}, func() *automaton {
		slots, renamed := slices.Clone(left.slots), map[*term.Term]*term.Term{}
		s.Meter.Tick(8 * (len(slots) + len(right.slots)))
		for _, v := range right.slots {
			renamed[v] = s.slot(len(slots), s.slots[v].sort)
			slots = append(slots, renamed[v])
		}
		renamed[right.slots[right.track]] = left.slots[left.track]
		type pair struct{ left, right state }
		a := explore(s, slots, pair{left.from, right.from}, pair{left.to, right.to}, func(at pair, add func(edge, pair)) {
			for _, i := range left.out[at.left] {
				if e := &left.edges[i]; !e.has(left.track) {
					add(edge{left: i, right: none, reads: e.reads, guard: e.guard, counts: e.counts}, pair{e.to, at.right})
				}
			}
			for _, j := range right.out[at.right] {
				f := &right.edges[j]
				guard, reads := s.rewrite(f.guard, renamed), f.reads<<len(left.slots)
				if !f.has(right.track) {
					add(edge{left: none, right: j, reads: reads, guard: guard, counts: f.counts}, pair{at.left, f.to})
					continue
				}
				for _, i := range left.out[at.left] {
					if e := &left.edges[i]; e.has(left.track) {
						add(edge{left: i, right: j, reads: e.reads | reads, guard: s.And(e.guard, guard), counts: e.counts + f.counts}, pair{e.to, f.to})
					}
				}
			}
		})
		a.left, a.right = left, right
		return a
	})
}

// isAligned reports whether a reads the tracks in step: each together with the others, until it ends.
func (s *Solver) isAligned(a *automaton, tracks uint64) bool {
	for rest := tracks; rest != 0; rest &= rest - 1 {
		track := rest & -rest
		var passed []state
		s.Meter.Tick(len(a.edges))
		for _, e := range a.edges {
			if e.reads&tracks != 0 && e.reads&track == 0 {
				passed = append(passed, e.to)
			}
		}
		ended := a.reach(s, passed...)
		if slices.ContainsFunc(a.edges, func(e edge) bool { return ended[e.from] && e.reads&track != 0 }) {
			return false
		}
	}
	return true
}

// identify keeps the runs in which two aligned tracks read the same word.
func (s *Solver) identify(a *automaton, i, j int) *automaton {
	return s.cached(recipe{kind: "identify", left: a.on(i), right: a.on(j)}, func() *automaton {
		same := s.Same(a.slots[i], a.slots[j])
		return explore(s, a.slots, 0, a.end, func(q state, add func(edge, state)) {
			for _, id := range a.out[q] {
				e := a.edges[id]
				if e.has(i) {
					e.guard = s.And(e.guard, same)
				}
				if e.has(i) == e.has(j) {
					add(e, e.to)
				}
			}
		})
	})
}

// A step is an edge of a run, with a value for each slot.
type step struct {
	edge   int32
	values []*term.Value
}

// operandRuns returns the runs of the operands that make up a run of a join.
func (a *automaton) operandRuns(s *Solver, run []step) (left, right []step) {
	n := len(a.left.slots)
	s.Meter.Tick(len(run) * (4 + len(a.right.slots)/2))
	for _, st := range run {
		e := &a.edges[st.edge]
		if e.left != none {
			left = append(left, step{e.left, st.values[:n]})
		}
		if e.right != none {
			values := slices.Clone(st.values[n:])
			values[a.right.track] = st.values[a.left.track]
			right = append(right, step{e.right, values})
		}
	}
	return left, right
}

// word returns what a run reads on the track.
func (l language) word(run []step) (word []*term.Value) {
	for _, st := range run {
		if l.edges[st.edge].has(l.track) {
			word = append(word, st.values[l.track])
		}
	}
	return word
}
