package layout

import (
	"go/token"
	"go/types"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestArraysAreOneLeafOfManyCells(t *testing.T) {
	typed, err := types.Eval(token.NewFileSet(), nil, token.NoPos, "struct{ a [3]*int; b []byte; c uint16 }")
	require.NoError(t, err)
	var kinds []Kind
	var offsets []int64
	for _, part := range Parts(typed.Type, Leaf{}) {
		kinds = append(kinds, part.Kind)
		offsets = append(offsets, part.Offset)
	}
	assert.Equal(t, []Kind{Array, Object, Offset, Length, Spare, Uint16}, kinds)
	assert.Equal(t, []int64{0, 6, 7, 8, 9, 10}, offsets)
	assert.Equal(t, int64(11), Size(typed.Type))
}

func TestFieldsAreApart(t *testing.T) {
	field := Leaf{Kind: Int64, Field: "a"}
	assert.False(t, field.Affects(Leaf{Kind: Int64, Field: Element}))
	assert.False(t, field.Affects(Leaf{Kind: Int32, Field: "a"}))
	assert.True(t, field.Affects(Leaf{Kind: Int64, Field: Anywhere}))
}
