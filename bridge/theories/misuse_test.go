package theories_test

import (
	"context"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/weftsolver/weft/bridge/theories"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/theory/term"
)

func TestASolverWithoutAStoreIsInvalid(t *testing.T) {
	for _, s := range []*theories.Solver{{}, theories.New(nil)} {
		_, registering := s.Register(t.Context(), term.NewStore().Bool(true))
		_, propagating := s.Propagate(t.Context())
		_, checking := s.Check(t.Context())
		for i, err := range []error{registering, propagating, checking, s.Assert(0), s.Push(t.Context()), s.Pop(0)} {
			assert.ErrorIs(t, err, theories.ErrInvalid, i)
		}
		assert.Zero(t, s.Vars())
		assert.Nil(t, s.Formula(0))
		assert.Equal(t, sat.Unassigned, s.Truth(0))
	}
}

func TestANilContextChangesNothing(t *testing.T) {
	var none context.Context
	s := theories.New(term.NewStore())
	assert.ErrorIs(t, s.Push(none), theories.ErrInvalid)
	assert.NoError(t, s.Push(t.Context()))
}
