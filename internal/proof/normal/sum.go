package normal

// This file has the normal forms of numbers: polynomials, and comparisons of them with a constant.

import (
	"maps"
	"math/big"
	"slices"

	"github.com/weftsolver/weft/theory/term"
)

// A Sum is a constant plus multiples of monomials. A monomial is a numeric term that is
// no sum, or a sorted product of such. No coefficient is 0, and none is changed in place.
type Sum struct {
	Coefficients map[*term.Term]*big.Rat
	Constant     *big.Rat
}

var zero, one, minusOne = new(big.Rat), big.NewRat(1, 1), big.NewRat(-1, 1)

func isOne(r *big.Rat) bool { return r.IsInt() && r.Num().IsInt64() && r.Num().Int64() == 1 }

// Constant returns a sum without monomials.
func Constant(c *big.Rat) Sum { return Sum{Coefficients: map[*term.Term]*big.Rat{}, Constant: c} }

func monomial(m *term.Term) Sum {
	return Sum{Coefficients: map[*term.Term]*big.Rat{m: one}, Constant: zero}
}

// IsInteger reports whether all monomials are integers.
func (s Sum) IsInteger() bool {
	for m := range s.Coefficients {
		if m.Sort() != term.Int {
			return false
		}
	}
	return true
}

// Content returns the largest number of which all coefficients are whole multiples. There must be some.
func (s Sum) Content() *big.Rat {
	numerator, denominator := new(big.Int), big.NewInt(1)
	for _, c := range s.Coefficients {
		numerator.GCD(nil, nil, numerator, c.Num())
		if c.IsInt() {
			continue
		}
		shared := new(big.Int).GCD(nil, nil, denominator, c.Denom())
		denominator.Mul(denominator, new(big.Int).Quo(c.Denom(), shared))
	}
	return new(big.Rat).SetFrac(numerator, denominator)
}

func (s Sum) monomials() []*term.Term { return slices.SortedFunc(maps.Keys(s.Coefficients), byID) }

// Floor returns the largest integer that is at most r.
func Floor(r *big.Rat) *big.Rat {
	return new(big.Rat).SetInt(new(big.Int).Div(r.Num(), r.Denom()))
}

// bitsPerStep is how much of a number counts as one step, before the count is squared as multiplying is.
const bitsPerStep = 256

// mulAdd returns a + k*b. A nil a is 0.
func (n *Normalizer) mulAdd(a, k, b *big.Rat) *big.Rat {
	size := (k.Num().BitLen() + k.Denom().BitLen() + b.Num().BitLen() + b.Denom().BitLen()) / bitsPerStep
	n.tick(2 + size*size)
	product := b
	switch {
	case b == one:
		product = k
	case k != one && b.Sign() != 0:
		product = new(big.Rat).Mul(k, b)
	}
	switch {
	case a == nil || a.Sign() == 0:
		return product
	case product.Sign() == 0:
		return a
	}
	n.tick((a.Num().BitLen() + a.Denom().BitLen()) / bitsPerStep)
	return new(big.Rat).Add(a, product)
}

// Add adds k times a sum to the total.
func (n *Normalizer) Add(total *Sum, k *big.Rat, s Sum) {
	total.Constant = n.mulAdd(total.Constant, k, s.Constant)
	for m, c := range s.Coefficients {
		total.Coefficients[m] = n.mulAdd(total.Coefficients[m], k, c)
		if total.Coefficients[m].Sign() == 0 {
			delete(total.Coefficients, m)
		}
	}
}

func (n *Normalizer) scaled(k *big.Rat, s Sum) Sum {
	total := Constant(zero)
	n.Add(&total, k, s)
	return total
}

// Difference returns x - y, for any two numeric terms.
func (n *Normalizer) Difference(x, y *term.Term) Sum { return n.difference(n.Of(x), n.Of(y)) }

func (n *Normalizer) difference(x, y *term.Term) Sum {
	total := n.sum(x)
	n.Add(&total, minusOne, n.sum(y))
	return total
}

// sum reads a normal term.
func (n *Normalizer) sum(t *term.Term) Sum {
	if t.IsConst() {
		return Constant(t.Value().Rat())
	}
	if s, isSum := n.arithmetic(t.Op(), t.Args()); isSum {
		return s
	}
	return monomial(t)
}

