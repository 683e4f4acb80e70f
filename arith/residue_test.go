package arith_test

import (
	"context"
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/theory/term"
)

func (w world) leaves(x expr, modulus, residue int64) *term.Term {
	return w.Equal(w.op(term.OpMod, term.Int, x, n(modulus)), n(residue))
}

func (w world) integer(i int) expr { return linear.Leaf(w.Var(fmt.Sprint("x", i), term.Int)) }

func TestIndependentConflictsOnResiduesTakeLinearSteps(t *testing.T) {
	const cases, stepsPerCase = 500, 20_000
	w := newWorld()
	var meter budget.Meter
	require.NoError(t, meter.Run(context.Background(), cases*stepsPerCase, func() {
		e := w.engine(nil, &meter, false)
		var odd []*term.Term
		for i := range cases {
			x := w.integer(i)
			e.Assert(w.leaves(x, 4, 2))
			odd = append(odd, w.leaves(x, 2, 1))
		}
		e.Assert(w.Or(odd...))
		require.Equal(t, sat.Unsat, e.Solve().Verdict)
	}))
}

func TestResiduesAgreeWithEnumeration(t *testing.T) {
	const period = 24
	moduli := rapid.SampledFrom([]int64{2, 4, 6, 8, 12})
	rapid.Check(t, func(t *rapid.T) {
		w := newWorld()
		var facts, cases []*term.Term
		for i := range 8 { // these fail, and set off the comparison of residues
			x := w.integer(i)
			facts = append(facts, w.leaves(x, 4, 2))
			cases = append(cases, w.leaves(x, 2, 1))
		}
		a, b := moduli.Draw(t, "a"), moduli.Draw(t, "b")
		r, s := rapid.Int64Range(0, a-1).Draw(t, "r"), rapid.Int64Range(0, b-1).Draw(t, "s")
		sign := rapid.SampledFrom([]int64{-1, 1}).Draw(t, "sign")
		facts = append(facts, w.leaves(w.x, a, r))
		cases = slices.Insert(cases, rapid.IntRange(0, len(cases)).Draw(t, "place"), w.leaves(times(sign, w.x), b, s))
		want := sat.Unsat
		for x := range int64(period) {
			if x%a == r && (period+sign*x)%b == s {
				want = sat.Sat
			}
		}
		require.Equal(t, want, w.solve(t, nil, append(facts, w.Or(cases...))...).verdict)
	})
}
