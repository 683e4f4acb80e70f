package terms_test

import (
	"math"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/bridge"
	"github.com/weftsolver/weft/bridge/std/path"
	"github.com/weftsolver/weft/bridge/terms"
	"github.com/weftsolver/weft/theory/term"
)

var (
	lit, num = bridge.BytesOf, bridge.IntOf
	x, y     = bridge.Var[bridge.Bytes]("x"), bridge.Var[bridge.Bytes]("y")
	n, k     = bridge.Var[bridge.Int]("n"), bridge.Var[bridge.Int]("k")
)

func check(t *testing.T, want bridge.Verdict, formulas ...bridge.Bool) *bridge.Model {
	t.Helper()
	s := bridge.NewSolver(bridge.Options{Steps: 50_000_000})
	s.Assert(formulas...)
	r := s.Check(t.Context())
	require.Equal(t, want, r.Verdict, r.Err)
	return r.Model
}

type pair struct {
	Text  bridge.Bytes
	Count bridge.Int
}

// A function is built from a text and a number. Together they use each kind of term.
type function func(s bridge.Bytes, i bridge.Int) bridge.Bytes

func functions() map[string]function {
	yesOrNo := func(f bridge.Bool) bridge.Bytes { return bridge.If(f, lit("yes"), lit("no")) }
	return map[string]function{
		"operators": func(s bridge.Bytes, i bridge.Int) bridge.Bytes {
			return s.Slice(i, s.Len()).Concat(bridge.Itoa(i.Neg()))
		},
		"a cut": func(s bridge.Bytes, _ bridge.Int) bridge.Bytes {
			_, after, _ := s.Cut(lit("/"))
			return after
		},
		"a trim": func(s bridge.Bytes, _ bridge.Int) bridge.Bytes { return s.TrimLeft("a/") },
		"a list": func(s bridge.Bytes, i bridge.Int) bridge.Bytes { return s.Split(lit("/")).At(i) },
		"digits": func(_ bridge.Bytes, i bridge.Int) bridge.Bytes {
			return bridge.Sprintf("%x", bridge.Wrap[uint8](i.Add(num(9))))
		},
		"a route": func(s bridge.Bytes, _ bridge.Int) bridge.Bytes { return path.Clean(s) },
		"a definition with a variable of its own": func(s bridge.Bytes, i bridge.Int) bridge.Bytes {
			return bridge.Define("Front", func(s, front bridge.Bytes) bridge.Bool { return front.Eq(s.Slice(num(0), i)) })(s)
		},
		"an automaton with parameters": func(s bridge.Bytes, i bridge.Int) bridge.Bytes {
			var a bridge.Automaton[bridge.Bytes, bridge.Int]
			a.Edge(0, 0, func(c bridge.Int) bridge.Bool { return c.Ge(i.Add(num('-'))) })
			a.Final(0)
			return yesOrNo(a.Accepts(s))
		},
		"a quantifier": func(s bridge.Bytes, i bridge.Int) bridge.Bytes {
			return yesOrNo(bridge.ForAllPositions(s, func(at bridge.Int) bridge.Bool { return s.At(at).Ge(i.Add(num('-'))) }))
		},
		"a record and a map": func(s bridge.Bytes, i bridge.Int) bridge.Bytes {
			found, _ := bridge.MapOf[bridge.Int, bridge.Struct[pair]]().Set(num(1), bridge.StructOf(pair{s, i})).Get(i)
			return found.Fields().Text
		},
	}
}

// Each function has another value for x and n than for y and k.
var pins = bridge.And(x.Eq(lit("b/./c")), n.Eq(num(2)), y.Eq(lit("a/d/")), k.Eq(num(1)))

// valuesOf returns the function's values for x and n, and for y and k.
func valuesOf(t *testing.T, f function) (before, after bridge.Bytes) {
	t.Helper()
	m := check(t, bridge.Sat, pins)
	first, err := f(x, n).Eval(m)
	require.NoError(t, err)
	second, err := f(y, k).Eval(m)
	require.NoError(t, err)
	require.NotEqual(t, first, second)
	return lit(first), lit(second)
}

// hasValue asks the solver, which unlike Eval goes by the conditions of helpers.
func hasValue(t *testing.T, s, value bridge.Bytes) {
	t.Helper()
	check(t, bridge.Sat, pins, s.Eq(value))
	check(t, bridge.Unsat, pins, s.Ne(value))
}

func TestSubstitutesAllAtOnceInEachKindOfTerm(t *testing.T) {
	for name, f := range functions() {
		t.Run(name, func(t *testing.T) {
			before, after := valuesOf(t, f)
			swap := []terms.Binding{terms.Bind(x, y), terms.Bind(y, x), terms.Bind(n, k), terms.Bind(k, n)}
			swapped := terms.Substitute(f(x, n), swap...)
			hasValue(t, swapped, after)
			hasValue(t, terms.Substitute(swapped, swap...), before)
			variables, err := terms.Variables(swapped)
			require.NoError(t, err)
			for _, v := range variables {
				assert.Contains(t, []string{"y", "k"}, v.String())
			}
		})
	}
}

