package project

// This file solves equations for their variables, and brings other atoms to that form.

import (
	"slices"

	"github.com/weftsolver/weft/internal/formula"
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/theory/term"
)

// solveEquation puts the values that facts give variables in their places.
func (p *projector) solveEquation(q problem) (bound, bool) {
	count := len(q.facts)
	for i := count - 1; i >= 0; i-- {
		f := q.facts[i]
		f.Term = p.Simplify(f.Term)
		if v, value := p.definition(f); v != nil {
			q = p.substitute(q.without(i), v, value)
		}
	}
	if len(q.facts) == count {
		return bound{}, false
	}
	return p.solve(q), true
}

func (p *projector) definition(f fact) (variable, value *term.Term) {
	atom, isPositive := formula.Atom(f.Term)
	switch {
	case f.In != nil:
		return nil, nil
	case atom.Op() == term.OpVar:
		return atom, p.Bool(isPositive)
	case atom.Op() != term.OpEq || !isPositive && atom.Arg(0).Sort() != term.Bool:
		return nil, nil
	case atom.Arg(0).Sort().IsNumeric():
		return p.linearDefinition(atom)
	}
	for i, side := range atom.Args() {
		if other := atom.Arg(1 - i); side.Op() == term.OpVar && !p.holds(other, side) {
			if !isPositive {
				other = p.Not(other)
			}
			return side, other
		}
	}
	return nil, nil
}

func (p *projector) linearDefinition(equation *term.Term) (variable, value *term.Term) {
	zero := linear.Of(equation.Arg(0)).Sub(linear.Of(equation.Arg(1)))
	for _, m := range zero.Monomials {
		isSolvable := m.Leaf.Sort() == term.Real || zero.HasIntLeaves() && m.Coef.Abs().Is(1)
		if m.Leaf.Op() != term.OpVar || !isSolvable {
			continue
		}
		value = linear.Leaf(m.Leaf).AddScaled(m.Coef.Inv().Neg(), zero).Term(p.Store, m.Leaf.Sort())
		if !p.holds(value, m.Leaf) {
			return m.Leaf, value
		}
	}
	return nil, nil
}

// openLink turns an occurrence into an equation, and an equation with a concatenation into slices of its other side.
func (p *projector) openLink(q problem) (bound, bool) {
	if len(p.unknownsOfAll(q.terms())) < 2 {
		return bound{}, false
	}
	for i, f := range q.facts {
		if formulas := p.factorsOfMatch(f.Term); formulas != nil {
			return p.solve(q.without(i).with(formulas...)), true
		}
		if linked(f.Term) == nil || len(p.unknowns(f.Term)) < 2 {
			continue
		}
		if equation := p.occurrence(f.Term); equation != nil {
			return p.solve(q.without(i).with(equation)), true
		}
		if f.Term.Op() != term.OpEq {
			continue
		}
		whole, row := f.Term.Arg(0), f.Term.Arg(1)
		if !p.isPattern(row, whole) || p.isPattern(whole, row) && len(whole.Args()) > len(row.Args()) {
			whole, row = row, whole
		}
		if p.isPattern(row, whole) {
			return p.solve(p.sliced(q.without(i), whole, row.Args())), true
		}
	}
	return bound{}, false
}

// isOpenMatch reports whether an atom matches a word against a concatenation of expressions that hold other variables.
func (p *projector) isOpenMatch(atom *term.Term) bool {
	return atom.Op() == term.OpInRe && atom.Arg(1).Op() == term.OpReConcat && len(p.unknowns(atom)) > len(p.unknowns(atom.Arg(0)))
}

// factorsOfMatch states such an atom with a variable for each factor. It returns nil for any other.
func (p *projector) factorsOfMatch(atom *term.Term) (formulas []*term.Term) {
	if !p.isOpenMatch(atom) {
		return nil
	}
	var factors []*term.Term
	for _, expression := range atom.Arg(1).Args() {
		factor := p.Var("factor", term.String)
		factors = append(factors, factor)
		formulas = append(formulas, p.App(term.OpInRe, factor, expression))
	}
	return append(formulas, p.App(term.OpEq, atom.Arg(0), p.App(term.OpConcat, factors...)))
}

// occurrence returns the equation that says that a needle occurs, or nil for any other atom.
func (p *projector) occurrence(atom *term.Term) *term.Term {
	around := func() *term.Term { return p.Var("around", term.String) }
	switch atom.Op() {
	case term.OpContains:
		return p.App(term.OpEq, atom.Arg(0), p.App(term.OpConcat, around(), atom.Arg(1), around()))
	case term.OpPrefixOf:
		return p.App(term.OpEq, atom.Arg(1), p.App(term.OpConcat, atom.Arg(0), around()))
	case term.OpSuffixOf:
		return p.App(term.OpEq, atom.Arg(1), p.App(term.OpConcat, around(), atom.Arg(0)))
	}
	return nil
}

// isPattern reports whether a concatenation has a variable part that another string lacks.
func (p *projector) isPattern(row, whole *term.Term) bool {
	return row.Op() == term.OpConcat && slices.ContainsFunc(row.Args(), func(part *term.Term) bool {
		return part.Op() == term.OpVar && !p.holds(whole, part)
	})
}

// sliced adds that some parts make up a string, with an integer for each border that their lengths do not give.
func (p *projector) sliced(q problem, whole *term.Term, parts []*term.Term) problem {
	var start linear.Expr
	var variables, values []*term.Term
	for i, part := range parts {
		var end linear.Expr
		switch rest := p.Concat(term.String, parts[i+1:]...); {
		case part.IsConst():
			end = start.Add(p.Length(part))
		case rest.IsConst():
			end = p.Length(whole).Sub(p.Length(rest))
		default:
			end = linear.Leaf(p.Var("border", term.Int))
		}
		value := p.Substr(whole, start, end.Sub(start))
		q = q.with(p.Le(start, end))
		if part.Op() == term.OpVar && !p.holds(whole, part) && !slices.Contains(variables, part) {
			variables = append(variables, part)
			values = append(values, value)
		} else {
			q = q.with(p.App(term.OpEq, part, value))
		}
		start = end
	}
	q = q.with(p.Equal(start, p.Length(whole)))
	for i, v := range variables {
		q = p.substitute(q, v, values[i])
	}
	return q
}
