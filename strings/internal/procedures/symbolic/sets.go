package symbolic

// Sets of systems as minimal deterministic automata.
//
// An equation is spelt on two tracks, the shorter side padded, and closed by a
// separator. A system is its equations, then one letter that names the languages
// of its variables, then the binary digits of their lengths. The part before the
// digits is finite, so its automaton is acyclic; as no two of its states have the
// same edges, it is minimal, and equal sets are the same state.

import (
	"cmp"
	"math"
	"slices"

	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/internal/hashing"
	"github.com/weftsolver/weft/strings/internal/problem"
	"github.com/weftsolver/weft/strings/internal/procedures/symbolic/presburger"
)

// Symbols that are neither letters nor variables.
const (
	padding problem.Symbol = math.MaxInt32 - iota
	delimiter
	terminator // above the number of a list of languages
)

func isLetter(s problem.Symbol) bool { return !s.IsVar() && s < terminator }

// A pair is a letter of the two-track alphabet.
type pair [2]problem.Symbol

var separator = pair{delimiter, delimiter}

func (a pair) compare(b pair) int { return cmp.Or(cmp.Compare(a[0], b[0]), cmp.Compare(a[1], b[1])) }

// spell returns the encoding of an equation.
func spell(left, right problem.Word) []pair {
	word := slices.Repeat([]pair{{padding, padding}}, max(len(left), len(right)))
	for track, side := range [2]problem.Word{left, right} {
		for i, s := range side {
			word[i][track] = s
		}
	}
	return append(word, separator)
}

// A set is a state of the one automaton that holds all sets. The states after a
// terminator are negative: they are the initial states of automata for lengths.
type set int32

const none set = 0

func (s set) lengths() presburger.Set { return presburger.Set(-s) }

type edge struct {
	label pair
	to    set
}

// An exit is the last edge of the systems that have the given leaf.
func (l leaf) exit() edge {
	return edge{pair{terminator, problem.Symbol(l.languages)}, set(-l.lengths)}
}

// leaf returns the leaf of an exit.
func (e edge) leaf() (l leaf, isExit bool) {
	return leaf{languagesID(e.label[1]), e.to.lengths()}, e.label[0] == terminator
}

// maxBytes bounds a store with its caches, as estimated by grow.
const maxBytes = 80 << 20

// entryBytes is about what one entry of a cache takes.
const entryBytes = 32

// A store holds the states and caches the operations on them.
type store struct {
	meter   *budget.Meter
	numbers *presburger.Pool
	first   []int32 // the edges of s are arcs[first[s]:first[s+1]], sorted by label
	arcs    []edge
	byHash  map[uint64]set // a collision moves on to the next key
	unions  map[[2]set]set
	novel   map[[2]set]set
	bytes   int
}

func newStore(meter *budget.Meter) *store {
	return &store{
		meter: meter, numbers: presburger.NewPool(meter), first: []int32{0, 0},
		byHash: map[uint64]set{}, unions: map[[2]set]set{}, novel: map[[2]set]set{},
	}
}

// grow pays for memory that is about to be kept.
func (st *store) grow(bytes int) {
	st.meter.Tick(bytes / 6)
	st.bytes += bytes
	if st.bytes > maxBytes {
		st.meter.Abandon()
	}
}

func (st *store) edges(s set) []edge { return st.arcs[st.first[s]:st.first[s+1]:st.first[s+1]] }

// state returns the state with the given edges, which are sorted and do not lead to none.
func (st *store) state(edges ...edge) set {
	if len(edges) == 0 {
		return none
	}
	st.meter.Tick(2 + len(edges))
	hash := uint64(0)
	for _, e := range edges {
		for _, part := range [...]uint32{uint32(e.label[0]), uint32(e.label[1]), uint32(e.to)} {
			hash = hashing.Mix(hash, uint64(part))
		}
	}
	for ; st.byHash[hash] != none; hash++ {
		if s := st.byHash[hash]; slices.Equal(st.edges(s), edges) {
			return s
		}
	}
	st.grow(entryBytes + 16*len(edges))
	s := set(len(st.first) - 1)
	st.arcs = append(st.arcs, edges...)
	st.first, st.byHash[hash] = append(st.first, int32(len(st.arcs))), s
	return s
}

// determinize returns the state with edges in any order, whose labels may repeat. It reorders them.
func (st *store) determinize(edges []edge) set {
	st.meter.Tick(len(edges))
	slices.SortFunc(edges, func(a, b edge) int { return cmp.Or(a.label.compare(b.label), cmp.Compare(a.to, b.to)) })
	merged := edges[:0]
	for _, e := range edges {
		if last := len(merged) - 1; last >= 0 && merged[last].label == e.label {
			merged[last].to = st.union(merged[last].to, e.to)
		} else if e.to != none {
			merged = append(merged, e)
		}
	}
	return st.state(merged...)
}

// prefixed returns the words of s, each after the given one.
func (st *store) prefixed(word []pair, s set) set {
	for i := len(word) - 1; i >= 0 && s != none; i-- {
		s = st.state(edge{word[i], s})
	}
	return s
}

// after returns what may follow a label in the words of s.
func (st *store) after(s set, label pair) set {
	edges := st.edges(s)
	if i, ok := slices.BinarySearchFunc(edges, label, func(e edge, l pair) int { return e.label.compare(l) }); ok {
		return edges[i].to
	}
	return none
}

func (st *store) union(a, b set) set {
	switch {
	case a == b || b == none:
		return a
	case a == none:
		return b
	case a < 0:
		return set(-st.numbers.Union(a.lengths(), b.lengths()))
	}
	st.meter.Tick(2)
	key := [2]set{min(a, b), max(a, b)}
	if s, ok := st.unions[key]; ok {
		return s
	}
	var few [8]edge
	out, rest := few[:0], st.edges(b)
	for _, e := range st.edges(a) {
		for len(rest) > 0 && rest[0].label.compare(e.label) < 0 {
			out, rest = append(out, rest[0]), rest[1:]
		}
		if len(rest) > 0 && rest[0].label == e.label {
			e.to, rest = st.union(e.to, rest[0].to), rest[1:]
		}
		out = append(out, e)
	}
	s := st.state(append(out, rest...)...)
	st.grow(entryBytes)
	st.unions[key] = s
	return s
}

// beyond returns the part of a that b does not include; it is none just if b includes a.
// A set of lengths is kept whole or not at all, since differences have large automata.
func (st *store) beyond(a, b set) set {
	switch {
	case a == b || a < 0 && st.union(a, b) == b:
		return none
	case a <= none || b == none:
		return a
	}
	st.meter.Tick(2 + len(st.edges(a)))
	key := [2]set{a, b}
	if s, ok := st.novel[key]; ok {
		return s
	}
	var few [8]edge
	out := few[:0]
	for _, e := range st.edges(a) {
		e.to = st.beyond(e.to, st.after(b, e.label))
		if e.to != none {
			out = append(out, e)
		}
	}
	s := st.state(out...)
	st.grow(entryBytes)
	st.novel[key] = s
	return s
}
