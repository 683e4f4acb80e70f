package nfa

// Two algorithms of this package do what package automaton could do too. These
// benchmarks report how many times longer that would take.

import (
	"testing"

	"github.com/weftsolver/weft/internal/automaton"
	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/internal/twin"
	"github.com/weftsolver/weft/strings/internal/automata/charset"
)

// containsAny returns a nondeterministic automaton for the texts that hold one of the words.
func containsAny(words ...string) *Graph {
	var b Builder
	start, end := b.State(false), b.State(true)
	b.Edge(start, 0, charset.Max, start)
	b.Edge(end, 0, charset.Max, end)
	for _, word := range words {
		at := start
		for _, c := range word {
			next := b.State(false)
			b.Edge(at, c, c, next)
			at = next
		}
		b.Edge(at, 0, charset.Max, end)
	}
	return b.Build()
}

func BenchmarkSweepAgainstMinterms(b *testing.B) {
	meter := &budget.Meter{}
	ranges := automaton.Algebra[charset.Range]{
		All:   everyLetter,
		Meet:  charset.Range.Meet,
		Minus: func(r, s charset.Range) []charset.Range { return charset.Set{r}.Intersect(charset.Set{s}.Complement()) },
	}
	g := containsAny("select", "union", "drop", "insert", "where", "table")
	var s sweeper
	twin.Compare(b,
		func() { automaton.Determinize(meter, g, s.split, MaxStates) },
		func() { automaton.Determinize(meter, g, ranges.Minterms(meter), MaxStates) })
}

func BenchmarkCrossAgainstProduct(b *testing.B) {
	p := NewPool(&budget.Meter{})
	g := &p.Reduce(containsAny("select", "union", "drop")).Graph
	h := &p.Reduce(containsAny("insert", "where", "table")).Graph
	twin.Compare(b,
		func() { p.cross(g, h, []State{0}, []State{0}, h.Final) },
		func() { automaton.Product(p.meter, g, h, inStep) })
}
