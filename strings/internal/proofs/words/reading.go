package words

// This file picks the variable of which transducers read the next letter.

import (
	"slices"

	"github.com/weftsolver/weft/theory/term"
)

// A demand is a variable whose next letter a literal waits for.
type demand struct {
	literal, variable *term.Term
	backlog           int // the letters that wait on the literal's other tracks
}

// readOn applies where there are transducers, or memberships that are too large to split.
func (s *search) readOn(literals []*term.Term) *split {
	var demands []demand
	readsLetters := false
	for _, literal := range literals {
		k := s.kindOf(literal)
		if k == condition {
			continue
		}
		tracks := s.inReadingOrder(literal)
		transductions := s.transductions(tracks...)
		for _, t := range transductions {
			if result := s.splitTransduction(literals, t); result != nil {
				return result
			}
		}
		if k == membership && s.isWord[literal.Arg(0)] {
			continue
		}
		readsLetters = readsLetters || k != equation || transductions != nil
		demands = append(demands, s.demandsOf(literal, tracks)...)
	}
	if !readsLetters || demands == nil {
		return nil
	}
	isLate := s.lateVariables(demands)
	next := s.mostUrgent(demands, isLate)
	if result := s.untangle(literals, isLate[next.variable]); result != nil {
		return result
	}
	if s.kindOf(next.literal) == equation {
		if e, isSplittable := s.edgeOf(next.literal, s.readingEnd(next.literal)); isSplittable {
			return s.levi(literals, e)
		}
	}
	return s.peel(literals, next.variable)
}

func isReversal(symbol *term.Term) bool { return symbol.Op() == term.OpRev }

// readingEnd returns the back for an equation with a reversal, since that is where the letters of its argument turn up.
func (s *search) readingEnd(literal *term.Term) end {
	return end(s.kindOf(literal) == equation && slices.ContainsFunc(slices.Concat(s.tracks(literal)...), isReversal))
}

func (s *search) inReadingOrder(literal *term.Term) []word {
	tracks := s.tracks(literal)
	if s.readingEnd(literal) == back {
		for i := range tracks {
			tracks[i] = slices.Clone(tracks[i])
			slices.Reverse(tracks[i])
		}
	}
	return tracks
}

// source returns the variable from which the first letter of a word will come, or nil.
func (s *search) source(w word) *term.Term {
	switch {
	case len(w) == 0 || isLetter(w[0]):
		return nil
	case isTransduction(w[0]):
		return s.source(s.spell(w[0].Arg(0)))
	}
	return w[0]
}

// demandsOf puts the inputs of transductions first: their letters decide those of the other side.
func (s *search) demandsOf(literal *term.Term, tracks []word) (demands []demand) {
	backlog := 0
	for _, w := range tracks {
		backlog += w.lead()
	}
	if s.kindOf(literal) == call {
		tracks = s.watchedTracks(literal)
	}
	for _, w := range tracks {
		variable := s.source(w)
		switch {
		case variable == nil || s.isFrozen(variable):
		case variable == w[0]:
			demands = append(demands, demand{literal, variable, backlog})
		default:
			demands = slices.Insert(demands, 0, demand{literal, variable, backlog})
		}
	}
	return demands
}

// mostUrgent takes the demand with the longest backlog, among those whose letters all can read at once.
func (s *search) mostUrgent(demands []demand, isLate map[*term.Term]bool) demand {
	isOutput := map[*term.Term]bool{}
	for _, d := range demands {
		tracks := s.inReadingOrder(d.literal)
		starts := func(w word) bool { return len(w) > 0 && w[0] == d.variable }
		if s.kindOf(d.literal) == equation && d.backlog == 0 && s.transductions(tracks...) != nil && slices.ContainsFunc(tracks, starts) {
			isOutput[d.variable] = true
		}
	}
	rank := func(d demand) []int {
		return []int{-count(isLate[d.variable]), d.backlog, -count(isOutput[d.variable])}
	}
	return slices.MaxFunc(demands, func(a, b demand) int { return slices.Compare(rank(a), rank(b)) })
}

func count(b bool) int {
	if b {
		return 1
	}
	return 0
}

// lateVariables returns those that stand behind another one somewhere, and those that share a literal's front with such.
func (s *search) lateVariables(demands []demand) map[*term.Term]bool {
	isLate := map[*term.Term]bool{}
	for _, d := range demands {
		for _, w := range s.inReadingOrder(d.literal) {
			s.markLate(w, isLate)
		}
	}
	for hasGrown := true; hasGrown; {
		hasGrown = false
		s.Tick(len(demands) * len(demands))
		for _, d := range demands {
			waits := func(other demand) bool { return other.literal == d.literal && isLate[other.variable] }
			if !isLate[d.variable] && slices.ContainsFunc(demands, waits) {
				isLate[d.variable] = true
				hasGrown = true
			}
		}
	}
	return isLate
}

func (s *search) markLate(w word, isLate map[*term.Term]bool) {
	w = w[w.lead():]
	for i, symbol := range w {
		if i > 0 {
			for _, v := range symbol.Loose() {
				isLate[v] = true
			}
		} else if isTransduction(symbol) {
			s.markLate(s.spell(symbol.Arg(0)), isLate)
		}
	}
}

// peel splits on whether a variable is empty, or starts with some letter.
func (s *search) peel(literals []*term.Term, x *term.Term) *split {
	rule := "peel-element"
	if x.Sort() == term.String {
		rule = "peel-letter"
	}
	result := &split{lemmas: []lemma{s.cite(rule, x)}}
	s.addMove(result, &sequel{moves: []move{{variable: x}}}, literals)
	element := s.newElement(x.Sort(), literals)
	letter := s.letterOf(x.Sort(), element)
	q := s.peeling(x, letter, front)
	q.values[element] = s.elementAt(x, s.number(0))
	s.addMove(result, q, literals, s.isOneLetter(letter))
	return result
}
