package marked

// This file says that some factors of the word, with constants between them, spell a word of a language.

import (
	"github.com/weftsolver/weft/internal/automaton"
	"github.com/weftsolver/weft/strings/internal/automata/charset"
	"github.com/weftsolver/weft/strings/internal/automata/nfa"
)

// A Piece is the factor between two marks, or else a constant that is not empty.
type Piece struct {
	From, To Mark
	Text     []rune
}

// InOrder returns the relation that one mark does not lie after another.
func (p *Pool) InOrder(first, second Mark) Relation {
	return p.Spells([]Piece{{From: first, To: second}}, p.automata.All())
}

// Spells returns the relation that the marks of the pieces lie in the order given, and that the pieces together are a
// word of a language. Only neighbours may share a mark. No piece may start at [End], or end at [Start].
func (p *Pool) Spells(pieces []Piece, language *nfa.NFA) Relation {
	if len(pieces) == 1 && pieces[0].From == Start && pieces[0].To == End {
		return Relation{words: language}
	}
	var marks []Mark
	for _, piece := range pieces {
		if piece.Text == nil {
			marks = append(marks, piece.From, piece.To)
		}
	}
	r := p.over(marks)
	return p.finish(r, p.row(r, pieces, language))
}

// A stop is a mark of a row, with what the language reads there and after it.
type stop struct {
	mark    Mark
	text    []rune
	isTaken bool // the letters up to the next stop
}

// stopsOf returns stops that begin with [Start] and end with [End].
func stopsOf(pieces []Piece) []stop {
	stops := []stop{{mark: Start}}
	stopAt := func(m Mark) *stop {
		if stops[len(stops)-1].mark != m {
			stops = append(stops, stop{mark: m})
		}
		return &stops[len(stops)-1]
	}
	for _, piece := range pieces {
		if piece.Text != nil {
			last := &stops[len(stops)-1]
			last.text = append(last.text, piece.Text...)
			continue
		}
		stopAt(piece.From).isTaken = true
		stopAt(piece.To)
	}
	stopAt(End)
	return stops
}

// A place is a state of the automaton of a row.
type place struct {
	passed   int // stops
	state    nfa.State
	isLetter bool // a letter comes next
}

type rowExplorer = automaton.Explorer[place, charset.Range]

func (p *Pool) row(r Relation, pieces []Piece, language *nfa.NFA) *nfa.Graph {
	stops := stopsOf(pieces)
	graph, _ := automaton.Explore(p.meter, place{}, func(x *rowExplorer, at place) bool {
		switch {
		case !at.isLetter:
			p.passStops(x, r, stops, language, at)
		case at.passed == len(stops):
			return language.Final(at.state)
		case stops[at.passed-1].isTaken:
			for _, e := range language.Edges(at.state) {
				x.Edge(e.Label, place{passed: at.passed, state: e.To})
			}
		default:
			x.Edge(charset.Range{Hi: charset.Max}, place{passed: at.passed, state: at.state})
		}
		return false
	})
	return graph
}

// passStops adds an edge for each number of stops that may lie in one gap.
func (p *Pool) passStops(x *rowExplorer, r Relation, stops []stop, language *nfa.NFA, at place) {
	if at.passed > 0 {
		x.Edge(gap(0), place{at.passed, at.state, true})
	}
	states := []nfa.State{at.state}
	var code rune
	for i := at.passed; i < len(stops); i++ {
		p.meter.Tick(len(stops[i].text))
		code |= r.bit(stops[i].mark)
		for _, c := range stops[i].text {
			states = language.Step(nil, states, c)
		}
		for _, q := range states {
			x.Edge(gap(code), place{i + 1, q, true})
		}
	}
}
