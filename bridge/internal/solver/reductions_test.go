package solver_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/bridge/internal/solver"
	"github.com/weftsolver/weft/internal/coretest"
	"github.com/weftsolver/weft/internal/randterm"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/theory/term"
)

// TestReductionsForceTheRightValue applies each function to variables, and gives
// them values only in a later scope, where simplification cannot fold them in.
// So the reductions must allow the evaluator's result, and no other.
func TestReductionsForceTheRightValue(t *testing.T) {
	i, l := term.Int, term.RegLan
	for _, w := range []term.Sort{term.String, term.Seq(term.Int)} {
		signatures := [][]term.Sort{
			term.OpAt: {w, i}, term.OpSubstr: {w, i, i}, term.OpPrefixOf: {w, w}, term.OpSuffixOf: {w, w},
			term.OpContains: {w, w}, term.OpIndexOf: {w, w, i}, term.OpReplace: {w, w, w}, term.OpReplaceAll: {w, w, w},
			term.OpRev: {w}, term.OpUpdate: {w, i, w}, term.OpLexLt: {w, w}, term.OpLexLe: {w, w}, term.OpIsDigit: {w},
			term.OpToCode: {w}, term.OpFromCode: {i}, term.OpToInt: {w}, term.OpFromInt: {i}, term.OpToLower: {w},
			term.OpToUpper: {w}, term.OpReplaceRe: {w, l, w}, term.OpReplaceReAll: {w, l, w}, term.OpInRe: {w, l},
		}
		for op, sorts := range signatures {
			if sorts == nil || w.IsSeq() && term.Op(op) >= term.OpLexLt {
				continue
			}
			t.Run(term.Op(op).String()+" on "+w.String(), func(t *testing.T) {
				coretest.OnBoth(t, func(t *testing.T, newCore func() sat.Core) {
					for seed := range uint64(8) {
						checkReduction(t, randterm.New(term.NewStore(), seed), term.Op(op), sorts, newCore)
					}
				})
			})
		}
	}
}

func checkReduction(t *testing.T, g *randterm.Generator, op term.Op, sorts []term.Sort, newCore func() sat.Core) {
	store := g.Store
	args := make([]*term.Term, len(sorts))
	for i, sort := range sorts {
		if args[i] = store.Var(string(rune('a'+i)), sort); sort == term.RegLan {
			args[i] = g.Term(sort, 2)
		}
	}
	app := store.App(op, args...)
	// Through an uninterpreted function, the result is neither solved for nor dropped.
	observed := store.Apply(&term.Func{Name: "result", Domain: []term.Sort{term.Int}, Range: app.Sort()}, store.Int(0))
	s := solver.New(store, solver.Options{NewCore: newCore})
	s.Assert(store.App(term.OpEq, observed, app))
	s.Push()
	model := g.Model(app)
	for _, v := range slices.Concat(args, g.Vars) {
		if v.Op() == term.OpVar && v.Sort() != term.RegLan {
			value, err := model.Eval(v)
			require.NoError(t, err)
			s.Assert(store.App(term.OpEq, v, store.Const(value)))
		}
	}
	want, err := model.Eval(app)
	require.NoError(t, err)
	right := store.App(term.OpEq, observed, store.Const(want))
	result := s.Check(t.Context(), 20_000_000, right)
	require.Equal(t, sat.Sat, result.Verdict, "%v %v", s.Assertions(), result.Cause)
	result = s.Check(t.Context(), 20_000_000, store.App(term.OpNot, right))
	require.Equal(t, sat.Unsat, result.Verdict, "%v %v", s.Assertions(), result.Cause)
}
