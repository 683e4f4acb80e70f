package regular

// The walk reads a word letter by letter against all its patterns. A state lists only the patterns that
// can still match, each with its derivative. So patterns with a common prefix share their states, as in a
// trie, and a table of routes takes about as many steps as it has letters. The walk leaves a state at once
// if the circuit is false whatever those patterns do. Wherever one word can end, it goes on with the next.

import (
	"encoding/binary"
	"slices"

	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/strings/internal/automata/regex"
	"github.com/weftsolver/weft/strings/internal/terms/premise"
	"github.com/weftsolver/weft/theory/term"
)

// maxThreads, in all the states of one word, take about 50 MB.
const maxThreads = 2_000_000

// A match says whether a word matches the pattern of an atom.
type match struct {
	atom  *term.Term
	holds bool
}

// A thread is a pattern that can still match.
type thread struct {
	pattern int // its place in the column
	rest    *regex.Regex
}

// A walker takes the words of a circuit in turn. A column is the facts about one word.
type walker struct {
	*circuit
	regexes *regex.Pool
	columns [][]premise.Fact
	found   []match
}

// solve returns values for the facts in the formulas that some words give them, and that
// leave the formulas possible. It takes words as independent, and other atoms as unknown.
func solve(reader *premise.Reader, meter *budget.Meter, formulas []*term.Term) ([]match, bool) {
	w := walker{circuit: newCircuit(reader, meter, formulas), regexes: reader.Regexes}
	w.columns = byWord(w.facts)
	// The first word is walked once, the next once for each way that the first can end.
	slices.SortStableFunc(w.columns, func(a, b []premise.Fact) int { return len(a) - len(b) })
	ok := w.isPossible() && w.walkFrom(0)
	return w.found, ok
}

// walkFrom reports whether the words from the given one on can end with the circuit possible.
// If not, it leaves their atoms open.
func (w *walker) walkFrom(word int) bool {
	if word == len(w.columns) {
		for _, fact := range w.facts {
			w.found = append(w.found, match{fact.Formula, w.gates[fact.Formula].value == sat.True})
		}
		return true
	}
	column := w.columns[word]
	walk := wordWalk{walker: w, word: word, visited: map[string]bool{}, ended: map[string]bool{}}
	start := make([]thread, len(column))
	for i, fact := range column {
		walk.atoms = append(walk.atoms, w.gates[fact.Formula])
		start[i] = thread{i, fact.Language}
	}
	walk.setAll(start, sat.False)
	if walk.run(start) {
		return true
	}
	walk.setAll(start, sat.Unassigned)
	return false
}

// A wordWalk is a breadth-first search for one word. Between states, all its atoms are false.
type wordWalk struct {
	*walker
	word    int
	atoms   []*gate
	visited map[string]bool
	ended   map[string]bool // the sets of matching patterns that have been tried
	key     []byte
}

func (w *wordWalk) run(start []thread) bool {
	threads := 0
	for queue := [][]thread{start}; len(queue) > 0; queue = queue[1:] {
		state := queue[0]
		queue[0] = nil
		if !w.isPromising(state) {
			continue
		}
		if w.tryEnd(state) {
			return true
		}
		for _, next := range w.successors(state) {
			if w.isNew(w.visited, next) {
				queue = append(queue, next)
				threads += len(next) + 1
			}
		}
		if threads > maxThreads {
			w.meter.Abandon()
		}
	}
	return false
}

func (w *wordWalk) setAll(threads []thread, value sat.Truth) {
	for _, t := range threads {
		w.set(w.atoms[t.pattern], value)
	}
}

// isPromising reports whether the circuit is possible under what a state has settled.
func (w *wordWalk) isPromising(state []thread) bool {
	for _, t := range state {
		if t.rest == w.regexes.All {
			w.set(w.atoms[t.pattern], sat.True)
		} else {
			w.set(w.atoms[t.pattern], sat.Unassigned)
		}
	}
	possible := w.isPossible()
	w.setAll(state, sat.False)
	return possible
}

// tryEnd lets the word end in a state, and goes on with the next word.
func (w *wordWalk) tryEnd(state []thread) bool {
	var matching []thread
	for _, t := range state {
		if t.rest.Nullable() {
			matching = append(matching, thread{t.pattern, w.regexes.Epsilon})
		}
	}
	if !w.isNew(w.ended, matching) {
		return false
	}
	w.setAll(matching, sat.True)
	if w.isPossible() && w.walkFrom(w.word+1) {
		return true
	}
	w.setAll(matching, sat.False)
	return false
}

// isNew adds a state to a set, and reports whether it was missing.
func (w *wordWalk) isNew(set map[string]bool, state []thread) bool {
	w.meter.Tick(4 + len(state)/2)
	w.key = w.key[:0]
	for _, t := range state {
		w.key = binary.AppendUvarint(binary.AppendUvarint(w.key, uint64(t.pattern)), uint64(t.rest.ID()))
	}
	if set[string(w.key)] {
		return false
	}
	set[string(w.key)] = true
	return true
}

// successors returns the state after each range of letters that the threads treat alike.
func (w *wordWalk) successors(state []thread) [][]thread {
	starts := []rune{0}
	for _, t := range state {
		for _, e := range w.regexes.Deterministic(t.rest)[1:] {
			starts = append(starts, e.Lo)
		}
	}
	w.meter.Tick(len(starts))
	slices.Sort(starts)
	starts = slices.Compact(starts)
	successors := make([][]thread, len(starts))
	for _, t := range state {
		for _, e := range w.regexes.Deterministic(t.rest) {
			if e.To == w.regexes.None {
				continue
			}
			for i, _ := slices.BinarySearch(starts, e.Lo); i < len(starts) && starts[i] <= e.Hi; i++ {
				w.meter.Tick(1)
				successors[i] = append(successors[i], thread{t.pattern, e.To})
			}
		}
	}
	return successors
}
