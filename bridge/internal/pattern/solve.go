package pattern

// This file turns an automaton into an expression. The language of each state is
// an unknown, and X = A·X ∪ B has the least solution A*·B (Arden's rule). Solving
// the strongly connected components from the last to the first lets states share
// the expressions of their successors, so the result grows only with the loops.

import (
	"slices"

	"github.com/weftsolver/weft/internal/automaton"
	"github.com/weftsolver/weft/internal/graph"
	"github.com/weftsolver/weft/theory/term"
)

// An equation gives a language as the union of rest and of each label followed by an unknown.
type equation struct {
	edges []edge
	rest  *term.Term
}

type edge struct {
	label *term.Term
	to    int
}

func (t *translator) add(eq *equation, label *term.Term, to int) {
	if i := eq.find(to); i >= 0 {
		eq.edges[i].label = t.union(eq.edges[i].label, label)
	} else {
		eq.edges = append(eq.edges, edge{label, to})
	}
}

func (eq *equation) find(to int) int {
	return slices.IndexFunc(eq.edges, func(e edge) bool { return e.to == to })
}

// take removes the edge to an unknown and returns its label, or nil.
func (eq *equation) take(to int) *term.Term {
	i := eq.find(to)
	if i < 0 {
		return nil
	}
	label := eq.edges[i].label
	eq.edges = slices.Delete(eq.edges, i, i+1)
	return label
}

// Elimination is cubic at worst. These limits end it within a second or so.
const (
	maxWork  = 50_000_000
	maxTerms = 500_000
)

type system struct {
	*translator
	equations []equation
	solutions []*term.Term
	incoming  []int // scratch space of cheapest
	work      int
}

// A ByteRange holds the bytes from Lo to Hi.
type ByteRange struct{ Lo, Hi rune }

// FromAutomaton returns the language of an automaton over bytes, in a store of its own.
func FromAutomaton(a *automaton.Automaton[ByteRange]) (*term.Term, error) {
	t := newTranslator(Bytes)
	equations := make([]equation, a.Size())
	for q := range automaton.State(a.Size()) {
		var targets automaton.Index[automaton.State]
		classes := map[automaton.State]class{}
		for _, e := range a.Edges(q) {
			targets.Number(e.To)
			classes[e.To] = classes[e.To].union(class{{e.Label.Lo, e.Label.Hi}})
		}
		for _, to := range targets.Keys {
			t.add(&equations[q], t.letters(classes[to]), int(to))
		}
		equations[q].rest = t.none
		if a.Final(q) {
			equations[q].rest = t.epsilon
		}
	}
	return t.solve(equations)
}

// solve returns the language of unknown 0.
func (t *translator) solve(equations []equation) (*term.Term, error) {
	n := len(equations)
	s := system{translator: t, equations: equations, solutions: make([]*term.Term, n), incoming: make([]int, n)}
	for _, members := range graph.Strong(n, s.unknowns).Members {
		s.solveComponent(members)
	}
	if s.exhausted() {
		return nil, ErrTooLarge
	}
	return s.solutions[0], nil
}

func (s *system) exhausted() bool { return s.work > maxWork || s.store.Len() > maxTerms }

// unknowns returns those that x's equation mentions.
func (s *system) unknowns(x int) (unknowns []int) {
	for _, e := range s.equations[x].edges {
		unknowns = append(unknowns, e.to)
	}
	return unknowns
}

// substitute moves the unknowns that are solved into the rest of x's equation.
func (s *system) substitute(x int) {
	eq := &s.equations[x]
	parts := []*term.Term{eq.rest}
	eq.edges = slices.DeleteFunc(eq.edges, func(e edge) bool {
		if s.solutions[e.to] != nil {
			parts = append(parts, s.concat(e.label, s.solutions[e.to]))
		}
		return s.solutions[e.to] != nil
	})
	eq.rest = s.union(parts...)
}

func (s *system) solveComponent(members []int) {
	for _, x := range members {
		s.substitute(x)
	}
	for open := members; len(open) > 0 && !s.exhausted(); open = open[1:] {
		i := s.cheapest(open)
		open[0], open[i] = open[i], open[0]
		s.eliminate(open[0], open[1:])
	}
	for _, x := range slices.Backward(members) {
		s.substitute(x)
		s.solutions[x] = s.equations[x].rest
	}
}

// cheapest picks the unknown whose elimination makes the fewest new edges.
func (s *system) cheapest(open []int) (best int) {
	for _, x := range open {
		s.incoming[x] = 0
	}
	for _, x := range open {
		s.work += 1 + len(s.equations[x].edges)
		for _, e := range s.equations[x].edges {
			s.incoming[e.to]++
		}
	}
	cost := func(i int) int { return s.incoming[open[i]] * len(s.equations[open[i]].edges) }
	for i := range open {
		if cost(i) <= cost(best) {
			best = i
		}
	}
	return best
}

// eliminate removes x from its own equation and from those of the others.
func (s *system) eliminate(x int, others []int) {
	eq := &s.equations[x]
	if self := eq.take(x); self != nil {
		loop := s.loop(self, 0, unbounded)
		for i, e := range eq.edges {
			eq.edges[i].label = s.concat(loop, e.label)
		}
		eq.rest = s.concat(loop, eq.rest)
	}
	for _, y := range others {
		user := &s.equations[y]
		if label := user.take(x); label != nil {
			s.work += len(eq.edges) * (1 + len(user.edges))
			for _, e := range eq.edges {
				s.add(user, s.concat(label, e.label), e.to)
			}
			user.rest = s.union(user.rest, s.concat(label, eq.rest))
		}
	}
}
