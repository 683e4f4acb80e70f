package bridge_test

import (
	"fmt"
	"math/big"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/weftsolver/weft/bridge"
)

type user struct{}

func ints(values ...int64) bridge.Seq[bridge.Int] {
	elems := make([]bridge.Int, len(values))
	for i, v := range values {
		elems[i] = num(v)
	}
	return bridge.SeqOf(elems...)
}

// valid checks that a formula always holds, and that the dumps of it and of its negation say so too.
func valid(t require.TestingT, f bridge.Bool) {
	var s bridge.Solver
	expect(t, bridge.Sat, f)
	expect(t, bridge.Unsat, bridge.Not(f))
	require.Equal(t, "unsat\n", interpret(t, script(t, &s, bridge.Not(f))))
	s.AssertNamed("x", f)
	require.Equal(t, "sat\n", interpret(t, script(t, &s)))
}

func TestNumbers(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		a, b := rapid.Int64Range(-20, 20).Draw(t, "a"), rapid.SampledFrom([]int64{-7, -1, 2, 5}).Draw(t, "b")
		x, y, is := num(a), num(b), bridge.BoolOf
		div, mod := new(big.Int).DivMod(big.NewInt(a), big.NewInt(b), new(big.Int))
		p, q, ratio := x.Real(), y.Real(), bridge.RealOf(big.NewRat(a, b))
		valid(t, bridge.And(
			x.Add(y).Eq(num(a+b)), x.Sub(y).Eq(num(a-b)), x.Mul(y).Eq(num(a*b)), x.Neg().Eq(num(-a)),
			x.Quo(y).Eq(num(a/b)), x.Rem(y).Eq(num(a%b)), x.Div(y).Eq(bridge.BigIntOf(div)), x.Mod(y).Eq(bridge.BigIntOf(mod)),
			x.Lt(y).Eq(is(a < b)), x.Le(y).Eq(is(a <= b)), x.Gt(y).Eq(is(a > b)), x.Ge(y).Eq(is(a >= b)),
			p.Lt(q).Eq(is(a < b)), p.Le(q).Eq(is(a <= b)), p.Gt(q).Eq(is(a > b)), p.Ge(q).Eq(is(a >= b)),
			p.Add(q).Sub(p.Neg()).Floor().Eq(num(2*a+b)), p.Quo(q).Eq(ratio), ratio.Mul(q).Eq(p)))
	})
}

func TestStringsAndSequences(t *testing.T) {
	str, abab, seq := bridge.StringOf, bridge.StringOf("éb😀éb"), ints(1, 2, 3, 1, 2)
	for _, f := range []bridge.Bool{
		abab.Len().Eq(num(5)), abab.At(num(2)).Eq(num('😀')), abab.Slice(num(1), num(3)).Eq(str("b😀")),
		abab.HasPrefix(str("é")), abab.HasSuffix(str("b")), abab.Contains(str("😀")), abab.Index(str("b")).Eq(num(1)),
		abab.ReplaceFirst(str("é"), str("")).Eq(str("b😀éb")), abab.ReplaceAll(str("é"), str("")).Eq(str("b😀b")),
		abab.Reverse().Eq(str("bé").Concat(str("😀"), str("bé"))), abab.Le(abab), bridge.Not(abab.Lt(abab)), str("z").Lt(abab),
		seq.Len().Eq(num(5)), seq.At(num(2)).Eq(num(3)), seq.Slice(num(1), num(3)).Eq(ints(2, 3)),
		seq.HasPrefix(ints(1)), seq.HasSuffix(ints(2)), seq.Contains(ints(3, 1)), seq.Index(ints(2)).Eq(num(1)),
		seq.ReplaceFirst(ints(1), ints()).Eq(ints(2, 3, 1, 2)), seq.ReplaceAll(ints(1), ints()).Eq(ints(2, 3, 2)),
		seq.Reverse().Eq(ints(2, 1).Concat(ints(3), ints(2, 1))), seq.Set(num(1), num(9)).Eq(ints(1, 9, 3, 1, 2)),
	} {
		valid(t, f)
	}
}

