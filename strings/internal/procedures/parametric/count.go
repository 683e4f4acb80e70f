package parametric

// Once only inputs are left, each needs a run of the product of its languages, and
// the counters must add up to the lengths and positions of the candidate model. If
// they cannot, the lemma hands arithmetic the Parikh images of the open edges.

import (
	"slices"
	"strings"

	"github.com/weftsolver/weft/internal/graph"
	"github.com/weftsolver/weft/internal/hosting"
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/strings/internal/automata/fst"
	"github.com/weftsolver/weft/strings/internal/automata/parikh"
	"github.com/weftsolver/weft/strings/internal/problem"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

// An input is a variable that no assignment sets.
type input struct {
	*variable
	language
	why      problem.Reasons
	counters []int
	counted  *fst.Automaton // with a tape for each counter
	image    *parikh.Image  // of counted
	trace    []byte         // the counts that its run must have, in order
}

func (x *search) finish() *failure {
	inputs := x.inputs()
	for _, group := range x.groups(inputs) {
		if f := x.balance(group); f != nil {
			return f
		}
	}
	for _, in := range inputs {
		run := x.run(in.language, string(in.trace))
		in.variable.word = in.language.word(run)
		x.unravel(in.automaton, run, in.members)
	}
	return nil
}

func (x *search) inputs() (inputs []*input) {
	assigned := map[*variable]bool{}
	for _, a := range x.assignments {
		for i, v := range a.variables {
			assigned[v] = assigned[v] || i != a.input && (a.input != none || i == 0)
		}
	}
	for _, v := range x.variables {
		x.Meter.Tick(8)
		if assigned[v] {
			continue
		}
		in, counters := &input{variable: v, language: x.product(v.sort, v.members)}, problem.Reasons(nil)
		for _, m := range v.members {
			in.why, counters = in.why.Union(m.why), counters.Union(m.counters)
		}
		in.counters, inputs = slices.Collect(counters.Each), append(inputs, in)
	}
	return inputs
}

// groups returns the inputs that have counters, in groups that share none.
func (x *search) groups(inputs []*input) [][]*input {
	counted := slices.DeleteFunc(slices.Clone(inputs), func(in *input) bool { return len(in.counters) == 0 })
	return graph.Linked(counted, func(in *input) []int {
		x.Meter.Tick(1 + len(in.counters))
		return in.counters
	})
}

// balance gives each input of a group its trace.
func (x *search) balance(group []*input) *failure {
	sums := make([][]linear.Expr, len(x.counters))
	var formulas, current, general []*term.Term
	for _, in := range group {
		in.counted = x.counting(in)
		in.image = parikh.New(x.Builder, x.Regexes.Automata(), in.counted, make([]*term.Term, len(in.counters)))
		formulas = append(formulas, in.image.Formulas...)
		for tape, c := range in.counters {
			sums[c] = append(sums[c], in.image.Counts[tape])
		}
	}
	for c, parts := range sums {
		if sum := linear.Sum(parts); len(parts) > 0 {
			current = append(current, x.Equal(sum, linear.Expr{Const: x.State.Number(x.counters[c])}))
			general = append(general, x.Equal(sum, x.counters[c]))
		}
	}
	cuts, ok := x.flow(group, slices.Concat(formulas, current))
	if ok {
		return nil
	}
	for _, in := range group {
		general = append(general, x.projections(in)...)
	}
	f := &failure{}
	escapes := []*term.Term{x.Simplify(x.And(slices.Concat(formulas, cuts, general)...))}
	for _, in := range group {
		f.why = f.why.Union(in.why)
		for _, e := range x.spread(in.language, make([]bool, in.Size()), []state{in.from}) {
			escapes = append(escapes, x.satisfied(e.Label.guard))
		}
	}
	f.escape = x.Or(escapes...)
	return f
}

// projections says which values each counter of an input can take by itself. The image implies
// that, but arithmetic would learn a fact such as "the offset is even" for one path at a time.
func (x *search) projections(in *input) (formulas []*term.Term) {
	if len(in.counters) == 1 {
		return nil // its image is that already
	}
	pool := x.Regexes.Automata()
	for tape, count := range in.image.Counts {
		formulas = append(formulas, pool.Lengths(in.counted.Language(pool, tape)).Formula(x.Builder, count))
	}
	return formulas
}

// counting returns the open edges of an input as an automaton that reads a letter for each count.
func (x *search) counting(in *input) *fst.Automaton {
	type key struct {
		to   state
		rest string
	}
	silent, labels := fst.Letters(), map[byte]*fst.Label{}
	for tape, c := range in.counters {
		labels[byte(c)] = fst.Letters(tape)
	}
	return fst.Explore(x.Meter, len(in.counters), key{to: in.from}, func(b *fst.Explorer[key], at key) bool {
		if at.rest != "" {
			b.Edge(labels[at.rest[0]], key{at.to, at.rest[1:]})
			return false
		}
		for _, e := range in.Edges(at.to) {
			if x.isOpen(e.Label.guard) {
				b.Edge(silent, key{e.To, e.Label.counts})
			}
		}
		return at.to == in.to
	}).Reduce(x.Meter)
}

// flow solves the formulas for the images of a group, and returns the cuts that it has added.
func (x *search) flow(group []*input, formulas []*term.Term) (cuts []*term.Term, ok bool) {
	x.Meter.Tick(500)
	nested := x.State.Nested(theory.NumbersOnly)
	value := func(t *term.Term) int64 {
		n, fits := hosting.Number(nested, linear.Of(t)).Int64()
		if !fits || n > term.MaxWordLen {
			x.Meter.Abandon()
		}
		return n
	}
	for ; len(formulas) > 0; cuts = append(cuts, formulas...) {
		nested.Assert(x.And(formulas...))
		switch nested.Solve() {
		case sat.Unsat:
			return cuts, false
		case sat.Unknown:
			x.Meter.Abandon()
		}
		formulas = nil
		for _, in := range group {
			formulas = append(formulas, in.image.Cuts(value)...)
		}
	}
	for _, in := range group {
		for i, c := range in.image.Run(value).Letters {
			if c != fst.None {
				in.trace = append(in.trace, byte(in.counters[i%len(in.counters)]))
			}
		}
	}
	return cuts, true
}

// run returns a shortest run over open edges whose counts spell the trace. There must be one.
func (x *search) run(l language, trace string) []step {
	type node struct {
		state   state
		counted int32
	}
	type visit struct {
		node
		by     *action
		parent int
	}
	visits, seen := []visit{{node: node{state: l.from}}}, map[node]bool{{state: l.from}: true}
	last := 0
	for ; visits[last].node != (node{l.to, int32(len(trace))}); last++ {
		at := visits[last]
		for _, e := range l.Edges(at.state) {
			x.Meter.Tick(10)
			next := node{e.To, at.counted + int32(len(e.Label.counts))}
			if strings.HasPrefix(trace[at.counted:], e.Label.counts) && !seen[next] && x.isOpen(e.Label.guard) {
				seen[next] = true
				visits = append(visits, visit{next, e.Label, last})
			}
		}
	}
	var run []step
	elements := map[*term.Term][]*term.Value{}
	for ; last > 0; last = visits[last].parent {
		guard := visits[last].by.guard
		if elements[guard] == nil {
			elements[guard] = x.elements(guard, l.slots)
		}
		run = append(run, step{visits[last].by, elements[guard]})
	}
	slices.Reverse(run)
	return run
}
