package symbolic

// Steps as transducers with registers.
//
// A substitution shifts the two tracks against each other, so its transducer
// keeps the symbols of the track that is ahead in a queue, which is no longer than
// the variable has occurrences. Transducers are built only as far as they are run.

import (
	"encoding/binary"
	"slices"

	"github.com/weftsolver/weft/strings/internal/automata/nfa"
	"github.com/weftsolver/weft/strings/internal/problem"
)

type ruleKind uint8

const (
	// tidy only trims equations and rejects clashes, as every other rule but pump does too.
	tidy ruleKind = iota
	// erase replaces x by the empty word.
	erase
	// extend replaces x by other·x.
	extend
	// crowded keeps the systems in which x occurs more than three times.
	crowded
	// split renames, in those systems, two occurrences of x to other, and adds other = x.
	split
	// pump replaces x by any wⁿ·x in the systems that start with x… = w·x…, for
	// letters w, and have no further x. That changes only the lengths.
	pump
)

// cubic is the number of occurrences that the cubic form allows.
const cubic = 3

type rule struct {
	kind     ruleKind
	x, other problem.Symbol
}

// registers is the state of a transducer.
type registers struct {
	rule
	queue   string  // symbols not yet written, four bytes each
	count   int32   // the occurrences of x so far, or for pump the length of w
	track   uint8   // of the queue, or for pump of w
	started bool    // some of this equation is written, or for pump all of w is read
	blank   bool    // one side of this equation is empty
	absent  [2]bool // x and other have not been written
}

// gone returns the variables that the step has removed from the system.
func (r registers) gone() (vars []problem.Var) {
	for i, s := range [2]problem.Symbol{r.x, r.other} {
		if r.absent[i] {
			vars = append(vars, s.Var())
		}
	}
	return vars
}

// read returns what the transducer writes on a label, and false if it rejects.
// On a terminator it returns what is written before that.
func (r *registers) read(in pair) (out []pair, ok bool) {
	switch {
	case r.kind == pump:
		return r.readLoop(in)
	case in[0] != terminator:
		return r.shift(in)
	case r.kind == split:
		out = []pair{{r.other, r.x}, separator}
	}
	return out, r.kind != split && r.kind != crowded || r.count > cubic
}

// replace appends what the rule makes of a symbol.
func (r *registers) replace(word problem.Word, s problem.Symbol) problem.Word {
	switch {
	case s == padding || s == delimiter:
		return word
	case s != r.x || r.kind == tidy:
		return append(word, s)
	case r.kind == erase:
		return word
	case r.kind == extend:
		return append(word, r.other, s)
	}
	if r.count > cubic {
		return append(word, s)
	}
	r.count++
	if r.kind == split && r.count >= cubic {
		s = r.other
	}
	return append(word, s)
}

func (r *registers) shift(in pair) (out []pair, ok bool) {
	var queues [2]problem.Word
	for stored := []byte(r.queue); len(stored) > 0; stored = stored[4:] {
		queues[r.track] = append(queues[r.track], problem.Symbol(binary.LittleEndian.Uint32(stored)))
	}
	for track, s := range in {
		queues[track] = r.replace(queues[track], s)
	}
	ready := func(track int) bool { return len(queues[track]) > 0 || in[track] == padding || in == separator }
	for len(queues[0])+len(queues[1]) > 0 && ready(0) && ready(1) {
		next := pair{padding, padding}
		for track, queue := range queues {
			if len(queue) > 0 {
				next[track], queues[track] = queue[0], queue[1:]
			}
		}
		if !r.started && next[0] == next[1] {
			continue
		}
		if !r.write(next) {
			return nil, false
		}
		out = append(out, next)
	}
	if in == separator && r.started {
		out, r.started, r.blank = append(out, separator), false, false
	}
	var stored []byte
	r.track = uint8(min(1, len(queues[1])))
	for _, s := range queues[r.track] {
		stored = binary.LittleEndian.AppendUint32(stored, uint32(s))
	}
	r.queue = string(stored)
	return out, true
}

