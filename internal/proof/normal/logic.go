package normal

// This file has the normal forms of connectives, equations and quantifiers.

import (
	"slices"

	"github.com/weftsolver/weft/theory/term"
)

// Not returns the negation of a normal formula.
func (n *Normalizer) Not(f *term.Term) *term.Term {
	switch f.Op() {
	case term.OpConst:
		return n.store.Bool(!f.Value().Bool())
	case term.OpNot:
		return f.Arg(0)
	}
	return n.store.App(term.OpNot, f)
}

// junction flattens and sorts the arguments of "and" or "or", drops repeated and neutral ones, and sees opposite ones.
func (n *Normalizer) junction(op term.Op, args []*term.Term) *term.Term {
	decisive := n.store.Bool(op == term.OpOr)
	neutral := n.Not(decisive)
	parts := n.flattened(op, args)
	if slices.Contains(parts, decisive) {
		return decisive
	}
	parts = slices.DeleteFunc(parts, func(part *term.Term) bool { return part == neutral })
	slices.SortFunc(parts, byID)
	parts = slices.Compact(parts)
	if len(parts) == 0 {
		return neutral
	}
	for _, part := range parts {
		if part.Op() != term.OpNot {
			continue
		}
		if _, hasOpposite := slices.BinarySearchFunc(parts, part.Arg(0), byID); hasOpposite {
			return decisive
		}
	}
	return n.store.App(op, parts...)
}

func (n *Normalizer) equation(x, y *term.Term) *term.Term {
	switch {
	case x == y:
		return n.store.Bool(true)
	case x.Sort().IsNumeric():
		return n.comparison(term.OpEq, n.difference(x, y))
	case x.Sort() == term.Bool && x.IsConst():
		return n.conditional(x, y, n.Not(y))
	case x.Sort() == term.Bool && y.IsConst():
		return n.equation(y, x)
	case x.Op() == term.OpNot:
		return n.Not(n.equation(x.Arg(0), y))
	case y.Op() == term.OpNot:
		return n.Not(n.equation(x, y.Arg(0)))
	case y.ID() < x.ID():
		return n.equation(y, x)
	case x.Sort() == term.RegLan: // comparing languages is too costly to do unasked
		return n.store.App(term.OpEq, x, y)
	}
	return n.evaluated(n.store.App(term.OpEq, x, y))
}

func (n *Normalizer) conditional(condition, then, otherwise *term.Term) *term.Term {
	yes, no := n.store.Bool(true), n.store.Bool(false)
	switch {
	case condition == yes || then == otherwise:
		return then
	case condition == no:
		return otherwise
	case then == yes:
		return n.junction(term.OpOr, []*term.Term{condition, otherwise})
	case otherwise == yes:
		return n.junction(term.OpOr, []*term.Term{n.Not(condition), then})
	case then == no:
		return n.junction(term.OpAnd, []*term.Term{n.Not(condition), otherwise})
	case otherwise == no:
		return n.junction(term.OpAnd, []*term.Term{condition, then})
	case condition.Op() == term.OpNot:
		return n.conditional(condition.Arg(0), otherwise, then)
	}
	return n.store.App(term.OpIte, condition, then, otherwise)
}

// quantifier drops the patterns and the variables that do not occur, and spells "exists" by "forall".
func (n *Normalizer) quantifier(op term.Op, variables []*term.Term, body *term.Term) *term.Term {
	if op == term.OpExists {
		return n.Not(n.quantifier(term.OpForall, variables, n.Not(body)))
	}
	n.tick(len(variables) + len(body.Loose()))
	occurs := map[*term.Term]bool{}
	for _, v := range body.Loose() {
		occurs[v] = true
	}
	used := slices.DeleteFunc(slices.Clone(variables), func(v *term.Term) bool { return !occurs[v] })
	return n.store.Quantify(term.OpForall, used, body)
}
