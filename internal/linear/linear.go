// Package linear implements linear sums, over terms or other unknowns, and the one normal
// form in which arithmetic atoms reach the solver.
package linear

import (
	"math/big"

	"github.com/weftsolver/weft/internal/num"
	"github.com/weftsolver/weft/theory/term"
)

// A Monomial is a leaf, which is any term that is not itself linear, times a
// coefficient other than zero.
type Monomial = Multiple[*term.Term]

// An Expr is a [Form] over terms.
type Expr Form[*term.Term]

// Int returns the constant n.
func Int(n int64) Expr { return Expr{Const: num.Int(n)} }

// Leaf returns 1*t.
func Leaf(t *term.Term) Expr { return Expr{Monomials: []Monomial{{num.Int(1), t}}} }

// Number returns a numeric value as a rational.
func Number(v term.Value) num.Rat {
	if n, ok := v.Int64(); ok {
		return num.Int(n)
	}
	return num.FromBig(v.Rat())
}

// Value returns r as a value of sort Int or Real.
func Value(sort term.Sort, r num.Rat) term.Value {
	if n, ok := r.Int64(); ok && sort == term.Int {
		return term.IntValue(n)
	}
	return term.NumberValue(sort, new(big.Rat).Set(r.Big()))
}

// Of reads a numeric term.
func Of(t *term.Term) Expr {
	var r reader
	return r.read(t)
}

// plainReads is the number of terms that are read without a memory. Nearly all sums have fewer.
const plainReads = 256

// A reader remembers the sums of a large term, in which one may be shared along exponentially many ways.
type reader struct {
	reads int
	sums  map[*term.Term]Expr
}

func (r *reader) read(t *term.Term) Expr {
	r.reads++
	if r.reads <= plainReads || len(t.Args()) == 0 {
		return r.readAnew(t)
	}
	if r.sums == nil {
		r.sums = map[*term.Term]Expr{}
	}
	e, isKnown := r.sums[t]
	if !isKnown {
		e = r.readAnew(t)
		r.sums[t] = e
	}
	return e
}

func (r *reader) readAnew(t *term.Term) Expr {
	switch t.Op() {
	case term.OpConst:
		return Expr{Const: Number(t.Value())}
	case term.OpAdd:
		return r.sum(t.Args())
	case term.OpSub:
		return r.read(t.Arg(0)).Sub(r.sum(t.Args()[1:]))
	case term.OpNeg:
		return r.read(t.Arg(0)).Neg()
	case term.OpToReal:
		return r.read(t.Arg(0))
	case term.OpMul:
		if len(t.Args()) == 2 && t.Arg(0).IsConst() {
			return r.read(t.Arg(1)).Scale(Number(t.Arg(0).Value()))
		}
	}
	return Leaf(t)
}

// sum halves its input, so that a long sum takes n log n steps.
func (r *reader) sum(terms []*term.Term) Expr {
	if len(terms) == 1 {
		return r.read(terms[0])
	}
	if e, ok := sortedSum(terms); ok {
		return e
	}
	return r.sum(terms[:len(terms)/2]).Add(r.sum(terms[len(terms)/2:]))
}

// sortedSum reads, with one allocation, a sum that [Expr.Term] has spelled.
func sortedSum(terms []*term.Term) (e Expr, ok bool) {
	if last := len(terms) - 1; terms[last].IsConst() {
		e.Const, terms = Number(terms[last].Value()), terms[:last]
	}
	e.Monomials = make([]Monomial, len(terms))
	for i, t := range terms {
		m := Monomial{num.Int(1), t}
		if t.Op() == term.OpMul && len(t.Args()) == 2 && t.Arg(0).IsConst() {
			m = Monomial{Number(t.Arg(0).Value()), t.Arg(1)}
		}
		op := m.Leaf.Op()
		isLinear := op == term.OpConst || op == term.OpToReal || term.OpAdd <= op && op <= term.OpMul
		if isLinear || m.Coef.IsZero() || i > 0 && e.Monomials[i-1].Leaf.ID() >= m.Leaf.ID() {
			return e, false
		}
		e.Monomials[i] = m
	}
	return e, true
}

// Sum returns the sum of the expressions in n log n steps.
func Sum(exprs []Expr) Expr {
	switch len(exprs) {
	case 0:
		return Expr{}
	case 1:
		return exprs[0]
	}
	return Sum(exprs[:len(exprs)/2]).Add(Sum(exprs[len(exprs)/2:]))
}

// IsConst reports whether e has no monomial.
func (e Expr) IsConst() bool { return len(e.Monomials) == 0 }

// Int64 returns e if it is an integer constant that fits.
func (e Expr) Int64() (int64, bool) {
	n, ok := e.Const.Int64()
	return n, ok && e.IsConst()
}

// Is reports whether e is the constant n.
func (e Expr) Is(n int64) bool { return e.IsConst() && e.Const.Is(n) }

// Add returns e + f.
func (e Expr) Add(f Expr) Expr { return e.AddScaled(num.Int(1), f) }

// Sub returns e - f.
func (e Expr) Sub(f Expr) Expr { return e.AddScaled(num.Int(-1), f) }

// Plus returns e + n.
func (e Expr) Plus(n int64) Expr { return Expr{e.Monomials, e.Const.Add(num.Int(n))} }

// Neg returns -e.
func (e Expr) Neg() Expr { return e.Scale(num.Int(-1)) }

// Scale returns k*e.
func (e Expr) Scale(k num.Rat) Expr { return Expr{}.AddScaled(k, e) }

// AddScaled returns e + k*f.
func (e Expr) AddScaled(k num.Rat, f Expr) Expr {
	return Expr(Form[*term.Term](e).AddScaled(k, Form[*term.Term](f)))
}

// Eval returns the value of e, given those of its leaves.
func (e Expr) Eval(leaf func(*term.Term) num.Rat) num.Rat {
	total := e.Const
	for _, m := range e.Monomials {
		total = total.Add(m.Coef.Mul(leaf(m.Leaf)))
	}
	return total
}

// HasIntLeaves reports whether every leaf has sort Int.
func (e Expr) HasIntLeaves() bool {
	for _, m := range e.Monomials {
		if m.Leaf.Sort() != term.Int {
			return false
		}
	}
	return true
}

// Term spells e as a term of sort Int or Real.
func (e Expr) Term(s *term.Store, sort term.Sort) *term.Term {
	var few [8]*term.Term
	parts := few[:0]
	for _, m := range e.Monomials {
		t := m.Leaf
		if t.Sort() != sort {
			t = s.App(term.OpToReal, t)
		}
		if !m.Coef.Is(1) {
			t = s.App(term.OpMul, s.Const(Value(sort, m.Coef)), t)
		}
		parts = append(parts, t)
	}
	if !e.Const.IsZero() || e.IsConst() {
		parts = append(parts, s.Const(Value(sort, e.Const)))
	}
	return s.App(term.OpAdd, parts...)
}
