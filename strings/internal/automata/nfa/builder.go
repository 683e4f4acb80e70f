package nfa

import (
	"github.com/weftsolver/weft/internal/automaton"
	"github.com/weftsolver/weft/strings/internal/automata/charset"
)

// A Builder collects states and edges for [Pool.Finish]. The first state added
// is the initial one. Its zero value is ready for use.
type Builder struct {
	automaton.Builder[charset.Range]
	hasEmptyMoves bool
}

// NoLetter is the label of an empty move.
var NoLetter = charset.Range{Lo: -1}

// Edge adds an edge that reads a code point from lo to hi.
func (b *Builder) Edge(from State, lo, hi rune, to State) {
	b.Builder.Edge(from, charset.Range{Lo: lo, Hi: hi}, to)
}

// EmptyMove adds an edge that reads nothing.
func (b *Builder) EmptyMove(from, to State) {
	b.Builder.Edge(from, NoLetter, to)
	b.hasEmptyMoves = true
}

// Finish returns the automaton that b describes, reduced. It uses b up.
func (p *Pool) Finish(b *Builder) *NFA {
	g := b.Build()
	if g.Size() == 0 {
		return p.Empty()
	}
	if b.hasEmptyMoves {
		g = p.WithoutEmptyMoves(g)
	}
	return p.Reduce(g)
}

// WithoutEmptyMoves returns a graph with the same language, in which every edge reads a letter.
func (p *Pool) WithoutEmptyMoves(g *Graph) *Graph {
	return automaton.Project(p.meter, g, func(r charset.Range) (charset.Range, bool) { return r, r != NoLetter })
}
