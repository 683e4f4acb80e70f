package regex

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/weftsolver/weft/internal/budget"
)

// drawWithLength draws an expression with huge counts, and the exact length of one of its words.
func drawWithLength(t *rapid.T, p *Pool, depth int) (*Regex, *big.Int) {
	if depth == 0 {
		return p.Letter(rapid.SampledFrom([]rune("ab")).Draw(t, "letter")), big.NewInt(1)
	}
	r, length := drawWithLength(t, p, depth-1)
	other, otherLength := drawWithLength(t, p, rapid.IntRange(0, depth-1).Draw(t, "depth"))
	counts := rapid.SampledFrom([]int64{0, 1, 2, 3, 7, 1 << 31, 1e12, Infinite / 7, Infinite / 3, Infinite/2 - 1})
	switch rapid.IntRange(0, 4).Draw(t, "operator") {
	case 0:
		return p.Union(r, other), length
	case 1:
		return p.Concat(r, other), length.Add(length, otherLength)
	}
	n := counts.Draw(t, "count")
	lo := min(n, counts.Draw(t, "lo"))
	hi := rapid.SampledFrom([]int64{n, n + 1, Infinite}).Draw(t, "hi")
	return p.Loop(r, lo, hi), length.Mul(length, big.NewInt(n))
}

func TestBoundsAndStrideHoldPastSaturation(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		for range 20 {
			r, length := drawWithLength(t, NewPool(&budget.Meter{}), 4)
			least, most := r.Bounds()
			excess := new(big.Int).Sub(length, big.NewInt(least))
			require.GreaterOrEqual(t, excess.Sign(), 0)
			require.True(t, most == Infinite || length.Cmp(big.NewInt(most)) <= 0)
			if stride := r.Stride(); stride > 0 {
				excess.Mod(excess, big.NewInt(stride))
			}
			require.Zero(t, excess.Sign())
		}
	})
}

func TestHugeLoopsKeepTheirGaps(t *testing.T) {
	p := NewPool(&budget.Meter{})
	// Three groups have at most Infinite+2 letters, and four have about a third more.
	inner := p.Loop(p.Letter('a'), Infinite/3-1, Infinite/3+1)
	assert.Same(t, inner, p.Loop(inner, 3, Infinite).Parts()[0])
}
