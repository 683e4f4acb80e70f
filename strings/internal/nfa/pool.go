package nfa

import (
	"encoding/binary"
	"slices"

	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/strings/internal/charset"
)

// MaxStates bounds one automaton. Work that needs more is abandoned, to protect memory.
const MaxStates = 400_000

// A Pool interns automata and caches the operations on them. It belongs to one goroutine.
type Pool struct {
	meter    *budget.Meter
	interned map[string]*NFA
	results  map[operation]*NFA
	subsets  map[[2]int32]bool
	slices   map[string]*NFA
	crossed  map[string][]State
	key      []byte
}

type operation struct {
	kind    byte
	a, b, c int32
}

// NewPool returns a pool whose operations tick meter.
func NewPool(meter *budget.Meter) *Pool {
	return &Pool{
		meter: meter, interned: map[string]*NFA{}, results: map[operation]*NFA{}, subsets: map[[2]int32]bool{},
		slices: map[string]*NFA{}, crossed: map[string][]State{},
	}
}

// Meter returns the meter that the pool ticks.
func (p *Pool) Meter() *budget.Meter { return p.meter }

func (p *Pool) intern(g *graph, deterministic bool) *NFA {
	p.key = p.key[:0]
	for q := range State(g.Size()) {
		header := 2 * len(g.Edges(q))
		if g.final[q] {
			header++
		}
		p.key = appendEdges(binary.AppendUvarint(p.key, uint64(header)), g.Edges(q))
	}
	a := p.interned[string(p.key)]
	if a == nil {
		a = &NFA{graph: *g, id: int32(len(p.interned)), deterministic: deterministic, distance: g.distances()}
		p.interned[string(p.key)] = a
	}
	return a
}

func (p *Pool) cached(op operation, compute func() *NFA) *NFA {
	p.meter.Tick(2)
	a := p.results[op]
	if a == nil {
		a = compute()
		p.results[op] = a
	}
	return a
}

func (p *Pool) single(kind byte, final bool, edges ...Edge) *NFA {
	return p.cached(operation{kind: kind}, func() *NFA {
		g := &graph{}
		g.add(final, edges)
		return p.intern(g, true)
	})
}

// Empty returns the automaton that accepts nothing.
func (p *Pool) Empty() *NFA { return p.single('0', false) }

// Epsilon returns the automaton of the empty word.
func (p *Pool) Epsilon() *NFA { return p.single('1', true) }

// All returns the automaton of all words.
func (p *Pool) All() *NFA { return p.single('*', true, Edge{0, charset.Max, 0}) }

// Char returns the automaton of the one-letter words over s.
func (p *Pool) Char(s charset.Set) *NFA {
	var b Builder
	from, to := b.State(false), b.State(true)
	for _, r := range s {
		b.Edge(from, r.Lo, r.Hi, to)
	}
	return p.Finish(&b)
}

// Word returns the automaton of one word.
func (p *Pool) Word(word []rune) *NFA {
	p.grow(len(word))
	p.meter.Tick(4 * len(word))
	g := &graph{}
	for i, c := range word {
		g.add(false, []Edge{{c, c, State(i + 1)}})
	}
	g.add(true, nil)
	return p.intern(g, true)
}

func (p *Pool) grow(states int) {
	if states > MaxStates {
		p.meter.Abandon()
	}
}

// Concat returns the concatenation of the languages.
func (p *Pool) Concat(parts ...*NFA) *NFA {
	switch len(parts) {
	case 0:
		return p.Epsilon()
	case 1:
		return parts[0]
	}
	a, c := p.Concat(parts[:len(parts)/2]...), p.Concat(parts[len(parts)/2:]...)
	return p.cached(operation{'.', a.id, c.id, 0}, func() *NFA {
		p.grow(a.Size() + c.Size())
		var b Builder
		b.Copy(a)
		second := b.Copy(c)
		for q := range State(a.Size()) {
			if a.final[q] {
				b.SetFinal(q, false)
				b.EmptyMove(q, second)
			}
		}
		return p.Finish(&b)
	})
}

// Union returns the union of two languages.
func (p *Pool) Union(a, c *NFA) *NFA {
	return p.cached(operation{'|', min(a.id, c.id), max(a.id, c.id), 0}, func() *NFA {
		var b Builder
		start := b.State(false)
		b.EmptyMove(start, b.Copy(a))
		b.EmptyMove(start, b.Copy(c))
		return p.Finish(&b)
	})
}