func TestFunctions(t *testing.T) {
	type person = bridge.Opaque[user]
	const (
		owner bridge.Func[bridge.Bytes, person]                                     = "f"
		knows bridge.Func2[person, person, bridge.Bool]                             = "f"
		rank  bridge.Func3[bridge.Int, bridge.Real, bridge.Seq[person], bridge.Int] = "f"
	)
	x, y, u, r := text("x"), text("y"), bridge.Var[person]("u"), bridge.Var[bridge.Real]("r")
	valid(t, x.Eq(y).Implies(knows.Apply(owner.Apply(x), u).Eq(knows.Apply(owner.Apply(y), u))))
	valid(t, owner.Apply(x).Eq(u).Implies(rank.Apply(num(1), r, bridge.SeqOf(u)).Eq(rank.Apply(num(1), r, bridge.SeqOf(owner.Apply(x))))))
	assert.Nil(t, owner.Symbol(nil))

	group := bridge.Var[bridge.Seq[person]]("group")
	m := expect(t, bridge.Sat, group.Eq(bridge.SeqOf(u, owner.Apply(x))), bridge.Not(u.Eq(owner.Apply(x))), r.Add(r).Eq(num(1).Real()))
	members := value(t, m, group)
	assert.Equal(t, value(t, m, u), value(t, m, members[0]))
	assert.NotEqual(t, value(t, m, u), value(t, m, members[1]))
	assert.Equal(t, big.NewRat(1, 2), value(t, m, r))
	valid(t, bridge.Distinct(members...))
}

func TestAnyNameReadsBack(t *testing.T) {
	var claims []bridge.Bool
	for i, name := range []string{"x", "x~2", "", "and", "str.len", "seq.unit", "a b", "a|b", `a\b`, "a_b", "\xff", "\n", "1", "@U_0", "let", "?t1", "cut.before", "select", "é"} {
		before, _, _ := text(name).Cut(lit("-"))
		claims = append(claims, integer(name).Eq(number(i)), before.Len().Eq(number(i)), bridge.Var[bridge.String](name).Len().Eq(number(i+1)))
	}
	s, r := solve(claims...)
	assert.Equal(t, bridge.Sat, r.Verdict)
	assert.Equal(t, "sat\n", interpret(t, script(t, s)))
	assert.Equal(t, "unsat\n", interpret(t, script(t, s, integer("").Eq(num(0)))))
}

func TestHelpersReadBack(t *testing.T) {
	x := text("x")
	n, ok := bridge.Atoi(x)
	valid(t, x.TrimSpace().Len().Le(x.Len()))
	valid(t, x.Index(lit("ab")).Le(x.LastIndex(lit("ab"))))
	valid(t, x.Eq(lit("-12")).Implies(bridge.And(ok, bridge.Itoa(n).Eq(x))))
	valid(t, bridge.Not(x.ReplaceAll(lit(""), lit("-")).Eq(lit(""))))
	valid(t, x.Matches(`^.\B.{2}$`).Implies(x.Len().Ge(num(3))))
}

func TestSurrogatesAreNotLost(t *testing.T) {
	x := bridge.Var[bridge.String]("x")
	m := expect(t, bridge.Sat, x.Len().Eq(num(1)), x.At(num(0)).Eq(num(0xD800)))
	_, err := x.Eval(m)
	assert.ErrorContains(t, err, "U+D800")
	runes, err := x.EvalRunes(m)
	require.NoError(t, err)
	assert.Equal(t, []rune{0xD800}, runes)
}

func TestAutomatonWithParameters(t *testing.T) {
	low, xs := integer("low"), bridge.Var[bridge.Seq[bridge.Int]]("xs")
	var zigzag bridge.Automaton[bridge.Seq[bridge.Int], bridge.Int]
	zigzag.Edge(0, -5, low.Eq)
	zigzag.Edge(-5, 0, low.Add(num(1)).Lt)
	zigzag.Final(0)
	valid(t, zigzag.Accepts(ints(1, 3, 1, 7)).Eq(low.Eq(num(1))))
	m := expect(t, bridge.Sat, zigzag.Accepts(xs), xs.Len().Eq(num(2)), low.Eq(num(4)), xs.At(num(1)).Lt(num(7)))
	assert.Equal(t, "xs = [4 6], low = 4", m.String())

	earlier := zigzag.Accepts(ints(1))
	zigzag.Final(-5)
	valid(t, bridge.And(bridge.Not(earlier), zigzag.Accepts(ints(1)).Eq(low.Eq(num(1)))))
}

func TestAutomatonOverWords(t *testing.T) {
	prefix, list := text("prefix"), bridge.Var[bridge.Seq[bridge.Bytes]]("list")
	var a bridge.Automaton[bridge.Seq[bridge.Bytes], bridge.Bytes]
	a.Edge(0, 0, func(s bridge.Bytes) bridge.Bool { return s.HasPrefix(prefix) })
	a.Final(0)
	m := expect(t, bridge.Sat, a.Accepts(list), list.Len().Eq(num(2)), prefix.Eq(lit("\xff/")))
	for _, elem := range value(t, m, list) {
		assert.True(t, strings.HasPrefix(value(t, m, elem), "\xff/"))
	}
	valid(t, bridge.Not(bridge.And(prefix.Eq(lit("b")), a.Accepts(bridge.SeqOf(lit("a"))))))
	expect(t, bridge.Unsat, prefix.Eq(lit("b")), a.Accepts(bridge.SeqOf(lit("a"))))
}

