package quantifiers

// This file makes conjectures of the assertions. Each takes one call as its guide, and has variables for the arguments of that.

import (
	"slices"

	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

const (
	// checksBeforeInduction lets the search find shallow models first.
	checksBeforeInduction = 8
	// maxGuides bounds the calls that are tried.
	maxGuides = 6
)

// Survey implements [theory.Surveyor].
func (p *plugin) Survey(facts []*term.Term) *theory.Guess {
	p.effort.facts = facts
	return nil
}

// induct looks for laws, and for a theorem that denies the facts. It reports whether it has stated one.
func (p *plugin) induct(facts []*term.Term) (news bool) {
	claims := make([]*term.Term, len(facts))
	for i, fact := range facts {
		claims[i] = p.pastText(p.withWitnesses(fact))
	}
	calls := filter(callsIn(claims...), isClosed)
	p.findLaws(calls)
	for _, guide := range p.guides(calls) {
		for _, c := range p.conjectures(claims, guide) {
			if proved := p.prove(c.claims, c.variables, c.guide); proved != nil {
				return p.host.Lemma(p.cite(corollary{proved, c.values}))
			}
		}
	}
	return false
}

// withWitnesses opens a false quantifier, so that induction can vary its counterexample.
func (p *plugin) withWitnesses(fact *term.Term) *term.Term {
	if fact.Op() != term.OpNot || fact.Arg(0).Op() != term.OpForall {
		return fact
	}
	q := p.quantifiers[fact.Arg(0)]
	p.skolemize(q)
	return p.Not(p.Simplify(p.Instantiate(q.Term, q.witnesses...)))
}

// maxText bounds the letters that calls are run past.
const maxText = 8

// pastText unfolds the calls on a string that starts with a constant. What is left then recurs like the calls on the rest.
func (p *plugin) pastText(claim *term.Term) *term.Term {
	startsWithText := func(w *term.Term) bool { return w.Op() == term.OpConcat && w.Arg(0).IsConst() }
	for range maxText {
		bodies := substitution{}
		for _, call := range filter(callsIn(claim), isClosed) {
			if call.Op() != term.OpApply || !slices.ContainsFunc(call.Args(), startsWithText) {
				continue
			}
			if body := p.Unfolding(call); !holdsSlice(body) {
				bodies[call] = body
			}
		}
		if len(bodies) == 0 {
			break
		}
		claim = p.Simplify(p.Substitute(claim, bodies))
	}
	return claim
}

func holdsSlice(body *term.Term) bool {
	return slices.ContainsFunc(callsIn(body), func(call *term.Term) bool { return slices.ContainsFunc(call.Args(), isSlice) })
}

// guides returns the calls on variables, and then the others with an end of a concatenation in its place, or as they are.
func (p *plugin) guides(calls []*term.Term) (guides []*term.Term) {
	add := func(guide *term.Term) {
		if len(guides) < maxGuides && !slices.Contains(guides, guide) {
			guides = append(guides, guide)
		}
	}
	isPlain := func(arg *term.Term) bool {
		return arg.Op() == term.OpVar || arg.IsGround() || arg.Op() == term.OpLambda
	}
	for _, call := range calls {
		if len(filter(call.Args(), isPlain)) == len(call.Args()) {
			add(call)
		}
	}
	for _, call := range calls {
		i := slices.IndexFunc(call.Args(), isConcat)
		if i < 0 {
			add(call)
			continue
		}
		parts := call.Arg(i).Args()
		for _, end := range filter([]*term.Term{parts[0], parts[len(parts)-1]}, isVariable) {
			add(p.withArgument(call, i, end))
		}
	}
	return guides
}

func isVariable(t *term.Term) bool { return t.Op() == term.OpVar }

func isConcat(t *term.Term) bool { return t.Op() == term.OpConcat }

func (p *plugin) withArgument(call *term.Term, i int, arg *term.Term) *term.Term {
	args := slices.Clone(call.Args())
	args[i] = arg
	return p.With(call, args)
}

// A conjecture has claims that become the facts again at the given values.
type conjecture struct {
	claims, variables, values []*term.Term
	guide                     *term.Term
}

// conjectures gives the arguments that change new variables, since a body may mention the old ones, which must keep their values there.
// Counters that start at a constant are first left to start anywhere from there on, and then as they are.
func (p *plugin) conjectures(claims []*term.Term, guide *term.Term) []conjecture {
	inner := p.recursiveCalls(guide)
	var plain conjecture
	renaming := substitution{}
	var counters []int
	for i, arg := range guide.Args() {
		switch {
		case !slices.ContainsFunc(inner, func(next *term.Term) bool { return next.Arg(i) != arg }) || renaming[arg] != nil:
		case !arg.IsGround():
			renaming[arg] = plain.vary(p.Fresh("least", arg.Sort()), arg)
		case arg.Sort() == term.Int:
			counters = append(counters, i)
		}
	}
	plain.claims = p.substituteAll(claims, renaming)
	plain.guide = p.Substitute(guide, renaming)
	if counters == nil {
		return []conjecture{plain}
	}
	return []conjecture{p.withCounters(plain, counters), plain}
}

func (c *conjecture) vary(variable, value *term.Term) *term.Term {
	c.variables = append(c.variables, variable)
	c.values = append(c.values, value)
	return variable
}

// withCounters shifts some arguments of the guide, and of the like calls on its variables, by any amount that is not negative.
func (p *plugin) withCounters(plain conjecture, counters []int) conjecture {
	c := conjecture{claims: plain.claims, variables: slices.Clone(plain.variables), values: slices.Clone(plain.values), guide: plain.guide}
	holdsVariable := func(call *term.Term) (found bool) {
		term.Walk(func(t *term.Term) { found = found || slices.Contains(plain.variables, t) }, call)
		return found
	}
	for _, i := range counters {
		start := c.guide.Arg(i)
		counter := c.vary(p.Fresh("start", term.Int), start)
		shift := linear.Leaf(counter).Sub(linear.Of(start))
		shifted := substitution{}
		for _, call := range callsIn(c.claims...) {
			if call == c.guide || isSameFunction(call, c.guide) && call.Arg(i).IsConst() && holdsVariable(call) {
				shifted[call] = p.withArgument(call, i, p.Integer(linear.Of(call.Arg(i)).Add(shift)))
			}
		}
		c.claims = append(p.substituteAll(c.claims, shifted), p.Le(linear.Int(0), shift))
		c.guide = p.withArgument(c.guide, i, counter)
	}
	return c
}
