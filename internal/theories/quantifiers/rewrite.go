package quantifiers

// The rewrite rules leave only universal quantifiers, over variables that occur, and with
// a body that is one clause. They keep a quantifier whole if its author gave it patterns.

import (
	"errors"
	"slices"

	"github.com/weftsolver/weft/internal/formula"
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/internal/theories/quantifiers/ematch"
	"github.com/weftsolver/weft/theory/term"
)

func (p *plugin) Rewrite(t *term.Term) *term.Term {
	if !t.IsHard() {
		return t
	}
	switch t.Op() {
	case term.OpExists:
		return p.Not(p.forall(t.Bound(), p.Not(t.Body()), slices.Concat(t.Attributes(), t.Patterns())...))
	case term.OpForall:
		return p.rewriteForall(t)
	case term.OpSelect:
		if t.Arg(0).Op() == term.OpLambda {
			return p.applyLambda(t.Arg(0), t.Arg(1))
		}
	case term.OpMap:
		return p.rewriteMap(t)
	case term.OpFold:
		return p.rewriteFold(t)
	case term.OpApply:
		if t.Func().Body != nil {
			return p.rewriteCall(t)
		}
	}
	return t
}

// forall returns a simplified quantifier.
func (p *plugin) forall(variables []*term.Term, body *term.Term, patterns ...*term.Term) *term.Term {
	return p.Simplify(p.Quantify(term.OpForall, variables, body, patterns...))
}

func holds(t, variable *term.Term) bool { return slices.Contains(t.Loose(), variable) }

func holdsAny(t *term.Term, variables []*term.Term) bool {
	return slices.ContainsFunc(variables, func(v *term.Term) bool { return holds(t, v) })
}

func holdsAll(t *term.Term, variables []*term.Term) bool { return isSubset(variables, t.Loose()) }

func isSubset(some, all []*term.Term) bool {
	return !slices.ContainsFunc(some, func(v *term.Term) bool { return !slices.Contains(all, v) })
}

func isClosed(t *term.Term) bool { return len(t.Loose()) == 0 }

// filter returns the items to keep, in a new slice.
func filter[T any](items []T, keep func(T) bool) []T {
	return slices.DeleteFunc(slices.Clone(items), func(item T) bool { return !keep(item) })
}

// rebuilt returns a simplified quantifier in place of t, with the name and the weight of that.
func (p *plugin) rebuilt(t *term.Term, variables []*term.Term, body *term.Term) *term.Term {
	gone := filter(t.Bound(), func(v *term.Term) bool { return !slices.Contains(variables, v) })
	return p.forall(variables, body, filter(t.Attributes(), func(a *term.Term) bool { return !holdsAny(a, gone) })...)
}

func (p *plugin) rewriteForall(t *term.Term) *term.Term {
	body := t.Body()
	if body == p.Bool(true) {
		return body
	}
	isUnused := func(v *term.Term) bool {
		return !holds(body, v) && !slices.ContainsFunc(t.Patterns(), func(pattern *term.Term) bool { return holds(pattern, v) })
	}
	if slices.ContainsFunc(t.Bound(), isUnused) {
		unused := filter(t.Bound(), isUnused)
		kept := filter(slices.Concat(t.Attributes(), t.Patterns()), func(a *term.Term) bool { return !holdsAny(a, unused) })
		return p.forall(slices.DeleteFunc(slices.Clone(t.Bound()), isUnused), body, kept...)
	}
	if len(t.Patterns()) > 0 {
		return t
	}
	clause := p.Operands(term.OpOr, body)
	if x, solution := p.solvedVariable(t, clause); x != nil {
		others := filter(t.Bound(), func(v *term.Term) bool { return v != x })
		return p.rebuilt(t, others, p.Substitute(body, map[*term.Term]*term.Term{x: solution}))
	}
	if parts := p.Operands(term.OpAnd, body); len(parts) > 1 {
		for i, part := range parts {
			parts[i] = p.rebuilt(t, t.Bound(), part)
		}
		return p.And(parts...)
	}
	if outside := filter(clause, func(f *term.Term) bool { return !holdsAny(f, t.Bound()) }); len(outside) > 0 {
		inside := filter(clause, func(f *term.Term) bool { return holdsAny(f, t.Bound()) })
		return p.Or(append(outside, p.rebuilt(t, t.Bound(), p.Or(inside...)))...)
	}
	return p.liftInner(t, clause)
}

// solvedVariable finds x and u where a quantifier says "for all x, x = u implies F". That is F with u for x. If there are none, x is nil.
func (p *plugin) solvedVariable(t *term.Term, clause []*term.Term) (x, solution *term.Term) {
	for _, literal := range clause {
		atom, positive := formula.Atom(literal)
		if positive || atom.Op() != term.OpEq {
			continue
		}
		for _, x := range t.Bound() {
			if solution := p.solve(atom, x); solution != nil {
				return x, solution
			}
		}
	}
	return nil, nil
}

// solve returns the term without x that x equals where the two sides of an atom are equal, or nil.
func (p *plugin) solve(atom, x *term.Term) *term.Term {
	left, right := atom.Arg(0), atom.Arg(1)
	var solution *term.Term
	switch {
	case left.Sort().IsNumeric():
		solution = ematch.ZeroOf(p.Maker, linear.Of(left).Sub(linear.Of(right)), x)
	case left == x:
		solution = right
	case right == x:
		solution = left
	}
	if solution == nil || holds(solution, x) {
		return nil
	}
	return solution
}

// liftInner joins a quantifier in the clause with t, so that one trigger can bind the variables of both.
func (p *plugin) liftInner(t *term.Term, clause []*term.Term) *term.Term {
	for i, inner := range clause {
		if inner.Op() != term.OpForall || holdsAny(t.Body(), inner.Bound()) {
			continue
		}
		if len(clause) > 1 && len(inner.Patterns()) > 0 {
			continue
		}
		clause[i] = inner.Body()
		annotations := slices.Concat(t.Attributes(), inner.Attributes(), inner.Patterns())
		return p.forall(slices.Concat(t.Bound(), inner.Bound()), p.Or(clause...), annotations...)
	}
	return t
}

// applyLambda gives one argument to each of the lambdas inside each other.
func (p *plugin) applyLambda(function *term.Term, args ...*term.Term) *term.Term {
	for _, arg := range args {
		function = p.Instantiate(function, arg)
	}
	return p.Simplify(function)
}

func (p *plugin) length(word *term.Term) linear.Expr { return linear.Of(p.Make(term.OpLen, word)) }

// rewriteCall runs a call on constants. Also that of a transducer: unfolding cannot refute one that loops without reading.
func (p *plugin) rewriteCall(t *term.Term) *term.Term {
	isOpen := func(arg *term.Term) bool { return !arg.IsGround() }
	if t.Sort() == term.RegLan || p.endless[t.Func()] || slices.ContainsFunc(t.Args(), isOpen) {
		return t
	}
	value, err := term.Fixed(t, p.Meter.Tick)
	if err == nil {
		return p.Simplify(p.Const(value))
	}
	if !errors.Is(err, term.ErrNotFixed) {
		if p.endless == nil {
			p.endless = map[*term.Func]bool{}
		}
		p.endless[t.Func()] = true
	}
	return t
}
