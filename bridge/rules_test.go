package bridge_test

import (
	"context"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/bridge"
)

// fields returns rules for a loop that notes where a field starts, with a goal about the slice at the end of a field.
func fields(goal func(start, i bridge.Int) bridge.Bool, head func(args ...bridge.Term) bridge.Bool) bridge.Rules {
	s, start, i := bridge.Var[bridge.Bytes]("s"), bridge.Var[bridge.Int]("start"), bridge.Var[bridge.Int]("i")
	isInside := bridge.Var[bridge.Bool]("inside")
	none, next := bridge.IntOf(-1), i.Add(bridge.IntOf(1))
	round := bridge.And(head(s, start, i, isInside), i.Lt(s.Len()))
	isSpace := s.Slice(i, next).Eq(bridge.BytesOf(" "))
	return bridge.Rules{
		head(s, none, bridge.IntOf(0), bridge.BoolOf(false)),
		bridge.And(round, isSpace).Implies(head(s, none, next, bridge.BoolOf(false))),
		bridge.And(round, bridge.Not(isSpace)).Implies(head(s, bridge.If(isInside, start, i), next, bridge.BoolOf(true))),
		bridge.And(round, isSpace, isInside).Implies(goal(start, i)),
	}
}

var fieldsHead = bridge.NewPredicate("head", bridge.Bytes{}, bridge.Int{}, bridge.Int{}, bridge.Bool{})

func isSlice(start, i bridge.Int) bridge.Bool {
	return bridge.And(start.Ge(bridge.IntOf(0)), start.Lt(i))
}

func isShort(start, i bridge.Int) bridge.Bool { return i.Sub(start).Lt(bridge.IntOf(3)) }

func TestRulesHoldWithTheInvariantPutIn(t *testing.T) {
	result, err := fields(isSlice, fieldsHead.Apply).Prove(t.Context(), bridge.Options{})
	require.NoError(t, err)
	require.True(t, result.IsSafe)
	require.Positive(t, result.Steps)
	var s bridge.Solver
	for _, rule := range fields(isSlice, func(args ...bridge.Term) bridge.Bool { return result.Invariant(fieldsHead.Apply(args...)) }) {
		require.Equal(t, bridge.Unsat, s.Check(t.Context(), bridge.Not(rule)).Verdict, "%v", rule)
	}
	require.ErrorContains(t, result.Invariant(bridge.BoolOf(true)).Err(), "no application")
}

func TestADerivationNamesItsRulesAndValues(t *testing.T) {
	result, err := fields(isShort, fieldsHead.Apply).Prove(t.Context(), bridge.Options{Certify: true})
	require.NoError(t, err)
	require.False(t, result.IsSafe)
	var rules []int
	for round, instance := range result.Derivation {
		rules = append(rules, instance.Rule)
		i, err := bridge.Var[bridge.Int]("i").Eval(instance.Model)
		require.NoError(t, err)
		require.EqualValues(t, max(0, round-1), i.Int64())
		s, err := bridge.Var[bridge.Bytes]("s").Eval(instance.Model)
		require.NoError(t, err)
		require.Equal(t, 3, strings.Index(s, " "))
	}
	require.Equal(t, []int{0, 2, 2, 2, 3}, rules)
	require.ErrorIs(t, result.Invariant(bridge.BoolOf(true)).Err(), bridge.ErrInvalid)
}

