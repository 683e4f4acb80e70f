package parametric

// This file holds products: of two automata on one track, and of two tracks of one automaton.

import (
	"slices"

	"github.com/weftsolver/weft/theory/term"
)

type pair struct{ left, right state }

type joiner struct {
	*Solver
	left, right language
	renamed     map[*term.Term]*term.Term // the slots of right
}

// join runs two automata side by side, with one track in common. Its language on
// that track is their intersection; on another track of a transducer, the pre-image.
func (s *Solver) join(left, right language) *automaton {
	return s.cached(recipe{kind: "join", left: left, right: right}, func() *automaton {
		n, slots := joiner{s, left, right, map[*term.Term]*term.Term{}}, slices.Clone(left.slots)
		s.Meter.Tick(8 * (len(slots) + len(right.slots)))
		for _, v := range right.slots {
			n.renamed[v] = s.slot(len(slots), s.slots[v].sort)
			slots = append(slots, n.renamed[v])
		}
		n.renamed[right.slots[right.track]] = left.slots[left.track]
		a := explore(s, slots, pair{left.from, right.from}, pair{left.to, right.to}, n.expand)
		a.left, a.right = left, right
		return a
	})
}

// expand takes silent edges in one order only, or n operands would make 2^n states:
// a side that has no other edges goes first, and the edges that end both runs go together.
func (n *joiner) expand(at pair, add func(edge, pair)) {
	leftFirst := n.isPassing(n.left, at.left)
	rightFirst := !leftFirst && n.isPassing(n.right, at.right)
	for _, i := range n.left.out[at.left] {
		e := &n.left.edges[i]
		if !rightFirst && !e.has(n.left.track) && (at.right == n.right.to || !n.isLast(n.left, e)) {
			add(edge{left: i, right: none, reads: e.reads, guard: e.guard, counts: e.counts}, pair{e.to, at.right})
		}
	}
	if leftFirst {
		return
	}
	for _, j := range n.right.out[at.right] {
		f := &n.right.edges[j]
		guard, reads, isLast := n.rewrite(f.guard, n.renamed), f.reads<<len(n.left.slots), n.isLast(n.right, f)
		if !f.has(n.right.track) && (at.left == n.left.to || !isLast) {
			add(edge{left: none, right: j, reads: reads, guard: guard, counts: f.counts}, pair{at.left, f.to})
		}
		n.Meter.Tick(len(n.left.out[at.left]))
		for _, i := range n.left.out[at.left] {
			if e := &n.left.edges[i]; e.has(n.left.track) && f.has(n.right.track) || isLast && n.isLast(n.left, e) {
				add(edge{left: i, right: j, reads: e.reads | reads, guard: n.And(e.guard, guard), counts: e.counts + f.counts}, pair{e.to, f.to})
			}
		}
	}
}

func (s *Solver) isSilent(e *edge) bool { return e.reads == 0 && len(s.slotsOf(e.guard)) == 0 }

// isLast reports whether an edge is silent and ends every run that takes it.
func (s *Solver) isLast(l language, e *edge) bool {
	return e.to == l.to && len(l.out[l.to]) == 0 && s.isSilent(e)
}

// isPassing reports whether every run leaves a state by a silent edge that is not its last.
func (s *Solver) isPassing(l language, q state) bool {
	return q != l.to && !slices.ContainsFunc(l.out[q], func(i int32) bool { return !s.isSilent(&l.edges[i]) || s.isLast(l, &l.edges[i]) })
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
	s.Meter.Tick(len(run) * (8 + len(a.right.slots)/2))
	left, right = make([]step, 0, len(run)), make([]step, 0, len(run))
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