func TestSimplifyKeepsTheValue(t *testing.T) {
	for name, f := range functions() {
		t.Run(name, func(t *testing.T) {
			before, _ := valuesOf(t, f)
			hasValue(t, terms.Simplify(f(x, n)), before)
			hasValue(t, terms.Simplify(f(lit("b/").Concat(lit("./c")), num(1).Add(num(1)))), before)
		})
	}
}

func TestSimplifyKnowsEqualHelpers(t *testing.T) {
	one, _, _ := x.Concat(lit("")).Cut(lit(":"))
	other, _, _ := x.Cut(lit(":"))
	assert.Equal(t, "true", terms.Simplify(one.Eq(other)).String())
}

// rebuilt puts y and k in the place of x and n, through the data alone.
func rebuilt(node *terms.Node) bridge.Term {
	if replacement := map[string]bridge.Term{"x": y, "n": k}[node.Name]; node.Op == term.OpVar && replacement != nil {
		return replacement
	}
	var args []bridge.Term
	for _, arg := range node.Args {
		args = append(args, rebuilt(arg))
	}
	return node.With(args...)
}

func TestInspectedTermsCanBeRebuilt(t *testing.T) {
	for name, f := range functions() {
		if name == "an automaton with parameters" { // which are no arguments
			continue
		}
		t.Run(name, func(t *testing.T) {
			_, after := valuesOf(t, f)
			root, err := terms.Inspect(f(x, n))
			require.NoError(t, err)
			hasValue(t, terms.As[bridge.Bytes](rebuilt(root)), after)
		})
	}
}

func TestOnlyBytesAreTakenForBytes(t *testing.T) {
	root, err := terms.Inspect(x.Concat(lit("a")).Eq(x.Fields().Join(y)))
	require.NoError(t, err)
	assert.IsType(t, bridge.Bytes{}, root.Args[0].Term)
	assert.IsType(t, bridge.String{}, root.Args[1].Term) // it is made of marks
	assert.IsType(t, bridge.Bytes{}, terms.Apply(term.OpConcat, x, y))
	assert.IsType(t, bridge.String{}, terms.Apply(term.OpFromCode, n))
	texts := terms.Var("texts", terms.SortOf(x).Seq())
	assert.Equal(t, terms.SortOf(bridge.Seq[bridge.Bytes]{}), terms.SortOf(texts))
	check(t, bridge.Unsat, terms.As[bridge.Bytes](terms.Apply(term.OpNth, texts, n)).At(num(0)).Gt(num(0xFF)))
}

func write(t *testing.T, s *bridge.Solver, assumptions ...bridge.Bool) string {
	t.Helper()
	var text strings.Builder
	require.NoError(t, s.WriteSMTLIB(&text, assumptions...))
	return text.String()
}

func read(t *testing.T, text string) (*bridge.Solver, *terms.Script) {
	t.Helper()
	script, err := terms.Read(strings.NewReader(text))
	require.NoError(t, err, text)
	s := bridge.NewSolver(bridge.Options{Steps: 50_000_000})
	for _, a := range script.Assertions {
		s.AssertNamed(a.Name, a.Formula)
	}
	return s, script
}

func TestReadsWhatWasWrittenTwiceOver(t *testing.T) {
	for name, f := range functions() {
		t.Run(name, func(t *testing.T) {
			before, _ := valuesOf(t, f)
			s := &bridge.Solver{}
			s.AssertNamed("the pins", pins)
			script := &terms.Script{Assumptions: []bridge.Bool{f(x, n).Eq(before)}}
			for range 2 {
				s, script = read(t, write(t, s, script.Assumptions...))
				require.Equal(t, "the pins", script.Assertions[0].Name)
				require.Len(t, script.Assumptions, 1)
				require.Equal(t, bridge.Unsat, s.Check(t.Context(), bridge.Not(script.Assumptions[0])).Verdict)
				value, err := x.Eval(s.Check(t.Context(), script.Assumptions...).Model)
				require.NoError(t, err)
				require.Equal(t, "b/./c", value)
			}
		})
	}
}

func TestARecursionThatWasReadFollowsScopesAndSubstitutions(t *testing.T) {
	_, script := read(t, `(declare-const n Int) (declare-fun f (Int) Int)
		(define-fun-rec sum ((i Int)) Int (ite (<= i 0) (f n) (+ n (sum (- i 1)))))
		(assert (and (= (f 2) 0) (= (f n) 0) (= (sum 3) 6)))`)
	formula := script.Assertions[0].Formula
	var s bridge.Solver
	for range 2 {
		value, err := n.EvalInt64(s.Check(t.Context(), formula).Model)
		require.NoError(t, err)
		assert.EqualValues(t, 2, value)
	}
	check(t, bridge.Sat, terms.Substitute(formula, terms.Bind(n, k)), n.Eq(num(5)))
	check(t, bridge.Unsat, terms.Substitute(formula, terms.Bind(n, num(5))))
}

