package image

// This file is widening: it trades precision for size, so that images can be taken again and again.

import (
	"encoding/binary"

	"github.com/weftsolver/weft/strings/internal/automata/charset"
	"github.com/weftsolver/weft/strings/internal/automata/nfa"
)

const (
	// MaxPlainStates is the size beyond which [Engine.Widen] changes a language.
	MaxPlainStates = 24
	// maxLookahead is the most letters by which widening tells states apart.
	maxLookahead = 2
	// maxAffix bounds the prefix and the suffix that the coarsest widening keeps.
	maxAffix = 8
)

// Widen returns a small automaton that accepts all that a does.
func (e *Engine) Widen(a *nfa.NFA) *nfa.NFA {
	if a.Size() <= MaxPlainStates {
		return a
	}
	if e.widened[a] == nil {
		e.widened[a] = e.widenAnew(a)
	}
	return e.widened[a]
}

func (e *Engine) widenAnew(a *nfa.NFA) *nfa.NFA {
	for letters := maxLookahead; letters > 0; letters-- {
		// Half the bound leaves room to grow, so that not every step must widen.
		if merged := e.MergeAlike(a, letters); merged.Size() <= MaxPlainStates/2 {
			return merged
		}
	}
	anyOfItsLetters := e.regexes.Automaton(e.regexes.Star(e.regexes.Class(a.Letters())))
	start := e.pool.Concat(e.commonPrefix(a), anyOfItsLetters)
	end := e.pool.Concat(anyOfItsLetters, e.pool.Reverse(e.commonPrefix(e.pool.Reverse(a))))
	return e.pool.Intersect(start, end)
}

// MergeAlike merges the states that behave alike for the given number of letters. That turns repetition into loops.
func (e *Engine) MergeAlike(a *nfa.NFA, letters int) *nfa.NFA {
	class := make([]nfa.State, a.Size())
	for range letters {
		class = e.splitClasses(a, class)
	}
	var b nfa.Builder
	count := nfa.State(0)
	for q, c := range class {
		if c == count {
			b.State(a.Final(nfa.State(q)))
			count++
		}
	}
	for q, c := range class {
		for _, edge := range a.Edges(nfa.State(q)) {
			b.Edge(c, edge.Label.Lo, edge.Label.Hi, class[edge.To])
		}
	}
	return e.pool.Finish(&b)
}

// splitClasses numbers the states, in order of first occurrence, by finality and by where their edges lead.
func (e *Engine) splitClasses(a *nfa.NFA, class []nfa.State) []nfa.State {
	e.meter.Tick(4*a.Size() + len(a.AllEdges()))
	numbers := map[string]nfa.State{}
	finer := make([]nfa.State, len(class))
	for q := range nfa.State(len(class)) {
		key := []byte{0}
		if a.Final(q) {
			key[0] = 1
		}
		for _, edge := range a.Edges(q) {
			for _, n := range [...]int32{edge.Label.Lo, edge.Label.Hi, class[edge.To]} {
				key = binary.AppendUvarint(key, uint64(n))
			}
		}
		if _, seen := numbers[string(key)]; !seen {
			numbers[string(key)] = nfa.State(len(numbers))
		}
		finer[q] = numbers[string(key)]
	}
	return finer
}

// commonPrefix returns the automaton of a word that all words of a start with.
func (e *Engine) commonPrefix(a *nfa.NFA) *nfa.NFA {
	var prefix []rune
	for q := nfa.State(0); !a.Final(q) && len(a.Edges(q)) == 1 && len(prefix) < maxAffix; q = a.Edges(q)[0].To {
		letter, isOne := charset.Of(a.Edges(q)[0].Label).Only()
		if !isOne {
			break
		}
		prefix = append(prefix, letter)
	}
	return e.pool.Word(prefix)
}
