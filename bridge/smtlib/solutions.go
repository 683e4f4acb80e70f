package smtlib

// This file holds the commands on all the values of a string.

import (
	"math/rand/v2"
	"slices"

	"github.com/weftsolver/weft/bridge/internal/solver"
	"github.com/weftsolver/weft/internal/machine"
	"github.com/weftsolver/weft/internal/reader/syntax"
	"github.com/weftsolver/weft/theory/term"
)

func (s *session) stringTerm() *term.Term {
	offset := s.c.Offset
	t := s.env.Term()
	if t.Sort() != term.String {
		syntax.Fail(offset, "expected a term of sort String, but this has sort %s", syntax.Excerpt(t.Sort().String()))
	}
	return t
}

// withValues ends the command, and replies with what answer makes of the values of a string. Doubt says why some may be none of the script.
func (s *session) withValues(word *term.Term, answer func(values solver.Values, doubt error) (string, error)) {
	s.c.Close()
	s.out.flush()
	text, err := func() (string, error) {
		defer s.showProgress()()
		if err := s.requireOneSolution(word); err != nil {
			return "", err
		}
		return answer(s.backend.Values(word), s.doubtAboutModel([]assertion{{formula: word}}))
	}()
	s.endLimits()
	if err != nil {
		failStopped(err)
	}
	s.reply(text)
}

// requireOneSolution refuses recursive definitions whose other solutions might give further values.
func (s *session) requireOneSolution(word *term.Term) error {
	if s.isOn(":parse-transducers") {
		return nil
	}
	funcs := machine.Reached(append(s.callingAssertions(), word)...)
	stalls, err := s.possibleStalls(funcs)
	if len(stalls) > 0 || slices.ContainsFunc(funcs, func(f *term.Func) bool { return s.ambiguous[f] }) {
		return errManySolutions
	}
	return err
}

func withPrecision(isExact bool, text string) string {
	if isExact {
		return "(exact " + text + ")"
	}
	return "(at-most " + text + ")"
}

func (s *session) getLanguage() {
	s.withValues(s.stringTerm(), func(values solver.Values, doubt error) (string, error) {
		set, expression, err := values.Language(s.limits(), s.settings.steps)
		if err != nil {
			return "", err
		}
		return withPrecision(set.IsExact() && doubt == nil, expression.String()), nil
	})
}

func (s *session) countWords() {
	word := s.stringTerm()
	maxLen := s.c.TakeCount()
	s.withValues(word, func(values solver.Values, doubt error) (string, error) {
		count, isExact, err := values.Count(s.limits(), s.settings.steps, maxLen)
		if err != nil {
			return "", err
		}
		return withPrecision(isExact && doubt == nil, count.String()), nil
	})
}

func (s *session) sampleWords() {
	word := s.stringTerm()
	maxLen := s.c.TakeCount()
	count := s.c.TakeCount()
	s.withValues(word, func(values solver.Values, doubt error) (string, error) {
		if doubt != nil {
			return "", doubt
		}
		random := rand.New(rand.NewPCG(uint64(s.settings.seed), 0))
		words, err := values.Sample(s.limits(), s.settings.steps, maxLen, count, random)
		literals := make([]string, len(words))
		for i, word := range words {
			s.poll()
			literals[i] = term.StringValue(word).String()
		}
		return list(literals), err
	})
}
