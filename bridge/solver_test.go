package bridge_test

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"runtime"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/weftsolver/weft/bridge"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/sat/cdcl"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

// A fact is a formula about x, and what it means in Go.
type fact struct {
	formula bridge.Bool
	holds   func(x string) bool
}

// facts builds its terms anew on each call, so that solvers meet both equal and identical terms.
func facts() []fact {
	x := text("x")
	before, after, _ := x.Cut(lit("a"))
	list := []fact{
		{x.TrimSpace().Eq(x), func(s string) bool { return strings.TrimSpace(s) == s }},
		{x.TrimSpace().Len().Eq(num(1)), func(s string) bool { return len(strings.TrimSpace(s)) == 1 }},
		{x.LastIndex(lit("a")).Eq(num(1)), func(s string) bool { return strings.LastIndex(s, "a") == 1 }},
		{before.Eq(after), func(s string) bool { b, a, _ := strings.Cut(s, "a"); return a == b }},
		{x.HasSuffix(lit("b")), func(s string) bool { return strings.HasSuffix(s, "b") }},
		{x.Len().Lt(num(3)), func(s string) bool { return len(s) < 3 }},
	}
	for _, f := range list {
		list = append(list, fact{bridge.Not(f.formula), func(s string) bool { return !f.holds(s) }})
	}
	return list
}

func TestStackAgainstEnumeration(t *testing.T) {
	words := []string{""}
	for i := 0; len(words[i]) < 3; i++ {
		words = append(words, words[i]+"a", words[i]+"b", words[i]+" ")
	}
	for name, options := range cores {
		t.Run(name, rapid.MakeCheck(func(t *rapid.T) {
			s, shared, possible := bridge.NewSolver(options), facts(), [][]string{words}
			s.Assert(text("x").Matches(`^[ab ]{0,3}$`))
			narrow := func() (bridge.Bool, []string) {
				f := rapid.SampledFrom(append(facts(), shared...)).Draw(t, "fact")
				return f.formula, slices.DeleteFunc(slices.Clone(possible[len(possible)-1]), func(w string) bool { return !f.holds(w) })
			}
			for range 6 {
				formula, left := narrow()
				if r := s.Check(context.Background(), formula); len(left) == 0 {
					require.Equal(t, bridge.Unsat, r.Verdict, r.Err)
				} else {
					require.Contains(t, left, value(t, r.Model, text("x")), r.Err)
				}
				if len(possible) > 1 && rapid.Bool().Draw(t, "pop") {
					s.Pop()
					possible = possible[:len(possible)-1]
				} else {
					s.Push()
					s.Assert(formula)
					possible = append(possible, left)
				}
			}
			require.Equal(t, len(possible[len(possible)-1]) > 0, interpret(t, script(t, s)) == "sat\n", "the dump")
		}))
	}
}

func TestResultsOutliveCollections(t *testing.T) {
	const f bridge.Func[bridge.Bytes, bridge.Int] = "f"
	var s bridge.Solver
	x, big := text("x"), bridge.Automaton[bridge.Bytes, bridge.Int]{}
	big.Edge(0, 0, integer("p").Le)
	big.Final(0)
	s.AssertNamed("trim", x.TrimSpace().Eq(lit("ab")))
	s.Assert(f.Apply(x).Eq(num(7)), big.Accepts(x), integer("p").Ge(num('a')))
	first, refuted := s.Check(t.Context()), s.Check(t.Context(), x.Eq(lit("c")))
	for round := range int64(3) {
		s.Push()
		for i := range int64(10_000) {
			s.Assert(integer(fmt.Sprint("v", i)).Eq(num(i + round)))
		}
		s.Pop()
		assert.Equal(t, bridge.Unsat, s.Check(t.Context(), x.TrimSpace().Eq(lit("c"))).Verdict)
		assert.Equal(t, bridge.Unsat, s.Check(t.Context(), f.Apply(x).Eq(num(8))).Verdict)
		assert.Equal(t, "ab", value(t, s.Check(t.Context(), big.Accepts(x)).Model, x))
	}
	assert.EqualValues(t, 7, value(t, first.Model, f.Apply(lit("ab"))).Int64())
	why, err := refuted.Explain(t.Context())
	require.NoError(t, err)
	assert.Equal(t, []string{"trim"}, why.Core)
}

