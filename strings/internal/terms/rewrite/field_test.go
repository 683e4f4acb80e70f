package rewrite_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/strings/internal/terms/rewrite/rewritetest"
	"github.com/weftsolver/weft/theory/term"
)

func TestAFieldLacksItsDelimiter(t *testing.T) {
	r := rewritetest.New(term.NewStore(), new(budget.Meter))
	line, unknown, i := r.Var("line", term.String), r.Var("delimiter", term.String), r.Var("i", term.Int)
	comma := r.Str([]rune(","))
	holds := func(start, searchFrom, delimiter, needle *term.Term) *term.Term {
		size := r.App(term.OpSub, r.App(term.OpIndexOf, line, delimiter, searchFrom), start)
		return r.Make(term.OpContains, r.App(term.OpSubstr, line, start, size), needle)
	}
	assert.Equal(t, r.Bool(false), holds(i, i, comma, comma))
	assert.Equal(t, r.Bool(false), holds(r.Int(0), r.Int(0), comma, r.Str([]rune("a,b"))))
	assert.Equal(t, r.IsEmpty(unknown), holds(i, i, unknown, unknown))
	assert.False(t, holds(r.Int(0), i, comma, comma).IsConst(), "the search may skip a comma")
	assert.False(t, holds(i, i, r.Str([]rune(",,")), comma).IsConst(), "one comma is no delimiter")
}
