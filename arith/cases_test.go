package arith_test

import (
	"context"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/internal/coretest"
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/internal/num"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/theory/term"
)

type example struct {
	name     string
	want     sat.Verdict
	formulas []*term.Term
}

func is(want sat.Verdict, name string, formulas ...*term.Term) example {
	return example{name, want, formulas}
}

func (w world) run(t *testing.T, examples ...example) {
	coretest.OnBoth(t, func(t *testing.T, core func() sat.Core) {
		for _, e := range examples {
			t.Run(e.name, func(t *testing.T) { require.Equal(t, e.want, w.solve(t, core(), e.formulas...).verdict) })
		}
	})
}

func TestLinear(t *testing.T) {
	w := newWorld()
	x, y, z, r, s := w.x, w.y, w.z, w.r, w.s
	huge := power(10, 60)
	askew := x.Scale(huge).Sub(y.Scale(huge.Add(num.Int(7))))
	w.run(t,
		is(sat.Unsat, "lengths are not negative", w.Le(w.length().Add(x), n(0)), w.Lt(n(0), x)),
		is(sat.Unsat, "a false constant atom", w.App(term.OpLt, w.Integer(x), w.Integer(x))),
		is(sat.Sat, "a true constant atom", w.App(term.OpLe, w.Int(1), w.Int(2))),
		is(sat.Unsat, "even and odd", w.Equal(x, times(2, y)), w.Equal(x, times(2, z).Plus(1))),
		is(sat.Unsat, "an empty unbounded prism", w.Between(n(27), sum(times(11, x), times(13, y), times(-24, z)), n(45)),
			w.Between(n(-10), sum(times(7, x), times(-9, y), times(2, z)), n(4))),
		is(sat.Sat, "a huge thin strip", w.Between(n(1), askew, n(3)), w.Le(n(1), x)),
		is(sat.Unsat, "a huge thin strip cut short", w.Between(n(1), askew, n(3)), w.Between(n(0), x, expr{Const: power(10, 50)})),
		is(sat.Sat, "an open interval", w.Lt(n(0), r), w.Lt(r, s), w.Lt(times(1000, s), n(1))),
		is(sat.Unsat, "a strict cycle", w.Lt(r, s), w.Le(s, r)),
		is(sat.Unsat, "no integer in between", w.Lt(x, r), w.Lt(r, y), w.Lt(y, s), w.Lt(s, x.Plus(1))),
	)
}

func TestDivision(t *testing.T) {
	w := newWorld()
	x, y, z, r, s := w.x, w.y, w.z, w.r, w.s
	div := func(a, b expr) expr { return w.op(term.OpDiv, term.Int, a, b) }
	mod := func(a, b expr) expr { return w.op(term.OpMod, term.Int, a, b) }
	w.run(t,
		is(sat.Sat, "negative divisor", w.Equal(div(x, n(-3)), n(2)), w.Equal(mod(x, n(-3)), n(2))),
		is(sat.Sat, "Chinese remainders", w.Equal(mod(x, n(1009)), n(3)), w.Equal(mod(x, n(1013)), n(5)), w.Equal(mod(x, n(1019)), n(7))),
		is(sat.Unsat, "clashing remainders", w.Equal(mod(x, n(6)), n(1)), w.Equal(mod(x, n(4)), n(2))),
		is(sat.Sat, "division by zero is open", w.Equal(div(x, n(0)), n(7)), w.Equal(mod(x, y), n(-2))),
		is(sat.Unsat, "a remainder is below its divisor", w.Lt(n(0), y), w.Le(y, mod(x, y))),
		is(sat.Sat, "variable divisor", w.Equal(div(x, y), n(7)), w.Equal(mod(x, y), z), w.Le(n(4), z), w.Lt(n(0), y)),
		is(sat.Sat, "ratio", w.Equal(w.op(term.OpRealDiv, term.Real, r, s), n(3)), w.Equal(r.Add(s), n(1))),
		is(sat.Unsat, "floor", w.Lt(r, w.op(term.OpFloor, term.Real, r))),
	)
}

