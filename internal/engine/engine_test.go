package engine_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/internal/coretest"
	"github.com/weftsolver/weft/internal/engine"
	"github.com/weftsolver/weft/internal/formula"
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/internal/stats"
	_ "github.com/weftsolver/weft/internal/testseed"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

// A fixture is an engine over two truth values and two integers from 0 to 3.
type fixture struct {
	formula.Builder
	engine      *engine.Engine
	flags, ints []*term.Term
	asserted    []*term.Term
	drawn       []*term.Term // formulas that later ones may share
}

func newFixture(core sat.Core, more ...engine.Factory) *fixture {
	s := term.NewStore()
	f := &fixture{
		Builder: formula.Builder{Store: s},
		flags:   []*term.Term{s.Var("p", term.Bool), s.Var("q", term.Bool)},
		ints:    []*term.Term{s.Var("x", term.Int), s.Var("y", term.Int)},
	}
	enumerating := func(host theory.Host) theory.Plugin { return &truthTables{host: host, fixture: f} }
	f.engine = engine.New(engine.Config{
		Store: s, Meter: new(budget.Meter), Stats: new(stats.Table), Core: core, Record: true,
		Plugins: append([]engine.Factory{enumerating}, more...),
	})
	for _, x := range f.ints {
		f.assert(f.Between(linear.Int(0), linear.Leaf(x), linear.Int(3)))
	}
	return f
}

func (f *fixture) assert(g *term.Term) {
	f.asserted = append(f.asserted, g)
	f.engine.Assert(g)
}

func choose(t *rapid.T, count int) int { return rapid.IntRange(0, count-1).Draw(t, "choice") }

func (f *fixture) number(t *rapid.T, depth int) *term.Term {
	switch k := choose(t, 6); {
	case k == 0:
		return f.Int(int64(choose(t, 5)))
	case k < 3 || depth <= 0:
		return f.ints[k%2]
	case k == 3:
		return f.Ite(f.formula(t, depth-1), f.number(t, depth-1), f.number(t, depth-1))
	case k == 4:
		return f.App(term.OpMod, f.number(t, depth-1), f.Int(2))
	}
	return f.Integer(linear.Of(f.number(t, depth-1)).Add(linear.Of(f.number(t, depth-1))))
}

func (f *fixture) formula(t *rapid.T, depth int) *term.Term {
	part := func() *term.Term { return f.formula(t, depth-1) }
	var g *term.Term
	switch k := choose(t, 9); {
	case k == 0 && len(f.drawn) > 0:
		g = f.drawn[choose(t, len(f.drawn))]
	case k == 1:
		g = f.flags[choose(t, 2)]
	case k == 2:
		g = f.Eq(f.number(t, depth), f.number(t, depth))
	case k == 3:
		g = f.Divides(linear.Int(2), linear.Of(f.number(t, depth)))
	case k <= 4 || depth <= 0:
		g = f.Le(linear.Of(f.number(t, depth)), linear.Of(f.number(t, depth)))
	case k == 5:
		g = f.Ite(part(), part(), part())
	case k == 6:
		g = f.Eq(part(), part())
	default:
		g = f.Signed(f.Or(part(), part(), part()), k == 7)
	}
	f.drawn = append(f.drawn, g)
	return f.Signed(g, choose(t, 3) < 2)
}

func holds(t require.TestingT, m *term.Model, g *term.Term) bool {
	v, err := m.Eval(g)
	require.NoError(t, err)
	return v.Bool()
}

// valuation returns one of the 64 ways to give the variables values.
func (f *fixture) valuation(bits int64) *term.Model {
	m := term.NewModel()
	for i := range 2 {
		m.Set(f.flags[i], term.BoolValue(bits>>i&1 == 1))
		m.Set(f.ints[i], term.IntValue(bits>>(2+2*i)&3))
	}
	return m
}

// satisfiable enumerates all values.
func (f *fixture) satisfiable(t require.TestingT, formulas ...*term.Term) bool {
	for bits := range int64(64) {
		if holds(t, f.valuation(bits), f.And(formulas...)) {
			return true
		}
	}
	return false
}

