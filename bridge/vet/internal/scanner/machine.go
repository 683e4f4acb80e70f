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
}

type step struct {
	to      int
	outputs []string
}

// An end is an exit of the loop, with the values that have steered it there.
type end struct {
	exit    int
	control []*term.Term
}

// reaches returns the formula, as a function of the text, that the machine comes to an end.
func (m *machine) reaches(end int) *term.Function {
	var a bridge.Automaton[bridge.Bytes, bridge.Int]
	for state, r := range m.rows {
		for _, bytes := range classes(func(b byte) int { return r.steps[b].to }) {
			a.Edge(state, r.steps[bytes[0]].to, func(c bridge.Int) bridge.Bool { return isAmong(c, bytes) })
		}
		if r.end == end {
			a.Final(state)
		}
	}
	return &term.Function{
		Name: fmt.Sprint("ends", m.name, " ", end), Sort: term.Bool, Range: term.Truths,
		Exact: func(args []bridge.Term) bridge.Term { return a.Accepts(args[0].(bridge.Bytes)) },
		Compute: func(args []term.Value) term.Value {
			return term.BoolValue(m.run(args[0].Text, func([]string) {}) == end)
		},
	}
}

// run writes what the machine does for a text, and returns its end.
func (m *machine) run(text string, write func(outputs []string)) int {
	r := &m.rows[0]
	for _, b := range []byte(text) {
		write(r.steps[b].outputs)
		r = &m.rows[r.steps[b].to]
	}
	write(r.last)
	return r.end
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
	name := fmt.Sprint("appended", m.name, " ", i)
	exact := t.Func(name)
	return &term.Function{
		Name: name, Sort: term.Text, Range: term.Lengths,
		Exact: func(args []bridge.Term) bridge.Term { return exact(args[0].(bridge.Bytes)) },
		Compute: func(args []term.Value) term.Value {
			var written strings.Builder
			m.run(args[0].Text, func(outputs []string) { written.WriteString(outputs[i]) })
			return term.Value{Text: written.String()}
		},
	}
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
