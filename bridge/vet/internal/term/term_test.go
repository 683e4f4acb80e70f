package term

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// A generator makes random terms, and computes beside each what it should be.
type generator struct {
	*rand.Rand
	*Store
	variables map[*Term]Value
}

func (g generator) number(depth int) (*Term, int64) {
	if depth == 0 {
		n := g.Int64N(9) - 4
		if g.IntN(2) == 0 {
			return g.Store.Int(n), n
		}
		x := g.Var("x", Int, Between(n-g.Int64N(9), n+g.Int64N(9)), 0)
		g.variables[x] = IntValue(int(n))
		return x, n
	}
	x, a := g.number(depth - 1)
	y, b := g.number(depth - 1)
	f, holds := g.formula(depth - 1)
	text, bytes := g.text(depth - 1)
	switch choice := g.IntN(7); {
	case choice == 0:
		return x.Times(3).Sub(y), 3*a - b
	case choice == 1:
		return x.Div(big.NewInt(4)), a >> 2
	case choice == 2:
		return x.Times(5).Add(y).Wrap(OfBits(3, true)).Mod(big.NewInt(4)), (5*a + b) & 3
	case choice == 3 && 0 <= a && a < int64(len(bytes)):
		return text.At(x), int64(bytes[a])
	case choice == 4:
		return text.Len(), int64(len(bytes))
	case holds:
		return f.Ite(x.Add(y), x), a + b
	}
	return f.Ite(x.Add(y), x), a
}

func (g generator) formula(depth int) (*Term, bool) {
	x, a := g.number(depth)
	y, b := g.number(0)
	s, u := g.text(depth)
	t, v := g.text(0)
	switch g.IntN(3) {
	case 0:
		return x.Lt(y), a < b
	case 1:
		return x.Eq(y).Or(y.Le(x).Not()), a <= b
	}
	return s.Eq(t), u == v
}

func (g generator) text(depth int) (*Term, string) {
	if depth == 0 {
		text := "abab"[:g.IntN(5)]
		if g.IntN(2) == 0 {
			return g.Text(text), text
		}
		x := g.Var("s", Text, Lengths, 0)
		g.variables[x] = Value{Text: text}
		return x, text
	}
	s, u := g.text(depth - 1)
	t, v := g.text(depth - 1)
	i, a := g.number(0)
	f, holds := g.formula(0)
	switch choice, fits := g.IntN(5), 0 <= a && int(a)+len(v) <= len(u); {
	case choice == 0 && fits:
		return s.Splice(i, t), u[:a] + v + u[int(a)+len(v):]
	case choice == 1 && fits:
		return s.Slice(i, i.Add(t.Len())), u[a : int(a)+len(v)]
	case choice == 2:
		return g.Concat(s, t).From(s.Len()), v
	case holds:
		return f.Ite(g.Concat(s, t), s), u + v
	}
	return f.Ite(g.Concat(s, t), s), u
}

func TestSimplifyingKeepsValues(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 600 {
		g := generator{random, NewStore(), map[*Term]Value{}}
		x, n := g.number(3)
		text, want := g.text(3)
		values, constants := Assign(g.variables), Substitution{}
		for variable, value := range g.variables {
			constants[variable] = g.Const(variable.Sort, value)
		}
		require.Equal(t, n, values.Of(x).Number.Int64(), x)
		require.Equal(t, want, values.Of(text).Text, text)
		require.True(t, Between(n, n).Within(x.Range), x)
		require.True(t, g.Store.Int(n) == constants.Apply(x), x)
		require.True(t, g.Text(want) == constants.Apply(text), text)
	}
}

func TestTermsReadAsGo(t *testing.T) {
	s := NewStore()
	i, text := s.Var("i", Int, OfBits(64, true), 0), s.Var("s", Text, Lengths, 0)
	assert.Equal(t, "i < len(s)", i.Lt(text.Len()).String())
	assert.Equal(t, "-1 <= i", i.AtLeast(-1).String())
	assert.Equal(t, "s[i + 1]", text.From(i).At(s.Int(1)).String())
}

func TestWithinCutsOffEndlessWork(t *testing.T) {
	s := NewStore()
	assert.False(t, s.Within(100, func() {
		for n := int64(0); ; n++ {
			s.Int(n)
		}
	}))
	assert.True(t, s.Within(100, func() { s.Int(0) }))
	assert.Panics(t, func() { s.Within(100, func() { panic("another") }) })
}
