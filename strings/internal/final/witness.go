package final

import (
	"slices"

	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/strings/internal/automata/word"
	"github.com/weftsolver/weft/strings/internal/constraint"
	"github.com/weftsolver/weft/theory/term"
)

// A witness gives values to the words of a set. It is a model of the set once
// arithmetic agrees on lengths, offsets and elements.
type witness map[*term.Term]term.Value

const witnessRow = "witness"

func hasWitness(c *component) bool { return c.history().witness != nil }

// adoptWitness tries the words that a prover found in an earlier final check.
func adoptWitness(c *component, _ int64) result {
	if c.adopt(&c.Relevant, c.history().witness) && c.parametricCallsHold(&c.Relevant) {
		return model
	}
	c.history().rejections++
	return notMine
}

// The search keeps to the numbers of a witness for witnessChecks final checks,
// and longer for each component, since each may need checks of its own.
const (
	witnessChecks      = 16
	checksPerComponent = 4
)

// propose takes a prover's words if the candidate model fits them, and else leads the search to what they need.
func (c *component) propose(words witness, needs *term.Term) result {
	c.history().witness = words
	for _, part := range c.parts {
		part.history().witness = words
	}
	outcome := model
	if !c.adopt(&c.Relevant, words) {
		outcome = lemmaIf(c.host.Prefer(needs, witnessChecks+checksPerComponent*len(c.components)))
	}
	if outcome != notMine {
		c.history().wasted = 0
	}
	return outcome
}

// adopt makes the words part of the candidate model if they fit there. The languages
// are not checked again: the words were found for the same literals.
func (k *Checker) adopt(set *constraint.Set, words witness) bool {
	s := k.newSpeller(set.Sort, words)
	fits := all(set.Lengths, s.hasItsLength) && all(set.Words, s.windowFits) && all(set.Readings, s.readingFits) &&
		all(set.Equations, s.areEqual) && !slices.ContainsFunc(set.Disequations, s.areEqual) &&
		!slices.ContainsFunc(set.Absences, s.contains)
	if !fits {
		return false
	}
	for _, t := range set.Words {
		if value, ok := words[t]; ok {
			k.host.SetValue(t, value)
		}
	}
	return true
}

func all[T any](items []T, holds func(T) bool) bool {
	return !slices.ContainsFunc(items, func(item T) bool { return !holds(item) })
}

// A speller spells words under a witness, or under the candidate model where that is silent.
// It never asks the host for a concatenation, whose value the host would remember.
type speller struct {
	*Checker
	words    witness
	alphabet *constraint.Alphabet
	spelled  map[*term.Term][]rune
}

func (k *Checker) newSpeller(sort term.Sort, words witness) *speller {
	return &speller{Checker: k, words: words, alphabet: constraint.NewAlphabet(sort, k.Meter), spelled: map[*term.Term][]rune{}}
}

func (s *speller) text(t *term.Term) []rune {
	if text, ok := s.spelled[t]; ok {
		return text
	}
	var text []rune
	switch value, ok := s.words[t]; {
	case ok:
		text = s.alphabet.Text(value)
	case t.Op() == term.OpConcat:
		text = s.concatenate(t.Args())
	default:
		text = s.alphabet.Text(s.host.Value(t))
	}
	s.Meter.Tick(4 + len(text)/4)
	s.spelled[t] = text
	return text
}

func (s *speller) concatenate(parts []*term.Term) []rune {
	var text []rune
	for _, part := range parts {
		text = append(text, s.text(part)...)
		if len(text) > term.MaxWordLen {
			s.Meter.Stop(term.ErrTooLarge)
		}
	}
	return text
}

func (s *speller) areEqual(e constraint.Pair) bool { return slices.Equal(s.text(e.A), s.text(e.B)) }

func (s *speller) contains(e constraint.Pair) bool {
	return word.Index(s.text(e.A), s.text(e.B), 0) >= 0
}

func (s *speller) hasItsLength(t *term.Term) bool { return s.position(s.Length(t)) == len(s.text(t)) }

func (s *speller) windowFits(t *term.Term) bool {
	if t.Op() != term.OpSubstr || len(s.text(t)) == 0 {
		return true
	}
	whole := s.text(t.Arg(0))
	start := s.position(linear.Of(t.Arg(1)))
	end := start + len(s.text(t))
	return start >= 0 && end <= len(whole) && slices.Equal(whole[start:end], s.text(t))
}

func (s *speller) readingFits(reading *term.Term) bool {
	text := s.text(reading.Arg(0))
	at := 0
	if reading.Op() == term.OpNth {
		at = s.position(linear.Of(reading.Arg(1)))
	} else if len(text) != 1 {
		return true
	}
	return at < 0 || at >= len(text) || text[at] == s.alphabet.Letter(s.host.Value(reading))
}

// position returns an integer's value, or -1 if no word is that long.
func (k *Checker) position(x linear.Expr) int {
	n, fits := k.host.Number(x).Int64()
	if !fits || n < 0 || n > term.MaxWordLen {
		return -1
	}
	return int(n)
}
