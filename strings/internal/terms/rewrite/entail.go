package rewrite

import (
	"slices"

	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/theory/term"
)

// entailFuel is the number of bounds that one question may try.
const entailFuel = 24

// atLeast reports that x >= y holds for all values. False means not known.
func (r *Rewriter) atLeast(x, y linear.Expr) bool { return r.nonNegative(x.Sub(y)) }

func (r *Rewriter) positive(x linear.Expr) bool { return r.nonNegative(x.Plus(-1)) }

func (r *Rewriter) nonNegative(x linear.Expr) bool {
	return r.entails(x, &question{fuel: entailFuel})
}

// A Bound limits a leaf of a sum, whatever the variables are.
type Bound struct {
	Leaf    *term.Term
	Limit   linear.Expr
	IsUpper bool
}

// WhyNonNegative returns bounds by which x >= 0 holds for all values, if the rewriter knows that it does.
func (r *Rewriter) WhyNonNegative(x linear.Expr) (bounds []Bound, ok bool) {
	q := question{fuel: entailFuel, wantsBounds: true}
	ok = r.entails(x, &q)
	return q.used, ok
}

type question struct {
	fuel        int
	wantsBounds bool
	used        []Bound
}

// entails replaces the outermost leaf that could make x negative by each of its bounds in turn.
func (r *Rewriter) entails(x linear.Expr, q *question) bool {
	q.fuel--
	if q.fuel < 0 {
		return false
	}
	r.Meter.Tick(2 + len(x.Monomials))
	for i, m := range slices.Backward(x.Monomials) {
		if m.Coef.Sign() > 0 && m.Leaf.Op() == term.OpLen {
			continue
		}
		bounds := lowerBounds(m.Leaf)
		if m.Coef.Sign() < 0 {
			bounds = r.upperBounds(m.Leaf)
		}
		rest := linear.Expr{Monomials: x.Monomials[:i:i], Const: x.Const}
		if len(bounds) > 0 {
			rest.Monomials = append(rest.Monomials, x.Monomials[i+1:]...)
		}
		at := slices.IndexFunc(bounds, func(bound linear.Expr) bool { return r.entails(rest.AddScaled(m.Coef, bound), q) })
		if at >= 0 && q.wantsBounds {
			q.used = append(q.used, Bound{m.Leaf, bounds[at], m.Coef.Sign() < 0})
		}
		return at >= 0
	}
	return x.Const.Sign() >= 0
}

func lowerBounds(leaf *term.Term) []linear.Expr {
	switch leaf.Op() {
	case term.OpIndexOf, term.OpToInt, term.OpToCode:
		return []linear.Expr{linear.Int(-1)}
	}
	return nil
}

func (r *Rewriter) upperBounds(leaf *term.Term) []linear.Expr {
	bounds, ok := r.bounds[leaf]
	if !ok {
		bounds = r.findUpperBounds(leaf)
		r.bounds[leaf] = bounds
	}
	return bounds
}

func (r *Rewriter) findUpperBounds(leaf *term.Term) []linear.Expr {
	switch leaf.Op() {
	case term.OpIndexOf:
		room := r.Length(leaf.Arg(0)).Sub(r.Length(leaf.Arg(1)))
		if r.nonNegative(room.Plus(1)) {
			return []linear.Expr{room}
		}
		return []linear.Expr{r.Length(leaf.Arg(0))}
	case term.OpToCode:
		return []linear.Expr{linear.Int(term.MaxChar)}
	case term.OpLen:
		return r.longest(leaf.Arg(0))
	}
	return nil
}

func (r *Rewriter) longest(s *term.Term) (bounds []linear.Expr) {
	switch s.Op() {
	case term.OpFromCode:
		return []linear.Expr{linear.Int(1)}
	case term.OpSubstr:
		whole := r.Length(s.Arg(0))
		for _, bound := range []linear.Expr{linear.Of(s.Arg(2)), whole.Sub(linear.Of(s.Arg(1)))} {
			if r.nonNegative(bound) {
				bounds = append(bounds, bound)
			}
		}
		return append(bounds, whole)
	case term.OpReplace:
		whole, by := r.Length(s.Arg(0)), r.Length(s.Arg(2))
		if r.atLeast(r.Length(s.Arg(1)), by) {
			return []linear.Expr{whole}
		}
		return []linear.Expr{whole.Add(by)}
	}
	return nil
}

// IsShort reports that s has at most one element, whatever the variables are.
func (r *Rewriter) IsShort(s *term.Term) bool {
	if s.Op() == term.OpVar {
		return false
	}
	short, ok := r.short[s]
	if !ok {
		short = r.atLeast(linear.Int(1), r.Length(s))
		r.short[s] = short
	}
	return short
}
