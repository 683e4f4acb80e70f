package farkas_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/internal/certify/farkas"
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/internal/num"
	"github.com/weftsolver/weft/theory/term"
)

func holds(c farkas.Constraint, value func(*term.Term) num.Rat) bool {
	sign := c.Sum.Eval(value).Sign()
	return sign == 0 && c.Op != term.OpLt || sign < 0 && c.Op != term.OpEq
}

func requireFalse(t *testing.T, p *farkas.Problem, contradiction farkas.Contradiction) {
	t.Helper()
	total := farkas.Constraint{Op: term.OpLe}
	for _, part := range contradiction {
		c := p.Constraints[part.Index]
		require.True(t, c.Op == term.OpEq || part.Weight.Sign() > 0)
		total.Sum = total.Sum.AddScaled(part.Weight, c.Sum)
		if c.Op == term.OpLt {
			total.Op = term.OpLt
		}
	}
	require.True(t, total.Sum.IsConst() && !holds(total, nil))
}

func draw(random *rand.Rand, vars []*term.Term) (constraints []farkas.Constraint) {
	for range 2 + random.IntN(4) {
		sum := linear.Int(random.Int64N(13) - 6)
		for _, v := range vars {
			sum = sum.AddScaled(num.Int(random.Int64N(9)-4), linear.Leaf(v))
		}
		if !sum.IsConst() {
			constraints = append(constraints, farkas.Constraint{Sum: sum, Op: []term.Op{term.OpLe, term.OpLt, term.OpEq}[random.IntN(3)]})
		}
	}
	return constraints
}

// The variables are unbounded, so branching on them alone would not always end.
func TestEachProblemGetsASolutionOrContradictions(t *testing.T) {
	store := term.NewStore()
	vars := []*term.Term{store.Var("x", term.Int), store.Var("y", term.Int), store.Var("z", term.Int)}
	var relaxed, branched, whole, open int
	for seed := range uint64(1000) {
		constraints := draw(rand.New(rand.NewPCG(seed, 0)), vars)
		p := farkas.New(&budget.Meter{}, slices.Clone(constraints))
		if conflicts := p.Relax(); conflicts != nil {
			for _, conflict := range conflicts {
				requireFalse(t, p, farkas.Explain(&budget.Meter{}, constraints, conflict))
			}
			relaxed++
			continue
		}
		contradictions := p.Branch()
		for _, contradiction := range contradictions {
			requireFalse(t, p, contradiction)
		}
		values := p.Values()
		switch {
		case contradictions != nil:
			branched++
		case slices.ContainsFunc(vars, func(v *term.Term) bool { return !values[v].IsInt() }):
			open++
		default:
			whole++
			for _, c := range constraints {
				require.True(t, holds(c, func(v *term.Term) num.Rat { return values[v] }), "seed %d", seed)
			}
		}
	}
	assert.Greater(t, min(relaxed, branched, whole), 100)
	assert.Less(t, open, 20)
}
