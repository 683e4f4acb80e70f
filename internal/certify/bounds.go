package certify

// This file proves the ranges that the simplifier reads off conditionals. Splitting cases would take 2^n steps for a sum of n.

import (
	"github.com/weftsolver/weft/internal/formula"
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/theory/term"
)

type bounds struct {
	ranges linear.Ranges
	proved map[*term.Term][]*Fact
}

// Bounds returns the bounds of the conditionals that the ranges of some integers rest on.
func (p *Prover) Bounds(integers ...*term.Term) (facts []*Fact) {
	seen := map[*term.Term]bool{}
	var visit func(t *term.Term)
	visit = func(t *term.Term) {
		for _, m := range linear.Of(t).Monomials {
			p.Tick(4)
			switch op := m.Leaf.Op(); {
			case seen[m.Leaf]:
			case op == term.OpIte:
				facts = append(facts, p.boundChoice(m.Leaf)...)
			case op == term.OpDiv || op == term.OpMod:
				visit(m.Leaf.Arg(0))
			}
			seen[m.Leaf] = true
		}
	}
	for _, t := range integers {
		visit(t)
	}
	return facts
}

func (p *Prover) boundChoice(choice *term.Term) []*Fact {
	if facts, ok := p.bounds.proved[choice]; ok {
		return facts
	}
	build, value := formula.Builder{Store: p.Store}, linear.Leaf(choice)
	values := p.bounds.ranges.Of(value)
	var claims []*term.Term
	if values.Low.IsFinite {
		claims = append(claims, build.Le(linear.Expr{Const: values.Low.At}, value))
	}
	if values.High.IsFinite {
		claims = append(claims, build.Le(value, linear.Expr{Const: values.High.At}))
	}
	var facts []*Fact
	for _, claim := range claims {
		facts = append(facts, p.Derive([]*term.Term{claim}, append(p.FactsOn(choice), p.Bounds(choice.Args()[1:]...)...)...))
	}
	p.bounds.proved[choice] = facts
	return facts
}

// rewriteDivision proves what the simplifier does to a quotient or a remainder.
func (p *Prover) rewriteDivision(from, to *term.Term) *Fact {
	if from.Op() != term.OpDiv && from.Op() != term.OpMod {
		return nil
	}
	return p.Derive([]*term.Term{p.Eq(from, to)}, p.Bounds(from)...)
}
