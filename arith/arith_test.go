package arith_test

import (
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/weftsolver/weft/internal/coretest"
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/internal/num"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/theory/term"
)

// A generator draws formulas over the integers of a world, and perhaps its reals.
type generator struct {
	world
	t                *rapid.T
	reals, nonlinear bool
}

func (g generator) number(limit int64) int64 {
	return rapid.Int64Range(-limit, limit).Draw(g.t, "number")
}

func (g generator) choice(count int) int { return rapid.IntRange(0, count-1).Draw(g.t, "choice") }

func (g generator) plain() expr {
	e := n(g.number(8))
	for range 1 + g.choice(3) {
		e = e.Add(times(g.number(5), []expr{g.x, g.y, g.z}[g.choice(3)]))
	}
	return e
}

// nonzero is an odd number, so that no model has to say what division by zero means.
func (g generator) nonzero() expr {
	if g.nonlinear && g.choice(2) == 0 {
		return times(2, g.plain()).Plus(1)
	}
	return n(2*g.number(3) + 1)
}

func (g generator) real() expr {
	return sum(g.plain(), times(g.number(3), g.r), times(g.number(3), g.s)).Scale(num.Int(int64(1 + g.choice(3))).Inv())
}

func (g generator) integer() expr {
	switch k := g.choice(8); {
	case k == 4:
		return g.plain().Add(g.op(term.OpDiv, term.Int, g.plain(), g.nonzero()))
	case k == 5:
		return g.plain().Add(g.op(term.OpMod, term.Int, g.plain(), g.nonzero()))
	case k == 6 && g.reals:
		return g.op(term.OpFloor, term.Real, g.real())
	case k >= 6 && g.nonlinear:
		return g.plain().Add(g.mul(g.plain(), g.plain()))
	}
	return g.plain()
}

func (g generator) atom() *term.Term {
	switch k := g.choice(8); {
	case k == 0:
		return g.Equal(g.integer(), n(0))
	case k == 1 && g.nonlinear:
		return g.Divides(g.plain(), g.plain())
	case k == 2:
		return g.Divides(n(g.number(6)), g.plain())
	case k == 3: // not in normal form
		return g.App([]term.Op{term.OpLe, term.OpLt}[g.choice(2)], g.Integer(g.integer()), g.Integer(g.plain()))
	case k == 4 && g.reals:
		return g.Equal(g.real(), n(0))
	case k > 4 && g.reals:
		return g.App([]term.Op{term.OpLe, term.OpLt}[g.choice(2)], g.real().Term(g.Store, term.Real), g.real().Term(g.Store, term.Real))
	}
	return g.Le(g.integer(), n(0))
}

func (g generator) clauses() []*term.Term {
	formulas := make([]*term.Term, 2+g.choice(6))
	for i := range formulas {
		literals := make([]*term.Term, 1+g.choice(2))
		for j := range literals {
			literals[j] = g.Signed(g.atom(), g.choice(3) < 2)
		}
		formulas[i] = g.Or(literals...)
	}
	return formulas
}

const boxSize = 3

func (w world) box() *term.Term {
	lo, hi := n(-boxSize), n(boxSize)
	return w.And(w.Between(lo, w.x, hi), w.Between(lo, w.y, hi), w.Between(lo, w.z, hi))
}

func (w world) point(x, y, z int64, r, s num.Rat) *term.Model {
	m := term.NewModel()
	for i, leaf := range []expr{w.x, w.y, w.z, w.r, w.s} {
		v := leaf.Monomials[0].Leaf
		m.Set(v, linear.Value(v.Sort(), []num.Rat{num.Int(x), num.Int(y), num.Int(z), r, s}[i]))
	}
	return m
}

// hasModelInBox enumerates the integers, and draws the reals.
func (g generator) hasModelInBox(f *term.Term) bool {
	const width = 2*boxSize + 1
	r, s := g.fraction(), g.fraction()
	for i := range int64(width * width * width) {
		if holds(g.t, g.point(i%width-boxSize, i/width%width-boxSize, i/width/width-boxSize, r, s), f) {
			return true
		}
	}
	return false
}

func (g generator) fraction() num.Rat {
	return num.Int(g.number(12)).Quo(num.Int(int64(1 + g.choice(4))))
}

func (g generator) requireValidClauses(out outcome) {
	for range 12 {
		m := g.point(g.number(7), g.number(7), g.number(7), g.fraction(), g.fraction())
		for _, c := range out.clauses {
			f := g.Or(c.Literals...)
			require.True(g.t, holds(g.t, m, f), "%s: %v", c.Rule.Name, f)
		}
	}
}

func TestAgreesWithEnumeration(t *testing.T) {
	for _, tt := range []struct {
		name                    string
		boxed, reals, nonlinear bool
	}{
		{"bounded integers", true, false, false},
		{"unbounded integers", false, false, false},
		{"integers and reals", false, true, false},
		{"bounded products and divisibility", true, false, true},
	} {
		t.Run(tt.name, func(t *testing.T) {
			coretest.OnBoth(t, func(t *testing.T, core func() sat.Core) {
				rapid.Check(t, func(t *rapid.T) {
					g := generator{newWorld(), t, tt.reals, tt.nonlinear}
					formulas := g.clauses()
					if tt.boxed {
						formulas = append(formulas, g.box())
					}
					out := g.solve(t, core(), formulas...)
					require.NotEqual(t, sat.Unknown, out.verdict, "%v", formulas)
					require.False(t, out.verdict == sat.Unsat && g.hasModelInBox(g.And(formulas...)), "%v", formulas)
					g.requireValidClauses(out)
				})
			})
		})
	}
}