// write notes a pair of the output. It rejects an equation that starts with
// two letters, or has a letter on one side and nothing on the other.
func (r *registers) write(next pair) bool {
	if !r.started {
		if isLetter(next[0]) && isLetter(next[1]) {
			return false
		}
		r.started, r.blank = true, slices.Contains(next[:], padding)
	}
	r.absent[0] = r.absent[0] && !slices.Contains(next[:], r.x)
	r.absent[1] = r.absent[1] && !slices.Contains(next[:], r.other)
	return !r.blank || !slices.ContainsFunc(next[:], isLetter)
}

// readLoop copies the systems to which pump applies, and measures w.
func (r *registers) readLoop(in pair) (out []pair, ok bool) {
	switch {
	case in[0] == terminator:
		return nil, r.started
	case r.started:
		ok = !slices.Contains(in[:], r.x)
	case r.count == 0:
		if in[0] == r.x {
			r.track = 1
		}
		r.count, ok = 1, in[1-r.track] == r.x && isLetter(in[r.track])
	case in[1-r.track] == r.x:
	case in[r.track] == r.x:
		r.started, ok = true, true
	default:
		r.count, ok = r.count+1, isLetter(in[r.track])
	}
	return []pair{in}, ok
}

// A control is the number of a content of the registers.
type control int32

const reject control = -1

type reading struct {
	from  control
	label pair
}

type move struct {
	to  control
	out []pair
}

type application struct {
	from control
	to   set
}

// A machine applies transducers to the sets of its store.
type machine struct {
	*store
	leaves
	controls []registers
	numbered map[registers]control
	moves    map[reading]move
	images   map[application]set
}

func newMachine(automata *nfa.Pool) *machine {
	st := newStore(automata.Meter())
	return &machine{
		store: st, leaves: newLeaves(st, automata),
		numbered: map[registers]control{}, moves: map[reading]move{}, images: map[application]set{},
	}
}

func (m *machine) control(r registers) control {
	c, ok := m.numbered[r]
	if !ok {
		m.grow(5*entryBytes + len(r.queue))
		c = control(len(m.controls))
		m.numbered[r], m.controls = c, append(m.controls, r)
	}
	return c
}

// start returns the initial state of a rule's transducer. With forget, the
// transducer drops the constraints on the variables that it removes.
func (m *machine) start(r rule, forget bool) control {
	forget = forget && r.kind == extend
	return m.control(registers{rule: r, absent: [2]bool{forget, forget && r.other.IsVar()}})
}

func (m *machine) move(from control, label pair) move {
	m.meter.Tick(2)
	key := reading{from, label}
	result, ok := m.moves[key]
	if !ok {
		r := m.controls[from]
		m.grow(3*entryBytes + 2*len(r.queue))
		result.to = reject
		if out, accepted := r.read(label); accepted {
			result = move{m.control(r), out}
		}
		m.moves[key] = result
	}
	return result
}

// image returns what the transducer makes of the words of s. It visits each pair
// of a state of the transducer and a state of the automaton once.
func (m *machine) image(from control, s set) set {
	m.meter.Tick(2)
	key := application{from, s}
	if result, ok := m.images[key]; ok {
		return result
	}
	var few [8]edge
	edges := few[:0]
	for _, e := range m.edges(s) {
		step := m.move(from, e.label)
		if step.to == reject {
			continue
		}
		var rest set
		if l, isExit := e.leaf(); isExit {
			rest = m.leafImage(m.controls[step.to], l)
		} else {
			rest = m.image(step.to, e.to)
		}
		if len(step.out) == 0 {
			edges = append(edges, m.edges(rest)...)
		} else {
			edges = append(edges, edge{step.out[0], m.prefixed(step.out[1:], rest)})
		}
	}
	result := m.determinize(edges)
	m.grow(entryBytes)
	m.images[key] = result
	return result
}

func (m *machine) leafImage(r registers, l leaf) set {
	var exits []edge
	for _, next := range m.successors(r, l) {
		for _, v := range r.gone() {
			next = m.forget(next, v)
		}
		exits = append(exits, next.exit())
	}
	return m.determinize(exits)
}
