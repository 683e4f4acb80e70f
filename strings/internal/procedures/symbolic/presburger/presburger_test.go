package presburger

import (
	"encoding/binary"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/weftsolver/weft/internal/automaton"
	"github.com/weftsolver/weft/internal/budget"
	_ "github.com/weftsolver/weft/internal/testseed"
	"github.com/weftsolver/weft/internal/twin"
)

type vector [3]int64

func (v vector) at(t Track) int64 { return v[t] }

func (v vector) value(f Form) int64 { return f[0]*v[0] + f[1]*v[1] + f[2]*v[2] }

type predicate func(vector) bool

func drawAtom(t *rapid.T, p *Pool) (Set, predicate) {
	coefficient := rapid.Int64Range(-2, 2)
	f := Form{0: coefficient.Draw(t, "a"), 1: coefficient.Draw(t, "b"), 2: coefficient.Draw(t, "c")}
	c := rapid.Int64Range(-6, 9).Draw(t, "constant")
	switch rapid.IntRange(0, 2).Draw(t, "relation") {
	case 0:
		return p.AtMost(f, c), func(v vector) bool { return v.value(f) <= c }
	case 1:
		return p.Equal(f, c), func(v vector) bool { return v.value(f) == c }
	}
	m := rapid.Int64Range(1, 6).Draw(t, "modulus")
	return p.Congruent(f, c, m), func(v vector) bool { return (v.value(f)-c)%m == 0 }
}

func drawSet(t *rapid.T, p *Pool) (Set, predicate) {
	a, inA := drawAtom(t, p)
	b, inB := drawAtom(t, p)
	switch rapid.IntRange(0, 2).Draw(t, "connective") {
	case 0:
		return p.Intersect(a, b), func(v vector) bool { return inA(v) && inB(v) }
	case 1:
		return p.Union(a, b), func(v vector) bool { return inA(v) || inB(v) }
	}
	return p.Complement(a), func(v vector) bool { return !inA(v) }
}

func requireSame(t *rapid.T, p *Pool, s Set, in predicate) {
	for i := range int64(6 * 6 * 6) {
		if v := (vector{i % 6, i / 6 % 6, i / 36}); in(v) != p.Contains(s, v.at) {
			t.Fatalf("%v: want %v", v, in(v))
		}
	}
}

func TestSetsMatchArithmetic(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		p := NewPool(&budget.Meter{})
		s, in := drawSet(t, p)
		requireSame(t, p, s, in)
		if s != Empty {
			w := p.Witness(s)
			require.True(t, in(vector{w[0], w[1], w[2]}))
		}
	})
}

func TestEqualSetsHaveEqualNumbers(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		p := NewPool(&budget.Meter{})
		a, _ := drawSet(t, p)
		b, _ := drawAtom(t, p)
		require.Equal(t, a, p.Union(p.Intersect(a, b), p.Intersect(a, p.Complement(b))))
		require.Equal(t, All, p.Union(a, p.Complement(a)))
	})
}

func TestSubstituteMatchesArithmetic(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		p := NewPool(&budget.Meter{})
		s, in := drawSet(t, p)
		x := rapid.IntRange(0, 2).Draw(t, "x")
		by := Sum{
			Self: rapid.Bool().Draw(t, "self"), HasOther: rapid.Bool().Draw(t, "hasOther"), Other: Track(rapid.IntRange(0, 2).Draw(t, "other")),
			Const: rapid.Int64Range(0, 5).Draw(t, "const"), Stride: rapid.Int64Range(0, 3).Draw(t, "stride"),
		}
		if !p.meter.Try(1_000_000, func() { s = p.Substitute(s, Track(x), by) }) {
			t.Skip("a stride can make the subset construction exponential")
		}
		requireSame(t, p, s, func(v vector) bool {
			base := by.Const
			if by.Self {
				base += v[x]
			}
			if by.HasOther {
				base += v[by.Other]
			}
			for n := range int64(64) { // past every bound, and then a whole period
				if v[x] = base + n*by.Stride; in(v) {
					return true
				}
			}
			return false
		})
	})
}

func TestLargeConstants(t *testing.T) {
	p := NewPool(&budget.Meter{})
	require.EqualValues(t, MaxConstant, p.Witness(p.Equal(Form{0: -1}, -MaxConstant))[0])
	require.Equal(t, All, p.Project(p.AtMost(Form{0: 1, 1: -1}, -MaxConstant), 1))
}

func TestTooManyTracksAreAbandoned(t *testing.T) {
	meter, wide := &budget.Meter{}, Form{}
	for track := range Track(maxTracks + 1) {
		wide[track] = 1
	}
	require.False(t, meter.Try(1<<40, func() { NewPool(meter).AtMost(wide, 1) }))
}

func BenchmarkSubstitute(b *testing.B) {
	for b.Loop() {
		p := NewPool(&budget.Meter{})
		s := p.AtMost(Form{0: -1}, -10000)
		for i := range Track(8) {
			s = p.Substitute(s, i%2, Sum{Self: true, HasOther: true, Other: 1 - i%2})
		}
	}
}

// BenchmarkTableAgainstLabels builds the minimal automaton of one inequality, as a table and with package automaton.
func BenchmarkTableAgainstLabels(b *testing.B) {
	const bound = 1000
	form, meter := Form{0: 7, 1: -12, 2: 5, 3: -9}, &budget.Meter{}
	_, sums := NewPool(meter).digits(form)
	columns := automaton.NormalForm[uint16]{
		Tidy: func(edges []automaton.Edge[uint16]) []automaton.Edge[uint16] { return edges }, // they are in order
		AppendKey: func(key []byte, edges []automaton.Edge[uint16]) []byte {
			for _, e := range edges {
				key = binary.AppendUvarint(key, uint64(e.To)<<maxTracks|uint64(e.Label))
			}
			return key
		},
	}
	labelled := func() {
		a, _ := automaton.Explore(meter, bound, func(x *automaton.Explorer[int64, uint16], c int64) bool {
			for letter, sum := range sums {
				x.Edge(uint16(letter), (c-sum)>>1)
			}
			return c >= 0
		})
		a.Trim(nil).Minimize(meter, columns)
	}
	p := NewPool(meter)
	twin.Compare(b, func() { p.AtMost(form, bound) }, labelled)
}
