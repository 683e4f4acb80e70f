package scanner

import (
	"fmt"
	"slices"
	"strings"

	"github.com/weftsolver/weft/bridge"
	"github.com/weftsolver/weft/bridge/vet/internal/term"
)

// A machine is a deterministic transducer with several outputs. It starts in state 0, and reads any text.
type machine struct {
	name string
	rows []row // by state
	ends []end
}

type row struct {
	steps [256]step
	// Where the text stops, the machine writes last, and has come to an end.
	last []string
	end  int
	// hasEnded says that the loop was left before.
	hasEnded bool
}

type step struct {
	to      int
	outputs []string
}

// An end is an exit of the loop, with the values that have steered it there.
type end struct {
	exit    int
	control []*term.Term
	// The machine has read so many bytes that the cursor has not passed, and perhaps found that there are no more.
	// The number is negative after a step past the limit.
	ahead     int
	isAtLimit bool
}

func (e end) remembersAs(other end) bool {
	return e.exit == other.exit && slices.Equal(e.control, other.control)
}

func (e end) stopsAs(other end) bool {
	return e.exit == other.exit && e.ahead == other.ahead && e.isAtLimit == other.isAtLimit
}

// distinctEnds returns one end of each kind that takes an exit.
func (m *machine) distinctEnds(exit int, isLike func(end, end) bool) (ends []end) {
	for _, e := range m.ends {
		if e.exit == exit && !slices.ContainsFunc(ends, func(other end) bool { return isLike(e, other) }) {
			ends = append(ends, e)
		}
	}
	return ends
}

// reaches returns the formula, as a function of the text, that the machine comes to one of some ends.
func (m *machine) reaches(isWanted func(end) bool) *term.Function {
	return m.accepting(func(r *row) bool { return m.endsIn(r, isWanted) })
}

func (m *machine) endsIn(r *row, isWanted func(end) bool) bool {
	return r.end != stuck && r.end != open && isWanted(m.ends[r.end])
}

// passes returns the formula that a text may be all that the cursor has passed, when the loop stops as at an end.
func (m *machine) passes(e end) *term.Function {
	known := map[*row]bool{}
	for state := range m.rows {
		r := &m.rows[state]
		known[r] = r.hasEnded && m.endsIn(r, e.stopsAs)
	}
	for range e.ahead {
		earlier := map[*row]bool{}
		for state := range m.rows {
			r := &m.rows[state]
			earlier[r] = !r.hasEnded && slices.ContainsFunc(r.steps[:], func(s step) bool { return known[&m.rows[s.to]] })
		}
		known = earlier
	}
	return m.accepting(func(r *row) bool { return known[r] })
}

// tellsOf returns the formula that the machine knows what the loop does with a text.
func (m *machine) tellsOf(text *term.Term) *term.Term {
	if !slices.ContainsFunc(m.rows, func(r row) bool { return r.end == open }) {
		return text.Store.Bool(true)
	}
	return m.accepting(func(r *row) bool { return r.end != open }).Of(text)
}

func (m *machine) accepting(isFinal func(*row) bool) *term.Function {
	var a bridge.Automaton[bridge.Bytes, bridge.Int]
	var finals []int
	for state := range m.rows {
		r := &m.rows[state]
		if isFinal(r) {
			finals = append(finals, state)
		}
		for _, bytes := range classes(func(b byte) int { return r.steps[b].to }) {
			a.Edge(state, r.steps[bytes[0]].to, func(c bridge.Int) bridge.Bool { return isAmong(c, bytes) })
		}
	}
	a.Final(finals...)
	return &term.Function{
		Name: fmt.Sprint("ends", m.name, " ", finals), Sort: term.Bool, Range: term.Truths,
		Exact: func(args []bridge.Term) bridge.Term { return a.Accepts(args[0].(bridge.Bytes)) },
		Compute: func(args []term.Value) term.Value {
			state := 0
			for _, b := range []byte(args[0].Text) {
				state = m.rows[state].steps[b].to
			}
			return term.BoolValue(slices.Contains(finals, state))
		},
	}
}

