package simplify

import (
	"github.com/weftsolver/weft/internal/formula"
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/internal/num"
	"github.com/weftsolver/weft/theory/term"
)

// maxNumberWords stops repeated squaring while one product is still quick.
const maxNumberWords = 1 << 14

// sum reads a nest of sums and differences as a whole.
func (s *Simplifier) sum(t *term.Term) linear.Expr {
	var parts []linear.Expr
	var opened map[*term.Term]bool
	var gather func(t *term.Term, negated bool)
	gather = func(t *term.Term, negated bool) {
		for i, arg := range t.Args() {
			minus := negated != (t.Op() == term.OpNeg || t.Op() == term.OpSub && i > 0)
			isSum := arg.Op() == term.OpAdd || arg.Op() == term.OpSub
			if isSum && !opened[arg] && s.known(arg) == nil {
				if opened == nil {
					opened = map[*term.Term]bool{}
				}
				opened[arg] = true
				gather(arg, minus)
				continue
			}
			part := linear.Of(s.Simplify(arg))
			s.Meter.Tick(summandSteps*(1+len(part.Monomials)) + part.Const.Words())
			if minus {
				part = part.Neg()
			}
			parts = append(parts, part)
		}
	}
	gather(t, false)
	return linear.Sum(parts)
}

func (s *Simplifier) arithmetic(t *term.Term, args []*term.Term) *term.Term {
	sort, x := t.Sort(), linear.Of(args[0])
	switch t.Op() {
	case term.OpMul:
		for _, arg := range args[1:] {
			x = s.product(sort, x, linear.Of(arg))
		}
		return x.Term(s.Store, sort)
	case term.OpAbs:
		return s.Ite(s.comparison(s.Le(linear.Expr{}, x)), args[0], x.Neg().Term(s.Store, sort))
	case term.OpFloor:
		if x.IsConst() {
			return s.Integer(linear.Expr{Const: x.Const.Floor()})
		}
		return s.With(t, args)
	case term.OpIsInt:
		return s.Equal(x, linear.Of(s.Make(term.OpFloor, args[0])))
	case term.OpLe:
		return s.comparison(s.Le(x, linear.Of(args[1])))
	case term.OpLt:
		return s.comparison(s.Lt(x, linear.Of(args[1])))
	case term.OpDivides:
		return s.Divides(x, linear.Of(args[1]))
	}
	y := linear.Of(args[1])
	if y.IsConst() && !y.Is(0) {
		result, ok := s.divide(t.Op(), x, y.Const)
		if ok {
			return result.Term(s.Store, sort)
		}
	}
	return s.rewrite(s.With(t, args))
}

func (s *Simplifier) product(sort term.Sort, x, y linear.Expr) linear.Expr {
	if y.IsConst() {
		x, y = y, x
	}
	if x.IsConst() {
		words := x.Const.Words() + y.Const.Words()
		for _, m := range y.Monomials {
			words += m.Coef.Words()
		}
		if words > maxNumberWords {
			s.Meter.Stop(term.ErrTooLarge)
		}
		s.Meter.Tick(len(y.Monomials) + wordSteps*words)
		return y.Scale(x.Const)
	}
	a, b := x.Term(s.Store, sort), y.Term(s.Store, sort)
	if a.ID() > b.ID() {
		a, b = b, a
	}
	return linear.Leaf(s.App(term.OpMul, a, b))
}

// divide folds a division by a constant other than zero, where it can.
func (s *Simplifier) divide(op term.Op, x linear.Expr, divisor num.Rat) (linear.Expr, bool) {
	s.Meter.Tick(wordSteps * x.Const.Words())
	quotient := x.Scale(divisor.Inv())
	if op == term.OpRealDiv {
		return quotient, true
	}
	if divisor.Sign() > 0 && !x.IsConst() {
		return s.divideWhole(op, x, divisor)
	}
	for _, m := range quotient.Monomials {
		if !m.Coef.IsInt() {
			return x, false
		}
	}
	q, r := x.Const.DivMod(divisor)
	if op == term.OpMod {
		return linear.Expr{Const: r}, true
	}
	return linear.Expr{Monomials: quotient.Monomials, Const: q}, true
}

// comparison finishes an arithmetic literal in normal form.
func (s *Simplifier) comparison(literal *term.Term) *term.Term {
	atom, positive := formula.Atom(literal)
	if atom.IsConst() {
		return literal
	}
	result := s.known(atom)
	if result == nil {
		x, c := atom.Arg(0), atom.Arg(1)
		if hasConstantBranch(x) || x.Op() == term.OpIte && isPlain(x.Arg(1)) && isPlain(x.Arg(2)) {
			result = s.lift(atom.Op(), x, c)
		} else {
			result = s.rewrite(atom)
		}
		s.remember(atom, result)
	}
	return s.Signed(result, positive)
}

// isPlain picks branches that bring no further conditional to the top of an atom.
func isPlain(branch *term.Term) bool {
	for _, m := range linear.Of(branch).Monomials {
		if m.Leaf.Op() == term.OpIte {
			return false
		}
	}
	return true
}
