package numeral

// This file writes down words of the proposed lengths. Each group spells its occurrences on
// its own, so two of one variable may differ. Then it tries either for both, and if that
// fails, splits the letters of the first position at which they differ.

import (
	"maps"
	"slices"

	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/strings/internal/automata/charset"
	"github.com/weftsolver/weft/strings/internal/automata/word"
	"github.com/weftsolver/weft/strings/internal/problem"
	"github.com/weftsolver/weft/theory/term"
)

// A template holds, for some variables, the letters that each position may have.
type template map[problem.Var][]charset.Range

const (
	// maxLetters bounds the memory of the steps that a spelling keeps.
	maxLetters = 1 << 22
	// spellingShare is the part of the remaining steps that one choice of lengths may take, since the next may be easier.
	spellingShare = 4
)

// spell returns a word for each variable, or else a formula that excludes the proposed numbers.
func (s *solver) spell() (words [][]rune, excluded *term.Term) {
	s.checkSize()
	var timelines []*timeline
	var claims []*term.Term
	for _, g := range s.groups {
		timelines = append(timelines, g.newTimeline())
		claims = append(claims, g.verdictPremises()...)
	}
	codes := template{}
	for i, v := range s.Vars {
		claims = append(claims, s.asProposed(s.lengthOf(problem.Var(i))))
		if v.Code != nil {
			code := rune(s.small(linear.Of(v.Code)))
			codes[problem.Var(i)] = exactly([]rune{code})
			claims = append(claims, s.asProposed(linear.Of(v.Code)))
		}
	}
	found := false
	if !s.Meter.Try(s.Meter.Left()/spellingShare, func() { words, found = s.reconcile(timelines, codes) }) {
		s.gaveUp = true
	}
	if !found {
		return nil, s.Not(s.And(claims...))
	}
	s.spellFreeWords(words, codes)
	return words, nil
}

// spellFreeWords fills in the variables that no group reads. Arithmetic has given each a length and a code that its language has.
func (s *solver) spellFreeWords(words [][]rune, codes template) {
	for i, v := range s.Vars {
		switch variable := problem.Var(i); {
		case words[i] != nil:
		case v.Code != nil:
			words[i] = []rune{codes[variable][0].Lo}
		default:
			words[i], _ = s.Automata.WordOfLength(v.Lang, s.small(s.lengthOf(variable)))
		}
	}
}

func (s *solver) checkSize() {
	var letters int64
	for _, g := range s.groups {
		for _, o := range g.occurrences {
			letters += s.small(o.start.Sub(o.end))
		}
	}
	isTooLong := func(n Numeral) bool { return s.small(s.lengthOf(n.Word)) > word.MaxDigits }
	if letters > maxLetters || slices.ContainsFunc(s.numerals, isTooLong) {
		s.Meter.Abandon()
	}
}

func exactly(text []rune) []charset.Range {
	letters := make([]charset.Range, len(text))
	for i, c := range text {
		letters[i] = charset.Range{Lo: c, Hi: c}
	}
	return letters
}

// reconcile finds words that fit the template, and in which the occurrences of each variable agree.
func (s *solver) reconcile(timelines []*timeline, allowed template) (words [][]rune, found bool) {
	words = make([][]rune, len(s.Vars))
	for _, t := range timelines {
		texts, ok := t.spell(allowed)
		if !ok {
			return nil, false
		}
		for slot, o := range t.occurrences {
			switch {
			case o.variable == noVariable:
			case words[o.variable] == nil:
				words[o.variable] = texts[slot]
			case !slices.Equal(words[o.variable], texts[slot]):
				return s.settle(timelines, allowed, o.variable, words[o.variable], texts[slot])
			}
		}
	}
	return words, true
}

// settle goes on from two different words for one variable.
func (s *solver) settle(timelines []*timeline, allowed template, v problem.Var, one, other []rune) ([][]rune, bool) {
	at := 0
	for one[at] == other[at] {
		at++
	}
	low := slices.Clone(allowed[v])
	if low == nil {
		low = slices.Repeat([]charset.Range{everyLetter}, len(one))
	}
	high := slices.Clone(low)
	low[at].Hi = min(one[at], other[at])
	high[at].Lo = low[at].Hi + 1
	for _, letters := range [][]charset.Range{exactly(one), exactly(other), low, high} {
		narrowed := maps.Clone(allowed)
		narrowed[v] = letters
		if words, found := s.reconcile(timelines, narrowed); found {
			return words, true
		}
	}
	return nil, false
}

// A taken move is one with the step that it made.
type taken struct {
	*move
	*step
}

// spell returns a text for each occurrence, such that together they meet the group's constraints.
func (t *timeline) spell(allowed template) (texts [][]rune, ok bool) {
	var trace []taken
	states := t.start
	advance := func(moves []*move) {
		for _, m := range moves {
			step := t.take(states, m)
			trace = append(trace, taken{m, step})
			states = step.to
		}
	}
	lettersRead := make([]int, len(t.occurrences))
	for _, p := range t.phases {
		advance(p.entry)
		for range p.columns {
			column, ok := t.narrowColumn(p, allowed, lettersRead)
			if !ok || states.isEmpty() {
				return nil, false
			}
			advance(column)
		}
	}
	last := t.accepted(states)
	if last < 0 {
		return nil, false
	}
	return t.traceBack(trace, int32(last), lettersRead), true
}

// narrowColumn returns the moves of the next column under a template, and counts the letters that they read.
func (t *timeline) narrowColumn(p *phase, allowed template, lettersRead []int) (column []*move, ok bool) {
	column = slices.Clone(p.column)
	for i, together := range p.together {
		letters := everyLetter
		for _, slot := range together {
			if ranges := allowed[t.occurrences[slot].variable]; ranges != nil {
				letters, ok = letters.Meet(ranges[lettersRead[slot]])
				if !ok {
					return nil, false
				}
			}
			lettersRead[slot]++
		}
		if letters != everyLetter {
			column[i] = t.read(together, letters)
		}
	}
	return column, true
}

// traceBack follows the origins from a state of the last set, and fills the texts from the right.
func (t *timeline) traceBack(trace []taken, index int32, lengths []int) [][]rune {
	texts := make([][]rune, len(lengths))
	for slot, length := range lengths {
		texts[slot] = make([]rune, length)
	}
	for _, taken := range slices.Backward(trace) {
		origin := taken.origins[index]
		for _, slot := range taken.reads {
			lengths[slot]--
			texts[slot][lengths[slot]] = origin.letter
		}
		index = origin.from
	}
	return texts
}
