package num

import (
	"math"
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	_ "github.com/weftsolver/weft/internal/testseed"
)

func TestAgreesWithBig(t *testing.T) {
	word := rapid.OneOf(rapid.Int64(), rapid.Int64Range(-9, 9), rapid.SampledFrom([]int64{math.MinInt64, math.MaxInt64, 1 << 32}))
	draw := func(t *rapid.T) *big.Rat {
		r := big.NewRat(word.Draw(t, "n"), max(1, word.Draw(t, "d")))
		if rapid.Bool().Draw(t, "scale") {
			r.Mul(r, big.NewRat(word.Draw(t, "k"), 1))
		}
		return r
	}
	rapid.Check(t, func(t *rapid.T) {
		x, y := draw(t), draw(t)
		a, b := FromBig(x), FromBig(y)
		same := func(want *big.Rat, got Rat) {
			require.Equal(t, want.RatString(), got.String())
			require.Equal(t, FromBig(want).Words() == 0, got.Words() == 0, "one form for each number")
			require.Equal(t, want.IsInt(), got.IsInt())
		}
		same(new(big.Rat).Add(x, y), a.Add(b))
		same(new(big.Rat).Sub(x, y), a.Sub(b))
		same(new(big.Rat).Mul(x, y), a.Mul(b))
		same(new(big.Rat).SetInt(new(big.Int).Div(x.Num(), x.Denom())), a.Floor())
		require.Equal(t, x.Cmp(y), a.Cmp(b))
		if y.Sign() != 0 {
			same(new(big.Rat).Quo(x, y), a.Quo(b))
			q, r := a.Num().DivMod(b.Num())
			same(new(big.Rat).SetInt(new(big.Int).Div(x.Num(), y.Num())), q)
			same(new(big.Rat).SetInt(new(big.Int).Mod(x.Num(), y.Num())), r)
		}
	})
}
