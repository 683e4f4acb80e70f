package theories_test

import (
	"context"
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/bridge"
	"github.com/weftsolver/weft/bridge/std/path"
	"github.com/weftsolver/weft/bridge/theories"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/sat/cdcl"
	"github.com/weftsolver/weft/theory/term"
)

// solve is a whole loop: a SAT core proposes assignments, and the theories judge them. It returns nil if there is no model.
func solve(ctx context.Context, formula bridge.Bool) (*bridge.Model, error) {
	s, core := theories.New(term.NewStore()), cdcl.New()
	imported, err := s.Import(ctx, formula)
	if err != nil {
		return nil, err
	}
	goal, err := s.Register(ctx, imported)
	if err != nil {
		return nil, err
	}
	known := 0
	reply, err := s.Propagate(ctx)
	for ; err == nil && reply.Model == nil; reply, err = judge(ctx, s, core, goal) {
		for ; known < s.Vars(); known++ {
			core.NewVar()
		}
		for _, c := range slices.Concat(reply.Conflicts, reply.Implied, reply.Lemmas) {
			core.AddClause(c.Literals...)
		}
		assumed := append([]sat.Lit{goal}, reply.Hints...)
		for core.Solve(ctx, assumed...) != sat.Sat {
			if len(assumed) == 1 {
				return nil, nil
			}
			assumed = assumed[:len(assumed)-1]
		}
	}
	if err != nil {
		return nil, err
	}
	return s.Values(reply.Model)
}

func judge(ctx context.Context, s *theories.Solver, core sat.Core, goal sat.Lit) (theories.Reply, error) {
	assigned := s.Vars()
	if err := s.Push(ctx); err != nil {
		return theories.Reply{}, err
	}
	defer s.Pop(1) //nolint:errcheck // the next call would return it
	for v := range sat.Var(assigned) {
		lit := v.Lit()
		if !core.Value(lit) {
			lit = lit.Not()
		}
		if s.Assert(lit) != nil { // the opposite is implied: fetch that clause
			return s.Propagate(ctx)
		}
	}
	return s.Check(ctx, goal)
}

func ExampleSolver_Import() {
	address := bridge.Var[bridge.Bytes]("address")
	host, port, _ := address.Cut(bridge.BytesOf(":"))

	model, _ := solve(context.Background(), bridge.And(host.Matches(`^db$`), port.Matches(`^8{2}$`)))
	fmt.Println(address.Eval(model))
	// Output: db:88 <nil>
}

func TestTheConditionsOfTermsHoldInALoop(t *testing.T) {
	x := bridge.Var[bridge.Bytes]("x")
	before, _, _ := x.Cut(bridge.BytesOf(":"))
	for _, impossible := range []bridge.Bool{
		before.Contains(bridge.BytesOf(":")), x.At(bridge.IntOf(0)).Gt(bridge.IntOf(0xFF)),
		x.Submatch(`a(\d+)`, 1).Contains(bridge.BytesOf("a")), path.Base(x).Eq(bridge.BytesOf("a/b")),
	} {
		model, err := solve(t.Context(), impossible)
		require.NoError(t, err)
		require.Nil(t, model, impossible)
	}
	model, err := solve(t.Context(), x.Submatch(`^(\w+)@(\w+)$`, 2).Eq(bridge.BytesOf("host")))
	require.NoError(t, err)
	found, err := x.Eval(model)
	require.NoError(t, err)
	require.Regexp(t, `^\w+@host$`, found)
}

func TestABadTermChangesNothing(t *testing.T) {
	s := theories.New(term.NewStore())
	for _, bad := range []bridge.Term{nil, bridge.Bool{}, bridge.BytesOf("").Matches("(")} {
		_, err := s.Import(t.Context(), bad)
		require.ErrorIs(t, err, theories.ErrInvalid)
	}
	_, err := s.Values(nil)
	require.ErrorIs(t, err, theories.ErrInvalid)
	_, err = s.Import(t.Context(), bridge.BoolOf(true))
	require.NoError(t, err)
}
