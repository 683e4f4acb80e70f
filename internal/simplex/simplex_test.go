package simplex

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/internal/num"
	_ "github.com/weftsolver/weft/internal/testseed"
	"github.com/weftsolver/weft/sat"
)

const leaves, radius = 3, 4

// A halfSpace says that the weighted leaves plus the last number are at least 0.
type halfSpace [leaves + 1]Value

// feasible is Fourier-Motzkin elimination at its plainest.
func feasible(system []halfSpace) bool {
	for v := range leaves {
		var next []halfSpace
		for _, a := range system {
			if a[v].Real.IsZero() {
				next = append(next, a)
			}
			for _, b := range system {
				if a[v].Real.Sign() > 0 && b[v].Real.Sign() < 0 {
					for i, k := 0, b[v].Real.Quo(a[v].Real).Neg(); i <= leaves; i++ {
						b[i] = b[i].AddScaled(k, a[i])
					}
					next = append(next, b)
				}
			}
		}
		system = next
	}
	return !slices.ContainsFunc(system, func(h halfSpace) bool { return h[leaves].Cmp(Value{}) < 0 })
}

func (h halfSpace) holds(point [leaves]Value) bool {
	total := h[leaves]
	for v, x := range point {
		total = total.AddScaled(h[v].Real, x)
	}
	return total.Cmp(Value{}) >= 0
}

func allHold(system []halfSpace, point [leaves]Value) bool {
	return !slices.ContainsFunc(system, func(h halfSpace) bool { return !h.holds(point) })
}

func wholePoints(system []halfSpace) (points [][leaves]Value) {
	const width = 2*radius + 1
	for i := range int64(width * width * width) {
		var point [leaves]Value
		for v := range point {
			point[v], i = Value{Real: num.Int(i%width - radius)}, i/width
		}
		if allHold(system, point) {
			points = append(points, point)
		}
	}
	return points
}

// A mirror keeps a solver's bounds as half-spaces, indexed by their reasons.
type mirror struct {
	*Solver
	t      *rapid.T
	system []halfSpace
}

func newMirror(t *rapid.T, domain Domain) *mirror {
	m := &mirror{Solver: New(new(budget.Meter)), t: t}
	for range leaves {
		m.NewLeaf(domain)
	}
	return m
}

func (m *mirror) number(limit int64) num.Rat {
	return num.Int(rapid.Int64Range(-limit, limit).Draw(m.t, "number"))
}

func (m *mirror) addSum() {
	var sum []Term
	for v := range Var(leaves) {
		if k := m.number(5); !k.IsZero() {
			sum = append(sum, Term{Leaf: v, Coef: k})
		}
	}
	if sum != nil {
		m.NewSum(sum)
	}
}

func (m *mirror) halfSpace(terms []Term, side Side, limit Value) (h halfSpace) {
	sign := num.Int(-side.Sign())
	for _, t := range terms {
		sum := m.Sum(t.Leaf)
		if sum == nil {
			sum = []Term{{Leaf: t.Leaf, Coef: num.Int(1)}}
		}
		for _, u := range sum {
			h[u.Leaf].Real = h[u.Leaf].Real.Add(u.Coef.Mul(t.Coef).Mul(sign))
		}
	}
	h[leaves] = limit.Scale(sign.Neg())
	return h
}

func (m *mirror) addBound() {
	v := Var(rapid.IntRange(0, len(m.vars)-1).Draw(m.t, "variable"))
	side, limit := Side(rapid.IntRange(0, 1).Draw(m.t, "side")), Value{Real: m.number(9)}
	if !m.IsInt(v) && rapid.Bool().Draw(m.t, "strict") {
		limit.Delta = num.Int(-side.Sign())
	}
	m.system = append(m.system, m.halfSpace([]Term{{Leaf: v, Coef: num.Int(1)}}, side, limit))
	if !m.Assert(v, side, limit, Reason(len(m.system)-1)) {
		require.False(m.t, feasible(m.pick(m.Conflict())))
		m.system = m.system[:len(m.system)-1]
	}
}

