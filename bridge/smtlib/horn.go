package smtlib

// This file holds what is particular to Horn clauses.

import (
	"errors"

	"github.com/weftsolver/weft/bridge/internal/horn/clause"
	"github.com/weftsolver/weft/internal/budget"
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