func TestManySolversAtOnce(t *testing.T) {
	before := runtime.NumGoroutine()
	x, shared := text("x"), expect(t, bridge.Sat, text("x").Eq(lit(" a")))
	var letters bridge.Automaton[bridge.Bytes, bridge.Int]
	letters.Edge(0, 0, num('a').Le)
	letters.Final(0)
	key, _, found := x.Cut(lit("="))
	var group sync.WaitGroup
	for _, options := range cores {
		options.Timeout, options.Memory = time.Hour, 1<<40
		for i := range int64(64) {
			group.Go(func() {
				s := bridge.NewSolver(options)
				s.Assert(found, letters.Accepts(key), key.Len().Eq(num(i%8)))
				got, err := x.Eval(s.Check(t.Context()).Model)
				assert.NoError(t, err)
				assert.EqualValues(t, i%8, strings.Index(got, "="))
				why, err := s.Check(t.Context(), x.Len().Le(num(i%8))).Explain(t.Context())
				if assert.NoError(t, err) {
					assert.Equal(t, []int{0}, why.Assumptions)
				}
				trimmed, _ := x.TrimSpace().Eval(shared)
				assert.Equal(t, "a", trimmed)
			})
		}
	}
	group.Wait()
	for end := time.Now().Add(time.Minute); runtime.NumGoroutine() > before && time.Now().Before(end); {
		time.Sleep(time.Millisecond)
	}
	assert.LessOrEqual(t, runtime.NumGoroutine(), before)
}

// pigeons is a formula that no search refutes soon.
func pigeons() bridge.Bool {
	const holes = 14
	var claims []bridge.Bool
	var places []bridge.Int
	for i := range holes + 1 {
		p := integer(fmt.Sprint("pigeon", i))
		claims, places = append(claims, p.Ge(num(0)), p.Lt(num(holes))), append(places, p)
	}
	return bridge.And(append(claims, bridge.Distinct(places...))...)
}

func TestLimits(t *testing.T) {
	for want, options := range map[error]bridge.Options{
		bridge.ErrSteps: {Steps: 100_000}, context.DeadlineExceeded: {Timeout: time.Millisecond}, bridge.ErrMemory: {Memory: 1},
	} {
		r := bridge.NewSolver(options).Check(t.Context(), pigeons())
		assert.Equal(t, bridge.Unknown, r.Verdict)
		assert.ErrorIs(t, r.Err, want)
	}

	var s bridge.Solver
	cause := errors.New("enough")
	ctx, cancel := context.WithCancelCause(t.Context())
	time.AfterFunc(time.Millisecond, func() { cancel(cause) })
	assert.Equal(t, cause, s.Check(ctx, pigeons()).Err)
	assert.Equal(t, bridge.Sat, s.Check(t.Context()).Verdict)
}

func TestEveryStrategy(t *testing.T) {
	x, y := bridge.Var[bridge.String]("x"), bridge.Var[bridge.String]("y")
	for _, name := range []string{"auto", "stabilize", "nielsen", "symbolic", "chainfree"} {
		s := bridge.NewSolver(bridge.Options{Strategy: name, Seed: 7, Steps: enough})
		r := s.Check(t.Context(), x.Concat(bridge.StringOf("b"), y).Eq(bridge.StringOf("aabab")), y.Len().Gt(num(0)))
		assert.Equal(t, "aa", value(t, r.Model, x), name)
	}
}

func TestWithoutSwitchesProceduresOff(t *testing.T) {
	x, y := bridge.Var[bridge.String]("x"), bridge.Var[bridge.String]("y")
	clash := x.Concat(bridge.StringOf("a"), y).Eq(y.Concat(bridge.StringOf("b"), x))
	for without, want := range map[string]bridge.Verdict{
		"":                                    bridge.Unsat,
		"counting,stabilize,nielsen,symbolic": bridge.Unknown,
	} {
		s := bridge.NewSolver(bridge.Options{Without: without, Steps: 200_000})
		assert.Equal(t, want, s.Check(t.Context(), clash).Verdict, without)
	}
}

