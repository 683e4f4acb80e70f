// Package quantifiers is the plugin for quantifiers, general recursive functions, maps and folds.
//
// It decides nothing by itself. It states instances and unfoldings, which other theories
// decide, until they contradict each other or the candidate model turns out to be right.
// A quantifier is an atom. A false one gets fresh constants for a counterexample
// (instance.go). A true one is instantiated in these ways, cheapest first:
//
//   - with the terms that match its triggers (trigger.go), during the search (match.go) or in a model (values.go);
//   - at the values where the candidate model breaks it (model.go, refute.go);
//   - at all positions of a word at once, by an automaton (lift.go);
//   - by guesses, where the model cannot be checked (guess.go).
//
// Calls are in unfold.go, maps and folds in fold.go, and identities of lists in lists.go. Induction (induction.go)
// is tried on the assertions (conjecture.go) and on laws of functions (laws.go). See docs/theories/quantifiers.md.
package quantifiers

import (
	"slices"

	"github.com/weftsolver/weft/internal/hosting"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

type plugin struct {
	*hosting.Maker
	host    *hosting.Host
	options Options
	isUsed  bool
	level   int

	hasCalls          bool // or folds
	hasAbstractValues bool // some formula has named an element of an uninterpreted sort

	quantifiers map[*term.Term]*quantifier
	instances   map[instanceKey]*instance
	matching    *matching
	guide       hosting.Guide            // nil unless the engine reports terms and merges during the search
	stock       map[term.Sort]*term.Term // a constant for each sort that has lacked a term
	generations generations
	compared    map[*term.Term]bool // the equations that have a place of difference
	assertions  []*term.Term        // of the last solve
	unfolded    map[*term.Term]bool
	escapes     map[*term.Term]*term.Term // for a call, when the recursion stops before it
	endless     map[*term.Func]bool       // a call on constants did not end
	effort      effort

	// These serve induction.
	laws     map[*term.Func]*laws     // nil for a function that has none
	cited    map[*term.Term]corollary // by formula
	stated   []statement              // by a helper
	descents *descents                // nil until a certificate needs one
	isHelper bool                     // it belongs to the subsolver of an induction

	// These last for one final check.
	universals []*quantifier // relevant and true
	refuted    []*quantifier // relevant and false
	completion completion
}

// Factory returns what makes the plugin for a host. The plugin must review the model after all others.
func Factory(options Options) func(theory.Host) theory.Plugin {
	return func(host theory.Host) theory.Plugin {
		h := hosting.Of(host)
		return &plugin{Maker: h.Maker(), host: h, options: options}
	}
}

var _ interface {
	theory.Rewriter
	theory.Surveyor
	theory.Expander
	hosting.Follower
	theory.Reviewer
	theory.Completer
} = (*plugin)(nil)

// Start also makes young again what an instance has brought, and the assertions have come to hold.
func (p *plugin) Start() {
	p.effort = p.freshEffort()
	if !p.isUsed {
		return
	}
	before := p.assertions
	p.assertions = p.host.Assertions()
	for i, f := range p.assertions {
		if i >= len(before) || before[i] != f {
			p.generations.lower(f, 0)
		}
	}
}

func (p *plugin) Register(t *term.Term, lit sat.Lit) bool {
	if p.isUsed {
		p.generations.note(t)
	}
	switch {
	case t.Op() == term.OpForall:
		p.use()
		p.quantifiers[t] = newQuantifier(t, lit)
		p.follow(p.quantifiers[t])
		return true
	case t.IsConst() && t.Sort().IsUninterpreted():
		p.hasAbstractValues = true
	case t.Op() == term.OpMul && !t.Arg(0).IsConst() && p.isFollowing(): // its factors are often results of functions
		p.host.Equalities().Add(t)
	case t.Op() == term.OpLambda:
		p.defineLambda(t)
	case t.Op() == term.OpMap:
		p.defineMap(t)
	case isUnfoldable(t):
		p.use()
		p.hasCalls = true
		p.host.Equalities().Add(t)
	}
	return false
}

func (p *plugin) use() {
	if p.isUsed {
		return
	}
	p.isUsed = true
	p.matching = p.newMatching()
	p.quantifiers = map[*term.Term]*quantifier{}
	p.instances = map[instanceKey]*instance{}
	p.stock = map[term.Sort]*term.Term{}
	p.compared = map[*term.Term]bool{}
	p.escapes = map[*term.Term]*term.Term{}
	p.unfolded = map[*term.Term]bool{}
	p.laws = map[*term.Func]*laws{}
	p.cited = map[*term.Term]corollary{}
}

func (p *plugin) Assign(lit sat.Lit) {
	if p.level == 0 && lit.Positive() {
		p.quantifiers[p.host.Formula(lit)].isAxiom = true
	}
}

func (p *plugin) Push() {
	p.level++
	if p.isFollowing() {
		p.matching.push()
	}
}

func (p *plugin) Pop(levels int) {
	p.level -= levels
	if p.isFollowing() {
		p.matching.pop(levels)
	}
}

func (p *plugin) Propagate() {
	if p.isFollowing() {
		p.matchEagerly()
	}
}

func (p *plugin) FinalCheck() theory.Outcome { return theory.Accepted }

// Expand does what needs no model.
func (p *plugin) Expand() theory.Outcome {
	p.effort.checks++
	if p.hasCalls && p.effort.checks == checksBeforeInduction+1 && p.induct(p.effort.facts) {
		return theory.Refined
	}
	if len(p.laws) > 0 && p.applyLaws() {
		return theory.Refined
	}
	if len(p.quantifiers) == 0 {
		return theory.Accepted
	}
	if !p.isFollowing() {
		p.matchAfresh()
	}
	p.effort.idleChecks++
	if p.matchEagerly() || p.isFollowing() && p.effort.idleChecks > maxIdleChecks && p.matchDeeper() {
		return theory.Refined
	}
	return theory.Accepted
}

func (p *plugin) findRelevant() {
	p.universals = p.universals[:0]
	p.refuted = p.refuted[:0]
	for _, t := range p.host.Relevant() {
		if t.Op() != term.OpForall {
			continue
		}
		if q := p.quantifiers[t]; p.host.Truth(q.lit) == sat.True {
			p.universals = append(p.universals, q)
		} else {
			p.refuted = append(p.refuted, q)
		}
	}
}

// Review accepts the candidate model only if the evaluator confirms each true quantifier and each call.
func (p *plugin) Review() theory.Outcome {
	if !p.isUsed {
		return theory.Accepted
	}
	p.findRelevant()
	if p.options.TriggersOnly && len(p.universals) > 0 {
		return p.reviewWithoutModels()
	}
	if p.isFollowing() && p.matchDeeper() {
		return theory.Refined
	}
	model, broken := p.bestModel()
	calls := p.wrongCalls(model)
	if broken == nil && len(calls) == 0 {
		return theory.Accepted
	}
	cause := term.ErrQuantifier.Error()
	if len(calls) > 0 {
		cause = term.ErrRecursion.Error()
	}
	p.effort.rounds++
	if p.isSpent() {
		p.host.GiveUp(cause + ", and its instances have no end")
		return theory.Exhausted
	}
	if p.relateLists() || len(calls) > 0 && p.shareArguments() {
		return theory.Refined
	}
	news := p.unfoldAll(calls)
	if broken != nil {
		news = p.instantiateFor(model, broken) || news
	}
	if news {
		return theory.Refined
	}
	outcome := p.host.GiveUp(cause)
	if broken != nil && broken.isAxiom {
		return theory.Exhausted
	}
	return outcome
}

// reviewWithoutModels ends the solve once the triggers match nothing new, and the calls are right.
func (p *plugin) reviewWithoutModels() theory.Outcome {
	if p.matchDeeper() || p.shareForTriggers() {
		return theory.Refined
	}
	if slices.ContainsFunc(p.host.Relevant(), isUnfoldable) && !p.isSpent() {
		p.effort.rounds++
		if p.unfoldAll(p.wrongCalls(p.modelWith(completion{}))) {
			return theory.Refined
		}
	}
	p.host.GiveUp(term.ErrQuantifier.Error())
	return theory.Exhausted
}

// roundsPerRefutation lets counterexamples have their turn even while triggers keep matching.
const roundsPerRefutation = 3

// instantiateFor adds instances against a model in which one quantifier at least is not confirmed.
func (p *plugin) instantiateFor(model *term.Model, broken *quantifier) (news bool) {
	before := p.host.Progress()
	p.matchFurther()
	news = p.host.Progress() != before || p.matchByValue(model)
	if p.effort.refutations >= p.options.Rounds.Or(maxRounds) {
		return news
	}
	if news && p.effort.rounds%roundsPerRefutation != 0 {
		return true
	}
	refuted, unchecked := p.refuteAll(model, broken)
	return news || refuted || p.guess(model, unchecked)
}
