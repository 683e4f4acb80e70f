package fst

import (
	"encoding/binary"
	"slices"

	"github.com/weftsolver/weft/internal/budget"
)

// A Run lists what the edges of a path read, so it holds words and the order in which their letters are read.
type Run struct {
	Tapes   int
	Letters []rune // for each step, a letter, None or Open for each tape
}

// Steps returns the number of steps.
func (r Run) Steps() int { return len(r.Letters) / max(r.Tapes, 1) }

// Step returns the letters of one step, by tape.
func (r Run) Step(i int) []rune { return r.Letters[i*r.Tapes : (i+1)*r.Tapes] }

// Add adds a step with Open letters on the tapes that l reads, and returns it.
func (r *Run) Add(l *Label) []rune {
	start := len(r.Letters)
	for range r.Tapes {
		r.Letters = append(r.Letters, None)
	}
	for _, tape := range l.tapes {
		r.Letters[start+tape] = Open
	}
	return r.Letters[start:]
}

// Word returns the letters on a tape.
func (r Run) Word(tape int) []rune {
	word := []rune{}
	for i := tape; i < len(r.Letters); i += r.Tapes {
		if r.Letters[i] != None {
			word = append(word, r.Letters[i])
		}
	}
	return word
}

// SetWord replaces the letters on a tape by those of a word of the same length.
func (r Run) SetWord(tape int, word []rune) {
	for i := tape; i < len(r.Letters); i += r.Tapes {
		if r.Letters[i] != None {
			r.Letters[i], word = word[0], word[1:]
		}
	}
}

// Slice returns the steps that read one of count tapes, starting with first.
func (r Run) Slice(first, count int) Run {
	out := Run{Tapes: count}
	for i := range r.Steps() {
		if step := r.Step(i)[first : first+count]; slices.ContainsFunc(step, func(c rune) bool { return c != None }) {
			out.Letters = append(out.Letters, step...)
		}
	}
	return out
}

// Reverse turns the order of the steps around.
func (r Run) Reverse() {
	slices.Reverse(r.Letters)
	for i := range r.Steps() {
		slices.Reverse(r.Step(i))
	}
}

// A visit is a state that a search for a run has reached, and how.
type visit struct {
	q     State
	label int32
	from  int32 // an index into the visits
}

type lifter struct {
	*Automaton
	view    []Source
	hidden  []bool // by label: the view shows none of its letters
	visits  []visit
	seenIn  []int  // by state: 1 + the last layer that holds it
	letters []rune // scratch, by tape
}

// Lift turns a run of a.View(view) into a run of a, with every letter chosen. It
// follows all paths at once, step by step. It reports false if there is none.
func (a *Automaton) Lift(meter *budget.Meter, view []Source, shown Run) (Run, bool) {
	n := lifter{a, view, make([]bool, len(a.labels)), []visit{{from: -1}}, make([]int, a.Size()), make([]rune, a.tapes)}
	for i, l := range a.labels {
		meter.Tick(1 + len(view))
		n.hidden[i] = !slices.ContainsFunc(view, func(s Source) bool { return l.Reads(s.Tape) })
	}
	n.seenIn[0] = 1
	start := 0
	for layer := 0; ; layer++ {
		for i := start; i < len(n.visits); i++ {
			n.follow(meter, i, layer, func(label int32) bool { return n.hidden[label] })
		}
		if layer == shown.Steps() {
			break
		}
		end := len(n.visits)
		for ; start < end; start++ {
			n.follow(meter, start, layer+1, func(label int32) bool { return n.shows(a.labels[label], shown.Step(layer)) })
		}
	}
	last := slices.IndexFunc(n.visits[start:], func(v visit) bool { return a.Final(v.q) })
	if last < 0 {
		return Run{}, false
	}
	return n.trace(meter, start+last, shown), true
}

// maxVisits bounds the memory of a search for a run.
const maxVisits = 1 << 24

func (n *lifter) follow(meter *budget.Meter, from, layer int, fits func(label int32) bool) {
	edges := n.Edges(n.visits[from].q)
	meter.Tick(1 + len(edges))
	if len(n.visits) > maxVisits {
		meter.Abandon()
	}
	for _, e := range edges {
		if n.seenIn[e.To] != layer+1 && fits(e.Label) {
			n.seenIn[e.To], n.visits = layer+1, append(n.visits, visit{e.To, e.Label, int32(from)})
		}
	}
}

// shows reports whether the view of l allows a step.
func (n *lifter) shows(l *Label, step []rune) bool {
	for _, tape := range l.tapes {
		n.letters[tape] = Open
	}
	for i, s := range n.view {
		if l.Reads(s.Tape) != (step[i] != None) {
			return false
		}
		if step[i] >= 0 && !s.Blank {
			n.letters[s.Tape] = step[i]
		}
	}
	return l.allows(n.letters)
}

func (n *lifter) trace(meter *budget.Meter, last int, shown Run) Run {
	run, layer := Run{Tapes: n.tapes}, shown.Steps()
	for v := n.visits[last]; v.from >= 0; v = n.visits[v.from] {
		l := n.labels[v.label]
		meter.Tick(n.tapes + len(l.bound)/4)
		step := run.Add(l)
		if !n.hidden[v.label] {
			layer--
			for i, c := range shown.Step(layer) {
				if c >= 0 && !n.view[i].Blank {
					step[n.view[i].Tape] = c
				}
			}
		}
		l.fill(step)
	}
	run.Reverse()
	return run
}

// Accepts reports whether a accepts the words, one for each tape.
func (a *Automaton) Accepts(meter *budget.Meter, words ...[]rune) bool {
	type position struct {
		q    State
		read []int
	}
	seen, letters := map[string]bool{}, make([]rune, a.tapes)
	var key []byte
	for stack := []position{{0, make([]int, a.tapes)}}; len(stack) > 0; {
		at := stack[len(stack)-1]
		stack, key = stack[:len(stack)-1], binary.AppendUvarint(key[:0], uint64(at.q))
		ended := true
		for tape, n := range at.read {
			key = binary.AppendUvarint(key, uint64(n))
			letters[tape] = None
			if n < len(words[tape]) {
				letters[tape], ended = words[tape][n], false
			}
		}
		if ended && a.Final(at.q) {
			return true
		}
		meter.Tick(12 + len(a.Edges(at.q)))
		if seen[string(key)] {
			continue
		}
		seen[string(key)] = true
		for _, e := range a.Edges(at.q) {
			if l := a.labels[e.Label]; l.allows(letters) {
				read := slices.Clone(at.read)
				for _, tape := range l.tapes {
					read[tape]++
				}
				stack = append(stack, position{e.To, read})
			}
		}
	}
	return false
}
