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

func TestIntegersAroundTheSizesOfWords(t *testing.T) {
	var edges []*big.Rat
	for _, exponent := range []uint{0, 32, 63, 64, 126, 127, 128} {
		for offset := int64(-1); offset <= 1; offset++ {
			n := new(big.Int).Lsh(big.NewInt(1), exponent)
			edge := new(big.Rat).SetInt(n.Add(n, big.NewInt(offset)))
			edges = append(edges, edge, new(big.Rat).Neg(edge))
		}
	}
	same := func(want *big.Rat, got Rat) {
		require.Equal(t, want.RatString(), got.String())
		require.Equal(t, want.Sign(), got.Sign())
		require.Equal(t, want.Num().BitLen() <= wideBits, got == FromBig(want), "one form for each number: %v", want)
	}
	for _, x := range edges {
		a := FromBig(x)
		same(new(big.Rat).Neg(x), a.Neg())
		require.True(t, a.IsInt() && a.Den().Is(1) && a.Num() == a)
		for _, y := range edges {
			b := FromBig(y)
			product := new(big.Rat).Mul(x, y)
			same(new(big.Rat).Add(x, y), a.Add(b))
			same(product, a.Mul(b))
			same(new(big.Rat).Add(x, product), a.AddMul(a, b))
			require.Equal(t, x.Cmp(y), a.Cmp(b))
		}
	}
	same(big.NewRat(math.MinInt64, 1), Int(math.MinInt64))
}

func TestBoundsOf64BitTypesNeedNoAllocation(t *testing.T) {
	largest := FromBigInt(new(big.Int).SetUint64(math.MaxUint64))
	require.Zero(t, testing.AllocsPerRun(1, func() { largest.AddMul(Int(-8), largest).Sub(Int(1)).Cmp(largest) }))
}
