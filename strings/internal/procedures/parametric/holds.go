package parametric

// This file runs a call on known words, so that a model needs no unfolding.

import (
	"encoding/binary"
	"slices"

	"github.com/weftsolver/weft/internal/machine"
	"github.com/weftsolver/weft/strings/internal/constraint"
	"github.com/weftsolver/weft/theory/term"
)

type configuration struct {
	state     int
	positions []int
}

// A level holds the configurations that have consumed the same number of elements.
type level struct {
	seen    map[string]bool
	pending []configuration
}

type runner struct {
	*Solver
	definition *definition
	words      []term.Value
	levels     []level // from the current one on
	passed     map[string]bool
	key        []byte
	certain    bool
}

// Holds runs a call on the given words, under the current values of its
// parameters. The result is not known if it rests on an uninterpreted function.
func (s *Solver) Holds(app *term.Term, value func(*term.Term) term.Value) (holds, known bool) {
	s.revalue()
	r := runner{Solver: s, definition: s.definition(app), passed: map[string]bool{}, certain: true}
	for _, track := range constraint.Tracks(app) {
		r.words = append(r.words, value(track))
	}
	for range len(r.words) + 1 {
		r.levels = append(r.levels, level{seen: map[string]bool{}})
	}
	r.visit(0, configuration{0, make([]int, len(r.words))})
	for slices.ContainsFunc(r.levels, func(l level) bool { return len(l.pending) > 0 }) {
		for i := 0; i < len(r.levels[0].pending); i++ {
			if r.expand(r.levels[0].pending[i]) {
				return true, true
			}
		}
		done := r.levels[0]
		clear(done.seen)
		r.levels = append(slices.Delete(r.levels, 0, 1), level{done.seen, done.pending[:0]})
	}
	return false, r.certain
}

func (r *runner) visit(consumed int, at configuration) {
	r.key = binary.AppendUvarint(r.key[:0], uint64(at.state))
	for _, i := range at.positions {
		r.key = binary.AppendUvarint(r.key, uint64(i))
	}
	l := &r.levels[consumed]
	r.Meter.Tick(4 + len(at.positions))
	if !l.seen[string(r.key)] {
		l.seen[string(r.key)], l.pending = true, append(l.pending, at)
	}
}

// head returns the element that a slot stands for.
func (r *runner) head(slot *term.Term, at configuration) *term.Term {
	track := r.slots[slot].index
	w, position := r.words[track], at.positions[track]
	if w.Sort() == term.String {
		return r.Int(int64(w.Runes()[position]))
	}
	r.Meter.Tick(1 + w.Elems()[position].Len())
	return r.Const(w.Elems()[position])
}

func (r *runner) passes(guard *term.Term, at configuration) bool {
	slots := r.slotsOf(guard)
	r.key = binary.AppendUvarint(r.key[:0], uint64(guard.ID()))
	for _, slot := range slots {
		r.key = binary.AppendUvarint(r.key, uint64(r.head(slot, at).ID()))
	}
	holds, ok := r.passed[string(r.key)]
	r.Meter.Tick(2 + 3*len(slots))
	if !ok {
		heads := map[*term.Term]*term.Term{}
		for _, slot := range slots {
			heads[slot] = r.head(slot, at)
		}
		truth, known := r.truth(r.rewrite(r.close(guard), heads))
		holds, r.certain = truth && known, r.certain && known
		r.passed[string(r.key)] = holds
	}
	return holds
}

// expand reports whether a configuration accepts, and visits those that follow it.
func (r *runner) expand(at configuration) bool {
	state, finished := r.definition.states[at.state], true
	for i, w := range r.words {
		finished = finished && at.positions[i] == w.Len()
	}
	if finished && r.passes(state.Accept, at) {
		return true
	}
	for _, t := range state.Transitions {
		fits := true
		for i, move := range t.Moves {
			fits = fits && (move == machine.Skip || (move == machine.Ended) == (at.positions[i] == r.words[i].Len()))
		}
		r.Meter.Tick(1 + len(t.Moves))
		if !fits || !r.passes(t.Guard, at) {
			continue
		}
		next, consumed := configuration{t.To, slices.Clone(at.positions)}, 0
		for i, move := range t.Moves {
			if move == machine.Read {
				next.positions[i]++
				consumed++
			}
		}
		r.visit(consumed, next)
	}
	return false
}
