package arith_test

import (
	"context"
	"math/big"

	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/arith"
	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/internal/engine"
	"github.com/weftsolver/weft/internal/formula"
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/internal/num"
	"github.com/weftsolver/weft/internal/stats"
	_ "github.com/weftsolver/weft/internal/testseed"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

type expr = linear.Expr

// A world is a store with three integers and two reals.
type world struct {
	formula.Builder
	x, y, z, r, s expr
}

func newWorld() world {
	store := term.NewStore()
	leaf := func(name string, sort term.Sort) expr { return linear.Leaf(store.Var(name, sort)) }
	return world{
		formula.Builder{Store: store},
		leaf("x", term.Int), leaf("y", term.Int), leaf("z", term.Int), leaf("r", term.Real), leaf("s", term.Real),
	}
}

func n(k int64) expr { return linear.Int(k) }

func times(k int64, e expr) expr { return e.Scale(num.Int(k)) }

func sum(es ...expr) expr { return linear.Sum(es) }

func power(base, exponent int64) num.Rat {
	return num.FromBigInt(new(big.Int).Exp(big.NewInt(base), big.NewInt(exponent), nil))
}

// op applies an operator to expressions spelled in the given sort.
func (w world) op(op term.Op, sort term.Sort, args ...expr) expr {
	terms := make([]*term.Term, len(args))
	for i, e := range args {
		terms[i] = e.Term(w.Store, sort)
	}
	return linear.Of(w.App(op, terms...))
}

func (w world) mul(x, y expr) expr { return w.op(term.OpMul, term.Int, x, y) }

type outcome struct {
	verdict sat.Verdict
	model   *term.Model
	clauses []theory.Clause
}

const testSteps = 200_000_000

func (w world) engine(core sat.Core, meter *budget.Meter, record bool) *engine.Engine {
	return engine.New(engine.Config{
		Store: w.Store, Meter: meter, Stats: new(stats.Table), Core: core, Plugins: []engine.Factory{arith.New}, Record: record,
	})
}

// solve decides the formulas, and checks the model if there is one.
func (w world) solve(t require.TestingT, core sat.Core, formulas ...*term.Term) outcome {
	var meter budget.Meter
	out := outcome{model: term.NewModel()}
	require.NoError(t, meter.Run(context.Background(), testSteps, func() {
		e := w.engine(core, &meter, true)
		for _, f := range formulas {
			e.Assert(f)
		}
		if out.verdict = e.Solve().Verdict; out.verdict == sat.Sat {
			e.FillModel(out.model)
			fillWords(e, out.model)
		}
		out.clauses = e.Clauses()
	}))
	if out.verdict == sat.Sat {
		for _, f := range formulas {
			require.True(t, holds(t, out.model, f), "the model breaks %v", f)
		}
	}
	return out
}

// fillWords stands in for the strings plugin: it gives each word its length.
func fillWords(e *engine.Engine, m *term.Model) {
	for _, t := range e.Relevant() {
		if t.Op() == term.OpLen {
			length, _ := e.Value(t).Int64()
			m.Set(t.Arg(0), term.StringValue(make([]rune, length)))
		}
	}
}

func holds(t require.TestingT, m *term.Model, f *term.Term) bool {
	v, err := m.Eval(f)
	require.NoError(t, err)
	return v.Bool()
}
