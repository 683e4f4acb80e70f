package hint_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/weftsolver/weft/internal/hint"
	"github.com/weftsolver/weft/theory/term"
)

func TestKeepsEachHintOnceAndTheLatestLast(t *testing.T) {
	store := term.NewStore()
	f, k := store.Var("f", term.Bool), store.Fresh("k", term.Int)
	book := hint.NewBook()
	book.Cite(f, "rule", k)
	book.Cite(f, hint.Define, k, store.Int(1))
	book.Cite(f, "rule", k)
	meaning, ok := book.Meaning(k)
	assert.True(t, ok)
	assert.Equal(t, []hint.Hint{meaning, {Rule: "rule", Terms: []*term.Term{k}}}, book.For(f))
}

func TestNoBookCostsNothing(t *testing.T) {
	f := term.NewStore().Var("f", term.Bool)
	var book *hint.Book
	assert.Zero(t, testing.AllocsPerRun(10, func() { book.Cite(f, "rule", f, f) }))
}