// check solves, and judges the verdict along with the model or the failed assumptions.
func (f *fixture) check(t require.TestingT, assumptions ...*term.Term) {
	all := slices.Concat(f.asserted, assumptions)
	verdict := f.engine.Solve(assumptions...).Verdict
	if f.satisfiable(t, all...) {
		require.Equal(t, sat.Sat, verdict)
		m := term.NewModel()
		f.engine.FillModel(m)
		require.True(t, holds(t, m, f.And(all...)))
		return
	}
	require.Equal(t, sat.Unsat, verdict)
	core := slices.Clone(f.asserted)
	for _, i := range f.engine.Failed() {
		core = append(core, assumptions[i])
	}
	require.False(t, f.satisfiable(t, core...))
	f.requireRefuted(t, core)
}

// requireRefuted checks that the recorded clauses are valid, and contradict the formulas with no theory at all.
func (f *fixture) requireRefuted(t require.TestingT, formulas []*term.Term) {
	var clauses []*term.Term
	for _, c := range f.engine.Clauses() {
		clauses = append(clauses, f.Or(c.Literals...))
	}
	require.False(t, f.satisfiable(t, f.Not(f.And(clauses...))))
	plain := engine.New(engine.Config{Store: f.Store, Meter: new(budget.Meter), Stats: new(stats.Table)})
	require.Equal(t, sat.Unsat, plain.Solve(append(formulas, clauses...)...).Verdict)
}

func (f *fixture) formulas(t *rapid.T, most int) (all []*term.Term) {
	for range choose(t, most+1) {
		all = append(all, f.formula(t, 2))
	}
	return all
}

func TestAssertionsAndAssumptions(t *testing.T) {
	coretest.OnBoth(t, func(t *testing.T, core func() sat.Core) {
		rapid.Check(t, func(t *rapid.T) {
			f := newFixture(core())
			for range 3 {
				f.assert(f.Or(f.formula(t, 3), f.formula(t, 1)))
				f.check(t, f.formulas(t, 4)...)
			}
		})
	})
}

func TestScopes(t *testing.T) {
	coretest.OnBoth(t, func(t *testing.T, core func() sat.Core) {
		rapid.Check(t, func(t *rapid.T) {
			f := newFixture(core())
			var marks []engine.Mark
			var scoped []*term.Term
			for range 10 {
				if keep := choose(t, 4); keep < len(marks) {
					f.engine.Release(marks[keep])
					marks, scoped = marks[:keep], scoped[:keep]
				}
				marks, scoped = append(marks, f.engine.Mark()), append(scoped, f.formula(t, 2))
				f.engine.Prepare(scoped[len(scoped)-1])
				f.check(t, scoped...)
			}
		})
	})
}

func TestReleasePutsTermsToSleep(t *testing.T) {
	f := newFixture(nil)
	_, before := f.engine.Size()
	mark := f.engine.Mark()
	f.check(t, f.Divides(linear.Int(3), linear.Leaf(f.ints[0]).Plus(1)))
	f.engine.Release(mark)
	_, after := f.engine.Size()
	require.Equal(t, before, after)
}

// A finalPlugin does nothing until the final check.
type finalPlugin func() theory.Outcome

func (finalPlugin) Register(*term.Term, sat.Lit) bool { return false }
func (finalPlugin) Assign(sat.Lit)                    {}
func (finalPlugin) Push()                             {}
func (finalPlugin) Pop(int)                           {}
func (finalPlugin) Propagate()                        {}
func (p finalPlugin) FinalCheck() theory.Outcome      { return p() }

func atFinalCheck(check func(*engine.Engine) theory.Outcome) engine.Factory {
	return func(host theory.Host) theory.Plugin {
		return finalPlugin(func() theory.Outcome { return check(host.(*engine.Engine)) })
	}
}

