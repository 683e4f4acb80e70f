package query

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/bridge"
	"github.com/weftsolver/weft/bridge/vet/internal/term"
)

const plenty = 10_000_000

func TestLevelsKeepMoreAndMore(t *testing.T) {
	s := term.NewStore()
	a, b := s.Var("a", term.Text, term.Lengths, 0), s.Var("b", term.Text, term.Lengths, 0)
	x := s.Var("x", term.Int, term.Bytes, 0)
	byLevel := []*term.Term{
		Coarse:  a.Eq(b).And(a.Len().Lt(b.Len())),
		Numeric: x.Times(4).Wrap(term.Bytes).Equals(1),
		Exact:   a.Eq(b).And(a.Eq(s.Text("a")), b.Eq(s.Text("b"))),
	}
	for level := Coarse; level <= Exact; level++ {
		for needed, f := range byLevel {
			assert.Equal(t, int(level) >= needed, Refute(NewBudget(t.Context(), plenty), level, f), "%v at %d", f, level)
		}
	}
}

func TestModelsSpellTexts(t *testing.T) {
	s := term.NewStore()
	a, budget := s.Var("a", term.Text, term.Lengths, 0), NewBudget(t.Context(), plenty)
	verdict, model := NewSolver(budget, Coarse).Check(a.Len().Equals(3), a.At(s.Int(1)).Equals('!'))
	require.Equal(t, bridge.Sat, verdict)
	assert.Equal(t, "a!a", model.Variables()[a].Text)
	assert.Less(t, budget.Left(), int64(plenty))
	verdict, _ = NewSolver(budget.Part(0), Coarse).Check()
	assert.Equal(t, bridge.Unknown, verdict)
}
