package nfa

// This file tells the algorithms of package automaton what a range of code points means.

import (
	"cmp"
	"encoding/binary"
	"slices"

	"github.com/weftsolver/weft/internal/automaton"
	"github.com/weftsolver/weft/strings/internal/automata/charset"
)

var (
	normalForm = automaton.NormalForm[charset.Range]{Tidy: tidy, AppendKey: appendEdges}
	inStep     = automaton.Pairing[charset.Range, charset.Range, charset.Range]{Meet: charset.Range.Meet}
)

// tidy joins the edges that overlap or touch and share a target, and sorts them by their ranges.
func tidy(edges []Edge) []Edge {
	if isPlainlyTidy(edges) {
		return edges
	}
	slices.SortFunc(edges, func(a, b Edge) int { return int(cmp.Or(a.To-b.To, a.Label.Lo-b.Label.Lo)) })
	out := edges[:1]
	for _, e := range edges[1:] {
		last := &out[len(out)-1]
		if last.To == e.To && e.Label.Lo <= last.Label.Hi+1 {
			last.Label.Hi = max(last.Label.Hi, e.Label.Hi)
		} else {
			out = append(out, e)
		}
	}
	slices.SortFunc(out, func(a, b Edge) int { return int(cmp.Or(a.Label.Lo-b.Label.Lo, a.Label.Hi-b.Label.Hi, a.To-b.To)) })
	return out
}

// isPlainlyTidy spots the commonest case, which needs no sorting: disjoint ranges in order, and none to join.
func isPlainlyTidy(edges []Edge) bool {
	for i := 1; i < len(edges); i++ {
		gap := edges[i].Label.Lo - edges[i-1].Label.Hi - 1
		if gap < 0 || gap == 0 && edges[i].To == edges[i-1].To {
			return false
		}
	}
	return true
}

func appendEdges(key []byte, edges []Edge) []byte {
	for _, e := range edges {
		key = binary.AppendUvarint(key, uint64(e.Label.Lo))
		key = binary.AppendUvarint(key, uint64(e.Label.Hi-e.Label.Lo))
		key = binary.AppendUvarint(key, uint64(e.To))
	}
	return key
}

// A sweeper finds minterms in one pass along the alphabet. It stays beside
// [automaton.Algebra.Minterms] because it is faster: see BenchmarkSweepAgainstMinterms.
type sweeper struct {
	open    []Edge // those that hold the current letter
	targets []State
}

// split is an [automaton.Splitter]. It visits the largest ranges that it can, in order.
func (s *sweeper) split(edges []Edge, visit func(charset.Range, []State)) {
	edges = tidy(edges)
	s.open = s.open[:0]
	for lo := rune(0); lo <= charset.Max; {
		for len(edges) > 0 && edges[0].Label.Lo == lo {
			s.open = append(s.open, edges[0])
			edges = edges[1:]
		}
		hi := rune(charset.Max)
		if len(edges) > 0 {
			hi = edges[0].Label.Lo - 1
		}
		s.targets = s.targets[:0]
		for _, e := range s.open {
			hi = min(hi, e.Label.Hi)
			s.targets = append(s.targets, e.To)
		}
		visit(charset.Range{Lo: lo, Hi: hi}, s.targets)
		s.open = slices.DeleteFunc(s.open, func(e Edge) bool { return e.Label.Hi == hi })
		lo = hi + 1
	}
}

// Partition visits, in order, the largest ranges of the alphabet whose letters lead from
// the given states to the same targets. These may be none, and visit must not keep them.
func (a *NFA) Partition(states []State, visit func(letters charset.Range, targets []State)) {
	var edges []Edge
	for _, q := range states {
		edges = append(edges, a.Edges(q)...)
	}
	var s sweeper
	s.split(edges, visit)
}
