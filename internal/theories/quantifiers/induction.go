package quantifiers

// Unfolding never shows what holds at every depth. But if some claims hold of any arguments, they hold
// of smallest ones. So a subsolver gets the claims, and that they fail for the arguments of the recursive
// calls, wherever those are smaller. If that cannot be, the claims contradict each other for all values.

import (
	"maps"
	"slices"

	"github.com/weftsolver/weft/internal/hosting"
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

var (
	ruleInduction = &theory.Rule{Name: "induction", Why: "whatever broke this, so would the smaller arguments of a recursive call"}
	ruleStructure = &theory.Rule{Name: "structural-induction", Why: "whatever broke this, so would one of its fields"}
)

const (
	// A subsolver gets inductionSteps, some 25 ms, and may unfold calls against inductionRounds models.
	inductionSteps  = 1_000_000
	inductionRounds = 12
)

// A substitution gives variables new values.
type substitution map[*term.Term]*term.Term

// A theorem says that its claims never hold together, whatever its variables are.
type theorem struct {
	variables []*term.Term
	claims    []*term.Term
	// These make its proof.
	sequels []substitution // the variables, as each recursive call has them
	measure *term.Term     // that falls; nil if a datatype shrinks to its fields
	lemmas  []statement    // that the subsolver has used
}

// A statement is a formula that holds by a rule.
type statement struct {
	rule    *theory.Rule
	formula *term.Term
}

// A corollary is a theorem at some values.
type corollary struct {
	*theorem
	values []*term.Term // by variable
}

func zip(variables, values []*term.Term) substitution {
	s := substitution{}
	for i, x := range variables {
		s[x] = values[i]
	}
	return s
}

// cite returns the formula of a corollary, with its rule, and keeps it for proofs.
func (p *plugin) cite(c corollary) (*theory.Rule, *term.Term) {
	formula := p.Simplify(p.Not(p.And(p.substituteAll(c.claims, zip(c.variables, c.values))...)))
	if _, isKnown := p.cited[formula]; !isKnown {
		p.cited[formula] = c
	}
	if c.measure == nil {
		return ruleStructure, formula
	}
	return ruleInduction, formula
}

func (p *plugin) substituteAll(claims []*term.Term, s substitution) []*term.Term {
	results := make([]*term.Term, len(claims))
	done := maps.Clone(s) // Substitute adds to it
	for i, claim := range claims {
		results[i] = p.Simplify(p.Substitute(claim, done))
	}
	return results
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

// prove tries induction along the recursion of a call, on the fresh variables among its arguments. It returns nil if that fails.
func (p *plugin) prove(claims, variables []*term.Term, guide *term.Term) *theorem {
	conjecture := theorem{variables: variables, claims: claims, sequels: p.sequelsOf(claims, variables, guide)}
	for _, by := range p.orders(conjecture, guide) {
		var proved *theorem
		p.Meter.Try(inductionSteps, func() { proved = p.descend(conjecture, by) })
		if proved != nil {
			return proved
		}
	}
	return nil
}

// sequelsOf follows the recursive calls of the guide, and those of the calls that differ from it only by constants.
func (p *plugin) sequelsOf(claims, variables []*term.Term, guide *term.Term) (sequels []substitution) {
	isVariant := func(call *term.Term) bool {
		isAlike := func(arg, own *term.Term) bool { return arg == own || arg.IsGround() && slices.Contains(variables, own) }
		return call != guide && isSameFunction(call, guide) && slices.EqualFunc(call.Args(), guide.Args(), isAlike)
	}
	for _, call := range append(filter(callsIn(claims...), isVariant), guide) {
		for _, next := range p.recursiveCalls(call) {
			sequel := substitution{}
			for i, x := range guide.Args() {
				if slices.Contains(variables, x) && next.Arg(i) != x {
					sequel[x] = next.Arg(i)
				}
			}
			sequels = append(sequels, sequel)
		}
	}
	return sequels
}

// An order cannot descend for ever. It goes by a measure, or else by the fields of a variable.
type order struct{ measure, whole *term.Term }

// orders returns those of the variables that change: a datatype shrinks to its fields, a word
// gets shorter, and a number falls to zero or rises to the size of another argument.
func (p *plugin) orders(conjecture theorem, guide *term.Term) (orders []order) {
	var byNumbers []order
	for _, x := range conjecture.variables {
		switch {
		case !slices.ContainsFunc(conjecture.sequels, func(s substitution) bool { return s[x] != nil }):
		case x.Sort().IsDatatype():
			orders = append(orders, order{whole: x})
		case x.Sort().IsWord() && slices.ContainsFunc(conjecture.sequels, func(s substitution) bool { return s[x] != nil && isSlice(s[x]) }):
			orders = append(orders, order{measure: p.Make(term.OpLen, x)})
		default:
			byNumbers = append(byNumbers, p.measuresOf(x, guide)...)
		}
	}
	if orders != nil { // the other arguments then mostly accumulate
		return orders
	}
	return byNumbers
}

func (p *plugin) measuresOf(x, guide *term.Term) (orders []order) {
	size, hasSize := p.sizeOf(x)
	if !hasSize {
		return nil
	}
	orders = append(orders, order{measure: p.Integer(size)})
	for _, other := range guide.Args() {
		if bound, isBound := p.sizeOf(other); isBound && other != x {
			orders = append(orders, order{measure: p.Integer(bound.Sub(size))})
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

func (p *plugin) isSmaller(sequel substitution, by order) *term.Term {
	if by.measure == nil {
		return p.isPartOf(p.Substitute(by.whole, maps.Clone(sequel)), by.whole)
	}
	before, after := linear.Of(by.measure), linear.Of(p.Simplify(p.Substitute(by.measure, maps.Clone(sequel))))
	return p.And(p.Le(linear.Int(0), before), p.Lt(after, before))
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

// descend returns the theorem with the claims that it takes, if no smallest values satisfy them.
func (p *plugin) descend(conjecture theorem, by order) *theorem {
	side := p.host.Nested(theory.AllTheories)
	helper, _ := hosting.PluginOf[*plugin](side)
	helper.use()
	helper.laws, helper.cited = p.laws, p.cited
	helper.isHelper = true
	isNeeded := make([]bool, len(conjecture.claims))
	for _, sequel := range conjecture.sequels {
		holding := []*term.Term{p.isSmaller(sequel, by)}
		for i, earlier := range p.substituteAll(conjecture.claims, sequel) {
			if earlier != conjecture.claims[i] {
				holding = append(holding, earlier)
				isNeeded[i] = true
			}
		}
		side.Assert(p.Simplify(p.Not(p.And(holding...))))
	}
	if side.Solve(conjecture.claims...) != sat.Unsat {
		return nil
	}
	for _, i := range side.Failed() {
		isNeeded[i] = true
	}
	proved := &theorem{variables: conjecture.variables, sequels: conjecture.sequels, measure: by.measure, lemmas: helper.stated}
	for i, claim := range conjecture.claims {
		if isNeeded[i] {
			proved.claims = append(proved.claims, claim)
		}
	}
	return proved
}
