package row

import (
	"slices"

	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/strings/internal/automata/word"
	"github.com/weftsolver/weft/strings/internal/constraint"
	"github.com/weftsolver/weft/theory/term"
)

// Words give values to the words of a set. They are a model of the set once
// arithmetic agrees on lengths, offsets and elements.
type Words map[*term.Term]term.Value

// Fits reports whether words agree with the numbers of the candidate model, and with the
// relevant equations and their negations. It does not check languages or relations.
func (p *Problem) Fits(words Words) bool {
	set := &p.Relevant
	s := p.newSpeller(set.Sort, words)
	return constraint.All(set.Lengths, s.hasItsLength) &&
		constraint.All(set.Words, s.windowFits) &&
		constraint.All(set.Readings, s.readingFits) &&
		constraint.All(set.Equations, s.areEqual) &&
		!slices.ContainsFunc(set.Disequations, s.areEqual) &&
		!slices.ContainsFunc(set.Absences, s.contains)
}

// Matches reports whether words satisfy the relevant memberships.
func (p *Problem) Matches(words Words) bool {
	s := p.newSpeller(p.Sort, words)
	matches := func(m constraint.Membership) bool { return p.Regexes.Matches(m.Language, s.text(m.Word)) }
	return constraint.All(p.Relevant.Memberships, matches)
}

// A speller spells terms under some words, or under the candidate model where those are silent.
// It never asks the host for a concatenation, whose value the host would remember.
type speller struct {
	*View
	words    Words
	alphabet *constraint.Alphabet
	spelled  map[*term.Term][]rune
}

func (v *View) newSpeller(sort term.Sort, words Words) *speller {
	return &speller{View: v, words: words, alphabet: constraint.NewAlphabet(sort, v.Meter), spelled: map[*term.Term][]rune{}}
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
		text = s.alphabet.Text(s.State.Value(t))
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

func (s *speller) hasItsLength(t *term.Term) bool { return s.Position(s.Length(t)) == len(s.text(t)) }

func (s *speller) windowFits(t *term.Term) bool {
	if t.Op() != term.OpSubstr || len(s.text(t)) == 0 {
		return true
	}
	whole := s.text(t.Arg(0))
	start := s.Position(linear.Of(t.Arg(1)))
	end := start + len(s.text(t))
	return start >= 0 && end <= len(whole) && slices.Equal(whole[start:end], s.text(t))
}

func (s *speller) readingFits(reading *term.Term) bool {
	text := s.text(reading.Arg(0))
	at := 0
	if reading.Op() == term.OpNth {
		at = s.Position(linear.Of(reading.Arg(1)))
	} else if len(text) != 1 {
		return true
	}
	return at < 0 || at >= len(text) || text[at] == s.alphabet.Letter(s.State.Value(reading))
}

// ValuesUnder reads terms under some words, without fixing them in the candidate model.
func (v *View) ValuesUnder(words Words) func(*term.Term) term.Value {
	return func(w *term.Term) term.Value {
		if value, ok := words[w]; ok {
			return value
		}
		if w.Op() != term.OpConcat {
			return v.State.Value(w)
		}
		speller := v.newSpeller(w.Sort(), words)
		return speller.alphabet.Word(speller.text(w))
	}
}