func TestInvalidTermsSpoilOnlyTheirScope(t *testing.T) {
	deep := bridge.Var[bridge.Bool]("p")
	for range 2_000_000 {
		deep = bridge.Not(deep)
	}
	for want, f := range map[string]bridge.Bool{
		"zero value":   bridge.Bytes{}.TrimSpace().ReplaceAll(bridge.Bytes{}, lit("")).In(bridge.Regexp[bridge.Bytes]{}),
		"nested":       deep,
		"UTF-8":        bridge.Distinct(bridge.StringOf("\xff")),
		"U+30000":      bridge.Distinct(bridge.StringOf("\U00030000")),
		"BigIntOf":     bridge.Distinct(bridge.BigIntOf(nil)),
		"RealOf":       bridge.Distinct(bridge.RealOf(nil)),
		"sequences of": bridge.Distinct(bridge.Var[bridge.Seq[bridge.Seq[bridge.Bytes]]]("table")),
	} {
		var s bridge.Solver
		assert.Contains(t, f.String(), want)
		assert.ErrorContains(t, s.Check(t.Context(), f).Err, want)
		s.Push()
		s.Assert(f)
		s.Push()
		assert.ErrorIs(t, s.Check(t.Context()).Err, bridge.ErrInvalid)
		assert.ErrorIs(t, s.WriteSMTLIB(&strings.Builder{}), bridge.ErrInvalid)
		s.Pop()
		assert.ErrorIs(t, s.Check(t.Context()).Err, bridge.ErrInvalid)
		s.Pop()
		assert.Equal(t, bridge.Sat, s.Check(t.Context()).Verdict)
	}
}

func TestDeepestTerm(t *testing.T) {
	f := bridge.Var[bridge.Bool]("p")
	for bridge.Not(f).Err() == nil {
		f = bridge.Not(f)
	}
	s, r := solve(f)
	assert.True(t, value(t, r.Model, f))
	assert.Equal(t, "sat\n", interpret(t, script(t, s)))
}

func TestInvalidCalls(t *testing.T) {
	var s bridge.Solver
	var none context.Context
	_, noModel := num(1).Eval(nil)
	_, zeroModel := num(1).Eval(&bridge.Model{})
	_, zeroTerm := bridge.Int{}.Eval(s.Check(t.Context()).Model)
	_, noExplanation := s.Check(t.Context()).Explain(t.Context())
	errs := []error{noModel, zeroModel, zeroTerm, noExplanation, s.Check(none).Err, s.WriteSMTLIB(nil)}
	for _, options := range []bridge.Options{{Strategy: "guess"}, {Without: "paths,guess"}, {Steps: -1}, {Plugins: make([]func(theory.Host) theory.Plugin, 17)}} {
		errs = append(errs, bridge.NewSolver(options).Check(t.Context()).Err)
	}
	for _, term := range []bridge.Term{nil, (*bridge.Int)(nil), bridge.Int{}, bridge.Var[bridge.Opaque[user]]("u")} {
		for _, err := range s.Models(t.Context(), term) {
			errs = append(errs, err)
		}
	}
	s.Pop()
	errs = append(errs, s.Check(t.Context()).Err)
	require.Len(t, errs, 15)
	for i, err := range errs {
		assert.ErrorIs(t, err, bridge.ErrInvalid, i)
	}
}

// faulty is a plugin and a core that panic while armed.
type faulty struct{ armed *bool }

func (f faulty) trip() {
	if *f.armed {
		panic("the user's bug")
	}
}

func (f faulty) Register(*term.Term, sat.Lit) bool { f.trip(); return false }
func (f faulty) Assign(sat.Lit)                    {}
func (f faulty) Push()                             {}
func (f faulty) Pop(int)                           {}
func (f faulty) Propagate()                        {}
func (f faulty) FinalCheck() theory.Outcome        { return theory.Accepted }

