package integer

import (
	"fmt"
	"go/token"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/bridge"
	"github.com/weftsolver/weft/bridge/vet/internal/path"
	"github.com/weftsolver/weft/bridge/vet/internal/term"
)

func apply[T bridge.Integer](op token.Token, x, y T) T {
	return map[token.Token]func() T{
		token.ADD: func() T { return x + y }, token.SUB: func() T { return x - y }, token.MUL: func() T { return x * y },
		token.QUO: func() T { return x / y }, token.REM: func() T { return x % y },
		token.SHL: func() T { return x << y }, token.SHR: func() T { return x >> y },
		token.AND: func() T { return x & y }, token.OR: func() T { return x | y },
		token.XOR: func() T { return x ^ y }, token.AND_NOT: func() T { return x &^ y },
	}[op]()
}

func toBig[T bridge.Integer](x T) *big.Int {
	n, _ := new(big.Int).SetString(fmt.Sprint(x), 10)
	return n
}

// A chain applies random operators to the results of earlier ones, on a path that knows bounds of the variables.
type chain[T bridge.Integer] struct {
	*rand.Rand
	Operation
	variables map[*term.Term]term.Value
}

func (c *chain[T]) operand(s *term.Store) (T, *term.Term) {
	x := T(c.Uint64()) >> c.UintN(uint(c.Type.Size().BitLen()))
	if c.IntN(4) == 0 {
		x = T(1)<<c.UintN(uint(c.Type.Size().BitLen())) - T(c.IntN(2))
	}
	if c.IntN(2) == 0 {
		return x, s.Big(toBig(x))
	}
	v := s.Var("x", term.Int, c.Type, 0)
	c.variables[v] = term.Value{Number: toBig(x)}
	if c.IntN(2) == 0 {
		c.Path = c.Path.And(s.Big(toBig(min(x, 0))).Le(v)).And(v.Le(s.Big(toBig(x)).Plus(c.Int64N(3))))
	}
	return x, v
}

func compare[T bridge.Integer](t *testing.T, into term.Range) {
	t.Helper()
	random := rand.New(rand.NewPCG(1, 2))
	for range 400 {
		s := term.NewStore()
		c := &chain[T]{random, Operation{path.Start(s), into}, map[*term.Term]term.Value{}}
		want, got := c.operand(s)
		for range 3 {
			op := token.ADD + token.Token(c.IntN(int(token.AND_NOT-token.ADD+1)))
			y, operand := c.operand(s)
			if y == 0 && (op == token.QUO || op == token.REM) || y < 0 && (op == token.SHL || op == token.SHR) {
				continue
			}
			label := fmt.Sprint(want, op, y)
			want, got = apply(op, want, y), c.Apply(op, got, operand)
			values := term.Assign(c.variables)
			require.Equal(t, fmt.Sprint(want), values.Of(got).Number.String(), label)
			require.True(t, term.Range{Lo: toBig(want), Hi: toBig(want)}.Within(c.Path.Range(got)), label)
			term.Walk(func(part *term.Term) { checkPart(t, part, values, label) }, c.Path.Formula, got)
		}
	}
}

func checkPart(t *testing.T, part *term.Term, values *term.Assignment, label string) {
	t.Helper()
	switch f := part.Function; {
	case part.Op == term.OpHint:
		require.True(t, values.Holds(part.Args[0]), label)
	case f != nil && (f.Where == nil || values.Holds(f.Where(part.Args))):
		require.Equal(t, values.Of(part).Number.String(), values.Of(f.Define(part.Args)).Number.String(), label)
	}
}

func TestOperatorsAgreeWithGo(t *testing.T) {
	compare[int8](t, term.OfBits(8, true))
	compare[uint8](t, term.OfBits(8, false))
	compare[int32](t, term.OfBits(32, true))
	compare[int64](t, term.OfBits(64, true))
	compare[uint64](t, term.OfBits(64, false))
}
