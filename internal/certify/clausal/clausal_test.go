package clausal_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/internal/certify/clausal"
	"github.com/weftsolver/weft/sat"
)

// propagates is the check of one step, without shortcuts.
func propagates(step clausal.Step, steps []clausal.Step) bool {
	isFalse := map[sat.Lit]bool{}
	for _, l := range step.Clause {
		isFalse[l] = true
	}
	for _, premise := range step.Premises {
		open := slices.DeleteFunc(slices.Clone(steps[premise].Clause), func(l sat.Lit) bool { return isFalse[l] })
		if len(open) != 1 {
			return len(open) == 0
		}
		isFalse[open[0].Not()] = true
	}
	return false
}

func TestRefutationsCheck(t *testing.T) {
	derived := 0
	for seed := range uint64(40) {
		random := rand.New(rand.NewPCG(seed, 0))
		vars := 3 + 3*int(seed)
		s := clausal.Solver{Meter: &budget.Meter{}}
		var given [][]sat.Lit
		for s.Solve(vars) {
			for _, clause := range given {
				require.True(t, slices.ContainsFunc(clause, s.Value))
			}
			for range vars {
				clause := []sat.Lit{sat.Lit(random.IntN(2 * vars)), sat.Lit(random.IntN(2 * vars)), sat.Lit(random.IntN(2 * vars))}
				given = append(given, clause)
				s.Add(clause)
			}
		}
		steps := s.Refutation()
		for i, step := range steps {
			if step.Given >= 0 {
				require.Subset(t, step.Clause, given[step.Given])
				continue
			}
			derived++
			require.True(t, propagates(step, steps[:i]), "seed %d, step %d", seed, i)
		}
		require.Empty(t, steps[len(steps)-1].Clause)
	}
	assert.Greater(t, derived, 1000)
}
