package order

import (
	"slices"

	"github.com/weftsolver/weft/strings/internal/automata/regex"
)

// least returns the first word of a language that does not sort before floor, or false if there is none.
// As a*b shows, there need be no first. So it adds at most the given number of letters
// to what it keeps of floor; the result then still sorts no later than any such word.
func least(p *regex.Pool, language *regex.Regex, floor []rune, letters int) ([]rune, bool) {
	rests := []*regex.Regex{language} // after each prefix of floor
	for _, c := range floor {
		rest := p.After(rests[len(rests)-1], []rune{c})
		if rest == p.None {
			break
		}
		rests = append(rests, rest)
	}
	for kept, rest := range slices.Backward(rests) {
		word := slices.Clone(floor[:kept])
		if kept == len(floor) && !p.IsEmpty(rest) {
			return complete(p, word, rest, letters), true
		}
		if kept == len(floor) {
			continue
		}
		if c, after := firstLetter(p, rest, floor[kept]+1); after != nil {
			return complete(p, append(word, c), after, letters), true
		}
	}
	return nil, false
}

// complete appends the least letters that lead to a match of rest, which is not empty.
func complete(p *regex.Pool, word []rune, rest *regex.Regex, letters int) []rune {
	for ; letters > 0 && !rest.Nullable(); letters-- {
		var c rune
		c, rest = firstLetter(p, rest, 0)
		word = append(word, c)
	}
	return word
}

// firstLetter returns the least letter from the given one on that starts a word of a language, and what may follow it, or nil.
func firstLetter(p *regex.Pool, language *regex.Regex, from rune) (rune, *regex.Regex) {
	for _, e := range p.Deterministic(language) {
		if e.Hi >= from && !p.IsEmpty(e.To) {
			return max(e.Lo, from), e.To
		}
	}
	return 0, nil
}
