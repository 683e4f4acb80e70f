package bitvector

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/weftsolver/weft/theory/term"
)

// counter draws a vector that is built from small constants, and may wrap all the same.
func (s sample) counter(width, depth int) *term.Term {
	store := s.Store
	constant := store.BitVec(width, big.NewInt(s.Int64N(9)-3))
	if depth == 0 {
		return constant
	}
	x := s.counter(width, depth-1)
	switch s.IntN(8) {
	case 0:
		return store.App(term.OpBVNot, x)
	case 1:
		return store.App(term.OpBVMul, constant, x)
	case 2, 3:
		return store.App(term.OpBVAdd, x, s.counter(width, depth-1))
	}
	return store.App(term.OpIte, store.Var("c", term.Bool), store.App(term.OpBVAdd, x, constant), x)
}

func hasVector(t *term.Term) (found bool) {
	term.Walk(func(part *term.Term) { found = found || part.Sort().IsBitVec() }, t)
	return found
}

func TestCountersKeepTheirValues(t *testing.T) {
	integers := 0
	eachSample(100, func(s sample) {
		width := 3 + s.IntN(4)
		extension := []term.Op{term.OpBVZeroExtend, term.OpBVSignExtend}[s.IntN(2)]
		x := s.Store.App(extension, s.counter(width, 4), s.Store.Int(2))
		y := s.counter(width+2, 2)
		for _, drawn := range []*term.Term{
			s.Store.App(term.OpEq, x, y), s.Store.App(term.OpBVULt, x, y), s.Store.App(term.OpBVSLe, x, y), s.Store.App(term.OpBVToNat, x),
		} {
			rewritten := s.rules.Simplify(drawn)
			s.requireSame(t, drawn, rewritten)
			if !rewritten.IsConst() && !hasVector(rewritten) {
				integers++
			}
		}
	})
	assert.Greater(t, integers, 500)
}

func TestSignIsDroppedOnlyModuloTheWidth(t *testing.T) {
	eachSample(5, func(s sample) {
		store := s.Store
		v := store.Var("v", term.BitVec(8))
		number := store.App(term.OpBVToNat, v)
		isNegative := store.App(term.OpBVSLt, v, store.BitVec(8, new(big.Int)))
		for _, negative := range []*term.Term{
			store.App(term.OpNeg, store.App(term.OpBVToNat, store.App(term.OpBVNeg, v))),
			store.App(term.OpSub, number, store.Int(256)),
		} {
			signed := store.App(term.OpIte, isNegative, negative, number)
			assert.Equal(t, v, s.rules.Simplify(store.App(term.OpBVFromInt, signed, store.Int(8))))
			assert.Equal(t, number, s.rules.Simplify(store.App(term.OpMod, signed, store.Int(256))))
			for _, other := range []*term.Term{
				store.App(term.OpBVFromInt, signed, store.Int(9)), store.App(term.OpMod, signed, store.Int(512)), store.App(term.OpMod, signed, store.Int(100)),
			} {
				s.requireSame(t, other, s.rules.Simplify(other))
			}
		}
	})
}
