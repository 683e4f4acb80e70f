package bitvector

// A counter is a vector that is built from constants by choices and sums, within a range that
// cannot wrap. It is an integer in all but its sort, and circuits would have to find that out bit by bit.

import (
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/theory/term"
)

type counter struct {
	value linear.Expr // signed
	adds  bool        // it is more than a choice among constants, which circuits are as good at
}

// counterOf returns nil if x is no counter.
func (r *rewriter) counterOf(x *term.Term) *counter {
	found, ok := r.counters[x]
	if ok {
		return found
	}
	r.Meter.Tick(4)
	found = r.findCounter(x)
	if found != nil && !r.fitsSigned(found.value, widthOf(x)) {
		found = nil
	}
	r.counters[x] = found
	return found
}

func (r *rewriter) fitsSigned(n linear.Expr, width int) bool {
	r.Meter.Tick(len(n.Monomials) + width/16)
	shifted := n.Add(linear.Expr{Const: modulus(width - 1)})
	periods, isFixed := r.ranges.Of(shifted).Quotient(modulus(width))
	return isFixed && periods.IsZero()
}

// findCounter returns a value that is right modulo 2^width.
func (r *rewriter) findCounter(x *term.Term) *counter {
	if x.IsConst() {
		return &counter{value: linear.Expr{Const: signedConstant(x)}}
	}
	var parts []*term.Term
	switch {
	case x.Op() == term.OpIte:
		parts = x.Args()[1:]
	case x.Op() == term.OpBVAdd, x.Op() == term.OpBVNot, x.Op() == term.OpBVSignExtend, isScaled(x):
		parts = operands(x)
	case x.Op() == term.OpBVConcat && isZero(x.Arg(0)):
		parts = x.Args()[1:]
	default:
		return nil
	}
	adds := x.Op() == term.OpBVAdd
	var values []linear.Expr
	for _, part := range parts {
		inner := r.counterOf(part)
		if inner == nil {
			return nil
		}
		adds = adds || inner.adds
		values = append(values, inner.value)
	}
	return &counter{value: r.count(x, values), adds: adds}
}

// count applies the operator at the top of x to the values of its parts.
func (r *rewriter) count(x *term.Term, values []linear.Expr) linear.Expr {
	switch x.Op() {
	case term.OpIte:
		return linear.Of(r.Ite(x.Arg(0), r.Integer(values[0]), r.Integer(values[1])))
	case term.OpBVAdd:
		return values[0].Add(values[1])
	case term.OpBVNot:
		return values[0].Neg().Plus(-1)
	case term.OpBVMul:
		return values[1].Scale(values[0].Const)
	case term.OpBVConcat:
		return r.asUnsigned(values[0], widthOf(x.Arg(1)))
	}
	return values[0]
}

// asUnsigned returns what the vector with the signed value n spells in binary.
func (r *rewriter) asUnsigned(n linear.Expr, width int) linear.Expr {
	exact, ok := r.withinOnePeriod(n, modulus(width))
	if ok {
		return exact
	}
	isNegative := r.Make(term.OpLt, r.Integer(n), r.Int(0))
	return n.AddScaled(modulus(width), linear.Of(r.Ite(isNegative, r.Int(1), r.Int(0))))
}

// isCounting reports whether the vectors are all counters, and one at least adds.
func (r *rewriter) isCounting(vectors ...*term.Term) bool {
	adds := false
	for _, x := range vectors {
		found := r.counterOf(x)
		if found == nil {
			return false
		}
		adds = adds || found.adds
	}
	return adds
}

// compareCounters is [rewriter.compareNumbers] for counters.
func (r *rewriter) compareCounters(atom *term.Term) *term.Term {
	x, y := r.counterOf(atom.Arg(0)).value, r.counterOf(atom.Arg(1)).value
	switch atom.Op() {
	case term.OpEq:
		return r.App(term.OpEq, r.Integer(x), r.Integer(y))
	case term.OpBVULt:
		x = r.asUnsigned(x, widthOf(atom.Arg(0)))
		y = r.asUnsigned(y, widthOf(atom.Arg(0)))
	}
	return r.App(term.OpLt, r.Integer(x), r.Integer(y))
}
