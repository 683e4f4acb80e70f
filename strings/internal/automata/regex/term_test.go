package regex

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/theory/term"
)

func TestALongConstantIsReadOnce(t *testing.T) {
	p := NewPool(new(budget.Meter))
	constant := term.NewStore().Str(slices.Repeat([]rune("ab"), maxSpelled))
	word := p.FromConstant(constant)
	require.Same(t, p.Word(constant.Runes()), word)
	p.key = nil
	require.Same(t, word, p.FromConstant(constant))
	require.Empty(t, p.key, "no key is made again")
}
