package term_test

import (
	"runtime"
	"testing"
	"weak"

	"github.com/stretchr/testify/assert"

	"github.com/weftsolver/weft/theory/term"
)

func TestSurvivorsDoNotPinForgottenTerms(t *testing.T) {
	store := term.NewStore()
	store.Keep()
	chain := store.Var("forgotten", term.Bool)
	forgotten := weak.Make(chain)
	for range 1000 {
		chain = store.App(term.OpNot, chain)
	}
	store.Keep(store.Var("survivor", term.Bool))
	runtime.GC()
	assert.Nil(t, forgotten.Value())
	assert.Equal(t, 3, store.Len())
}
