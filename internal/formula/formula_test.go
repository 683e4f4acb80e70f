package formula_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/weftsolver/weft/internal/formula"
	"github.com/weftsolver/weft/theory/term"
)

func TestASetHasOneSpelling(t *testing.T) {
	store := term.NewStore()
	p, q := store.Var("p", term.Bool), store.Var("q", term.Bool)
	given := []*term.Term{q, p, q}
	assert.Equal(t, []*term.Term{p, q}, formula.Set(given))
	assert.Equal(t, []*term.Term{q, p, q}, given)
	assert.Equal(t, formula.Key(formula.Set(given)), formula.Key([]*term.Term{p, q}))
	assert.NotEqual(t, formula.Key([]*term.Term{p, q}), formula.Key([]*term.Term{q, p}))
}

func TestConnectivesFoldConstants(t *testing.T) {
	b := formula.Builder{Store: term.NewStore()}
	p := b.Var("p", term.Bool)
	assert.Same(t, p, b.Not(b.Not(p)))
	assert.Same(t, p, b.And(b.Bool(true), p))
	assert.Same(t, b.Bool(true), b.Or(b.Bool(true), p))
	assert.Same(t, b.Not(p), b.Implies(p, b.Bool(false)))
}
