package smtlib

// This file holds the commands and options that say why a check gave unsat.

import (
	"cmp"
	"strings"

	"github.com/weftsolver/weft/bridge/internal/explain"
	"github.com/weftsolver/weft/internal/reader/syntax"
	"github.com/weftsolver/weft/sat"
)

// query describes the last check. Its inputs are the assertions, then the assumptions.
func (s *session) query(last *outcome) explain.Query {
	q := explain.Query{Store: s.store, Options: s.backend.Options(), Result: last.Result}
	for i, list := range [][]assertion{s.assertions, last.assumptions} {
		for _, a := range list {
			q.Inputs = append(q.Inputs, explain.Input{
				Formula: a.formula, Assumed: i == 1, Name: strings.Trim(a.name, "|"), File: s.file, Line: a.line,
			})
		}
	}
	return q
}

func (s *session) inputAt(index int) assertion {
	if index < len(s.assertions) {
		return s.assertions[index]
	}
	return s.last.assumptions[index-len(s.assertions)]
}

func (s *session) getUnsatCore() {
	q := s.query(s.lastWith(sat.Unsat, "unsat core"))
	isListed := func(i int) bool {
		if i < len(s.assertions) {
			return s.assertions[i].name != ""
		}
		return s.dialect.coreAssumptions
	}
	var names []string
	for _, i := range explain.Core(s.limits(), q, isListed) {
		input := s.inputAt(i)
		names = append(names, cmp.Or(input.name, s.tidy(input.source)))
	}
	s.reply(list(names))
}

func (s *session) getUnsatAssumptions() {
	q := s.query(s.lastWith(sat.Unsat, "set of unsat assumptions"))
	var texts []string
	for _, i := range explain.Core(s.limits(), q, func(i int) bool { return i >= len(s.assertions) }) {
		texts = append(texts, s.tidy(s.inputAt(i).source))
	}
	s.reply(list(texts))
}

// explainUnsat prints and checks the explanation of the last check, as the options ask.
func (s *session) explainUnsat() {
	e, err := explain.Explain(s.limits(), s.query(s.last))
	s.endLimits()
	if err != nil {
		syntax.Fail(0, "there is no explanation: %v", err)
	}
	if s.render != nil {
		for i := range e.Premises {
			e.Premises[i].Source = s.tidy(s.inputAt(e.Premises[i].Index).source)
		}
		if text := s.render(e); s.options.ExplainTo == nil {
			s.reply(strings.TrimSuffix(text, "\n"))
		} else if err := s.options.ExplainTo(s.file, text); err != nil {
			syntax.Fail(0, "the explanation was not written: %v", err)
		}
	}
	if s.options.CheckExplanations {
		if err := e.Check(s.limits()); err != nil {
			syntax.Fail(0, "the explanation did not pass its check: %v", err)
		}
	}
}
