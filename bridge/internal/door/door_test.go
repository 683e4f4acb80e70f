package door_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/weftsolver/weft/bridge"
	"github.com/weftsolver/weft/bridge/internal/door"
	"github.com/weftsolver/weft/bridge/internal/expr"
	"github.com/weftsolver/weft/theory/term"
)

func TestATermComesBackAsItWas(t *testing.T) {
	x := bridge.Var[bridge.Bytes]("x")
	n := door.NodeOf(x)
	assert.Equal(t, expr.Sort{Sort: term.String, Bytes: true}, door.Sort(x))
	assert.Equal(t, x, door.Wrap[bridge.Bytes](n))
	assert.Equal(t, x, door.OfSort(n, door.Sort(x)))
}

func TestATermWithoutAGoTypeKeepsItsSort(t *testing.T) {
	sort := expr.Sort{Sort: term.BitVec(12)}
	assert.Equal(t, sort, door.Sort(door.OfSort(expr.Var("v", sort), sort)))
}

func TestOnlyTheTypesOfBridgeAreTerms(t *testing.T) {
	type embedding struct{ bridge.Int }
	n := bridge.Var[bridge.Int]("n")
	for _, foreign := range []door.Term{nil, &n, (*bridge.Int)(nil), embedding{n}} {
		assert.ErrorIs(t, door.NodeOf(foreign).Err(), bridge.ErrInvalid, "%T", foreign)
	}
}