func TestRulesOfOtherShapes(t *testing.T) {
	const size bridge.Func[bridge.Int, bridge.Bool] = "size"
	x, y, one := bridge.Var[bridge.Int]("x"), bridge.Var[bridge.Int]("y"), bridge.IntOf(1)
	trees := func(goal bridge.Bool) bridge.Rules {
		return bridge.Rules{size.Apply(one), bridge.And(size.Apply(x), size.Apply(y)).Implies(size.Apply(x.Add(y).Add(one))), goal}
	}
	flag := bridge.NewPredicate("flag").Apply()
	for name, c := range map[string]struct {
		rules  bridge.Rules
		length int // of the derivation
	}{
		"no rule":            {nil, 0},
		"no predicate, safe": {bridge.Rules{x.Lt(x.Add(one))}, 0},
		"no predicate":       {bridge.Rules{x.Le(x), x.Lt(y)}, 1},
		"no argument, safe":  {bridge.Rules{x.Lt(x).Implies(flag), bridge.Not(flag)}, 0},
		"no argument":        {bridge.Rules{x.Lt(y).Implies(flag), bridge.Not(flag)}, 2},
		"not linear, safe":   {trees(size.Apply(x).Implies(x.Ne(bridge.IntOf(4)))), 0},
		"not linear":         {trees(size.Apply(x).Implies(x.Ne(bridge.IntOf(3)))), 4},
	} {
		result, err := c.rules.Prove(t.Context(), bridge.Options{})
		require.NoError(t, err, name)
		require.Equal(t, c.length == 0, result.IsSafe, name)
		require.Len(t, result.Derivation, c.length, name)
	}
}

func TestRulesHonourLimits(t *testing.T) {
	rules := fields(isSlice, fieldsHead.Apply)
	result, err := rules.Prove(t.Context(), bridge.Options{Steps: 500})
	require.ErrorIs(t, err, bridge.ErrSteps)
	require.GreaterOrEqual(t, result.Steps, int64(500))
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err = rules.Prove(ctx, bridge.Options{})
	require.ErrorIs(t, err, context.Canceled)
}

func TestBadRulesAreNamed(t *testing.T) {
	x := bridge.Var[bridge.Int]("x")
	p := bridge.NewPredicate("p", x)
	for want, rule := range map[string]bridge.Bool{
		"two conclusions":          bridge.Or(p.Apply(x), p.Apply(x.Add(x))),
		"takes 1 arguments, not 2": p.Apply(x, x),
		"cannot be a bridge.Bool":  p.Apply(x.Eq(x)),
		"is nil":                   p.Apply(nil),
		"zero value":               bridge.Predicate{}.Apply(),
	} {
		_, err := bridge.Rules{p.Apply(x), rule}.Prove(t.Context(), bridge.Options{})
		require.ErrorIs(t, err, bridge.ErrInvalid)
		require.ErrorContains(t, err, "rule 1: ")
		require.ErrorContains(t, err, want)
	}
	_, err := bridge.Rules{p.Apply(bridge.Func[bridge.Int, bridge.Int]("f").Apply(x))}.Prove(t.Context(), bridge.Options{})
	require.ErrorIs(t, err, bridge.ErrIncomplete)
}

func TestTheScriptOfRulesHasTheirAnswer(t *testing.T) {
	for want, rules := range map[string]bridge.Rules{"sat\n": fields(isSlice, fieldsHead.Apply), "unsat\n": fields(isShort, fieldsHead.Apply)} {
		var script strings.Builder
		require.NoError(t, rules.WriteSMTLIB(&script))
		require.NotContains(t, script.String(), "declare-const")
		require.Equal(t, want, interpret(t, script.String()))
	}
}

func BenchmarkRules(b *testing.B) {
	rules := fields(isSlice, fieldsHead.Apply)
	for b.Loop() {
		result, err := rules.Prove(b.Context(), bridge.Options{})
		require.NoError(b, err)
		b.ReportMetric(float64(result.Steps), "steps")
	}
}

func TestAnInvariantOverAListIsATerm(t *testing.T) {
	list, n, field := bridge.Var[bridge.Seq[bridge.Bytes]]("list"), bridge.Var[bridge.Int]("n"), bridge.Var[bridge.Bytes]("field")
	head := bridge.NewPredicate("head", list, n)
	result, err := bridge.Rules{
		head.Apply(bridge.SeqOf[bridge.Bytes](), bridge.IntOf(0)),
		head.Apply(list, n).Implies(head.Apply(list.Concat(bridge.SeqOf(field)), n.Add(bridge.IntOf(1)))),
		head.Apply(list, n).Implies(list.Len().Eq(n)),
	}.Prove(t.Context(), bridge.Options{Steps: 10_000_000})
	require.NoError(t, err)
	require.Equal(t, "(= n (seq.len list))", result.Invariant(head.Apply(list, n)).String())
}
