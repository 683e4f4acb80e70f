package quantifiers

// Unfolding never shows what holds at every depth. But if the facts hold of some arguments, they hold
// of smallest ones. So a subsolver gets the facts, and that they fail for the arguments of the recursive
// calls, wherever those are smaller. If that cannot be, nor can the facts.

import (
	"maps"
	"slices"

	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

var ruleInduction = &theory.Rule{Name: "induction", Why: "whatever made these true, so would the smaller arguments of a recursive call"}

const (
	// checksBeforeInduction lets the search find shallow models first.
	checksBeforeInduction = 8
	// Each of at most maxInductions attempts gets inductionSteps, about 25 ms.
	maxInductions  = 6
	inductionSteps = 1_000_000
)

// Survey implements [theory.Surveyor].
func (p *plugin) Survey(facts []*term.Term) *theory.Guess {
	p.effort.facts = facts
	return nil
}

// callsIn returns the calls and folds in the terms, also those below quantifiers.
func callsIn(terms ...*term.Term) (calls []*term.Term) {
	term.Walk(func(t *term.Term) {
		if isUnfoldable(t) {
			calls = append(calls, t)
		}
	}, terms...)
	return calls
}

// A substitution gives variables new values.
type substitution map[*term.Term]*term.Term

// An induction goes along the recursion of one call.
type induction struct {
	*plugin
	claims []*term.Term   // one for each fact, and then the bounds of generalise
	call   *term.Term     // in the claims
	inner  []substitution // the variables among its arguments, as each recursive call has them
}

func (p *plugin) induct(facts []*term.Term) (news bool) {
	claims := make([]*term.Term, len(facts))
	for i, fact := range facts {
		claims[i] = p.withWitnesses(fact)
	}
	attempts := 0
	for _, call := range filter(callsIn(claims...), isClosed) {
		in := p.inductionAlong(p.generalise(call, claims))
		for _, order := range in.orders() {
			if attempts++; attempts > maxInductions {
				return false
			}
			if needed, isRefuted := in.refute(order); isRefuted {
				p.deny(facts, needed)
				return true
			}
		}
	}
	return false
}

// withWitnesses gives a false quantifier constants in place of its variables.
func (p *plugin) withWitnesses(fact *term.Term) *term.Term {
	if fact.Op() != term.OpNot || fact.Arg(0).Op() != term.OpForall {
		return fact
	}
	var witnesses []*term.Term
	for _, x := range fact.Arg(0).Bound() {
		witnesses = append(witnesses, p.Fresh(x.Name(), x.Sort()))
	}
	return p.Simplify(p.Not(p.Instantiate(fact.Arg(0), witnesses...)))
}

func (p *plugin) deny(facts []*term.Term, needed []int) {
	var premises []sat.Lit
	for _, i := range needed {
		if i < len(facts) {
			premises = append(premises, p.host.Literal(facts[i]))
		}
	}
	p.host.Lemma(ruleInduction, p.Bool(false), premises...)
}

func (p *plugin) recursiveCalls(call *term.Term) []*term.Term {
	body, _ := p.step(call)
	return filter(callsIn(body), func(next *term.Term) bool {
		return isClosed(next) && isSameFunction(next, call)
	})
}

// isSameFunction is for two calls or folds. The function of a fold is its lambda.
func isSameFunction(a, b *term.Term) bool {
	return a.Op() == b.Op() && a.Func() == b.Func() && (a.Op() != term.OpFold || a.Arg(0) == b.Arg(0))
}

// generalise lets a counter or an accumulator that starts at a constant start anywhere from there on.
func (p *plugin) generalise(call *term.Term, claims []*term.Term) (*term.Term, []*term.Term) {
	inner := p.recursiveCalls(call)
	args := slices.Clone(call.Args())
	var bounds []*term.Term
	for i, start := range call.Args() {
		changes := slices.ContainsFunc(inner, func(next *term.Term) bool { return next.Arg(i) != start })
		if changes && start.IsConst() && start.Sort() == term.Int {
			args[i] = p.Fresh("start", term.Int)
			bounds = append(bounds, p.Le(linear.Of(start), linear.Leaf(args[i])))
		}
	}
	general := p.With(call, args)
	return general, append(p.substituteAll(claims, substitution{call: general}), bounds...)
}

func (p *plugin) substituteAll(claims []*term.Term, s substitution) []*term.Term {
	results := make([]*term.Term, len(claims))
	done := maps.Clone(s) // Substitute adds to it
	for i, claim := range claims {
		results[i] = p.Simplify(p.Substitute(claim, done))
	}
	return results
}

// inductionAlong renames the arguments, since a body may mention the same variables, which must keep their values there.
func (p *plugin) inductionAlong(call *term.Term, claims []*term.Term) *induction {
	renaming := substitution{}
	for _, x := range filter(call.Args(), isVariable) {
		renaming[x] = p.Fresh("least", x.Sort())
	}
	in := &induction{plugin: p, claims: p.substituteAll(claims, renaming), call: p.Substitute(call, renaming)}
	for _, next := range p.recursiveCalls(in.call) {
		arguments := substitution{}
		for i, x := range in.call.Args() {
			if isVariable(x) {
				arguments[x] = next.Arg(i)
			}
		}
		in.inner = append(in.inner, arguments)
	}
	return in
}

func isVariable(t *term.Term) bool { return t.Op() == term.OpVar }

// An order returns the condition under which the substituted arguments are smaller. None can descend for ever.
type order func(substitution) *term.Term

// orders returns those of the arguments that change: a datatype shrinks to its fields,
// and a length or a number falls to zero or rises to the size of another argument.
func (in *induction) orders() (orders []order) {
	for _, x := range filter(in.call.Args(), isVariable) {
		if !slices.ContainsFunc(in.inner, func(s substitution) bool { return s[x] != x }) {
			continue
		}
		size, hasSize := in.sizeOf(x)
		if !hasSize {
			orders = append(orders, func(s substitution) *term.Term { return in.isPartOf(s[x], x) })
			continue
		}
		orders = append(orders, in.byMeasure(size))
		for _, other := range in.call.Args() {
			if bound, isBound := in.sizeOf(other); isBound && other != x {
				orders = append(orders, in.byMeasure(bound.Sub(size)))
			}
		}
	}
	return orders
}

func (p *plugin) sizeOf(t *term.Term) (size linear.Expr, hasSize bool) {
	switch {
	case t.Sort().IsWord():
		return p.length(t), true
	case t.Sort() == term.Int:
		return linear.Of(t), true
	}
	return linear.Expr{}, false
}

func (p *plugin) byMeasure(measure linear.Expr) order {
	return func(s substitution) *term.Term {
		next := linear.Of(p.Simplify(p.Substitute(p.Integer(measure), maps.Clone(s))))
		return p.And(p.Le(linear.Int(0), measure), p.Lt(next, measure))
	}
}

// isPartOf returns the condition under which a chain of selectors leads into a value of a datatype.
func (p *plugin) isPartOf(part, whole *term.Term) *term.Term {
	if part.Op() != term.OpField {
		return p.Bool(false)
	}
	hasField := p.Is(part.Constructor(), part.Arg(0))
	if part.Arg(0) == whole {
		return hasField
	}
	return p.And(hasField, p.isPartOf(part.Arg(0), whole))
}

// refute reports whether no smallest arguments satisfy the claims, and returns those that this takes.
func (in *induction) refute(isSmaller order) (needed []int, isRefuted bool) {
	in.Meter.Try(inductionSteps, func() {
		side := in.host.Nested(theory.AllTheories)
		for _, s := range in.inner {
			var changed []*term.Term
			for i, earlier := range in.substituteAll(in.claims, s) {
				if earlier != in.claims[i] {
					changed = append(changed, earlier)
					needed = append(needed, i)
				}
			}
			side.Assert(in.Simplify(in.Implies(isSmaller(s), in.Not(in.And(changed...)))))
		}
		if side.Solve(in.claims...) == sat.Unsat {
			needed = append(needed, side.Failed()...)
			isRefuted = true
		}
	})
	slices.Sort(needed)
	return slices.Compact(needed), isRefuted
}
