package arith_test

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/arith"
	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/internal/certify"
	"github.com/weftsolver/weft/internal/engine"
	"github.com/weftsolver/weft/internal/hint"
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/internal/stats"
	"github.com/weftsolver/weft/theory/term"
)

// The prover gets few steps, so it must find the way in the hints and not by branching.
func TestDivisibilityByAConstantIsCertified(t *testing.T) {
	const trials, proofSteps = 200, 50_000
	random := rand.New(rand.NewPCG(1, 2))
	small := func() int64 { return random.Int64N(25) - 12 }
	proved := 0
	for range trials {
		w := newWorld()
		half := w.op(term.OpDiv, term.Int, w.z, n(2))
		length := linear.Leaf(w.App(term.OpLen, w.Var("word", term.String)))
		dividend := sum(times(small(), w.x), times(small(), length), times(small(), half), n(small()))
		switch random.IntN(10) {
		case 0:
			dividend = half
		case 1, 2, 3:
			dividend = length.Sub(w.x).Plus(small())
		}
		atom := w.Divides(n(small()), dividend)

		var meter budget.Meter
		e := engine.New(engine.Config{
			Store: w.Store, Meter: &meter, Stats: new(stats.Table), Plugins: []engine.Factory{arith.New},
			Record: true, Hints: hint.NewBook(),
		})
		e.Assert(atom)
		prover := certify.New(e, e.Plugins(), &meter, []*term.Term{atom})
		for _, clause := range e.Clauses() {
			if clause.Rule.Name != "arith-multiple" {
				continue
			}
			fact := prover.Attempt(proofSteps, func() *certify.Fact { return prover.Prove(clause) })
			require.NotNil(t, fact, "%v", clause.Literals)
			require.False(t, fact.HasHole, "%v", clause.Literals)
			proved++
		}
	}
	assert.Greater(t, proved, trials/2)
}
