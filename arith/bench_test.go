package arith_test

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/theory/term"
)

func (w world) length() expr { return linear.Leaf(w.App(term.OpLen, w.Fresh("w", term.String))) }

// cuts returns the lengths of a word that is cut again and again, as substr and indexof do it.
func (w world) cuts(count int) (formulas []*term.Term) {
	random := rand.New(rand.NewPCG(1, 2))
	parts := []expr{w.length()}
	for range count {
		whole, before, after := parts[random.IntN(len(parts))], w.length(), w.length()
		offset := linear.Leaf(w.Fresh("i", term.Int))
		found := w.And(w.Equal(whole, sum(before, n(int64(1+random.IntN(3))), after)), w.Equal(offset, before))
		formulas = append(formulas, w.Or(found, w.Equal(offset, n(-1))), w.Or(w.Le(n(int64(random.IntN(4))), offset), w.Lt(whole, before)))
		if random.IntN(2) == 0 {
			formulas = append(formulas, w.Le(n(0), offset))
		}
		parts = append(parts, before, after)
	}
	return formulas
}

// flow returns the Parikh image of a random graph, with two counts of edges that must be in ratio.
func (w world) flow(states int) (formulas []*term.Term) {
	random := rand.New(rand.NewPCG(3, 4))
	balance, counts := make([]expr, states), make([]expr, 3)
	balance[0], balance[states-1] = n(1), n(-1)
	for from := range states {
		for _, to := range []int{(from + 1) % states, max(0, min(states-1, from+random.IntN(9)-5))} {
			edge, letter := linear.Leaf(w.Fresh("e", term.Int)), random.IntN(len(counts))
			balance[from] = balance[from].Sub(edge)
			balance[to], counts[letter] = balance[to].Add(edge), counts[letter].Add(edge)
			formulas = append(formulas, w.Le(n(0), edge))
		}
	}
	for _, b := range balance {
		formulas = append(formulas, w.Equal(b, n(0)))
	}
	return append(formulas, w.Equal(times(2, counts[0]), times(3, counts[1]).Plus(1)))
}

func benchmark(b *testing.B, w world, formulas []*term.Term, solveEvery int) {
	b.ReportAllocs()
	var meter budget.Meter
	for b.Loop() {
		e := w.engine(nil, &meter, false)
		for i, f := range formulas {
			if e.Assert(f); (i+1)%solveEvery == 0 || i == len(formulas)-1 {
				require.Equal(b, sat.Sat, e.Solve().Verdict)
			}
		}
	}
	b.ReportMetric(float64(meter.Used())/float64(b.N), "steps/op")
}

func BenchmarkSmallEngine(b *testing.B) {
	w := newWorld()
	x, y, z := w.length(), w.length(), w.length()
	benchmark(b, w, []*term.Term{w.Equal(x.Add(y), z.Plus(3)), w.Lt(x, y), w.Le(n(2), z)}, 3)
}

func BenchmarkCuts(b *testing.B) {
	w := newWorld()
	formulas := w.cuts(100)
	b.Run("once", func(b *testing.B) { benchmark(b, w, formulas, len(formulas)) })
	b.Run("incremental", func(b *testing.B) { benchmark(b, w, formulas, 3) })
}

func BenchmarkFlow(b *testing.B) {
	w := newWorld()
	formulas := w.flow(300)
	benchmark(b, w, formulas, len(formulas))
}
