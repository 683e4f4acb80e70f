// Package integer states Go's operators on integers by unbounded ones, which wrap only where their ranges allow it.
package integer

import (
	"fmt"
	"go/token"
	"math/big"

	"github.com/weftsolver/weft/bridge"
	"github.com/weftsolver/weft/bridge/vet/internal/path"
	"github.com/weftsolver/weft/bridge/vet/internal/term"
)

// An Operation is one use of an operator.
type Operation struct {
	// Path leads to it, and gains what is known of the result.
	Path *path.Path
	// Type is the range of the result's type.
	Type term.Range
}

// Apply returns x op y. A divisor is not zero, and the count of a shift is not negative.
func (o *Operation) Apply(op token.Token, x, y *term.Term) *term.Term {
	x, y = o.settled(x), o.settled(y)
	switch op {
	case token.ADD:
		return o.wrapped(x.Add(y))
	case token.SUB:
		return o.wrapped(x.Sub(y))
	case token.MUL:
		return o.wrapped(o.product(x, y))
	case token.QUO:
		return o.wrapped(o.quotient(x, y))
	case token.REM:
		return o.remainder(x, y)
	case token.SHL, token.SHR:
		return o.shifted(op, x, y)
	}
	return o.bitwise(op, x, y)
}

// settled returns a constant if x can be only one on this path.
func (o *Operation) settled(x *term.Term) *term.Term {
	if within := o.Path.Range(x); within.IsPoint() {
		return x.Store.Big(within.Lo)
	}
	return x
}

func (o *Operation) wrapped(x *term.Term) *term.Term {
	if o.Path.Range(x).Within(o.Type) {
		return x
	}
	return x.Wrap(o.Type)
}

// hint states what a coarse query should know of a function's result. It never ends the path.
func (o *Operation) hint(facts ...*term.Term) {
	if next := o.Path.And(facts[0].Store.All(facts).Hint()); next != nil {
		o.Path = next
	}
}

// smallOperand is the magnitude up to which a search tries each second operand of a nonlinear operator.
const smallOperand = 8

// nonlinear returns the function for an operator whose result lies in a range. Linear states it for a constant operand.
func nonlinear(name string, within term.Range, compute func(z, x, y *big.Int) *big.Int, exact func(x, y bridge.Int) bridge.Int,
	linear func(o *Operation, x, y *term.Term) *term.Term,
) *term.Function {
	return &term.Function{
		Name: fmt.Sprint(name, "#", within), Sort: term.Int, Range: within,
		Where: func(args []*term.Term) *term.Term { return args[1].In(-smallOperand, smallOperand) },
		Define: func(args []*term.Term) *term.Term {
			s := args[0].Store
			result := s.Int(0)
			for y := int64(-smallOperand); y <= smallOperand; y++ {
				if y != 0 {
					result = args[1].Equals(y).Ite(linear(&Operation{Path: path.Start(s)}, args[0], s.Int(y)), result)
				}
			}
			return result
		},
		Compute: func(args []term.Value) term.Value {
			if args[1].Number.Sign() == 0 { // which the path excludes for a divisor
				return term.IntValue(0)
			}
			return term.Value{Number: compute(new(big.Int), args[0].Number, args[1].Number)}
		},
		Exact: func(args []bridge.Term) bridge.Term { return exact(args[0].(bridge.Int), args[1].(bridge.Int)) },
	}
}

func (o *Operation) product(x, y *term.Term) *term.Term {
	switch {
	case x.IsConst():
		return y.Scale(x.Number)
	case y.IsConst():
		return x.Scale(y.Number)
	case x.ID > y.ID:
		x, y = y, x
	}
	p := nonlinear("product", o.Path.Range(x).Mul(o.Path.Range(y)), (*big.Int).Mul, bridge.Int.Mul, (*Operation).product).Of(x, y)
	o.hint(p.Equals(0).Eq(x.Equals(0).Or(y.Equals(0))), x.AtLeast(1).And(y.AtLeast(1)).Implies(x.Add(y).Le(p.Plus(1))),
		x.Equals(1).Implies(p.Eq(y)), y.Equals(1).Implies(p.Eq(x)))
	return p
}

// upTo returns the range of the numbers whose magnitude is at most that of x, and whose sign is one that x may have.
func (o *Operation) upTo(x *term.Term) term.Range { return o.Path.Range(x).Join(term.Between(0, 0)) }

// truncated applies Div or Mod to the magnitude of x, and gives the result the sign of x.
func (o *Operation) truncated(x *term.Term, k *big.Int, divide func(*term.Term, *big.Int) *term.Term) *term.Term {
	return o.Path.Decide(x.AtLeast(0)).Choose(
		func() *term.Term { return divide(x, k) },
		func() *term.Term { return divide(x.Neg(), k).Neg() })
}

func (o *Operation) quotient(x, y *term.Term) *term.Term {
	if y.IsConst() {
		magnitude := new(big.Int).Abs(y.Number)
		q := o.truncated(x, magnitude, (*term.Term).Div)
		o.Path = o.Path.Knowing(q, o.upTo(x))
		return q.Times(int64(y.Number.Sign()))
	}
	within := o.upTo(x)
	if !o.Path.Range(y).IsNatural() {
		within = within.Mul(term.Between(-1, 1))
	}
	q := nonlinear("quotient", within, (*big.Int).Quo, bridge.Int.Quo, (*Operation).quotient).Of(x, y)
	o.hint(y.Equals(1).Implies(q.Eq(x)), x.AtLeast(0).And(y.AtLeast(1)).Implies(
		q.AtLeast(0).And(q.Equals(0).Eq(x.Lt(y)), y.AtLeast(2).Implies(q.Times(2).Le(x)))))
	return q
}

func (o *Operation) remainder(x, y *term.Term) *term.Term {
	if y.IsConst() {
		return o.truncated(x, new(big.Int).Abs(y.Number), (*term.Term).Mod)
	}
	r := nonlinear("remainder", o.upTo(x), (*big.Int).Rem, bridge.Int.Rem, (*Operation).remainder).Of(x, y)
	bound := o.Path.Decide(y.AtLeast(0)).Ite(y, y.Neg())
	o.hint(r.Lt(bound), bound.Neg().Lt(r), x.AtLeast(0).Ite(r.AtLeast(0).And(r.Le(x)), r.AtMost(0).And(x.Le(r))),
		x.IsIndexOf(bound).Implies(r.Eq(x)), x.Sub(bound).IsIndexOf(bound).Implies(r.Eq(x.Sub(bound))))
	return r
}
