package scans

// A scan that compares two letters of a string, as "sorted" does, would need a state for each letter.
// But the rest of a query tells only a few classes of letters apart. This file finds the pairs of
// classes that are bad throughout, and forbids those. It is exact where each class is one letter.

import (
	"slices"

	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/strings/internal/automata/charset"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

const (
	// maxClasses leaves room for an alphabet and the digits. Each pair of classes takes a question.
	maxClasses = 40
	// maxPairWidth bounds the window, since the automaton remembers the class at each place.
	maxPairWidth = 3
	// pairSteps bounds the questions together, to about 50 ms.
	pairSteps = 2_000_000
)

// A class is some letters that are not told apart.
type class = charset.Range

// pairLanguage returns the formula that no window holds a bad pair of classes, or nil.
func (s *scan) pairLanguage() *term.Term {
	w := window{scan: s}
	if len(s.letters) != 2 || s.letters[0].word.Sort() != term.String || !w.placeLetters() || len(w.stands) > maxPairWidth {
		return nil
	}
	var pairs []*term.Term
	s.Meter.Try(pairSteps, func() { pairs = w.badPairs(classesOf(s.host.Assertions())) })
	if len(pairs) == 0 {
		return nil
	}
	anything := s.App(term.OpReAll)
	someBad := s.App(term.OpReConcat, anything, s.anyOf(pairs), anything)
	return s.Not(s.App(term.OpInRe, s.track(w.first, len(w.stands)), someBad))
}

// badPairs returns, for each class that has any, the windows that start with it and are bad whatever their letters.
func (w *window) badPairs(classes []class) (pairs []*term.Term) {
	first, last := w.stands[0], w.stands[len(w.stands)-1]
	between := slices.Repeat([]*term.Term{w.App(term.OpReAllChar)}, len(w.stands)-2)
	side := w.host.Nested(theory.AllTheories)
	side.Assert(w.Not(w.bad))
	mayBeGood := func(a, b class) bool {
		if a.Lo == a.Hi && b.Lo == b.Hi {
			letters := map[*term.Term]*term.Term{first: w.Str([]rune{a.Lo}), last: w.Str([]rune{b.Lo})}
			return w.Simplify(w.Substitute(w.bad, letters)) != w.Bool(true)
		}
		return side.Solve(w.Make(term.OpInRe, first, w.language(a)), w.Make(term.OpInRe, last, w.language(b))) != sat.Unsat
	}
	for _, a := range classes {
		var ends []*term.Term
		for _, b := range classes {
			if !mayBeGood(a, b) {
				ends = append(ends, w.language(b))
			}
		}
		if len(ends) > 0 {
			factors := slices.Concat([]*term.Term{w.language(a)}, between, []*term.Term{w.anyOf(ends)})
			pairs = append(pairs, w.App(term.OpReConcat, factors...))
		}
	}
	return pairs
}

func (s *scan) language(c class) *term.Term {
	return s.App(term.OpReRange, s.Str([]rune{c.Lo}), s.Str([]rune{c.Hi}))
}

func (s *scan) anyOf(languages []*term.Term) *term.Term {
	if len(languages) == 1 {
		return languages[0]
	}
	return s.App(term.OpReUnion, languages...)
}

// classesOf cuts the alphabet around each letter that the formulas name, and then
// the narrowest classes into single letters. It returns nil if there are too many.
func classesOf(formulas []*term.Term) []class {
	borders := []rune{0, term.MaxChar + 1}
	term.Walk(func(t *term.Term) {
		if t.IsConst() && t.Sort() == term.String {
			for _, letter := range t.Runes() {
				borders = append(borders, letter, letter+1)
			}
		}
	}, formulas...)
	slices.Sort(borders)
	borders = slices.Compact(borders)
	room := maxClasses - (len(borders) - 1)
	if room < 0 {
		return nil
	}
	var coarse, classes []class
	for i, lo := range borders[:len(borders)-1] {
		coarse = append(coarse, class{Lo: lo, Hi: borders[i+1] - 1})
	}
	slices.SortStableFunc(coarse, func(a, b class) int { return int((a.Hi - a.Lo) - (b.Hi - b.Lo)) })
	for _, c := range coarse {
		if int(c.Hi-c.Lo) > room {
			classes = append(classes, c)
			continue
		}
		room -= int(c.Hi - c.Lo)
		for letter := c.Lo; letter <= c.Hi; letter++ {
			classes = append(classes, class{Lo: letter, Hi: letter})
		}
	}
	return classes
}
