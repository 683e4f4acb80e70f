package regular

// Where one policy is compared with another, most of the proof is that this pattern includes that one. Stated
// as binary clauses, such inclusions let the SAT core do the rest by unit propagation.
//
// Only a few of all pairs are worth the test. A pattern can include another only if it matches a sample
// word of that, and it can match a word only if the word has all the pairs of letters that it spells out.

import (
	"github.com/weftsolver/weft/strings/internal/automata/regex"
	"github.com/weftsolver/weft/strings/internal/constraint"
	"github.com/weftsolver/weft/strings/internal/row"
	"github.com/weftsolver/weft/strings/internal/terms/premise"
)

// questionSteps bounds the search for one sample, and one test of inclusion.
const questionSteps = 20_000

// A sketch is a set of hashed pairs of adjacent letters.
type sketch [4]uint64

// border stands for the letter before the start of a word, and after its end.
const border = -1

func (s *sketch) add(first, second rune) {
	const golden = 0x9e3779b1 // spreads similar pairs over the top bits
	bit := (uint32(first)*golden + uint32(second)) * golden >> 24
	s[bit/64] |= 1 << (bit % 64)
}

func (s *sketch) isWithin(other *sketch) bool {
	return s[0]&^other[0]|s[1]&^other[1]|s[2]&^other[2]|s[3]&^other[3] == 0
}

func sketchOfWord(word []rune) (s sketch) {
	previous := rune(border)
	for _, c := range word {
		s.add(previous, c)
		previous = c
	}
	s.add(previous, border)
	return s
}

// sketchOfPattern holds pairs that every match has.
func sketchOfPattern(pattern *regex.Regex) (s sketch) {
	previous, isKnown := rune(border), true
	for _, factor := range pattern.Factors() {
		c, isLetter := factor.Set().Only()
		if isLetter && isKnown {
			s.add(previous, c)
		}
		previous, isKnown = c, isLetter
	}
	if isKnown {
		s.add(previous, border)
	}
	return s
}

// include states, for each fact that has not had its turn, which others about the same word it entails.
func (t *Patterns) include(out *row.Reply, columns [][]premise.Fact) {
	for _, column := range columns {
		sketches := make([]sketch, len(column))
		for i, fact := range column {
			sketches[i] = sketchOfPattern(fact.Language)
		}
		for _, fact := range column {
			if !t.compared[fact.Formula] {
				t.includeOne(out, fact, column, sketches)
				t.compared[fact.Formula] = true
			}
		}
	}
}

func (t *Patterns) includeOne(out *row.Reply, narrow premise.Fact, column []premise.Fact, sketches []sketch) {
	p, meter := t.reader.Regexes, t.Meter
	var sample []rune
	var found bool
	meter.Try(questionSteps, func() { sample, found = p.Witness(narrow.Language) })
	if !found {
		return
	}
	present := sketchOfWord(sample)
	meter.Tick(len(sample) + len(column)/16)
	for i, wide := range column {
		if !sketches[i].isWithin(&present) || wide.Formula == narrow.Formula {
			continue
		}
		var isIncluded bool
		meter.Try(questionSteps, func() {
			isIncluded = p.Matches(wide.Language, sample) && p.Subset(narrow.Language, wide.Language)
		})
		if isIncluded {
			out.Lemma(constraint.RuleEmpty, wide.Formula, t.State.Literal(narrow.Formula))
		}
	}
}