type faultyCore struct {
	sat.Online
	fault faulty
}

func (c faultyCore) SetDecidable(v sat.Var, decidable bool) {
	c.fault.trip()
	c.Online.SetDecidable(v, decidable)
}

func (c faultyCore) NewVar() sat.Var {
	c.fault.trip()
	return c.Online.NewVar()
}

func TestPanicsStayInside(t *testing.T) {
	fault, x := faulty{new(bool)}, integer("x")
	for _, options := range []bridge.Options{
		{Plugins: []func(theory.Host) theory.Plugin{func(theory.Host) theory.Plugin { return fault }}},
		{NewCore: func() sat.Core { return faultyCore{cdcl.New(), fault} }},
	} {
		s := bridge.NewSolver(options)
		s.Push()
		s.Assert(x.Gt(num(0)), x.Lt(num(0)))
		refuted := s.Check(t.Context())
		*fault.armed = true
		s.Pop()
		err := s.Check(t.Context(), x.Gt(num(1))).Err
		assert.ErrorIs(t, err, bridge.ErrFault)
		assert.ErrorContains(t, err, "the user's bug")
		_, err = refuted.Explain(t.Context())
		assert.ErrorIs(t, err, bridge.ErrFault)
		*fault.armed = false
		assert.Equal(t, bridge.Sat, s.Check(t.Context(), x.Gt(num(0))).Verdict)
	}
	nilPlugin := bridge.Options{Plugins: make([]func(theory.Host) theory.Plugin, 1)}
	assert.ErrorIs(t, bridge.NewSolver(nilPlugin).Check(t.Context()).Err, bridge.ErrFault)
}

func TestModels(t *testing.T) {
	var s bridge.Solver
	x, n := text("x"), integer("n")
	s.Assert(x.Matches(`^ ?[ab]{1,2}$`), n.Ge(num(0)), n.Lt(x.TrimSpace().Len()))
	var seen []string
	for m, err := range s.Models(t.Context(), x.TrimSpace(), n) {
		require.NoError(t, err)
		seen = append(seen, fmt.Sprint(value(t, m, x.TrimSpace()), value(t, m, n)))
		s.Assert(bridge.BoolOf(false))
	}
	assert.ElementsMatch(t, strings.Fields("a0 b0 aa0 aa1 ab0 ab1 ba0 ba1 bb0 bb1"), seen)

	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var errs []error
	for _, err := range new(bridge.Solver).Models(ctx, n) {
		errs = append(errs, err)
		cancel()
	}
	assert.Equal(t, []error{nil, context.Canceled}, errs)
}

func TestExplanation(t *testing.T) {
	for name, options := range cores {
		s, x := bridge.NewSolver(options), text("x")
		for i := range 40 {
			s.AssertNamed(fmt.Sprint("harmless ", i), text(fmt.Sprint("y", i%5)).Concat(x).Len().Ge(number(i)))
			if i == 10 {
				s.AssertNamed(`digits |"\`, x.Matches(`^\d+$`))
			}
		}
		s.AssertNamed("dot", bridge.Var[bridge.Bool]("on").Implies(x.Contains(lit("."))))
		why, err := s.Check(t.Context(), x.Len().Gt(num(0)), bridge.Var[bridge.Bool]("on")).Explain(t.Context())
		require.NoError(t, err, name)
		assert.Equal(t, []string{`digits |"\`, "dot"}, why.Core)
		assert.Equal(t, []int{1}, why.Assumptions)
		assert.True(t, why.Minimal)
		assert.True(t, slices.ContainsFunc(why.Clauses, func(c bridge.Clause) bool { return c.Kind == theory.Conflict && len(c.Literals) == 2 }))
		assert.Contains(t, why.String(), "dot")
		assert.True(t, json.Valid([]byte(why.JSON())))
		assert.Contains(t, why.DOT(), "digraph")
		assert.Regexp(t, `^(unsat\n)+$`, interpret(t, why.SMTLIB()))
	}
}
