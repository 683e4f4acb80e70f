package theories

// This file brings in the terms of package bridge.

import (
	"context"
	"fmt"

	"github.com/weftsolver/weft/bridge"
	"github.com/weftsolver/weft/bridge/internal/door"
	"github.com/weftsolver/weft/bridge/internal/expr"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

var ruleMeaning = &theory.Rule{
	Name: "meaning", Defines: true,
	Why: "a helper has the one result that its condition allows, and Bytes holds only bytes",
}

// Import returns a term of package bridge as one of the store. Register it if it is a formula, or
// its atoms if your loop keeps the Boolean structure. Equal variables and helpers get equal terms.
//
// A helper such as Cut becomes variables. The conditions that give them their meaning
// come as lemmas with the next reply, and every later model satisfies them.
func (s *Solver) Import(ctx context.Context, t bridge.Term) (*term.Term, error) {
	if err := s.unusable(); err != nil {
		return nil, err
	}
	if ctx == nil {
		return nil, errNilContext
	}
	if s.importer == nil {
		s.importer = expr.NewImporter(s.store)
	}
	imported, err := s.importer.Import(door.NodeOf(t))
	if err != nil {
		return nil, invalidTerm{err}
	}
	for _, condition := range s.importer.Conditions() {
		lit, err := s.Register(ctx, condition)
		if err != nil {
			return nil, err
		}
		s.conditions = append(s.conditions, lit)
		s.assignment.Lemma(ruleMeaning, []sat.Lit{lit})
	}
	return imported, nil
}

// An invalidTerm is an error of package bridge that is also this package's [ErrInvalid].
type invalidTerm struct{ error }

func (e invalidTerm) Unwrap() []error { return []error{e.error, ErrInvalid} }

// Values returns the model of a [Reply] as one in which the terms of package bridge can be evaluated.
func (s *Solver) Values(model *term.Model) (*bridge.Model, error) {
	if model == nil || s.importer == nil {
		return nil, fmt.Errorf("%w: there is no model, or no term was imported", ErrInvalid)
	}
	values, err := s.importer.Model(model)
	if err != nil {
		return nil, err
	}
	return door.Model(values).(*bridge.Model), nil
}
