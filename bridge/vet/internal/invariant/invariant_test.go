package invariant

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/weftsolver/weft/bridge/vet/internal/execute"
	"github.com/weftsolver/weft/bridge/vet/internal/query"
	"github.com/weftsolver/weft/bridge/vet/internal/term"
)

// pairs is a loop that appends "ab" n times. It has a check that holds by numbers, one that holds by contents, and one that fails.
func pairs() (run *execute.Run, checks []execute.Check) {
	s := term.NewStore()
	n, holds := s.Var("n", term.Int, term.Lengths, 0), s.Var("invariant", term.Bool, term.Truths, 1)
	i, out := s.Var("i", term.Int, term.OfBits(64, true), 1), s.Var("out", term.Text, term.Lengths, 1)
	loop := &execute.Loop{
		Holds: holds, State: []*term.Term{i, out},
		Entry: execute.Edge{Taken: s.Bool(true), Values: []*term.Term{s.Int(0), s.Text("")}},
		Back:  execute.Edge{Taken: holds.And(i.Lt(n)), Values: []*term.Term{i.Plus(1), s.Concat(out, s.Text("ab"))}},
	}
	for _, fails := range []*term.Term{n.Times(2).Lt(out.Len()), out.Eq(s.Text("ba")), out.Eq(s.Text("abab"))} {
		checks = append(checks, execute.Check{Fails: holds.And(fails)})
	}
	return &execute.Run{Store: s, Loops: []*execute.Loop{loop}, Checks: checks}, checks
}

func TestEachMethodProvesWhatHolds(t *testing.T) {
	budget := query.NewBudget(t.Context(), 50_000_000)
	run, checks := pairs()
	proof := NewProof(run)
	proof.ByBounds(budget, true)
	assert.True(t, len(proof.Open) == 2 && proof.Open[0] == checks[1])
	proof.ByRules(budget)
	assert.Len(t, proof.Open, 2)

	proof.Open = checks[1:2]
	proof.ByRules(budget)
	assert.Empty(t, proof.Open)
	assert.Len(t, proof.Invariants(), 1)
}