func TestDatatypesThatWereReadCanBeWrittenAndListed(t *testing.T) {
	for name, text := range map[string]string{
		"recursive": `(declare-datatype N ((zero) (next (before N)))) (declare-const v N)
			(assert (or (= v zero) (= v (next zero))))`,
		"mutual": `(declare-datatypes ((A 0) (B 0)) (((end) (a (toB B))) ((b (toA A))))) (declare-const v A)
			(assert (or (= v end) (= v (a (b end)))))`,
		"generic": `(declare-datatype Box (par (T) ((box (item T))))) (declare-const v (Box Bool)) (declare-const w (Box Int))
			(assert (= (item v) (< 0 (item w))))`,
		"character": `(declare-const v Unicode) (assert (> (char.to_int v) 196605))`,
		"tuple":     `(declare-const v (Tuple Bool Int)) (assert (= ((_ tuple.select 1) v) 7))`,
		"sort with arguments": `(declare-sort P 1) (declare-const p (P Int)) (declare-const q (P Int)) (declare-const v Bool)
			(assert (= v (= p q)))`,
	} {
		t.Run(name, func(t *testing.T) {
			s, _ := read(t, text)
			s, script := read(t, write(t, s))
			count := 0
			for _, err := range s.Models(t.Context(), script.Variables["v"]) {
				require.NoError(t, err)
				count++
				require.LessOrEqual(t, count, 2)
			}
			assert.Equal(t, 2, count)
		})
	}
}

func TestTheBodyOfARecursionMayBeItsParameter(t *testing.T) {
	_, script := read(t, `(define-funs-rec ((down ((i Int)) Int) (same ((j Int)) Int)) ((ite (<= i 0) (same i) (down (- i 1))) j))
		(assert (distinct (down (- 3)) (- 3)))`)
	check(t, bridge.Unsat, script.Assertions[0].Formula)
}

func TestReadSaysWhereAScriptIsWrong(t *testing.T) {
	for text, want := range map[string]string{
		"(assert true)\n(assert y)":    "2:9: ",
		"(push 1)":                     "1:1: invalid use: a query cannot hold the command push",
		"(check-sat)\n (assert false)": "2:2: invalid use: assert comes after the check",
		"(assert (= 1":                 "1:",
		"(assert (= 1 (select (lambda ((i Int)) i) 1)))":                 "1:1: invalid use: the library has no term like",
		"(define-fun-rec f ((s String)) Bool (f s))\n(assert (f \"a\"))": "2:1: invalid use: a recursive definition may loop",
	} {
		_, err := terms.Read(strings.NewReader(text))
		require.ErrorIs(t, err, bridge.ErrInvalid, text)
		assert.ErrorContains(t, err, want)
	}
}

func TestMisuseIsAnError(t *testing.T) {
	sum, err := terms.Inspect(n.Add(k))
	require.NoError(t, err)
	low, err := terms.Inspect(bridge.Convert[uint8](bridge.Var[bridge.Sized[uint16]]("wide")))
	require.NoError(t, err)
	for i, bad := range []bridge.Term{
		terms.Substitute(x, terms.Bind(x.Concat(y), y)), terms.Substitute(x, terms.Bind[bridge.Term](x, n)),
		terms.Substitute(x, terms.Bind[bridge.Term](x, bridge.Var[bridge.String]("s"))), terms.Substitute(x, terms.Binding{}),
		terms.Substitute[bridge.Term](nil), terms.Simplify(bridge.Int{}),
		terms.As[bridge.Int](x), terms.As[bridge.Bytes](bridge.StringOf("€")), terms.As[bridge.List](x), terms.As[bridge.Int]((*bridge.Int)(nil)),
		terms.Var("v", terms.Sort{}), terms.Const(term.Value{}), terms.Apply(term.OpAdd, n, x), terms.Apply(term.OpNot, nil),
		sum.With(n), sum.With(n, x), low.With(low.Args[0].Term, num(3), num(0)), new(terms.Node).With(),
	} {
		assert.ErrorIs(t, bad.Err(), bridge.ErrInvalid, i)
	}
}

func TestEveryOperatorIsRefusedOrCanBeEvaluated(t *testing.T) {
	m := check(t, bridge.Sat, pins)
	samples := []bridge.Term{x, n, num(1), pins, bridge.SizedOf[uint8](3), bridge.SeqOf(n)}
	lists := [][]bridge.Term{nil}
	for _, a := range samples {
		lists = append(lists, []bridge.Term{a})
		for _, b := range samples {
			lists = append(lists, []bridge.Term{a, b}, []bridge.Term{a, b, b})
		}
	}
	for op := range term.Op(math.MaxUint8) {
		for _, args := range lists {
			if made := terms.Apply(op, args...); made.Err() == nil && terms.SortOf(made).Base() != term.RegLan {
				value, err := terms.Eval(m, made)
				require.NoError(t, err, made)
				require.Equal(t, terms.SortOf(made).Base(), value.Sort(), made)
			}
		}
	}
}
