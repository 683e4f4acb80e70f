package chainfree

// This file deals with states in which every track holds a shared variable. It
// joins constraints along a chain until the chain closes within one automaton, as two
// tracks that spell the same word. Only closing it may need an approximation, so no
// more occurrences are renamed than it takes to break the chains.

import (
	"math"
	"slices"

	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/strings/internal/automata/charset"
	"github.com/weftsolver/weft/strings/internal/automata/fst"
	"github.com/weftsolver/weft/strings/internal/problem"
	"github.com/weftsolver/weft/theory/term"
)

// untangle takes one step. It reports false if only reversals and disequations are left to work on.
func (s *solver) untangle(st *state, counts []int) bool {
	for i, c := range st.constraints {
		for j, w := range c.words {
			if first := c.find(w); first < j && c.kind == rational {
				s.closeChain(st, i, first, j)
				return true
			}
		}
	}
	if s.joinNeighbours(st, counts) {
		return true
	}
	for i, c := range st.constraints {
		if track := slices.IndexFunc(c.words, func(w problem.Word) bool { return !isVariable(w) }); track >= 0 && c.kind == rational {
			s.unfold(st, i, track, counts)
			return true
		}
	}
	return false
}

// find returns the first track that spells w, or -1.
func (c constraint) find(w problem.Word) int {
	return slices.IndexFunc(c.words, func(other problem.Word) bool { return slices.Equal(other, w) })
}

// joinNeighbours joins two constraints on a track that they share. It prefers a pair
// that closes a chain, and then the smallest.
func (s *solver) joinNeighbours(st *state, counts []int) bool {
	var best struct{ a, i, b, j, common, cost int }
	for b, d := range st.constraints {
		for a, c := range st.constraints[:b] {
			s.Meter.Tick(len(c.words) * len(d.words))
			common, i, j := 0, 0, 0
			for track, w := range d.words {
				if at := c.find(w); at >= 0 && c.kind == rational && d.kind == rational {
					common, i, j = common+1, at, track
				}
			}
			if cost := c.machine.Size() * d.machine.Size(); common > best.common || common == best.common && cost < best.cost {
				best.a, best.i, best.b, best.j, best.common, best.cost = a, i, b, j, common, cost
			}
		}
	}
	if best.common == 0 {
		return false
	}
	c, d := st.constraints[best.a], st.constraints[best.b]
	st.constraints = slices.Delete(st.constraints, best.b, best.b+1)
	common := c.words[best.i]
	words := slices.Concat(c.words, d.words[:best.j], d.words[best.j+1:])
	if !isVariable(common) || counts[common[0].Var()] > 2 {
		s.put(st, best.a, s.join(c.node, best.i, d.node, best.j, true), words)
		return true
	}
	// Nothing else holds the variable, so it is peeled now, while the automata are still small.
	v := common[0].Var()
	narrowed := s.join(c.node, best.i, st.cells[v], 0, true)
	st.cells[v] = nil
	s.put(st, best.a, s.join(narrowed, best.i, d.node, best.j, false), slices.Delete(words, best.i, best.i+1))
	return true
}

// closeChain makes tracks i and j of a constraint one, for i < j.
func (s *solver) closeChain(st *state, index, i, j int) {
	c := st.constraints[index]
	n, words := c.node, slices.Delete(slices.Clone(c.words), j, j+1)
	if lang, why := problem.Language(s.Automata, st.vars, c.words[i]); !lang.IsAll() {
		n = s.join(s.join(n, i, s.language(lang, why), 0, true), j, s.language(lang, why), 0, true)
	}
	limits, tracks := s.limits, without(span(0, n.tracks), j)
	if n.machine.SameLength(s.Meter, i, j) {
		limits.Delay = math.MaxInt
	}
	equal, exact := n.machine.Identify(s.Meter, i, j, limits)
	if exact || !s.relaxed {
		common := n.machine.Tapes()
		tracks[i] = common
		closed := s.derive(origin{full: equal, parts: []*node{n}, adjust: func(run fst.Run) {
			word := run.Word(common)
			run.SetWord(i, word)
			run.SetWord(j, word)
		}}, tracks)
		if !exact {
			s.approximated, closed.partial = true, true
		}
		s.put(st, index, closed, words)
		return
	}
	length := s.Build.Fresh("length", term.Int)
	first, second := &account{value: length}, &account{value: length}
	st.accounts = append(st.accounts, first, second)
	st.rename(c.words[i])
	near := origin{full: n.machine.Approach(s.Meter, i, j, limits), parts: []*node{n}}
	s.put(st, index, s.derive(near, tracks, tally{i, first}, tally{j, second}), words)
}

func (st *state) rename(w problem.Word) {
	for _, symbol := range w {
		if symbol.IsVar() && !slices.Contains(st.renamed, symbol.Var()) {
			st.renamed = append(st.renamed, symbol.Var())
		}
	}
}

// approximateReversal replaces a reversal on a chain by equal lengths if relaxed,
// and else tries each length up to the limit, with a variable for each letter.
func (s *solver) approximateReversal(st *state) outcome {
	s.approximated = true
	i := slices.IndexFunc(st.constraints, func(c constraint) bool { return c.kind == reversed })
	c := st.constraints[i]
	if s.relaxed {
		st.constraints[i].kind = rational
		st.rename(c.words[0])
		return s.search(st)
	}
	for length := range s.limits.Delay {
		next := st.branch()
		next.constraints = slices.Delete(next.constraints, i, i+1)
		forward, backward := make(problem.Word, length), make(problem.Word, length)
		for k := range forward {
			forward[k] = s.addVariable(next, problem.Variable{Lang: s.Automata.Char(charset.All())}).Symbol()
			backward[length-1-k] = forward[k]
		}
		for track, letters := range []problem.Word{forward, backward} {
			s.addRelation(next, problem.Relation{Tracks: []problem.Word{c.words[track], letters}})
		}
		if result := s.search(next); result.verdict == sat.Sat {
			return result
		}
	}
	return outcome{}
}
