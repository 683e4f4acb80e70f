package expr

// Automata and transducers become recursive Boolean functions, one for each
// state, in the form that package machine reads.

import (
	"slices"
	"strconv"

	"github.com/weftsolver/weft/internal/machine"
	"github.com/weftsolver/weft/theory/term"
)

// A Move is what an edge does to one track.
type Move uint8

// The moves.
const (
	Skip Move = iota
	Peek      // the track has a head, and stays
	Read      // the track has a head, which is consumed
)

type edge struct {
	from, to int
	guard    *Node
	moves    []Move
}

// A Machine is an immutable automaton over one or more tracks that starts in state 0.
type Machine struct {
	name   string
	tracks []*Node
	final  []bool // by state
	edges  []edge
	free   []*Node // the largest parts of guards that vary, but not with what is read
	depth  int32
	err    error
}

// A Builder collects the states and edges of a machine.
type Builder struct{ draft Machine }

// NewBuilder returns a builder with state 0, and a track for each word sort.
func NewBuilder(name string, sorts ...term.Sort) *Builder {
	b := &Builder{Machine{name: name, final: []bool{false}}}
	for _, sort := range sorts {
		b.draft.tracks = append(b.draft.tracks, &Node{op: term.OpVar, leaf: &leaf{sort: Sort{Sort: sort}}, varies: true, open: true})
	}
	return b
}

// Head returns the next element of a track or, for a string, its code.
func (b *Builder) Head(track int) *Node {
	t, start := b.draft.tracks[track], Const(term.IntValue(0))
	if t.leaf.sort.IsSeq() {
		return App(term.OpNth, t, start)
	}
	return App(term.OpToCode, App(term.OpAt, t, start))
}

// State adds a state.
func (b *Builder) State() int {
	b.draft.final = append(b.draft.final, false)
	return len(b.draft.final) - 1
}

// Accept makes a state accept once all tracks have ended.
func (b *Builder) Accept(state int) { b.draft.final[state] = true }

// Edge adds an edge with one move for each track.
func (b *Builder) Edge(from, to int, guard *Node, moves ...Move) {
	b.draft.edges = append(b.draft.edges, edge{from, to, guard, moves})
}

// Machine returns what has been built so far.
func (b *Builder) Machine() *Machine {
	m := b.draft
	m.final, m.edges = slices.Clone(m.final), slices.Clip(m.edges)
	seen := map[*Node]bool{}
	var collect func(*Node)
	collect = func(n *Node) {
		if seen[n] || !n.varies {
			return
		}
		seen[n] = true
		if !n.open {
			m.free = append(m.free, n)
			return
		}
		for _, arg := range n.args {
			collect(arg)
		}
	}
	for _, e := range m.edges {
		m.err = e.guard.Err()
		if m.err != nil {
			break
		}
		m.depth = max(m.depth, e.guard.depth)
		collect(e.guard)
	}
	return &m
}

// Call returns the formula that m accepts the words, one for each track.
func (m *Machine) Call(words ...*Node) *Node {
	if m.err != nil {
		return &Node{err: m.err}
	}
	n := build(term.OpApply, &leaf{machine: m}, slices.Concat(words, m.free))
	n.depth = max(n.depth, m.depth+1)
	if n.open {
		return Invalid("a guard cannot run an automaton on what it reads")
	}
	return n
}

// isParameter picks the free parts that are passed as arguments. A word would be
// taken for a track, so it stays in the definition.
func isParameter(t *term.Term) bool { return !t.Sort().IsWord() && t.Sort() != term.RegLan }

func (im *Importer) call(m *Machine, args []*term.Term) *term.Term {
	tracks, free := slices.Clone(args[:len(m.tracks)]), args[len(m.tracks):]
	refuseBound("an automaton", free...)
	s := im.symbol(symbolKey{machine: m}, func(s *symbol) { s.funcs, s.applies = im.define(m, free) })
	for _, f := range s.applies {
		im.enter(f)
	}
	im.enter(s)
	for _, t := range free {
		if isParameter(t) {
			tracks = append(tracks, t)
		}
	}
	return im.store.Apply(s.funcs[0], tracks...)
}

// A definer writes the bodies of one machine's states.
type definer struct {
	*Importer
	params  []*term.Term
	local   map[*Node]*term.Term
	applies []*symbol
}

func (im *Importer) define(m *Machine, free []*term.Term) (states []*term.Func, applies []*symbol) {
	d := definer{Importer: im, local: map[*Node]*term.Term{}}
	for _, track := range m.tracks {
		d.parameter(track, "track", track.leaf.sort.Sort)
	}
	for i, t := range free {
		if isParameter(t) {
			d.parameter(m.free[i], "parameter", t.Sort())
		}
	}
	domain := make([]term.Sort, len(d.params))
	for i, p := range d.params {
		domain[i] = p.Sort()
	}
	funcs, cases := make([]*term.Func, len(m.final)), make([][]*term.Term, len(m.final))
	for q, final := range m.final {
		funcs[q] = &term.Func{Name: im.names.New(m.name + "." + strconv.Itoa(q)), Domain: domain, Range: term.Bool, Params: d.params}
		if final {
			cases[q] = append(cases[q], d.ended(len(m.tracks)))
		}
	}
	for _, e := range m.edges {
		cases[e.from] = append(cases[e.from], d.edge(e, funcs[e.to]))
	}
	for q, f := range funcs {
		f.Body = im.store.Bool(false)
		if len(cases[q]) > 0 {
			f.Body = im.store.App(term.OpOr, cases[q]...)
		}
	}
	if err := machine.Check(im.store, funcs); err != nil {
		refuse("%w", err)
	}
	return funcs, d.applies
}

func (d *definer) parameter(n *Node, name string, sort term.Sort) {
	d.local[n] = d.store.Var(d.names.New(name), sort)
	d.params = append(d.params, d.local[n])
}

func (d *definer) isEmpty(track int) *term.Term {
	return d.store.App(term.OpEq, d.params[track], d.store.Empty(d.params[track].Sort()))
}

func (d *definer) ended(tracks int) *term.Term {
	tests := make([]*term.Term, tracks)
	for i := range tests {
		tests[i] = d.isEmpty(i)
	}
	return d.store.App(term.OpAnd, tests...)
}

func (d *definer) edge(e edge, to *term.Func) *term.Term {
	s, args := d.store, slices.Clone(d.params)
	var tests []*term.Term
	for i, move := range e.moves {
		if move != Skip {
			tests = append(tests, s.App(term.OpNot, d.isEmpty(i)))
		}
		if move == Read {
			args[i] = s.App(term.OpSubstr, args[i], s.Int(1), s.App(term.OpSub, s.App(term.OpLen, args[i]), s.Int(1)))
		}
	}
	return s.App(term.OpAnd, append(tests, d.guard(e.guard), s.Apply(to, args...))...)
}

func (d *definer) guard(n *Node) *term.Term {
	switch t := d.local[n]; {
	case t != nil:
		return t
	case !n.open:
		return d.term(n)
	case n.op == term.OpVar:
		refuse(strayLetter)
	}
	args := make([]*term.Term, len(n.args))
	for i, arg := range n.args {
		args[i] = d.guard(arg)
	}
	if n.op == term.OpApply {
		d.applies = append(d.applies, d.function(n.leaf.fn))
	}
	d.local[n] = d.apply(n, args)
	return d.local[n]
}