func (m *mirror) pick(reasons []Reason) (system []halfSpace) {
	for _, r := range reasons {
		system = append(system, m.system[r])
	}
	return system
}

func (m *mirror) point() (point [leaves]Value) {
	for v := range point {
		point[v] = m.Value(Var(v))
	}
	return point
}

func (m *mirror) check() {
	before := m.point()
	if !m.Check() {
		require.False(m.t, feasible(m.pick(m.Conflict())))
		require.Equal(m.t, before, m.point())
		return
	}
	point, delta := m.point(), m.Infinitesimal()
	require.True(m.t, allHold(m.system, point))
	require.Positive(m.t, delta.Sign())
	for v := range point {
		point[v] = Value{Real: point[v].At(delta)}
	}
	require.True(m.t, allHold(m.system, point))
}

func TestRandomCallsAgreeWithElimination(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		m := newMirror(t, Reals)
		var sizes []int
		var points [][leaves]Value
		for range 80 {
			switch k := rapid.IntRange(0, 9).Draw(t, "call"); {
			case k < 3:
				m.Push()
				sizes, points = append(sizes, len(m.system)), append(points, m.point())
				m.addBound()
			case k < 5 && len(sizes) > 0:
				keep := rapid.IntRange(0, len(sizes)-1).Draw(t, "level")
				m.Pop(len(sizes) - keep)
				require.Equal(t, points[keep], m.point())
				m.system, sizes, points = m.system[:sizes[keep]], sizes[:keep], points[:keep]
			case k == 5:
				m.addSum()
			default:
				m.check()
			}
		}
	})
}

func drawIntegerProblem(t *rapid.T) *mirror {
	m := newMirror(t, Integers)
	for range 5 {
		m.addSum()
	}
	for range rapid.IntRange(3, 10).Draw(t, "bounds") {
		m.addBound()
	}
	return m
}

func TestBranchAgreesWithEnumeration(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		m := drawIntegerProblem(t)
		trail := len(m.Trail())
		switch m.Branch(5000) {
		case sat.Sat:
			require.Empty(t, m.Fractional())
			require.True(t, allHold(m.system, m.point()))
		case sat.Unsat:
			require.Empty(t, wholePoints(m.pick(m.Conflict())))
		}
		require.Len(t, m.Trail(), trail)
	})
}

func TestCutsRemoveTheValuesAndNoWholePoint(t *testing.T) {
	cuts := 0
	rapid.Check(t, func(t *rapid.T) {
		m := drawIntegerProblem(t)
		if !m.Check() {
			return
		}
		for _, v := range m.Fractional() {
			if cut, ok := m.Gomory(v); ok {
				cuts++
				h := m.halfSpace(cut.Terms, Lower, Value{Real: cut.Least})
				require.False(t, h.holds(m.point()))
				for _, point := range wholePoints(m.pick(cut.Reasons)) {
					require.True(t, h.holds(point))
				}
			}
		}
	})
	require.Positive(t, cuts)
}

func TestSatisfiedSumsStayOutOfTheTableau(t *testing.T) {
	s, one := New(new(budget.Meter)), num.Int(1)
	x, y := s.NewLeaf(Naturals), s.NewLeaf(Naturals)
	loose, tight := s.NewSum([]Term{{Leaf: x, Coef: one}, {Leaf: y, Coef: num.Int(2)}}), s.NewSum([]Term{{Leaf: x, Coef: one}, {Leaf: y, Coef: one}})
	require.True(t, s.Assert(loose, Upper, Value{Real: num.Int(100)}, 0))
	require.True(t, s.Assert(tight, Lower, Value{Real: num.Int(5)}, 1))
	require.True(t, s.Check())
	require.Equal(t, dormant, s.vars[loose].state)
	require.Equal(t, Value{Real: num.Int(5)}, s.Value(tight))
}
