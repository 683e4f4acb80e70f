// Package formula builds Boolean and linear formulas in the normal form that
// the engine encodes. It looks only at the top of its arguments, and knows
// nothing of strings but that lengths are not negative.
package formula

import (
	"slices"

	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/theory/term"
)

// A Builder builds formulas in a store.
type Builder struct{ *term.Store }

// Not returns the negation of f.
func (b Builder) Not(f *term.Term) *term.Term {
	switch f.Op() {
	case term.OpConst:
		return b.Bool(f != b.Bool(true))
	case term.OpNot:
		return f.Arg(0)
	}
	return b.App(term.OpNot, f)
}

// Signed returns f if positive, else its negation.
func (b Builder) Signed(f *term.Term, positive bool) *term.Term {
	if positive {
		return f
	}
	return b.Not(f)
}

// And returns the conjunction; true for no argument.
func (b Builder) And(fs ...*term.Term) *term.Term { return b.junction(term.OpAnd, fs) }

// Or returns the disjunction; false for no argument.
func (b Builder) Or(fs ...*term.Term) *term.Term { return b.junction(term.OpOr, fs) }

// Implies returns the implication.
func (b Builder) Implies(f, g *term.Term) *term.Term { return b.Or(b.Not(f), g) }

// maxFlatten keeps a deep chain of junctions from being copied at every level.
const maxFlatten = 16

// Atom strips a negation from a literal.
func Atom(f *term.Term) (atom *term.Term, positive bool) {
	if f.Op() == term.OpNot {
		return f.Arg(0), false
	}
	return f, true
}

func literalOrder(f *term.Term) int {
	if atom, positive := Atom(f); !positive {
		return 2*atom.ID() + 1
	}
	return 2 * f.ID()
}

func (b Builder) junction(op term.Op, fs []*term.Term) *term.Term {
	decisive := b.Bool(op == term.OpOr)
	var few [maxFlatten]*term.Term
	flat := few[:0]
	for _, f := range fs {
		switch {
		case f == decisive:
			return f
		case f.Op() == op && len(f.Args()) <= maxFlatten:
			flat = append(flat, f.Args()...)
		case !f.IsConst():
			flat = append(flat, f)
		}
	}
	slices.SortFunc(flat, func(f, g *term.Term) int { return literalOrder(f) - literalOrder(g) })
	flat = slices.Compact(flat)
	if len(flat) == 0 {
		return b.Not(decisive)
	}
	for i := 1; i < len(flat); i++ {
		if flat[i].Op() == term.OpNot && flat[i].Arg(0) == flat[i-1] {
			return decisive
		}
	}
	return b.App(op, flat...)
}

// Ite returns "if c then x else y", for x and y of any one sort.
func (b Builder) Ite(c, x, y *term.Term) *term.Term {
	switch {
	case x == y || c == b.Bool(true):
		return x
	case c.IsConst():
		return y
	case c.Op() == term.OpNot:
		return b.Ite(c.Arg(0), y, x)
	case x.Op() == term.OpIte && x.Arg(0) == c:
		return b.Ite(c, x.Arg(1), y)
	case y.Op() == term.OpIte && y.Arg(0) == c:
		return b.Ite(c, x, y.Arg(2))
	case x == b.Bool(true) || x == c:
		return b.Or(c, y)
	case x == b.Bool(false):
		return b.And(b.Not(c), y)
	case y == b.Bool(true):
		return b.Or(b.Not(c), x)
	case y == b.Bool(false) || y == c:
		return b.And(c, x)
	}
	return b.App(term.OpIte, c, x, y)
}

// Eq returns x = y, for x and y of any one sort.
func (b Builder) Eq(x, y *term.Term) *term.Term {
	switch {
	case x == y:
		return b.Bool(true)
	case x.IsConst() && y.IsConst():
		return b.Bool(false)
	case x.Sort().IsNumeric():
		return b.Equal(linear.Of(x), linear.Of(y))
	case x.IsConst() || !y.IsConst() && x.ID() > y.ID():
		x, y = y, x
	}
	if x.Sort() == term.Bool {
		switch {
		case y.IsConst():
			return b.Signed(x, y == b.Bool(true))
		case x.Op() == term.OpNot:
			return b.Not(b.Eq(x.Arg(0), y))
		case y.Op() == term.OpNot:
			return b.Not(b.Eq(x, y.Arg(0)))
		}
	}
	return b.App(term.OpEq, x, y)
}

// Sides returns the two terms that an equation atom says are equal. For numbers they
// are two leaves, or a leaf and a constant; it returns nil for any other sum.
func Sides(equation *term.Term) (x, y *term.Term) {
	x, y = equation.Arg(0), equation.Arg(1)
	if op := x.Op(); op != term.OpAdd && op != term.OpMul && op != term.OpToReal {
		return x, y
	}
	if len(x.Args()) != 2 || !y.IsConst() || !linear.Number(y.Value()).IsZero() {
		return nil, nil
	}
	parts := linear.Of(x).Monomials
	if len(parts) != 2 || !parts[0].Coef.Is(1) || !parts[1].Coef.Is(-1) || parts[0].Leaf.Sort() != parts[1].Leaf.Sort() {
		return nil, nil
	}
	return parts[0].Leaf, parts[1].Leaf
}

// Equal returns x = y.
func (b Builder) Equal(x, y linear.Expr) *term.Term { return linear.IsZero(b.Store, x.Sub(y)) }

// Le returns x <= y.
func (b Builder) Le(x, y linear.Expr) *term.Term { return linear.AtMostZero(b.Store, x.Sub(y), false) }

// Lt returns x < y.
func (b Builder) Lt(x, y linear.Expr) *term.Term { return linear.AtMostZero(b.Store, x.Sub(y), true) }

// Between returns lo <= x <= hi.
func (b Builder) Between(lo, x, hi linear.Expr) *term.Term { return b.And(b.Le(lo, x), b.Le(x, hi)) }

// Divides returns "y is a multiple of x", for integer expressions.
func (b Builder) Divides(x, y linear.Expr) *term.Term {
	switch {
	case x.Is(1) || x.Is(-1) || y.Is(0):
		return b.Bool(true)
	case x.Is(0):
		return b.Equal(y, x)
	case x.IsConst() && y.IsConst():
		return b.Bool(y.Const.Quo(x.Const).IsInt())
	}
	return b.App(term.OpDivides, b.Integer(x), b.Integer(y))
}

// Integer spells e as a term of sort Int.
func (b Builder) Integer(e linear.Expr) *term.Term { return e.Term(b.Store, term.Int) }

// IsRecursiveCall reports whether t applies a function that has a definition.
func IsRecursiveCall(t *term.Term) bool { return t.Op() == term.OpApply && t.Func().Body != nil }
