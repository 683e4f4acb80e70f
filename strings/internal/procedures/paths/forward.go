package paths

// This file carries languages forwards. The range of a word holds its value on every
// path. It is exact while its automaton is small, and is widened when that grows.

import (
	"encoding/binary"

	"github.com/weftsolver/weft/strings/internal/automata/charset"
	"github.com/weftsolver/weft/strings/internal/automata/nfa"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

var ruleRange = &theory.Rule{Name: "range-of-step", Why: "whichever way this step takes, its result lies in this language"}

const (
	// maxRangeStates is the size beyond which a range is widened.
	maxRangeStates = 24
	// maxLookahead is the most letters by which widening tells states apart.
	maxLookahead = 2
	// maxAffix bounds the prefix and the suffix that the coarsest widening keeps.
	maxAffix = 8
)

type wordRange struct {
	language *nfa.NFA
	why      grounds
	claim    *term.Term // once it is stated
}

// operand returns a language that holds a word on a way with the given conditions, and adds its grounds to why.
func (s *survey) operand(word *term.Term, when []*term.Term, why *grounds) *nfa.NFA {
	return s.pool.Intersect(s.useRange(word, why), s.known(word, when, why))
}

func (s *survey) useRange(word *term.Term, why *grounds) *nfa.NFA {
	language := s.rangeOf(word).language
	if s.step(word) != nil && !language.IsAll() {
		why.words = append(why.words, word)
	}
	return language
}

func (s *survey) rangeOf(word *term.Term) *wordRange {
	if r := s.ranges[word]; r != nil {
		return r
	}
	s.height(word)                                      // cuts cycles
	s.ranges[word] = &wordRange{language: s.pool.All()} // for an operand that is cut out beside the word
	r := &wordRange{}
	if st := s.step(word); st == nil {
		r.language = s.rangeOfInput(word)
	} else {
		r.why = st.grounds()
		r.language = s.widen(s.results(word, st, &r.why))
	}
	s.ranges[word] = r
	return r
}

func (s *survey) results(word *term.Term, st *step, why *grounds) *nfa.NFA {
	results := s.pool.Empty()
	for _, w := range st.ways {
		for _, m := range s.movesOf(word, w) {
			why.add(m.why)
			results = s.pool.Union(results, s.image(m, s.operand(m.source, w.when, why), forwards))
		}
	}
	return results
}

// rangeOfInput returns what the operator of a word says of it.
func (s *survey) rangeOfInput(word *term.Term) *nfa.NFA {
	switch word.Op() {
	case term.OpConst:
		return s.pool.Word(word.Runes())
	case term.OpFromCode:
		return s.ofLength(0, 1)
	case term.OpFromInt:
		if word.Arg(0).Op() == term.OpLen {
			return s.automaton(s.Numerals())
		}
		return s.automaton(s.Regexes.Star(s.Digit()))
	}
	return s.pool.All()
}

// stateRange states the lemmas that lead to the range of a word, and returns the formula that it lies there.
func (s *survey) stateRange(word *term.Term) *term.Term {
	r := s.rangeOf(word)
	if r.claim == nil {
		claim := s.in(word, r.language)
		s.state(ruleRange, claim, r.why)
		r.claim = claim
	}
	return r.claim
}

// widen returns a small automaton that accepts all that a does.
func (s *survey) widen(a *nfa.NFA) *nfa.NFA {
	if a.Size() <= maxRangeStates {
		return a
	}
	if s.widened[a] == nil {
		s.widened[a] = s.widenAnew(a)
	}
	return s.widened[a]
}

func (s *survey) widenAnew(a *nfa.NFA) *nfa.NFA {
	for letters := maxLookahead; letters > 0; letters-- {
		// Half the bound leaves room to grow, so that not every step must widen.
		if merged := s.mergeAlike(a, letters); merged.Size() <= maxRangeStates/2 {
			return merged
		}
	}
	anyOfItsLetters := s.Regexes.Automaton(s.Regexes.Star(s.Regexes.Class(a.Letters())))
	start := s.pool.Concat(s.commonPrefix(a), anyOfItsLetters)
	end := s.pool.Concat(anyOfItsLetters, s.pool.Reverse(s.commonPrefix(s.pool.Reverse(a))))
	return s.pool.Intersect(start, end)
}

// mergeAlike merges the states that behave alike for the given number of letters. That turns repetition into loops.
func (s *survey) mergeAlike(a *nfa.NFA, letters int) *nfa.NFA {
	class := make([]nfa.State, a.Size())
	for range letters {
		class = s.splitClasses(a, class)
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
		for _, e := range a.Edges(nfa.State(q)) {
			b.Edge(c, e.Label.Lo, e.Label.Hi, class[e.To])
		}
	}
	return s.pool.Finish(&b)
}

// splitClasses numbers the states, in order of first occurrence, by finality and by where their edges lead.
func (s *survey) splitClasses(a *nfa.NFA, class []nfa.State) []nfa.State {
	s.Meter.Tick(4*a.Size() + len(a.AllEdges()))
	numbers := map[string]nfa.State{}
	finer := make([]nfa.State, len(class))
	for q := range nfa.State(len(class)) {
		key := []byte{0}
		if a.Final(q) {
			key[0] = 1
		}
		for _, e := range a.Edges(q) {
			for _, n := range [...]int32{e.Label.Lo, e.Label.Hi, class[e.To]} {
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
func (s *survey) commonPrefix(a *nfa.NFA) *nfa.NFA {
	var prefix []rune
	for q := nfa.State(0); !a.Final(q) && len(a.Edges(q)) == 1 && len(prefix) < maxAffix; q = a.Edges(q)[0].To {
		letter, isOne := charset.Of(a.Edges(q)[0].Label).Only()
		if !isOne {
			break
		}
		prefix = append(prefix, letter)
	}
	return s.pool.Word(prefix)
}
