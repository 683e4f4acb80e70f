package explain

// This file finds the weights with which the inequalities of an arithmetic clause add up to a contradiction.

import (
	"context"
	"math/big"
	"strings"

	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/internal/certify/farkas"
	"github.com/weftsolver/weft/internal/formula"
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/internal/num"
	"github.com/weftsolver/weft/theory/term"
)

// weighingSteps bounds the work on all clauses of an explanation, to about a second.
const weighingSteps = 30_000_000

func (e *Explanation) weigh(ctx context.Context) {
	var meter budget.Meter
	_ = meter.Run(ctx, weighingSteps, func() { // the clauses that it does not reach go without
		for i, c := range e.Clauses {
			if strings.HasPrefix(c.Rule.Name, "arith-") && !isArithmeticBookkeeping(c.Rule) {
				e.Clauses[i].Weights = weightsOf(&meter, c.Literals)
			}
		}
	})
}

// weightsOf returns nil if there are none, as when the clause holds only for integers.
func weightsOf(meter *budget.Meter, literals []*term.Term) (weights []*big.Int) {
	var denials, lengths []farkas.Constraint
	for _, literal := range literals {
		denied, ok := denial(literal)
		if !ok {
			return nil
		}
		denials = append(denials, denied)
		for _, m := range denied.Sum.Monomials {
			if m.Leaf.Op() == term.OpLen {
				lengths = append(lengths, farkas.Constraint{Sum: linear.Leaf(m.Leaf).Scale(num.Int(-1)), Op: term.OpLe})
			}
		}
	}
	found := farkas.Weights(meter, append(denials, lengths...))
	for _, weight := range found[:min(len(found), len(literals))] {
		weights = append(weights, linear.Value(term.Int, weight).Rat().Num())
	}
	return weights
}

// denial reads the negation of a literal as a constraint, if it is one.
func denial(literal *term.Term) (_ farkas.Constraint, ok bool) {
	atom, positive := formula.Atom(literal)
	op := atom.Op()
	isComparison := op == term.OpLe || op == term.OpLt || op == term.OpEq && !positive
	if !isComparison || !atom.Arg(0).Sort().IsNumeric() {
		return farkas.Constraint{}, false
	}
	sum := linear.Of(atom.Arg(0)).Sub(linear.Of(atom.Arg(1)))
	opposite := sum.Scale(num.Int(-1))
	switch {
	case !positive:
		return farkas.Constraint{Sum: sum, Op: op}, true
	case op == term.OpLt:
		return farkas.Constraint{Sum: opposite, Op: term.OpLe}, true
	case atom.Arg(0).Sort() == term.Int: // above c means at least c + 1
		return farkas.Constraint{Sum: opposite.Plus(1), Op: term.OpLe}, true
	}
	return farkas.Constraint{Sum: opposite, Op: term.OpLt}, true
}
