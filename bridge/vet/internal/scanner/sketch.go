package scanner

// This file builds an automaton edge by edge, and from terms for texts.

import (
	"maps"
	"slices"

	"github.com/weftsolver/weft/bridge/vet/internal/term"
)

// A sketch is an automaton whose edges may also read nothing. It starts in state 0.
// Its user numbers states from there, and those that it makes itself are negative.
type sketch struct {
	edges map[int]map[int][]byte // by source and target
	skips map[int][]int
	// after has the state to which a byte leads within a constant, so that constants share their starts.
	after map[[2]int]int
	made  int
}

func newSketch() sketch {
	return sketch{edges: map[int]map[int][]byte{}, skips: map[int][]int{}, after: map[[2]int]int{}}
}

func (s *sketch) newState() int {
	s.made++
	return -s.made
}

func (s *sketch) add(from, to int, bytes []byte) {
	if s.edges[from] == nil {
		s.edges[from] = map[int][]byte{}
	}
	s.edges[from][to] = append(s.edges[from][to], bytes...)
}

// spell adds a way for each value of a text, and perhaps for more.
func (s *sketch) spell(from, to int, text *term.Term) {
	switch text.Op {
	case term.OpConst:
		s.spellConstant(from, to, text.Text)
	case term.OpConcat:
		last := len(text.Args) - 1
		for _, part := range text.Args[:last] {
			next := s.newState()
			s.spell(from, next, part)
			from = next
		}
		s.spell(from, to, text.Args[last])
	case term.OpIte:
		s.spell(from, to, text.Args[1])
		s.spell(from, to, text.Args[2])
	case term.OpByte:
		s.add(from, to, bytesIn(text.Args[0].Range))
	default:
		anything := s.newState()
		s.add(anything, anything, allBytes())
		s.skips[from] = append(s.skips[from], anything)
		s.skips[anything] = []int{to}
	}
}

func bytesIn(r term.Range) []byte {
	if !r.Within(term.Bytes) {
		return allBytes()
	}
	return allBytes()[r.Lo.Int64() : r.Hi.Int64()+1]
}

func (s *sketch) spellConstant(from, to int, text string) {
	if text == "" {
		s.skips[from] = append(s.skips[from], to)
		return
	}
	last := len(text) - 1
	for _, b := range []byte(text[:last]) {
		key := [2]int{from, int(b)}
		if s.after[key] == 0 {
			s.after[key] = s.newState()
			s.add(from, s.after[key], []byte{b})
		}
		from = s.after[key]
	}
	s.add(from, to, []byte{text[last]})
}

// accepting returns the automaton with some final states.
func (s *sketch) accepting(finals []int) (a automaton) {
	states := []int{0}
	for i := 0; i < len(states); i++ {
		var n node
		reached := map[int][]byte{}
		for _, state := range s.closure(states[i]) {
			n.isFinal = n.isFinal || slices.Contains(finals, state)
			for to, bytes := range s.edges[state] {
				reached[to] = append(reached[to], bytes...)
			}
		}
		for _, to := range slices.Sorted(maps.Keys(reached)) {
			if !slices.Contains(states, to) {
				states = append(states, to)
			}
			slices.Sort(reached[to])
			n.edges = append(n.edges, edge{slices.Compact(reached[to]), slices.Index(states, to)})
		}
		a = append(a, n)
	}
	return a
}

// closure returns the states that one leads to without reading.
func (s *sketch) closure(state int) []int {
	all := []int{state}
	for i := 0; i < len(all); i++ {
		for _, to := range s.skips[all[i]] {
			if !slices.Contains(all, to) {
				all = append(all, to)
			}
		}
	}
	return all
}
