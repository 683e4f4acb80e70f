package solver_test

import (
	"context"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/bridge/internal/solver"
	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/internal/randterm"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/sat/gophersat"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

const steps = 300_000

func TestScopesAgreeWithFreshSolvers(t *testing.T) {
	for _, newCore := range []func() sat.Core{nil, gophersat.New} {
		undecided := 0
		for seed := range uint64(60) {
			g := randterm.New(term.NewStore(), seed)
			s := solver.New(g.Store, solver.Options{NewCore: newCore})
			depth := 0
			for range 12 {
				if g.IntN(3) == 0 && depth > 0 {
					s.Pop()
					depth--
				} else if g.IntN(4) > 0 {
					s.Push()
					depth++
				}
				s.Assert(g.Term(term.Bool, 2))
				assumed, fresh := g.Term(term.Bool, 1), solver.New(g.Store, solver.Options{})
				for _, f := range append(s.Assertions(), assumed) {
					fresh.Assert(f)
				}
				got, want := s.Check(t.Context(), steps, assumed), fresh.Check(t.Context(), steps)
				require.NotErrorIs(t, got.Cause, solver.ErrFault, "seed %d: %v", seed, fresh.Assertions())
				if got.Verdict != sat.Unknown && want.Verdict != sat.Unknown {
					require.Equal(t, want.Verdict, got.Verdict, "seed %d: %v", seed, fresh.Assertions())
				} else {
					undecided++
				}
			}
		}
		require.Less(t, undecided, 90, "of 1,800 checks")
	}
}

func conjugates(store *term.Store) *term.Term {
	x, y, ab := store.Var("x", term.String), store.Var("y", term.String), store.Str([]rune("ab"))
	return store.App(term.OpEq, store.App(term.OpConcat, x, ab, y), store.App(term.OpConcat, y, ab, x, x))
}

func TestUsableAfterBeingStopped(t *testing.T) {
	store := term.NewStore()
	s := solver.New(store, solver.Options{})
	s.Assert(conjugates(store))
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	assert.ErrorIs(t, s.Check(cancelled, 0).Cause, context.Canceled)
	assert.ErrorIs(t, s.Check(t.Context(), 100).Cause, budget.ErrSteps)
	assert.Equal(t, sat.Sat, s.Check(t.Context(), 0).Verdict)
}

// rogue is a plugin whose final check is the given function.
type rogue func() theory.Outcome

func (rogue) Register(*term.Term, sat.Lit) bool { return false }
func (rogue) Assign(sat.Lit)                    {}
func (rogue) Push()                             {}
func (rogue) Pop(int)                           {}
func (rogue) Propagate()                        {}
func (r rogue) FinalCheck() theory.Outcome      { return r() }

func TestDoubtsGiveUnknown(t *testing.T) {
	store := term.NewStore()
	n := store.Var("n", term.Int)
	for name, tt := range map[string]struct {
		check func(theory.Host) theory.Outcome
		want  error
	}{
		"a wrong model": {func(h theory.Host) theory.Outcome {
			h.SetValue(n, term.IntValue(0))
			return theory.Accepted
		}, solver.ErrFault},
		"a panic":   {func(theory.Host) theory.Outcome { panic("oops") }, solver.ErrFault},
		"giving up": {func(h theory.Host) theory.Outcome { return h.GiveUp("too hard") }, solver.ErrIncomplete},
	} {
		s := solver.New(store, solver.Options{Plugins: []func(theory.Host) theory.Plugin{func(h theory.Host) theory.Plugin {
			return rogue(func() theory.Outcome { return tt.check(h) })
		}}})
		s.Assert(store.App(term.OpLt, store.Int(5), n))
		result := s.Check(t.Context(), 0)
		assert.Equal(t, sat.Unknown, result.Verdict, name)
		assert.ErrorIs(t, result.Cause, tt.want, name)
	}
}

func TestCollectKeepsTheStoreSmall(t *testing.T) {
	store := term.NewStore()
	s, n := solver.New(store, solver.Options{}), store.Var("n", term.Int)
	s.Assert(store.App(term.OpLe, store.Int(0), n))
	for i := range int64(12_000) {
		s.Push()
		s.Assert(store.App(term.OpEq, n, store.Int(i-1)))
		require.Equal(t, i > 0, s.Check(t.Context(), 0).Verdict == sat.Sat)
		s.Pop()
		s.Collect(func() []*term.Term { return []*term.Term{n} })
	}
	assert.Less(t, store.Len(), 21_000)
}