// arithmetic applies op to normal terms, if it is an operator of polynomials.
func (n *Normalizer) arithmetic(op term.Op, args []*term.Term) (result Sum, isSum bool) {
	switch op {
	case term.OpToReal:
		return n.sum(args[0]), true
	case term.OpNeg:
		return n.scaled(minusOne, n.sum(args[0])), true
	case term.OpAdd, term.OpSub:
		sign := one
		if op == term.OpSub {
			sign = minusOne
		}
		result = n.sum(args[0])
		for _, arg := range args[1:] {
			n.Add(&result, sign, n.sum(arg))
		}
		return result, true
	case term.OpMul:
		result = n.sum(args[0])
		for _, arg := range args[1:] {
			result = n.product(result, n.sum(arg))
		}
		return result, true
	case term.OpRealDiv:
		if args[1].IsConst() && args[1].Value().Rat().Sign() != 0 {
			return n.scaled(new(big.Rat).Inv(args[1].Value().Rat()), n.sum(args[0])), true
		}
	}
	return Sum{}, false
}

func (n *Normalizer) product(x, y Sum) Sum {
	total := n.scaled(x.Constant, y)
	for _, a := range x.monomials() {
		n.Add(&total, n.mulAdd(nil, x.Coefficients[a], y.Constant), monomial(a))
		for _, b := range y.monomials() {
			n.Add(&total, n.mulAdd(nil, x.Coefficients[a], y.Coefficients[b]), monomial(n.monomialProduct(a, b)))
		}
	}
	return total
}

// monomialProduct is an integer if both monomials are.
func (n *Normalizer) monomialProduct(a, b *term.Term) *term.Term {
	sort := a.Sort()
	if sort == term.Int {
		sort = b.Sort()
	}
	factors := n.flattened(term.OpMul, []*term.Term{a, b})
	for i, factor := range factors {
		factors[i] = n.widened(factor, sort)
	}
	slices.SortFunc(factors, byID)
	return n.store.App(term.OpMul, factors...)
}

func (n *Normalizer) widened(t *term.Term, sort term.Sort) *term.Term {
	if t.Sort() == sort {
		return t
	}
	return n.store.App(term.OpToReal, t)
}

// length adds up the lengths of the parts of a normal word.
func (n *Normalizer) length(word *term.Term) Sum {
	total := Constant(zero)
	for _, part := range n.flattened(term.OpConcat, []*term.Term{word}) {
		switch part.Op() {
		case term.OpConst:
			n.Add(&total, one, Constant(big.NewRat(int64(part.Value().Len()), 1)))
		case term.OpUnit:
			n.Add(&total, one, Constant(one))
		default:
			n.Add(&total, one, monomial(n.store.App(term.OpLen, part)))
		}
	}
	return total
}

// spell writes the monomials in order, and the constant last.
func (n *Normalizer) spell(s Sum, sort term.Sort) *term.Term {
	var parts []*term.Term
	for _, m := range s.monomials() {
		part := n.widened(m, sort)
		if c := s.Coefficients[m]; !isOne(c) {
			part = n.store.App(term.OpMul, n.store.Number(sort, c), part)
		}
		parts = append(parts, part)
	}
	if s.Constant.Sign() != 0 || len(parts) == 0 {
		parts = append(parts, n.store.Number(sort, s.Constant))
	}
	return n.store.App(term.OpAdd, parts...)
}

// comparison returns "s op 0", where op is =, <= or <. Its atom has a constant on the right, and on the left
// coprime whole coefficients of which the first is positive. Between integers the bound is whole and never strict.
func (n *Normalizer) comparison(op term.Op, s Sum) *term.Term {
	if len(s.Coefficients) == 0 {
		sign := s.Constant.Sign()
		return n.store.Bool(sign == 0 && op != term.OpLt || sign < 0 && op != term.OpEq)
	}
	if s.Coefficients[s.monomials()[0]].Sign() < 0 {
		opposite := n.scaled(minusOne, s)
		switch op {
		case term.OpLe:
			return n.Not(n.comparison(term.OpLt, opposite))
		case term.OpLt:
			return n.Not(n.comparison(term.OpLe, opposite))
		}
		return n.comparison(op, opposite)
	}
	if content := s.Content(); !isOne(content) {
		s = n.scaled(content.Inv(content), s)
	}
	bound := new(big.Rat).Neg(s.Constant)
	s.Constant = zero
	sort := term.Int
	switch {
	case !s.IsInteger():
		sort = term.Real
	case op == term.OpEq && !bound.IsInt():
		return n.store.Bool(false)
	case op == term.OpLt && bound.IsInt():
		op = term.OpLe
		bound.Sub(bound, one)
	case op != term.OpEq:
		op = term.OpLe
		bound = Floor(bound)
	}
	return n.store.App(op, n.spell(s, sort), n.store.Number(sort, bound))
}
