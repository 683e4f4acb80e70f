package nielsen

// What can be read off the arithmetic context without a solver.

import (
	"slices"

	"github.com/weftsolver/weft/internal/formula"
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/internal/num"
	"github.com/weftsolver/weft/strings/internal/problem"
	"github.com/weftsolver/weft/theory/term"
)

// A limit is one end of an interval, with the index of the literal that sets it.
type limit struct {
	known   bool
	value   num.Rat
	literal int
}

type interval struct{ lo, hi limit }

// A pivot is an equation zero = 0 in which leaf has coefficient 1.
type pivot struct {
	leaf     *term.Term
	zero     linear.Expr
	literals problem.Reasons
}

// facts holds the bounds of the context by their sums, and its equations in triangular form.
type facts struct {
	env    *problem.Env
	bounds map[*term.Term]interval
	pivots []pivot
}

// bounded reads a literal as bounds on an integer sum.
func bounded(literal *term.Term, index int) (sum *term.Term, in interval, ok bool) {
	atom, positive := formula.Atom(literal)
	if atom.Op() != term.OpLe && (atom.Op() != term.OpEq || !positive) || atom.Arg(0).Sort() != term.Int || !atom.Arg(1).IsConst() {
		return nil, in, false
	}
	c := linear.Number(atom.Arg(1).Value())
	if !positive {
		in.lo = limit{true, c.Add(num.Int(1)), index}
	} else if in.hi = (limit{true, c, index}); atom.Op() == term.OpEq {
		in.lo = in.hi
	}
	return atom.Arg(0), in, true
}

func readFacts(env *problem.Env) *facts {
	f := &facts{env: env, bounds: map[*term.Term]interval{}}
	for i, literal := range env.Context {
		env.Meter.Tick(4)
		sum, in, ok := bounded(literal, i)
		if !ok {
			continue
		}
		old := f.bounds[sum]
		if old.lo.known && (!in.lo.known || old.lo.value.Cmp(in.lo.value) > 0) {
			in.lo = old.lo
		}
		if old.hi.known && (!in.hi.known || old.hi.value.Cmp(in.hi.value) < 0) {
			in.hi = old.hi
		}
		f.bounds[sum] = in
		if in.lo.known && in.hi.known && in.lo.value.Cmp(in.hi.value) == 0 {
			f.addEquation(linear.Of(sum).Sub(linear.Expr{Const: in.lo.value}), problem.Reason(in.lo.literal).Union(problem.Reason(in.hi.literal)))
		}
	}
	return f
}

func (f *facts) addEquation(zero linear.Expr, literals problem.Reasons) {
	zero, used := f.reduce(zero)
	for _, m := range zero.Monomials {
		if m.Leaf.Op() == term.OpLen && m.Coef.Abs().Is(1) {
			f.pivots = append(f.pivots, pivot{m.Leaf, zero.Scale(m.Coef), literals.Union(used)})
			return
		}
	}
}

// reduce eliminates the pivots from x, and returns the literals that it used.
func (f *facts) reduce(x linear.Expr) (_ linear.Expr, literals problem.Reasons) {
	for _, p := range f.pivots {
		f.env.Meter.Tick(1 + len(x.Monomials)/4)
		if i := slices.IndexFunc(x.Monomials, func(m linear.Monomial) bool { return m.Leaf == p.leaf }); i >= 0 {
			f.env.Meter.Tick(len(x.Monomials) + len(p.zero.Monomials))
			x, literals = x.AddScaled(x.Monomials[i].Coef.Neg(), p.zero), literals.Union(p.literals)
		}
	}
	return x, literals
}

// excludes reports whether one bound contradicts the formula, and then notes its use.
func (f *facts) excludes(formula *term.Term) bool {
	sum, in, ok := bounded(formula, 0)
	if !ok {
		return false
	}
	switch known := f.bounds[sum]; {
	case known.lo.known && in.hi.known && known.lo.value.Cmp(in.hi.value) > 0:
		f.env.Use(known.lo.literal)
	case known.hi.known && in.lo.known && known.hi.value.Cmp(in.lo.value) < 0:
		f.env.Use(known.hi.literal)
	default:
		return false
	}
	return true
}
