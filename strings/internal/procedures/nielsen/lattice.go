package nielsen

// A relaxation for graphs that are not flat: the least affine lattice that holds
// the lengths of all solutions. It knows every linear equation and congruence
// that holds on all paths. Vectors flow back from the goal as in Müller-Olm and
// Seidl, "A Note on Karr's Algorithm".

import (
	"slices"

	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/internal/num"
	"github.com/weftsolver/weft/strings/internal/problem"
	"github.com/weftsolver/weft/theory/term"
)

// A vector holds 1 for a point or 0 for a direction, and then a length for each variable.
type vector []num.Rat

// A lattice is a basis in echelon form: row i is nil, or its first entry other than 0 is entry i.
type lattice []vector

// widen adds a vector to l, and reports whether l has grown.
func (s *solver) widen(l lattice, u vector) (grown bool) {
	u = slices.Clone(u)
	for i := range u {
		for !u[i].IsZero() {
			if l[i] == nil {
				l[i] = u
				return true
			}
			q, rest := u[i].DivMod(l[i][i])
			for j := i; j < len(u); j++ {
				u[j] = u[j].Sub(q.Mul(l[i][j]))
				s.Meter.Tick(1 + u[j].Words())
			}
			if !rest.IsZero() {
				l[i], u, grown = u, l[i], true
			}
		}
	}
	return grown
}

// before returns vectors that span the lengths before the steps, given u after them.
func (s *solver) before(steps []step, u vector) []vector {
	span := []vector{slices.Clone(u)}
	for _, st := range slices.Backward(steps) {
		s.Meter.Tick(len(u) + len(span)*len(st.word))
		if st.kind == release {
			lengths, gcd := s.Automata.Lengths(st.lang), int64(0)
			for _, p := range lengths {
				gcd = num.GCD64(gcd, max(p.First-lengths[0].First, lengths[0].First-p.First))
				if p.First != p.Last {
					gcd = num.GCD64(gcd, p.Step)
				}
			}
			direction := make(vector, len(u))
			span[0][1+st.v], direction[1+st.v] = u[0].Mul(num.Int(lengths[0].First)), num.Int(gcd)
			span = append(span, direction)
		}
		for _, w := range span {
			for _, symbol := range st.word {
				length := w[0]
				if symbol.IsVar() {
					length = w[1+symbol.Var()]
				}
				w[1+st.v] = w[1+st.v].Add(length)
			}
		}
	}
	return span
}

// computeHull sets g.hull, for a closed graph that has a goal.
func (g *graph) computeHull() {
	type arrival struct {
		at      *node
		lengths vector
	}
	origin := make(vector, 1+len(g.p.Vars))
	origin[0] = num.Int(1)
	hulls := make([]lattice, len(g.nodes))
	for todo := []arrival{{g.goal, origin}}; len(todo) > 0; todo = todo[1:] {
		n, u := todo[0].at, todo[0].lengths
		g.Meter.Tick(4 * len(u))
		if hulls[n.index] == nil {
			hulls[n.index] = make(lattice, len(u))
		}
		if !g.widen(hulls[n.index], u) {
			continue
		}
		for _, e := range n.arrivals {
			for _, w := range g.before(e.steps, u) {
				todo = append(todo, arrival{e.from, w})
			}
		}
	}
	g.hull = hulls[g.root.index]
}

// requireHull confines the counters of a run at the root to the hull, if that is known.
func (g *graph) requireHull(r *run) {
	if g.hull == nil {
		return
	}
	sums := make([]linear.Expr, len(g.p.Vars))
	for i, row := range g.hull {
		if row == nil {
			continue
		}
		factor := linear.Expr{Const: row[0]}
		if i > 0 {
			factor = linear.Leaf(g.Build.Fresh("k", term.Int))
		}
		for v := range sums {
			g.Meter.Tick(1 + len(sums[v].Monomials))
			sums[v] = sums[v].AddScaled(row[1+v], factor)
		}
	}
	for v, lang := range g.root.langs {
		if lang != nil {
			g.require(r, g.Build.Equal(g.counter(r, problem.Var(v)).expr, sums[v]), false)
		}
	}
}
