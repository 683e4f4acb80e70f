package path

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/bridge/vet/internal/term"
)

func TestBranchesCancel(t *testing.T) {
	s := term.NewStore()
	x := s.Var("x", term.Int, term.Bytes, 0)
	start := Start(s).And(x.AtMost(9))
	merged, isFirst := start.And(x.AtMost(3)).Merge(start.And(x.AtLeast(4)))
	assert.Same(t, start, merged)
	assert.Same(t, x.AtMost(3), isFirst)
	assert.Nil(t, start.And(x.Equals(10)))
	assert.Same(t, start, start.And(x.AtMost(10)))
}

func TestRangesHoldOnThePath(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 300 {
		s := term.NewStore()
		x, y := s.Var("x", term.Int, term.Between(-4, 4), 0), s.Var("y", term.Int, term.Between(0, 4), 0)
		sum := func() *term.Term { return x.Times(random.Int64N(4) - 1).Add(y.Times(random.Int64N(3) - 1)) }
		values := term.Assign(map[*term.Term]term.Value{x: term.IntValue(random.IntN(9) - 4), y: term.IntValue(random.IntN(5))})
		condition := func() *term.Term {
			f := []*term.Term{sum().AtMost(random.Int64N(5)), sum().Equals(random.Int64N(3))}[random.IntN(2)]
			return s.Bool(values.Holds(f)).Eq(f)
		}
		start, branch := Start(s), condition()
		p, other := start.And(branch).And(condition()).And(condition()), start.And(branch.Not()).And(sum().AtLeast(0))
		if other != nil {
			p, _ = other.Merge(p)
		}
		require.True(t, values.Holds(p.Formula))
		for range 5 {
			z := sum()
			require.True(t, term.Range{Lo: values.Of(z).Number, Hi: values.Of(z).Number}.Within(p.Range(z)), "%v on %v", z, p.Formula)
		}
	}
}
