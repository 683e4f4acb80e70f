package symbolic

// The backward run: from a solved system, through one preimage in each recorded
// source, to an initial system. A solution is carried along.

import (
	"slices"

	"github.com/weftsolver/weft/strings/internal/problem"
	"github.com/weftsolver/weft/strings/internal/procedures/symbolic/presburger"
	"github.com/weftsolver/weft/theory/term"
)

// solution returns words for an initial system, if one of the given ones has
// no equation left and a leaf that can be met.
func (s *search) solution(systems set) ([][]rune, bool) {
	for _, e := range s.edges(systems) {
		l, isExit := e.leaf()
		if !isExit || s.feasible(l, s.constrained(l)...) == presburger.Empty {
			continue
		}
		run := backwardRun{machine: s.machine, words: make([][]rune, int(s.firstFresh)+len(s.generations))}
		s.meter.Tick(len(run.words))
		run.choose(l, s.constrained(l))
		for _, d := range slices.Backward(s.history) {
			if run.solves(d.image) {
				run.undo(d)
			}
		}
		return run.words, true
	}
	return nil, false
}

// A backwardRun holds the equations of one reached system, and words that solve it.
type backwardRun struct {
	*machine
	system []pair
	words  [][]rune
}

func (b *backwardRun) length(t presburger.Track) int64 { return int64(len(b.words[t])) }

// solves reports whether the set holds the equations with a leaf that the words meet.
func (b *backwardRun) solves(systems set) bool {
	for _, label := range b.system {
		b.meter.Tick(1)
		systems = b.after(systems, label)
		if systems == none {
			return false
		}
	}
	b.meter.Tick(1 + len(b.edges(systems)))
	return slices.ContainsFunc(b.edges(systems), func(e edge) bool {
		l, isExit := e.leaf()
		return isExit && b.choose(l, nil)
	})
}

// choose finds words for the free variables such that all words meet the leaf.
// It changes nothing if there are none.
func (b *backwardRun) choose(l leaf, free []problem.Var) bool {
	for _, m := range b.lists[l.languages] {
		b.meter.Tick(1 + len(free) + len(b.words[m.v]))
		if !slices.Contains(free, m.v) && !m.lang.Accepts(b.words[m.v]) {
			return false
		}
	}
	if len(free) == 0 {
		return b.numbers.Contains(l.lengths, b.length)
	}
	l.lengths = b.fixed(l.lengths, free...)
	feasible := b.feasible(l, free...)
	if feasible == presburger.Empty {
		return false
	}
	lengths := b.numbers.Witness(feasible)
	for _, v := range free {
		if lang := b.language(l.languages, v); b.counts(l, v) {
			b.words[v], _ = b.automata.WordOfLength(lang, lengths[presburger.Track(v)])
		} else {
			b.words[v] = lang.ShortestWord()
		}
	}
	return true
}

// fixed returns the lengths that the free variables may have, given the words of the others.
func (b *backwardRun) fixed(lengths presburger.Set, free ...problem.Var) presburger.Set {
	for _, t := range b.numbers.Tracks(lengths) {
		if !slices.Contains(free, problem.Var(t)) {
			lengths = b.numbers.Substitute(lengths, t, presburger.Sum{Const: b.length(t)})
		}
	}
	return lengths
}

// undo moves to a system of the source that the transducer turns into the present one.
func (b *backwardRun) undo(d derivation) {
	type position struct {
		application
		written int
	}
	var input []pair
	tried := map[position]bool{}
	var find func(at position) bool
	find = func(at position) bool {
		b.meter.Tick(6)
		if tried[at] {
			return false
		}
		tried[at] = true
		for _, e := range b.edges(at.to) {
			step := b.move(at.from, e.label)
			written := at.written + len(step.out)
			if step.to == reject || written > len(b.system) || !slices.Equal(step.out, b.system[at.written:written]) {
				continue
			}
			if l, isExit := e.leaf(); isExit {
				if written == len(b.system) && b.unsubstitute(b.controls[step.to], l, input) {
					return true
				}
				continue
			}
			input = append(input, e.label)
			if find(position{application{step.to, e.to}, written}) {
				return true
			}
			input = input[:len(input)-1]
		}
		return false
	}
	find(position{application: application{d.start, d.source}})
	b.system = input
}

// unsubstitute turns the words into a solution of the input with leaf l, if the step can lead from one to them.
func (b *backwardRun) unsubstitute(r registers, l leaf, input []pair) bool {
	if !slices.ContainsFunc(b.successors(r, l), func(next leaf) bool { return b.choose(next, r.gone()) }) {
		return false
	}
	switch x := r.x.Var(); r.kind {
	case erase:
		b.words[x] = nil
	case extend:
		b.prepend(x, problem.Word{r.other}.Eval(b.words), 1)
	case pump:
		loop := make([]rune, r.count)
		for i := range loop {
			loop[i] = rune(input[i][r.track])
		}
		track := presburger.Track(x)
		added := b.numbers.Substitute(b.fixed(l.lengths, x), track, presburger.Sum{Self: true, Const: b.length(track)})
		added = b.numbers.Intersect(added, b.numbers.Congruent(presburger.Form{track: 1}, 0, int64(r.count)))
		b.prepend(x, loop, b.numbers.Witness(added)[track]/int64(r.count))
	}
	return true
}

func (b *backwardRun) prepend(x problem.Var, prefix []rune, times int64) {
	length := int64(len(prefix))*times + int64(len(b.words[x]))
	if length > term.MaxWordLen {
		b.meter.Abandon()
	}
	b.meter.Tick(1 + int(length)/4)
	b.words[x] = append(slices.Repeat(prefix, int(times)), b.words[x]...)
}