// write returns what the machine writes to one output for a text.
func (m *machine) write(i int, text string) string {
	var written strings.Builder
	r := &m.rows[0]
	for _, b := range []byte(text) {
		written.WriteString(r.steps[b].outputs[i])
		r = &m.rows[r.steps[b].to]
	}
	return written.String() + r.last[i]
}

// rate returns how many bytes the machine writes to one output for each that it reads, if that is always the same.
func (m *machine) rate(i int) (int64, bool) {
	rate := len(m.rows[0].steps[0].outputs[i])
	differs := func(s step) bool { return len(s.outputs[i]) != rate }
	for _, r := range m.rows {
		if r.last[i] != "" || slices.ContainsFunc(r.steps[:], differs) {
			return 0, false
		}
	}
	return int64(rate), true
}

// output returns one output as a function of the text.
func (m *machine) output(i int) *term.Function {
	type action struct{ to, length int }
	var t bridge.Transducer[bridge.Bytes, bridge.Int]
	final := len(m.rows)
	t.Final(final)
	for state, r := range m.rows {
		for _, bytes := range classes(func(b byte) action { return action{r.steps[b].to, len(r.steps[b].outputs[i])} }) {
			first := r.steps[bytes[0]]
			t.Edge(state, first.to, func(c bridge.Int) (bridge.Bool, []bridge.Int) {
				written := make([]bridge.Int, len(first.outputs[i]))
				for at := range written {
					written[at] = tabulated(c, bytes, func(b byte) byte { return r.steps[b].outputs[i][at] })
				}
				return isAmong(c, bytes), written
			})
		}
		t.Emit(state, final, codes(r.last[i])...)
	}
	name := fmt.Sprint("written", m.name, " ", i)
	exact := t.Func(name)
	f := &term.Function{
		Name: name, Sort: term.Text, Range: term.Lengths,
		Exact:   func(args []bridge.Term) bridge.Term { return exact(args[0].(bridge.Bytes)) },
		Compute: func(args []term.Value) term.Value { return term.Value{Text: m.write(i, args[0].Text)} },
	}
	if rate, isConstant := m.rate(i); isConstant {
		f.Length = func(args []*term.Term) *term.Term { return args[0].Len().Times(rate) }
	}
	return f
}

// tabulated returns a function of a byte c, which is one of some.
func tabulated(c bridge.Int, bytes []byte, f func(byte) byte) bridge.Int {
	switch {
	case !slices.ContainsFunc(bytes, func(b byte) bool { return f(b) != f(bytes[0]) }):
		return bridge.IntOf(int64(f(bytes[0])))
	case !slices.ContainsFunc(bytes, func(b byte) bool { return f(b) != b }):
		return c
	}
	var table [256]byte
	for _, b := range bytes {
		table[b] = f(b)
	}
	return bridge.BytesOf(string(table[:])).At(c)
}

// classes parts the bytes by a key, each class in order.
func classes[K comparable](key func(byte) K) (all [][]byte) {
	var keys []K
	for n := range 256 {
		at := slices.Index(keys, key(byte(n)))
		if at < 0 {
			at = len(keys)
			keys = append(keys, key(byte(n)))
			all = append(all, nil)
		}
		all[at] = append(all[at], byte(n))
	}
	return all
}

func isAmong(c bridge.Int, bytes []byte) bridge.Bool {
	var runs []bridge.Bool
	for len(bytes) > 0 {
		n := 1
		for n < len(bytes) && bytes[n] == bytes[n-1]+1 {
			n++
		}
		runs = append(runs, bridge.And(c.Ge(bridge.IntOf(int64(bytes[0]))), c.Le(bridge.IntOf(int64(bytes[n-1])))))
		bytes = bytes[n:]
	}
	return bridge.Or(runs...)
}

func codes(text string) (all []bridge.Int) {
	for _, b := range []byte(text) {
		all = append(all, bridge.IntOf(int64(b)))
	}
	return all
}
