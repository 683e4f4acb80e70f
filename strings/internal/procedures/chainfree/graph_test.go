package chainfree

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/weftsolver/weft/strings/internal/problem/problemtest"
)

func TestClassify(t *testing.T) {
	for text, want := range map[string]Class{
		"XY = ZZ":                   ChainFree,
		"XY = ZU; X a/bb V":         ChainFree,
		"XX a/bb YZ":                ChainFree,
		"X = ZY; Y = XUV":           WeaklyChaining,
		"X rot13 X":                 WeaklyChaining,
		"X swap YU; Y swap X":       WeaklyChaining,
		"X a/aa X":                  Chaining,
		"XY = YX":                   Chaining,
		"X a/bb Y; X b/aa Y":        Chaining,
		"X a/bb Y; Y = UV; X = AbB": ChainFree,
	} {
		c := parse(text)
		assert.Equal(t, want, Classify(c.Env.Meter, c.Problem), text)
	}
}

func TestPeelableProblemsAreChainFree(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		c := problemtest.New()
		addChainFree(t, c, "X", "YZUV")
		require.Equal(t, ChainFree, Classify(c.Env.Meter, c.Problem), "%v", c)
	})
}
