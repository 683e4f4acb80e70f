package smtlib

// This file holds what is particular to Horn clauses.

import (
	"bytes"
	"errors"

	"github.com/weftsolver/weft/bridge/internal/horn/clause"
	"github.com/weftsolver/weft/bridge/internal/solver"
	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/internal/reader/syntax"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/theory/term"
)

// requireHorn prints an error if the logic is HORN, and the formula at an offset is no
// Horn clause. The formula still counts, since a logic restricts nothing else either.
func (s *session) requireHorn(f *term.Term, offset int) {
	if s.env.Logic != "HORN" {
		return
	}
	var meter budget.Meter
	var refusal error
	stopped := meter.Run(s.limits(), 0, func() { _, refusal = clause.Read(s.store, &meter, []*term.Term{f}) })
	if stopped == nil && errors.Is(refusal, clause.ErrNotHorn) {
		s.printError(s.command.PlaceOf(offset), refusal.Error())
	}
}

func (s *session) rule() {
	start := s.c
	s.add(s.spelledFrom(start, s.env.Rule()))
}

// spelledFrom returns the assertion for a formula, with the text of the expression at a cursor.
func (s *session) spelledFrom(start syntax.Cursor, f *term.Term) assertion {
	offset := start.Offset
	start.Skip()
	return assertion{formula: f, line: s.command.Start.Line, source: bytes.Clone(start.Since(offset)), labels: s.env.TakeLabels()}
}

// answerQuery answers as z3 does: sat if what it asks for can be derived. So the clauses then have no model.
func (s *session) answerQuery() {
	start := s.c
	denial, isPrinted := s.env.Query()
	s.check([]assertion{s.spelledFrom(start, denial)}, spellOpposite)
	if isPrinted && s.last.Verdict == sat.Sat && !s.options.PrintModels {
		s.getModel()
	}
}

func spellOpposite(verdict sat.Verdict) string {
	switch verdict {
	case sat.Sat:
		return sat.Unsat.String()
	case sat.Unsat:
		return sat.Sat.String()
	default:
		return verdict.String()
	}
}

// getInterpolant answers as cvc5 does: with a definition, or with fail.
func (s *session) getInterpolant() {
	name, _ := s.c.TakeSymbol("a name")
	conjecture := s.env.Formula()
	if s.c.Kind != syntax.Close {
		panic(&syntax.Error{Offset: s.c.Offset, Cause: "a grammar for an interpolant is not supported", Unsupported: true})
	}
	s.c.Close()
	s.out.flush()
	interpolant, err := s.interpolant(conjecture)
	s.endLimits()
	if errors.Is(err, solver.ErrFault) {
		syntax.Fail(0, "%v", err)
	}
	if err != nil {
		s.reply("fail")
		return
	}
	s.reply(definition(name, nil, term.Bool, interpolant.String()))
}

func (s *session) interpolant(conjecture *term.Term) (*term.Term, error) {
	defer s.showProgress()()
	return s.backend.Interpolant(s.limits(), s.settings.steps, conjecture)
}