func TestGuardsKeepTheirFunctionsAcrossChecks(t *testing.T) {
	const weight bridge.Func[bridge.Int, bridge.Int] = "weight"
	var heavy bridge.Automaton[bridge.Seq[bridge.Int], bridge.Int]
	heavy.Edge(0, 0, func(n bridge.Int) bridge.Bool { return weight.Apply(n).Eq(num(9)) })
	heavy.Final(0)
	var s bridge.Solver
	for range 2 {
		m := s.Check(t.Context(), heavy.Accepts(ints(1))).Model
		assert.EqualValues(t, 9, value(t, m, weight.Apply(num(1))).Int64())
	}
	valid(t, heavy.Accepts(ints(1, 2)).Implies(weight.Apply(num(2)).Gt(num(8))))
}

// quoter drops a, doubles b, puts c in brackets, turns d into e or f, and ends with a full stop.
func quoter() *bridge.Transducer[bridge.Bytes, bridge.Int] {
	var q bridge.Transducer[bridge.Bytes, bridge.Int]
	type letters = []bridge.Int
	q.Edge(0, 0, func(c bridge.Int) (bridge.Bool, letters) { return c.Eq(num('a')), nil })
	q.Edge(0, 0, func(c bridge.Int) (bridge.Bool, letters) { return c.Eq(num('b')), letters{c, c} })
	q.Edge(0, 0, func(c bridge.Int) (bridge.Bool, letters) { return c.Eq(num('c')), letters{num('('), c, num(')')} })
	q.Pair(0, 0, func(c, d bridge.Int) bridge.Bool { return bridge.And(c.Eq(num('d')), c.Lt(d), d.Le(num('f'))) })
	q.Emit(0, 1, num('.'))
	q.Final(1)
	return &q
}

func TestTransducer(t *testing.T) {
	q, out := quoter(), text("out")
	rapid.Check(t, func(t *rapid.T) {
		s := joined(4, "a", "b", "c", "d").Draw(t, "in")
		in, pin := pinned("in", s)
		want := out.Matches(fmt.Sprintf(`^%s\.$`, strings.NewReplacer("a", "", "b", "bb", "c", `\(c\)`, "d", "[ef]").Replace(s)))
		expect(t, bridge.Sat, pin, q.Relates(in, out), want)
		expect(t, bridge.Unsat, pin, q.Relates(in, out), bridge.Not(want))
	})
	valid(t, q.Relates(text("in"), out).Implies(bridge.Not(out.Matches(`a|\(b`))))
}

func TestInvalidAutomata(t *testing.T) {
	type overWords = bridge.Automaton[bridge.Seq[bridge.Bytes], bridge.Bytes]
	const name bridge.Func[bridge.Bytes, bridge.Bytes] = "name"
	accepts := func(guard func(bridge.Bytes) bridge.Bool) bridge.Bool {
		var a overWords
		a.Edge(0, 0, guard)
		return a.Accepts(bridge.SeqOf(text("x")))
	}
	var stray bridge.Bytes
	accepts(func(s bridge.Bytes) bridge.Bool { stray = s; return s.Eq(s) })
	for _, tt := range []struct {
		want string
		f    bridge.Bool
	}{
		{"no edge", new(overWords).Accepts(bridge.SeqOf[bridge.Bytes]())},
		{"nil function", accepts(nil)},
		{"zero value", accepts(bridge.Bytes{}.Eq)},
		{"outside its guards", stray.Eq(stray)},
		{"outside its guards", accepts(stray.Eq)},
		{"cannot apply trim", accepts(func(s bridge.Bytes) bridge.Bool { return s.TrimSpace().Eq(s) })},
		{"look up Bytes", accepts(func(s bridge.Bytes) bridge.Bool { return name.Apply(s).Eq(s) })},
		{"run an automaton", accepts(func(s bridge.Bytes) bridge.Bool { return quoter().Relates(s, s) })},
	} {
		_, r := solve(tt.f)
		assert.ErrorIs(t, r.Err, bridge.ErrInvalid)
		assert.ErrorContains(t, r.Err, tt.want)
	}
}
