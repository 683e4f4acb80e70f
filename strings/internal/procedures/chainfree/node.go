package chainfree

// This file builds the automata of the search. Each remembers what it was made
// from, so that a run of the last ones leads back to a word for every variable.

import (
	"slices"

	"github.com/weftsolver/weft/strings/internal/automata/fst"
	"github.com/weftsolver/weft/strings/internal/automata/nfa"
	"github.com/weftsolver/weft/strings/internal/problem"
	"github.com/weftsolver/weft/theory/term"
)

// An account is a number that arithmetic knows: the sum of the lengths of its
// tapes or, for a code, the one letter on them. A split spreads it over several nodes.
type account struct {
	value *term.Term
	code  bool
}

// A basis is what a fact rests on.
type basis struct {
	why     problem.Reasons
	choices problem.Reasons // the depths of the case splits
	partial bool            // an approximation that drops solutions
}

func (b basis) and(c basis) basis {
	return basis{b.why.Union(c.why), b.choices.Union(c.choices), b.partial || c.partial}
}

// A node is a reduced automaton whose first tapes are tracks and whose others belong to accounts.
type node struct {
	machine  *fst.Automaton
	tracks   int
	accounts []*account // for the tapes after the tracks
	counted  bool       // an account depends on it, even if by a tape that is never read
	basis

	origin
	id int // larger than those of its parts
}

// An origin says how a run of a node leads to runs of its parts.
type origin struct {
	full   *fst.Automaton // the node is a view of it; nil for a node that has no parts
	view   []fst.Source
	parts  []*node // their tapes lie side by side in full
	offset int     // the first of those
	adjust func(fst.Run)
	solves []problem.Var // at most one: the variable whose word is on tape 0 of full
}

func (s *solver) leaf(machine *fst.Automaton, why problem.Reasons) *node {
	s.nodes++
	return &node{machine: machine, tracks: machine.Tapes(), basis: basis{why: why}, id: s.nodes}
}

// A tally is a tape of a node's full automaton that starts to count for an account.
type tally struct {
	tape    int
	account *account
}

// derive returns the node that shows the given tapes of o.full as tracks, and carries on the accounts of the parts.
func (s *solver) derive(o origin, tracks []int, tallies ...tally) *node {
	s.nodes++
	n := &node{tracks: len(tracks), counted: len(tallies) > 0, origin: o, id: s.nodes}
	tape := o.offset
	for _, part := range o.parts {
		for i, a := range part.accounts {
			if part.machine.Reads(part.tracks + i) {
				tallies = append(tallies, tally{tape + part.tracks + i, a})
			}
		}
		tape += part.machine.Tapes()
		n.basis, n.counted = n.and(part.basis), n.counted || part.counted
	}
	n.view = fst.Tapes(tracks...)
	for _, t := range tallies {
		n.view, n.accounts = append(n.view, fst.Source{Tape: t.tape, Blank: !t.account.code}), append(n.accounts, t.account)
	}
	n.machine = o.full.View(s.Meter, n.view)
	return n
}

// variable returns the node for a variable's language, length and code.
func (s *solver) variable(st *state, v problem.Var) *node {
	var tallies []tally
	for _, a := range []account{{st.vars[v].Length, false}, {st.vars[v].Code, true}} {
		if a.value != nil {
			st.accounts, tallies = append(st.accounts, &a), append(tallies, tally{0, &a})
		}
	}
	n := s.derive(origin{full: fst.FromNFA(s.Meter, st.vars[v].Lang), solves: []problem.Var{v}}, []int{0}, tallies...)
	n.why = st.vars[v].Why
	return n
}

func (s *solver) language(lang *nfa.NFA, why problem.Reasons) *node {
	return s.leaf(fst.FromNFA(s.Meter, lang), why)
}

// span returns count numbers, starting with first.
func span(first, count int) []int {
	numbers := make([]int, count)
	for i := range numbers {
		numbers[i] = first + i
	}
	return numbers
}

func without(numbers []int, n int) []int {
	return slices.DeleteFunc(numbers, func(m int) bool { return m == n })
}

// join makes track i of a equal to track j of b. The tracks of the result are
// those of a, without i unless keep is set, and then the others of b.
func (s *solver) join(a *node, i int, b *node, j int, keep bool) *node {
	tracks, base := span(0, a.tracks), a.machine.Tapes()
	if !keep {
		tracks = without(tracks, i)
	}
	tracks = append(tracks, without(span(base, b.tracks), base+j)...)
	return s.derive(origin{full: fst.Join(s.Meter, a.machine, i, b.machine, j), parts: []*node{a, b}}, tracks)
}

// sequence concatenates nodes of one track. The result has the concatenation as its
// first track, and then the track of each part that is exposed.
func (s *solver) sequence(parts []*node, exposed []bool) *node {
	if len(parts) == 1 && !exposed[0] {
		return parts[0]
	}
	machines, tracks, tape := make([]*fst.Automaton, len(parts)), []int{0}, 1
	for i, part := range parts {
		machines[i] = part.machine
		if exposed[i] {
			tracks = append(tracks, tape)
		}
		tape += part.machine.Tapes()
	}
	return s.derive(origin{full: fst.Sequence(s.Meter, machines...), parts: parts, offset: 1}, tracks)
}

func (s *solver) reverse(n *node) *node {
	return s.derive(origin{full: n.machine.Reverse(s.Meter), parts: []*node{n}, adjust: fst.Run.Reverse}, span(0, n.tracks))
}

// between returns a piece of a node. The pieces of one node must be made from left to right.
func (s *solver) between(n *node, from, to fst.State) *node {
	return s.derive(origin{full: n.machine.Between(s.Meter, from, to), parts: []*node{n}}, span(0, n.tracks))
}

// hide returns a node without its tracks.
func (s *solver) hide(n *node) *node {
	return s.derive(origin{full: n.machine, parts: []*node{n}}, nil)
}

// readBack returns the words of the variables, given a run of each root that has tapes.
func (s *solver) readBack(st *state, runs map[*node]fst.Run) ([][]rune, bool) {
	nodes, seen := slices.Clone(st.roots), map[*node]bool{}
	for i := 0; i < len(nodes); i++ {
		for _, part := range nodes[i].parts {
			if !seen[part] {
				seen[part], nodes = true, append(nodes, part)
			}
		}
	}
	slices.SortFunc(nodes, func(a, b *node) int { return b.id - a.id })
	words := make([][]rune, len(st.vars))
	for _, n := range nodes {
		if n.full == nil {
			continue
		}
		run, ok := n.full.Lift(s.Meter, n.view, runs[n])
		delete(runs, n)
		if !ok {
			return nil, false
		}
		if n.adjust != nil {
			n.adjust(run)
		}
		for _, v := range n.solves {
			words[v] = run.Word(0)
		}
		tape := n.offset
		for _, part := range n.parts {
			own := run.Slice(tape, part.machine.Tapes())
			own.Letters = append(own.Letters, runs[part].Letters...) // what later pieces have read
			runs[part], tape = own, tape+own.Tapes
		}
	}
	return words, true
}
