package marked

// This file reads plain languages off a relation.

import (
	"maps"
	"slices"

	"github.com/weftsolver/weft/strings/internal/automata/nfa"
)

// Factor returns the words that lie between two marks, which r must keep in order.
func (p *Pool) Factor(r Relation, from, to Mark) *nfa.NFA {
	r = p.only(r, []Mark{from, to})
	if len(r.marks) == 0 {
		return r.words
	}
	var b nfa.Builder
	start := b.State(false)
	for q := range nfa.State(r.words.Size()) {
		b.State(to == End && r.words.Final(q))
	}
	accept := b.State(true)
	if from == Start {
		b.EmptyMove(start, 1)
	}
	for q := range nfa.State(r.words.Size()) {
		if !isGap(r.words, q) {
			for _, e := range r.words.Edges(q) {
				b.Builder.Edge(q+1, e.Label, e.To+1)
			}
			continue
		}
		for code, next := range gaps(r.words, q) {
			source, target := q+1, next+1
			if code&r.bit(from) != 0 {
				source = start
			}
			if code&r.bit(to) != 0 {
				target = accept
			}
			b.EmptyMove(source, target)
		}
	}
	return p.automata.Finish(&b)
}

// only returns r on just the given marks.
func (p *Pool) only(r Relation, marks []Mark) Relation {
	if r.IsEmpty() {
		return p.Constant(false)
	}
	return p.Keep(p.naming(r, marks), func(m Mark) bool { return slices.Contains(marks, m) })
}

// A Product is a part of a relation in which the marks cut the word into cells that are independent of each other.
type Product struct {
	Cells  []*nfa.NFA
	Before map[Mark]int // the number of cells before a mark
}

// Products visits products whose union is what r says of the marks. Visit must not keep them.
func (p *Pool) Products(r Relation, marks []Mark, visit func(Product)) {
	r = p.only(r, marks)
	if r.IsEmpty() {
		return
	}
	s := splitter{Pool: p, relation: r, words: p.withGaps(r), visit: visit, cells: map[[2]nfa.State]*nfa.NFA{}}
	s.extend(0, Product{Before: map[Mark]int{Start: 0}}, 1<<len(r.marks)-1)
}

type splitter struct {
	*Pool
	relation Relation
	words    *nfa.NFA
	visit    func(Product)
	cells    map[[2]nfa.State]*nfa.NFA
}

// extend goes on from a state to each gap that holds some of the missing marks.
func (s splitter) extend(from nfa.State, product Product, missing rune) {
	cells := product.Cells
	if missing == 0 {
		product.Cells = append(cells, s.cell(from, nfa.AnyFinal))
		product.Before[End] = len(product.Cells)
		s.visit(product)
		return
	}
	for _, q := range s.gapsAhead(from) {
		for code, next := range gaps(s.words, q) {
			if code == 0 {
				continue
			}
			product.Cells = append(cells, s.cell(from, q))
			for _, m := range s.relation.marks {
				if code&s.relation.bit(m) != 0 {
					product.Before[m] = len(product.Cells)
				}
			}
			s.extend(next, product, missing&^code)
		}
	}
}

// gapsAhead returns the states that read a gap, and that a state leads to without passing a mark.
func (s splitter) gapsAhead(from nfa.State) []nfa.State {
	isSeen := map[nfa.State]bool{from: true}
	for queue := []nfa.State{from}; len(queue) > 0; queue = queue[1:] {
		s.meter.Tick(4 * len(s.words.Edges(queue[0])))
		for _, e := range s.words.Edges(queue[0]) {
			if !isSeen[e.To] && (e.Label.Lo == 0 || !isGap(s.words, queue[0])) {
				isSeen[e.To] = true
				queue = append(queue, e.To)
			}
		}
	}
	return slices.DeleteFunc(slices.Sorted(maps.Keys(isSeen)), func(q nfa.State) bool { return !isGap(s.words, q) })
}

// cell returns the words without marks that lead from one state to another.
func (s splitter) cell(from, to nfa.State) *nfa.NFA {
	key := [2]nfa.State{from, to}
	if s.cells[key] != nil {
		return s.cells[key]
	}
	s.meter.Tick(len(s.words.AllEdges()))
	var b nfa.Builder
	b.EmptyMove(b.State(false), from+1)
	for q := range nfa.State(s.words.Size()) {
		b.State(q == to || to == nfa.AnyFinal && s.words.Final(q))
		for _, e := range s.words.Edges(q) {
			if !isGap(s.words, q) {
				b.Builder.Edge(q+1, e.Label, e.To+1)
			} else if e.Label.Lo == 0 {
				b.EmptyMove(q+1, e.To+1)
			}
		}
	}
	s.cells[key] = s.automata.Finish(&b)
	return s.cells[key]
}
