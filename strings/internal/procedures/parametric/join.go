package parametric

// This file holds products: of two automata on one track, and of two tracks of one automaton.
// The product of package automaton does not serve here: the order that it puts on
// silent edges can split the end state in two, and a language needs one.

import (
	"math/bits"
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
func (n *joiner) expand(at pair, add func(action, pair)) {
	leftFirst := n.isPassing(n.left, at.left)
	rightFirst := !leftFirst && n.isPassing(n.right, at.right)
	for _, e := range n.left.Edges(at.left) {
		if l := e.Label; !rightFirst && !l.has(n.left.track) && (at.right == n.right.to || !n.isLast(n.left, e)) {
			add(action{left: l, reads: l.reads, guard: l.guard, counts: l.counts}, pair{e.To, at.right})
		}
	}
	if leftFirst {
		return
	}
	for _, f := range n.right.Edges(at.right) {
		r := f.Label
		guard := n.rewrite(r.guard, n.renamed)
		reads := r.reads << len(n.left.slots)
		isLast := n.isLast(n.right, f)
		if !r.has(n.right.track) && (at.left == n.left.to || !isLast) {
			add(action{right: r, reads: reads, guard: guard, counts: r.counts}, pair{at.left, f.To})
		}
		n.Meter.Tick(len(n.left.Edges(at.left)))
		for _, e := range n.left.Edges(at.left) {
			if l := e.Label; l.has(n.left.track) && r.has(n.right.track) || isLast && n.isLast(n.left, e) {
				add(action{left: l, right: r, reads: l.reads | reads, guard: n.And(l.guard, guard), counts: l.counts + r.counts}, pair{e.To, f.To})
			}
		}
	}
}

func (s *Solver) isSilent(act *action) bool { return act.reads == 0 && len(s.slotsOf(act.guard)) == 0 }

// isLast reports whether an edge is silent and ends every run that takes it.
func (s *Solver) isLast(l language, e edge) bool {
	return e.To == l.to && len(l.Edges(l.to)) == 0 && s.isSilent(e.Label)
}

// isPassing reports whether every run leaves a state by a silent edge that is not its last.
func (s *Solver) isPassing(l language, q state) bool {
	return q != l.to && !slices.ContainsFunc(l.Edges(q), func(e edge) bool { return !s.isSilent(e.Label) || s.isLast(l, e) })
}

// isAligned reports whether a reads the tracks in step: each together with the others, until it ends.
func (s *Solver) isAligned(a *automaton, tracks uint64) bool {
	for rest := tracks; rest != 0; rest &= rest - 1 {
		track := bits.TrailingZeros64(rest)
		var passed []state
		for _, e := range a.AllEdges() {
			if e.Label.reads&tracks != 0 && !e.Label.has(track) {
				passed = append(passed, e.To)
			}
		}
		if len(a.afterReading(track, a.reach(s, passed...))) > 0 {
			return false
		}
	}
	return true
}

// identify keeps the runs in which two aligned tracks read the same word.
func (s *Solver) identify(a *automaton, i, j int) *automaton {
	return s.cached(recipe{kind: "identify", left: a.on(i), right: a.on(j)}, func() *automaton {
		same := s.Same(a.slots[i], a.slots[j])
		return explore(s, a.slots, 0, a.end, func(q state, add func(action, state)) {
			for _, e := range a.Edges(q) {
				act := *e.Label
				if act.has(i) {
					act.guard = s.And(act.guard, same)
				}
				if act.has(i) == act.has(j) {
					add(act, e.To)
				}
			}
		})
	})
}

// A step is an edge of a run, with a value for each slot.
type step struct {
	*action
	values []*term.Value
}

// operandRuns returns the runs of the operands that make up a run of a join.
func (a *automaton) operandRuns(s *Solver, run []step) (left, right []step) {
	n := len(a.left.slots)
	s.Meter.Tick(len(run) * (8 + len(a.right.slots)/2))
	left, right = make([]step, 0, len(run)), make([]step, 0, len(run))
	for _, st := range run {
		if st.left != nil {
			left = append(left, step{st.left, st.values[:n]})
		}
		if st.right != nil {
			values := slices.Clone(st.values[n:])
			values[a.right.track] = st.values[a.left.track]
			right = append(right, step{st.right, values})
		}
	}
	return left, right
}

// word returns what a run reads on the track.
func (l language) word(run []step) (word []*term.Value) {
	for _, st := range run {
		if st.has(l.track) {
			word = append(word, st.values[l.track])
		}
	}
	return word
}
