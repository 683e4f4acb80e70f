package proof_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/weftsolver/weft/internal/proof"
	"github.com/weftsolver/weft/internal/proof/kernel"
	"github.com/weftsolver/weft/theory/term"
)

func TestGeneralizeNeedsAVariableOfItsOwn(t *testing.T) {
	store := term.NewStore()
	c := proof.NewChecker(store, nil, func(int) {})
	x, other := store.BoundVar("x", term.Bool), store.Var("p", term.Bool)
	all := store.Quantify(term.OpForall, []*term.Term{x}, x)
	try := func(premise kernel.Clause, args ...*term.Term) error {
		return kernel.Catch(func() { c.Apply("generalize", kernel.Terms(args...), []kernel.Clause{premise}) })
	}
	assert.NoError(t, try(kernel.Clause{x, other}, all, other))
	assert.Error(t, try(kernel.Clause{x, other}, all))
	assert.Error(t, try(kernel.Clause{x, c.Not(x)}, all, c.Not(x)))
	assert.Error(t, try(kernel.Clause{x, other}, store.Lambda([]*term.Term{x}, x), other))
}

func TestRestartNeedsAFunctionThatIgnoresPositions(t *testing.T) {
	store := term.NewStore()
	c := proof.NewChecker(store, nil, func(int) {})
	position, element := store.BoundVar("i", term.Int), store.BoundVar("e", term.Int)
	try := func(body *term.Term) error {
		images := c.App(term.OpMap, store.Lambda([]*term.Term{position, element}, body), store.Int(1), store.Var("s", term.Seq(term.Int)))
		return kernel.Catch(func() { c.Apply("restart", kernel.Terms(images), nil) })
	}
	assert.NoError(t, try(element))
	assert.Error(t, try(position))
}