func TestDivisibility(t *testing.T) {
	w := newWorld()
	x, y, z := w.x, w.y, w.z
	i, above1 := linear.Leaf(w.Var("i", term.Int)), w.Lt(n(1), x)
	w.run(t,
		is(sat.Unsat, "Euclid", above1, w.Divides(x, times(2, x).Plus(1))),
		is(sat.Unsat, "Euclid through an equation", above1, w.Divides(x, y), w.Equal(y, times(5, x).Plus(1))),
		is(sat.Unsat, "a fractional quotient", above1, w.Divides(times(2, x), times(3, x).Plus(1))),
		is(sat.Unsat, "parity", w.Equal(x, times(2, i)), w.Equal(z, times(2, y).Plus(1)), w.Divides(x, z)),
		is(sat.Unsat, "a prime power", w.Divides(times(9, x), times(9, y).Plus(3))),
		is(sat.Sat, "a divisor of the rest", w.Lt(n(6), x), w.Divides(x, times(3, x).Plus(12))),
		is(sat.Unsat, "neighbours are coprime", above1, w.Divides(x, y), w.Divides(x, y.Plus(1))),
		is(sat.Unsat, "multiples add up", w.Divides(x, y), w.Divides(x, z), w.Not(w.Divides(x, y.Add(z)))),
		is(sat.Unsat, "antisymmetry", above1, w.Lt(x, y), w.Divides(y, x)),
		is(sat.Unsat, "zero divides only zero", w.Equal(x, n(0)), w.Lt(n(0), y), w.Divides(x, y)),
		is(sat.Unsat, "a prime", w.Between(n(2), x, n(1_000_002)), w.Divides(x, n(1_000_003))),
		is(sat.Sat, "a composite", w.Between(n(2), x, n(1_000_000)), w.Divides(x, n(1009*1013))),
		is(sat.Sat, "a non-multiple", above1, w.Lt(times(3, x), y), w.Not(w.Divides(x, y)), w.Divides(x, times(2, y))),
	)
}

func TestProducts(t *testing.T) {
	w := newWorld()
	x, y, z := w.x, w.y, w.z
	square := w.op(term.OpMul, term.Real, w.r, w.r)
	w.run(t,
		is(sat.Sat, "factors", w.Equal(w.mul(x, y), n(391)), w.Lt(n(1), x), w.Lt(x, y)),
		is(sat.Unsat, "a prime", w.Equal(w.mul(x, y), n(97)), w.Lt(n(1), x), w.Lt(n(1), y)),
		is(sat.Unsat, "a negative square", w.Lt(square, n(0))),
		is(sat.Unsat, "no whole root", w.Equal(w.mul(x, x), n(200))),
		is(sat.Sat, "a large root", w.Equal(w.mul(x, x), n(1234*1234))),
		is(sat.Sat, "large equal factors", w.Le(n(1_000_000), w.mul(x, y)), w.Equal(x, y)),
		is(sat.Sat, "Pythagoras", w.Equal(w.mul(x, x).Add(w.mul(y, y)), w.mul(z, z)), w.Lt(n(0), x), w.Lt(n(0), y)),
		is(sat.Unsat, "smaller factors", w.Between(n(0), x, z.Plus(-1)), w.Between(n(0), y, z.Plus(-1)), w.Le(w.mul(z, z), w.mul(x, y))),
		is(sat.Sat, "smaller factors of either sign", w.Lt(x, z), w.Lt(y, z), w.Lt(n(1000), z), w.Le(w.mul(z, z), w.mul(x, y))),
		is(sat.Unsat, "a cell beyond its matrix", w.Between(n(0), x, z.Plus(-1)), w.Le(n(0), y), w.Lt(w.mul(z, y), w.mul(x, y).Add(y))),
		is(sat.Sat, "the last cell of a matrix", w.Between(n(5), x, z.Plus(-1)), w.Le(n(5), y), w.Le(w.mul(z, y), w.mul(x, y).Add(y))),
		is(sat.Unsat, "the row of a cell", w.Between(n(0), z, y.Plus(-1)), w.Lt(w.op(term.OpDiv, term.Int, w.mul(x, y).Add(z), y), x)),
		is(sat.Unsat, "a sum times a factor", w.Le(x.Plus(3), z), w.Le(n(0), y), w.Lt(w.mul(z, y), w.mul(x, y).Add(times(3, y)))),
		is(sat.Sat, "a sum times a negative factor", w.Le(x.Plus(3), z), w.Lt(w.mul(z, y), w.mul(x, y).Add(times(3, y)))),
		is(sat.Unsat, "a remainder one turn on", w.Lt(n(0), y), w.Lt(w.op(term.OpMod, term.Int, x.Add(y), y), w.op(term.OpMod, term.Int, x, y))),
		is(sat.Unsat, "regrouping", w.Lt(w.mul(x, w.mul(y, z)), w.mul(w.mul(x, y), z))),
		is(sat.Unsat, "distribution", w.Lt(w.mul(x.Plus(1), y), w.mul(y, x).Add(y))),
		is(sat.Sat, "three factors", w.Equal(w.op(term.OpMul, term.Int, x, y, z), n(30)), w.Lt(n(1), x), w.Lt(x, y), w.Lt(y, z)),
		is(sat.Sat, "a real interval", w.Lt(n(2), square), w.Lt(square, n(3))),
		is(sat.Unknown, "an irrational root", w.Equal(square, n(2))),
	)
}