// Intersect returns the intersection of two languages.
func (p *Pool) Intersect(a, c *NFA) *NFA {
	switch {
	case a == c || c.IsAll():
		return a
	case a.IsAll():
		return c
	}
	return p.cached(operation{'&', min(a.id, c.id), max(a.id, c.id), 0}, func() *NFA {
		b, _ := p.Product(a, c, 0, 0)
		return p.Finish(b)
	})
}

// Product runs a from state qa and c from state qc side by side. It returns the
// reachable part, not yet trimmed, and the pair that each of its states stands for.
func (p *Pool) Product(a, c *NFA, qa, qc State) (*Builder, [][2]State) {
	b, pairs := &Builder{}, [][2]State{{qa, qc}}
	index := map[[2]State]State{pairs[0]: 0}
	for i := 0; i < len(pairs); i++ {
		p.grow(len(pairs))
		from := b.State(a.final[pairs[i][0]] && c.final[pairs[i][1]])
		right := c.Edges(pairs[i][1])
		for _, e := range a.Edges(pairs[i][0]) {
			p.meter.Tick(4 + len(right))
			for _, f := range right {
				if f.Lo > e.Hi {
					break
				}
				if f.Hi < e.Lo {
					continue
				}
				pair := [2]State{e.To, f.To}
				to, ok := index[pair]
				if !ok {
					to = State(len(pairs))
					index[pair], pairs = to, append(pairs, pair)
				}
				b.Edge(from, max(e.Lo, f.Lo), min(e.Hi, f.Hi), to)
			}
		}
	}
	return b, pairs
}

// Determinize returns the minimal deterministic automaton of a's language.
func (p *Pool) Determinize(a *NFA) *NFA {
	if a.deterministic {
		return a
	}
	return p.cached(operation{kind: 'd', a: a.id}, func() *NFA {
		d := p.determinize(&a.graph, MaxStates)
		if d == nil {
			p.meter.Abandon()
		}
		return p.minimal(d)
	})
}

// Complement returns the automaton of the words that a rejects.
func (p *Pool) Complement(a *NFA) *NFA {
	return p.cached(operation{kind: '~', a: a.id}, func() *NFA {
		d := p.Determinize(a)
		var b Builder
		b.Copy(d)
		sink := b.State(true)
		b.Edge(sink, 0, charset.Max, sink)
		for q := range sink {
			b.SetFinal(q, !d.final[q])
			var read []charset.Range
			for _, e := range d.Edges(q) {
				read = append(read, charset.Range{Lo: e.Lo, Hi: e.Hi})
			}
			for _, r := range charset.Of(read...).Complement() {
				b.Edge(q, r.Lo, r.Hi, sink)
			}
		}
		return p.Finish(&b)
	})
}

// Reverse returns the automaton of the reversed words.
func (p *Pool) Reverse(a *NFA) *NFA {
	return p.cached(operation{kind: 'r', a: a.id}, func() *NFA {
		b := Builder{final: make([]bool, a.Size()+1)}
		b.SetFinal(1, true)
		for q := range State(a.Size()) {
			for _, e := range a.Edges(q) {
				b.Edge(e.To+1, e.Lo, e.Hi, q+1)
			}
			if a.final[q] {
				b.EmptyMove(0, q+1)
			}
		}
		return p.Finish(&b)
	})
}

// AnyFinal, as the last argument of [Pool.Between], keeps the final states as they are.
const AnyFinal State = -1

// Between returns the automaton of the words that lead in a from one state to another.
func (p *Pool) Between(a *NFA, from, to State) *NFA {
	if from == 0 && to == AnyFinal {
		return a
	}
	return p.cached(operation{'b', a.id, from, to}, func() *NFA {
		var b Builder
		b.EmptyMove(b.State(false), from+1)
		if b.Copy(a); to != AnyFinal {
			clear(b.final)
			b.SetFinal(to+1, true)
		}
		return p.Finish(&b)
	})
}

// Shortest returns the automaton of the shortest words of a.
func (p *Pool) Shortest(a *NFA) *NFA {
	return p.cached(operation{kind: 's', a: a.id}, func() *NFA {
		b := Builder{final: slices.Clone(a.final)}
		for q := range State(a.Size()) {
			for _, e := range a.Edges(q) {
				if a.distance[e.To] < a.distance[q] {
					b.Edge(q, e.Lo, e.Hi, e.To)
				}
			}
		}
		return p.Finish(&b)
	})
}
