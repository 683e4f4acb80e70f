package clause_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/bridge/internal/horn/clause"
	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/theory/term"
)

func TestOnlyLoopHeadsThatAGoalNeedsAreKept(t *testing.T) {
	s := term.NewStore()
	x := s.BoundVar("x", term.Int)
	predicate := func(name string) func(*term.Term) *term.Term {
		f := &term.Func{Name: name, Domain: []term.Sort{term.Int}, Range: term.Bool}
		return func(arg *term.Term) *term.Term { return s.Apply(f, arg) }
	}
	rule := func(body, head *term.Term) *term.Term {
		return s.Quantify(term.OpForall, []*term.Term{x}, s.App(term.OpImplies, body, head))
	}
	head, body, aside := predicate("head"), predicate("body"), predicate("aside")
	system, err := clause.Read(s, new(budget.Meter), []*term.Term{
		head(s.Int(0)),
		rule(head(x), body(s.App(term.OpAdd, x, s.Int(1)))),
		rule(body(x), head(s.App(term.OpAdd, x, s.Int(2)))),
		rule(head(x), aside(x)),
		rule(head(x), s.App(term.OpLe, s.Int(0), x)),
	})
	require.NoError(t, err)
	system.Reduce()
	require.Len(t, system.Predicates, 1)
	kept := system.Predicates[0]
	require.Len(t, system.Rules(kept)[1].Origins, 2, "the round stands for two assertions")

	spelled := map[string]string{}
	for p, f := range system.Complete(clause.Solution{kept: s.App(term.OpLe, s.Int(0), kept.Params[0])}) {
		spelled[p.Call.Name()] = f.String()
	}
	require.Equal(t, map[string]string{"head": "(<= 0 x!0)", "body": "(<= 0 (+ x!0 2))", "aside": "true"}, spelled)
}

func TestAnUnknownConstantIsBeyondTheClauses(t *testing.T) {
	s := term.NewStore()
	p := &term.Func{Name: "p", Domain: []term.Sort{term.Int}, Range: term.Bool}
	_, err := clause.Read(s, new(budget.Meter), []*term.Term{s.Apply(p, s.Var("k", term.Int))})
	require.ErrorIs(t, err, clause.ErrBeyond)
}

func TestTheRelaxationOfAWordIsItsLength(t *testing.T) {
	s := term.NewStore()
	w, i, n := s.BoundVar("w", term.String), s.BoundVar("i", term.Int), s.BoundVar("n", term.Int)
	p := &term.Func{Name: "p", Domain: []term.Sort{term.String, term.Int, term.Int}, Range: term.Bool}
	made := s.App(term.OpConcat, s.App(term.OpSubstr, w, i, n), s.Str([]rune("ab")), s.App(term.OpAt, w, n))
	rule := s.Quantify(term.OpForall, []*term.Term{w, i, n}, s.App(term.OpImplies, s.Apply(p, w, i, n), s.Apply(p, made, i, n)))
	system, err := clause.Read(s, new(budget.Meter), []*term.Term{rule})
	require.NoError(t, err)
	relaxation := system.Relaxed()
	require.False(t, relaxation.HasWords())

	head := func(c *clause.Clause, values ...term.Value) term.Value {
		model := term.NewModel()
		for at, x := range c.Body[0].Args {
			model.Set(x, values[at])
		}
		value, err := model.Eval(c.Head.Args[0])
		require.NoError(t, err)
		return value
	}
	for start := int64(-1); start < 5; start++ {
		for count := int64(-1); count < 5; count++ {
			word := head(system.Clauses[0], term.StringValue([]rune("xyz")), term.IntValue(start), term.IntValue(count))
			length, _ := head(relaxation.Clauses[0], term.IntValue(3), term.IntValue(start), term.IntValue(count)).Int64()
			require.EqualValues(t, word.Len(), length, "from %d, %d letters", start, count)
		}
	}
}

func TestOpeningAsksForTheSameVariablesWhateverTheirValues(t *testing.T) {
	s := term.NewStore()
	x, y, z := s.BoundVar("x", term.Int), s.BoundVar("y", term.Int), s.BoundVar("z", term.Int)
	isLeast := func(n *term.Term) *term.Term {
		return s.Quantify(term.OpForall, []*term.Term{z}, s.App(term.OpLe, n, z))
	}
	body := s.App(term.OpOr, isLeast(x), isLeast(y), isLeast(s.Int(0)), s.App(term.OpAnd, isLeast(x), s.App(term.OpLt, x, y)))
	var asked []*term.Term
	opener := clause.Opener{Store: s, Meter: new(budget.Meter), Value: func(variable *term.Term) *term.Term {
		asked = append(asked, variable)
		return s.Int(0) // which makes all inner quantifiers one term
	}}
	require.False(t, opener.Open(s.Quantify(term.OpForall, []*term.Term{x, y}, body)).IsHard())
	require.Equal(t, []*term.Term{x, y, z, z, z}, asked)
}
