package expr

// This file puts nodes in the place of variables, also within helpers, automata and recursions.

import (
	"slices"

	"github.com/weftsolver/weft/theory/term"
)

// IsFree reports whether n is a variable that a model gives a value.
func (n *Node) IsFree() bool {
	return n.Err() == nil && n.op == term.OpVar && n.leaf.helper == nil && !n.leaf.isBound && !n.open
}

// Substitute returns n with each of the free variables replaced by the value at its index, all at once.
func Substitute(n *Node, variables, values []*Node) *Node {
	s := substitution{
		values: map[symbolKey]*Node{}, done: map[*Node]*Node{},
		machines: map[*Machine]*Machine{}, recursions: map[*Recursion]*Recursion{},
	}
	for i, x := range variables {
		s.values[x.key()] = values[i]
	}
	return s.node(n)
}

type substitution struct {
	values     map[symbolKey]*Node
	done       map[*Node]*Node
	machines   map[*Machine]*Machine
	recursions map[*Recursion]*Recursion
}

func (s *substitution) node(n *Node) *Node {
	if n.Err() != nil || !n.varies {
		return n
	}
	if s.done[n] == nil {
		s.done[n] = s.replace(n)
	}
	return s.done[n]
}

func (s *substitution) nodes(all []*Node) []*Node {
	replaced := make([]*Node, len(all))
	for i, n := range all {
		replaced[i] = s.node(n)
	}
	return replaced
}

func (s *substitution) replace(n *Node) *Node {
	if n.IsFree() && s.values[n.key()] != nil {
		return s.values[n.key()]
	}
	args := s.nodes(n.args)
	var replaced *Node
	switch l := n.leaf; {
	case l != nil && l.recursion != nil && s.recursion(l.recursion) != l.recursion:
		replaced = s.recursion(l.recursion).Call(args...)
	case slices.Equal(args, n.args):
		return n
	case l != nil && l.machine != nil:
		replaced = s.machine(l.machine).Call(args[:len(l.machine.tracks)]...)
	default:
		replaced = build(n.op, l, args)
	}
	if n.phrase == nil {
		return replaced
	}
	return Phrased(replaced, n.phrase.format, s.nodes(n.phrase.args)...)
}

func (s *substitution) machine(m *Machine) *Machine {
	if slices.Equal(s.nodes(m.free), m.free) {
		return m
	}
	if s.machines[m] == nil {
		b := Builder{Machine{name: m.name, tracks: m.tracks, final: m.final}}
		for _, e := range m.edges {
			b.Edge(e.from, e.to, s.node(e.guard), e.moves...)
		}
		s.machines[m] = b.Machine()
	}
	return s.machines[m]
}

func (s *substitution) recursion(r *Recursion) *Recursion {
	if known := s.recursions[r]; known != nil {
		return known
	}
	s.recursions[r] = r
	free, _ := r.Body.Variables()
	if slices.ContainsFunc(free, func(x *Node) bool { return s.values[x.key()] != nil }) {
		changed := *r
		s.recursions[r] = &changed
		changed.Body = s.replace(r.Body)
	}
	return s.recursions[r]
}
