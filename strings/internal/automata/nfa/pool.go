package nfa

import (
	"encoding/binary"

	"github.com/weftsolver/weft/internal/automaton"
	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/strings/internal/automata/charset"
)

// MaxStates bounds one automaton. Work that needs more is abandoned, to protect memory.
const MaxStates = automaton.MaxStates

// A Pool interns automata and caches the operations on them. It belongs to one goroutine.
type Pool struct {
	meter    *budget.Meter
	interned map[string]*NFA
	results  map[operation]*NFA
	subsets  map[[2]int32]bool
	slices   map[string]*NFA
	crossed  map[string][]State
	key      []byte
	sweeper  sweeper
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

func (p *Pool) intern(g *Graph, deterministic bool) *NFA {
	p.key = p.key[:0]
	for q := range State(g.Size()) {
		header := 2 * len(g.Edges(q))
		if g.Final(q) {
			header++
		}
		p.key = appendEdges(binary.AppendUvarint(p.key, uint64(header)), g.Edges(q))
	}
	a := p.interned[string(p.key)]
	if a == nil {
		a = &NFA{Graph: *g, id: int32(len(p.interned)), deterministic: deterministic, distance: g.DistancesToFinal()}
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

func (p *Pool) single(kind byte, final bool, loops ...charset.Range) *NFA {
	return p.cached(operation{kind: kind}, func() *NFA {
		var b Builder
		q := b.State(final)
		for _, r := range loops {
			b.Edge(q, r.Lo, r.Hi, q)
		}
		return p.intern(b.Build(), true)
	})
}

// Empty returns the automaton that accepts nothing.
func (p *Pool) Empty() *NFA { return p.single('0', false) }

// Epsilon returns the automaton of the empty word.
func (p *Pool) Epsilon() *NFA { return p.single('1', true) }

// All returns the automaton of all words.
func (p *Pool) All() *NFA { return p.single('*', true, everyLetter) }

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
	var b Builder
	for _, c := range word {
		q := b.State(false)
		b.Edge(q, c, c, q+1)
	}
	b.State(true)
	return p.intern(b.Build(), true)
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
		b.Copy(&a.Graph)
		second := b.Copy(&c.Graph)
		for _, q := range a.Finals() {
			b.SetFinal(q, false)
			b.EmptyMove(q, second)
		}
		return p.Finish(&b)
	})
}

// Union returns the union of two languages.
func (p *Pool) Union(a, c *NFA) *NFA {
	return p.cached(operation{'|', min(a.id, c.id), max(a.id, c.id), 0}, func() *NFA {
		var b Builder
		start := b.State(false)
		b.EmptyMove(start, b.Copy(&a.Graph))
		b.EmptyMove(start, b.Copy(&c.Graph))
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
		product, _ := automaton.Product(p.meter, &a.Graph, &c.Graph, inStep)
		return p.Reduce(product)
	})
}

// Determinize returns the minimal deterministic automaton of a's language.
func (p *Pool) Determinize(a *NFA) *NFA {
	if a.deterministic {
		return a
	}
	return p.cached(operation{kind: 'd', a: a.id}, func() *NFA {
		d := automaton.Determinize(p.meter, &a.Graph, p.sweeper.split, MaxStates)
		if d == nil {
			p.meter.Abandon()
		}
		return p.minimal(d)
	})
}

// Complement returns the automaton of the words that a rejects.
func (p *Pool) Complement(a *NFA) *NFA {
	return p.cached(operation{kind: '~', a: a.id}, func() *NFA {
		return p.Reduce(automaton.Complement(p.meter, &p.Determinize(a).Graph, p.sweeper.split))
	})
}

// Reverse returns the automaton of the reversed words.
func (p *Pool) Reverse(a *NFA) *NFA {
	return p.cached(operation{kind: 'r', a: a.id}, func() *NFA { return p.Reduce(a.Reverse()) })
}

// AnyFinal, as the last argument of [Pool.Between], keeps the final states as they are.
const AnyFinal State = -1

// Between returns the automaton of the words that lead in a from one state to another.
func (p *Pool) Between(a *NFA, from, to State) *NFA {
	if from == 0 && to == AnyFinal {
		return a
	}
	return p.cached(operation{'b', a.id, from, to}, func() *NFA {
		ends := []State{to}
		if to == AnyFinal {
			ends = a.Finals()
		}
		return p.Reduce(a.Between([]State{from}, ends))
	})
}

// Shortest returns the automaton of the shortest words of a.
func (p *Pool) Shortest(a *NFA) *NFA {
	return p.cached(operation{kind: 's', a: a.id}, func() *NFA {
		var b Builder
		for q := range State(a.Size()) {
			b.State(a.Final(q))
			for _, e := range a.Edges(q) {
				if a.distance[e.To] < a.distance[q] {
					b.Edge(q, e.Label.Lo, e.Label.Hi, e.To)
				}
			}
		}
		return p.Finish(&b)
	})
}