func TestValuesDoNotDriftOverBacktracks(t *testing.T) {
	w := newWorld()
	a, b := w.length(), w.length()
	e := w.engine(nil, new(budget.Meter), false)
	e.Assert(w.Equal(a, b.Plus(2)))
	for k := range int64(20) {
		require.Equal(t, sat.Sat, e.Solve(w.Le(n(100*k), a.Add(b))).Verdict)
	}
	require.Equal(t, sat.Sat, e.Solve().Verdict)
	require.Equal(t, num.Int(2), e.Number(a))
}

func TestAnIrrelevantEquationMovesNoValue(t *testing.T) {
	w := newWorld()
	e := w.engine(nil, new(budget.Meter), false)
	for k := range int64(5) {
		e.Prepare(w.Equal(w.x.Add(times(k, w.z)), w.y))
	}
	e.Assert(w.Le(n(0), w.x))
	require.Equal(t, sat.Sat, e.Solve().Verdict)
	require.Equal(t, []num.Rat{{}, {}, {}}, []num.Rat{e.Number(w.x), e.Number(w.y), e.Number(w.z)})
}

func TestHugeNumbersCostSteps(t *testing.T) {
	steps := func(k num.Rat) int64 {
		w, meter := newWorld(), new(budget.Meter)
		e := w.engine(nil, meter, false)
		e.Assert(w.Lt(w.r.Scale(k).Add(w.s), n(-1)))
		require.NoError(t, meter.Run(context.Background(), 0, func() { e.Solve() }))
		return meter.Used()
	}
	require.Greater(t, steps(power(10, 10_000)), 100*steps(num.Int(10)))
}

func TestAChainOfEquationsTakesQuadraticSteps(t *testing.T) {
	steps := func(links int) int64 {
		w, meter := newWorld(), new(budget.Meter)
		e, whole := w.engine(nil, meter, false), w.length()
		rest := whole
		for range links {
			next := w.length()
			e.Assert(w.Equal(rest, sum(w.length(), n(1), next)))
			rest = next
		}
		require.Equal(t, sat.Sat, e.Solve().Verdict)
		require.Equal(t, num.Int(int64(links)), e.Number(whole))
		return meter.Used()
	}
	require.Less(t, steps(200), 5*steps(100))
}

func TestLargeSystems(t *testing.T) {
	w := newWorld()
	w.run(t, is(sat.Sat, "cuts", w.cuts(40)...), is(sat.Sat, "flow", w.flow(80)...))
}