func TestPreferencesSteerButNeverDecide(t *testing.T) {
	coretest.OnBoth(t, func(t *testing.T, core func() sat.Core) {
		rapid.Check(t, func(t *rapid.T) {
			var wishes []*term.Term
			f := newFixture(core(), atFinalCheck(func(e *engine.Engine) theory.Outcome {
				if slices.ContainsFunc(wishes, func(wish *term.Term) bool { return e.Prefer(wish, 1000) }) {
					return theory.Refined
				}
				return theory.Accepted
			}))
			f.assert(f.formula(t, 2))
			wishes = f.formulas(t, 3)
			assumptions := f.formulas(t, 2)
			f.check(t, assumptions...)
			if f.satisfiable(t, slices.Concat(f.asserted, assumptions, wishes)...) {
				m := term.NewModel()
				f.engine.FillModel(m)
				for _, flag := range f.flags {
					m.Set(flag, f.engine.Value(flag))
				}
				require.True(t, holds(t, m, f.And(wishes...)))
			}
		})
	})
}

type surveyor struct {
	finalPlugin
	first *theory.Guess
}

func (s *surveyor) Survey([]*term.Term) *theory.Guess { return s.first }

func TestAGuessGivesWayToItsSuccessor(t *testing.T) {
	coretest.OnBoth(t, func(t *testing.T, core func() sat.Core) {
		s := &surveyor{finalPlugin: func() theory.Outcome { return theory.Accepted }}
		f := newFixture(core(), func(theory.Host) theory.Plugin { return s })
		is := func(value int64) *term.Term { return f.Equal(linear.Leaf(f.ints[0]), linear.Int(value)) }
		right := &theory.Guess{Formula: is(2), Checks: 100}
		late := &theory.Guess{Formula: is(3), Checks: 100, Steps: 1, Next: func() *theory.Guess { return right }}
		s.first = &theory.Guess{Formula: is(7), Checks: 100, Next: func() *theory.Guess { return late }}
		require.Equal(t, sat.Sat, f.engine.Solve().Verdict)
		require.Equal(t, f.Int(2), f.Const(f.engine.Value(f.ints[0])))
	})
}

// A guess that expires stops the core, but not at once. What the core refutes until then may rest on it.
func TestGuessesNeverDecide(t *testing.T) {
	coretest.OnBoth(t, func(t *testing.T, core func() sat.Core) {
		rapid.Check(t, func(t *rapid.T) {
			s := &surveyor{finalPlugin: func() theory.Outcome { return theory.Accepted }}
			f := newFixture(core(), func(theory.Host) theory.Plugin { return s })
			asserted := f.formula(t, 2)
			f.assert(asserted)
			for _, guessed := range append(f.formulas(t, 3), f.And(f.Not(asserted), f.formula(t, 1))) {
				next := s.first
				s.first = &theory.Guess{Formula: guessed, Checks: choose(t, 3), Steps: int64(choose(t, 40))}
				s.first.Next = func() *theory.Guess { return next }
			}
			f.check(t, f.formulas(t, 2)...)
		})
	})
}

func TestASubsolverThatWasUnwoundAnswersUnknown(t *testing.T) {
	f := newFixture(nil)
	nested := f.engine.Nested(theory.AllTheories)
	contradiction := []*term.Term{f.Or(f.flags...), f.Not(f.flags[0]), f.Not(f.flags[1])}
	require.Equal(t, sat.Unsat, f.engine.Nested(theory.AllTheories).Solve(contradiction...))
	require.False(t, f.engine.Effort().Meter.Try(30, func() { nested.Solve(contradiction...) }))
	require.Equal(t, sat.Unknown, nested.Solve(contradiction...))
}

func TestGivingUpTaintsUnsat(t *testing.T) {
	coretest.OnBoth(t, func(t *testing.T, core func() sat.Core) {
		f := newFixture(core(), atFinalCheck(func(e *engine.Engine) theory.Outcome { return e.GiveUp("too hard") }))
		require.Equal(t, engine.Result{Cause: "too hard"}, f.engine.Solve())
		require.True(t, f.engine.Spoiled())
	})
}

func TestADefinitionMayHoldTheFormulaBeingEncoded(t *testing.T) {
	coretest.OnBoth(t, func(t *testing.T, core func() sat.Core) {
		f := newFixture(core())
		f.assert(f.Not(f.Divides(linear.Int(2), linear.Leaf(f.ints[0]).Add(linear.Leaf(f.ints[0])).Plus(1))))
		f.check(t)
	})
}
