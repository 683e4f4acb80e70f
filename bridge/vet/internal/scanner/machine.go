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

// reaches returns the formula that a text leads to one of some ends.
func (m *machine) reaches(text *term.Term, isWanted func(end) bool) *term.Term {
	return m.accepts(text, func(r *row) bool { return m.endsIn(r, isWanted) })
}

func (m *machine) endsIn(r *row, isWanted func(end) bool) bool {
	return r.end != stuck && r.end != open && isWanted(m.ends[r.end])
}

// passes returns the formula that a text may be all that the cursor has passed, when the loop comes
// to one of some ends so many bytes later.
func (m *machine) passes(text *term.Term, isWanted func(end) bool, ahead int) *term.Term {
	known := map[*row]bool{}
	for state := range m.rows {
		r := &m.rows[state]
		known[r] = r.hasEnded && m.endsIn(r, isWanted)
	}
	for range ahead {
		earlier := map[*row]bool{}
		for state := range m.rows {
			r := &m.rows[state]
			earlier[r] = !r.hasEnded && slices.ContainsFunc(r.steps[:], func(s step) bool { return known[&m.rows[s.to]] })
		}
		known = earlier
	}
	return m.accepts(text, func(r *row) bool { return known[r] })
}

// tellsOf returns the formula that the machine knows what the loop does with a text.
func (m *machine) tellsOf(text *term.Term) *term.Term {
	if !slices.ContainsFunc(m.rows, func(r row) bool { return r.end == open }) {
		return text.Store.Bool(true)
	}
	return m.accepts(text, func(r *row) bool { return r.end != open })
}

func (m *machine) accepts(text *term.Term, isFinal func(*row) bool) *term.Term {
	a := make(automaton, len(m.rows))
	for state := range m.rows {
		r := &m.rows[state]
		a[state].isFinal = isFinal(r)
		for _, bytes := range classes(allBytes(), func(b byte) int { return r.steps[b].to }) {
			a[state].edges = append(a[state].edges, edge{bytes, r.steps[bytes[0]].to})
		}
	}
	return a.takes("ends"+m.name, text)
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
		written := func(b byte) string { return r.steps[b].outputs[i] }
		for _, alike := range classes(allBytes(), func(b byte) action { return action{r.steps[b].to, len(written(b))} }) {
			for _, bytes := range byShifts(alike, written) {
				t.Edge(state, r.steps[bytes[0]].to, func(c bridge.Int) (bridge.Bool, []bridge.Int) {
					return isAmong(c, bytes), spelled(c, bytes, written)
				})
			}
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
